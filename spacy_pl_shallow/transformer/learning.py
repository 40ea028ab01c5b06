"""Training the large network: the loss of some sentences, and a step of the optimiser."""

from collections import Counter
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
import torch
from torch.nn.functional import cross_entropy

from ..chunking.iob import label_columns
from ..storage import State
from ..syntax.arcs import Trees
from .inputs import Inputs, Text, segments_of
from .model import Model
from .network import Dropout, Network, Words
from .threads import run_all
from .windows import Window, by_length

_GROUPS_A_STEP = 2  # a group's sentences are of one length, so a step takes several
_TABLE_RATE = 3  # times the others', since each row of a table is seldom used
_TABLES = ("reader.features.weight", "tags.parts.weight", "arcs.distances")

Step = list[list[Window]]


class Lesson(NamedTuple):
    """A text, and what is right for each of its segments. A tag or label of -1 teaches nothing."""

    text: Text
    tags: np.ndarray
    labels: dict[str, np.ndarray]  # for each layer
    trees: Trees
    is_historical: np.ndarray


def steps_of(lesson: Lesson, pieces: int, random: np.random.Generator) -> list[Step]:
    """In a random order. The groups of a step are of one size, so that its threads finish together."""
    windows = lesson.text.windows
    groups = by_length([windows[i] for i in random.permutation(len(windows))], pieces // _GROUPS_A_STEP)
    groups = [groups[i] for i in random.permutation(len(groups))]
    groups.sort(key=lambda group: len(group) * group[-1].length // 8)
    steps = [groups[i : i + _GROUPS_A_STEP] for i in range(0, len(groups), _GROUPS_A_STEP)]
    return [steps[i] for i in random.permutation(len(steps))]


class Tally:
    """How often each output was right before it learned from the answer."""

    def __init__(self) -> None:
        self.right, self.asked = Counter[str](), Counter[str]()

    def add(self, other: "Tally") -> None:
        self.right.update(other.right)
        self.asked.update(other.asked)

    def percentages(self) -> dict[str, float]:
        return {name: 100 * self.right[name] / count for name, count in self.asked.items() if count}


class Trainer:
    def __init__(self, network: Network, model: Model, dropout: float, threads: int) -> None:
        self.network, self._categories, self._dropout, self._threads = (
            network,
            model.categories,
            dropout,
            threads,
        )
        self._weights = {name: tensor for name, tensor in network.named_parameters() if tensor.requires_grad}
        self._device = network.labels.weight.device
        tables = [self._weights[name] for name in _TABLES]
        others = [tensor for name, tensor in self._weights.items() if name not in _TABLES]
        groups = [{"params": others, "factor": 1}, {"params": tables, "factor": _TABLE_RATE}]
        self._optimizer = torch.optim.AdamW(groups, betas=(0.9, 0.99), weight_decay=0.01, fused=True)

    def _tree_outputs(
        self, words: Words, inputs: Inputs, lesson: Lesson, segments: np.ndarray, dropout: Dropout
    ) -> dict[str, tuple[torch.Tensor, np.ndarray]]:
        distances, relations = (array[segments] for array in lesson.trees)
        is_word = inputs.is_word.cpu().numpy()
        windows, places = is_word.nonzero()
        heads = places + distances
        is_taught = (relations > -2) & (heads >= 0) & (heads < is_word.sum(axis=1)[windows])
        if not is_taught.any():
            return {}
        arcs, labelled = self.network.arcs, np.flatnonzero(is_taught & (relations >= 0))
        sides = arcs(words, torch.from_numpy(lesson.is_historical[segments]).to(self._device), dropout)
        ends = (torch.from_numpy(end).to(self._device) for end in (labelled, labelled + distances[labelled]))
        return {
            "heads": (arcs.head_scores(sides, inputs.is_word), np.where(is_taught, heads, -1)),
            "relations": (arcs.relation_scores(sides, *ends), relations[labelled]),
        }

    def _outputs(
        self, lesson: Lesson, group: list[Window], dropout: Dropout
    ) -> dict[str, tuple[torch.Tensor, np.ndarray]]:
        """The scores of each output, and the right answers."""
        network, inputs, segments = (
            self.network,
            lesson.text.inputs(group).to(self._device),
            segments_of(group),
        )
        words = network(inputs, dropout)
        outputs = {"tags": (network.tags(words, inputs, network.tags.vectors()), lesson.tags[segments])}
        labels = network.labels(words.hidden)
        for layer, right in lesson.labels.items():
            outputs[layer] = labels[:, label_columns(self._categories, layer)], right[segments]
        return outputs | self._tree_outputs(words, inputs, lesson, segments, dropout)

    def _gradients(
        self, lesson: Lesson, group: list[Window], seed: int
    ) -> tuple[Sequence[torch.Tensor], Tally]:
        losses, tally = [], Tally()
        for name, (scores, answers) in self._outputs(lesson, group, Dropout(self._dropout, seed)).items():
            right = torch.from_numpy(answers).long().to(self._device)
            losses.append(cross_entropy(scores, right, ignore_index=-1, reduction="sum"))
            tally.right[name] = int((scores.argmax(dim=1) == right).sum())
            tally.asked[name] = int((answers >= 0).sum())
        weights = list(self._weights.values())
        return torch.autograd.grad(torch.stack(losses).sum(), weights, materialize_grads=True), tally

    def learn(self, lesson: Lesson, step: Step, rate: float, seed: int) -> Tally:
        tasks = [(group, seed * _GROUPS_A_STEP + i) for i, group in enumerate(step)]
        results = run_all(lambda task: self._gradients(lesson, *task), tasks, self._threads)
        (gradients, tally), *others = results
        for other_gradients, other_tally in others:
            torch._foreach_add_(gradients, other_gradients)
            tally.add(other_tally)
        for weights, gradient in zip(self._weights.values(), gradients):
            weights.grad = gradient.contiguous()
        # The losses are sums, so this scales nearly every gradient: each step counts the same.
        torch.nn.utils.clip_grad_norm_(self._weights.values(), 1.0)
        for group in self._optimizer.param_groups:
            group["lr"] = rate * group["factor"]
        self._optimizer.step()
        return tally

    def optimizer_state(self) -> list[State]:
        state = self._optimizer.state_dict()["state"]
        return [{name: value.cpu().numpy() for name, value in state[i].items()} for i in sorted(state)]

    def restore_optimizer(self, saved: list[State]) -> None:
        state = {
            i: {name: torch.tensor(value) for name, value in entry.items()} for i, entry in enumerate(saved)
        }
        self._optimizer.load_state_dict(self._optimizer.state_dict() | {"state": state})
