"""The entities that a record of JSON has, in Doccano's layouts."""

from collections.abc import Mapping
from typing import Any

from spacy.tokens import Doc, Span
from spacy.util import filter_spans

from ...documents.layers import Phrase, set_layer
from ...errors import warn

ENTITIES = "entities"  # the layer that has them all, since those of `doc.ents` cannot overlap
_FIELDS = ("label", "labels", "entities")


def _marked(item: Any) -> tuple[int, int, str] | None:
    """The offsets and the label; None for any other value, such as a text's category."""
    if isinstance(item, dict):
        item = [item.get(key) for key in ("start_offset", "end_offset", "label")]
    is_marked = isinstance(item, list) and list(map(type, item)) == [int, int, str]
    return tuple(item) if is_marked else None


def _span(doc: Doc, text: str, start: int, end: int, label: str, name: str, line: int) -> Span | None:
    marked = text[start:end] if 0 <= start < end <= len(text) else ""
    first = start + len(marked) - len(marked.lstrip())
    if not marked.strip():
        warn(name, f"the entity {label} at {start}-{end} is outside the text or blank, and is left out", line)
        return None
    span = doc.char_span(first, first + len(marked.strip()), label, alignment_mode="expand")
    if span.text != marked.strip():
        warn(name, f"the entity {marked!r} cuts a token, and is widened to {span.text!r}", line)
    return span


def entities_in(fields: Mapping[str, Any]) -> list[tuple[int, int, str]]:
    items = (item for key in _FIELDS if isinstance(fields.get(key), list) for item in fields[key])
    return list(filter(None, map(_marked, items)))


def add_entities(doc: Doc, marked: list[tuple[int, int, str]], name: str, line: int) -> None:
    """Of those that overlap, `doc.ents` gets the longest."""
    if marked:
        text = doc.text
        spans = list(filter(None, (_span(doc, text, *entity, name, line) for entity in marked)))
        set_layer(doc, ENTITIES, sorted(Phrase(span.start, span.end, span.label_) for span in spans))
        doc.ents = filter_spans(spans)
