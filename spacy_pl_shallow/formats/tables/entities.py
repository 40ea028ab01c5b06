"""Putting the entities that a record marks on its Doc."""

import re
from collections.abc import Callable, Iterator

from spacy.tokens import Doc, Span
from spacy.util import filter_spans

from ...documents.layers import ENTITIES, Phrase, set_layer
from ...errors import warn
from .annotation_tools import Mark

# The start of each kind of warning's cause, by which a listener can count them.
WIDENED, OVERLAPPING, MISPLACED = (
    "widened to whole tokens",
    "left out for an overlap",
    "left out as misplaced",
)
RECOUNTED = "offsets read as UTF-16 units"
_TWO_UNITS = re.compile("[\U00010000-\U0010ffff]")  # in UTF-16, as browsers count: most emoji

Warn = Callable[[str], None]


def _from_units(text: str, mark: Mark) -> Mark:
    units = text.encode("utf-16-le")
    start, end = (len(units[: 2 * max(edge, 0)].decode("utf-16-le", "ignore")) for edge in mark[:2])
    return mark._replace(start=start, end=end) if mark.start >= 0 and 2 * mark.end <= len(units) else mark


def _fit(doc: Doc, text: str, marks: list[Mark]) -> int:
    """How many have the text that the tool gave for them or, if it gave none, end where tokens do."""
    return sum(
        text[mark.start : mark.end] == mark.text
        if mark.text
        else doc.char_span(mark.start, mark.end) is not None
        for mark in marks
    )


def _in_characters(doc: Doc, text: str, marks: list[Mark], warn: Warn) -> list[Mark]:
    recounted = [_from_units(text, mark) for mark in marks] if _TWO_UNITS.search(text) else marks
    if recounted == marks:
        return marks
    as_characters, as_units = _fit(doc, text, marks), _fit(doc, text, recounted)
    if as_units > as_characters:
        warn(f"{RECOUNTED}: only so do they fit the text after its emoji")
        return recounted
    if as_units == as_characters:
        warn("offsets read as characters, though after the emoji they would fit as well as UTF-16 units")
    return marks


def _spans(doc: Doc, text: str, marks: list[Mark], warn: Warn) -> Iterator[Span]:
    for start, end, label, expected in marks:
        marked = text[start:end] if 0 <= start < end <= len(text) else ""
        first = start + len(marked) - len(marked.lstrip())
        if not marked.strip():
            warn(f"{MISPLACED}: the entity {label} at {start}-{end} is outside the text or blank")
        elif (
            expected and expected.replace("\\n", "\n").split() != marked.split()
        ):  # Label Studio escapes line ends
            warn(f"{MISPLACED}: the entity {expected!r} should be at {start}-{end}, but {marked!r} is there")
        else:
            span = doc.char_span(first, first + len(marked.strip()), label, alignment_mode="expand")
            if span.text != marked.strip():
                warn(f"{WIDENED}: the entity {marked!r} is now {span.text!r}")
            yield span


def add_entities(doc: Doc, marks: list[Mark], name: str, line: int) -> None:
    """Their layer has them all. Of those that overlap, `doc.ents` gets the longest."""

    def warn_here(cause: str) -> None:
        warn(name, cause, line)

    if not marks:
        return
    text = doc.text
    found = _spans(doc, text, _in_characters(doc, text, marks, warn_here), warn_here)
    spans = {Phrase(span.start, span.end, span.label_): span for span in found}
    set_layer(doc, ENTITIES, sorted(spans))
    doc.ents = kept = filter_spans(spans.values())
    for span in spans.values():
        if span not in kept:
            winner = next(other for other in kept if other.start < span.end and span.start < other.end)
            warn_here(
                f"{OVERLAPPING}: in doc.ents, {span.label_} {span.text!r} gives way to {winner.label_} {winner.text!r}"
            )
