"""One piece of personal data, and the labels."""

import re
from collections.abc import Iterable, Iterator
from typing import NamedTuple

LABELS = PERSON, ADDRESS, DOB, PESEL, NIP, IBAN, PHONE, EMAIL, ID, OTHER = (
    "PERSON",
    "ADDRESS",
    "DOB",
    "PESEL",
    "NIP",
    "IBAN",
    "PHONE",
    "EMAIL",
    "ID",
    "OTHER",
)
NUMBERS = PESEL, NIP, IBAN, PHONE, ID

Range = tuple[int, int]


class Found(NamedTuple):
    """Personal data with a `label`, from the character `start` to `end`. Mentions of one thing share an `id`.

    A person's `id` is the fullest name that the text gives, in the nominative.
    """

    start: int
    end: int
    label: str
    id: str = ""


def identity(label: str, folded: str) -> str:
    """What is the same in all ways of writing one thing.

    >>> identity(PHONE, "+48 600-100-200")
    '600100200'
    """
    if label not in NUMBERS:
        return " ".join(folded.split())
    prefix = r"^(?:0048|48|0)(?=\d{9}$)" if label == PHONE else r"^pl(?=\d{10})"
    return re.sub(prefix, "", "".join(filter(str.isalnum, folded)))


def _uncovered(found: Found, text: str, taken: bytearray) -> Iterator[Found]:
    if not any(taken[found.start : found.end]):
        yield found
        return
    start = end = None
    for i in range(found.start, found.end + 1):
        if i == found.end or taken[i]:
            if start is not None and end is not None:
                yield found._replace(start=start, end=end)
            start = None
        elif text[i].isalnum():
            start, end = i if start is None else start, i + 1


def without_overlaps(found: Iterable[Found], text: str) -> list[Found]:
    """In the text's order. An earlier one wins, and a later one keeps the letters and digits that are left to it.

    >>> [each[:3] for each in without_overlaps([Found(3, 5, PHONE), Found(0, 8, ADDRESS)], "ab 12 cd")]
    [(0, 2, 'ADDRESS'), (3, 5, 'PHONE'), (6, 8, 'ADDRESS')]
    """
    taken, kept = bytearray(len(text)), []
    for each in found:
        for part in list(_uncovered(each, text, taken)):
            taken[part.start : part.end] = b"\1" * (part.end - part.start)
            kept.append(part)
    return sorted(kept)


def is_within(start: int, end: int, ranges: Iterable[Range]) -> bool:
    return any(first <= start and end <= last for first, last in ranges)
