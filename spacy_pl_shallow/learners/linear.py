"""Linear models, trained by python-crfsuite or scikit-learn and applied as sums of rows."""

import os
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from functools import partial
from itertools import accumulate, pairwise
from pathlib import Path
from tempfile import TemporaryDirectory, gettempdir
from typing import Any

import numpy as np

from .base import Codebook, Learner


def softmax(scores: np.ndarray) -> np.ndarray:
    weights = np.exp(scores - scores.max(axis=1, keepdims=True))
    return weights / weights.sum(axis=1, keepdims=True)


def one_hot(codes: np.ndarray, values: int) -> Any:
    from scipy.sparse import csr_matrix

    known = codes >= 0
    starts = np.concatenate([[0], np.cumsum(known.sum(axis=1))]).astype(np.int32)
    return csr_matrix(
        (np.ones(starts[-1], dtype=np.float32), codes[known], starts), shape=(len(codes), values)
    )


class _Linear(Learner):
    fewest_uses = 2

    def _pruned(self, weights: np.ndarray) -> np.ndarray:
        kept = np.count_nonzero(weights, axis=1) > 0
        self.codebook = self.codebook.only(kept)
        return np.ascontiguousarray(weights[kept], dtype=np.float32)

    def _log_scores(self, X: np.ndarray) -> np.ndarray:
        return self.codebook.index.sum_rows(X, self.arrays["weights"])

    def _shares(self, X: np.ndarray) -> np.ndarray:
        return softmax(self._log_scores(X))


def joined(learners: Sequence[Learner], counts: Sequence[int]) -> Callable[[np.ndarray], np.ndarray]:
    """The `log_scores` of several learners side by side. Linear ones share one lookup of the features."""
    pairs = list(zip(learners, counts))
    if not pairs or not all(
        isinstance(learner, _Linear) and len(learner.classes) == count for learner, count in pairs
    ):
        return lambda X: np.hstack(
            [X[:, :0].astype(np.float32), *(each.log_scores(X, count) for each, count in pairs)]
        )
    columns = zip(*(np.split(each.codebook.values, each.codebook.starts[1:-1]) for each in learners))
    values = [np.unique(np.concatenate(column)) for column in columns]
    joint = Codebook(np.concatenate(values), np.cumsum([0, *map(len, values)]))
    weights = np.zeros((len(joint), sum(counts) + -sum(counts) % 8), dtype=np.float32)  # whole vectors
    for (learner, count), first in zip(pairs, accumulate([0, *counts])):
        parts = np.split(learner.codebook.values, learner.codebook.starts[1:-1])
        rows = [start + all_.searchsorted(part) for start, all_, part in zip(joint.starts, values, parts)]
        weights[np.concatenate(rows), first : first + count] = learner.arrays["weights"]
    return partial(joint.index.sum_rows, table=weights)


@contextmanager
def _ascii_folder() -> Iterator[Path]:
    """A temporary one. On Windows crfsuite opens only such paths, and the usual folder's has the user's name in it."""
    if os.name != "nt" or gettempdir().isascii():
        with TemporaryDirectory() as folder:
            yield Path(folder)
    else:
        with TemporaryDirectory(prefix=".crf", dir=os.curdir) as folder:
            yield Path(Path(folder).name)


class ConditionalRandomField(_Linear):
    def __init__(self, c1: float = 0.6, c2: float = 0.1, iterations: int = 150) -> None:
        self.parameters: dict[str, float] = {"c1": c1, "c2": c2, "max_iterations": iterations}
        self.parameters["feature.possible_transitions"] = True

    def train_file(self, codes: np.ndarray, y: np.ndarray, bounds: np.ndarray, path: Path) -> None:
        """Writes crfsuite's own model, in which features and labels are named by their numbers."""
        import pycrfsuite

        names = list(map(str, range(len(self.codebook))))
        trainer = pycrfsuite.Trainer(params=self.parameters, verbose=False)
        for start, end in pairwise(bounds.tolist()):
            items = [[names[code] for code in row if code >= 0] for row in codes[start:end].tolist()]
            trainer.append(items, list(map(str, y[start:end].tolist())))
        trainer.train(str(path))

    def _fit(self, codes: np.ndarray, y: np.ndarray, bounds: np.ndarray | None) -> dict[str, np.ndarray]:
        import pycrfsuite

        with _ascii_folder() as folder:
            path = folder / "crf"
            self.train_file(codes, y, np.arange(len(y) + 1) if bounds is None else bounds, path)
            tagger = pycrfsuite.Tagger()
            with tagger.open(str(path)):
                model = tagger.info()
        weights = np.zeros((len(self.codebook), len(self.classes)))
        transitions = np.zeros((len(self.classes), len(self.classes)))
        for table, found in ((weights, model.state_features), (transitions, model.transitions)):
            for (row, column), weight in found.items():
                table[int(row), int(column)] = weight
        return {"weights": self._pruned(weights), "transitions": transitions.astype(np.float32)}


class MaximumEntropy(_Linear):
    def __init__(self, c: float = 0.3, iterations: int = 100) -> None:
        self.c, self.iterations = c, iterations

    def _fit(self, codes: np.ndarray, y: np.ndarray, bounds: np.ndarray | None) -> dict[str, np.ndarray]:
        from sklearn.linear_model import LogisticRegression

        weights = np.zeros((len(self.codebook), len(self.classes)))
        if len(self.classes) > 1 and len(self.codebook):
            model = LogisticRegression(C=self.c, max_iter=self.iterations, fit_intercept=False, tol=1e-3)
            model.fit(one_hot(codes, len(self.codebook)), y)
            weights[:, -len(model.coef_) :] = model.coef_.T  # two classes get one column of weights
        return {"weights": self._pruned(weights)}
