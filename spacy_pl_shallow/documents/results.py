"""A batch's candidates, scores and tags: into its Docs' tables, and back for a batch that lacks them."""

from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np
from spacy.tokens import Doc

from ..chunking.iob import label_columns, label_count
from ..errors import PlShallowError
from ..lexicon._types import word_of
from ..lexicon.candidates import GIVEN
from ..network.scores import Scores, adopt
from ._entries import slot, token_row
from .batch import DocBatch
from .record import Record
from .scored_arcs import store_arcs


def store_types(batch: DocBatch, anew: bool = False) -> None:
    """Brings the Docs' rows up to date. The rest of a table stays while it fits the tokens."""
    if batch.stored_types is None:
        rows = batch.lexicon.rows(batch.types)
    else:
        known, changed = list(batch.stored_rows), (batch.types != batch.stored_types).nonzero()[0]
        for i, row in zip(changed.tolist(), batch.lexicon.rows(batch.types[changed])):
            known[i] = row
        rows = tuple(known)
    batch.stored_types, batch.stored_rows, characters = batch.types, rows, batch.characters.tobytes()
    for record, start, end in batch.each_record():
        offsets = characters[4 * start : 4 * end]
        if anew or record.offsets != offsets:
            record.write(offsets=offsets, rows=rows[start:end])
        else:
            record.write(rows=rows[start:end])


def _is_given(row: str) -> bool:
    """Whether the input brought real candidates, and not just `ign`."""
    word = word_of(row)
    return GIVEN in word.flags and any(analysis.tag != "ign" for analysis in word.entry.analyses())


def store_analysis(batch: DocBatch, analysed: np.ndarray) -> None:
    """Starts each table anew. Candidates that came with the input stay, and ours are then kept beside them."""
    types, with_given = analysed.copy(), []
    for record, start, end in batch.each_record():
        for i in range(start, end) if record.rows else ():
            if (place := slot(batch.token(i))) is not None and _is_given(record.rows[place]):
                types[i] = batch.lexicon.type_number(record.rows[place])
        if record.rows and (types[start:end] != analysed[start:end]).any():
            with_given.append((record, analysed[start:end]))
    batch.set_types(types)
    batch.categories, batch.label_scores = {}, None
    store_types(batch, anew=True)
    for record, ours in with_given:
        record.write(own_rows=batch.lexicon.rows(ours))


def store_scores(batch: DocBatch, scores: Scores, tuning: Mapping[str, Any]) -> None:
    adopt(batch, scores)
    assert batch.odds is not None and batch.label_scores is not None
    if batch.stored_types is not batch.types:
        store_types(batch)
    odds, starts = batch.odds, batch.candidates.starts
    for record, start, end in batch.each_record():
        record.write(
            scored_rows=record.rows,
            odds=odds[starts[start] : starts[end]].tobytes(),
            categories=batch.categories,
            label_scores=batch.label_scores[start:end].tobytes(),
        )
        if tuning:
            record.write(tuning=tuning)
    if scores.arcs:
        store_arcs(batch, scores.arcs)


def store_tags(batch: DocBatch, tags: np.ndarray, confidence: np.ndarray) -> None:
    if batch.stored_types is not batch.types:
        store_types(batch)
    numbers, shares = tags.tobytes(), confidence.tobytes()
    for record, start, end in batch.each_record():
        record.write(tags=numbers[4 * start : 4 * end], confidence=shares[4 * start : 4 * end])


def load_types(batch: DocBatch, name: str | None = None) -> np.ndarray:
    """Gives the batch its types. With a component's `name`, a segment without candidates is an error."""
    if batch.stored_types is not None:
        return batch.types
    rows: list[str] = []
    as_stored = True
    for record, start, end in batch.each_record():
        fits = record.offsets == batch.characters[start:end].tobytes()
        if fits and all(
            row.startswith(f"{form}\t") for row, form in zip(record.rows, batch.texts[start:end])
        ):
            rows += record.rows
            continue
        as_stored = False
        for i in range(start, end):
            rows.append(token_row(batch.token(i)))
            if name and ("\n" not in rows[-1] or not record.rows):
                raise PlShallowError(
                    f"{name} needs candidates, but {batch.texts[i]!r} has none. Put pl_analyser before it"
                )
    batch.set_types(batch.lexicon.type_numbers_of(rows))
    if as_stored:
        batch.stored_types, batch.stored_rows = batch.types, tuple(rows)
    return batch.types


def familiar_types(batch: DocBatch) -> np.ndarray:
    """The types, with our analyser's in place of those that came with the input: the network learned on ours."""
    types = batch.types.copy()
    for record, start, end in batch.each_record():
        if record.own_rows and len(record.own_rows) == end - start:
            types[start:end] = batch.lexicon.type_numbers_of(record.own_rows)
    return types


def _odds_by_tag(record: Record) -> dict[int, dict[int, float]]:
    """The scorer's probabilities in a table, by character offset and tag."""
    odds = iter(np.frombuffer(record.odds or b"", dtype=np.float32).tolist())
    offsets = np.frombuffer(record.offsets, dtype=np.int32).tolist()
    return {at: dict(zip(word_of(row).candidates.tags, odds)) for at, row in zip(offsets, record.scored_rows)}


def load_odds(batch: DocBatch) -> np.ndarray:
    """The probability of every candidate of the batch's types. One that the scorer never saw gets even odds."""
    if batch.odds is None:
        parts = []
        for record, start, end in batch.each_record():
            types = batch.types[start:end]
            if record.odds is not None and tuple(record.scored_rows) == batch.lexicon.rows(types):
                parts.append(record.odds)
                continue
            known = _odds_by_tag(record)
            words = zip(batch.characters[start:end].tolist(), batch.lexicon.words(types))
            odds = [known.get(at, {}).get(tag, 0.5) for at, word in words for tag in word.candidates.tags]
            parts.append(np.array(odds, dtype=np.float32).tobytes())
        batch.odds = np.frombuffer(b"".join(parts), dtype=np.float32)
    return batch.odds


def scored_categories(batch: DocBatch) -> Mapping[str, Sequence[str]]:
    """The categories of each layer that the scorer has scored."""
    return batch.categories or next((record.categories for record in batch.records if record.categories), {})


def load_label_scores(batch: DocBatch, layer: str, categories: Sequence[str]) -> np.ndarray:
    """The scorer's scores of a layer's labels. They are zero for a segment that starts where none did then."""
    if batch.label_scores is not None and batch.categories.get(layer) == categories:
        return batch.label_scores[:, label_columns(batch.categories, layer)]
    scores = np.zeros((len(batch), label_count(categories)), dtype=np.float32)
    for record, start, end in batch.each_record():
        if record.label_scores and list(record.categories.get(layer, ())) == list(categories) != []:
            offsets = np.frombuffer(record.offsets, dtype=np.int32)
            stored = np.frombuffer(record.label_scores, dtype=np.float32).reshape(len(offsets), -1)
            _, places, kept = np.intersect1d(batch.characters[start:end], offsets, True, return_indices=True)
            scores[start + places] = stored[kept, label_columns(record.categories, layer)]
    return scores


def load_scores(batch: DocBatch) -> Scores | None:
    """Those that an earlier scorer left in Docs that were scored alike."""
    if not any(record.odds for record in batch.records):
        return None
    categories = scored_categories(batch)
    layers = [load_label_scores(batch, layer, kinds) for layer, kinds in categories.items()]
    return Scores(
        load_odds(batch), [], categories, np.hstack([np.empty((len(batch), 0), np.float32), *layers])
    )


def tuning_of(batch: DocBatch) -> Mapping[str, Any]:
    """That of Docs that were scored alike. It is empty unless their scorer had one."""
    return next((record.tuning for record, start, end in batch.each_record() if end > start), {})


def scored_alike(batch: DocBatch) -> list[list[Doc]]:
    """The Docs that have words, in groups that the same scorer, or none, has scored."""
    kinds: list[tuple[Any, ...]] = []
    groups: list[list[Doc]] = []
    for doc, (record, start, end) in zip(batch.docs, batch.each_record()):
        if end > start:
            if (kind := (record.odds is not None, list(record.relations), record.tuning)) not in kinds:
                kinds.append(kind)
                groups.append([])
            groups[kinds.index(kind)].append(doc)
    return groups
