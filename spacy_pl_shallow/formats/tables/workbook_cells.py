"""Opening a workbook so that its cells have the values that a spreadsheet shows."""

import re
import warnings
from collections.abc import Iterator
from contextlib import suppress
from datetime import datetime, time, timedelta
from typing import Any

from ..prose.office import part_elements
from ..runs import LOWERED, RAISED, Run, in_unicode, plain_text
from ..sources import Source
from ..xml import Element, attribute
from .workbooks import unescaped

_PERCENT = re.compile(r"[#0]+(\.[#0]+)?\\? ?%")
_MASK = re.compile(r"0[-0 ]*0")
_POSITIONS = {"superscript": RAISED, "subscript": LOWERED}


def _runs(string: Element) -> Iterator[Run]:
    yield Run(string.findtext("{*}t") or "")
    for run in string.iterfind("{*}r"):
        font, alignment = (
            attribute(run.find(f"{{*}}rPr/{{*}}{name}"), "val") for name in ("rFont", "vertAlign")
        )
        yield Run(in_unicode(run.findtext("{*}t") or "", font), _POSITIONS.get(alignment, ""))


def open_workbook(source: Source, values: bool) -> Any:
    """With formulas' saved `values`, or else with the formulas. Dates stay numbers, for `shown_value`."""
    from openpyxl.reader.excel import ExcelReader
    from openpyxl.xml.constants import SHARED_STRINGS

    class Reader(ExcelReader):
        def read_strings(self) -> None:
            """openpyxl's own undoes half of an escape, and joins a raised number to the one before it."""
            if (part := self.package.find(SHARED_STRINGS)) is not None:
                strings = part_elements(self.archive, part.PartName[1:], source.name, ("si",))
                self.shared_strings = [plain_text(_runs(string)) for string in strings]

    reader = Reader(source.whole(), read_only=True, data_only=values)
    with warnings.catch_warnings():
        warnings.filterwarnings("ignore", module="openpyxl")  # about styles, which we do not read
        reader.read()
    reader.wb._date_formats = set()  # or it turns a number that is too large for a date into `#VALUE!`
    return reader.wb


def _as_shown(number: float, format: str) -> Any:
    """Two formats change what a number means: a percentage, and a mask such as that of a postal code."""
    if _PERCENT.fullmatch(format):
        return f"{number * 100:.12g}%"
    mask = re.sub(r'[\\"]', "", format)
    if not _MASK.fullmatch(mask) or number < 0 or number != int(number):
        return number
    digits = str(int(number)).zfill(mask.count("0"))
    if len(digits) > mask.count("0"):
        return number
    return mask.replace("0", "{}").format(*digits)


def _number_or_date(cell: Any) -> Any:
    from openpyxl.styles.numbers import is_date_format, is_timedelta_format
    from openpyxl.utils.datetime import from_excel

    format = cell.number_format or ""
    if format != "General" and is_date_format(format):
        with suppress(OverflowError, ValueError):
            return from_excel(cell.value, cell.parent.parent.epoch, is_timedelta_format(format))
    return _as_shown(cell.value, format)


def shown_value(cell: Any) -> Any:
    if isinstance(cell.value, str):
        return unescaped(cell.value)
    value = _number_or_date(cell) if type(cell.value) in (int, float) else cell.value
    if isinstance(value, datetime) and value.time() == time():
        return value.date()
    if isinstance(value, timedelta):
        minutes, seconds = divmod(round(abs(value.total_seconds())), 60)
        return f"{'-' if value.days < 0 else ''}{minutes // 60}:{minutes % 60:02}:{seconds:02}"
    return "" if value is None else value


def number_look(cell: Any) -> dict[str, Any]:
    """The number that the cell stores and its format, if it has one. A date is counted as in a new workbook."""
    from openpyxl.utils.datetime import WINDOWS_EPOCH, to_excel

    if type(cell.value) not in (int, float) or cell.number_format in (None, "General"):
        return {}
    date = _number_or_date(cell) if cell.parent.parent.epoch != WINDOWS_EPOCH else None
    return {
        "number": to_excel(date) if isinstance(date, datetime) else cell.value,
        "format": cell.number_format,
    }
