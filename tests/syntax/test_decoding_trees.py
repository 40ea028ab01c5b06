"""The decoder against a search of all trees, and the gradients against numerical ones."""

from itertools import combinations, product

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from spacy_pl_shallow.syntax import arcs, network
from spacy_pl_shallow.syntax._decoding import Spanning, best_heads
from spacy_pl_shallow.syntax._projective import Projective
from spacy_pl_shallow.syntax.features import Inputs
from spacy_pl_shallow.syntax.predicting import Parsing


def is_tree(heads):
    """A root is its own head."""
    roots, tops = [i for i, head in enumerate(heads) if i == head], list(heads)
    for _ in heads:
        tops = [heads[top] for top in tops]
    return len(roots) == 1 and set(tops) == set(roots)


def is_projective_tree(heads):
    """No arc may cross another, or pass over the root."""
    spans = [sorted((i, head)) if i != head else [-1, i] for i, head in enumerate(heads)]
    return is_tree(heads) and not any(a < c < b < d for (a, b), (c, d) in combinations(sorted(spans), 2))


EACH_DECODER = pytest.mark.parametrize(
    ("kind", "is_allowed"), [(Spanning, is_tree), (Projective, is_projective_tree)]
)


def example(lengths, seed):
    random, count = np.random.default_rng(seed), sum(lengths)
    inputs = Inputs(
        random.integers(-1, 20, (count, 4)).astype(np.int32),
        random.integers(-2, 3, count).astype(np.int32),
        np.cumsum([0, *lengths]).astype(np.int32),
    )
    return inputs, *(random.normal(0, 0.4, shape).astype("f") for shape in [(count, arcs.ROW), arcs.BONUSES])


@EACH_DECODER
@given(st.lists(st.integers(1, 4), min_size=1, max_size=3), st.integers(0, 1000))
def test_the_decoder_finds_the_best_tree(kind, is_allowed, lengths, seed):
    inputs, output, bonuses = example(lengths, seed)
    found, scores = (
        best_heads(output, arcs.ARC, bonuses, *inputs[1:], kind),
        arcs.arc_scores(output, bonuses, inputs),
    )
    for start, size in zip(inputs.bounds, lengths):
        trees = filter(is_allowed, product(range(size), repeat=size))
        best = max(trees, key=lambda heads: scores[start + np.arange(size), heads].sum())
        assert tuple(np.arange(size) + found[start : start + size]) == best


@pytest.mark.parametrize("spoilt", [0.0, np.nan])
@EACH_DECODER
def test_a_long_sentence_gets_a_tree_from_any_scores(kind, is_allowed, spoilt):
    inputs, output, bonuses = example([70], 0)
    output[::9] += spoilt
    assert is_allowed((np.arange(70) + best_heads(output, arcs.ARC, bonuses, *inputs[1:], kind)).tolist())


@pytest.mark.parametrize("bounds", [[0, 4], [0, 0, 5], [1, 5], [0, 7, 5]])
def test_wrong_bounds_are_refused(bounds):
    inputs, output, bonuses = example([5], 0)
    with pytest.raises(ValueError, match="do not match"):
        best_heads(output, arcs.ARC, bonuses, inputs.linked, np.array(bounds, np.int32))


def test_listed_arcs_get_the_scores_of_the_whole_grid():
    inputs, output, bonuses = example([30], 0)
    dependants, heads = np.indices((30, 30)).reshape(2, -1)
    listed = arcs.scores_of(output, bonuses, inputs.linked, dependants, heads)
    assert np.allclose(listed, arcs.arc_scores(output, bonuses, inputs).ravel(), atol=1e-4)


def started():
    np.random.seed(0)
    network.start(model := network.build(network.Shape(8, 6, 2)), 20, 5, 3)
    for node, name in ((model.layers[0].layers[0], "E"), (model, "W"), (model, "V")):
        node.set_param(name, node.get_param(name) * 8)
    return model


@pytest.mark.parametrize("name", ["W", "b", "bonuses", "V", "c"])
def test_the_gradients_are_the_numerical_ones(name):
    model, inputs = started(), example([3, 1, 4], 1)[0]
    gold = arcs.Trees(np.array([1, 0, -1, 0, 2, 0, 0, -1]), np.array([0, -1, 2, -1, 1, -2, -1, 0]))
    reading = network.Reading(inputs)
    network.learn(model, reading, gold)
    values, gradient = model.get_param(name), model.get_grad(name).copy()
    step, losses = gradient * np.float32(0.003 / np.linalg.norm(gradient)), []
    for moved in (values + step, values - step):
        model.set_param(name, moved)
        losses.append(network.learn(model, reading, gold))
    assert (losses[0] - losses[1]) / 2 == pytest.approx((gradient * step).sum(), rel=0.03)


def test_the_fast_network_gives_the_training_networks_output():
    model, inputs = started(), example([9, 2, 14], 2)[0]
    exact = model.predict(network.Reading(inputs))
    assert np.abs(Parsing(model).outputs(inputs)[:, : arcs.ROW] - exact).mean() < 0.03 * exact.std()
