"""What the tagger learns from a corpus: its features, and the memories of each layer."""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from typing import Any, NamedTuple

import numpy as np

from ..features.batch import Batch
from ..features.program import Program
from ..features.table import Table
from ..learners.choice import make_learner
from ..running import progress
from ..storage import State
from .algorithm import instances
from .layer import Layer

Learners = list[dict[str, Any]]  # the settings for known and for unknown words


class Memories(NamedTuple):
    layers: list[Layer]
    learners: Learners
    feature_text: str
    frequent: list[str]
    features: Program
    names: dict[int, str]  # the text behind the numbers of string features

    @classmethod
    def fit(
        cls,
        examples: Iterable[tuple[Batch, np.ndarray]],
        layer_names: Sequence[str],
        learners: Learners,
        feature_text: str,
        frequent: list[str],
    ) -> "Memories":
        """Learns from batches that have their types, and their gold tags."""
        layers, features = list(map(Layer, layer_names)), Program.from_text(feature_text, frequent=frequent)
        names: dict[int, str] = {}
        cases = defaultdict(list)
        for batch, gold in examples:
            names |= features.string_names(batch)
            for layer, X, y, unknown in instances(Table(batch), layers, features, gold):
                for kind in (False, True):
                    cases[layer, kind].append((X[unknown == kind], y[unknown == kind]))
        for layer, kind in progress(list(cases), "Building memories"):
            X, y = map(np.concatenate, zip(*cases.pop((layer, kind))))
            layer.memories[kind] = make_learner(learners[kind]).fit(X, y) if len(y) else None
        return cls(layers, learners, feature_text, frequent, features, names)

    def state(self) -> State:
        return {
            "layers": [[layer.name, [m and m.state() for m in layer.memories]] for layer in self.layers],
            "learners": self.learners,
            "features": self.feature_text,
            "frequent": self.frequent,
            "names": list(self.names.items()),
        }

    @classmethod
    def restore(cls, state: State, configured: Learners) -> "Memories":
        # How widely to search may be changed on loading; the kind of learner may not.
        learners = [
            saved | (setting if setting["name"] == saved["name"] else {})
            for saved, setting in zip(state["learners"], configured)
        ]
        layers = [Layer(name) for name, _ in state["layers"]]
        for layer, (_, memories) in zip(layers, state["layers"]):
            layer.memories = [m and make_learner(each).restore(m) for m, each in zip(memories, learners)]
        text, frequent = state["features"], state["frequent"]
        return cls(
            layers, learners, text, frequent, Program.from_text(text, frequent=frequent), dict(state["names"])
        )
