"""The paragraphs of DOCX and ODT files, streamed from their XML."""

import zipfile
from collections.abc import Iterator

from ...decoding import decode
from ...errors import InputError, warn
from ..packages import WORD_MAIN, main_part, related_parts
from ..sources import Source, damaged
from ..xml import Element, elements, local_name

MAX_UNPACKED = 1 << 30  # bytes of XML in one file
_MOST_SHRINKING = 300  # times; ordinary XML shrinks by 10 to 50
_UNSEEN = {
    "Fallback",
    "moveFrom",
    "del",
    "pPr",
    "rPr",
    "annotation",
    "tracked-changes",
    "note-citation",
    "title",
    "desc",
}
_MARKS = {"tab": "\t", "br": "\n", "cr": "\n", "line-break": "\n", "noBreakHyphen": "-", "s": " "}
_NOTES = ("footnotes", "endnotes")


def open_package(source: Source) -> zipfile.ZipFile:
    """An office file, once its sizes and its XML are known to be safe to read."""
    with damaged(source.name, "office file"):
        package = zipfile.ZipFile(source.whole())
        parts = [part for part in package.infolist() if part.filename.endswith((".xml", ".rels"))]
        size = sum(part.file_size for part in parts)
        if size > min(
            MAX_UNPACKED, max(20 << 20, _MOST_SHRINKING * sum(part.compress_size for part in parts))
        ):
            cause = f"it unpacks to {size >> 20:,} MB; the limit is 1 GB, and {_MOST_SHRINKING} times its own size"
            raise InputError(source.name, cause)
        for part in parts:
            with package.open(part) as stream:
                if b"<!ENTITY" in stream.read(1 << 16).replace(b"\0", b""):
                    raise InputError(f"{source.name}/{part.filename}", "the file declares XML entities")
    return package


def _paragraphs(package: zipfile.ZipFile, part: str, name: str) -> Iterator[Element]:
    with damaged(name, "office file"), package.open(part) as stream:
        text = decode(iter(lambda: stream.read(1 << 16), b""), f"{name}/{part}")
        for paragraph in elements(text, f"{name}/{part}", ("p", "h", "altChunk")):
            if _UNSEEN.isdisjoint(map(local_name, paragraph.iterancestors())):
                yield paragraph


def _text(element: Element, is_word: bool) -> Iterator[str]:
    """Word has text only in `t` elements, and ODT anywhere."""
    name = local_name(element)
    hidden = element.find("{*}rPr/{*}vanish") if name == "r" else None
    if name in _UNSEEN or (hidden is not None and not {"0", "false"}.intersection(hidden.attrib.values())):
        return
    yield _MARKS.get(name) or (element.text or "") * (name == "t" or not is_word)
    for child in element:
        yield from _text(child, is_word)
        yield (child.tail or "") * (not is_word)


def _word_parts(package: zipfile.ZipFile, name: str) -> list[str]:
    """The body, and then the notes."""
    with damaged(name, "office file"):
        main = main_part(package, name) or WORD_MAIN
        related = related_parts(package, main, name)
    notes = (related.get(kind, f"word/{kind}.xml") for kind in _NOTES)
    return [main, *filter(package.namelist().__contains__, notes)]


def _is_drop_cap(paragraph: Element) -> bool:
    """Word keeps a large initial in a paragraph of its own."""
    frame = paragraph.find("{*}pPr/{*}framePr")
    values = () if frame is None else frame.attrib.items()
    return any(key.endswith("dropCap") and value in ("drop", "margin") for key, value in values)


def read_office(source: Source, format: str) -> Iterator[str]:
    package, initial, embedded = open_package(source), "", 0
    for part in _word_parts(package, source.name) if format == "docx" else ["content.xml"]:
        for paragraph in _paragraphs(package, part, source.name):
            embedded += local_name(paragraph) == "altChunk"
            text = initial + "".join(_text(paragraph, format == "docx"))
            initial = text if _is_drop_cap(paragraph) else ""
            if not initial:
                yield text
    yield initial
    if embedded:
        cause = (
            f"the documents embedded in it ({embedded}) are left out; Word merges them when it saves the file"
        )
        warn(source.name, cause)
