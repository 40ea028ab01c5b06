"""Docs as a table, with a row for each token or for each of the input's rows."""

import json
from collections.abc import Iterable, Iterator, Sequence
from itertools import chain
from tempfile import TemporaryFile
from typing import Any

from spacy.tokens import Doc, Token

from ...documents.extensions import shown_base_form, without_preposition
from ...documents.layers import AGP, CHUNKS, NAMES, PHRASES, flat
from ..view import Style, features_of, iob_labels, sentences
from .records import Record, distinct, whole_records
from .workbooks import SheetRow, workbook_bytes
from .writing import table_bytes

LAYER_COLUMNS = {"chunk": CHUNKS, "phrase": PHRASES, "agp": AGP, "name": NAMES}
TOKEN_COLUMNS = ["row", "sentence", "token", "form", "lemma", "tag", "pos", "morph", *LAYER_COLUMNS]
ROW_COLUMNS = ["lemmas", "phrases", "names"]


def _token_rows(doc: Doc) -> list[list[list[Any]]]:
    """Those of each sentence."""
    features = features_of(doc)
    layers = [iob_labels(doc, layer) for layer in LAYER_COLUMNS.values()]

    def row(t: Token) -> list[str]:
        return [t.text, t.lemma_, t.tag_, t.pos_, features[t.i], *(labels[t.i] for labels in layers)]

    return [[[number, *row(token)] for number, token in enumerate(tokens, 1)] for tokens in sentences(doc)]


def _summary(doc: Doc) -> list[list[str]]:
    phrases = [
        shown_base_form(without_preposition(span)) for span in flat(doc, CHUNKS) if span.label_ == "NP"
    ]
    lemmas = [lemma for token in doc if (lemma := token.lemma_).strip()]
    return [lemmas, phrases, list(map(shown_base_form, flat(doc, NAMES)))]


def _added_rows(docs: Iterable[Doc], style: Style) -> Iterator[tuple[Record, list[list[Any]]]]:
    """Each record, with our cells for each of its rows."""
    if style.rows:
        for record, summaries in whole_records(docs, _summary):
            lemmas, phrases, names = map(chain.from_iterable, zip(*summaries))
            yield record, [[" ".join(lemmas), " | ".join(phrases), " | ".join(names)]]
        return
    for number, (record, parts) in enumerate(whole_records(docs, _token_rows), style.first):
        record.fields.pop(record.column, None)
        rows = [
            [number, i, *row] for i, sentence in enumerate(chain.from_iterable(parts), 1) for row in sentence
        ]
        yield record, rows or [[number, *[""] * (len(TOKEN_COLUMNS) - 1)]]


def _as_it_looked(values: list[Any], looks: dict[str, Any], columns: Iterable[str]) -> SheetRow:
    cells = looks.get("cells", {})
    return SheetRow(
        values,
        {i: cells[name] for i, name in enumerate(columns) if name in cells},
        looks.get("hidden", False),
    )


def write_cells(format: str, docs: Iterable[Doc], style: Style) -> Iterator[bytes]:
    return with_columns(format, _added_rows(docs, style), ROW_COLUMNS if style.rows else TOKEN_COLUMNS, style)


def with_columns(
    format: str, records: Iterable[tuple[Record, list[list[Any]]]], names: Sequence[str], style: Style
) -> Iterator[bytes]:
    """A table of the records, each in as many rows as it has cells for under the added `names`.

    The rows wait in a temporary file, since a later record may bring a column that the header needs.
    """
    columns: dict[str, str] = {}  # the input's, each with its name in the header
    has_files, hidden = False, set[str]()
    with TemporaryFile("w+", encoding="ascii") as waiting:
        for record, rows in records:
            columns |= {name: record.header.get(name, name) for name in record.fields if name not in columns}
            has_files |= bool(record.file)
            hidden |= {name for name, look in record.looks.get("cells", {}).items() if "hidden" in look}
            print(json.dumps([record.fields, rows, record.file, record.looks]), file=waiting)
        waiting.seek(0)
        added = distinct([*names, *(["file"] if has_files else [])], columns)
        header = [*(columns if format == "jsonl" else columns.values()), *added]
        table = (
            ([*map(fields.get, columns), *row, file][: len(header)], looks)
            for fields, rows, file, looks in map(json.loads, waiting)
            for row in rows
        )
        if format == "xlsx":
            dressed = (_as_it_looked(row, looks, columns) for row, looks in table)
            yield from workbook_bytes(
                header, dressed, [i for i, name in enumerate(columns) if name in hidden]
            )
        else:
            yield from table_bytes(
                header, (row for row, _ in table), format, style.separator, with_header=style.first == 1
            )
