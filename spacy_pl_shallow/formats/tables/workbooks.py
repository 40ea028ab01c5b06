"""Writing XLSX, and its escapes for the characters that XML cannot hold."""

import errno
import json
import re
import zipfile
from collections.abc import Iterable, Iterator, Mapping, Sequence
from contextlib import contextmanager, suppress
from functools import partial
from itertools import chain, islice, zip_longest
from tempfile import TemporaryFile, gettempdir
from typing import IO, Any, NamedTuple

from lxml import etree

from ...errors import PlShallowError

MOST_ROWS, _MOST_COLUMNS, _LONGEST_CELL = 1 << 20, 1 << 14, 32_767  # Excel's own limits
_EXACT = 1e15  # a spreadsheet keeps 15 digits
_ROWS_FOR_WIDTHS, _NARROWEST, _WIDEST = 200, 6, 60  # the last two in characters
_SHEET_END = b"</worksheet>"
_ESCAPE = re.compile("_x([0-9A-Fa-f]{4})_")
_UNWRITABLE = re.compile("[\x00-\x08\x0b-\x1f\ufffe\uffff]|_(?=x[0-9A-Fa-f]{4}_)")
_SURROGATE = re.compile("[\ud800-\udfff]")


class SheetRow(NamedTuple):
    values: Sequence[Any]
    looks: Mapping[int, Mapping[str, Any]]  # of the cells that came from a workbook, by column; see looks.py
    is_hidden: bool = False


def unescaped(text: str) -> str:
    """An escape is a unit of UTF-16."""
    if "_x" not in text:
        return text
    units = _ESCAPE.sub(lambda found: chr(int(found[1], 16)), text)
    return units.encode("utf-16", "surrogatepass").decode("utf-16", "replace")


def escaped(text: str) -> str:
    return _UNWRITABLE.sub(lambda found: f"_x{ord(found[0]):04X}_", _SURROGATE.sub("\ufffd", text))


def _too_large(cause: str) -> PlShallowError:
    return PlShallowError(f"cannot write XLSX: {cause}; write csv or jsonl instead")


def _cannot_write() -> OSError:
    return OSError(
        errno.EIO, f"a temporary file in {gettempdir()} could not be written; the disk may be full"
    )


@contextmanager
def _saved(book: Any, file: IO[bytes]) -> Iterator[None]:
    """Saves the workbook that the block fills. openpyxl writes its sheet to a temporary file first, through lxml."""
    try:
        yield
        book.save(file)
    except BaseException as error:
        with suppress(Exception):
            book.save(file)  # which closes and removes that file
        if isinstance(error, etree.SerialisationError):
            raise _cannot_write() from None
        raise
    # lxml does not report a failure of its last write.
    with zipfile.ZipFile(file) as package, package.open("xl/worksheets/sheet1.xml") as sheet:
        sheet.seek(max(package.getinfo(sheet.name).file_size - len(_SHEET_END), 0))
        if sheet.read() != _SHEET_END:
            raise _cannot_write()


def _widths(rows: Sequence[Sequence[Any]]) -> list[int]:
    longest = [max(len(str(value or "")) for value in column) for column in zip_longest(*rows)]
    return [min(max(length + 2, _NARROWEST), _WIDEST) for length in longest[: len(rows[0])]]


def workbook_bytes(
    header: Sequence[str], rows: Iterable[SheetRow], hidden: Iterable[int] = ()
) -> Iterator[bytes]:
    """`hidden` are columns, counted from 0. A string is never a formula, a number or an error."""
    from openpyxl import Workbook
    from openpyxl.cell import WriteOnlyCell
    from openpyxl.utils import get_column_letter

    def cell(value: Any, name: str, number: int) -> Any:
        if value is None or value == "":
            return None
        if isinstance(value, (list, dict)):
            value = json.dumps(value, ensure_ascii=False)
        if not isinstance(value, str) and abs(value) < _EXACT:
            return value
        if len(text := escaped(str(value))) > _LONGEST_CELL:
            raise _too_large(
                f"in row {number}, {name!r} has more than the {_LONGEST_CELL:,} characters of a cell"
            )
        written = WriteOnlyCell(sheet, text)
        written.data_type = "s"
        return written

    def dressed(plain: Any, look: Mapping[str, Any] | None) -> Any:
        if not look or plain is None:
            return plain
        is_cell = hasattr(plain, "data_type") and "number" not in look
        written = plain if is_cell else WriteOnlyCell(sheet, look.get("number", plain))
        written.number_format = look.get("format", "General")
        written.hyperlink = look.get("link")
        return written

    if len(header) > _MOST_COLUMNS:
        raise _too_large(f"a sheet has at most {_MOST_COLUMNS:,} columns")
    book = Workbook(write_only=True)
    sheet = book.create_sheet("pl-shallow")
    sheet.freeze_panes = "A2"
    rows = iter(rows)
    first_rows = list(islice(rows, _ROWS_FOR_WIDTHS))
    for column, width in enumerate(_widths([header, *(row.values for row in first_rows)]), 1):
        sheet.column_dimensions[get_column_letter(column)].width = width
    for column in hidden:
        sheet.column_dimensions[get_column_letter(column + 1)].hidden = True
    with TemporaryFile() as file:
        with _saved(book, file):
            sheet.append([cell(name, name, 1) for name in header])
            for number, row in enumerate(chain(first_rows, rows), 2):
                if number > MOST_ROWS:
                    raise _too_large(f"a sheet has at most {MOST_ROWS:,} rows")
                if row.is_hidden:
                    sheet.row_dimensions[number].hidden = True
                cells = (cell(value, name, number) for value, name in zip(row.values, header))
                sheet.append([dressed(plain, row.looks.get(i)) for i, plain in enumerate(cells)])
        file.seek(0)
        yield from iter(partial(file.read, 1 << 20), b"")
