"""Training the scorer's network: its first weights, and one batch's gradients."""

from collections.abc import Iterable
from typing import Any

import numpy as np
from thinc.api import Model, set_dropout_rate

from ..features.batch import Batch
from ..learners.linear import softmax
from ..lexicon._types import word_of
from .encoder import Sentences
from .outputs import tag_gradient
from .predicting import sequences


def start(model: Model, rows: list[str], tags: list[int], label_count: int) -> None:
    """Random weights, and a vocabulary of the features of these tokens' rows."""
    model.attrs.update(tags=tags, chunk_labels=label_count)
    words = {row: word_of(row) for row in dict.fromkeys(rows)}
    model.initialize(
        X=Sentences([words[row] for row in rows], np.array([0, min(len(rows), 20)], dtype=np.int32))
    )


def outline(model: Model) -> list[Any]:
    """What two models must share for one to carry on the other's training."""
    return [(n.attrs.get("features"), [n.get_param(p).shape for p in n.param_names]) for n in model.walk()]


def learn(
    model: Model, batch: Batch, tags: np.ndarray, layers: Iterable[tuple[slice, np.ndarray]], dropout: float
) -> float:
    """Adds up the gradients, and returns the loss. A layer is its output columns and its gold labels, or -1."""
    set_dropout_rate(model, dropout)
    output, backprop = model.begin_update(Sentences(batch.words, sequences(batch)))
    loss, gradient = tag_gradient(model, output, batch.candidates, tags)
    for columns, labels in layers:
        taught = np.flatnonzero(labels >= 0)
        odds = softmax(output[taught, columns])
        loss -= float(np.log(odds[np.arange(len(taught)), labels[taught]] + 1e-12).sum())
        odds[np.arange(len(taught)), labels[taught]] -= 1
        gradient[taught, columns] = odds
    backprop(gradient)
    return loss
