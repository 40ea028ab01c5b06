"""An office file, opened for editing: the trees of its XML parts, and texts that lie in their nodes."""

import io
import posixpath
import zipfile
from collections import defaultdict
from collections.abc import Callable, Iterator, Sequence
from typing import NamedTuple
from urllib.parse import unquote

from lxml import etree

from ...errors import InputError
from ..prose.office import MAX_UNPACKED, open_package
from ..sources import Source, damaged
from ..xml import Element, local_name, whole_tree
from .texts import Edit, Edits, Text, with_edits

_XML_SUFFIXES = (".xml", ".rels", ".vml")
_FONTS = (".odttf", ".fntdata")
_SPACE = "{http://www.w3.org/XML/1998/namespace}space"
_NO_DATE = (1980, 1, 1, 0, 0, 0)


class Piece(NamedTuple):
    """A part of a text: an element's own text or its attribute. With no element, it cannot be changed."""

    shown: str  # as long as what is stored
    element: Element | None = None
    attribute: str = ""
    written: Callable[[str], str] = str  # how new text is stored


def _write(piece: Piece, edits: Sequence[Edit]) -> None:
    element, edits = piece.element, [edit._replace(new=piece.written(edit.new)) for edit in edits]
    assert element is not None
    if piece.attribute:
        element.set(piece.attribute, with_edits(element.get(piece.attribute), edits))
        return
    element.text = with_edits(element.text or "", edits)
    if element.text != element.text.strip() and local_name(element) in ("t", "delText", "instrText"):
        element.set(_SPACE, "preserve")


def _shared_out(pieces: Sequence[Piece], edits: Sequence[Edit]) -> dict[int, list[Edit]]:
    """The edits of each piece. The first that an edit touches gets its new text, and so gives it its formatting."""
    shares: defaultdict[int, list[Edit]] = defaultdict(list)
    for start, end, new in edits:
        offset = 0
        for number, piece in enumerate(pieces):
            first, last = max(start - offset, 0), min(end - offset, len(piece.shown))
            if first < last and piece.element is not None:
                shares[number].append(Edit(first, last, new))
                new = ""
            offset += len(piece.shown)
    return shares


def remove(element: Element) -> None:
    element.getparent().remove(element)


class Package:
    def __init__(self, source: Source) -> None:
        self.name, self._archive = source.name, open_package(source)
        self.texts: list[Text] = []
        self._pieces: list[Sequence[Piece]] = []
        with damaged(self.name, "office file"):
            if sum(part.file_size for part in self._archive.infolist()) > MAX_UNPACKED:
                raise InputError(self.name, "it unpacks to more than 1 GB")
            parts = (part for part in self._archive.infolist() if not part.is_dir())
            self._parts = {part.filename: self._archive.read(part) for part in parts}
        xml = (part for part in self._parts if part.lower().endswith(_XML_SUFFIXES))
        self.trees = {part: whole_tree(self._parts[part], f"{self.name}/{part}") for part in xml}
        self._as_read = {part: etree.tostring(root) for part, root in self.trees.items()}

    def add(self, text: Text, pieces: Sequence[Piece]) -> None:
        if text.value.strip():
            self.texts.append(text)
            self._pieces.append(pieces)

    @property
    def unreadable(self) -> set[str]:
        """The parts that are neither XML nor fonts."""
        return {part for part in self._parts if part not in self.trees and not part.lower().endswith(_FONTS)}

    def references(self) -> Iterator[tuple[str, Element, str]]:
        """For each reference within the package: the part that makes it, its element, and its target."""
        for index, root in self.trees.items():
            if index.lower().endswith(".rels"):
                folder, file = posixpath.split(index)
                folder = posixpath.dirname(folder)
                for reference in list(root):
                    if reference.get("TargetMode") != "External":
                        target = posixpath.join("/", folder, unquote(reference.get("Target", "")))
                        part = posixpath.join(folder, file[: -len(".rels")])
                        yield part, reference, posixpath.normpath(target).lstrip("/")

    def drop(self, parts: set[str]) -> Iterator[tuple[Element, str, str]]:
        """Yields each element that referred to one, with the attribute that did and the reference's kind."""
        lower = {part.lower() for part in parts}
        kinds: defaultdict[str, dict[str, str]] = defaultdict(dict)
        for part, reference, target in self.references():
            if target.lower() in lower:
                kinds[part][reference.get("Id")] = reference.get("Type", "").rpartition("/")[2]
                remove(reference)
        for entry in list(self.trees.get("[Content_Types].xml", ())):
            if entry.get("PartName", "").lstrip("/").lower() in lower:
                remove(entry)
        for part in parts:
            del self._parts[part]
        for part in kinds.keys() & self.trees.keys():
            for element in list(self.trees[part].iter(etree.Element)):
                for key, value in element.attrib.items():
                    if value in kinds[part] and ("relationships}" in key or key.endswith("}relid")):
                        yield element, key, kinds[part][value]

    def apply(self, edits: Edits) -> None:
        for number, its_edits in edits.items():
            for place, shares in _shared_out(self._pieces[number], its_edits).items():
                _write(self._pieces[number][place], shares)

    def _content(self, part: str) -> bytes:
        """A part that has not changed keeps its bytes, unless it had comments, which nobody has checked."""
        data, root = self._parts[part], self.trees.get(part)
        if root is None or (
            etree.tostring(root) == self._as_read[part] and b"<!--" not in data.replace(b"\0", b"")
        ):
            return data
        return etree.tostring(root, xml_declaration=True, encoding="UTF-8", standalone=True)

    def to_bytes(self) -> bytes:
        with zipfile.ZipFile(stream := io.BytesIO(), "w") as archive:
            for part in self._parts:
                archive.writestr(zipfile.ZipInfo(part, _NO_DATE), self._content(part), zipfile.ZIP_DEFLATED)
        return stream.getvalue()
