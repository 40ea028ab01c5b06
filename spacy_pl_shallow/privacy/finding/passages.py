"""A text with what the pipeline said of it. It is much smaller than a Doc, so a whole file's can be held."""

import html
import re
import unicodedata
from array import array
from bisect import bisect_left, bisect_right
from functools import lru_cache
from typing import NamedTuple
from urllib.parse import unquote

from spacy.attrs import IDX, TAG
from spacy.tokens import Doc

from ...documents.layers import NAMES, get_layer
from ...morphology.spelling import INVISIBLE, POLISH_LETTER, WORD_BREAK
from ...tagset.grammar import Grammar, grammar_of
from .found import Range

WORD = re.compile(r"[^\W\d_]+(?:['’][^\W\d_]+)?")
_DISGUISED = re.compile(
    rf"""(?P<gone>\x1b\[[\d;]{{0,20}}[mK]|{WORD_BREAK.pattern}(?-i:(?=[a-ząćęłńóśźż]))|[{INVISIBLE}])
    |(?P<entity>&(?:[a-z]{{2,8}}|\#\d{{1,7}}|\#x[0-9a-f]{{1,6}});)
    |(?P<address>%[2-7][0-9a-f]|%[cd][0-9a-f]%[89ab][0-9a-f]|%e[0-9a-f](?:%[89ab][0-9a-f]){{2}})
    |[^\W\d_][\u0300-\u036f]+|[\ufb00-\ufb06\uff01-\uff5e]""",
    re.VERBOSE | re.IGNORECASE,
)
_MAY_BE_DISGUISED = re.compile(
    rf"[{INVISIBLE}&%\x1b\u0300-\u036f\ufb00-\ufb06\uff01-\uff5e]|[-\u2010][ \t]*[\r\n]"
)
_NOT_ASCII = re.compile(r"[^\0-\x7f]")
_LOOKALIKES = dict(zip("łđøıß‐‑‒–−’", "ldois-----'"))
_NO_TAG = grammar_of("ign")


@lru_cache(maxsize=4096)
def _plain(character: str) -> str:
    if character.isspace():
        return "\n" if character in "\x85\u2028\u2029" else " "
    return _LOOKALIKES.get(lower := character.lower()[0]) or unicodedata.normalize("NFD", lower)[0]


def fold(text: str) -> str:
    """In lower case, with no accents, and with plain spaces and hyphens. Each character keeps its place.

    >>> fold("ŻÓŁĆ\xa0Nguyễn")
    'zolc nguyen'
    """
    return (text if text.isascii() else _NOT_ASCII.sub(lambda found: _plain(found[0]), text)).lower()


def _undisguised(found: re.Match[str]) -> str:
    if found["gone"]:
        return ""
    if found["entity"]:
        return html.unescape(found[0])
    return unquote(found[0]) if found["address"] else unicodedata.normalize("NFKC", found[0])


def _as_read(text: str) -> tuple[str, list[Range] | None]:
    """The text as a reader sees it and, if that differs, the range of the original for each character."""
    if not _MAY_BE_DISGUISED.search(text):
        return text, None
    parts, origins, done = list[str](), list[Range](), 0
    for found in _DISGUISED.finditer(text):
        parts += text[done : found.start()], (new := _undisguised(found))
        origins += [*((i, i + 1) for i in range(done, found.start())), *[found.span()] * len(new)]
        done = found.end()
    if not done:
        return text, None
    return "".join(parts) + text[done:], origins + [(i, i + 1) for i in range(done, len(text))]


class Name(NamedTuple):
    """One that `pl_ner` found."""

    start: int
    end: int
    label: str


class Passage:
    """Its `text` is without soft hyphens, HTML's entities and the like. All places count in that."""

    __slots__ = ("_origins", "_starts", "_tags", "folded", "lacks_polish_letters", "names", "text")

    def __init__(self, original: str, doc: Doc | None = None) -> None:
        self.text, self._origins = _as_read(original)
        self.folded, self.lacks_polish_letters = fold(self.text), not POLISH_LETTER.search(self.text)
        self._starts, self._tags, self.names = array("I"), list[Grammar](), list[Name]()
        if doc:
            starts, tags = doc.to_array([IDX, TAG]).T.tolist()
            grammars = {tag: grammar_of(doc.vocab.strings[tag] or "ign") for tag in set(tags)}
            self._starts, self._tags = array("I", starts), list(map(grammars.__getitem__, tags))
            self.names = [
                Name(self._place(span.start_char), self._place(span.end_char), span.label_)
                for span in get_layer(doc, NAMES)
            ]

    def _place(self, original: int) -> int:
        return original if self._origins is None else bisect_left(self._origins, (original, 0))

    def in_original(self, start: int, end: int) -> Range:
        return (start, end) if self._origins is None else (self._origins[start][0], self._origins[end - 1][1])

    def grammar_at(self, place: int) -> Grammar:
        """That of the token with this character."""
        token = bisect_right(self._starts, self.in_original(place, place + 1)[0]) - 1
        return self._tags[token] if token >= 0 else _NO_TAG

    def name_at(self, place: int) -> Name | None:
        i = bisect_left(self.names, (place + 1,)) - 1
        return self.names[i] if i >= 0 and place < self.names[i].end else None

    def label_at(self, place: int) -> str:
        return name.label if (name := self.name_at(place)) else ""

    def before(self, place: int, most: int) -> str:
        """So many folded characters."""
        return self.folded[max(place - most, 0) : place]
