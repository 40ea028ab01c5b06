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
from .records import SAMPLE, Fields, Tokenize, choose_column, distinct, record_docs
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


def _start(rows: Iterator[Row], name: str, options: Options) -> tuple[Row | None, list[Row]]:
    """The header, if there is one, and the first rows of data."""
    if options.header_row:
        _leave_out(islice(rows, options.header_row - 1), name)
        if (header := next(rows, None)) is None or not filled(header[1]):
            raise InputError(name, "--header-row names a row that is empty or missing", options.header_row)
        return header, list(islice(rows, SAMPLE))
    sample = list(islice(dropwhile(lambda row: not filled(row[1]), rows), SAMPLE))
    if not sample or options.no_header:
        return None, sample
    titles, has_header, is_sure = find_header([cells for _, cells in sample], options.text_name)
    _leave_out(sample[:titles], name, "; see --header-row and --no-header")
    line, cells = first = sample[titles]
    if not has_header:
        note(name, f"it has no header, since row {line} has numbers as the others do; --header-row names one")
        return None, sample[titles:]
    if not is_sure:
        cause = f"this row is taken for the header, and is not parsed: {_shown(cells)}"
        warn(name, f"{cause}; if it is data, pass --no-header, and if not, --header-row {line}", line)
    return first, sample[titles + 1 :]


def _column_names(header: list[str], width: int) -> list[str]:
    padded = header[:width] + [""] * (width - len(header))
    return distinct(cell or f"column_{i}" for i, cell in enumerate(padded, 1))


def _records(rows: Iterable[Row], header: list[str], width: int) -> Iterator[tuple[int, Fields]]:
    """Empty rows are kept, but for those at the end. A cell beyond `width` adds a column."""
    empty, columns = 0, _column_names(header, width)
    for line, cells in rows:
        if not (own := width_of(cells)):
            empty += 1
            continue
        if own > len(columns):
            columns = _column_names(header, own)
        yield from ((line, dict.fromkeys(columns, "")) for _ in range(empty))
        empty = 0
        yield line, dict(zip(columns, chain(cells, [""] * len(columns))))


def _no_wider(rows: Iterable[Row], most: int, name: str) -> Iterator[Row]:
    for line, cells in rows:
        if filled(cells[most:]):
            remedy = "put text that holds the separator in quotes, or see --header-row"
            raise InputError(name, f"{len(cells)} cells under a header of {most}; {remedy}", line)
        yield line, cells


def _unguarded(rows: Iterable[Row]) -> Iterator[Row]:
    return ((line, list(map(unguarded, cells))) for line, cells in rows)


def table_docs(
    rows: Iterator[Row], name: str, options: Options, tokenize: Tokenize, is_delimited: bool
) -> Iterator[Doc]:
    """A Doc for each row below the header. In CSV, a row that is too wide has a separator in its text."""
    first, sample = _start(rows, name, options)
    if not sample:
        return
    header = [str(cell).strip() for cell in first[1]] if first else []
    if is_delimited:
        most = len(header) or max(len(cells) for _, cells in sample)
        sample, rows = list(_no_wider(sample, most, name)), _no_wider(rows, most, name)
    width = max(width_of(header), *(width_of(cells) for _, cells in sample))
    columns = _column_names(header, width)
    tokens = None if options.text_column else token_columns(columns)
    added = (
        [column for column in columns if column in ROW_COLUMNS] if set(ROW_COLUMNS) <= set(columns) else []
    )
    if is_delimited and (token_columns(columns) or added):  # we wrote it
        sample, rows = list(_unguarded(sample)), _unguarded(rows)
    renamed = {new: old for new, old in zip(columns, header + [""] * width) if new != old}

    def records() -> Iterator[tuple[int, Fields]]:
        for line, fields in _records(chain(sample, rows), header, width):
            renamed.update(dict.fromkeys(islice(fields, width, None), ""))
            yield line, fields

    if tokens:
        docs = token_docs(records(), tokens, name, options.tags, tokenize("").vocab)
    else:
        choices = columns if options.text_column else [column for column in columns if column not in added]
        column = choose_column(
            choices, [fields for _, fields in _records(sample, header, width)], options, name
        )
        docs = record_docs(records(), column, name, tokenize)
    for doc in docs:
        if header and renamed:
            note_origin(doc, header=dict(renamed))
        yield doc
