"""The paragraphs of an ODT file."""

import zipfile
from collections.abc import Iterator, Mapping
from typing import NamedTuple

from ..runs import LOWERED, RAISED, Run, in_unicode, plain_text
from ..sources import Source
from ..xml import Element, attribute, local_name
from .margins import each_once
from .office import is_inside, open_package, part_elements

_UNSEEN = {"annotation", "tracked-changes", "note-citation", "title", "desc"}
_MARKS = {"tab": "\t", "line-break": "\n", "s": " "}


class _Look(NamedTuple):
    position: str = ""
    font: str = ""


def _look_of(style: Element) -> _Look:
    """`text-position` is `super`, `sub` or a percentage of the font's height, and then the size."""
    properties = style.find("{*}text-properties")
    shift = attribute(properties, "text-position").partition(" ")[0]
    position = "" if not shift.strip("-0%.") else LOWERED if shift.startswith(("sub", "-")) else RAISED
    font = attribute(properties, "font-name").rstrip("0123456789")  # a font's copies are numbered
    return _Look(position, font)


def _runs(element: Element, styles: Mapping[str, _Look], outer: _Look) -> Iterator[Run]:
    if (name := local_name(element)) in _UNSEEN:
        return
    style = styles.get(attribute(element, "style-name"), outer) if name == "span" else outer
    look = _Look(style.position or outer.position, style.font or outer.font)
    yield Run(_MARKS.get(name) or in_unicode(element.text or "", look.font), look.position)
    for child in element:
        yield from _runs(child, styles, look)
        yield Run(in_unicode(child.tail or "", look.font), look.position)


def _paragraphs(package: zipfile.ZipFile, part: str, name: str, styles: dict[str, _Look]) -> Iterator[str]:
    """It adds the part's styles to `styles`."""
    for element in part_elements(package, part, name, ("style", "p", "h")):
        if local_name(element) == "style":
            styles[attribute(element, "name")] = _look_of(element)
        elif not is_inside(element, _UNSEEN):
            yield plain_text(_runs(element, styles, _Look()))


def read_odt(source: Source) -> Iterator[str]:
    """The body, and then the page headers and footers, which are kept with the styles."""
    package, styles = open_package(source), dict[str, _Look]()
    has_styles = "styles.xml" in package.namelist()
    margins = each_once(_paragraphs(package, "styles.xml", source.name, styles)) if has_styles else []
    yield from _paragraphs(package, "content.xml", source.name, styles)
    yield from margins
