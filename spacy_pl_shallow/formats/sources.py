"""The files behind a path: in folders, in archives, compressed. Nothing is unpacked to disk."""

import io
import os
import re
import sys
import tarfile
import zipfile
from collections.abc import Callable, Generator, Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field, replace
from functools import partial
from importlib import import_module
from itertools import chain, groupby
from pathlib import Path, PurePosixPath
from typing import IO, Any

from .. import compression
from ..decoding import decode
from ..errors import InputError, fail, note, warn
from ..files import LEDGER
from .packages import office_format

_BLOCK = 1 << 16
_MAX_NESTING = 4
_MAX_HELD = 1 << 30
_READ_ERRORS = (*compression.ERRORS, tarfile.TarError, zipfile.BadZipFile)
_TEI_UNUSED = (
    "header.xml",
    "text.xml",
    "ann_segmentation.xml",
    "ann_senses.xml",
    "NKJP_1M_header.xml",
)
_CLUTTER = ("__MACOSX", "Thumbs.db", "desktop.ini")  # and Office's locks, which start with ~$
TEI_MAIN = "ann_morphosyntax.xml"
TEI_LAYERS = TEI_WORDS, TEI_GROUPS, TEI_NAMES = "ann_words.xml", "ann_groups.xml", "ann_named.xml"
RELATIONS = ".rel.xml"  # those of the CCL file with the same stem


@contextmanager
def _reading(name: str) -> Iterator[None]:
    try:
        yield
    except _READ_ERRORS as error:
        reason = getattr(error, "strerror", None) or f"it is truncated or corrupt ({error})"
        raise InputError(name, f"cannot be read: {reason}") from None


@contextmanager
def damaged(name: str, kind: str) -> Iterator[None]:
    """Libraries for other formats have many ways to say so."""
    try:
        yield
    except (InputError, Warning):
        raise
    except Exception as error:
        raise InputError(
            name, f"this {kind} is damaged, or too large: {' '.join(str(error).split())[:200]}"
        ) from None


def needs(module: str, extra: str, name: str) -> Any:
    try:
        return import_module(module)
    except ImportError:
        package = module.partition(".")[0]
        raise InputError(name, f"reading it needs the {extra} extra: pip install {package}") from None


class _Rewound(io.RawIOBase):
    """A stream with its first block, already read, put back."""

    def __init__(self, head: bytes, rest: IO[bytes]) -> None:
        self._head, self._rest = io.BytesIO(head), rest

    def readable(self) -> bool:
        return True

    def read(self, size: int = -1) -> bytes:
        return self._head.read(size) or self._rest.read(size)


@dataclass
class Source:
    """One uncompressed file. It can be read once, and only before the next one is asked for."""

    name: str
    head: bytes
    rest: IO[bytes]
    layers: dict[str, "Source"] = field(default_factory=dict)  # the other files of an NKJP or a KPWr document
    office: str | None = None  # the format of a document or a workbook
    seekable: bool = False
    error: InputError | None = None  # why this member of an archive cannot be opened

    def blocks(self) -> Iterator[bytes]:
        if self.error:
            raise self.error
        yield self.head
        with _reading(self.name):
            while block := self.rest.read(_BLOCK):
                yield block

    def text(self, encoding: str | None = None) -> Iterator[str]:
        return decode(self.blocks(), self.name, encoding)

    def whole(self) -> IO[bytes]:
        """From its start, for a format that is not read in order."""
        if not self.seekable:
            self.rest, self.seekable = io.BytesIO(self.head + self._held()), True
        self.rest.seek(0)
        return self.rest

    def _held(self) -> bytes:
        parts, size = [], 0
        with _reading(self.name):
            while size < _MAX_HELD and (block := self.rest.read(1 << 24)):
                parts.append(block)
                size += len(block)
        if size >= _MAX_HELD:
            raise InputError(self.name, "it must be held in memory, so it must be smaller than 1 GB")
        return b"".join(parts)

    def in_memory(self) -> "Source":
        return Source(self.name, self.head, io.BytesIO(self._held()), error=self.error)


def _unpack(name: str, stream: Any, depth: int = 0) -> Iterator[Source]:
    if depth > _MAX_NESTING:
        raise InputError(name, f"archives are nested more than {_MAX_NESTING} deep")
    with _reading(name):
        head = stream.read(_BLOCK)
        source = Source(name, head, stream, seekable=depth == 0 and stream.seekable())
        if opener := compression.decompressor(head, name):
            yield from _unpack(name, opener(_Rewound(head, stream)), depth + 1)
        elif head[257:262] == b"ustar":
            yield from _untar(name, _Rewound(head, stream), depth)
        elif head.startswith(b"PK\x03\x04"):
            yield from _unzip(source, depth)
        else:
            yield source


def _member(name: str, open_member: Callable[[], Any], depth: int) -> Iterator[Source]:
    """A member that cannot be opened is a Source with an error, so that the archive's other members follow."""
    try:
        with _reading(name):
            try:
                content = open_member()
            except RuntimeError as error:  # encrypted, or an unknown compression
                raise InputError(name, re.sub("File <ZipInfo.*>", "it", str(error))) from None
        yield from _unpack(name, content, depth + 1)
    except InputError as error:
        yield Source(name, b"", io.BytesIO(), error=error)


class _CheckedHeader(tarfile.TarInfo):
    """`tarfile` takes a damaged header for the end of the archive, and says nothing."""

    @classmethod
    def fromtarfile(cls, archive: tarfile.TarFile) -> Any:
        try:
            return super().fromtarfile(archive)
        except (tarfile.InvalidHeaderError, tarfile.TruncatedHeaderError):  # type: ignore[attr-defined]
            after = f", after {archive.members[-1].name}" if archive.members else ""  # type: ignore[attr-defined]
            raise tarfile.ReadError(f"the header at byte {archive.offset}{after}") from None


def _untar(name: str, stream: Any, depth: int) -> Iterator[Source]:
    """It reads on past blocks of zeros, which may be damage too, or the end of the first of two joined archives."""
    with tarfile.open(
        fileobj=stream, mode="r|", bufsize=_BLOCK, tarinfo=_CheckedHeader, ignore_zeros=True
    ) as tar:
        for member in tar:
            if member.isfile() and not _is_hidden(member.name):
                yield from _member(f"{name}/{member.name}", partial(tar.extractfile, member), depth)


def _unzip(source: Source, depth: int) -> Iterator[Source]:
    name, stream = source.name, source.whole()
    if not zipfile.is_zipfile(stream):
        raise InputError(name, "this is a damaged ZIP archive or office file, not text")
    with zipfile.ZipFile(stream) as archive:
        if office := office_format(archive, name):
            source.office = office
            yield source
            return
        for member in sorted(archive.infolist(), key=lambda member: member.filename):
            if not member.is_dir() and not _is_hidden(member.filename):
                yield from _member(f"{name}/{member.filename}", partial(archive.open, member), depth)


def _is_hidden(path: str) -> bool:
    parts = PurePosixPath(path).parts
    return any(part in _CLUTTER or (part.startswith(("~$", ".")) and part != "..") for part in parts)


def layer_name(name: str) -> str:
    """A file's own name, less the suffix of its compression."""
    return PurePosixPath(name).name.removesuffix(".gz").removesuffix(".bz2").removesuffix(".xz")


def _relations_of(path: Any) -> Any:
    return path.with_name(path.name.removesuffix(".xml") + RELATIONS) if path.suffix == ".xml" else None


def _walk(top: Path) -> Iterator[Path]:
    def report(error: OSError) -> None:
        fail(InputError(error.filename, f"this folder cannot be read: {error.strerror}"))

    for folder, subfolders, files in os.walk(top, onerror=report):
        subfolders[:] = sorted(name for name in subfolders if not _is_hidden(name))
        for output in [name for name in subfolders if os.path.isfile(Path(folder, name, LEDGER))]:
            note(
                Path(folder, output),
                "this folder holds our output, and is left out; give it as an input to read it",
            )
            subfolders.remove(output)
        for link in filter(os.path.islink, (Path(folder, name) for name in subfolders)):
            fail(InputError(link, "this link to a folder is not followed; give it as an input of its own"))
        yield from (Path(folder, name) for name in files if not _is_hidden(name))


def list_files(folder: Path) -> list[Path]:
    """The files below a folder, sorted. A document of several files is listed once, by its main one."""
    paths = sorted(_walk(folder))
    documents = {path.parent for path in paths if layer_name(path.name) == TEI_MAIN}
    relations = set(map(_relations_of, paths))
    texts = (path for path in paths if path not in relations)
    return [path for path in texts if path.parent not in documents or layer_name(path.name) == TEI_MAIN]


def files_of_document(main: Path) -> list[Path]:
    """With the file, those beside it that are read with it."""
    relations = _relations_of(main)
    files = [relations, main] if relations and os.path.isfile(relations) else [main]
    if layer_name(main.name) == TEI_MAIN:
        files += [other for other in sorted(main.parent.iterdir()) if layer_name(other.name) in TEI_LAYERS]
    return files


def _file_sources(path: Path) -> Iterator[Source]:
    with _reading(path.as_posix()), path.open("rb") as stream:
        yield from _unpack(path.as_posix(), stream)


def _join_relations(sources: Iterator[Source]) -> Iterator[Source]:
    """They come before their text, as they do in the order of names."""
    waiting = {}
    for source in sources:
        if (
            source.name.endswith(RELATIONS)
            and b"<relations" in source.head
            and b"<chunkList" not in source.head
        ):
            waiting[PurePosixPath(source.name)] = source.in_memory()
            continue
        if relations := waiting.pop(_relations_of(PurePosixPath(source.name)), None):
            source.layers[RELATIONS] = relations
        yield source
    for source in waiting.values():
        cause = "their text is missing, or is before them in the archive"
        warn(source.name, f"these relations are left out: {cause}")


def _join_layers(sources: Iterator[Source]) -> Iterator[Source]:
    for _, neighbours in groupby(
        _join_relations(sources), key=lambda source: PurePosixPath(source.name).parent
    ):
        layers = {}
        for source in neighbours:
            if layer_name(source.name) in (TEI_MAIN, *TEI_LAYERS):
                layers[layer_name(source.name)] = source.in_memory()
            elif layer_name(source.name) not in _TEI_UNUSED or b"<tei" not in source.head:
                yield source
        if main := layers.pop(TEI_MAIN, None):
            main.layers = layers
            yield main
        elif layers:
            layer = next(iter(layers.values()))
            yield replace(layer, error=InputError(layer.name, f"there is no {TEI_MAIN} next to it"))


def source_name(path: Path) -> str:
    return "<stdin>" if str(path) == "-" else path.as_posix()


def open_sources(path: str | Path) -> Generator[Source, None, None]:
    """Every file in a file, an archive or a folder. `-` is standard input."""
    if str(path) == "-":
        yield from _join_layers(_unpack(source_name(Path(path)), sys.stdin.buffer))
        return
    for file in list_files(Path(path)) if Path(path).is_dir() else [Path(path)]:
        yield from _join_layers(chain.from_iterable(map(_file_sources, files_of_document(file))))
