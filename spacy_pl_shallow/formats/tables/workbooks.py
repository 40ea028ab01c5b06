"""Writing XLSX, and its escapes for the characters that XML cannot hold."""

import re
from collections.abc import Iterable, Iterator, Sequence
from functools import partial
from tempfile import TemporaryFile
from typing import Any

from ...errors import PlShallowError

MOST_ROWS, _MOST_COLUMNS, _LONGEST_CELL = 1 << 20, 1 << 14, 32_767  # Excel's own limits
_EXACT = 1e15  # a spreadsheet keeps 15 digits
_ESCAPE = re.compile("_x([0-9A-Fa-f]{4})_")
_UNWRITABLE = re.compile("[\x00-\x08\x0b-\x1f\ufffe\uffff]|_(?=x[0-9A-Fa-f]{4}_)")
_SURROGATE = re.compile("[\ud800-\udfff]")


def unescaped(text: str) -> str:
    """An escape is a unit of UTF-16."""
    if "_x" not in text:
        return text
    units = _ESCAPE.sub(lambda found: chr(int(found[1], 16)), text)
    return units.encode("utf-16", "surrogatepass").decode("utf-16", "replace")


def _escaped(text: str) -> str:
    return _UNWRITABLE.sub(lambda found: f"_x{ord(found[0]):04X}_", _SURROGATE.sub("\ufffd", text))


def _too_large(cause: str) -> PlShallowError:
    return PlShallowError(f"cannot write XLSX: {cause}; write csv or jsonl instead")


def workbook_bytes(header: Sequence[str], rows: Iterable[Sequence[Any]]) -> Iterator[bytes]:
    """The values are strings, numbers, booleans or None. A string is never a formula, a number or an error."""
    from openpyxl import Workbook
    from openpyxl.cell import WriteOnlyCell

    def cell(value: Any, name: str, number: int) -> Any:
        if value is None or value == "":
            return None
        if not isinstance(value, str) and abs(value) < _EXACT:
            return value
        if len(text := _escaped(str(value))) > _LONGEST_CELL:
            raise _too_large(
                f"in row {number}, {name!r} has more than the {_LONGEST_CELL:,} characters of a cell"
            )
        written = WriteOnlyCell(sheet, text)
        written.data_type = "s"
        return written

    if len(header) > _MOST_COLUMNS:
        raise _too_large(f"a sheet has at most {_MOST_COLUMNS:,} columns")
    book = Workbook(write_only=True)
    sheet = book.create_sheet("pl-shallow")
    sheet.freeze_panes = "A2"
    with TemporaryFile() as file:
        try:
            sheet.append([cell(name, name, 1) for name in header])
            for number, row in enumerate(rows, 2):
                if number > MOST_ROWS:
                    raise _too_large(f"a sheet has at most {MOST_ROWS:,} rows")
                sheet.append([cell(value, name, number) for value, name in zip(row, header)])
        finally:
            book.save(file)  # which also closes and removes openpyxl's own temporary file
        file.seek(0)
        yield from iter(partial(file.read, 1 << 20), b"")
