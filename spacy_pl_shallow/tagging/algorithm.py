"""Algorithms 3 and 4 of Radziszewski (2012): learning and tagging, one layer at a time.

Each step takes the next undecided token of every sentence, so that its features see the decisions to its left.
"""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np

from ..features.batch import Batch
from ..features.program import Program
from ..features.table import Table
from ..lexicon.candidates import GRADE_OF, GUESS, RESPELLED, SOURCE_OF, SOURCES
from ..tagset import NKJP
from ._sweep import Sweep
from .layer import Layer

_SMOOTHING = 0.02  # no vote is certain
# Without the scorer, how much a vote counts for a candidate of each source. Chosen on dev.
_TRUST = np.array([{RESPELLED: 0.5, GUESS: 0.15}.get(source, 1) for source in SOURCES], dtype=np.float32)
_TRUST = _TRUST[SOURCE_OF] * np.float32(0.6) ** GRADE_OF.astype(np.float32)


class Blend(NamedTuple):
    margin: float  # the memory is asked when the two best log-probabilities are closer than this
    weight: float  # what all its votes add to a log-probability
    unknown_margin: float = 0.0  # the margin for unknown words, if the other is 0

    def for_unknown(self) -> "Blend":
        return Blend(self.unknown_margin, self.weight)


def sweep_over(table: Table, odds: np.ndarray | None, margin: float = 0) -> Sweep:
    weights = _TRUST[table.batch.candidates.sources] if odds is None else odds
    return Sweep(table, weights, odds is not None, margin, len(NKJP.tags))


def unknown_words(table: Table, tokens: np.ndarray) -> np.ndarray:
    return np.array([word.is_unknown for word in table.batch.lexicon.words(table.batch.types[tokens])])


def disambiguate(
    table: Table, layers: Sequence[Layer], features: Program, odds: np.ndarray | None, blend: Blend
) -> tuple[np.ndarray, np.ndarray]:
    """Strikes out candidates until each token has one. Returns the tags and their raw confidence."""
    machine = features.bind(table, lazy=odds is not None)
    sweep = sweep_over(table, odds, blend.margin)
    agreed = np.ones(len(table))
    for layer in layers:
        sweep.start(layer.value_of_tag)
        while (tokens := sweep.next_close_calls()) is not None:
            totals = sweep.totals(tokens, len(layer.values))
            votes = layer.votes(layer.queries(machine.values(tokens), totals), unknown_words(table, tokens))
            if odds is None:
                scores = (votes + _SMOOTHING) * totals
                agreed[tokens] *= scores.max(axis=1) / scores.sum(axis=1)
            else:
                scores = totals * np.exp(blend.weight * votes)
            sweep.keep(tokens, scores.argmax(axis=1).astype(np.int32))
    chosen = sweep.survivors()
    return table.tags[chosen], agreed if odds is None else odds[chosen]


def doubtful_words(batch: Batch, best_odds: np.ndarray, margin: float) -> list[int]:
    """The unknown words whose best candidate may lead by less than the margin."""
    starts, _, sources = batch.candidates
    is_close = best_odds < 1 / (1 + np.exp(-margin))
    guessed = np.flatnonzero(is_close & (SOURCE_OF[sources[starts[:-1]]] == SOURCES.index(GUESS))).tolist()
    return [
        i for i in guessed if batch.texts[i][0].isalpha() and batch.lexicon.view(batch.types[i]).is_unknown
    ]


def instances(
    table: Table, layers: Sequence[Layer], features: Program, gold: np.ndarray
) -> Iterator[tuple[Layer, np.ndarray, np.ndarray, np.ndarray]]:
    """Training cases: a layer, feature vectors, the right values, and which words are unknown."""
    machine = features.bind(table)
    sweep = sweep_over(table, None)
    for layer in layers:
        sweep.start(layer.value_of_tag)
        while (tokens := sweep.next_close_calls()) is not None:
            totals, right = sweep.totals(tokens, len(layer.values)), layer.value_of_tag[gold[tokens]]
            usable = (gold[tokens] >= 0) & (totals[np.arange(len(tokens)), right] > 0)
            queries = layer.queries(machine.values(tokens), totals)
            yield layer, queries[usable], right[usable], unknown_words(table, tokens)[usable]
            sweep.keep(tokens[usable], right[usable])
