"""One model for each layer of phrases, over shared features."""

from collections.abc import Mapping
from typing import Any

import numpy as np

from ..features.program import Program
from ..features.table import Table
from ..features.templates import Templates
from ..learners._viterbi import viterbi
from ..learners.base import Learner
from ..learners.choice import make_learner
from ..learners.linear import joined
from ..storage import State
from . import iob
from ._phrases import phrases_in
from .iob import Layers


class Features:
    def __init__(
        self,
        wccl: str,
        templates: str | None,
        frequent: list[str],
        added: int = 0,
        sources: tuple[Any, Any] = ("", ""),
    ) -> None:
        self.definition = [wccl, templates, frequent]
        self.program = Program.from_text(wccl, sources[0], frequent)
        self._templates = templates and Templates(templates, len(self.program.features) + added, sources[1])

    def of(self, table: Table, added: np.ndarray | None = None) -> np.ndarray:
        values = self.program.bind(table).values(np.arange(len(table), dtype=np.int32))
        if added is not None:
            values = np.hstack([values, added])
        return self._templates.expand(values, table.sentences) if self._templates else values


class LayerModel:
    def __init__(self, categories: list[str], learner: Learner, weight: float = 3.0) -> None:
        self.categories, self.learner = categories, learner
        self.weight = weight  # of the scorer's log-probabilities, against the learner's own scores
        self._first, allowed = iob.constraints(iob.label_count(categories))
        self._pairs = allowed + learner.transitions(len(allowed))

    def phrases(
        self, learners: np.ndarray, sentences: np.ndarray, scorers: np.ndarray | None, weight: float
    ) -> np.ndarray:
        """The best phrases, by the learner's scores and the scorer's, which have this weight."""
        return phrases_in(viterbi(learners, sentences, self._first, self._pairs, False, 1, scorers, weight))

    def state(self) -> State:
        return {"types": self.categories, "weight": self.weight, "learner": self.learner.state()}

    @classmethod
    def restore(cls, state: State, learner: dict[str, Any]) -> "LayerModel":
        return cls(list(state["types"]), make_learner(learner).restore(state["learner"]), state["weight"])


class Chunking:
    """The chunker's stage: from the values of its features to the phrases of each layer."""

    def __init__(self, features: Features, models: dict[str, LayerModel]) -> None:
        self.features, self.models = features, models
        self.categories = {name: model.categories for name, model in models.items()}
        counts = [iob.label_count(model.categories) for model in models.values()]
        self._columns = {name: iob.label_columns(self.categories, name) for name in models}
        self._log_scores = joined([model.learner for model in models.values()], counts)

    def phrases(
        self,
        values: np.ndarray,
        sentences: np.ndarray,
        scores: Mapping[str, np.ndarray],
        weights: Mapping[str, float],
    ) -> Layers:
        """The categories and the phrases of each layer.

        `scores` has the scorer's, for any of the layers, and `weights` any that replace the models' own.
        """
        learners, layers = self._log_scores(values), Layers()
        for name, model in self.models.items():
            weight = weights.get(name, model.weight)
            found = model.phrases(learners[:, self._columns[name]], sentences, scores.get(name), weight)
            layers[name] = model.categories, found
        return layers
