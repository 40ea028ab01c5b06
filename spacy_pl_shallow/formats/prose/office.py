"""What DOCX, ODT and XLSX share: a ZIP archive of XML files."""

import zipfile
from collections.abc import Collection, Iterator

from ...decoding import decode
from ...errors import InputError
from ..sources import Source, damaged
from ..xml import Element, elements, local_name

MAX_UNPACKED = 1 << 30  # bytes of XML in one file
_MOST_SHRINKING = 300  # times; ordinary XML shrinks by 10 to 50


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


def part_elements(package: zipfile.ZipFile, part: str, name: str, tags: tuple[str, ...]) -> Iterator[Element]:
    """Those with these local names, streamed from one XML file of the package."""
    with damaged(name, "office file"), package.open(part) as stream:
        text = decode(iter(lambda: stream.read(1 << 16), b""), f"{name}/{part}")
        yield from elements(text, f"{name}/{part}", tags)


def is_inside(element: Element, tags: Collection[str]) -> bool:
    return any(local_name(ancestor) in tags for ancestor in element.iterancestors())
