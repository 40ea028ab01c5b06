"""A few words out of the corpus's sentences, as people type them into a search box."""

from collections.abc import Iterator
from random import Random

from spacy.tokens import Doc, Span, Token

from ...documents.layers import NAMES, get_layer
from ...morphology.spelling import without_polish_letters
from .excerpts import excerpt
from .sample import Sample

_LONGEST = 5  # words
_PLAIN, _LOWER = 0.5, 0.85  # how often one has no Polish letters, and no capitals
_OTHER_STARTS = 0.12  # most start in the nominative. This is the chance that another word may start one
_OPENING = ("subst", "adj:", "ger", "prep", "inf")
_CLOSING = ("subst", "adj:", "ger", "ppas", "pact")
_INNER = (*_OPENING, *_CLOSING, "num", "conj", "adv")


def _may_start(token: Token, random: Random) -> bool:
    is_likely = ":nom:" in token.tag_ or random.random() < _OTHER_STARTS
    return is_likely and token.tag_.startswith(_OPENING) and token.is_alpha


def _from(first: Token, random: Random) -> Span | None:
    """None if it would cut a name, or end in no content word."""
    doc, end, limit = first.doc, first.i + 1, first.i + random.randint(1, _LONGEST)
    while end < min(limit, len(doc)) and doc[end].tag_.startswith(_INNER) and not doc[end].is_sent_start:
        end += 1
    cuts = (name.start < edge < name.end for name in get_layer(doc, NAMES) for edge in (first.i, end))
    return doc[first.i : end] if doc[end - 1].tag_.startswith(_CLOSING) and not any(cuts) else None


def fragments(docs: list[Doc], random: Random) -> Iterator[Sample]:
    """From Docs with tags and names, in a random order. No two start at the same word."""
    starts = [token for doc in docs for token in doc if _may_start(token, random)]
    random.shuffle(starts)
    for span in filter(None, (_from(token, random) for token in starts)):
        sample = excerpt(span, {})
        sample.sentences.append((0, len(span.text), "sentence"))
        if random.random() < _LOWER:
            sample.recase(0, len(sample.text), "lower")
        if random.random() < _PLAIN:
            sample.text = without_polish_letters(sample.text)
        yield sample
