"""Every text in an office file's XML: paragraphs, deleted text, fields, properties, descriptions and links."""

import re
from collections.abc import Callable, Collection, Iterator
from pathlib import PurePosixPath
from urllib.parse import quote

from lxml import etree

from ..options import Options
from ..xml import Element, local_name
from .package import Package, Piece
from .texts import AUTHOR, Text, cell_texts

# Parts that name fonts, and no people.
_LAYOUTS = ("styles", "styleSheet", "fonts", "theme", "Types", "calcChain")
_IN_PARAGRAPH = {"t": "text", "delText": "text", "instrText": "code", "delInstrText": "code"}
_MARKS = {"tab": "\t", "ptab": "\t", "br": "\n", "cr": "\n", "noBreakHyphen": "-"}
_PARAGRAPHS = ("p", "si", "is", "text")  # of Word and of drawings; a workbook's strings and comments
_SETTINGS = ("Application", "AppVersion", "created", "modified", "lastPrinted", "language")
_AUTHORS = frozenset(
    "author initials userId userName displayName creator lastModifiedBy Manager refreshedBy".split()
)
_ATTRIBUTES = frozenset(
    """descr title alt tooltip display instr string displayText caption prompt promptTitle error errorTitle comment
    url href src location anchor""".split()
)
# Attributes that hold a text only in these elements.
_OWNERS = {
    "name": "docPr cNvPr bookmarkStart sheet tableColumn cacheField userInfo docVar".split(),
    "val": """alias tag docVar default listEntry tblCaption tblDescription helpText statusText filter customFilter
    sheetName query connectString""".split(),
    "value": ["listItem"],
    "text": ["cfRule"],
    "v": ["s", "n", "d"],  # in a pivot table's copy of its cells
}
_IDENTIFIERS = {("bookmarkStart", "name"), ("sheet", "name"), ("hyperlink", "anchor")}
FORMULAS = ("f", "formula", "formula1", "formula2", "definedName", "calculatedColumnFormula")
_FORMULA_PART = re.compile(r"""("[^"]*")|'[^']*'|[^\W\d][\w$.]*|\$\w+""")
_HEADER_CODE = re.compile(r'&(?:"[^"]*"|K\w{6}|\d+|[A-Z])')
_WORDS = re.compile(r"[^\W\d_]")


def _is_deleted(node: Element) -> bool:
    return any(local_name(each) in ("del", "moveFrom") for each in node.iterancestors())


def _is_inserted(node: Element) -> bool:
    return any(local_name(each) in ("ins", "moveTo") for each in node.iterancestors())


def _own_nodes(element: Element) -> Iterator[Element]:
    """Not those of a paragraph within it, as in a text box."""
    for child in element:
        if (name := local_name(child)) in _IN_PARAGRAPH or name in _MARKS:
            yield child
        elif name not in (*_PARAGRAPHS, "pPr"):
            yield from _own_nodes(child)


def _piece(node: Element, is_editable: bool = True) -> Piece:
    if (name := local_name(node)) in _MARKS:
        return Piece(_MARKS[name])
    return Piece(node.text or "", node if is_editable else None)


def _views(nodes: list[Element]) -> Iterator[list[Piece]]:
    """The text as it is now; and, if changes were tracked, as it was. There, only what was deleted may be edited."""
    deleted = set(filter(_is_deleted, nodes))
    yield [_piece(node) for node in nodes if node not in deleted]
    if deleted:
        yield [_piece(node, node in deleted) for node in nodes if node in deleted or not _is_inserted(node)]


def _shown(pieces: list[Piece]) -> str:
    return "".join(piece.shown for piece in pieces)


def _cells_of_tables(root: Element, part: str) -> dict[Element, Text]:
    """By the element of each cell in Word's tables."""
    found: dict[Element, Text] = {}
    for number, table in enumerate(root.iterfind(".//{*}tbl")):
        rows = [row.findall("{*}tc") for row in table.findall("{*}tr")]
        values = [
            ["".join(node.text or "" for node in cell.iterfind(".//{*}t")) for cell in row] for row in rows
        ]
        found |= {
            rows[row][column]: text for row, column, text in cell_texts(values, f"{part} {number}", Options())
        }
    return found


def _add_paragraph(package: Package, paragraph: Element, model: Text) -> list[Element]:
    """Returns the nodes that it has read. The codes of its fields make a text of their own."""
    nodes = list(_own_nodes(paragraph))
    codes = [node for node in nodes if _IN_PARAGRAPH.get(local_name(node)) == "code"]
    for pieces in _views([node for node in nodes if node not in codes]):
        package.add(model._replace(value=_shown(pieces)), pieces)
    for pieces in _views(codes):
        package.add(Text(_shown(pieces), model.place), pieces)
    return nodes


def _blanked(text: str, codes: re.Pattern[str]) -> str:
    """Spaces stand for the codes, but for what their first group matches."""
    return codes.sub(lambda code: code[0] if code.lastindex else " " * len(code[0]), text)


def _own_text(element: Element, holds_data: bool) -> Piece | None:
    """A bare number is a measure of the layout, except in a part that `holds_data`."""
    name, text = local_name(element), element.text or ""
    if name in FORMULAS:
        return Piece(_blanked(text, _FORMULA_PART), element, written=str if '"' in text else '"{}"'.format)
    if name.endswith(("Header", "Footer")):
        return Piece(_blanked(text, _HEADER_CODE), element)
    if name in _SETTINGS or text.startswith("tc={") or not (holds_data or name == "v" or _WORDS.search(text)):
        return None
    return Piece(text, element)


def _as_identifier(text: str) -> str:
    return text.replace("[", "").replace("]", "")


def _in_address(text: str) -> str:
    return quote(text, "@")


def _writing(element: Element, key: str) -> Callable[[str], str] | None:
    """How new text is stored in this attribute. None if it holds no text."""
    name = local_name(element)
    if key == "Target":
        return _in_address if element.get("TargetMode") == "External" else None
    if (name, key) in _IDENTIFIERS:
        return _as_identifier
    return str if key in _AUTHORS or key in _ATTRIBUTES or name in _OWNERS.get(key, ()) else None


def _heading(element: Element, holds_data: bool) -> str:
    """What tells the kind of the element's text, as a column's name does."""
    if (name := local_name(element)) in _AUTHORS:
        return AUTHOR
    parent = element.getparent()
    return parent.get("name", name) if holds_data and parent is not None else ""


def _add_attributes(package: Package, element: Element, place: str, is_users: bool) -> None:
    """In the user's own XML, any attribute without a namespace may hold a text."""
    for key, value in element.attrib.items():
        short = key.rpartition("}")[2]
        written = str if is_users and key == short else _writing(element, short)
        if written:
            heading = AUTHOR if short in _AUTHORS else ""
            package.add(Text(value, place, heading), [Piece(value, element, key, written)])


def _add_part(package: Package, part: str, root: Element, skipped: Collection[Element]) -> None:
    place = PurePosixPath(part).name.partition(".")[0]
    is_users = part.startswith("customXml/item") and "Props" not in part and not part.endswith(".rels")
    holds_data = is_users or part in ("docProps/custom.xml", "docProps/core.xml")
    cells, read = _cells_of_tables(root, part), set[Element]()
    for element in root.iter(etree.Element):
        if local_name(element) in _PARAGRAPHS and element not in skipped:
            model = cells.get(element.getparent(), Text(""))._replace(place=place)
            read.update(_add_paragraph(package, element, model))
        if element not in read and element not in skipped and (piece := _own_text(element, holds_data)):
            package.add(Text(piece.shown, place, _heading(element, holds_data)), [piece])
        _add_attributes(package, element, place, is_users)


def add_texts(package: Package, skipped: Collection[Element] = ()) -> None:
    """Of all its parts, but for the `skipped` elements' own texts."""
    for part, root in package.trees.items():
        if local_name(root) not in _LAYOUTS:
            _add_part(package, part, root, skipped)
