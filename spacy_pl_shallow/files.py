"""Writing files and folders whole or not at all, and finding the files of `configs/`."""

import os
import shutil
import zlib
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from tempfile import TemporaryFile
from typing import BinaryIO
from uuid import uuid4

from .errors import InputError

PARTIAL = ".pl-shallow-partial"
WRITTEN = ".pl-shallow-files"  # in a folder that a step of the training wrote
LEDGER = ".pl-shallow-done"  # in a folder that `parse` or `convert` writes to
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


def _prefix(path: Path) -> str:
    """Of the hidden files that stand in for this one. Its own name might make theirs too long."""
    return f".{zlib.crc32(os.fsencode(path.name)):08x}-"


def _partial_beside(path: Path) -> Path:
    return path.with_name(f"{_prefix(path)}{uuid4().hex}{PARTIAL}")


def _leftovers(path: Path) -> list[Path]:
    """What killed runs left, while they were writing this path."""
    return list(path.parent.glob(f"{_prefix(path)}*{PARTIAL}"))


def check_place(path: Path) -> None:
    """Raises now the error that writing a file or a folder there would raise after the work."""
    real = path.resolve()
    if real.exists() and not (real.is_file() or real.is_dir()):  # a device or a pipe
        return
    try:
        if real.is_file():
            real.open("ab").close()
        nearest = real if real.is_dir() else next(parent for parent in real.parents if parent.exists())
        TemporaryFile(dir=nearest).close()
    except OSError as error:
        raise InputError(path, f"cannot be written: {error.strerror}") from None


@contextmanager
def partial_file(path: Path, is_private: bool = False) -> Iterator[BinaryIO]:
    """A hidden file beside `path`, for `publish`. It is removed if the block fails.

    It has the permissions of `path`. A private one can be read only by its owner, from the start.
    """

    def create(name: str, flags: int) -> int:
        return os.open(name, flags, 0o600 if is_private else 0o666)

    real = path.resolve()
    real.parent.mkdir(parents=True, exist_ok=True)
    partial = _partial_beside(real)
    try:
        with _naming(path), open(partial, "wb", opener=create) as stream:
            with suppress(OSError):  # there is no old file, or the file system has no permissions
                if not is_private:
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
def whole_file(path: Path, is_private: bool = False) -> Iterator[BinaryIO]:
    """A stream whose content appears at `path` only if the block succeeds."""
    if path.exists() and not path.is_file():  # a device or a pipe cannot be replaced
        with path.open("wb") as device:
            yield device
        return
    for leftover in _leftovers(path.resolve()):
        with suppress(OSError):
            leftover.unlink()
    with partial_file(path, is_private) as stream:
        yield stream
    publish(Path(stream.name), path)


def _files_below(folder: Path) -> set[str]:
    names = {path.relative_to(folder).as_posix() for path in folder.rglob("*") if not path.is_dir()}
    return names - {WRITTEN}


def check_own_folder(path: Path) -> None:
    """It may be replaced only if `whole_folder` wrote every file in it."""
    check_place(path)
    listing = path / WRITTEN
    ours = listing.read_text(encoding="utf-8").splitlines() if listing.is_file() else ()
    if others := [path.name] if path.is_file() else sorted(_files_below(path).difference(ours)):
        cause = f"it is not replaced, since no step of the training wrote {others[0]}"
        raise InputError(path, f"{cause}; move the folder away, or name another")


@contextmanager
def replacing_folder(path: Path) -> Iterator[Path]:
    """The place for a new folder, which takes that of the old one only if the block succeeds."""
    real = path.resolve()
    real.parent.mkdir(parents=True, exist_ok=True)
    fresh, old = _partial_beside(real), _partial_beside(real)
    try:
        yield fresh
        if real.exists():
            real.rename(old)
        fresh.rename(real)
    finally:
        if old.exists() and not real.exists():
            old.rename(real)
        for leftover in _leftovers(real):
            shutil.rmtree(leftover, ignore_errors=True)


@contextmanager
def whole_folder(path: Path) -> Iterator[Path]:
    """As `replacing_folder`, but only for a folder that was written here before. A hidden file lists what that was."""
    with replacing_folder(path) as fresh:
        yield fresh
        (fresh / WRITTEN).write_text("\n".join(sorted(_files_below(fresh))), encoding="utf-8")
        check_own_folder(path)


def find_config(name: str | Path) -> Path:
    """The file at this path, or else the shipped file of this name."""
    for path in (Path(name), CONFIGS / name):
        if path.is_file():
            return path
    raise InputError(name, "no such file")
