"""Going on with a trained large network, for a few passes over a few examples."""

from pathlib import Path
from typing import NamedTuple

import numpy as np
import torch

from ..features.batch import Batch
from ..network.adapting import widened
from ..network.vocabulary import Vocabulary
from ..running import progress
from ..syntax.arcs import Trees
from .building import for_training, with_weights_of
from .inputs import Text
from .learning import Lesson, Trainer, steps_of
from .model import Model
from .products import best_precision
from .threads import usual_threads

_RATE, _WARM_UP, _DROPOUT = 0.0006, 0.1, 0.1  # the second is a share of the steps
_PIECES = 320  # in a step; few examples need small steps


class Answers(NamedTuple):
    """What is right for each segment, and the labels that its numbers stand for."""

    tags: np.ndarray
    labels: dict[str, np.ndarray]
    trees: Trees
    categories: dict[str, list[str]]
    relations: list[str]
    origins: list[int]  # for each relation, the one whose weights it starts from


def _with_labels(model: Model, answers: Answers) -> Model:
    weights = dict(model.weights)
    matrix, bias = widened(
        weights["labels.weight"].T, weights["labels.bias"], model.categories, answers.categories
    )
    weights["labels.weight"], weights["labels.bias"] = np.ascontiguousarray(matrix.T), bias
    for name in ("arcs.relations.weight", "arcs.relations.bias") if answers.origins else ():
        weights[name] = weights[name][answers.origins]
    return model._replace(weights=weights, categories=answers.categories, relations=answers.relations)


def adapted(
    model: Model, folder: Path, device: torch.device, batch: Batch, answers: Answers, passes: int, seed: int
) -> Model:
    model = _with_labels(model, answers)
    network = for_training(model, folder, best_precision(device)).to(device)
    trainer = Trainer(network, model, _DROPOUT, usual_threads() if device.type == "cpu" else 1)
    text = Text(batch.words, batch.sentences, network.encoder, Vocabulary(model.features))
    lesson = Lesson(text, answers.tags, answers.labels, answers.trees, np.zeros(len(batch), bool))
    random = np.random.default_rng(seed)
    steps = [step for _ in range(passes) for step in steps_of(lesson, _PIECES, random)]
    for number, step in enumerate(progress(steps, "Adapting the large network")):
        done = (number + 0.5) / len(steps)
        trainer.learn(lesson, step, _RATE * min(done / _WARM_UP, 1) * (1 - done), seed * len(steps) + number)
    return with_weights_of(network, model).rounded()


def with_lower_score(model: Model, column: int, by: float) -> Model:
    bias = model.weights["labels.bias"].copy()
    bias[column] -= by
    return model._replace(weights=model.weights | {"labels.bias": bias})
