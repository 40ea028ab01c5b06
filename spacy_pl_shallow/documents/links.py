"""Links between the spans of `doc.spans["phrases"]`, stored with that layer.

A row has a role, and for the verb and the argument their characters and a check of their first word.
A link whose two phrases are not just so in the layer is absent.
"""

from collections.abc import Iterable, Mapping
from typing import NamedTuple

import numpy as np
from spacy.tokens import Doc, Span

from .record import Record, record_of

LAYER = "phrases"
ROLES = SUBJECT, OBJECT, PREDICATIVE = "subject", "object", "predicative"
WORD_CHECK = (1 << 31) - 1  # the bits of the word's hash that are kept
ROW = 7
_LINKS = "pl_shallow.links.v1"

Ranges = list[tuple[int, int]]


class Link(NamedTuple):
    verb: Span
    argument: Span
    role: str


class GoldLink(NamedTuple):
    """The characters of every piece of its phrases, which a corpus may have split."""

    verb: Ranges
    argument: Ranges
    role: str

    def joins(self, verb: int, argument: int) -> bool:
        """Whether these two characters are in its phrases."""
        ends = (self.verb, verb), (self.argument, argument)
        return all(any(start <= at < end for start, end in ranges) for ranges, at in ends)


def _name(span: Span) -> tuple[int, int, int]:
    return span.start_char, span.end_char, span[0].orth & WORD_CHECK


def store_rows(doc: Doc, record: Record, rows: bytes) -> None:
    """As with heads, the group and the record hold the same object. Without phrases there are no links."""
    if (group := doc.spans.get(LAYER)) is not None:
        group.attrs[_LINKS] = rows
        record.write(links=rows)


def set_links(doc: Doc, links: Iterable[Link]) -> None:
    rows = [(ROLES.index(role), *_name(verb), *_name(argument)) for verb, argument, role in links]
    rows.sort(key=lambda row: row[4])
    store_rows(doc, record_of(doc, to_write=True), np.array(rows, dtype="<i4").tobytes())


def _rows(doc: Doc) -> bytes | None:
    if LAYER not in doc.spans:
        return None
    rows = doc.spans[LAYER].attrs.get(_LINKS)
    return record_of(doc).links if rows is None else rows


def has_links(doc: Doc) -> bool:
    """Whether they were looked for. There may be none."""
    return _rows(doc) is not None


def link_rows(doc: Doc) -> np.ndarray:
    return np.frombuffer(_rows(doc) or b"", dtype="<i4").reshape(-1, ROW)


def links_among(doc: Doc, phrases: Iterable[Span]) -> tuple[Link, ...]:
    """In the order of their arguments."""
    rows = link_rows(doc).tolist()
    spans = {_name(span): span for span in phrases if len(span)} if rows else {}
    ends = ((spans.get((a, b, c)), spans.get((d, e, f)), ROLES[role]) for role, a, b, c, d, e, f in rows)
    found = (Link(*end) for end in ends if end[0] is not None and end[1] is not None)
    return tuple(dict.fromkeys(found))


def move_links(doc: Doc, moved: Mapping[tuple[int, int], Span]) -> None:
    """After retokenising. `moved` has each phrase that is left, by the characters that it had."""
    if has_links(doc):
        ends = (
            (moved.get((a, b)), moved.get((d, e)), ROLES[role])
            for role, a, b, _, d, e, _ in link_rows(doc).tolist()
        )
        set_links(doc, [Link(*end) for end in ends if end[0] is not None and end[1] is not None])
