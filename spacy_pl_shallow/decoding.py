"""Bytes to text: the one place where encodings are told apart and binary files refused."""

import codecs
import re
from collections.abc import Iterable, Iterator
from itertools import chain
from pathlib import Path

from .code_pages import (
    CODE_PAGES,
    POLISH_WORD,
    TELLING,
    better_code_page,
    check_code_page,
    is_doubtful,
    likelier_code_page,
)
from .errors import InputError, PlShallowError, warn

_BOMS = [
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
]
_BINARY = {
    b"%PDF-": "a PDF file",
    b"\xd0\xcf\x11\xe0": "an old Word or Excel file (.doc, .xls), or one with a password",
    b"{\\rtf": "an RTF file",
    b"From: <Saved by Blink>": "a web archive (MHTML)",
    b"\x89PNG": "a PNG image",
    b"\xff\xd8\xff": "a JPEG image",
    b"GIF8": "a GIF image",
    b"\x7fELF": "a program",
    b"7z\xbc\xaf": "a 7-Zip archive",
    b"Rar!\x1a": "a RAR archive",
    b"\x28\xb5\x2f\xfd": "a Zstandard file",
}
_CONTROL = re.compile(rb"[\x00-\x08\x0e-\x19\x1c-\x1f]")
_DECLARATION = re.compile(rb"""<\?xml[^>]*encoding=["']([\w.-]+)["']""")
_META = re.compile(rb"""(?is)\A[^<]{0,9}<.{0,4000}?<meta[^>]{0,200}charset\s*=\s*["']?([\w.-]+)""")
# A word with a letter of a code page that may start a character of UTF-8.
_DOUBTFUL_WORD = re.compile(
    rb"(?<![A-Za-z\x80-\xff])[A-Za-z\x80-\xff]{0,40}?[\xc6\xca\xd1\xd3\xe6\xea\xf1\xf3][A-Za-z\x80-\xff]*"
)
_SAMPLE = 1 << 16
# Labels of the web that Python lacks, and encodings that browsers read as a larger one.
_LABELS = {"mac-ce": "mac_latin2", "iso88592": "iso8859-2", "iso88591": "latin-1", "windows-874": "cp874"}
_LABELS |= dict.fromkeys(("windows1250", "win-1250", "win1250", "cp-1250"), "cp1250")
_SUPERSETS = {"ascii": "cp1252", "iso8859-1": "cp1252"}


def _utf16_order(head: bytes) -> str | None:
    """Polish in UTF-16 has a 0 or a 1 in nearly every high byte."""
    for name, high, low in (("utf-16-le", head[1::2], head[::2]), ("utf-16-be", head[::2], head[1::2])):
        if (
            len(high) > 1
            and high.count(0) + high.count(1) > 0.8 * len(high)
            and low.count(0) < 0.1 * len(low)
        ):
            return name
    return None


def _marked_encoding(head: bytes, name: str) -> str | None:
    """The encoding that a byte-order mark shows, or zero bytes. Refuses what is not text."""
    for mark, encoding in _BOMS:
        if head.startswith(mark):
            return encoding
    if order := _utf16_order(head[:4096]):
        return order
    controls = len(_CONTROL.findall(head[:4096]))
    if controls > 8 and controls > 0.04 * len(head[:4096]):
        raise InputError(name, "this is binary data, not text")
    return None


def _declared_encoding(label: str, data: bytes, name: str) -> str | None:
    """The encoding that a file declares, unless these bytes belie it. None leaves it to be detected."""
    label = label.lower().removeprefix("x-")
    if "utf" in label or _looks_utf8(data):  # a file that was saved again often keeps its old declaration
        return None
    try:
        _decoder(encoding := _LABELS.get(label, label))
    except PlShallowError:
        raise InputError(
            name, f"it declares the unknown encoding {label!r}; name one with --encoding"
        ) from None
    encoding = codecs.lookup(encoding).name
    encoding = _SUPERSETS.get(encoding, encoding)
    if is_doubtful(encoding) and (better := better_code_page(data, encoding)):
        warn(name, f"it declares the encoding {label}, but is read as {better}; --encoding chooses one")
        return better
    return encoding


def _unless_polish(word: re.Match[bytes]) -> bytes:
    readings = (word[0].decode(encoding, "replace").strip("„”…–\xa0") for encoding in CODE_PAGES)
    return b"" if any(map(POLISH_WORD.fullmatch, readings)) else word[0]


def _looks_utf8(data: bytes) -> bool:
    """Also true of UTF-8 with a few bad bytes, which must be reported and not read as a code page."""
    data = _DOUBTFUL_WORD.sub(_unless_polish, data)  # `ÓŁ` in `SPÓŁKA` happens to be a Cyrillic letter
    text = codecs.getincrementaldecoder("utf-8")("replace").decode(data)
    bad = text.count("\ufffd") - data.count("\ufffd".encode())
    good = len(text) - len(text.encode("ascii", "ignore")) - bad
    return good > 0 and good >= bad


def _decoder(encoding: str) -> codecs.IncrementalDecoder:
    try:
        b"a".decode(encoding, "ignore")  # also refuses codecs that are not for text
        return codecs.getincrementaldecoder(encoding)()
    except LookupError:
        raise PlShallowError(f"unknown encoding {encoding!r}") from None


def _with_encodings(
    blocks: Iterator[bytes], name: str, encoding: str | None, label: str | None
) -> Iterator[tuple[bytes, str]]:
    """Pairs each block with its encoding, which is decided as late as the bytes allow."""
    code_page = False
    for block in blocks:
        if encoding is None and not block.isascii():
            while len(block) < _SAMPLE * 2 and (more := next(blocks, b"")):
                block += more
            if label and (encoding := _declared_encoding(label, block, name)):
                yield block, encoding
                continue
            code_page = code_page or not _looks_utf8(block)
            if not code_page:
                encoding = "utf-8"
            elif TELLING.search(block):
                encoding = likelier_code_page(block)
            if code_page:
                check_code_page(block, encoding or CODE_PAGES[0], name)
        yield block, encoding or CODE_PAGES[0]


def decode(
    blocks: Iterable[bytes], name: str, encoding: str | None = None, label: str | None = None
) -> Iterator[str]:
    """The text of a stream, piece by piece, without a byte-order mark. The first block must be a full one.

    `encoding` is the user's, and is obeyed. A `label` is what the stream's sender declared, and may be wrong.
    """
    blocks = iter(blocks)
    head = next(blocks, b"")
    for mark, kind in _BINARY.items():
        if head.startswith(mark):
            raise InputError(name, f"this is {kind}, not text; save or export it as plain text")
    encoding = encoding or _marked_encoding(head, name)
    if label is None and (declared := _DECLARATION.match(head) or _META.match(head)):
        label = declared[1].decode()
    if label and label.lower().startswith(("iso-2022", "utf-7")):  # their bytes look like ASCII
        encoding = encoding or label
    current, decoder, line, first = "", _decoder("ascii"), 1, True
    try:
        for block, found in _with_encodings(chain([head], blocks), name, encoding, label):
            if found != current:
                current, decoder = found, _decoder(found)
            text = decoder.decode(block)
            line += text.count("\n")
            yield text.removeprefix("\ufeff") if first else text
            first = False
        decoder.decode(b"", final=True)
    except UnicodeDecodeError as error:
        line += error.object[: error.start].count(b"\n")
        cause = f"the byte 0x{error.object[error.start]:02x} is not valid {current}"
        raise InputError(
            name, f"{cause}; mend the file, or name its encoding with --encoding", line
        ) from None
    except UnicodeError as error:
        raise InputError(name, f"not valid {current}: {error}", line) from None


def lines(pieces: Iterable[str]) -> Iterator[str]:
    """Lines without their ends, which may be LF, CR LF or CR."""
    pending: list[str] = []
    after_return = False
    for piece in filter(None, pieces):
        first, *rest = re.split("\r\n|\r|\n", piece.removeprefix("\n") if after_return else piece)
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
