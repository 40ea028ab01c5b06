"""Trees from the few arcs of each word that a scorer found likeliest."""

from itertools import pairwise

import numpy as np

from ..network.scores import ScoredArcs
from ._decoding import best_tree
from .arcs import Trees

_UNSCORED, _EACH_WORD_FARTHER = -50.0, 0.01  # for an arc that the scorer did not list


def best_trees(arcs: ScoredArcs, bounds: np.ndarray) -> Trees:
    """A tree between each two bounds. Where the listed arcs make none, a word hangs from a near one, unlabelled."""
    distances, labels = np.empty((2, bounds[-1]), np.int32)
    for start, end in pairwise(bounds.tolist()):
        listed = np.arange(*arcs.dependants.searchsorted([start, end]))
        listed = listed[(arcs.heads[listed] >= start) & (arcs.heads[listed] < end)]
        listed = listed[
            arcs.scores[listed].argsort()
        ]  # of two between the same words, the better is written last
        words = np.arange(end - start)
        scores = _UNSCORED - _EACH_WORD_FARTHER * np.abs(words[:, None] - 0.6 - words)
        relations, places = (
            np.full(scores.shape, -1),
            (arcs.dependants[listed] - start, arcs.heads[listed] - start),
        )
        scores[places], relations[places] = (
            np.maximum(arcs.scores[listed], _UNSCORED + 1),
            arcs.relations[listed],
        )
        heads = best_tree(scores)
        distances[start:end], labels[start:end] = (
            heads - words,
            np.where(heads == words, -1, relations[words, heads]),
        )
    return Trees(distances, labels)
