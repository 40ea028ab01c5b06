"""Algorithms 3 and 4 of Radziszewski (2012): learning and tagging, one layer at a time.

Each step takes the next undecided token of every sentence, so that its features see the decisions to its left.
"""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np

from ..features.program import Program
from ..features.table import Table
from ..lexicon.candidates import is_unknown
from ..tagset import NKJP
from ._sweep import Sweep
from .layer import Layer

_SMOOTHING = 0.02  # no vote is certain


class Blend(NamedTuple):
    margin: float  # the memory is asked when the two best log-probabilities are closer than this
    weight: float  # what all its votes add to a log-probability


def unknown_words(table: Table, tokens: np.ndarray) -> np.ndarray:
    return np.array([is_unknown(table.rows[token]) for token in tokens.tolist()])


def disambiguate(
    table: Table, layers: Sequence[Layer], features: Program, odds: np.ndarray | None, blend: Blend
) -> tuple[np.ndarray, np.ndarray]:
    """Strikes out candidates until each token has one. Returns the tags and their raw confidence."""
    machine = features.bind(table, lazy=odds is not None)
    sweep = Sweep(table, odds, blend.margin, len(NKJP.tags))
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


def instances(
    table: Table, layers: Sequence[Layer], features: Program, gold: np.ndarray
) -> Iterator[tuple[Layer, np.ndarray, np.ndarray, np.ndarray]]:
    """Training cases: a layer, feature vectors, the right values, and which words are unknown."""
    machine = features.bind(table)
    sweep = Sweep(table, None, 0, len(NKJP.tags))
    for layer in layers:
        sweep.start(layer.value_of_tag)
        while (tokens := sweep.next_close_calls()) is not None:
            totals, right = sweep.totals(tokens, len(layer.values)), layer.value_of_tag[gold[tokens]]
            usable = (gold[tokens] >= 0) & (totals[np.arange(len(tokens)), right] > 0)
            queries = layer.queries(machine.values(tokens), totals)
            yield layer, queries[usable], right[usable], unknown_words(table, tokens)[usable]
            sweep.keep(tokens[usable], right[usable])
