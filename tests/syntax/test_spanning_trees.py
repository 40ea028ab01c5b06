from itertools import product

import numpy as np
from hypothesis import given
from hypothesis import strategies as st

from spacy_pl_shallow.documents.trees import is_forest
from spacy_pl_shallow.network.scores import ScoredArcs
from spacy_pl_shallow.syntax._decoding import best_tree
from spacy_pl_shallow.syntax.spanning import best_trees


def is_tree(heads):
    return is_forest(heads) and (heads == np.arange(len(heads))).sum() == 1


@given(st.integers(1, 5), st.integers(0, 10_000))
def test_no_tree_is_better(size, seed):
    scores, words = np.random.default_rng(seed).normal(size=(size, size)), np.arange(size)
    trees = filter(is_tree, map(np.array, product(range(size), repeat=size)))
    assert best_tree(scores).tolist() == max(trees, key=lambda heads: scores[words, heads].sum()).tolist()


@given(st.integers(6, 250), st.integers(0, 10_000))
def test_any_scores_give_a_tree(size, seed):
    assert is_tree(best_tree(np.random.default_rng(seed).integers(0, 3, (size, size)).astype(np.float32)))


def listed(*arcs):
    return ScoredArcs(*map(np.array, zip(*arcs)), ["obj", "xcomp"])


def test_arcs_may_cross():
    """`Co chcesz zjeść`"""
    arcs = listed((0, 1, -3.0, 0), (0, 2, -0.1, 0), (1, 1, 0.0, 0), (2, 1, 0.0, 1))
    assert [part.tolist() for part in best_trees(arcs, np.array([0, 3]))] == [[2, 0, -1], [0, -1, 1]]


def test_a_word_with_no_arc_in_its_sentence_hangs_from_the_one_before():
    arcs = listed((0, 0, 0.0, 0), (1, 3, 0.0, 0), (2, 0, 0.0, 1), (3, 0, 0.0, 0))
    heads, labels = best_trees(arcs, np.array([0, 3, 4]))
    assert (heads.tolist(), labels.tolist()) == ([0, -1, -2, 0], [-1, -1, 1, -1])
