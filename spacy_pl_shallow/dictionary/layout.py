"""The file of a compiled dictionary: a header, and then arrays. docs/dictionary.md explains them."""

import mmap
import struct
from collections.abc import Mapping
from pathlib import Path
from typing import Any

from zlib_ng import zlib_ng

from ..errors import InputError

FORMAT_VERSION = 1
_MAGIC = b"PLSHDICT"
#: All but `texts`, which is UTF-8, are little-endian 32-bit numbers.
SECTIONS = (
    "forms",
    "values",
    "rows",
    "edits",
    "groups",
    "lemmas",
    "patterns",
    "steps",
    "text_starts",
    "texts",
)
_HEADER = struct.Struct(f"<8sII{len(SECTIONS)}I")  # the magic, the version, a checksum, the sections' sizes
_CHECKED_FROM = 16  # the checksum covers all that follows it

# An arc of an automaton is one number: a byte, whether it is its state's last arc, and where it leads.
LAST_ARC, TARGET_SHIFT, MOST_TARGETS = 1 << 8, 9, 1 << 23
# The first texts.
NAME, NOTICE = 0, 1


def pack(sections: Mapping[str, bytes]) -> bytes:
    sizes = [len(sections[name]) for name in SECTIONS]
    data = _HEADER.pack(_MAGIC, FORMAT_VERSION, 0, *sizes) + b"".join(sections[name] for name in SECTIONS)
    return with_checksum(data)


def with_checksum(data: bytes) -> bytes:
    checksum = struct.pack("<I", zlib_ng.crc32(memoryview(data)[_CHECKED_FROM:]))
    return data[: _CHECKED_FROM - len(checksum)] + checksum + data[_CHECKED_FROM:]


def unpack(data: Any, name: object) -> tuple[int, dict[str, memoryview]]:
    """The checksum, and views of the sections."""
    if len(data) < _HEADER.size or data[: len(_MAGIC)] != _MAGIC:
        raise InputError(
            name, "not a compiled dictionary, or a truncated one; the step `dictionary` compiles a word list"
        )
    _, version, checksum, *sizes = _HEADER.unpack_from(data)
    if version > FORMAT_VERSION:
        cause = f"dictionary format {version} is newer than format {FORMAT_VERSION}, which this release reads"
        raise InputError(name, f"{cause}; upgrade pl-shallow")
    whole, start, sections = memoryview(data), _HEADER.size, {}
    is_laid_out = version and start + sum(sizes) == len(data) and not any(size % 4 for size in sizes[:-1])
    if not is_laid_out or zlib_ng.crc32(whole[_CHECKED_FROM:]) != checksum:
        raise InputError(name, "the dictionary is truncated or corrupt")
    for section, size in zip(SECTIONS, sizes):
        sections[section] = whole[start : start + size].cast("B" if section == "texts" else "I")
        start += size
    return checksum, sections


def mapped(path: Path) -> mmap.mmap | bytes:
    """The file's bytes, which all processes share."""
    try:
        with path.open("rb") as stream:
            return mmap.mmap(stream.fileno(), 0, access=mmap.ACCESS_READ) if path.stat().st_size else b""
    except OSError as error:
        raise InputError(path, f"the dictionary cannot be read: {error.strerror}") from None


def is_dictionary(path: Path) -> bool:
    """Whether the file starts as a compiled dictionary does."""
    return path.is_file() and mapped(path)[: len(_MAGIC)] == _MAGIC
