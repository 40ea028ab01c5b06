"""Tables in XLSX and Parquet."""

import zipfile
from collections.abc import Iterator
from itertools import chain, islice
from typing import Any

from spacy.tokens import Doc

from ...errors import InputError, warn
from ..options import Options
from ..packages import EXCEL_MAIN, main_part, start_of
from ..prose.office import open_package
from ..sources import Source, damaged, needs
from .headers import names_text
from .records import MOST_WARNINGS, SAMPLE, Tokenize, choose_column, distinct, record_docs
from .rows import Row
from .workbook_cells import open_workbook, shown_value
from .workbooks import MOST_ROWS

_UNSAVED = "has no saved value, and is read as empty; open and save the workbook in a spreadsheet"


def _top_cells(sheet: Any) -> list[Any]:
    sheet.reset_dimensions()  # what a file says of its size is often wrong
    return list(islice((cell for row in islice(sheet.values, 1000) for cell in row if cell is not None), 200))


def _sheet(book: Any, name: str, options: Options) -> Any:
    tops = {sheet.title: cells for sheet in book.worksheets if (cells := _top_cells(sheet))}
    if options.sheet is not None and options.sheet not in tops:
        cause = f"there is no sheet {options.sheet!r} with cells; the sheets are {', '.join(map(repr, tops))}"
        raise InputError(name, cause)
    if options.sheet is not None or not tops:
        return book[options.sheet] if tops else None
    hidden = {title for title in tops if book[title].sheet_state != "visible"}
    chosen, *others = sorted(
        tops, key=lambda own: (own in hidden, not names_text(tops[own], options.text_name))
    )
    if others:
        listed = ", ".join(repr(title) + " (hidden)" * (title in hidden) for title in others)
        warn(name, f"only the sheet {chosen!r} is read; --sheet chooses {listed}")
    return book[chosen]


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


def xlsx_rows(source: Source, options: Options) -> Iterator[Row]:
    from openpyxl.cell.read_only import EMPTY_CELL

    _refuse_strict(open_package(source), source.name)
    with damaged(source.name, "workbook"):
        if (sheet := _sheet(open_workbook(source, values=True), source.name, options)) is None:
            return
        formulas, unsaved = _formula_rows(source, sheet.title), 0
        for line, cells in enumerate(sheet.rows, 1):
            if line > MOST_ROWS:
                raise InputError(source.name, f"a sheet may have at most {MOST_ROWS:,} rows")
            empty = (i for i, own in enumerate(cells) if own.value is None and own is not EMPTY_CELL)
            blank = [i for i in empty if cells[i].data_type == "n"]
            written = next(row for number, row in formulas if number == line) if blank else ()
            for cell in (written[i] for i in blank if written[i].data_type == "f"):
                if (unsaved := unsaved + 1) <= MOST_WARNINGS:
                    formula = getattr(cell.value, "text", cell.value)
                    warn(source.name, f"the formula {formula!r} in {cell.coordinate} {_UNSAVED}", line)
            yield line, list(map(shown_value, cells))
        if unsaved > MOST_WARNINGS:
            warn(source.name, f"{unsaved:,} formulas in all have no saved value")


def parquet_docs(source: Source, options: Options, tokenize: Tokenize) -> Iterator[Doc]:
    parquet = needs("pyarrow.parquet", "parquet", source.name)

    def records() -> Iterator[dict[str, Any]]:
        with damaged(source.name, "Parquet file"):
            file = parquet.ParquetFile(source.whole())
            for batch in file.iter_batches(1000):
                yield from batch.rename_columns(distinct(batch.schema.names)).to_pylist()

    rest = records()
    if sample := list(islice(rest, SAMPLE)):
        column = choose_column(list(sample[0]), sample, options, source.name)
        yield from record_docs(enumerate(chain(sample, rest), 1), column, source.name, tokenize)
