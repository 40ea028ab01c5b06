"""Telling office files from other ZIP archives, and finding their parts."""

import posixpath
import re
import zipfile
from collections.abc import Iterator
from itertools import islice
from urllib.parse import unquote

from ..decoding import decode
from ..errors import InputError
from .xml import elements

WORD_MAIN, EXCEL_MAIN = "word/document.xml", "xl/workbook.xml"
_LONGEST_INDEX = 1 << 29  # bytes
_USUAL_PARTS = {WORD_MAIN: "docx", EXCEL_MAIN: "xlsx"}
_ROOTS = {"document": "docx", "workbook": "xlsx"}
_OTHERS = {"presentation": "a presentation", "spreadsheet": "an ODS spreadsheet", "epub": "an EPUB book"}


def references(package: zipfile.ZipFile, part: str, name: str) -> Iterator[tuple[str, str, str]]:
    """The id, the kind and the target of each of a part's references. The part "" is the package."""
    folder, file = posixpath.split(part)
    index = posixpath.join(folder, "_rels", f"{file}.rels")
    if index in package.namelist():
        with package.open(index) as stream:
            text = decode(iter(lambda: stream.read(1 << 16), b""), f"{name}/{index}")
            for found in elements(islice(text, _LONGEST_INDEX >> 16), f"{name}/{index}", ("Relationship",)):
                yield found.get("Id", ""), found.get("Type", "").rpartition("/")[2], found.get("Target", "")


def related_parts(package: zipfile.ZipFile, part: str, name: str) -> dict[str, list[str]]:
    """The parts that one part refers to, by the kind of the reference."""
    found: dict[str, list[str]] = {}
    for _, kind, target in references(package, part, name):
        path = posixpath.join("/", posixpath.dirname(part), unquote(target))
        found.setdefault(kind, []).append(posixpath.normpath(path).lstrip("/"))
    return found


def main_part(package: zipfile.ZipFile, name: str) -> str | None:
    """A package's names ignore letter case."""
    wanted = related_parts(package, "", name).get("officeDocument", [""])[0].lower()
    return next((part for part in package.namelist() if part.lower() == wanted), None)


def start_of(package: zipfile.ZipFile, part: str) -> str:
    with package.open(part) as stream:
        return stream.read(1000).replace(b"\0", b"").decode("latin-1")


def office_format(package: zipfile.ZipFile, name: str) -> str | None:
    """None for a plain archive. An office file that we do not read is an error."""
    members = set(package.namelist())
    if found := next((format for part, format in _USUAL_PARTS.items() if part in members), None):
        return found
    if "mimetype" in members:
        kind = start_of(package, "mimetype")
        if "opendocument.text" in kind:
            return "odt"
    elif "[Content_Types].xml" in members:
        main = main_part(package, name)
        root = re.search(r"<(?:\w+:)?(\w+)", start_of(package, main)) if main else None
        if (kind := root[1] if root else "") in _ROOTS:
            return _ROOTS[kind]
    else:
        return None
    what = next((what for sign, what in _OTHERS.items() if sign in kind), "another kind of office file")
    raise InputError(name, f"this is {what}, and only DOCX, ODT and XLSX are read; save it as one of them")
