"""Sentence boundaries: a linear model, asked where punctuation or a capital letter suggests one."""

from collections import Counter
from collections.abc import Iterable, Iterator
from itertools import chain, pairwise

from ..features.batch import Batch
from ..learners.ranking import Features, Ranker
from ._paragraph import Paragraph

_OFTEN, _RARELY = 40, 0.001
_REGULARISATION = 0.3


def _paragraphs(batch: Batch) -> Iterator[tuple[int, list[str], bytes, bytes]]:
    """Where each starts, its forms, which are glued, and the boundaries that are given."""
    glued, given = batch.glued.tobytes(), batch.given_boundaries.tobytes()
    for start, end in pairwise(batch.paragraphs):
        yield start, batch.texts[start:end], glued[start:end], given[start:end]


def find_starts(batch: Batch, ranker: Ranker, settled: dict[str, bool]) -> list[int]:
    """The segments that start a sentence, of those where that is not decided already."""
    return [
        start + i
        for start, forms, glued, given in _paragraphs(batch)
        for i in Paragraph(forms, glued).starts(given, ranker.score, settled)
    ]


def fit_boundaries(batches: Iterable[Batch]) -> tuple[Ranker, dict[str, bool]]:
    """Learns from paragraphs as they are, and in lower case or in capitals.

    Also returns the situations in which the model all but always says the same, and need not be asked.
    """
    cases: list[tuple[str, Features, int]] = []
    for number, (_, forms, glued, gold) in enumerate(chain.from_iterable(map(_paragraphs, batches))):
        for change in (str, (str.lower, str.upper)[number % 2]):
            paragraph = Paragraph(list(map(change, forms)), glued)
            for i in filter(paragraph.may_start, range(1, len(forms))):
                paragraph.start = next(
                    (j for j in range(i - 1, paragraph.start, -1) if gold[j] == 1), paragraph.start
                )
                cases.append((paragraph.situation(i), paragraph.features(i), int(gold[i] == 1)))
    ranker = Ranker.fit((([(), features], right) for _, features, right in cases), _REGULARISATION)
    answers = Counter((situation, ranker.score(features) > 0) for situation, features, _ in cases)
    settled = (
        key
        for key, count in answers.items()
        if count >= _OFTEN and answers[key[0], not key[1]] <= _RARELY * count
    )
    return ranker, dict(settled)
