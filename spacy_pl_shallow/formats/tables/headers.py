"""Which row of a table is its header."""

import re
from collections.abc import Sequence
from statistics import median_low
from typing import Any

from .records import is_prose, is_text_name

TITLE_ROWS = 20  # the most that may stand above a header
_NUMBER = re.compile(r"[-.,:/ ]*\d[-\d.,:/ ]*")

Cells = Sequence[Any]


def filled(cells: Cells) -> int:
    return sum(bool(str(cell).strip()) for cell in cells)


def names_text(cells: Cells, wanted: str | None) -> bool:
    return any(is_text_name(cell, wanted) for cell in cells)


def is_number(cell: Any) -> bool:
    """Dates and the like count too."""
    return not isinstance(cell, str) or bool(_NUMBER.fullmatch(cell))


def _signs_of_data(cells: Cells) -> int:
    has_sentence = any(is_prose(cell) and cell.rstrip()[-1] in ".!" for cell in cells)
    return any(map(is_number, cells)) + has_sentence


def find_header(rows: Sequence[Cells], wanted: str | None) -> int | None:
    """The header's index among a table's first rows; None if they are all data.

    `wanted` is the user's name for the text's column. Without one, the usual names count.
    """
    places = [i for i, cells in enumerate(rows) if filled(cells)]
    usual_width = median_low(filled(rows[i]) for i in places[len(places) // 2 :])
    first_full = next(i for i in places if filled(rows[i]) >= usual_width)

    def may_be_header(i: int) -> bool:
        is_named, signs = names_text(rows[i], wanted), _signs_of_data(rows[i])
        if i <= first_full:
            return signs <= is_named
        # Below a full row, a name such as `komentarz` is a value, unless it clearly starts a new block.
        return is_named and not signs and (wanted is not None or not filled(rows[i - 1]))

    def merit(i: int) -> tuple[bool, bool, bool, int]:
        is_named = names_text(rows[i], wanted) and filled(rows[i]) >= min(usual_width, 2)
        has_phrase = any(is_prose(cell, 3) for cell in rows[i])
        width = filled(rows[i])
        return is_named, width > 1 and not has_phrase, not has_phrase, min(width, usual_width)

    with_rows_below = places[:-1] or places
    return max(filter(may_be_header, with_rows_below[:TITLE_ROWS]), key=merit, default=None)
