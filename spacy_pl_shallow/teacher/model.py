"""The teacher: networks that were trained apart, whose probabilities are averaged."""

from typing import Any

import numpy as np
import torch

from ..chunking.iob import label_count
from ..features.batch import Batch
from ..network.predicting import sequences
from ..network.targets import KEPT_TAGS, Targets
from ..network.vocabulary import Vocabulary
from ..storage import State
from ..transformer.threads import run_all, usual_threads
from .inputs import WordTable, blocks
from .network import Network, Shape
from .pretrained import has_quick_halves

_BLOCK = 2000  # segments


def quick_precision() -> Any:
    return torch.autocast("cpu", torch.bfloat16, enabled=has_quick_halves())


class Teacher:
    def __init__(
        self, features: str, tags: list[int], categories: dict[str, list[str]], vector_width: int, hidden: int
    ) -> None:
        self._settings = [features, tags, categories, vector_width, hidden]
        self.vocabulary, self.tags, self.categories = Vocabulary(features), tags, categories
        self.label_counts = list(map(label_count, categories.values()))
        rows = features.count("\n") + 1
        self.shape = Shape(rows, self.vocabulary.lexical, vector_width, hidden, tags, sum(self.label_counts))
        self.members: list[Network] = []

    def targets(self, batch: Batch, vectors: np.ndarray) -> Targets:
        distinct, types = np.unique(batch.types, return_inverse=True)
        table = WordTable(batch.lexicon.words(distinct), self.vocabulary, self.tags)
        tags = np.empty((len(batch), KEPT_TAGS), dtype=np.int32)
        odds = np.empty(tags.shape, dtype=np.float32)
        labels = np.empty((len(batch), self.shape.labels), dtype=np.float32)

        @torch.inference_mode()
        def predict(block: np.ndarray) -> None:
            inputs, at = table.inputs(types[block], vectors[block]), block.ravel()
            with quick_precision():
                own_tags, own_labels = zip(*(member(inputs) for member in self.members))
            best = torch.stack(own_tags).softmax(dim=2).mean(dim=0).topk(KEPT_TAGS)
            tags[at], odds[at] = np.take(self.tags, best.indices.numpy()), best.values.numpy()
            layers = torch.stack(own_labels).split(self.label_counts, dim=2)
            labels[at] = torch.cat([own.softmax(dim=2).mean(dim=0) for own in layers], dim=1).numpy()

        bounds = sequences(batch)
        run_all(predict, list(blocks(bounds[:-1], np.diff(bounds), _BLOCK)), usual_threads())
        by_layer = np.split(labels, np.cumsum(self.label_counts)[:-1], axis=1)
        return Targets(tags, odds / odds.sum(axis=1, keepdims=True), dict(zip(self.categories, by_layer)))

    def state(self) -> State:
        members = [
            {name: value.numpy() for name, value in each.state_dict().items()} for each in self.members
        ]
        return {"settings": self._settings, "members": members}

    @classmethod
    def restore(cls, state: State) -> "Teacher":
        teacher = cls(*state["settings"])
        for weights in state["members"]:
            teacher.members.append(Network(teacher.shape))
            teacher.members[-1].load_state_dict(
                {name: torch.tensor(value) for name, value in weights.items()}
            )
        return teacher
