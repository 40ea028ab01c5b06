"""What a component adapts to: an example's gold annotation and, where it has none, the pipeline's earlier answers.

An example's `predicted` Doc has those answers, and its `reference` the gold, on the same segments and sentences.
"""

from collections import Counter
from collections.abc import Mapping, Sequence

import numpy as np
from spacy.training import Example

from ..network.targets import Targets
from ..syntax.arcs import Trees
from .batch import DocBatch
from .parses import gold_trees
from .results import load_scores, load_types
from .targets import targets_of
from .trees import has_arcs


def rehearsed_targets(
    examples: Sequence[Example], categories: Mapping[str, list[str]]
) -> tuple[DocBatch, Targets]:
    """The predicted Docs, with their candidates, and the odds to learn for them.

    A tag that was already right keeps its odds, so that only the corrections move the network.
    """
    load_types(batch := DocBatch([example.predicted for example in examples]))
    scores = load_scores(batch)
    assert scores
    gold = targets_of(DocBatch([example.reference for example in examples]), dict(categories))
    gold.odds[gold.tags[:, 0] == batch.tags] = 0
    return batch, gold.or_else(Targets.from_scores(scores, batch.candidates))


def rehearsed_trees(examples: Sequence[Example], batch: DocBatch, labels: dict[str, int]) -> Trees:
    """It adds new labels to the dict. `batch` has the predicted Docs."""
    docs = (eg.reference if has_arcs(eg.reference) else eg.predicted for eg in examples)
    return gold_trees(batch, docs, labels)


def origins_of(examples: Sequence[Example], labels: Sequence[str], known: int) -> list[int]:
    """The label whose weights each starts from. A new one takes those of the label that it most often replaces."""
    numbers = {label: number for number, label in enumerate(labels[:known])}
    replaced = {label: Counter[int]() for label in labels[known:]}
    for found, gold in (pair for eg in examples for pair in zip(eg.predicted, eg.reference)):
        if gold.dep_ in replaced and found.dep_ in numbers:
            replaced[gold.dep_][numbers[found.dep_]] += 1
    return [*range(known), *(max(counts, key=counts.__getitem__, default=0) for counts in replaced.values())]


def likeliest(odds: np.ndarray) -> np.ndarray:
    """The place of each row's highest, or -1 in a row that teaches nothing."""
    return np.where(odds.any(axis=1), odds.argmax(axis=1), -1)
