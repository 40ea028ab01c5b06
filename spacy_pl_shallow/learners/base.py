"""What every learner offers: symbolic features in, a score for each class out."""

from functools import cached_property
from itertools import pairwise
from typing import Any

import numpy as np

from ..storage import State
from ._index import Index


class Codebook:
    """Numbers the values of all columns in one range."""

    def __init__(self, values: np.ndarray, starts: np.ndarray) -> None:
        self.values, self.starts = values, starts.astype(np.int32)

    @cached_property
    def index(self) -> Index:
        return Index(self.values, self.starts)

    def encode(self, X: np.ndarray) -> np.ndarray:
        """The number of each value, or -1."""
        return self.index.find(X)

    @classmethod
    def fit(cls, X: np.ndarray, most: int | None = None, fewest: int = 1) -> "Codebook":
        """Keeps at `most` so many values a column, each seen at least `fewest` times."""
        columns = []
        for column in X.T:
            values, counts = np.unique(column, return_counts=True)
            order = np.argsort(-counts, kind="stable")[:most]
            columns.append(values[order[counts[order] >= fewest]])
        return cls(np.concatenate(columns), np.cumsum([0, *map(len, columns)]))

    def __len__(self) -> int:
        return len(self.values)

    def only(self, kept: np.ndarray) -> "Codebook":
        """The codebook of the values where `kept` is true."""
        return Codebook(self.values[kept], np.concatenate([[0], np.cumsum(kept)])[self.starts])


def _entropy(counts: np.ndarray) -> np.ndarray:
    shares = counts / np.maximum(counts.sum(axis=-1, keepdims=True), 1)
    return -(shares * np.log2(np.where(shares > 0, shares, 1))).sum(axis=-1)


def class_counts(codes: np.ndarray, y: np.ndarray, values: int, classes: int) -> np.ndarray:
    """How often each value goes with each class."""
    counts = np.zeros(values * classes)
    for column in codes.T:
        counts += np.bincount((column.astype(np.int64) * classes + y)[column >= 0], minlength=len(counts))
    return counts.reshape(values, classes)


def gain_ratios(counts: np.ndarray, starts: np.ndarray) -> np.ndarray:
    """Each column's information gain, over the entropy of its own values."""
    ratios = []
    for start, end in pairwise(starts):
        table = counts[start:end]
        sizes = table.sum(axis=1)
        gain = _entropy(table.sum(axis=0)) - sizes @ _entropy(table) / max(sizes.sum(), 1)
        ratios.append(max(gain, 0) / _entropy(sizes) if len(sizes) > 1 else 0.0)
    return np.array(ratios)


class Learner:
    """A subclass fits `self.arrays` from numbered values, and scores the classes that it saw."""

    most_values: int | None = None
    fewest_uses = 1

    arrays: dict[str, np.ndarray]
    codebook: Codebook
    classes: np.ndarray  # the labels seen in training

    def fit(self, X: np.ndarray, y: np.ndarray, bounds: np.ndarray | None = None) -> "Learner":
        """`X` is uint64, with its most telling column first. `bounds` marks sequences, if there are any."""
        self.classes, labels = np.unique(y, return_inverse=True)
        self.codebook = Codebook.fit(X, self.most_values, self.fewest_uses)
        self.arrays = self._fit(self.codebook.encode(X), labels, bounds)
        self._prepare()
        return self

    def _fit(self, codes: np.ndarray, y: np.ndarray, bounds: np.ndarray | None) -> dict[str, np.ndarray]:
        raise NotImplementedError

    def _prepare(self) -> None:
        """Checks the arrays, and derives what is not stored."""

    def _probabilities(self, codes: np.ndarray) -> np.ndarray:
        raise NotImplementedError

    def _shares(self, X: np.ndarray) -> np.ndarray:
        return self._probabilities(self.codebook.encode(X))

    def _log_scores(self, X: np.ndarray) -> np.ndarray:
        return np.log(self._shares(X) + 1e-3)

    def _widen(self, scores: np.ndarray, count: int, missing: float) -> np.ndarray:
        if len(self.classes) == count:
            return scores
        wide = np.full((len(scores), count), missing, dtype=scores.dtype)
        wide[:, self.classes] = scores
        return wide

    def probabilities(self, X: np.ndarray, count: int) -> np.ndarray:
        """For each row, a share for each of `count` labels."""
        return self._widen(self._shares(X), count, 0)

    def log_scores(self, X: np.ndarray, count: int) -> np.ndarray:
        """Scores to be added up along a sequence."""
        return self._widen(self._log_scores(X), count, -1e4).astype(np.float32, copy=False)

    def transitions(self, count: int) -> np.ndarray:
        """The score of each label after each other."""
        scores = np.zeros((count, count), dtype=np.float32)
        if "transitions" in self.arrays:
            scores[np.ix_(self.classes, self.classes)] = self.arrays["transitions"]
        return scores

    def neighbours(self, x: np.ndarray, count: int) -> list[tuple[float, int, np.ndarray]]:
        """The distance, label and features of the nearest remembered rows, for learners that remember."""
        return []

    def state(self) -> State:
        book = self.codebook
        return {"values": book.values, "starts": book.starts, "classes": self.classes, "arrays": self.arrays}

    def restore(self, state: dict[str, Any]) -> "Learner":
        self.codebook, self.classes = Codebook(state["values"], state["starts"]), state["classes"]
        self.arrays = dict(state["arrays"])
        self._prepare()
        return self
