"""A Doc's origin: where it was read from, and what only that format knows."""

from collections.abc import Mapping
from typing import Any

from spacy.tokens import Doc

from .record import record_of


def origin_of(doc: Doc) -> Mapping[str, Any]:
    return record_of(doc).origin


def note_origin(doc: Doc, **facts: Any) -> None:
    record = record_of(doc, to_write=True)
    record.write(origin={**record.origin, **facts}, origin_end=record.origin_end or doc[:].end_char)


def has_gold_tags(doc: Doc) -> bool:
    """False for a corpus such as KPWr, whose tags are a tagger's output."""
    return doc.has_annotation("TAG") and not origin_of(doc).get("automatic_tags")


def with_gold_tags(docs: list[Doc]) -> list[Doc]:
    return list(filter(has_gold_tags, docs))
