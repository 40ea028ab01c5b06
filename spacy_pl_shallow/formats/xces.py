"""XCES, as in the IPI PAN corpus, and the tokens that CCL shares with it."""

import re
from collections.abc import Iterable, Iterator

from spacy.tokens import Doc, Token

from ..documents.annotations import origin_of
from .paragraph import Paragraph, Segment, make_segment
from .view import Style, is_glued, readings, sentences
from .xml import Element, elements, quote, text_of

DECLARATION = '<?xml version="1.0" encoding="UTF-8"?>\n'
HEADER = f"""{DECLARATION}<!DOCTYPE cesAna SYSTEM "xcesAnaIPI.dtd">
<cesAna xmlns:xlink="http://www.w3.org/1999/xlink" version="1.0" type="lex disamb">
<chunkList>
"""
FOOTER = "</chunkList>\n</cesAna>\n"
_MAX_PARAGRAPH = 5000  # segments; a longer paragraph is passed on in parts


def _segment(tok: Element, name: str) -> Segment:
    found = [
        (text_of(lex, "base", name), (ctag.text or "").strip(), lex.get("disamb") == "1")
        for lex in tok.iterchildren("lex")
        for ctag in lex.iterchildren("ctag")
    ]
    return make_segment(text_of(tok, "orth", name), found, name, tok.sourceline)


def add_sentence(paragraph: Paragraph, sentence: Element, name: str) -> list[tuple[Segment, Element]]:
    """Appends the tokens of a sentence element, and returns them with their elements."""
    added: list[tuple[Segment, Element]] = []
    for child in sentence:
        if child.tag == "ns" and paragraph.segments:
            paragraph.segments[-1].space = ""
        elif child.tag == "tok":
            segment = _segment(child, name)
            segment.starts_sentence = not added
            paragraph.segments.append(segment)
            added.append((segment, child))
    return added


def is_full(paragraph: Paragraph) -> bool:
    return len(paragraph.segments) >= _MAX_PARAGRAPH


def read_xces(text: Iterable[str], name: str) -> Iterator[Paragraph]:
    paragraph = Paragraph()
    for chunk in elements(text, name, ("chunk",)):
        is_sentence = chunk.find("tok") is not None
        add_sentence(paragraph, chunk, name)
        if is_sentence and chunk.get("type") == "p":  # tokens with no sentences around them
            paragraph.has_sentences = False
        if paragraph.segments and (not is_sentence or chunk.getparent().tag != "chunk" or is_full(paragraph)):
            if chunk.get("id"):
                paragraph.origin["id"] = chunk.get("id")
            yield paragraph
            paragraph = Paragraph()


def token_xml(token: Token, every: bool, more: str = "") -> str:
    marks = {True: ' disamb="1"', False: ""}
    lexes = "".join(
        f"    <lex{marks[chosen]}><base>{quote(lemma)}</base><ctag>{quote(tag)}</ctag></lex>\n"
        for (lemma, tag), chosen in readings(token, every)
    )
    glue = "   <ns/>\n" if is_glued(token) else ""
    return f"{glue}   <tok>\n    <orth>{quote(token.text)}</orth>\n{lexes}{more}   </tok>\n"


class Identifiers:
    """Keeps the ids that the input gave, unless they would repeat. Its own, such as `p.7.2`, need no memory."""

    def __init__(self) -> None:
        self._used: set[str] = set()

    def choose(self, given: str | None, *numbers: int) -> str:
        if given and given not in self._used and re.fullmatch(r"(?!p\.)[^\W\d][\w.-]*", given):
            self._used.add(given)
            return given
        return ".".join(["p", *map(str, numbers)])


def write_xces(docs: Iterable[Doc], style: Style) -> Iterator[str]:
    identifiers = Identifiers()
    for number, doc in enumerate(docs, style.first):
        body = "".join(
            '  <chunk type="s">\n'
            + "".join(token_xml(token, style.candidates) for token in sentence)
            + "  </chunk>\n"
            for sentence in sentences(doc)
        )
        if body:
            yield f' <chunk id="{identifiers.choose(origin_of(doc).get("id"), number)}" type="p">\n{body} </chunk>\n'
