"""Docs whose spacing was changed in place.

spaCy then leaves every `token.idx` as it was, and cannot correct it. So we go on with a copy that has the right ones.
"""

from typing import Any

from spacy.tokens import Doc, Span, SpanGroup

from ..internals.docs import copy_unserialised, is_extension_key
from .layers import get_links, given_head, set_heads
from .links import Link, has_links, set_links
from .origin import note_origin, origin_of
from .sharing import FOUND, span_key


def respaced(old: Doc) -> Doc:
    doc = Doc(old.vocab).from_bytes(old.to_bytes(exclude=["spans", "user_data"]))
    copy_unserialised(old, doc)
    starts = {before.idx: token.idx for before, token in zip(old, doc)}
    ends = {before.idx + len(token): token.idx + len(token) for before, token in zip(old, doc)}

    def moved_key(key: Any) -> Any:
        if not is_extension_key(key):
            return key
        return (*key[:2], starts.get(key[2], key[2]), ends.get(key[3], key[3]))

    def moved(span: Span) -> Span:
        return Span(doc, span.start, span.end, span.label, kb_id=span.kb_id, span_id=span.id)

    origin = dict(origin_of(old))
    doc.user_data.update({moved_key(key): value for key, value in old.user_data.items()})
    note_origin(
        doc, **origin | {"extras": [[starts.get(at, at), extra] for at, extra in origin.get("extras", [])]}
    )
    for name, group in old.spans.items():
        doc.spans[name] = new = SpanGroup(
            doc, name=group.name, attrs=group.attrs, spans=list(map(moved, group))
        )
        set_heads(
            doc, name, [(moved(span), head) for span in group if (head := given_head(span)) is not None]
        )
        if FOUND in group.attrs:
            found = set(group.attrs[FOUND])
            new.attrs[FOUND] = [span_key(moved(span)) for span in group if span_key(span) in found]
    if has_links(old):
        set_links(doc, [Link(moved(verb), moved(argument), role) for verb, argument, role in get_links(old)])
    return doc
