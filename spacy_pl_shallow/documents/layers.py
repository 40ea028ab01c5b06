"""Layers of phrases in `doc.spans`, with the heads that a corpus or a rule gave them."""

from collections.abc import Iterable, Iterator, Mapping
from typing import Any, NamedTuple, TypeVar

from spacy.tokens import Doc, Span, SpanGroup

from ..internals.serialised import stored_spans
from . import links
from .joining import head_key
from .record import Record, record_of

CHUNKS, PHRASES, AGP, GROUPS, WORDS = "chunks", links.LAYER, "agp", "groups", "words"
NAMES, NAME_PARTS = "names", "name_parts"
ENTITIES = "entities"  # the user's own
_TOKENS = "pl_shallow.tokens"  # the length of the Doc when the spans were made
_HEADS = "pl_shallow.heads.v1"  # the character offset of each given head, by `head_key`


class Phrase(NamedTuple):
    start: int
    end: int
    label: str
    head: int | None = None


Spanned = TypeVar("Spanned", Span, Phrase)


def store_layer(doc: Doc, record: Record, name: str) -> SpanGroup:
    """An empty layer, in place of any of that name."""
    if name in record.heads:
        record.write(heads={**record.heads, name: {}})
    if name == PHRASES and record.links is not None:
        record.write(links=None)
    group = doc.spans[name] = SpanGroup(doc, name=name, attrs={_TOKENS: len(doc)})
    return group


def set_heads(doc: Doc, name: str, spans: list[tuple[Span, int]]) -> None:
    """From spans and the indices of their heads.

    The group and the record hold the same dict: a plain DocBin keeps only the one, and `Doc.from_docs` the other.
    """
    record, attrs = record_of(doc, to_write=True), doc.spans[name].attrs
    if spans or _heads(doc, name):
        attrs[_HEADS] = {head_key(s.start_char, s.end_char, s.label_): doc[i].idx for s, i in spans}
        record.write(heads={**record.heads, name: attrs[_HEADS]}, heads_text=doc.text)


def _heads(doc: Doc, name: str) -> Mapping[str, int]:
    return doc.spans[name].attrs.get(_HEADS) or record_of(doc).heads.get(name, {})


def set_layer(doc: Doc, name: str, phrases: Iterable[Phrase]) -> None:
    spans = [(Span(doc, start, end, label), head) for start, end, label, head in phrases]
    store_layer(doc, record_of(doc, to_write=True), name).extend([span for span, _ in spans])
    set_heads(doc, name, [(span, head) for span, head in spans if head is not None])


def is_our_layer(group: SpanGroup) -> bool:
    return _TOKENS in group.attrs


def has_layers(doc: Doc) -> bool:
    return any(map(is_our_layer, doc.spans.values()))


def get_layer(doc: Doc, name: str) -> Any:
    """The spans of a layer; none, if the Doc lacks it."""
    if (group := doc.spans.get(name)) is None:
        return []
    if group.attrs.get(_TOKENS, length := len(doc)) != length:  # retokenised where we were not loaded
        realign(doc, name)
    return group


def get_links(doc: Doc) -> tuple[links.Link, ...]:
    """The Doc's links, each with a `verb`, an `argument` and a `role`."""
    return links.links_among(doc, get_layer(doc, PHRASES))


def outermost_of(spans: Iterable[Spanned]) -> Iterator[Spanned]:
    end = 0
    for span in sorted(spans, key=lambda span: (span.start, -span.end)):
        if end <= span.start < span.end:
            end = span.end
            yield span


def outermost(doc: Doc, layer: str, label: str | None = None) -> Iterator[Span]:
    return outermost_of(span for span in get_layer(doc, layer) if label in (None, span.label_))


def flat(doc: Doc, layer: str) -> Iterator[Span]:
    """Spans that do not overlap: the outermost, but of the parts of names the innermost."""
    if layer != NAME_PARTS:
        yield from outermost(doc, layer)
        return
    end = 0
    # Of two with the same words, the one with a subtype.
    for span in sorted(
        get_layer(doc, layer), key=lambda span: (span.end, -span.start, "_" not in span.label_)
    ):
        if span.start >= end and len(span):
            end = span.end
            yield span


def _token_at(span: Span, offset: int | None) -> int | None:
    """The index of the span's token that has this character."""
    if offset is None or offset < span.start_char:
        return None
    return next((token.i for token in span if token.idx + len(token) > offset), None)


def given_head(span: Span) -> int | None:
    """The index of the head that a corpus or a rule gave this span."""
    doc = span.doc
    key = head_key(span.start_char, span.end_char, span.label_)
    for name in doc.spans:
        if (offset := _heads(doc, name).get(key)) is not None:
            return _token_at(span, offset)
    return None


def realign(doc: Doc, name: str) -> None:
    """Retokenising leaves a group pointing at the old token indices; its character offsets still hold."""
    group, given = doc.spans[name], _heads(doc, name)
    spans: list[Span] = []
    heads, moved = [], {}
    previous_end = 0
    for span_id, kb_id, label, _, _, start, end in stored_spans(group):
        found = doc.char_span(start, end, alignment_mode="expand")
        if found is not None:
            # Where a merge joined two phrases, the shared token stays with the first.
            first = max(found.start, spans[-1].end) if spans and previous_end <= start else found.start
            if first < found.end or start == end:
                spans.append(Span(doc, min(first, found.end), found.end, label, kb_id=kb_id, span_id=span_id))
                moved[start, end] = spans[-1]
                head = _token_at(spans[-1], given.get(head_key(start, end, spans[-1].label_)))
                heads += [] if head is None else [(spans[-1], head)]
        previous_end = end
    group.from_bytes(SpanGroup(doc, name=group.name, attrs=group.attrs, spans=spans).to_bytes())
    if _TOKENS in group.attrs:
        group.attrs[_TOKENS] = len(doc)
    set_heads(doc, name, heads)
    if name == PHRASES:
        links.move_links(doc, {old: span for old, span in moved.items() if len(span)})
