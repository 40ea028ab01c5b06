"""Compressed files and archives, told by their first bytes."""

import bz2
import gzip
import lzma
import zlib
from collections.abc import Callable
from typing import Any

from .errors import InputError

#: What a truncated or corrupt stream raises.
ERRORS = (OSError, EOFError, lzma.LZMAError, zlib.error)
_OPENERS: dict[bytes, Callable[..., Any]] = {b"\x1f\x8b": gzip.open, b"\xfd7zXZ\0": lzma.open}
_OPENERS |= {f"BZh{level}1AY".encode(): bz2.open for level in range(1, 10)}
_UNREAD = {
    b"7z\xbc\xaf": "a 7-Zip archive",
    b"Rar!\x1a": "a RAR archive",
    b"\x28\xb5\x2f\xfd": "a Zstandard file",
}


def decompressor(head: bytes, name: object) -> Callable[..., Any] | None:
    """The function that opens a file which starts so; None if it is not compressed."""
    for mark, kind in _UNREAD.items():
        if head.startswith(mark):
            raise InputError(name, f"this is {kind}, which we do not read; unpack it first")
    return next((opener for mark, opener in _OPENERS.items() if head.startswith(mark)), None)
