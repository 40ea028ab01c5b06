"""Layers of phrases in `doc.spans`, with their heads, kept in step with retokenising."""

import struct
import weakref
from collections.abc import Iterable, Iterator
from typing import Any, NamedTuple

import srsly
from spacy.tokens import Doc, Span, SpanGroup

CHUNKS, PHRASES, AGP, GROUPS, WORDS = "chunks", "phrases", "agp", "groups", "words"
_TOKENS = "pl_shallow.tokens"  # the length of the Doc when the spans were made
_HEADS = "pl_shallow.heads.v1"  # character offsets of given heads
_SERIALISED_SPAN = struct.Struct(">QQQllll")


class Phrase(NamedTuple):
    start: int
    end: int
    label: str
    head: int | None = None


def _key(span: Span) -> str:
    return f"{span.start_char} {span.end_char} {span.label_}"


def store_layer(doc: Doc, name: str, spans: Iterable[Span], heads: dict[str, int] | None = None) -> SpanGroup:
    attrs: dict[str, Any] = {_TOKENS: len(doc)}
    if heads:
        attrs[_HEADS] = heads
    groups = doc.spans
    if not isinstance(groups.data, _Realigning):
        groups.data = _Realigning(doc, groups.data)
    group = groups.data[name] = SpanGroup(doc, name=name, attrs=attrs, spans=spans)
    return group


def set_layer(doc: Doc, name: str, phrases: Iterable[Phrase]) -> None:
    spans, heads = [], {}
    for start, end, label, head in phrases:
        spans.append(Span(doc, start, end, label))
        if head is not None:
            heads[_key(spans[-1])] = doc[head].idx
    store_layer(doc, name, spans, heads)


def get_layer(doc: Doc, name: str) -> Any:
    """The spans of a layer; none, if the Doc lacks it."""
    return _realigned(doc, doc.spans[name]) if name in doc.spans else []


def outermost(doc: Doc, layer: str, label: str | None = None) -> Iterator[Span]:
    end = 0
    for span in sorted(get_layer(doc, layer), key=lambda span: (span.start, -span.end)):
        if span.start >= end and len(span) and label in (None, span.label_):
            end = span.end
            yield span


def given_head(span: Span) -> int | None:
    """The index of the head that a corpus or a rule gave this span."""
    for group in span.doc.spans.values():
        offset = group.attrs.get(_HEADS, {}).get(_key(span)) if _HEADS in group.attrs else None
        if offset is not None:
            return next((token.i for token in span if token.idx + len(token) > offset), None)
    return None


def _character_ranges(group: SpanGroup) -> Iterator[tuple[int, int, int]]:
    # spaCy refuses to build a Span whose indices are stale, so read the serialised form.
    for data in srsly.msgpack_loads(group.to_bytes())["spans"]:
        _, _, label, _, _, start, end = _SERIALISED_SPAN.unpack(data)
        yield start, end, label


def _realigned(doc: Doc, group: SpanGroup) -> SpanGroup:
    """spaCy leaves span groups pointing at the old token indices; their character offsets still hold."""
    if group.attrs.get(_TOKENS, len(doc)) == len(doc):
        return group
    spans: list[Span] = []
    previous_end = 0
    for start, end, label in _character_ranges(group):
        span = doc.char_span(start, end, label, alignment_mode="expand")
        if span is not None and spans and previous_end <= start and spans[-1].end > span.start:
            # A merge joined two phrases: the shared token stays with the first.
            span = Span(doc, spans[-1].end, span.end, label) if span.end > spans[-1].end else None
        if span is not None:
            spans.append(span)
        previous_end = end
    fresh = SpanGroup(doc, name=group.name, attrs=group.attrs | {_TOKENS: len(doc)}, spans=spans)
    return group.from_bytes(fresh.to_bytes())


class _Realigning(dict):
    """The storage behind one Doc's `spans`, which realigns our layers when they are read."""

    __slots__ = ("_doc",)

    def __init__(self, doc: Doc, groups: dict[str, SpanGroup]) -> None:
        super().__init__(groups)
        self._doc = weakref.ref(doc)

    def __getitem__(self, name: str) -> SpanGroup:
        group, doc = super().__getitem__(name), self._doc()
        return group if doc is None else _realigned(doc, group)
