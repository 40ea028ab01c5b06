"""DOCX and XLSX. They keep their formatting, since only the texts in their XML change."""

import re
from collections.abc import Iterator
from datetime import date

from lxml import etree

from ...errors import InputError, listening
from ..options import Options
from ..sources import Source
from ..tables.sheets import every_sheets_rows
from ..tables.workbooks import escaped
from ..xml import Element, local_name
from .office_texts import FORMULAS, add_texts
from .package import Package, remove
from .pictures import take_out_unreadable
from .texts import Edits, cell_texts, with_edits

_LONGEST_TITLE = 31  # of a sheet
_DATE = re.compile(r"\d{4}-\d\d-\d\d")
_NUMBER = re.compile(r"[1-9]\d{0,14}")


class WordFile:
    def __init__(self, source: Source, keeps_pictures: bool) -> None:
        self._package = Package(source)
        take_out_unreadable(self._package, keeps_pictures)
        add_texts(self._package)
        self.texts = self._package.texts

    def edited(self, edits: Edits) -> bytes:
        self._package.apply(edits)
        return self._package.to_bytes()


def _cells(sheet: Element) -> Iterator[tuple[tuple[int, int], Element]]:
    """By row and column, from 0. One that does not give its place follows the one before."""
    from openpyxl.utils.cell import coordinate_to_tuple

    row = 0
    for cells in sheet.iterfind("{*}sheetData/{*}row"):
        row, column = int(float(cells.get("r", row + 1))), 0
        for cell in cells.iterfind("{*}c"):
            column = coordinate_to_tuple(cell.get("r"))[1] if cell.get("r") else column + 1
            yield (row - 1, column - 1), cell


def _as_number(cell: Element, old: str, new: str) -> str | None:
    """A number or a date stays one if it can. A date is stored as a count of days."""
    if cell.get("t", "n") != "n":
        return None
    if _DATE.fullmatch(old) and _DATE.fullmatch(new):
        return (
            f"{float(cell.findtext('{*}v')) + (date.fromisoformat(new) - date.fromisoformat(old)).days:.0f}"
        )
    return new if _NUMBER.fullmatch(new) else None


def _set_cell(cell: Element, old: str, text: str) -> None:
    """A formula stays, and only its saved value changes."""

    def add(parent: Element, name: str) -> Element:
        return etree.SubElement(parent, etree.QName(etree.QName(cell).namespace, name))

    number = _as_number(cell, old, text)
    for value in [*cell.findall("{*}v"), *cell.findall("{*}is")]:
        remove(value)
    if number or cell.find("{*}f") is not None:
        cell.set("t", "n" if number else "str")
        add(cell, "v").text = number or escaped(text)
    else:
        cell.set("t", "inlineStr")
        node = add(add(cell, "is"), "t")
        node.text = escaped(text)
        node.set("{http://www.w3.org/XML/1998/namespace}space", "preserve")


def _shown_sheets(source: Source) -> list[tuple[str, str, list[list[str]]]]:
    with listening(lambda _: None):  # of formulas with no saved value, which are checked as formulas
        return [
            (title, part, [list(map(str, cells)) for _, cells in rows])
            for title, part, rows in every_sheets_rows(source)
        ]


class Workbook:
    """Its cells are read as a spreadsheet shows them. They come first among its texts."""

    def __init__(self, source: Source, options: Options, keeps_pictures: bool) -> None:
        self._package = package = Package(source)
        take_out_unreadable(package, keeps_pictures)
        self.texts, self._cells = [], []
        self._sheets = [root for root in package.trees.values() if local_name(root) == "worksheet"]
        for title, part, rows in _shown_sheets(source):
            elements = dict(_cells(package.trees[part]))
            for row, column, text in cell_texts(rows, part, options):
                self.texts.append(text._replace(place=f"{title}, {text.place}"))
                self._cells.append(elements[row, column])
        self._strings = [
            each
            for root in package.trees.values()
            if local_name(root) == "sst"
            for each in root.findall("{*}si")
        ]
        read = {
            node for each in (*self._cells, *self._strings) for node in each.iter() if local_name(node) != "f"
        }
        self._check_all_are_read(read)
        add_texts(package, read)
        self.texts += package.texts

    def _check_all_are_read(self, read: set[Element]) -> None:
        """openpyxl passes over rows that are out of order."""
        for sheet in self._sheets:
            for (row, _), cell in _cells(sheet):
                if cell not in read and self._stored(cell).strip():
                    raise InputError(
                        self._package.name, f"a cell in row {row + 1} cannot be read; save the workbook again"
                    )

    def _stored(self, cell: Element) -> str:
        value = cell.findtext("{*}v") or ""
        holder = self._strings[int(value)] if cell.get("t") == "s" and value else cell.find("{*}is")
        return value if holder is None else "".join(holder.itertext())

    def _empty_unused_strings(self) -> None:
        """Cells share one list of strings, which would still hold what they said before."""
        cells = (cell for sheet in self._sheets for _, cell in _cells(sheet) if cell.get("t") == "s")
        used = {int(cell.findtext("{*}v") or -1) for cell in cells}
        for number, string in enumerate(self._strings):
            if number not in used:
                string[:] = [string.makeelement(etree.QName(etree.QName(string).namespace, "t"))]

    def _follow_titles(self, titles: dict[Element, str]) -> None:
        """What referred to a sheet by its old title gets the new one, which must be short and unlike the others."""
        taken = {old.lower() for sheet, old in titles.items() if sheet.get("name") == old}
        for number, (sheet, old) in enumerate(titles.items(), 1):
            if (new := sheet.get("name")[:_LONGEST_TITLE]) == old:
                continue
            new = f"{new[: _LONGEST_TITLE - 5]} {number}" if new.lower() in taken else new
            taken.add(new.lower())
            sheet.set("name", new)
            quoted = re.escape(old.replace("'", "''"))
            reference = re.compile(rf"'{quoted}'(?=!)|(?<![\w.]){quoted}(?=!)")
            written = "'{}'".format(new.replace("'", "''"))
            for element in (
                each for root in self._package.trees.values() for each in root.iter(etree.Element)
            ):
                if local_name(element) in FORMULAS and element.text:
                    element.text = written.join(reference.split(element.text))
                elif element.get("sheet") == old:
                    element.set("sheet", new)

    def edited(self, edits: Edits) -> bytes:
        count = len(self._cells)
        books = (root for root in self._package.trees.values() if local_name(root) == "workbook")
        titles = {
            sheet: sheet.get("name", "") for root in books for sheet in root.iterfind("{*}sheets/{*}sheet")
        }
        for number in (number for number in edits if number < count):
            old = self.texts[number].value
            _set_cell(self._cells[number], old, with_edits(old, edits[number]))
        self._package.apply({number - count: its for number, its in edits.items() if number >= count})
        self._empty_unused_strings()
        self._follow_titles(titles)
        return self._package.to_bytes()
