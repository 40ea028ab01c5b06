"""Reading the spans that spaCy has serialised, where its own reading fails.

It rests on the layout of a span in `SpanGroup.to_bytes`.
"""

import struct
from typing import NamedTuple

import srsly
from spacy.tokens import SpanGroup

_SPAN = struct.Struct(">QQQllll")


class StoredSpan(NamedTuple):
    id: int
    kb_id: int
    label: int
    start: int
    end: int
    start_char: int
    end_char: int


def stored_spans(group: SpanGroup) -> list[StoredSpan]:
    """After retokenising, spaCy refuses to build a Span whose indices are stale. These still have their characters."""
    return [StoredSpan(*_SPAN.unpack(data)) for data in srsly.msgpack_loads(group.to_bytes())["spans"]]
