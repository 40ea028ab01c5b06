"""Writing files whole or not at all, and finding the files of `configs/`."""

import os
import shutil
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import BinaryIO
from uuid import uuid4

from .errors import InputError

PARTIAL = ".pl-shallow-partial"
_PACKAGE = Path(__file__).parent
CONFIGS = _PACKAGE / "configs" if (_PACKAGE / "configs").is_dir() else _PACKAGE.parent / "configs"


@contextmanager
def _naming(path: Path) -> Iterator[None]:
    """Errors speak of the output, and not of the hidden file that stands in for it."""
    try:
        yield
    except OSError as error:
        if error.errno and (error.filename is None or str(error.filename).endswith(PARTIAL)):
            raise OSError(error.errno, error.strerror, str(path)) from None
        raise


@contextmanager
def partial_file(path: Path) -> Iterator[BinaryIO]:
    """A hidden file beside `path`, with its permissions, for `publish`. It is removed if the block fails."""
    real = path.resolve()
    real.parent.mkdir(parents=True, exist_ok=True)
    partial = real.with_name(f".{uuid4().hex}{PARTIAL}")
    try:
        with _naming(path), partial.open("wb") as stream:
            with suppress(OSError):  # there is no old file, or the file system has no permissions
                shutil.copymode(real, partial)
            yield stream
    except BaseException:
        with suppress(OSError):
            partial.unlink()
        raise


def publish(partial: Path, path: Path) -> None:
    try:
        with _naming(path):
            os.replace(partial, path.resolve())
    finally:
        partial.unlink(missing_ok=True)


@contextmanager
def whole_file(path: Path) -> Iterator[BinaryIO]:
    """A stream whose content appears at `path` only if the block succeeds."""
    if path.exists() and not path.is_file():  # a device or a pipe cannot be replaced
        with path.open("wb") as device:
            yield device
        return
    with partial_file(path) as stream:
        yield stream
    publish(Path(stream.name), path)


def find_config(name: str | Path) -> Path:
    """The file at this path, or else the shipped file of this name."""
    for path in (Path(name), CONFIGS / name):
        if path.is_file():
            return path
    raise InputError(name, "no such file")
