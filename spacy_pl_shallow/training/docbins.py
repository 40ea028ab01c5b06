"""The `.spacy` files that the steps pass on."""

from pathlib import Path
from typing import Any

from spacy.tokens import Doc, DocBin, Span, SpanGroup
from spacy.vocab import Vocab
from srsly.msgpack import unpackb

from ..documents.layers import SERIALISED_SPAN
from ..errors import InputError
from ..files import whole_file

ATTRIBUTES = ["ORTH", "TAG", "LEMMA", "SENT_START"]
WITH_TREES = ["ORTH", "HEAD", "DEP"]
_ARRAY = b"\xc4\x02nd"  # the key with which srsly packs one of NumPy's


def _unpacked(data: bytes, use_list: bool = True) -> Any:
    """With this hook, srsly does not search the installed packages for others, which is nine tenths of a load."""
    return unpackb(data, raw=False, use_list=use_list, object_pairs_hook=dict)


def _add_spans(doc: Doc, groups: dict[bytes, list[str]]) -> None:
    for data, keys in groups.items():
        group = _unpacked(data)
        fields = map(SERIALISED_SPAN.unpack, group["spans"])
        spans = [
            Span(doc, start, end, label, kb_id=kb_id, span_id=span_id)
            for span_id, kb_id, label, start, end, _, _ in fields
        ]
        for key in keys:
            doc.spans[key] = SpanGroup(doc, name=group["name"], attrs=group["attrs"], spans=spans)


def _docs_in(docs: DocBin, vocab: Vocab) -> list[Doc]:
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


def load_docs(path: str | Path, vocab: Vocab) -> list[Doc]:
    try:
        return _docs_in(DocBin().from_disk(path), vocab)
    except OSError as error:
        raise InputError(path, f"cannot be read: {error.strerror}") from None
    except (ValueError, KeyError):
        raise InputError(path, "this .spacy file is truncated or corrupt") from None


def save_docs(docs: list[Doc], path: Path, attributes: list[str] = ATTRIBUTES) -> None:
    with whole_file(path) as stream:
        stream.write(DocBin(attributes, store_user_data=True, docs=docs).to_bytes())
