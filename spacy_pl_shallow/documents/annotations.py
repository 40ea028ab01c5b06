"""What the components keep in `doc.user_data`, all of it plain msgpack.

Records are tied to character offsets, which retokenising leaves alone. Their keys carry a version.
"""

from collections.abc import Sequence
from typing import Any

import numpy as np
from spacy.tokens import Doc, Token

from ..chunking.iob import label_count
from ..errors import PlShallowError
from ..lexicon.candidates import given_row, packed
from ..morphology.spelling import clean
from ..tagset import NKJP
from .batch import Batch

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


def batch_rows(batch: Batch, name: str | None = None) -> list[str]:
    """The row of every segment. With a component's `name`, a segment without candidates is an error."""
    rows: list[str] = []
    characters = batch.characters
    for doc, start, end in batch.each_doc():
        stored = record(doc)
        if stored.get("offsets") == characters[start:end].tobytes() and "" not in stored["rows"]:
            rows += stored["rows"]
            continue
        found = [token_row(doc[i]) for i in batch.indices[start:end].tolist()]
        for row, form in zip(found, batch.forms[start:end]):
            if name and ("\n" not in row or not stored):
                raise PlShallowError(
                    f"{name} needs candidates, but {form!r} has none. Put pl_analyser before it"
                )
        rows += found
    return rows


def familiar_rows(batch: Batch, rows: list[str]) -> list[str]:
    """The rows, with our analyser's in place of those that came with the input: the network learned on ours."""
    result = list(rows)
    for doc, start, end in batch.each_doc():
        if len(own := record(doc).get("own_rows", ())) == end - start:
            result[start:end] = own
    return result


def update_rows(batch: Batch, rows: list[str]) -> None:
    """Stores changed rows, keeping the rest of each record while it still fits the tokens."""
    characters = batch.characters
    for doc, start, end in batch.each_doc():
        if record(doc).get("offsets") == characters[start:end].tobytes():
            record(doc)["rows"] = rows[start:end]
        else:
            set_rows(doc, rows[start:end], characters[start:end])


def scores_by_tag(stored: dict[str, Any]) -> dict[int, dict[int, float]]:
    """The scorer's probabilities in a record, by character offset and tag."""
    odds = iter(np.frombuffer(stored["scores"], dtype=np.float32).tolist())
    offsets = np.frombuffer(stored["offsets"], dtype=np.int32).tolist()
    return {at: dict(zip(_tags(row), odds)) for at, row in zip(offsets, stored["scored_rows"])}


def _tags(row: str) -> list[int]:
    return np.frombuffer(packed(row), dtype=np.int32)[::2].tolist()


def is_scored(doc: Doc) -> bool:
    return "scores" in record(doc)


def batch_scores(batch: Batch, rows: list[str]) -> np.ndarray:
    """The probability of every candidate of these rows, in Docs that are scored."""
    parts = []
    for doc, start, end in batch.each_doc():
        stored, own = record(doc), rows[start:end]
        if stored.get("scored_rows", []) == own:
            parts.append(stored.get("scores", b""))
            continue
        # Rules or retokenising changed the rows. A candidate that the scorer never saw gets even odds.
        known = scores_by_tag(stored)
        places = batch.characters[start:end].tolist()
        odds = [known.get(at, {}).get(tag, 0.5) for at, row in zip(places, own) for tag in _tags(row)]
        parts.append(np.array(odds, dtype=np.float32).tobytes())
    return np.frombuffer(b"".join(parts), dtype=np.float32)


def chunk_scores(batch: Batch, layer: str, types: list[str]) -> np.ndarray:
    """The scorer's scores of a layer's labels. They are zero where it gave none, or the tokens changed."""
    width, characters = label_count(types), batch.characters
    parts = []
    for doc, start, end in batch.each_doc():
        stored = record(doc)
        labels, scores = stored.get("chunk_scores", {}).get(layer, ([], b""))
        fits = list(labels) == types and stored["offsets"] == characters[start:end].tobytes()
        parts.append(scores if fits else bytes(4 * width * (end - start)))
    return np.frombuffer(b"".join(parts), dtype=np.float32).reshape(-1, width)


def has_gold_tags(doc: Doc) -> bool:
    """False for a corpus such as KPWr, whose tags are a tagger's output."""
    return doc.has_annotation("TAG") and not origin_of(doc).get("automatic_tags")


def with_gold_tags(docs: list[Doc]) -> list[Doc]:
    return list(filter(has_gold_tags, docs))
