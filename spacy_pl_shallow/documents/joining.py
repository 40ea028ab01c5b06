"""Records that spaCy has moved. Slicing and joining Docs shift a record's key, but leave its fields as they were.

So a Doc may hold several records, each of which may reach beyond the text that came with it.
"""

from collections.abc import Callable, Sequence
from itertools import accumulate, chain, groupby
from typing import Any, NamedTuple

import numpy as np
from spacy.tokens import Doc

from ..chunking.iob import label_columns
from ..lexicon._types import word_of
from ..morphology.forms import form_of
from ..morphology.spelling import clean

Fields = dict[str, Any]
Piece = tuple[int, Fields]  # how far a record has been shifted, and its fields

WITH_ODDS = ["arcs", "relations", "tuning"]  # only pl_transformer gives them
# The fields that go with `offsets`.
TABLE = [*"rows own_rows scored_rows odds categories label_scores tags confidence".split(), *WITH_ODDS]
# What stands for the entries of a table that lacks a field.
_BLANKS = {"tags": np.int32(-1).tobytes(), "confidence": np.float32(0).tobytes()}
_OF_ANY_PART = ("document", "automatic_tags")  # of an origin
_LINK_CHARACTERS = np.array([0, 1, 1, 0, 1, 1, 0])  # the numbers in a link's row that are offsets


class Run(NamedTuple):
    """The entries of a table from `first` to `last`, and where they are in the Doc."""

    table: Fields
    first: int
    last: int
    offsets: list[int]


def _letters(text: str) -> str:
    """What a token's text and its form have in common."""
    return "".join(letter for letter, _ in groupby(clean(text).lower()))


def _longest_run(text: str, table: Fields, shift: int) -> Run:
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
        if undisputed := [n for n, offset in enumerate(run.offsets) if reached < offset < limit]:
            start, end = undisputed[0], undisputed[-1] + 1
            kept.append(Run(run.table, run.first + start, run.first + end, run.offsets[start:end]))
        reached = max(reached, run.offsets[-1])
    return kept


def _part(run: Run, values: bytes) -> bytes:
    """The run's share of a field that has so many bytes for every entry."""
    size = len(values) // len(run.table["rows"])
    return values[size * run.first : size * run.last]


def _odds(run: Run) -> bytes:
    rows = run.table["scored_rows"][: run.last]
    ends = [0, *accumulate(4 * len(word_of(row).candidates.tags) for row in rows)]
    return run.table["odds"][ends[run.first] : ends[run.last]]


def _rows(runs: Sequence[Run], field: Callable[[Fields], Sequence[str]]) -> tuple[str, ...]:
    return tuple(chain.from_iterable(field(run.table)[run.first : run.last] for run in runs))


def _label_scores(runs: Sequence[Run]) -> Fields:
    """Of the layers that every run has, with the same categories."""
    first, *others = (run.table.get("categories", {}) for run in runs)
    shared = {
        layer: categories
        for layer, categories in first.items()
        if all(layer in other and list(other[layer]) == list(categories) for other in others)
    }

    def scores_in(run: Run) -> bytes:
        scores = np.frombuffer(_part(run, run.table["label_scores"]), np.float32).reshape(
            len(run.offsets), -1
        )
        return np.hstack(
            [scores[:, label_columns(run.table["categories"], layer)] for layer in shared]
        ).tobytes()

    return {"categories": shared, "label_scores": b"".join(map(scores_in, runs))} if shared else {}


def _of_one_scorer(runs: Sequence[Run]) -> Fields:
    """The tuning and the arcs, where the runs agree in them."""

    def is_shared(name: str) -> bool:
        return all(name in run.table and run.table[name] == runs[0].table[name] for run in runs)

    fields = {name: runs[0].table[name] for name in ("tuning", "relations") if is_shared(name)}
    if "relations" in fields:
        fields["arcs"] = b"".join(_part(run, run.table["arcs"]) for run in runs)
    return fields


def _table(runs: Sequence[Run]) -> Fields:
    tables = [run.table for run in runs]
    table: Fields = {
        "offsets": np.array([offset for run in runs for offset in run.offsets], np.int32).tobytes()
    }
    if len(runs) == 1 and len(runs[0].offsets) == len(tables[0]["rows"]):
        return table | {name: tables[0][name] for name in TABLE if name in tables[0]}
    table["rows"] = _rows(runs, lambda fields: fields["rows"])
    if any(fields.get("own_rows") for fields in tables):
        table["own_rows"] = _rows(runs, lambda fields: fields.get("own_rows") or fields["rows"])
    if any("tags" in fields for fields in tables):
        for field, blank in _BLANKS.items():
            table[field] = b"".join(
                _part(run, run.table[field]) if field in run.table else blank * len(run.offsets)
                for run in runs
            )
    if all("odds" in fields for fields in tables):
        table["scored_rows"] = _rows(runs, lambda fields: fields["scored_rows"])
        table["odds"] = b"".join(map(_odds, runs))
        table |= _label_scores(runs) | _of_one_scorer(runs)
    return table


def _runs(doc: Doc, text: str, pieces: Sequence[Piece]) -> list[Run]:
    runs = _undisputed([_longest_run(text, table, shift) for shift, table in pieces])
    if len(pieces) == 1 and len((table := pieces[0][1])["rows"]) > sum(len(run.offsets) for run in runs):
        tokens = [token for token in doc if form_of(token.text)]
        if [form_of(token.text) for token in tokens] == [row.partition("\t")[0] for row in table["rows"]]:
            return [Run(table, 0, len(tokens), [token.idx for token in tokens])]  # only the spacing differs
    return runs


def head_key(start: int, end: int, label: str) -> str:
    """What a phrase's head is kept under."""
    return f"{start} {end} {label}"


def _heads(text: str, pieces: Sequence[Piece]) -> dict[str, dict[str, int]]:
    """Those of the Docs that are here whole. A slice has no spans."""
    heads: dict[str, dict[str, int]] = {}
    for shift, fields in pieces:
        if shift >= 0 and text.startswith(fields.get("heads_text", ""), shift):
            for layer, of_layer in fields["heads"].items():
                for key, head in of_layer.items():
                    start, end, label = key.split(" ", 2)
                    moved = head_key(int(start) + shift, int(end) + shift, label)
                    heads.setdefault(layer, {})[moved] = head + shift
    return heads


def _links(shift: int, fields: Fields) -> bytes:
    rows = np.frombuffer(fields["links"], "<i4").reshape(-1, len(_LINK_CHARACTERS))
    return (rows + shift * _LINK_CHARACTERS).astype("<i4").tobytes()


def _origin(end: int, pieces: Sequence[Piece]) -> Fields:
    """A part of a Doc, or several joined, know less than the Doc that was read."""
    for shift, fields in pieces:
        if not shift and fields["origin_end"] == end:
            return fields["origin"]
    origins = [fields["origin"] for _, fields in reversed(pieces)]
    return {name: origin[name] for origin in origins for name in _OF_ANY_PART if name in origin}


def joined(doc: Doc, pieces: Sequence[Piece]) -> Fields:
    """The fields of one record for this Doc."""

    def having(field: str) -> list[Piece]:
        return [(shift, fields) for shift, fields in pieces if fields.get(field)]

    fields = {name: found[0][1][name] for name in ("keep_tags", "agreement") if (found := having(name))}
    text = doc.text if having("rows") or having("heads") else ""
    if runs := _runs(doc, text, having("rows")):
        fields |= _table(runs)
    if heads := _heads(text, having("heads")):
        fields |= {"heads": heads, "heads_text": text}
    if links := [_links(*piece) for piece in pieces if piece[1].get("links") is not None]:
        fields["links"] = b"".join(links)
    if origins := having("origin"):
        fields |= {"origin": _origin(doc[:].end_char, origins), "origin_end": doc[:].end_char}
    return fields
