"""Training a parser's network on trees."""

from collections.abc import Iterator

import numpy as np
from thinc.api import Model

from ..network.embedding import update_embeddings
from ..network.muon import Muon, decay
from ..running import progress
from .network import Reading, learn
from .treebank import Treebank

_LEARN_RATE, _WEIGHT_DECAY = 0.005, 0.05
# The last weights must grow large, and a small treebank gives them only some hundreds of steps to do it in.
_RATE_FACTORS = {"V": 6.0, "c": 6.0, "bonuses": 8.0}
_EMBEDDING_FACTOR = 0.4  # at the full rate, lemmas are learned by heart
_MOST_IN_A_STEP = 2400  # segments
_FEWEST_STEPS = 30  # in an epoch, so a small corpus has smaller ones
_MIXED = 4  # steps' worth of sentences that are sorted by length, so that each step has little padding


def _steps(lengths: np.ndarray, random: np.random.Generator) -> Iterator[np.ndarray]:
    """The sentences of each step of an epoch."""
    count = min(max(lengths.sum() // _MOST_IN_A_STEP, _FEWEST_STEPS), len(lengths))
    for mixed in np.array_split(random.permutation(len(lengths)), -(-count // _MIXED)):
        ordered = mixed[lengths[mixed].argsort(kind="stable")]
        ends = lengths[ordered].cumsum()
        steps = np.split(ordered, ends.searchsorted(ends[-1] * np.arange(1, _MIXED) / _MIXED))
        yield from (steps[i] for i in random.permutation(_MIXED) if len(steps[i]))


def train(
    model: Model, treebank: Treebank, epochs: int, dropout: float, rate: float = _LEARN_RATE, seed: int = 0
) -> None:
    random, lengths = np.random.default_rng(seed), np.diff(treebank.inputs.bounds)
    steps = [step for _ in range(epochs) for step in _steps(lengths, random)]
    optimizer = Muon(decay(rate, max(len(steps), 1)), _WEIGHT_DECAY, _RATE_FACTORS)
    for numbers in progress(steps, "Training the parser"):
        inputs, trees = treebank.sentences(numbers)
        learn(model, Reading(inputs, dropout), trees)
        update_embeddings(model, _EMBEDDING_FACTOR * optimizer.learn_rate)
        model.finish_update(optimizer)
        optimizer.step_schedules()
