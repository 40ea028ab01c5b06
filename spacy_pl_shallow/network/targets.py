"""What the scorer learns from: probabilities of tags and labels. Gold ones are certain, and a teacher's are not."""

from typing import NamedTuple

import numpy as np

from ..chunking.iob import label_columns
from ..features.batch import Candidates
from ..learners.linear import softmax
from .scores import Scores

KEPT_TAGS = 4  # a teacher's likeliest


def _likeliest_tags(scores: Scores, candidates: Candidates) -> tuple[np.ndarray, np.ndarray]:
    """So many for each segment, with their odds, among its candidates and its proposal. Spare places have odds of 0."""
    proposed = np.array(scores.proposals, np.float64).reshape(-1, 3)
    owners = np.r_[candidates.owners(), proposed[:, 0].astype(int)]
    tags, odds = np.r_[candidates.tags, proposed[:, 1]], np.r_[scores.odds, proposed[:, 2]]
    order = np.lexsort((-odds, owners))
    owners, tags, odds = owners[order], tags[order], odds[order]
    ranks = np.arange(len(owners)) - owners.searchsorted(owners)
    is_kept = ranks < KEPT_TAGS
    places = owners[is_kept], ranks[is_kept]
    kept_tags = np.zeros((len(candidates.starts) - 1, KEPT_TAGS), np.int32)
    kept_odds = np.zeros(kept_tags.shape, np.float32)
    kept_tags[places], kept_odds[places] = tags[is_kept], odds[is_kept]
    return kept_tags, kept_odds


def _shares(odds: np.ndarray) -> np.ndarray:
    return odds / np.maximum(odds.sum(axis=1, keepdims=True), 1e-6)


class Targets(NamedTuple):
    """A row for each segment. Its probabilities add up to 1, or to 0 where it teaches nothing."""

    tags: np.ndarray
    odds: np.ndarray  # of those tags
    labels: dict[str, np.ndarray]  # for each layer, the probability of every IOB2 label

    @classmethod
    def certain(cls, tags: np.ndarray, labels: dict[str, tuple[np.ndarray, int]]) -> "Targets":
        """From tags, and each layer's labels with their count. -1 is unknown."""
        layers = {name: numbers[:, None] == np.arange(count) for name, (numbers, count) in labels.items()}
        odds = {name: is_right.astype(np.float32) for name, is_right in layers.items()}
        return cls(tags[:, None], (tags[:, None] >= 0).astype(np.float32), odds)

    @classmethod
    def from_scores(cls, scores: Scores, candidates: Candidates) -> "Targets":
        """What a teacher says of a batch."""
        tags, odds = _likeliest_tags(scores, candidates)
        columns = {layer: label_columns(scores.categories, layer) for layer in scores.categories}
        return cls(
            tags, _shares(odds), {layer: softmax(scores.labels[:, at]) for layer, at in columns.items()}
        )

    def at(self, places: np.ndarray | None) -> "Targets":
        """These rows, or all. One at -1 teaches nothing."""
        if places is None:
            return self
        known = (places >= 0)[:, None]
        labels = {name: of_layer[places] * known for name, of_layer in self.labels.items()}
        return Targets(self.tags[places], self.odds[places] * known, labels)

    def or_else(self, other: "Targets") -> "Targets":
        """With the other's odds in the rows that teach nothing."""

        def filling(odds: np.ndarray, others: np.ndarray) -> np.ndarray:
            return others * ~odds.any(axis=1, keepdims=True)

        labels = dict(self.labels)
        for name, others in ((name, other.labels[name]) for name in labels if name in other.labels):
            labels[name] = labels[name].copy()
            labels[name][:, : others.shape[1]] += filling(
                self.labels[name], others
            )  # ours may have more labels
        odds = np.hstack([self.odds, filling(self.odds, other.odds)])
        return Targets(np.hstack([self.tags, other.tags]), odds, labels)

    def with_teachers(self, other: "Targets") -> "Targets":
        """The mean where both teach, which softens the corpus's slips."""
        labels = {name: _shares(of_layer + other.labels[name]) for name, of_layer in self.labels.items()}
        return Targets(
            np.hstack([self.tags, other.tags]), _shares(np.hstack([self.odds, other.odds])), labels
        )
