"""Tables that spaCy has moved. Slicing and joining Docs shift a table's key, but leave its entries as they were.

So a Doc may hold several tables, each of which may reach beyond the text that came with it.
"""

from collections.abc import Callable, Sequence
from itertools import accumulate, chain, groupby
from typing import Any, NamedTuple

import numpy as np

from ..lexicon._types import word_of
from ..morphology.spelling import clean

Table = dict[str, Any]

# What stands for the entries of a table that lacks a field.
_BLANKS = {"tags": np.int32(-1).tobytes(), "confidence": np.float32(0).tobytes()}


class Run(NamedTuple):
    """The entries of a table from `first` to `last`, and where they are in the Doc."""

    table: Table
    first: int
    last: int
    offsets: list[int]


def _letters(text: str) -> str:
    """What a token's text and its form have in common."""
    return "".join(letter for letter, _ in groupby(clean(text).lower()))


def _longest_run(text: str, table: Table, shift: int) -> Run:
    """The entries whose words are in the text, at their places."""
    offsets = [offset + shift for offset in np.frombuffer(table["offsets"], dtype=np.int32).tolist()]

    def is_there(row: str, start: int, following: int) -> bool:
        form = row.partition("\t")[0]
        return 0 <= start < len(text) and (
            text.startswith(form, start) or _letters(text[start:following]).startswith(_letters(form))
        )

    first = last = at = 0
    for found, entries in groupby(map(is_there, table["rows"], offsets, [*offsets[1:], len(text)])):
        count = len(list(entries))
        if found and count > last - first:
            first, last = at, at + count
        at += count
    return Run(table, first, last, offsets[first:last])


def _undisputed(runs: list[Run]) -> list[Run]:
    """In order, and without the entries where runs overlap: nothing tells whose those words are."""
    runs = sorted((run for run in runs if run.offsets), key=lambda run: run.offsets[0])
    kept, reached = [], -1
    for i, run in enumerate(runs):
        limit = runs[i + 1].offsets[0] if i + 1 < len(runs) else run.offsets[-1] + 1
        if own := [n for n, offset in enumerate(run.offsets) if reached < offset < limit]:
            start, end = own[0], own[-1] + 1
            kept.append(Run(run.table, run.first + start, run.first + end, run.offsets[start:end]))
        reached = max(reached, run.offsets[-1])
    return kept


def _part(run: Run, values: bytes) -> bytes:
    """The run's share of a field that has so many bytes for every entry."""
    size = len(values) // len(run.table["rows"])
    return values[size * run.first : size * run.last]


def _scores(run: Run) -> bytes:
    rows = run.table["scored_rows"][: run.last]
    ends = [0, *accumulate(4 * len(word_of(row).candidates.tags) for row in rows)]
    return run.table["scores"][ends[run.first] : ends[run.last]]


def _rows(runs: Sequence[Run], field: Callable[[Table], Sequence[str]]) -> tuple[str, ...]:
    return tuple(chain.from_iterable(field(run.table)[run.first : run.last] for run in runs))


def _chunk_scores(runs: Sequence[Run]) -> dict[str, Any]:
    """Of the layers that all the runs have, with the same labels."""
    joined = {}
    for layer, (types, _) in runs[0].table["chunk_scores"].items():
        found = [run.table["chunk_scores"].get(layer, ((), b"")) for run in runs]
        if all(tuple(own) == tuple(types) for own, _ in found):
            joined[layer] = types, b"".join(_part(run, scores) for run, (_, scores) in zip(runs, found))
    return joined


def joined(text: str, pieces: Sequence[tuple[int, Table]]) -> Table:
    """One table for this text, from tables and how far each has been shifted."""
    runs = _undisputed([_longest_run(text, table, shift) for shift, table in pieces])
    if not runs:
        return {}
    if len(pieces) == 1 and not pieces[0][0] and len(runs[0].offsets) == len(runs[0].table["rows"]):
        return runs[0].table
    offsets = np.array([offset for run in runs for offset in run.offsets], dtype=np.int32)
    table: Table = {"offsets": offsets.tobytes(), "rows": _rows(runs, lambda table: table["rows"])}
    if any("own_rows" in run.table for run in runs):
        table["own_rows"] = _rows(runs, lambda table: table.get("own_rows") or table["rows"])
    if any("tags" in run.table for run in runs):
        for field, blank in _BLANKS.items():
            table[field] = b"".join(
                _part(run, run.table[field]) if field in run.table else blank * len(run.offsets)
                for run in runs
            )
    if all("scores" in run.table for run in runs):
        table["scored_rows"] = _rows(runs, lambda table: table["scored_rows"])
        table["scores"], table["chunk_scores"] = b"".join(map(_scores, runs)), _chunk_scores(runs)
    return table
