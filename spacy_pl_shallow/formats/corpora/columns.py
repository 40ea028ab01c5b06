"""Formats with one token a line: `text` for people, `iob` for programs."""

import re
from collections.abc import Iterable, Iterator

from spacy.tokens import Doc, Span, Token

from ...documents.extensions import shown_base_form
from ...documents.layers import AGP, CHUNKS, NAMES, PHRASES, flat
from ..view import Style, iob_labels, sentences, with_headings

_CONTROL = re.compile("[\x00-\x1f\x7f-\x9f\u2028\u2029]")
_WIDEST = 30
# ANSI colours, by part of speech and by phrase label.
_COLOURS = {
    "NOUN": 34,
    "PROPN": 34,
    "PRON": 34,
    "NP": 34,
    "VERB": 31,
    "AUX": 31,
    "VP": 31,
    "ADJ": 32,
    "DET": 32,
    "AdjP": 32,
}
_COLOURS |= {"NUM": 35, "ADV": 33, "ADP": 36, "PUNCT": 2}


def printable(text: str) -> str:
    """A control character in the text must not steer the terminal, or break a line."""
    return _CONTROL.sub(lambda match: match[0].encode("unicode_escape").decode(), text)


def _paint(text: str, key: str, style: Style) -> str:
    return f"\x1b[{_COLOURS[key]}m{text}\x1b[0m" if style.colour and key in _COLOURS else text


def _bracketed(sentence: list[Token], labels: list[str], style: Style) -> str:
    parts = []
    for token, following in zip(sentence, [*sentence[1:], None]):
        mark, _, label = labels[token.i].partition("-")
        if mark == "B":
            parts.append(_paint(f"[{printable(label)}", label, style) + " ")
        parts.append(printable(token.text))
        if label and (following is None or not labels[following.i].startswith("I")):
            parts.append(_paint("]", label, style))
        if following is not None and following.idx > token.idx + len(token):
            parts.append(" ")
    return "".join(parts)


def _name_line(span: Span) -> str:
    text, lemma = " ".join(span.text.split()), shown_base_form(span)
    return printable(f"  [{span.label_} {text}]" + (f" {lemma}" if lemma != text else ""))


def write_text(docs: Iterable[Doc], style: Style) -> Iterator[str]:
    for file, doc in with_headings(docs):
        if file:
            yield f"==> {printable(file)} <==\n\n"
        labels = iob_labels(doc, CHUNKS if CHUNKS in doc.spans else PHRASES)
        names = {span.start: span for span in flat(doc, NAMES)}
        for sentence in sentences(doc):
            forms, lemmas = [printable(t.text) for t in sentence], [printable(t.lemma_) for t in sentence]
            first, second = (min(max(map(len, column)), _WIDEST) for column in (forms, lemmas))
            lines = [
                f"  {form:<{first}}  {lemma:<{second}}  {_paint(token.tag_, token.pos_, style)}".rstrip()
                for form, lemma, token in zip(forms, lemmas, sentence)
            ]
            lines += [_name_line(names[token.i]) for token in sentence if token.i in names]
            yield "\n".join([_bracketed(sentence, labels, style), *lines, "\n"])


def write_iob(docs: Iterable[Doc], style: Style) -> Iterator[str]:
    """A form, a lemma, a tag, and the labels of chunks, phrases and agreed phrases."""
    for doc in docs:
        layers = [iob_labels(doc, layer) for layer in (CHUNKS, PHRASES, AGP)]
        for sentence in sentences(doc):
            rows = (
                [t.text, t.lemma_ or "_", t.tag_ or "_", *(labels[t.i] for labels in layers)]
                for t in sentence
            )
            yield "".join("\t".join(map(printable, row)) + "\n" for row in rows) + "\n"
