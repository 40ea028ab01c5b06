"""Tables in XLSX and Parquet."""

import zipfile
from collections.abc import Iterator
from functools import partial
from itertools import chain, islice
from typing import Any

from spacy.tokens import Doc

from ...errors import InputError, warn
from ..options import Options
from ..packages import EXCEL_MAIN, main_part, start_of
from ..prose.office import open_package
from ..sources import Source, damaged, needs
from .looks import Looks
from .records import MOST_WARNINGS, Tokenize, distinct, record_docs
from .rows import Row, table_docs
from .text_column import SAMPLE, choose_column, from_every_table
from .workbook_cells import number_look, open_workbook, shown_value
from .workbooks import MOST_ROWS

_UNSAVED = "has no saved value, and is read as empty; open and save the workbook in a spreadsheet"


def _has_cells(sheet: Any) -> bool:
    sheet.reset_dimensions()  # what a file says of its size is often wrong
    return any(cell is not None for row in islice(sheet.values, MOST_ROWS) for cell in row)


def _sheets(book: Any, name: str, options: Options) -> list[Any]:
    """The one that the user named, or else all that are visible."""
    sheets = {sheet.title: sheet for sheet in book.worksheets if _has_cells(sheet)}
    if options.sheet is not None:
        if options.sheet not in sheets:
            listed = ", ".join(map(repr, sheets))
            raise InputError(name, f"there is no sheet {options.sheet!r} with cells; the sheets are {listed}")
        return [sheets[options.sheet]]
    for title, sheet in sheets.items():
        if sheet.sheet_state != "visible":
            warn(name, f"the sheet {title!r} is hidden, and is left out; --sheet reads it")
    return [sheet for sheet in sheets.values() if sheet.sheet_state == "visible"]


def _formula_rows(source: Source, title: str) -> Iterator[tuple[int, Any]]:
    """openpyxl reads either values or formulas. This second reading starts only when it is asked for a row."""
    sheet = open_workbook(source, values=False)[title]
    sheet.reset_dimensions()
    yield from enumerate(sheet.rows, 1)


def _refuse_strict(package: zipfile.ZipFile, name: str) -> None:
    """openpyxl would find no cells in it."""
    with damaged(name, "workbook"):
        is_strict = "purl.oclc.org/ooxml" in start_of(package, main_part(package, name) or EXCEL_MAIN)
    if is_strict:
        raise InputError(
            name, "this workbook is in Strict Open XML, which we do not read; save it as a plain XLSX"
        )


def _rows(source: Source, sheet: Any, looks: Looks | None = None) -> Iterator[Row]:
    from openpyxl.cell.read_only import EMPTY_CELL

    with damaged(source.name, "workbook"):
        formulas, unsaved = _formula_rows(source, sheet.title), 0
        for line, cells in enumerate(sheet.rows, 1):
            if line > MOST_ROWS:
                raise InputError(source.name, f"a sheet may have at most {MOST_ROWS:,} rows")
            empty = (i for i, cell in enumerate(cells) if cell.value is None and cell is not EMPTY_CELL)
            blank = [i for i in empty if cells[i].data_type == "n"]
            written = next(row for number, row in formulas if number == line) if blank else ()
            for cell in (written[i] for i in blank if written[i].data_type == "f"):
                if (unsaved := unsaved + 1) <= MOST_WARNINGS:
                    formula = getattr(cell.value, "text", cell.value)
                    warn(source.name, f"the formula {formula!r} in {cell.coordinate} {_UNSAVED}", line)
            for column, look in enumerate(map(number_look, cells)):
                if look and looks:
                    looks.cells[line][column] |= look
            yield line, list(map(shown_value, cells))
        if unsaved > MOST_WARNINGS:
            warn(source.name, f"{unsaved:,} formulas in all have no saved value")


def _opened(source: Source, options: Options) -> tuple[zipfile.ZipFile, list[Any]]:
    _refuse_strict(package := open_package(source), source.name)
    with damaged(source.name, "workbook"):
        return package, _sheets(open_workbook(source, values=True), source.name, options)


def first_sheets_rows(source: Source) -> Iterator[Row]:
    for sheet in _opened(source, Options())[1][:1]:
        yield from _rows(source, sheet)


def every_sheets_rows(source: Source) -> Iterator[tuple[str, str, Iterator[Row]]]:
    """The title, the part and the rows of each sheet, hidden or not."""
    _refuse_strict(open_package(source), source.name)
    with damaged(source.name, "workbook"):
        sheets = [sheet for sheet in open_workbook(source, values=True).worksheets if _has_cells(sheet)]
    return ((sheet.title, sheet._worksheet_path, _rows(source, sheet)) for sheet in sheets)


def xlsx_docs(source: Source, options: Options, tokenize: Tokenize) -> Iterator[Doc]:
    package, sheets = _opened(source, options)

    def docs(sheet: Any, name: str) -> Iterator[Doc]:
        with damaged(source.name, "workbook"):
            looks = Looks(package, sheet._worksheet_path, source.name)
        return table_docs(_rows(source, sheet, looks), name, options, tokenize, looks)

    return from_every_table({sheet.title: partial(docs, sheet) for sheet in sheets}, source.name, "sheet")


def parquet_records(source: Source) -> Iterator[dict[str, Any]]:
    parquet = needs("pyarrow.parquet", "parquet", source.name)
    with damaged(source.name, "Parquet file"):
        file = parquet.ParquetFile(source.whole())
        for batch in file.iter_batches(1000):
            yield from batch.rename_columns(distinct(batch.schema.names)).to_pylist()


def parquet_docs(source: Source, options: Options, tokenize: Tokenize) -> Iterator[Doc]:
    rest = parquet_records(source)
    if sample := list(islice(rest, SAMPLE)):
        column = choose_column(list(sample[0]), sample, options, source.name)
        yield from record_docs(enumerate(chain(sample, rest), 1), column, source.name, tokenize)
