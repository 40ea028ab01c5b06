"""What every editable file offers: a list of its texts, and its bytes with ranges of those replaced."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from itertools import dropwhile
from typing import NamedTuple, Protocol

from ..options import Options
from ..tables.headers import filled, find_header
from ..tables.text_column import SAMPLE

AUTHOR = "author"  # the heading of a text that says who wrote or changed a document


class Text(NamedTuple):
    value: str
    place: str = ""  # for people to read
    heading: str = ""  # the name of its column or field
    table: str = ""  # tells a file's tables apart; empty outside any
    column: str = ""  # its number from 1, or its path in JSON
    left: str = ""  # the cell before it in its row


class Edit(NamedTuple):
    start: int
    end: int
    new: str


Edits = Mapping[int, Sequence[Edit]]  # by the number of a text. They are in order, and do not overlap.


class Editable(Protocol):
    texts: list[Text]

    def edited(self, edits: Edits) -> bytes:
        """The whole file. Call it only once."""


def with_edits(text: str, edits: Iterable[Edit]) -> str:
    """
    >>> with_edits("Ala ma kota", [Edit(0, 3, "Ewa"), Edit(7, 11, "psa")])
    'Ewa ma psa'
    """
    parts, done = list[str](), 0
    for start, end, new in edits:
        parts += text[done:start], new
        done = end
    return "".join(parts) + text[done:]


def _header_place(rows: Sequence[Sequence[str]], options: Options) -> int | None:
    if options.header_row or options.no_header:
        return options.header_row - 1 if options.header_row else None
    if not (sample := list(dropwhile(lambda cells: not filled(cells), rows))):
        return None
    start = find_header(sample[:SAMPLE], None)
    return len(rows) - len(sample) + start.titles if start.has_header else None


def cell_texts(
    rows: Sequence[Sequence[str]], table: str, options: Options
) -> Iterator[tuple[int, int, Text]]:
    """The row, the column and the text of each cell that is not blank. The header's are among them."""
    header = _header_place(rows, options)
    for row, cells in enumerate(rows):
        headings = rows[header] if header is not None and row > header else ()
        for column, cell in enumerate(cells):
            if cell.strip():
                heading = headings[column].strip() if column < len(headings) else ""
                place = f"row {row + 1}, column {column + 1}"
                yield (
                    row,
                    column,
                    Text(cell, place, heading, table, str(column + 1), cells[column - 1] if column else ""),
                )
