"""Layers that hold the user's spans beside ours. Running the pipeline again replaces only ours."""

from collections.abc import Sequence

from spacy.tokens import Doc, Span

from .layers import get_layer, is_our_layer

FOUND = "pl_shallow.found.v1"  # in a group's attrs: the characters and the labels of our spans


def span_key(span: Span) -> str:
    return f"{span.start_char} {span.end_char} {span.label}"


def users_spans(doc: Doc, layer: str) -> list[Span]:
    if layer not in doc.spans:
        return []
    group = get_layer(doc, layer)
    if not is_our_layer(group):
        return list(group)
    if FOUND not in group.attrs:  # stored by 0.2
        return []
    found = set(group.attrs[FOUND])
    return [span for span in group if span_key(span) not in found]


def share_layer(
    doc: Doc, layer: str, users: Sequence[Span] = (), blocking: Sequence[Span] = ()
) -> list[Span]:
    """Notes the layer's spans as ours, and adds the user's. Removes and returns ours that overlap a `blocking` one."""
    group = doc.spans[layer]
    taken = {i for span in blocking for i in range(span.start, span.end)}
    kept: list[Span] = []
    removed: list[Span] = []
    for span in group:
        (kept if taken.isdisjoint(range(span.start, span.end)) else removed).append(span)
    if users or removed:
        doc.spans[layer] = sorted([*users, *kept], key=lambda span: (span.start, -span.end))
    doc.spans[layer].attrs = group.attrs | {FOUND: list(map(span_key, kept))}
    return removed
