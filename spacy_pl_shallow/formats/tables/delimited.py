"""The rows of CSV and TSV, whose separator and quoting are told from the first lines."""

import csv
import io
import re
from collections import deque
from collections.abc import Iterable, Iterator
from contextlib import suppress
from itertools import chain, islice, product
from typing import Any, NamedTuple

from ...decoding import lines
from ...errors import InputError, warn
from ..options import Options
from .headers import TITLE_ROWS, filled, find_header, is_number, names_text
from .records import MOST_WARNINGS, SAMPLE, is_prose
from .rows import Row

MAX_CELL = 5_000_000  # characters
_SEPARATORS = ",;\t|"
_NO_SEPARATOR = "\x1f"
_HINT = re.compile(r'"?sep=(.)"?[,;\t]*$')  # Excel's own first line
_QUOTINGS: dict[str, dict[str, Any]] = {
    "double": {},
    "backslash": {"escapechar": "\\"},
    "single": {"quotechar": "'"},
    "none": {"quoting": csv.QUOTE_NONE},
}

Dialect = dict[str, Any]


class _Fit(NamedTuple):
    """How much like a table a dialect makes some lines. The greater is the better."""

    is_named: bool = False
    is_table: bool = False
    is_clean: bool = False  # every quote closes where it should
    even: float = 0  # the share of rows that are as wide as the header
    width: int = 0


def _is_clean(sample: list[str], dialect: Dialect) -> bool:
    reader = csv.reader(sample, strict=True, **dialect)
    try:
        deque(reader, 0)
    except csv.Error:
        return len(sample) >= SAMPLE and reader.line_num == len(sample)  # the sample may end inside a cell
    return True


def _fit(sample: list[str], dialect: Dialect, options: Options) -> _Fit:
    rows: list[list[str]] = []
    with suppress(csv.Error):
        rows.extend(csv.reader(sample, **dialect))
    if not any(map(filled, rows)):
        return _Fit()
    place = None if options.no_header or options.header_row else find_header(rows, options.text_name)
    header, *rest = filter(filled, rows[place:])
    others = sum(map(bool, map(filled, rows))) - 1
    is_table = len(header) > 1 and (not others or 2 * sum(len(row) > 1 for row in rest) > len(rest))
    even = sum(len(row) == len(header) for row in rest) / others if others else 1
    is_named = not options.no_header and names_text(header, options.text_name)
    return _Fit(is_named, is_table, _is_clean(sample, dialect), even, len(header))


def _is_punctuation(separator: str, text: str) -> bool:
    """As in prose, a space follows it wherever it stands within a line."""
    return separator in ",;" and not re.search(rf"{separator}\S", text)


def _dialect(sample: list[str], separators: str, options: Options) -> Dialect:
    """Of equally good ones, the first."""
    first, text = next((line for line in sample if line.strip()), ""), "".join(sample)
    if len(separators) > 1 and names_text([first.strip().strip('"')], options.text_name):
        separators = _NO_SEPARATOR  # one column, whose commas need no quotes
    elif len(separators) > 1:
        separators = "".join(
            own for own in separators if own in first or own not in text or not _is_punctuation(own, text)
        )

    def is_possible(separator: str, quoting: str) -> bool:
        if options.quoting:
            return quoting == options.quoting
        if quoting == "single":
            return first.startswith("'") or f"{separator}'" in text
        return quoting != "none" or separator not in ",;"  # in CSV, a quote that does not close is an error

    dialects = [
        {"delimiter": separator, "skipinitialspace": f"{separator} " in first and separator != "\t"}
        | _QUOTINGS[quoting]
        for separator, quoting in product(separators, _QUOTINGS)
        if is_possible(separator, quoting)
    ]
    return max(dialects, key=lambda dialect: _fit(sample, dialect, options))


def has_telling_header(head: str, options: Options) -> bool:
    """Whether a file of any name starts as a table with a column of text."""
    sample = list(islice(io.StringIO(head, newline=None), TITLE_ROWS))
    if len(sample) < 2 or any(is_prose(cell, 4) for cell in re.split("[,;\t|]", sample[0])):
        return False
    for separator in options.separator or _SEPARATORS:
        fit = _fit(sample, {"delimiter": separator}, options)
        has_numbers = any(map(is_number, sample[1].strip().split(separator)))
        is_prose_like = _is_punctuation(separator, "".join(sample)) and not has_numbers
        if fit.is_named and fit.is_table and fit.even > 0.6 and not is_prose_like:
            return True
    return False


class _Lines:
    """Lines for `csv.reader`, which remembers those of the current row so that they can be read again."""

    def __init__(self, rest: Iterator[str]) -> None:
        self._rest = rest
        self.taken: list[str] = []
        self.again: deque[str] = deque()

    def __iter__(self) -> "_Lines":
        return self

    def __next__(self) -> str:
        self.taken.append(self.again.popleft() if self.again else next(self._rest))
        return self.taken[-1]


def _are_rows(own: list[str], separator: str, width: int) -> bool:
    """Whether the lines of one row, which a quote has joined, are mostly as wide as the row."""
    between = re.escape(separator) + ("(?! )" if separator in ",;" else "")
    widths = [len(re.split(between, line)) for line in own if line.strip()]
    return width > 1 and len(widths) > 1 and 3 * widths.count(width) > 2 * len(widths)


def _rows(source: _Lines, line: int, dialect: Dialect, name: str, options: Options) -> Iterator[Row]:
    reader, separator = csv.reader(source, strict=True, **dialect), dialect["delimiter"]
    doubts = 0
    while True:
        source.taken, doubt = [], None
        try:
            if (cells := next(reader, None)) is None:
                break
            if (
                len(source.taken) > 1
                and not options.quoting
                and _are_rows(source.taken, separator, len(cells))
            ):
                doubt = f"a quote joins {len(source.taken)} lines that look like rows; --quoting none keeps them apart"
        except csv.Error as error:
            first, *later = source.taken
            if options.quoting or separator in ",;" or len(first) > MAX_CELL:
                raise InputError(name, _cause(error), line) from None
            # TSV is often written without any quoting.
            cells, source.taken = first.removesuffix("\n").split(separator), [first]
            source.again.extendleft(reversed(later))
            doubt = (
                "a quote here does not enclose a cell, so this row's quotes are read as text; see --quoting"
            )
        if doubt and (doubts := doubts + 1) <= MOST_WARNINGS:
            warn(name, doubt, line)
        yield line, cells
        line += len(source.taken)
    if doubts > MOST_WARNINGS:
        warn(name, f"{doubts:,} rows in all have doubtful quotes")


def _cause(error: csv.Error) -> str:
    if "field limit" in str(error):
        return f"a cell has more than {MAX_CELL:,} characters, or a quote in this row is not closed"
    return 'a quote in this row is not closed, or not doubled (""); --quoting none reads quotes as text'


def csv_rows(text: Iterable[str], name: str, options: Options, usual: str) -> Iterator[Row]:
    csv.field_size_limit(max(csv.field_size_limit(), MAX_CELL))
    rest: Iterator[str] = (f"{line}\n" for line in lines(text))
    separators, first = usual + _SEPARATORS.replace(usual, ""), next(rest, "")
    if hint := _HINT.match(first):
        first, separators = "\n", hint[1]
    rest, start = chain([first], rest), options.header_row or 1
    yield from ((number, [line.strip()]) for number, line in enumerate(islice(rest, start - 1), 1))
    sample = list(islice(rest, SAMPLE))
    dialect = _dialect(sample, options.separator or separators, options)
    yield from _rows(_Lines(chain(sample, rest)), start, dialect, name, options)
