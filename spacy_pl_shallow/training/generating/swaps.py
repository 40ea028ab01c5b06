"""The corpus's sentences with other people in them."""

from spacy.tokens import Span

from ...documents.layers import NAME_PARTS, NAMES, flat
from .frames import GENDERS
from .sample import Sample
from .stock import Stock

_KINDS = {"persName_forename": "forename", "persName_surname": "surname"}


def _inside(sentence: Span, layer: str) -> list[Span]:
    return [
        span
        for span in flat(sentence.doc, layer)
        if sentence.start <= span.start and span.end <= sentence.end
    ]


def swapped(sentence: Span, stock: Stock) -> Sample | None:
    """None if it has no forename or surname to replace."""
    names, parts = _inside(sentence, NAMES), _inside(sentence, NAME_PARTS)
    kinds = {part.start: _KINDS[part.label_] for part in parts if len(part) == 1 and part.label_ in _KINDS}
    sample, starts, ends = Sample(), {}, {}
    for token in sentence if kinds else ():
        starts[token.i], (name, *values) = len(sample.text), token.tag_.split(":")
        if token.i in kinds and name == "subst" and values[0] == "sg" and values[2] in GENDERS:
            sample.add(*stock.draw(kinds[token.i], values[1], values[2]))
        else:
            sample.add(token.text, token.tag_, token.lemma_)
        ends[token.i + 1] = len(sample.text)
        sample.add(token.whitespace_)
    if not kinds or sample.text == sentence.text_with_ws:
        return None
    sample.names, sample.parts = (
        [(starts[s.start], ends[s.end], s.label_) for s in spans] for spans in (names, parts)
    )
    return sample
