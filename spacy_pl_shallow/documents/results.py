"""A batch's candidates, scores and tags: into its Docs' tables, and back for a batch that lacks them."""

from collections.abc import Iterable
from typing import Any

import numpy as np

from ..chunking.iob import label_count
from ..errors import PlShallowError
from ..lexicon._types import word_of
from ..lexicon.candidates import GIVEN
from .annotations import record, replace_table, slot, token_row
from .batch import DocBatch


def _store(batch: DocBatch, entries: Iterable[dict[str, Any]]) -> None:
    """Adds an entry to each Doc's table. The tables must be the batch's `records`."""
    tables = zip(batch.docs, batch.records or (), entries)
    batch.records = [replace_table(doc, old | entry) for doc, old, entry in tables]


def _rows(batch: DocBatch) -> tuple[str, ...]:
    if not batch.stored_rows:
        return batch.lexicon.rows(batch.types)
    rows, changed = list(batch.stored_rows), np.flatnonzero(batch.types != batch.stored_types)
    for i, row in zip(changed.tolist(), batch.lexicon.rows(batch.types[changed])):
        rows[i] = row
    return tuple(rows)


def store_types(batch: DocBatch, anew: bool = False) -> None:
    """Brings the Docs' rows up to date. The rest of a table stays while it fits the tokens."""
    if batch.records is not None and batch.stored_types is batch.types:
        return
    rows, characters = _rows(batch), batch.characters.tobytes()
    batch.records, batch.stored_types, batch.stored_rows = [], batch.types, rows
    for doc, start, end in batch.each_doc():
        offsets, old = characters[4 * start : 4 * end], record(doc)
        kept = old if not anew and old.get("offsets") == offsets else {}
        batch.records.append(replace_table(doc, {**kept, "offsets": offsets, "rows": rows[start:end]}))


def _is_given(row: str) -> bool:
    """Whether the input brought real candidates, and not just `ign`."""
    word = word_of(row)
    return GIVEN in word.flags and any(analysis.tag != "ign" for analysis in word.entry.analyses())


def store_analysis(batch: DocBatch, own: np.ndarray) -> None:
    """Starts each table anew. Candidates that came with the input stay, and ours are then kept beside them."""
    types = own.copy()
    entries: list[dict[str, Any]] = []
    for doc, start, end in batch.each_doc():
        entries.append({})
        if stored := record(doc):
            for i in range(start, end):
                place = slot(doc[int(batch.indices[i])])
                if place is not None and _is_given(stored["rows"][place]):
                    types[i] = batch.lexicon.type_number(stored["rows"][place])
            if (types[start:end] != own[start:end]).any():
                entries[-1] = {"own_rows": batch.lexicon.rows(own[start:end])}
    batch.forget_results()
    batch.set_types(types)
    store_types(batch, anew=True)
    if any(entries):
        _store(batch, entries)


def store_scores(batch: DocBatch) -> None:
    odds = load_odds(batch)
    store_types(batch)
    cuts = batch.candidates.starts[batch.doc_offsets].tolist()
    layers = [(layer, tuple(types), scores) for layer, (types, scores) in batch.label_scores.items()]
    entries = (
        {
            "scored_rows": record(doc)["rows"],
            "scores": odds[first:last].tobytes(),
            "chunk_scores": {layer: (types, scores[start:end].tobytes()) for layer, types, scores in layers},
        }
        for (doc, start, end), first, last in zip(batch.each_doc(), cuts, cuts[1:])
    )
    _store(batch, entries)


def store_tags(batch: DocBatch, tags: np.ndarray, confidence: np.ndarray) -> None:
    store_types(batch)
    numbers, shares = tags.tobytes(), confidence.tobytes()
    entries = (
        {"tags": numbers[4 * start : 4 * end], "confidence": shares[4 * start : 4 * end]}
        for _, start, end in batch.each_doc()
    )
    _store(batch, entries)


def load_types(batch: DocBatch, name: str | None = None) -> np.ndarray:
    """Gives the batch its types. With a component's `name`, a segment without candidates is an error."""
    if batch.records is not None:
        return batch.types
    rows: list[str] = []
    as_stored = True
    for doc, start, end in batch.each_doc():
        stored = record(doc)
        fits = stored.get("offsets") == batch.characters[start:end].tobytes()
        if fits and all(
            row.startswith(f"{form}\t") for row, form in zip(stored["rows"], batch.texts[start:end])
        ):
            rows += stored["rows"]
            continue
        as_stored = False
        for i in range(start, end):
            rows.append(token_row(doc[int(batch.indices[i])]))
            if name and ("\n" not in rows[-1] or not stored):
                raise PlShallowError(
                    f"{name} needs candidates, but {batch.texts[i]!r} has none. Put pl_analyser before it"
                )
    batch.set_types(batch.lexicon.type_numbers_of(rows))
    batch.records, batch.stored_types = list(map(record, batch.docs)) if as_stored else None, batch.types
    batch.stored_rows = tuple(rows)
    return batch.types


def familiar_types(batch: DocBatch) -> np.ndarray:
    """The types, with our analyser's in place of those that came with the input: the network learned on ours."""
    types = batch.types.copy()
    for doc, start, end in batch.each_doc():
        if (own := record(doc).get("own_rows")) and len(own) == end - start:
            types[start:end] = batch.lexicon.type_numbers_of(own)
    return types


def _odds_by_tag(stored: dict[str, Any]) -> dict[int, dict[int, float]]:
    """The scorer's probabilities in a table, by character offset and tag."""
    odds = iter(np.frombuffer(stored["scores"], dtype=np.float32).tolist())
    offsets = np.frombuffer(stored["offsets"], dtype=np.int32).tolist()
    return {
        at: dict(zip(word_of(row).candidates.tags, odds)) for at, row in zip(offsets, stored["scored_rows"])
    }


def load_odds(batch: DocBatch) -> np.ndarray:
    """The probability of every candidate of the batch's types. One that the scorer never saw gets even odds."""
    if batch.odds is None:
        parts = []
        for doc, start, end in batch.each_doc():
            stored, types = record(doc), batch.types[start:end]
            if "scores" in stored and tuple(stored["scored_rows"]) == batch.lexicon.rows(types):
                parts.append(stored["scores"])
                continue
            known = _odds_by_tag(stored) if "scores" in stored else {}
            words = zip(batch.characters[start:end].tolist(), batch.lexicon.words(types))
            odds = [known.get(at, {}).get(tag, 0.5) for at, word in words for tag in word.candidates.tags]
            parts.append(np.array(odds, dtype=np.float32).tobytes())
        batch.odds = np.frombuffer(b"".join(parts), dtype=np.float32)
    return batch.odds


def scored_layers(batch: DocBatch) -> list[str]:
    stored = (record(doc).get("chunk_scores") for doc in batch.docs)
    return list(batch.label_scores or next(filter(None, stored), {}))


def scored_types(batch: DocBatch, layer: str) -> list[str] | None:
    """The types of a layer, if the scorer has scored it."""
    if layer in batch.label_scores:
        return batch.label_scores[layer][0]
    stored = (record(doc).get("chunk_scores", {}).get(layer) for doc in batch.docs)
    return next((list(found[0]) for found in stored if found), None)


def load_label_scores(batch: DocBatch, layer: str, types: list[str]) -> np.ndarray:
    """The scorer's scores of a layer's labels. They are zero for a segment that starts where none did then."""
    if layer in batch.label_scores and batch.label_scores[layer][0] == types:
        return batch.label_scores[layer][1]
    scores = np.zeros((len(batch), label_count(types)), dtype=np.float32)
    for doc, start, end in batch.each_doc():
        labels, values = record(doc).get("chunk_scores", {}).get(layer, ([], b""))
        if values and list(labels) == types:
            offsets = np.frombuffer(record(doc)["offsets"], dtype=np.int32)
            _, own, stored = np.intersect1d(batch.characters[start:end], offsets, True, return_indices=True)
            scores[start + own] = np.frombuffer(values, dtype=np.float32).reshape(len(offsets), -1)[stored]
    return scores
