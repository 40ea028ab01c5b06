"""Output for spreadsheets: CSV and TSV, with a row for each token or for each of the input's rows."""

import csv
import io
import json
import re
from collections.abc import Iterable, Iterator
from tempfile import TemporaryFile
from typing import Any

from spacy.tokens import Doc

from ..documents.annotations import origin_of
from ..documents.extensions import without_preposition
from ..documents.layers import AGP, CHUNKS, NAMES, PHRASES, flat
from .records import distinct, fields_of
from .view import Style, base_form, file_of, iob_labels, sentences

_OF_TOKENS = [
    "row",
    "sentence",
    "token",
    "form",
    "lemma",
    "tag",
    "pos",
    "morph",
    "chunk",
    "phrase",
    "agp",
    "name",
]
_OF_ROWS = ["lemmas", "phrases", "names"]
_FORMULA = re.compile(r"[\t\r]|\s*[-=+@]")
_NUMBER = re.compile(r"[-+]?\d+([.,]\d+)?([eE][-+]?\d+)?%?")


def harmless(text: str) -> str:
    """An apostrophe keeps a spreadsheet from running the cell as a formula."""
    return f"'{text}" if _FORMULA.match(text) and not _NUMBER.fullmatch(text) else text


def _cell(value: Any) -> str:
    text = value if isinstance(value, str) else "" if value is None else json.dumps(value, ensure_ascii=False)
    return harmless(text.replace("\0", "\ufffd"))


def _token_rows(doc: Doc, number: int) -> list[list[Any]]:
    layers = [iob_labels(doc, layer) for layer in (CHUNKS, PHRASES, AGP, NAMES)]
    return [
        [number, i, j, t.text, t.lemma_, t.tag_, t.pos_, str(t.morph), *(labels[t.i] for labels in layers)]
        for i, sentence in enumerate(sentences(doc), 1)
        for j, t in enumerate(sentence, 1)
    ] or [[number, *[""] * (len(_OF_TOKENS) - 1)]]


def _summary(doc: Doc) -> list[str]:
    phrases = (base_form(without_preposition(span)) for span in flat(doc, CHUNKS) if span.label_ == "NP")
    lemmas = " ".join(token.lemma_ for token in doc if token.lemma_.strip())
    return [lemmas, " | ".join(phrases), " | ".join(map(base_form, flat(doc, NAMES)))]


def write_table(separator: str, docs: Iterable[Doc], style: Style) -> Iterator[str]:
    """The rows wait in a temporary file, since a later record may bring a column that the header needs."""
    columns: dict[str, str] = {}  # the input's, each with its name in the header
    has_files = False
    buffer = io.StringIO()
    writer = csv.writer(buffer, delimiter=style.separator or separator)

    def text(rows: Iterable[list[Any]]) -> str:
        buffer.seek(0)
        buffer.truncate()
        writer.writerows([_cell(value) for value in row] for row in rows)
        return buffer.getvalue()

    with TemporaryFile("w+", encoding="ascii") as waiting:
        for number, doc in enumerate(docs, style.first):
            (fields, column), header = fields_of(doc), origin_of(doc).get("header", {})
            if not style.rows:
                fields.pop(column, None)
            columns |= {name: header.get(name, name) for name in fields if name not in columns}
            has_files |= bool(file_of(doc))
            print(
                json.dumps(
                    [fields, [_summary(doc)] if style.rows else _token_rows(doc, number), file_of(doc)]
                ),
                file=waiting,
            )
        if style.first == 1:  # the byte-order mark tells Excel that this is UTF-8
            yield "\ufeff" + text(
                [
                    [
                        *columns.values(),
                        *distinct((_OF_ROWS if style.rows else _OF_TOKENS) + ["file"] * has_files, columns),
                    ]
                ]
            )
        waiting.seek(0)
        for fields, rows, file in map(json.loads, waiting):
            own = list(map(fields.get, columns))
            yield text(own + row + [file] * has_files for row in rows)
