"""Safe, streaming XML: no entities, nothing external, bounded depth."""

import re
from collections.abc import Iterable, Iterator
from functools import lru_cache
from typing import Any
from xml.sax.saxutils import escape

from lxml import etree

from ..errors import InputError

Element = Any

_FORBIDDEN = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ufffe\uffff]")
# The text is decoded already. But libxml2 2.11, which lxml has on Windows, would obey the declaration.
_ENCODING = re.compile(r"""\A(<\?xml\s[^>]*?)encoding\s*=\s*["'][^"'>]*["']""")


_SAFE = {"resolve_entities": False, "load_dtd": False, "no_network": True, "remove_comments": True}


def _malformed(error: Any, name: str) -> InputError:
    cause = re.sub(r", line \d+, column \d+$", "", error.msg or "the file ends early").strip()
    return InputError(name, f"malformed XML: {cause}", *error.position)


def whole_tree(data: bytes, name: str) -> Element:
    try:
        root = etree.fromstring(data, etree.XMLParser(collect_ids=False, **_SAFE))
    except etree.XMLSyntaxError as error:
        raise _malformed(error, name) from None
    _refuse_entities(root, name)
    return root


def elements(text: Iterable[str], name: str, tags: tuple[str, ...]) -> Iterator[Element]:
    """Each element with one of these local names, once it is complete. It is emptied afterwards."""
    parser = etree.XMLPullParser(
        tag=[f"{{*}}{tag}" for tag in tags],
        encoding="utf-8",
        collect_ids=False,
        **_SAFE,
    )
    checked = False
    try:
        for number, piece in enumerate(text):
            parser.feed((piece if number else _ENCODING.sub(r"\1", piece)).encode())
            for _, element in parser.read_events():
                if not checked:
                    _refuse_entities(element, name)
                    checked = True
                yield element
                element.clear(keep_tail=True)
                while (before := element.getprevious()) is not None and before.tag == element.tag:
                    element.getparent().remove(before)
        _refuse_entities(parser.close(), name)
    except etree.XMLSyntaxError as error:
        raise _malformed(error, name) from None


def local_name(element: Element) -> str:
    """Without its namespace. A processing instruction or an entity has none."""
    return element.tag.rpartition("}")[2] if isinstance(element.tag, str) else ""


def attribute(element: Element | None, name: str) -> str:
    """By its local name. It is empty if the element or the attribute is missing."""
    attributes = () if element is None else element.attrib.items()
    return next((value for key, value in attributes if key.rpartition("}")[2] == name), "")


def _refuse_entities(element: Element, name: str) -> None:
    declarations = element.getroottree().docinfo.internalDTD
    if declarations is not None and declarations.entities():
        raise InputError(name, "the file declares XML entities, which are not expanded; write them out")


def text_of(parent: Element, tag: str, name: str) -> str:
    child = parent.find(f"{{*}}{tag}")
    if child is None:
        raise InputError(name, f"<{local_name(parent)}> has no <{tag}>", parent.sourceline)
    if len(child):
        raise InputError(name, f"<{tag}> holds markup or an undeclared entity", child.sourceline)
    return (child.text or "").strip()


def file_comment(name: str) -> str:
    """A line that names the file of the paragraphs below; none for no name."""
    return f" <!-- file: {quote(name).replace('--', '-&#45;')} -->\n" if name else ""


def escaped(text: str) -> str:
    """Text that is safe in an element. XML cannot hold control characters."""
    return escape(_FORBIDDEN.sub("\ufffd", text))


@lru_cache(maxsize=4096)
def quote(text: str) -> str:
    """Text that is safe in a double-quoted attribute too."""
    return escaped(text).replace('"', "&quot;")
