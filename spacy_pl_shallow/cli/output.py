"""Where commands write, and how they show progress."""

import sys
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import BinaryIO

from tqdm import tqdm

from ..files import whole_file


@contextmanager
def destination(path: Path | None) -> Iterator[BinaryIO]:
    if path is None or str(path) == "-":
        yield sys.stdout.buffer
    else:
        with whole_file(path) as stream:
            yield stream


def emit(text: str, path: Path | None) -> None:
    with destination(path) as stream:
        stream.write(text.encode())


def progress_bar(total: int, done: int = 0) -> tqdm:
    """Over bytes of input. In a log it is redrawn rarely."""
    return tqdm(
        total=total, initial=done, unit="B", unit_scale=True, mininterval=0.2 if sys.stderr.isatty() else 30
    )
