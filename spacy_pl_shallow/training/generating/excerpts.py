"""A part of the corpus as a sample."""

from collections.abc import Mapping

from spacy.tokens import Span

from ...documents.layers import NAME_PARTS, NAMES, flat
from .sample import Sample
from .stock import Drawn


def inside(part: Span, layer: str) -> list[Span]:
    return [span for span in flat(part.doc, layer) if part.start <= span.start and span.end <= part.end]


def excerpt(part: Span, replacements: Mapping[int, Drawn]) -> Sample:
    """With its tags, lemmas and names. The tokens at the indices of the `replacements` give way to those."""
    sample, starts, ends = Sample(), {}, {}
    for token in part:
        starts[token.i] = len(sample.text)
        sample.add(*replacements.get(token.i) or (token.text, token.tag_, token.lemma_))
        ends[token.i + 1] = len(sample.text)
        sample.add(token.whitespace_)
    sample.names, sample.parts = (
        [(starts[span.start], ends[span.end], span.label_) for span in inside(part, layer)]
        for layer in (NAMES, NAME_PARTS)
    )
    return sample
