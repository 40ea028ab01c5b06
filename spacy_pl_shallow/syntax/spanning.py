"""The best tree of a sentence, whose arcs may cross: a maximum spanning tree, by Chu, Liu and Edmonds."""

from itertools import pairwise

import numpy as np

from ..network.scores import ScoredArcs
from .arcs import Trees

_UNSCORED, _EACH_WORD_FARTHER = -50.0, 0.01  # for an arc that the scorer did not list
_SECOND_ROOT = 1e6  # its cost


def _cycle(heads: np.ndarray) -> list[int]:
    """The nodes of one, or none. Node 0 is above the root."""
    above = heads
    for _ in range(len(heads).bit_length()):  # each turn doubles the steps
        above = above[above]
    if not above.any():
        return []
    cycle = [int(above[above > 0][0])]
    while (following := int(heads[cycle[-1]])) != cycle[0]:
        cycle.append(following)
    return cycle


def _arborescence(scores: np.ndarray) -> np.ndarray:
    """Each node's head. A cycle is made one node, and is then opened where that costs least."""
    heads = scores.argmax(axis=1)
    heads[0] = 0
    if not (found := _cycle(heads)):
        return heads
    cycle, rest = np.array(found), np.setdiff1d(np.arange(len(heads)), found)
    to_cycle = scores[np.ix_(rest, cycle)]
    from_cycle = scores[np.ix_(cycle, rest)] - scores[cycle, heads[cycle], None]
    smaller = np.full((len(rest) + 1, len(rest) + 1), -np.inf)
    smaller[:-1, :-1], smaller[:-1, -1], smaller[-1, :-1] = (
        scores[np.ix_(rest, rest)],
        to_cycle.max(axis=1),
        from_cycle.max(axis=0),
    )
    *of_rest, of_cycle = _arborescence(smaller)
    for i, head in enumerate(of_rest):
        heads[rest[i]] = rest[head] if head < len(rest) else cycle[to_cycle[i].argmax()]
    heads[cycle[from_cycle[:, of_cycle].argmax()]] = rest[of_cycle]
    return heads


def best_tree(scores: np.ndarray) -> np.ndarray:
    """Each word's head, from scores by dependant and head. The one root is its own head."""
    words, greedy = np.arange(len(scores)), scores.argmax(axis=1)
    if (greedy == words).sum() == 1 and not _cycle(np.r_[0, np.where(greedy == words, 0, greedy + 1)]):
        return greedy
    nodes = np.full((len(scores) + 1, len(scores) + 1), -np.inf)
    nodes[1:, 1:], nodes[1:, 0] = scores, scores.diagonal().astype(np.float64) - _SECOND_ROOT
    np.fill_diagonal(nodes, -np.inf)
    heads = _arborescence(nodes)[1:] - 1
    return np.where(heads < 0, words, heads)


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
