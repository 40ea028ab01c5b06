"""What the scorer learns from: probabilities of tags and labels. Gold ones are certain, and a teacher's are not."""

from typing import NamedTuple

import numpy as np

KEPT_TAGS = 4  # a teacher's likeliest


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

    def at(self, places: np.ndarray | None) -> "Targets":
        """These rows, or all. One at -1 teaches nothing."""
        if places is None:
            return self
        known = (places >= 0)[:, None]
        labels = {name: of_layer[places] * known for name, of_layer in self.labels.items()}
        return Targets(self.tags[places], self.odds[places] * known, labels)

    def with_teachers(self, other: "Targets") -> "Targets":
        """The mean where both teach, which softens the corpus's slips."""

        def shares(odds: np.ndarray) -> np.ndarray:
            return odds / np.maximum(odds.sum(axis=1, keepdims=True), 1e-6)

        labels = {name: shares(of_layer + other.labels[name]) for name, of_layer in self.labels.items()}
        return Targets(np.hstack([self.tags, other.tags]), shares(np.hstack([self.odds, other.odds])), labels)
