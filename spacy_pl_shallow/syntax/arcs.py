"""The scores of arcs and of their labels, from the network's output, with their gradients.

A word's row has its vector as a dependant and as a head, its score as any word's head, its score as the root, and two
vectors for labels: as a dependant and as a head. The `bonuses` are for each distance to the head, from the farthest on
the left to the farthest on the right, and lastly for an arc that is also a link.
"""

from typing import NamedTuple

import numpy as np

from ..learners.linear import softmax
from .features import Inputs

ARC, LABEL = 96, 62  # the widths of the vectors. A row then just fills the kernels' panels
ROW = 2 * ARC + 2 + 2 * LABEL
REACH = 24  # longer arcs share a bonus
BONUSES = 2 * REACH + 2
DEPENDANT, HEAD, AS_HEAD, AS_ROOT = slice(0, ARC), slice(ARC, 2 * ARC), 2 * ARC, 2 * ARC + 1
_LABEL_OF_DEPENDANT, _LABEL_OF_HEAD = slice(ROW - 2 * LABEL, ROW - LABEL), slice(ROW - LABEL, ROW)
_IMPOSSIBLE = -1e9


class Trees(NamedTuple):
    heads: np.ndarray  # how far to the right; 0 for a root
    labels: np.ndarray  # -1 for a root. In training, -2 for a word that teaches nothing


class _Grid:
    """Sentences side by side, padded to the longest: by sentence, dependant and head."""

    def __init__(self, inputs: Inputs) -> None:
        lengths = np.diff(inputs.bounds)
        places = np.arange(lengths.max())
        self.is_word, self.distances = places < lengths[:, None], places - places[:, None]
        self.bonuses = self.distances.clip(-REACH, REACH) + REACH
        self.is_linked = (self.padded(inputs.linked)[:, :, None] == self.distances) & (self.distances != 0)

    def padded(self, values: np.ndarray) -> np.ndarray:
        result = np.zeros(self.is_word.shape + values.shape[1:], values.dtype)
        result[self.is_word] = values
        return result

    def scores(self, rows: np.ndarray, bonuses: np.ndarray) -> np.ndarray:
        scores = rows[..., DEPENDANT] @ rows[..., HEAD].swapaxes(1, 2) + rows[:, None, :, AS_HEAD]
        scores += bonuses[self.bonuses] + bonuses[-1] * self.is_linked
        scores[:, self.distances == 0] = rows[..., AS_ROOT]
        return np.where(self.is_word[:, None], scores, np.float32(_IMPOSSIBLE))


def arc_scores(output: np.ndarray, bonuses: np.ndarray, inputs: Inputs) -> np.ndarray:
    """For each word, the score of each place in its sentence as its head. Its own place stands for the root."""
    grid = _Grid(inputs)
    return grid.scores(grid.padded(output), bonuses)[grid.is_word]


def scores_of(
    output: np.ndarray, bonuses: np.ndarray, linked: np.ndarray, dependants: np.ndarray, heads: np.ndarray
) -> np.ndarray:
    """Of these arcs alone."""
    distances = heads - dependants
    scores = (
        np.einsum("ij,ij->i", output[dependants, DEPENDANT], output[heads, HEAD]) + output[heads, AS_HEAD]
    )
    scores += bonuses[distances.clip(-REACH, REACH) + REACH] + bonuses[-1] * (linked[dependants] == distances)
    return np.where(distances == 0, output[dependants, AS_ROOT], scores)


def arc_gradient(
    output: np.ndarray, bonuses: np.ndarray, inputs: Inputs, gold: Trees
) -> tuple[float, np.ndarray, np.ndarray]:
    """The cross-entropy of the heads, and its gradients on the output and the bonuses."""
    grid = _Grid(inputs)
    rows, is_taught = grid.padded(output), gold.labels > -2
    odds = softmax(grid.scores(rows, bonuses)[grid.is_word])
    right = np.flatnonzero(is_taught), (np.nonzero(grid.is_word)[1] + gold.heads)[is_taught]
    loss = -float(np.log(odds[right] + 1e-12).sum())
    odds[right] -= 1
    d_scores, d_rows = grid.padded(odds * is_taught[:, None]), np.zeros_like(rows)
    d_rows[..., AS_ROOT] = d_scores[:, grid.distances == 0]
    d_scores[:, grid.distances == 0] = 0
    d_rows[..., DEPENDANT] = d_scores @ rows[..., HEAD]
    d_rows[..., HEAD] = d_scores.swapaxes(1, 2) @ rows[..., DEPENDANT]
    d_rows[..., AS_HEAD] = d_scores.sum(axis=1)
    d_bonuses = np.bincount(grid.bonuses.ravel(), d_scores.sum(axis=0).ravel(), BONUSES).astype(np.float32)
    d_bonuses[-1] = d_scores[grid.is_linked].sum()
    return loss, d_rows[grid.is_word], d_bonuses


def label_vectors(output: np.ndarray, heads: np.ndarray) -> np.ndarray:
    """What the labels of each word's arc are scored from."""
    return np.maximum(
        output[:, _LABEL_OF_DEPENDANT] + output[np.arange(len(heads)) + heads, _LABEL_OF_HEAD], 0
    )


def add_label_gradient(d_output: np.ndarray, d_vectors: np.ndarray, heads: np.ndarray) -> None:
    d_output[:, _LABEL_OF_DEPENDANT] += d_vectors
    np.add.at(d_output[:, _LABEL_OF_HEAD], np.arange(len(heads)) + heads, d_vectors)
