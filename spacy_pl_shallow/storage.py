"""The one model file format: a magic number, a version, then compressed msgpack with arrays."""

import struct
from typing import Any

import srsly
from zlib_ng import zlib_ng  # in two thirds of zlib's time, which shows in loading and saving

from .errors import InputError

State = dict[str, Any]

# Each earlier version is a part of the next. In 1, guesses had no grades, and networks one shape. In 2, lemmas had no
# frequencies, abbreviations no learned meanings, and a parser's arcs could not cross.
FORMAT_VERSION = 3
_MAGIC = b"PLSH"
_HEADER = struct.Struct("<4sH26s")


def pack(kind: str, state: State) -> bytes:
    return _HEADER.pack(_MAGIC, FORMAT_VERSION, kind.encode()) + zlib_ng.compress(srsly.msgpack_dumps(state))


def unpack(kind: str, data: bytes, source: object) -> State:
    if len(data) < _HEADER.size or not data.startswith(_MAGIC):
        raise InputError(source, "not a pl-shallow model file, or a truncated one")
    _, version, found = _HEADER.unpack_from(data)
    if version > FORMAT_VERSION:
        cause = f"model format {version} is newer than format {FORMAT_VERSION}, which this release reads"
        raise InputError(source, f"{cause}; upgrade pl-shallow")
    found = found.rstrip(b"\0").decode(errors="replace")
    if found != kind:
        raise InputError(source, f"holds a model of {found!r}, not of {kind!r}")
    try:
        # zlib's checksum keeps damaged arrays away from the kernels.
        return srsly.msgpack_loads(zlib_ng.decompress(memoryview(data)[_HEADER.size :]))
    except (zlib_ng.error, ValueError) as error:  # type: ignore[misc]  # its stub lacks the class
        raise InputError(source, f"the model file is truncated or corrupt ({error})") from None
