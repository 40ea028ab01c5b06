"""Bytes to text. Unless the user names the encoding, chardet does."""

import codecs
import re
from collections.abc import Iterable, Iterator
from pathlib import Path
from typing import NamedTuple

from .errors import InputError, PlShallowError, note

_UNICODE = ("utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "utf-32-le", "utf-32-be")
_CODE_PAGES = ("cp1250", "iso8859-2")  # with more of them, chardet misreads these in short texts
_SAMPLE = 1 << 17  # bytes
_TIE = 0.999  # of the best answer's confidence
# chardet's statistics see only 16 kB. So past the start, where a file may declare its encoding, runs of ASCII are cut.
_START, _LONG_ASCII = 1024, re.compile(rb"([\t-~]{8})[\t-~]+([\t-~]{8})")
_NOT_IN_ISO = re.compile(rb"[\x80-\x9f]")  # ISO 8859-2 has no such characters, but chardet would allow them


def _detected(sample: bytes, name: str) -> tuple[str, bool]:
    """The encoding, and whether it is settled. It is not if the next best reads this sample alike."""
    import chardet

    best, *others = chardet.detect_all(
        sample[:_START] + _LONG_ASCII.sub(rb"\1\2", sample[_START:]),
        ignore_threshold=True,
        max_bytes=len(sample),
        compat_names=False,
        include_encodings=_UNICODE + (("cp1250",) if _NOT_IN_ISO.search(sample) else _CODE_PAGES),
        no_match_encoding=None,
    )
    if not (encoding := best["encoding"]):
        if not best["confidence"]:
            raise InputError(
                name,
                f"it is not valid Unicode, {' or '.join(_CODE_PAGES)}; name its encoding with --encoding",
            )
        raise InputError(name, f"this is binary data ({best['mime_type']}), not text")
    if not others or not (rival := others[0]["encoding"]):
        return encoding, True
    words, rivals_words = (sample.decode(each, "replace").split() for each in (encoding, rival))
    difference = next((pair for pair in zip(words, rivals_words) if pair[0] != pair[1]), None)
    if difference and others[0]["confidence"] >= _TIE * best["confidence"]:
        readings = f"{difference[0][:40]!r} in {encoding}, and {difference[1][:40]!r} in {rival}"
        remedy = "choose one with --encoding, or save the file as UTF-8"
        raise InputError(name, f"its encoding is ambiguous: it has {readings}; {remedy}")
    return encoding, bool(difference)


def _with_encodings(blocks: Iterator[bytes], name: str, encoding: str | None) -> Iterator[tuple[bytes, str]]:
    """Pairs each block with its encoding. A stream may show which it is only after many blocks."""
    is_settled = bool(encoding)
    for block in blocks:
        if not is_settled and (not block.isascii() or b"\0" in block):
            while len(block) < _SAMPLE and (more := next(blocks, b"")):
                block += more
            found, is_settled = _detected(block, name)
            if found in _CODE_PAGES and found != encoding:
                note(name, f"it is read as {found}; --encoding names another encoding")
            encoding = found
        yield block, encoding or "ascii"


def is_encoding(name: str) -> bool:
    try:
        b"a".decode(name, "ignore")  # also refuses codecs that are not for text
    except (LookupError, ValueError):
        return False
    return True


def decode(blocks: Iterable[bytes], name: str, encoding: str | None = None) -> Iterator[str]:
    """The text of a stream, piece by piece, without a byte-order mark."""
    if encoding and not is_encoding(encoding):
        raise PlShallowError(f"unknown encoding {encoding!r}")
    current, decoder, line, is_first = "ascii", codecs.getincrementaldecoder("ascii")(), 1, True
    try:
        for block, found in _with_encodings(iter(blocks), name, encoding):
            if found != current:
                current, decoder = found, codecs.getincrementaldecoder(found)()
            text = decoder.decode(block)
            line += text.count("\n")
            yield text.removeprefix("\ufeff") if is_first else text
            is_first = False
        decoder.decode(b"", final=True)
    except UnicodeDecodeError as error:
        line += error.object[: error.start].count(b"\n")
        cause = f"the byte 0x{error.object[error.start]:02x} is not valid {current}"
        raise InputError(
            name, f"{cause}; mend the file, or name its encoding with --encoding", line
        ) from None
    except UnicodeError as error:
        raise InputError(name, f"not valid {current}: {error}", line) from None


class Decoded(NamedTuple):
    """A whole file, with what it takes to write it again as it was."""

    text: str
    encoding: str = "utf-8"
    mark: str = ""  # of the byte order


def decode_whole(data: bytes, name: str, encoding: str | None = None) -> Decoded:
    blocks = [data[at : at + _SAMPLE] for at in range(0, len(data) + 1, _SAMPLE)]  # as a stream is read
    text = "".join(decode(blocks, name, encoding))
    *_, (_, found) = _with_encodings(iter(blocks), name, encoding)
    found = codecs.lookup(found).name.removesuffix("-sig").replace("ascii", "utf-8")
    for exact in (f"{found}-le", f"{found}-be") if found in ("utf-16", "utf-32") else (found,):
        for mark in ("", "\ufeff"):
            if (mark + text).encode(exact, "replace") == data:
                return Decoded(text, exact, mark)
    raise InputError(name, f"it cannot be written again in {found} as it was; save it as UTF-8")


def lines(pieces: Iterable[str]) -> Iterator[str]:
    """Lines without their ends, which may be LF, CR LF or CR."""
    pending: list[str] = []
    after_return = False
    for piece in filter(None, pieces):
        text = piece.removeprefix("\n") if after_return else piece
        first, *rest = text.replace("\r\n", "\n").replace("\r", "\n").split("\n")  # faster than `re`
        after_return = piece.endswith("\r")
        pending.append(first)
        for part in rest:
            yield "".join(pending)
            pending = [part]
    if any(pending):
        yield "".join(pending)


def read_lines(path: str | Path, encoding: str | None = None) -> list[str]:
    """The lines of a small file in any encoding."""
    try:
        data = Path(path).read_bytes()
    except OSError as error:
        raise InputError(path, f"cannot be read: {error.strerror}") from None
    return list(lines(decode([data], str(path), encoding)))
