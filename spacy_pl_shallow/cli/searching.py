"""`search`."""

import shutil
import sys
from argparse import Namespace
from collections import Counter
from collections.abc import Iterable, Iterator

from ..errors import InputError, PlShallowError
from ..formats.corpora.columns import printable
from ..formats.page.concordance import concordance_page
from ..formats.places import in_full
from ..formats.tables.records import distinct
from ..formats.tables.writing import encoded
from ..jobs.summaries import summaries
from ..running import complain
from ..search.concordance import Concordance, Line, in_order, sample_of
from ..search.parsing import parse_query
from ..search.query import Query
from .jobs import tagged_job
from .output import destination, emit_table, table_format, wants_colour, with_groups

_COLUMNS = ("left", "match", "right", "file", "paragraph", "start", "end", "lemma", "tag")
_WIDTH_IN_A_FILE = 120  # characters
_FOR_THE_REST, _NARROWEST = 36, 12  # characters: for the match and the place; of a context


def _parsed(text: str) -> Query:
    try:
        return parse_query(text)
    except InputError as error:
        line = printable(text.split("\n")[(error.line or 1) - 1])
        raise PlShallowError(f"{error}\n  {line}\n  {'^':>{error.column or 1}}") from None


def _cells_of_place(line: Line) -> list[str]:
    return [f"{line.file}:{line.paragraph}", *map(str, line.group)]


def _aligned(lines: Iterable[Line], width: int, has_colour: bool) -> Iterator[str]:
    side = max((width - _FOR_THE_REST) // 2, _NARROWEST)
    for line in lines:
        left, match, right = map(printable, line[:3])
        left = left if len(left) <= side else f"…{left[1 - side :]}"
        room = max(side + _FOR_THE_REST // 3 - len(match), _NARROWEST)
        right = right if len(right) <= room else f"{right[: room - 1]}…"
        shown = f"\x1b[1;31m{match}\x1b[0m" if has_colour else match
        yield f"{left:>{side}}  {shown}  {right:<{room}}  {printable('  '.join(_cells_of_place(line)))}\n"


def _write_lines(arguments: Namespace, format: str, lines: Iterable[Line]) -> None:
    if format == "html":
        rows = ((*line[:3], *_cells_of_place(line)) for line in lines)
        pieces = concordance_page(arguments.query, (*_COLUMNS[:3], "place", *arguments.by), rows)
    elif format == "table":
        is_shown = arguments.output is None and sys.stdout.isatty()
        width = shutil.get_terminal_size().columns if is_shown else _WIDTH_IN_A_FILE
        pieces = _aligned(lines, width, wants_colour(arguments))
    else:
        header = (*_COLUMNS, *distinct(arguments.by, _COLUMNS))
        return emit_table(arguments, format, header, ((*line[:-1], *line.group) for line in lines))
    with destination(arguments.output) as stream:
        stream.writelines(map(encoded, pieces))


def _write_counts(arguments: Namespace, format: str, lines: Iterable[Line]) -> None:
    unit = arguments.count
    counts = Counter(
        (line.group, line.match.lower() if unit == "form" else getattr(line, unit)) for line in lines
    )
    ranked = sorted(counts, key=lambda key: (key[0], -counts[key], key[1]))
    header = with_groups(arguments, unit, "count")
    emit_table(arguments, format, header, ((*group, text, counts[group, text]) for group, text in ranked))


def search(arguments: Namespace) -> None:
    format = table_format(arguments, extra=("html",))
    if arguments.count and (arguments.sort or format == "html"):
        raise PlShallowError("--count gives a table of counts, so it goes with neither --sort nor html")
    job = tagged_job(arguments, _parsed(arguments.query).needs)
    concordance, total = Concordance.of(arguments.query, job.load(), arguments.context, arguments.by), 0

    def all_lines() -> Iterator[Line]:
        nonlocal total
        for file, first, lines in summaries(job, arguments.inputs, concordance, arguments.jobs, streams=True):
            total += len(lines)
            for line in lines:
                yield line._replace(
                    file=file, paragraph=first - 1 + line.paragraph, group=in_full(line.group, file)
                )

    lines: Iterable[Line] = all_lines()
    if arguments.sample:
        lines = sample_of(lines, arguments.sample, arguments.seed)
    if arguments.sort:
        lines = in_order(lines, arguments.sort)
    (_write_counts if arguments.count else _write_lines)(arguments, format, lines)
    complain(f"matches: {total:,}")
