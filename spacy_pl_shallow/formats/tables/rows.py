"""Rows of cells as Docs. Every cell is parsed, passed through, or named in a warning."""

from collections.abc import Iterable, Iterator
from itertools import chain, dropwhile, islice
from typing import Any

from spacy.tokens import Doc

from ...documents.origin import note_origin
from ...errors import InputError, note, warn
from ..options import Options
from .cells import ROW_COLUMNS
from .headers import filled, find_header, width_of
from .looks import Looks
from .records import Fields, Tokenize, distinct, record_docs
from .text_column import SAMPLE, choose_column, is_prose
from .tokens import token_columns, token_docs
from .writing import unguarded

Row = tuple[int, list[Any]]  # a line number and the cells


def _shown(cells: list[Any]) -> str:
    texts = filter(None, (str(cell).strip() for cell in cells))
    return ", ".join(repr(text if len(text) < 200 else f"{text[:200]}…") for text in texts)


def _leave_out(rows: Iterable[Row], name: str, remedy: str = "") -> None:
    for line, cells in rows:
        if filled(cells):
            warn(name, f"this row is above the header, and is left out: {_shown(cells)}{remedy}", line)


def _start(rows: Iterator[Row], name: str, options: Options) -> tuple[Row | None, list[Row], bool]:
    """The header, if there is one; the first rows of data; and whether that is sure."""
    if options.header_row:
        _leave_out(islice(rows, options.header_row - 1), name)
        if (header := next(rows, None)) is None or not filled(header[1]):
            raise InputError(name, "--header-row names a row that is empty or missing", options.header_row)
        return header, list(islice(rows, SAMPLE)), True
    sample = list(islice(dropwhile(lambda row: not filled(row[1]), rows), SAMPLE))
    if not sample or options.no_header:
        return None, sample, True
    titles, has_header, is_sure = find_header([cells for _, cells in sample], options.text_name)
    _leave_out(sample[:titles], name, "; see --header-row and --no-header")
    if not has_header:
        line = sample[titles][0]
        note(name, f"it has no header, since row {line} has numbers as the others do; --header-row names one")
        return None, sample[titles:], True
    return sample[titles], sample[titles + 1 :], is_sure


def _doubt_header(header: Row, name: str, column: str = "") -> None:
    """It is an error if the name of the text's column could as well be a text."""
    line, cells = header
    remedy = f"if it is data, pass --no-header, and if not, --header-row {line}"
    if is_prose(column, 3) or column.endswith((".", "!")):
        raise InputError(name, f"this row may be the header or data: {_shown(cells)}; {remedy}", line)
    warn(name, f"this row is taken for the header, and is not parsed: {_shown(cells)}; {remedy}", line)


def _column_names(header: list[str], width: int) -> list[str]:
    padded = header[:width] + [""] * (width - len(header))
    return distinct(cell or f"column_{i}" for i, cell in enumerate(padded, 1))


def _records(rows: Iterable[Row], header: list[str], width: int) -> Iterator[tuple[int, Fields]]:
    """Empty rows are kept, but for those at the end. A cell beyond `width` adds a column."""
    empty: list[int] = []
    columns = _column_names(header, width)
    for line, cells in rows:
        if not (row_width := width_of(cells)):
            empty.append(line)
            continue
        if row_width > len(columns):
            columns = _column_names(header, row_width)
        yield from ((number, dict.fromkeys(columns, "")) for number in empty)
        empty = []
        yield line, dict(zip(columns, chain(cells, [""] * len(columns))))


def _no_wider(rows: Iterable[Row], most: int, name: str) -> Iterator[Row]:
    for line, cells in rows:
        if filled(cells[most:]):
            remedy = "put text that holds the separator in quotes, or see --header-row"
            raise InputError(name, f"{len(cells)} cells under a header of {most}; {remedy}", line)
        yield line, cells


def _unguarded(rows: Iterable[Row]) -> Iterator[Row]:
    return ((line, list(map(unguarded, cells))) for line, cells in rows)


def _visible(
    records: Iterable[tuple[int, Fields]], looks: Looks, text: str, name: str
) -> Iterator[tuple[int, Fields]]:
    """Without the hidden rows, and the hidden columns but for that of the `text`."""
    rows, columns = 0, set[str]()
    for line, fields in records:
        hidden = {column for i, column in enumerate(fields) if i in looks.hidden_columns and column != text}
        rows, columns = rows + (line in looks.hidden_rows), columns | hidden
        if line not in looks.hidden_rows:
            yield line, {column: value for column, value in fields.items() if column not in hidden}
    if rows or columns:
        warn(
            name, f"its hidden rows ({rows:,}) and columns ({len(columns)}) are left out; --hidden reads them"
        )


def table_docs(
    rows: Iterator[Row], name: str, options: Options, tokenize: Tokenize, looks: Looks | None = None
) -> Iterator[Doc]:
    """A Doc for each row below the header. A sheet has `looks`, and CSV has none."""
    first, sample, is_sure = _start(rows, name, options)
    if not sample:
        if first and not is_sure:
            _doubt_header(first, name)
        return
    header = [str(cell).strip() for cell in first[1]] if first else []
    if not looks:  # a row that is too wide has a separator in its text
        most = len(header) or max(len(cells) for _, cells in sample)
        sample, rows = list(_no_wider(sample, most, name)), _no_wider(rows, most, name)
    width = max(width_of(header), *(width_of(cells) for _, cells in sample))
    columns = _column_names(header, width)
    added = ROW_COLUMNS if set(ROW_COLUMNS) <= set(columns) else []
    if not looks and (token_columns(columns) or added):  # we wrote it
        sample, rows = list(_unguarded(sample)), _unguarded(rows)
    if tokens := None if options.text_column else token_columns(columns):
        column = tokens["form"]
    else:
        hidden = looks.hidden_columns if looks else ()
        likely = [column for i, column in enumerate(columns) if column not in added and i not in hidden]
        found = [fields for _, fields in _records(sample, header, width)]
        column = choose_column(columns if options.text_column else likely, found, options, name)
    if first and not is_sure:
        _doubt_header(first, name, column)
    renamed = {new: old for new, old in zip(columns, header + [""] * width) if new != old}
    rows_looks: dict[str, Any] = {}

    def records() -> Iterator[tuple[int, Fields]]:
        nonlocal rows_looks
        for line, fields in _records(chain(sample, rows), header, width):
            renamed.update(dict.fromkeys(islice(fields, width, None), ""))
            rows_looks = looks.take(line, list(fields)) if looks else {}
            yield line, fields

    wanted = _visible(records(), looks, column, name) if looks and not options.hidden else records()
    if tokens:
        yield from token_docs(wanted, tokens, name, options.tags, tokenize("").vocab)
        return
    for doc in record_docs(wanted, column, name, tokenize):
        if header and renamed:
            note_origin(doc, header=dict(renamed))
        if rows_looks:
            note_origin(doc, looks=rows_looks if options.hidden else _without_hidden(rows_looks))
        yield doc


def _without_hidden(looks: dict[str, Any]) -> dict[str, Any]:
    return looks | {
        "cells": {column: look for column, look in looks["cells"].items() if "hidden" not in look}
    }
