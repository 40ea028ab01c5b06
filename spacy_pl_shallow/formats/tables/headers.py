"""Which row of a table is its header: the first below any titles, unless it has numbers where the other rows do."""

import re
from collections.abc import Sequence
from itertools import zip_longest
from typing import Any, NamedTuple

from .text_column import is_text_name

_NUMBER = re.compile(r"[-.,:/ ]*\d[-\d.,:/ ]*")

Cells = Sequence[Any]


class Start(NamedTuple):
    """How a table starts."""

    titles: int  # the rows above it
    has_header: bool
    is_sure: bool = True


def is_filled(cell: Any) -> bool:
    return bool(str(cell).strip())


def filled(cells: Cells) -> int:
    return sum(map(is_filled, cells))


def width_of(cells: Cells) -> int:
    """Without the empty cells at the end."""
    width = len(cells)
    while width and not is_filled(cells[width - 1]):
        width -= 1
    return width


def names_text(cells: Cells, wanted: str | None) -> bool:
    return any(is_text_name(cell, wanted) for cell in cells)


def is_number(cell: Any) -> bool:
    """Dates and the like count too."""
    return not isinstance(cell, str) or bool(_NUMBER.fullmatch(cell))


def _count_titles(rows: Sequence[Cells], wanted: str | None) -> int:
    """A title is a lone cell above a wider row. The header of pandas's index and one column, `,0`, is none."""
    first_full = next((i for i, cells in enumerate(rows) if filled(cells) > 1), 0)
    for i, cells in enumerate(rows[:first_full]):
        if names_text(cells, wanted) or width_of(cells) >= width_of(rows[first_full]):
            return i
    return first_full


def _holds_numbers(column: Cells) -> bool:
    return bool(filled(column)) and all(map(is_number, filter(is_filled, column)))


def find_header(rows: Sequence[Cells], wanted: str | None) -> Start:
    """From a table's first rows. `wanted` is the user's name for the text's column, or else the usual names count."""
    titles = _count_titles(rows, wanted)
    first, *others = rows[titles:]
    if names_text(first, wanted):
        return Start(titles, has_header=True)
    columns = zip_longest(*(others or [first]), fillvalue="")
    above_numbers = [cell for cell, column in zip(first, columns) if _holds_numbers(column)]
    if above_numbers and all(map(is_number, above_numbers)):
        return Start(titles, has_header=False)
    has_name = any(is_filled(cell) and not is_number(cell) for cell in above_numbers)
    is_from_pandas = bool(above_numbers) and not is_filled(first[0])
    return Start(titles, has_header=True, is_sure=has_name or is_from_pandas)
