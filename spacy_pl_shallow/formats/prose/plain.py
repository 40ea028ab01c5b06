"""Plain text, cut into paragraphs of bounded size."""

import re
from collections.abc import Iterable, Iterator
from itertools import chain

from ...errors import InputError

MAX_PARAGRAPH = 50_000  # characters
MAX_WORD = 5_000_000
_BLANK_LINE = re.compile(r"\n[^\S\n]*\n")
COLOUR = re.compile(r"\x1b\[[\d;]{0,20}[mK]")
# Where to cut a paragraph that is too long, from best to worst.
_CUTS = [
    re.compile(p)
    for p in (
        r"(?s).*\w{3}[.!?…]\S?\n",
        r"(?s).*\w{5}[.!?…]\s(?=[A-ZĆŁŚŹŻ])",
        r"(?s).*[^-\xad]\n",
        r"(?s).*[^-\xad]\s",
    )
]


def shorten(text: str, name: str) -> Iterator[str]:
    """Parts of a paragraph. The last one may still grow."""
    start = 0
    while len(text) - start > MAX_PARAGRAPH:
        window = (start + MAX_PARAGRAPH // 2, start + MAX_PARAGRAPH)
        cut = next(filter(None, (pattern.match(text, *window) for pattern in _CUTS)), None)
        cut = cut or re.compile(r"\s").search(text, window[1])
        if cut is None:
            if len(text) - start > MAX_WORD:
                raise InputError(name, f"more than {MAX_WORD:,} characters without a space: this is not text")
            break
        yield text[start : cut.end()]
        start = cut.end()
    yield text[start:]


def read_paragraphs(text: Iterable[str], name: str) -> Iterator[str]:
    """The paragraphs between blank lines, with LF for every line end."""
    pending = ""
    for piece in chain(text, ["\n\n"]):
        pending += piece
        held = "\r" if pending.endswith("\r") else ""  # it may be half of a CR LF
        *whole, last = _BLANK_LINE.split(re.sub("\r\n?", "\n", pending.removesuffix("\r")))
        *parts, pending = chain.from_iterable(shorten(part, name) for part in [*whole, last])
        pending += held
        yield from filter(None, (COLOUR.sub("", part).strip() for part in parts))
