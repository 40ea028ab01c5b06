"""The parser's network, in floats: the scorer's encoder, with an output for arcs and labels."""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np
from thinc.api import Model

from ..learners.linear import softmax
from ..network import encoder
from . import arcs
from .arcs import Trees
from .features import Inputs

_WORD_DROPOUT = 0.2


class Shape(NamedTuple):
    width: int
    hidden: int
    depth: int


def build(shape: Shape) -> Model:
    """`W` and `b` give the output, and `V` and `c` the labels."""
    layers = [encoder.build_encoder(*shape, 0, _WORD_DROPOUT, coupled=True, narrowed=True)]
    params = dict.fromkeys(["W", "b", "bonuses", "V", "c"])
    return Model("pl_parser", _forward, layers=layers, params=params, attrs={"lexical": 0})


def start(model: Model, rows: int, lexical: int, labels: int) -> None:
    """Random weights. Of the `rows` embeddings, the first `lexical` ones are of lemmas."""
    encoder.start_layers(model.layers[0], rows)
    model.attrs["lexical"] = lexical
    shapes = {"W": (model.layers[0].get_dim("nO"), arcs.ROW), "V": (arcs.LABEL, labels)}
    for name, shape in shapes.items():
        model.set_param(name, np.random.normal(0, 0.3 * shape[0] ** -0.5, shape).astype(np.float32))
    for name, size in (("b", arcs.ROW), ("bonuses", arcs.BONUSES), ("c", labels)):
        model.set_param(name, np.zeros(size, np.float32))


def copy_labels(model: Model, origins: list[int]) -> None:
    """Each label gets the weights of its origin, and so there may be more labels than before."""
    for name in "Vc":
        model.set_param(name, np.ascontiguousarray(np.asarray(model.get_param(name))[..., origins]))


class Reading(NamedTuple):
    inputs: Inputs
    dropout: float = 0.0


def _forward(model: Model, X: Reading, is_train: bool) -> tuple[np.ndarray, Callable]:
    (inputs, rate), weights = X, np.asarray(model.get_param("W"))
    words, embed_backprop = encoder.embed(model.layers[0], inputs.bags, model.attrs["lexical"], rate)
    states, read_backprop = encoder.read(model.layers[0], words, inputs.bounds, rate)

    def backprop(d_output: np.ndarray) -> None:
        model.inc_grad("W", states.T @ d_output)
        model.inc_grad("b", d_output.sum(axis=0))
        embed_backprop(read_backprop(d_output @ weights.T))

    return states @ weights + model.get_param("b"), backprop


def label_scores(model: Model, output: np.ndarray, heads: np.ndarray) -> np.ndarray:
    return arcs.label_vectors(output, heads) @ model.get_param("V") + model.get_param("c")


def learn(model: Model, X: Reading, gold: Trees) -> float:
    """Adds up the gradients, and returns the loss."""
    output, backprop = model.begin_update(X)
    loss, d_output, d_bonuses = arcs.arc_gradient(
        output, np.asarray(model.get_param("bonuses")), X.inputs, gold
    )
    model.inc_grad("bonuses", d_bonuses)
    is_labelled, vectors = gold.labels >= 0, arcs.label_vectors(output, gold.heads)
    odds = softmax(label_scores(model, output, gold.heads)) * is_labelled[:, None]
    right = np.flatnonzero(is_labelled), gold.labels[is_labelled]
    loss -= float(np.log(odds[right] + 1e-12).sum())
    odds[right] -= 1
    model.inc_grad("V", vectors.T @ odds)
    model.inc_grad("c", odds.sum(axis=0))
    arcs.add_label_gradient(d_output, odds @ np.asarray(model.get_param("V")).T * (vectors > 0), gold.heads)
    backprop(d_output)
    return loss
