"""What the components keep in `doc.user_data`, all of it plain msgpack.

Records are tied to character offsets, which retokenising leaves alone. Their keys carry a version.
A table is replaced and never changed in place, so a batch knows by its identity that it is the same.
"""

from collections.abc import Sequence
from typing import Any

import numpy as np
from spacy.tokens import Doc, Token

from ..lexicon.candidates import given_row
from ..morphology.spelling import clean
from ..tagset import NKJP

TABLE = "pl_shallow.table.v1"  # "offsets" and "rows"; the scorer and the tagger add their results
ORIGIN = "pl_shallow.origin.v1"  # where the Doc was read from, and what only that format knows
KEEP_TAGS = "pl_shallow.keep_tags.v1"  # present when the input's tags are final
AGREEMENT = "pl_shallow.agreement.v1"


def origin(doc: Doc) -> dict[str, Any]:
    return doc.user_data.setdefault(ORIGIN, {})


def origin_of(doc: Doc) -> dict[str, Any]:
    """As `origin`, but only for reading."""
    return doc.user_data.get(ORIGIN, {})


def set_rows(doc: Doc, rows: list[str], characters: Sequence[int] | np.ndarray) -> None:
    doc.user_data[TABLE] = {"offsets": np.asarray(characters, dtype=np.int32).tobytes(), "rows": rows}


def record(doc: Doc) -> dict[str, Any]:
    return doc.user_data.get(TABLE, {})


def slot(token: Token) -> int | None:
    """The token's place in the Doc's record, unless it is blank or was retokenised."""
    stored = record(token.doc)
    offsets = np.frombuffer(stored.get("offsets", b""), dtype=np.int32)
    i = int(offsets.searchsorted(np.int32(token.idx)))
    if (
        i < len(offsets)
        and offsets[i] == token.idx
        and stored["rows"][i].startswith(clean(token.text) + "\t")
    ):
        return i
    return None


def token_row(token: Token) -> str:
    """The token's row. Lacking one, its own lemma and tag are its only candidate."""
    if (i := slot(token)) is not None:
        return record(token.doc)["rows"][i]
    return given_row(clean(token.text), [(token.lemma_, token.tag_)] if token.tag_ in NKJP.ids else [])


def is_scored(doc: Doc) -> bool:
    return "scores" in record(doc)


def has_gold_tags(doc: Doc) -> bool:
    """False for a corpus such as KPWr, whose tags are a tagger's output."""
    return doc.has_annotation("TAG") and not origin_of(doc).get("automatic_tags")


def with_gold_tags(docs: list[Doc]) -> list[Doc]:
    return list(filter(has_gold_tags, docs))
