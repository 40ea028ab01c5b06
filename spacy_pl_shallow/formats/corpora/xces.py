"""XCES, as in the IPI PAN corpus, and the tokens that CCL shares with it."""

import re
from collections.abc import Iterable, Iterator

from spacy.tokens import Doc, Token

from ...documents.layers import GROUPS, WORDS, Phrase
from ...documents.origin import origin_of
from ..view import Style, is_glued, readings, row_id, sentences, with_headings
from ..xml import Element, elements, file_comment, local_name, quote, text_of
from .paragraph import Paragraph, Segment, make_segment

DECLARATION = '<?xml version="1.0" encoding="UTF-8"?>\n'
HEADER = f"""{DECLARATION}<!DOCTYPE cesAna SYSTEM "xcesAnaIPI.dtd">
<cesAna xmlns:xlink="http://www.w3.org/1999/xlink" version="1.0" type="lex disamb">
<chunkList>
"""
FOOTER = "</chunkList>\n</cesAna>\n"
_LAYERS = {"group": GROUPS, "syntok": WORDS}
_ROW = "row."
MAX_PARAGRAPH = 5000  # segments; a longer paragraph is passed on in parts


def _segment(tok: Element, name: str) -> Segment:
    lexes = list(tok.iterchildren("{*}lex"))
    found = [
        (
            text_of(lex, "base", name),
            (ctag.text or "").strip(),
            "1" in (lex.get("disamb"), lex.get("disamb_sh")),
        )
        for lex in [lex for lex in lexes if lex.get("disamb_sh") != "0"]
        or lexes  # Spejd has struck the others out
        for ctag in lex.iterchildren("{*}ctag")
    ]
    return make_segment(text_of(tok, "orth", name), found, name, tok.sourceline)


def add_sentence(paragraph: Paragraph, sentence: Element, name: str) -> list[tuple[Segment, Element]]:
    """Appends all the tokens below an element, and returns them with their elements.

    Spejd's groups and syntactic words become phrases.
    """
    added: list[tuple[Segment, Element]] = []
    places: dict[str, int] = {}  # of the first segment under each id

    def read(parent: Element) -> None:
        for child in parent:
            kind, start = local_name(child), len(paragraph.segments)
            places[child.get("id", "")] = start
            if kind == "ns" and paragraph.segments:
                paragraph.segments[-1].space = ""
            elif kind == "tok":
                paragraph.segments.append(_segment(child, name))
                paragraph.segments[-1].starts_sentence = not added
                added.append((paragraph.segments[-1], child))
            else:
                read(child)
            if kind in _LAYERS and (end := len(paragraph.segments)) > start:
                chosen = child.findtext("{*}lex[@disamb='1']/{*}ctag") or child.findtext("{*}lex/{*}ctag")
                label = child.get("type") or chosen
                head = places.get(child.get("semh") or "-", -1)
                phrase = Phrase(start, end, (label or kind).strip(), head if start <= head < end else None)
                paragraph.phrases.setdefault(_LAYERS[kind], []).append(phrase)

    read(sentence)
    return added


def is_full(paragraph: Paragraph) -> bool:
    return len(paragraph.segments) >= MAX_PARAGRAPH


def identity(chunk: Element) -> dict[str, str]:
    """A paragraph's id for its origin, and that of its row if we wrote one in it."""
    given = chunk.get("id", "")
    if not given.startswith(_ROW):
        return {"id": given} if given else {}
    row = re.sub(r"_(1?[0-9A-F]{1,4})_", lambda found: chr(int(found[1], 16)), given.split(".")[1])
    return {"id": given, "row": row}


def read_xces(text: Iterable[str], name: str) -> Iterator[Paragraph]:
    paragraph = Paragraph()
    for chunk in elements(text, name, ("chunk", "chunkList")):
        is_sentence = bool(add_sentence(paragraph, chunk, name))
        if is_sentence and (chunk.get("type") == "p" or local_name(chunk) != "chunk"):
            paragraph.has_sentences = False  # tokens with no sentences around them
        is_inner = is_sentence and chunk.getparent() is not None and local_name(chunk.getparent()) == "chunk"
        if paragraph.segments and (not is_inner or is_full(paragraph)):
            paragraph.origin |= identity(chunk)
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

    def of_paragraph(self, doc: Doc, number: int) -> str:
        """A row's id gets a prefix, since an id cannot start with a digit. One that repeats also gets the number."""
        if not (row := row_id(doc)):
            return self.choose(origin_of(doc).get("id"), number)
        given = _ROW + re.sub(r"[^A-Za-z0-9-]", lambda found: f"_{ord(found[0]):X}_", row)
        return self.choose(f"{given}.{number}" if given in self._used else given, number)

    def choose(self, given: str | None, *numbers: int) -> str:
        if given and given not in self._used and re.fullmatch(r"(?!p\.)[^\W\d][\w.-]*", given):
            self._used.add(given)
            return given
        return ".".join(["p", *map(str, numbers)])


def write_xces(docs: Iterable[Doc], style: Style) -> Iterator[str]:
    identifiers = Identifiers()
    for number, (file, doc) in enumerate(with_headings(docs), style.first):
        yield file_comment(file)
        body = ""
        for sentence in sentences(doc):
            tokens = "".join(token_xml(token, style.candidates) for token in sentence)
            body += f'  <chunk type="s">\n{tokens}  </chunk>\n'
        if body:
            yield f' <chunk id="{identifiers.of_paragraph(doc, number)}" type="p">\n{body} </chunk>\n'
