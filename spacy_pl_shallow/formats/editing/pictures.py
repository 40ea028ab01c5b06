"""Taking out of an office file what cannot be read as text. A mark stands where a reader saw something."""

from lxml import etree

from ..xml import Element, local_name
from .package import Package, remove

PICTURE, FILE = "[OBRAZ]", "[PLIK]"
_FRAMES = ("drawing", "pict", "object", "AlternateContent")  # in a run of Word's
_DRAWING = "http://schemas.openxmlformats.org/drawingml/2006/main"
_WRAPPERS = ("oleObjects", "controls")  # they may not be left empty


def _sibling_tag(element: Element, name: str) -> str:
    return str(etree.QName(etree.QName(element).namespace, name))


def _mark_in_word(frame: Element, mark: str) -> None:
    run = frame.getparent()
    is_deleted = local_name(run.getparent()) == "del"
    text = run.makeelement(_sibling_tag(run, "delText" if is_deleted else "t"))
    text.text = mark
    run.replace(frame, text)


def _paragraph_with(mark: str, paragraph: Element) -> Element:
    run = etree.SubElement(paragraph, _sibling_tag(paragraph, "r"))
    etree.SubElement(run, _sibling_tag(paragraph, "t")).text = mark
    return paragraph


def _mark_in_sheet(picture: Element, mark: str) -> None:
    """A shape with text takes the picture's place and size."""
    shape = picture.makeelement(_sibling_tag(picture, "sp"))
    names = etree.SubElement(shape, _sibling_tag(picture, "nvSpPr"))
    names.extend(picture.findall("{*}nvPicPr/{*}cNvPr"))
    etree.SubElement(names, _sibling_tag(picture, "cNvSpPr"))
    shape.extend(picture.findall("{*}spPr"))
    body = etree.SubElement(shape, _sibling_tag(picture, "txBody"))
    etree.SubElement(body, f"{{{_DRAWING}}}bodyPr")
    _paragraph_with(mark, etree.SubElement(body, f"{{{_DRAWING}}}p"))
    picture.getparent().replace(picture, shape)


def _replace(element: Element, attribute: str, mark: str) -> None:
    ancestors = list(element.iterancestors())
    frames = [
        each for each in ancestors[:-1] if local_name(each) in _FRAMES and local_name(each.getparent()) == "r"
    ]
    pictures = [each for each in ancestors if each.tag.endswith("spreadsheetDrawing}pic")]
    if local_name(element) == "altChunk":
        element.getparent().replace(
            element, _paragraph_with(FILE, element.makeelement(_sibling_tag(element, "p")))
        )
    elif frames and frames[0].find(".//{*}txbxContent") is None:
        _mark_in_word(frames[0], FILE if local_name(frames[0]) == "object" else mark)
    elif pictures:
        _mark_in_sheet(pictures[0], mark)
    elif local_name(element) == "pageSetup":  # it referred to a printer's settings
        del element.attrib[attribute]
    elif ancestors:
        is_last = len(ancestors[0]) == 1 and local_name(ancestors[0]) in _WRAPPERS
        remove(ancestors[0] if is_last else element)


def take_out_unreadable(package: Package, keeps_pictures: bool) -> None:
    """The thumbnail always goes, since it shows the first page as it was."""
    thumbnails = {
        target for _, each, target in package.references() if each.get("Type", "").endswith("/thumbnail")
    }
    dropped = package.unreadable & thumbnails if keeps_pictures else package.unreadable
    for element, attribute, kind in package.drop(dropped):
        root = [element, *element.iterancestors()][-1]
        if any(root is tree for tree in package.trees.values()):  # or else its frame has gone already
            _replace(element, attribute, PICTURE if kind == "image" else FILE)
    for root in package.trees.values():
        for element in root.xpath("//*[@*[local-name()='gfxdata' or local-name()='equationxml']]"):
            for key in [key for key in element.attrib if key.endswith(("gfxdata", "equationxml"))]:
                del element.attrib[key]  # a packed copy of a shape, with its text
        for data in [] if keeps_pictures else root.findall(".//{*}binData"):
            remove(data)
