"""The corpus's sentences with other people in them."""

from spacy.tokens import Span

from ...documents.layers import NAME_PARTS
from .excerpts import excerpt, inside
from .frames import GENDERS
from .sample import Sample
from .stock import Stock

_KINDS = {"persName_forename": "forename", "persName_surname": "surname"}


def swapped(sentence: Span, stock: Stock) -> Sample | None:
    """None if it has no forename or surname to replace."""
    replacements = {}
    for part in inside(sentence, NAME_PARTS):
        name, *values = part[0].tag_.split(":")
        is_one_noun = len(part) == 1 and name == "subst" and values[0] == "sg"
        if is_one_noun and part.label_ in _KINDS and values[2] in GENDERS:
            replacements[part.start] = stock.draw(_KINDS[part.label_], values[1], values[2])
    if all(drawn.form == sentence.doc[i].text for i, drawn in replacements.items()):
        return None
    return excerpt(sentence, replacements)
