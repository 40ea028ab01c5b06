"""Reading what spaCy has serialised, where its own reading fails or is slow.

It rests on the layout of a span in `SpanGroup.to_bytes`, and on a DocBin keeping each Doc's groups and user data as
msgpack in the lists `span_groups` and `user_data`.
"""

import struct
from typing import Any, NamedTuple

from spacy.tokens import Doc, DocBin, Span, SpanGroup
from spacy.vocab import Vocab
from srsly.msgpack import unpackb

_SPAN = struct.Struct(">QQQllll")
_ARRAY = b"\xc4\x02nd"  # the key with which srsly packs one of NumPy's


class StoredSpan(NamedTuple):
    id: int
    kb_id: int
    label: int
    start: int
    end: int
    start_char: int
    end_char: int


def _unpacked(data: bytes, use_list: bool = True) -> Any:
    """With this hook, srsly does not search the installed packages for others, which is nine tenths of a load."""
    return unpackb(data, raw=False, use_list=use_list, object_pairs_hook=dict)


def stored_spans(group: SpanGroup) -> list[StoredSpan]:
    """After retokenising, spaCy refuses to build a Span whose indices are stale. These still have their characters."""
    return [StoredSpan(*_SPAN.unpack(data)) for data in _unpacked(group.to_bytes())["spans"]]


def _add_spans(doc: Doc, groups: dict[bytes, list[str]]) -> None:
    for data, keys in groups.items():
        group = _unpacked(data)
        spans = [
            Span(doc, start, end, label, kb_id=kb_id, span_id=span_id)
            for span_id, kb_id, label, start, end, _, _ in map(_SPAN.unpack, group["spans"])
        ]
        for key in keys:
            doc.spans[key] = SpanGroup(doc, name=group["name"], attrs=group["attrs"], spans=spans)


def docs_in(docs: DocBin, vocab: Vocab) -> list[Doc]:
    """What `get_docs` gives. It is left only the Docs that have arrays in them, or an early layout of spans."""
    groups: dict[int, Any] = {}
    user_data: dict[int, Any] = {}
    for i, data in enumerate(docs.span_groups):
        if data and _ARRAY not in data and isinstance(found := _unpacked(data), dict):
            groups[i], docs.span_groups[i] = found, b""
    for i, packed in enumerate(docs.user_data):
        if packed is not None and _ARRAY not in packed:
            user_data[i], docs.user_data[i] = _unpacked(packed, use_list=False), None
    loaded = list(docs.get_docs(vocab))
    for i, doc in enumerate(loaded):
        _add_spans(doc, groups.get(i, {}))
        doc.user_data.update(user_data.get(i, {}))
    return loaded
