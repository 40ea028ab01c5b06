"""The paragraphs of a DOCX file."""

import re
import zipfile
from collections.abc import Iterable, Iterator

from ...errors import warn
from ..packages import WORD_MAIN, main_part, related_parts
from ..runs import LOWERED, RAISED, Run, in_unicode, plain_text
from ..sources import Source, damaged
from ..xml import Element, attribute, local_name
from .margins import each_once
from .office import is_inside, open_package, part_elements

_UNSEEN = {"moveFrom", "del", "pPr", "rPr"}
_UNREAD = _UNSEEN | {"Fallback"}  # which repeats a text box
_MARKS = {"tab": "\t", "ptab": "\t", "br": "\n", "cr": "\n", "noBreakHyphen": "-"}
# By a run's `vertAlign`, or by an element of an equation.
_POSITIONS = {"superscript": RAISED, "subscript": LOWERED, "sup": RAISED, "sub": LOWERED}
_UNKNOWN = "\ufffd"


def _property(element: Element, name: str, key: str = "val") -> str:
    """Of a run or a style."""
    return attribute(element.find(f"{{*}}rPr/{{*}}{name}"), key)


def _is_hidden(run: Element) -> bool:
    return run.find("{*}rPr/{*}vanish") is not None and _property(run, "vanish") not in ("0", "false")


def _height(run: Element | None) -> int:
    """Above the line, in half points."""
    value = "" if run is None else _property(run, "position")
    return int(value) if re.fullmatch(r"-?\d+", value) else 0


def _moved_by_hand(run: Element) -> str:
    """The position of a number that is above or below the run before. Letters are moved so for looks alone."""
    height, before = _height(run), _height(next(run.itersiblings("{*}r", preceding=True), None))
    if not height or abs(height - before) < 2 or not (run.findtext("{*}t") or "")[:1].isdigit():
        return ""
    return RAISED if height > before else LOWERED


def _is_drop_cap(paragraph: Element) -> bool:
    """Word keeps a large initial in a paragraph of its own."""
    return attribute(paragraph.find("{*}pPr/{*}framePr"), "dropCap") in ("drop", "margin")


class _Reader:
    def __init__(self, styles: dict[str, str]) -> None:
        self._styles = styles  # the `vertAlign` of each
        self.unknown_fonts: set[str] = set()

    def _symbol(self, element: Element) -> str:
        """A character that Word stores as a code in some font."""
        font, code = attribute(element, "font"), attribute(element, "char")
        character = chr(int(code, 16)) if re.fullmatch("[0-9A-Fa-f]{1,4}", code) else "\0"
        if "dings" in font.lower() or not (character := in_unicode(character, font)).isprintable():
            self.unknown_fonts.add(font)
            return _UNKNOWN
        return character

    def runs(self, element: Element, position: str = "", font: str = "") -> Iterator[Run]:
        name = local_name(element)
        if name in _UNSEEN or (name == "r" and _is_hidden(element)):
            return
        position = _POSITIONS.get(name, position)
        if name == "r":
            alignment = _property(element, "vertAlign") or self._styles.get(_property(element, "rStyle"), "")
            position = _POSITIONS.get(alignment) or _moved_by_hand(element) or position
            font = _property(element, "rFonts", "ascii")
        if name == "t":
            yield Run(in_unicode(element.text or "", font), position)
        elif name == "sym":
            yield Run(self._symbol(element), position)
        elif name in _MARKS:
            yield Run(_MARKS[name])
        elif name == "AlternateContent":  # the same thing for several versions of Word, such as an emoji
            choices = (list(self.runs(choice, position, font)) for choice in element)
            yield from next(filter(None, choices), ())
        else:
            for child in element:
                yield from self.runs(child, position, font)


def _parts(package: zipfile.ZipFile, name: str) -> dict[str, list[str]]:
    """By their kind."""
    with damaged(name, "office file"):
        main = main_part(package, name) or WORD_MAIN
        related = related_parts(package, main, name)
    present = set(package.namelist())
    kinds = ("footnotes", "endnotes", "header", "footer", "styles")
    found = {kind: sorted(present.intersection(related.get(kind, [f"word/{kind}.xml"]))) for kind in kinds}
    return found | {"body": [main]}


def read_docx(source: Source) -> Iterator[str]:
    """The body, the notes, and then the page headers and footers."""
    package, name = open_package(source), source.name
    parts = _parts(package, name)

    def elements_in(kinds: Iterable[str], *tags: str) -> Iterator[Element]:
        found = (
            element
            for kind in kinds
            for part in parts[kind]
            for element in part_elements(package, part, name, tags)
        )
        return (element for element in found if not is_inside(element, _UNREAD))

    styles = elements_in(["styles"], "style")
    reader = _Reader({attribute(style, "styleId"): _property(style, "vertAlign") for style in styles})
    initial, embedded = "", 0
    for paragraph in elements_in(["body", "footnotes", "endnotes"], "p", "altChunk"):
        embedded += local_name(paragraph) == "altChunk"
        text = initial + plain_text(reader.runs(paragraph))
        initial = text if _is_drop_cap(paragraph) else ""
        if not initial:
            yield text
    yield initial
    yield from each_once(
        plain_text(reader.runs(paragraph)) for paragraph in elements_in(["header", "footer"], "p")
    )
    if embedded:
        warn(
            name,
            f"the documents embedded in it ({embedded}) are left out; Word merges them when it saves the file",
        )
    for font in sorted(reader.unknown_fonts):
        warn(name, f"symbols of the font {font!r} are not known to us, and are read as {_UNKNOWN}")
