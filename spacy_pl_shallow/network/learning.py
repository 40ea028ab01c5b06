"""Training the scorer's network: its first weights, and one batch's gradients."""

from typing import Any

import numpy as np
from thinc.api import Model, set_dropout_rate

from ..features.batch import Batch
from ..learners.linear import softmax
from ..lexicon._types import word_of
from .encoder import Sentences
from .outputs import tag_gradient
from .predicting import sequences
from .targets import Targets


def start(model: Model, rows: list[str], tags: list[int], label_count: int) -> None:
    """Random weights, and a vocabulary of the features of these tokens' rows."""
    model.attrs.update(tags=tags, chunk_labels=label_count)
    words = {row: word_of(row) for row in dict.fromkeys(rows)}
    model.initialize(
        X=Sentences([words[row] for row in rows], np.array([0, min(len(rows), 20)], dtype=np.int32))
    )


def outline(model: Model) -> list[Any]:
    """What two models must share for one to carry on the other's training."""
    return [
        (
            *map(node.attrs.get, ("features", "frequencies")),
            [node.get_param(p).shape for p in node.param_names],
        )
        for node in model.walk()
    ]


def learn(model: Model, batch: Batch, targets: Targets, columns: dict[str, slice], dropout: float) -> float:
    """Adds up the gradients, and returns the loss. `columns` has each layer's place in the output."""
    set_dropout_rate(model, dropout)
    output, backprop = model.begin_update(Sentences(batch.words, sequences(batch)))
    loss, gradient = tag_gradient(model, output, batch.candidates, targets)
    for name, at in columns.items():
        odds, right = softmax(output[:, at]), targets.labels[name]
        loss -= float(np.vdot(right, np.log(odds + 1e-12)))
        gradient[:, at] = odds * right.sum(axis=1, keepdims=True) - right
    backprop(gradient)
    return loss
