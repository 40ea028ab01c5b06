"""Invented numbers, dates and e-mail addresses, shaped like the real ones. Check digits are not made right."""

import re
import string
from random import Random

from ...templates.number_words import month
from ..finding.births import MONTH
from ..finding.found import DOB, EMAIL, NUMBERS, Found, identity
from ..finding.passages import fold
from .declension import written_like
from .key import Faked, Key

_ALPHANUMERIC = re.compile(r"[^\W_]")
_DATE_PART = re.compile(rf"\d+|\b{MONTH}(?![a-z])|\b[ivx]+\b")
_ROMAN = "I II III IV V VI VII VIII IX X XI XII".split()
_WORD_IN_A_CODE = re.compile(r"(?i)\b(?:nr|numer)\b")
_TRIES = 100


def in_shape_of(text: str, characters: str) -> str:
    """They take the place of its last letters and digits, so that a country's code stays.

    >>> in_shape_of("+48 600-100-200", "512408771")
    '+48 512-408-771'
    """
    parts = list(text)
    for found, new in zip(reversed(list(_ALPHANUMERIC.finditer(text))), reversed(characters)):
        parts[found.start()] = new.upper() if found[0].isupper() else new
    return "".join(parts)


class Fakes:
    def __init__(self, key: Key, random: Random) -> None:
        self._key, self._random = key, random
        self._entries = {(each.label, each.id): each for each in key.values}
        self._taken = {each.fake for each in key.values}

    def _character_like(self, real: str, is_first: bool) -> str:
        if real.isdigit():
            return self._random.choice(string.digits[is_first:])  # a spreadsheet drops a first zero
        return self._random.choice(string.ascii_lowercase)

    def _date_like(self, text: str) -> str | None:
        parts = list(_DATE_PART.finditer(fold(text)))
        if re.search(r"[^\W\d_]{3}", _DATE_PART.sub("", fold(text))) or any(
            len(part[0]) > 4 and part[0].isdigit() for part in parts
        ):
            return None
        for part in reversed(parts):
            real, number = text[slice(*part.span())], self._random.randint(1, 12)
            if not part[0].isdigit():
                new = written_like(real, _ROMAN[number - 1] if not part[0].strip("ivx") else month(number))
            elif len(real) == 4:
                new = str(int(real) - self._random.randint(1, 3))
            else:  # it fits a day, a month and a short year
                new = str(number).zfill(len(real))
            text = text[: part.start()] + new + text[part.end() :]
        return text

    def _invented(self, found: Found, text: str) -> str | None:
        if found.label == EMAIL:
            return "".join(self._random.choices(string.ascii_lowercase, k=8)) + "@example.com"
        if found.label == DOB:
            return self._date_like(text)
        if found.label not in NUMBERS or sum(map(str.isdigit, found.id)) < 2 or len(found.id) < 5:
            return None
        if _WORD_IN_A_CODE.search(text):
            return None
        return "".join(self._character_like(each, not i) for i, each in enumerate(found.id))

    def of(self, found: Found, text: str) -> str | None:
        """None for what has no shape to copy, such as an address or a number in words."""
        if (entry := self._entries.get((found.label, found.id))) is None:
            fakes = (self._invented(found, text) for _ in range(_TRIES))
            fake = next(
                (
                    each
                    for each in fakes
                    if not each or (each not in self._taken and identity(found.label, fold(each)) != found.id)
                ),
                None,
            )
            if not fake:
                return None
            entry = self._entries[found.label, found.id] = Faked(found.label, found.id, fake, text, {})
            self._key.values.append(entry)
            self._taken.add(fake)
        written = in_shape_of(text, entry.fake) if found.label in NUMBERS else entry.fake
        entry.forms.setdefault(written, text)
        return written
