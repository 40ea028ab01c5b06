"""What a reader sees of an HTML page. Each block is a paragraph."""

import re
from collections.abc import Iterable, Iterator
from typing import Any, NamedTuple

from lxml import etree

from ...errors import InputError
from ..runs import LOWERED, RAISED, Run, in_unicode, plain_text

MAX_DEPTH = 1000
_UNSEEN = frozenset(
    "title script style template noscript svg iframe object select datalist audio video rt".split()
)
_BLOCKS = frozenset(
    """address article aside blockquote body button caption center dd details dialog div dl dt fieldset figcaption
    figure footer form h1 h2 h3 h4 h5 h6 header hr legend li main menu nav ol p pre section summary table td textarea
    th tr ul""".split()
)
_BLOCK_DISPLAYS = ("block", "flex", "grid", "list-item", "table", "flow-root")
_POSITIONS = {"sup": RAISED, "super": RAISED, "sub": LOWERED}  # by a tag, or by `vertical-align`
_CSS_NOISE = re.compile(r"""(?s)/\*.*?(?:\*/|\Z)|"[^"]*"|'[^']*'|\([^()]*\)""")
_PAGE_END, _LONGEST_END = re.compile(r"(?i)</html\s{0,8}>"), 15
_SPACES = re.compile("[ \t\r\n\f]+")


class _State(NamedTuple):
    """Of an open element."""

    is_absent: bool = False  # it is not drawn, nor is anything in it
    is_invisible: bool = False  # its text is not drawn, but a child's may be
    keeps_lines: bool = False
    is_block: bool = False
    position: str = ""  # whether it is raised or lowered
    font: str = ""


def _declarations(style: str) -> dict[str, str]:
    """The value of each property in a `style` attribute: the last, unless an earlier one is important."""
    usual: dict[str, str] = {}
    important: dict[str, str] = {}
    for declaration in _CSS_NOISE.sub("", style).lower().split(";"):
        name, _, value = declaration.partition(":")
        value, mark, _ = value.partition("!")
        (important if mark else usual)[name.strip()] = value.strip()
    return usual | important


def _state(tag: str, attributes: Any, parent: _State) -> _State:
    style = _declarations(attributes["style"]) if "style" in attributes else {}
    is_hidden = attributes.get("hidden", "until-found").lower() != "until-found"  # which a search unfolds
    display = style.get("display") or ("none" if is_hidden else "")
    visibility = style.get("visibility")
    return _State(
        parent.is_absent or tag in _UNSEEN or display == "none",
        visibility in ("hidden", "collapse") or (parent.is_invisible and visibility != "visible"),
        parent.keeps_lines or tag in ("pre", "textarea"),
        tag in _BLOCKS or display.startswith(_BLOCK_DISPLAYS),
        _POSITIONS.get(tag) or _POSITIONS.get(style.get("vertical-align", "")) or parent.position,
        (style.get("font-family") or attributes.get("face") or parent.font).partition(",")[0],
    )


class _Reader:
    """Takes the parser's events, so no tree is built."""

    def __init__(self, name: str) -> None:
        self.name = name
        self.paragraphs: list[str] = []
        self._runs: list[Run] = []
        self._open = [_State()]

    def _end_block(self) -> None:
        text = re.sub(" *\n *", "\n", re.sub("  +", " ", plain_text(self._runs)))
        if text.strip():
            self.paragraphs.append(text)
        self._runs.clear()

    def start(self, tag: str, attributes: Any) -> None:
        if len(self._open) > MAX_DEPTH:
            raise InputError(self.name, f"the page is nested more than {MAX_DEPTH:,} elements deep")
        self._open.append(state := _state(tag, attributes, self._open[-1]))
        if state.is_block and not state.is_absent:
            self._end_block()
        elif tag == "br" and not state.is_absent:
            self._runs.append(Run("\n"))

    def end(self, tag: str) -> None:
        state = self._open.pop() if len(self._open) > 1 else self._open[0]
        if state.is_block and not state.is_absent:
            self._end_block()

    def data(self, text: str) -> None:
        state = self._open[-1]
        if not (state.is_absent or state.is_invisible):
            text = text if state.keeps_lines else _SPACES.sub(" ", text)
            self._runs.append(Run(in_unicode(text, state.font), state.position))

    def close(self) -> None:
        self._end_block()


def _without_page_end(text: Iterable[str]) -> Iterator[str]:
    """A browser reads on after `</html>`, but libxml2 before 2.14 drops the rest."""
    held = ""
    for piece in text:
        piece = _PAGE_END.sub("", held + piece)
        cut = piece.find("<", max(len(piece) - _LONGEST_END, 0))
        piece, held = (piece, "") if cut < 0 else (piece[:cut], piece[cut:])
        yield piece
    yield held


def read_html(text: Iterable[str], name: str) -> Iterator[str]:
    reader = _Reader(name)
    parser = etree.HTMLParser(target=reader, encoding="utf-8", no_network=True, huge_tree=True)
    parser.feed(b'<meta charset="utf-8">')  # or libxml2 2.11, which lxml has on Windows, obeys the page's own
    try:
        for piece in filter(None, _without_page_end(text)):
            parser.feed(piece.encode())
            yield from reader.paragraphs
            reader.paragraphs.clear()
        parser.close()
    except etree.XMLSyntaxError as error:
        raise InputError(name, f"malformed HTML: {error.msg}", error.lineno) from None
    yield from reader.paragraphs
