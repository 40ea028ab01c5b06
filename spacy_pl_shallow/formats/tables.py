"""Tables: finding the header among rows of cells, and reading rows from CSV and TSV."""

import csv
import io
import re
from collections.abc import Iterable, Iterator
from itertools import chain, islice, product
from typing import Any, NamedTuple

from spacy.tokens import Doc

from ..decoding import lines
from ..documents import annotations
from ..errors import InputError
from .options import Options
from .records import SAMPLE, Fields, Tokenize, choose_column, distinct, is_prose, is_text_name, record_docs

MAX_CELL = 5_000_000  # characters
_SEPARATORS = ",;\t|"
_TITLE_ROWS = 20
_HINT = re.compile(r'"?sep=(.)"?[,;\t]*$')  # Excel's own first line
_QUOTINGS: list[dict[str, Any]] = [{}, {"escapechar": "\\"}, {"quotechar": "'"}, {"quoting": csv.QUOTE_NONE}]

Row = tuple[int, list[Any]]  # a line number and the cells


def _filled(cells: list[Any]) -> int:
    return sum(bool(str(cell).strip()) for cell in cells)


def _names_text(cells: Iterable[Any], wanted: str | None) -> bool:
    return any(is_text_name(cell, wanted) for cell in cells)


def _header_place(rows: list[list[Any]], wanted: str | None) -> int:
    """The row that names the text's column or else, below any title, the first that is about as full as the rest."""
    fullest = max(map(_filled, rows))
    wide = [i for i, cells in enumerate(rows[:_TITLE_ROWS]) if _filled(cells) >= min(fullest, 2)]
    named = (i for i in wide if _names_text(rows[i], wanted))
    full = (i for i, cells in enumerate(rows) if 2 * _filled(cells) > fullest)
    first = next(full)
    return next((i for i in named if i <= first or not _names_text(rows[first], wanted)), first)


def _is_header(cells: list[Any], wanted: str | None) -> bool:
    if _names_text(cells, wanted):
        return True
    is_number = (
        not isinstance(cell, str) or re.fullmatch(r"[\d.,:/ -]+", cell) for cell in cells if cell != ""
    )
    is_sentence = (is_prose(cell) and cell.rstrip()[-1] in ".!" for cell in cells)
    return not (any(is_number) or any(is_sentence))


def _records(rows: Iterable[Row], columns: list[str], name: str) -> Iterator[tuple[int, Fields]]:
    """Empty rows are kept, but for those at the end."""
    empty = 0
    for line, cells in rows:
        if not _filled(cells):
            empty += 1
            continue
        if _filled(cells[len(columns) :]):
            cause = f"{len(cells)} cells under a header of {len(columns)}; put text that holds the separator in quotes"
            raise InputError(name, cause, line)
        yield from ((line, dict.fromkeys(columns, "")) for _ in range(empty))
        empty = 0
        yield line, dict(zip(columns, chain(cells, [""] * len(columns))))


def table_docs(rows: Iterator[Row], name: str, options: Options, tokenize: Tokenize) -> Iterator[Doc]:
    """A Doc for each row below the header. An empty cell is an empty string."""
    first = next((row for row in rows if _filled(row[1])), None)
    if first is None:
        return
    sample, wanted = [first, *islice(rows, SAMPLE)], options.text_column
    sample = sample[_header_place([cells for _, cells in sample], wanted) :]
    if _is_header(sample[0][1], wanted):
        header = [str(cell).strip() for cell in sample.pop(0)[1]]
        while not header[-1] and not any(_filled(cells[len(header) - 1 :]) for _, cells in sample):
            header.pop()
    else:
        header = [""] * max(len(cells) for _, cells in sample)
    columns = distinct(cell or f"column_{i}" for i, cell in enumerate(header, 1))
    column = choose_column(columns, [fields for _, fields in _records(sample, columns, name)], wanted, name)
    renamed = {new: old for new, old in zip(columns, header) if new != old and any(header)}
    for doc in record_docs(
        _records(chain(sample, rows), columns, name), column, name, lambda _, text: tokenize(text)
    ):
        if renamed:
            annotations.origin(doc)["header"] = renamed
        yield doc


def _trial(sample: list[str], dialect: dict[str, Any], is_whole: bool) -> list[list[str]]:
    """The sample's rows; none if it breaks the dialect."""
    rows: list[list[str]] = []
    reader = csv.reader(sample, strict=True, **dialect)
    try:
        rows.extend(reader)
    except csv.Error:
        if is_whole or reader.line_num < len(sample):
            return []
    return [row for row in rows if _filled(row)]


class _Fit(NamedTuple):
    """How much like a table some rows are. The greater is the better."""

    is_named: bool
    is_table: bool
    even: float  # the share of rows that are as wide as the header
    width: int


def _fit(rows: list[list[str]], wanted: str | None) -> _Fit:
    if not rows:
        return _Fit(False, False, -1, 0)
    header, *rest = rows[_header_place(rows, wanted) :]
    even = sum(len(row) == len(header) for row in rest) / (len(rows) - 1) if len(rows) > 1 else 1
    return _Fit(_names_text(header, wanted), len(header) > 1 and even > 0.5, even, len(header))


def _dialect(sample: list[str], separators: str, wanted: str | None, is_whole: bool) -> dict[str, Any]:
    """Of equally good ones, the first."""
    first = next((line for line in sample if line.strip()), "")
    if len(separators) > 1 and is_text_name(first.strip().strip('"'), wanted):
        separators = "\x1f"  # one column, whose commas need no quotes
    dialects = [
        {
            "delimiter": separator,
            "skipinitialspace": f"{separator} " in first and separator != "\t",
            **quoting,
        }
        for separator, quoting in product(separators, _QUOTINGS)
        # In CSV, quotes that do not close are an error.
        if "quoting" not in quoting or separator not in ",;"
        if "quotechar" not in quoting or first.startswith("'") or f"{separator}'" in "".join(sample)
    ]
    fits = [_fit(_trial(sample, dialect, is_whole), wanted) for dialect in dialects]
    best = max(fits)
    if best.width == 1 and not best.is_named and (usual := _broken(sample, separators, wanted)):
        return usual
    return dialects[fits.index(best)]


def _broken(sample: list[str], separators: str, wanted: str | None) -> dict[str, Any] | None:
    """The dialect that the header shows, if no dialect reads the rest: reading with it names the fault."""
    for line, separator in product(sample[:_TITLE_ROWS], separators):
        if separator in line and _names_text((cell.strip('"\n') for cell in line.split(separator)), wanted):
            return {"delimiter": separator}
    return None


def has_telling_header(head: str, options: Options) -> bool:
    """Whether a file of any name starts as a table with a column of text."""
    sample = list(islice(io.StringIO(head, newline=None), _TITLE_ROWS))
    separators = options.separator or _SEPARATORS
    fits = [_fit(_trial(sample, {"delimiter": own}, False), options.text_column) for own in separators]
    is_short = len(sample) > 1 and not any(is_prose(cell, 4) for cell in re.split("[,;\t|]", sample[0]))
    return any(is_named and is_table and even > 0.6 and is_short for is_named, is_table, even, _ in fits)


def csv_rows(text: Iterable[str], name: str, options: Options, usual: str) -> Iterator[Row]:
    csv.field_size_limit(max(csv.field_size_limit(), MAX_CELL))
    rest = (f"{line}\n" for line in lines(text))
    sample, separators = list(islice(rest, SAMPLE)), usual + _SEPARATORS.replace(usual, "")
    if sample and (hint := _HINT.match(sample[0])):
        sample[0], separators = "\n", hint[1]
    dialect = _dialect(sample, options.separator or separators, options.text_column, len(sample) < SAMPLE)
    reader, line = csv.reader(chain(sample, rest), strict=True, **dialect), 1
    try:
        for cells in reader:
            yield line, cells
            line = reader.line_num + 1
    except csv.Error as error:
        cause = f'a quote in this row is not closed, or not doubled (""), or a cell is too long ({error})'
        raise InputError(name, cause, line) from None
