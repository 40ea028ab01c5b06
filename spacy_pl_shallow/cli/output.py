"""Where commands write, and how they show progress."""

import os
import sys
from argparse import Namespace
from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path
from typing import Any, BinaryIO, cast

from tqdm import tqdm

from ..errors import PlShallowError
from ..evaluation.report import table
from ..files import whole_file
from ..formats.corpora.columns import printable
from ..formats.tables.records import distinct
from ..formats.tables.writing import TABLE_FORMATS, table_bytes
from ..formats.writing import FORMATS, format_of
from ..running import StandardOutput


@contextmanager
def destination(path: Path | None) -> Iterator[BinaryIO]:
    if path is None or str(path) == "-":
        yield cast(BinaryIO, StandardOutput())
    else:
        with whole_file(path) as stream:
            yield stream


def emit(text: str, path: Path | None) -> None:
    with destination(path) as stream:
        stream.write(text.encode("utf-8", "backslashreplace"))


def check_output(arguments: Namespace, format: str) -> None:
    """Before any work is done."""
    if arguments.output_separator and format not in ("csv", "tsv"):
        raise PlShallowError("--output-separator is for the formats csv and tsv")
    is_shown = str(arguments.output or "-") == "-" and sys.stdout.isatty()
    if is_shown and format in FORMATS and FORMATS[format].is_binary:
        raise PlShallowError(f"the {format} format is binary; name a file with --output")


def table_format(arguments: Namespace, usual: str = "table", extra: Sequence[str] = ()) -> str:
    """The flag's, or that of the output's name. "table" is plain text in aligned columns."""
    format = arguments.format or (
        format_of(arguments.output, usual, (*TABLE_FORMATS, *extra)) if arguments.output else usual
    )
    check_output(arguments, format)
    return format


def wants_colour(arguments: Namespace) -> bool:
    on_screen = arguments.output is None and sys.stdout.isatty() and not os.environ.get("NO_COLOR")
    return arguments.color == "always" or (arguments.color == "auto" and on_screen)


def with_groups(arguments: Namespace, *columns: str) -> list[str]:
    """A header that starts with the columns of --by."""
    return [*distinct(arguments.by, columns), *columns]


def _rounded(value: Any) -> Any:
    return round(value, 2 if abs(value) >= 1 else 4) if isinstance(value, float) else value


def _as_text(value: Any) -> str:
    if isinstance(value, bool):
        return "yes" if value else "no"
    return f"{value:.4f}" if isinstance(value, float) else printable("" if value is None else str(value))


def emit_table(
    arguments: Namespace, format: str, header: Sequence[str], rows: Iterable[Sequence[Any]]
) -> None:
    if format == "table":
        shown = ([printable(cell) if isinstance(cell, str) else cell for cell in row] for row in rows)
        return emit(table([header, *shown]), arguments.output)
    if format in ("csv", "tsv"):
        rows = (list(map(_as_text, row)) for row in rows)
    elif format == "xlsx":
        rows = (list(map(_rounded, row)) for row in rows)
    with destination(arguments.output) as stream:
        stream.writelines(
            table_bytes(header, rows, format, arguments.output_separator, for_excel=format == "csv")
        )


def progress_bar(total: int, done: int = 0) -> tqdm:
    """Over bytes of input. In a log it is redrawn rarely."""
    return tqdm(
        total=total, initial=done, unit="B", unit_scale=True, mininterval=0.2 if sys.stderr.isatty() else 30
    )
