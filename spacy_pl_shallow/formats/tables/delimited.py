"""The rows of CSV and TSV. CleverCSV tells their separator and quoting from the first lines."""

import csv
import io
import re
from collections import deque
from collections.abc import Iterable, Iterator
from itertools import chain, dropwhile, islice
from typing import Any, NamedTuple

from ...decoding import lines
from ...errors import InputError
from ..options import Options
from .cells import ROW_COLUMNS, TOKEN_COLUMNS
from .headers import filled, find_header, names_text
from .rows import Row
from .text_column import is_prose

MAX_CELL = 5_000_000  # characters
_SAMPLE, _SCORED = 1000, 100_000  # the lines that decide, and the most characters of them that CleverCSV sees
# The most that may stand above the header of a file whose name does not say that it is a table.
_TITLE_ROWS = 20
_SEPARATORS = ",;\t|"
_NO_SEPARATOR = "\x1f"
_HINT = re.compile(r'"?sep=(.)"?[,;\t]*$')  # Excel's own first line
# The quote and the escape of each kind of quoting.
_QUOTINGS = {"double": ('"', ""), "backslash": ('"', "\\"), "single": ("'", ""), "none": ("", "")}


class Dialect(NamedTuple):
    separator: str
    quote: str
    escape: str

    def reader(self, source: Iterable[str], first_line: str) -> Any:
        return csv.reader(
            source,
            strict=True,
            delimiter=self.separator,
            quoting=csv.QUOTE_MINIMAL if self.quote else csv.QUOTE_NONE,
            quotechar=self.quote or None,
            escapechar=self.escape or None,
            skipinitialspace=self.separator != "\t" and f"{self.separator} " in first_line,
        )

    def can_read(self, sample: list[str]) -> bool:
        reader = self.reader(sample, sample[0])
        try:
            deque(reader, 0)
        except csv.Error:
            return len(sample) == reader.line_num > _SAMPLE // 2  # a full sample may end inside a cell
        return True


def _is_punctuation(separator: str, text: str) -> bool:
    """As in prose, a space follows it wherever it stands within a line."""
    return separator in ",;" and not re.search(rf"{separator}\S", text)


def _possible_separators(sample: list[str], usual: str, options: Options) -> list[str]:
    """Excel with Polish settings puts no quotes around commas, so in a table of one column they must not count."""
    first, text = sample[0], "".join(sample)
    if names_text([first.strip().strip('"')], options.text_name):
        return [_NO_SEPARATOR]
    found = [
        each for each in _SEPARATORS if each in first or (each in text and not _is_punctuation(each, text))
    ]
    return sorted(found, key=lambda each: each != usual) or [_NO_SEPARATOR]


def _possible_quotings(separator: str, text: str) -> Iterator[str]:
    """The likeliest first. In CSV, a quote that does not close is an error, but TSV often has no quoting."""
    is_csv = separator in ",;"
    if is_csv or '"' not in text or re.search(rf'(?m)(?:^|{re.escape(separator)})"', text):
        yield "double"
    if not is_csv:
        yield "none"
    if '\\"' in text:
        yield "backslash"
    if text.startswith("'") or f"{separator}'" in text:
        yield "single"


def _dialect(sample: list[str], separators: Iterable[str], quoting: str | None) -> Dialect:
    """The one that CleverCSV scores highest. Of equals, the first that reads the sample without an error."""
    from clevercsv.consistency import ConsistencyDetector
    from clevercsv.dialect import SimpleDialect

    text = "".join(sample)[:_SCORED].replace("\0", "")  # which it refuses
    dialects = {
        Dialect(separator, *_QUOTINGS[kind]): SimpleDialect(separator, *_QUOTINGS[kind])
        for separator in separators
        for kind in ([quoting] if quoting else _possible_quotings(separator, text))
    }
    scores = ConsistencyDetector(skip=False).compute_consistency_scores(text, list(dialects.values()))
    return max(dialects, key=lambda dialect: (scores[dialects[dialect]].Q, dialect.can_read(sample)))


def has_telling_header(head: str, options: Options) -> bool:
    """Whether a file of any name starts as a table with a column of text."""
    sample = list(islice(io.StringIO(head.lstrip(), newline=None), _TITLE_ROWS))
    for separator in options.separator or _SEPARATORS:
        rows = [[cell.strip(' "\n') for cell in line.split(separator)] for line in sample]
        header, *others = rows[find_header(rows, options.text_name).titles :]
        others = list(filter(filled, others))
        is_named = len(header) > 1 and names_text(header, options.text_name)
        is_table = 2 * sum(len(cells) >= len(header) for cells in others) > len(others)
        is_like_prose = _is_punctuation(separator, "".join(sample)) and not re.search(r"(?m)^\d", head)
        if is_named and is_table and not is_like_prose and not any(is_prose(cell, 4) for cell in header[:1]):
            return True
    return False


def _cause(error: csv.Error) -> str:
    if "field limit" in str(error):
        return f"a cell has more than {MAX_CELL:,} characters, or a quote in this row is not closed"
    return 'a quote in this row is not closed, or not doubled (""); --quoting none reads quotes as text'


def _rows(reader: Any, start: int, name: str, is_doubtful: bool) -> Iterator[Row]:
    line = start
    try:
        for cells in reader:
            if is_doubtful and any("\n" in cell and "\t" in cell for cell in cells):
                cause = "a quote joins lines that look like rows"
                raise InputError(
                    name, f"{cause}; --quoting none keeps them apart, and --quoting double joins them", line
                )
            yield line, cells
            line = start + reader.line_num
    except csv.Error as error:
        raise InputError(name, _cause(error), line) from None


class _Start(NamedTuple):
    titles: list[str]  # the lines above the one that --header-row names
    taken: list[str]  # the next ones
    sample: list[str]  # of those, from the first that is not blank
    dialect: Dialect


def _start(rest: Iterator[str], options: Options, usual: str) -> _Start:
    separator, first = options.separator, next(rest, "")
    if hint := _HINT.match(first):
        first, separator = "\n", separator or hint[1]
    rest = chain([first], rest)
    titles, taken = list(islice(rest, (options.header_row or 1) - 1)), list(islice(rest, _SAMPLE))
    sample = list(dropwhile(str.isspace, taken)) or [""]
    separators = separator or _possible_separators(sample, usual, options)
    return _Start(titles, taken, sample, _dialect(sample, separators, options.quoting))


def dialect_of(text: str, options: Options, usual: str) -> Dialect:
    return _start((f"{line}\n" for line in lines([text])), options, usual).dialect


def csv_rows(text: Iterable[str], name: str, options: Options, usual: str) -> Iterator[Row]:
    csv.field_size_limit(max(csv.field_size_limit(), MAX_CELL))
    rest, start = (f"{line}\n" for line in lines(text)), options.header_row or 1
    titles, taken, sample, dialect = _start(rest, options, usual)
    yield from ((number, [line.strip()]) for number, line in enumerate(titles, 1))
    # TSV is often written with no quoting, which a sample without a quote does not show.
    is_unshown = dialect.separator == "\t" and not options.quoting and '"' not in "".join(sample)
    is_ours = any("\t".join(columns) in sample[0] for columns in (ROW_COLUMNS, TOKEN_COLUMNS))
    yield from _rows(dialect.reader(chain(taken, rest), sample[0]), start, name, is_unshown and not is_ours)
