"""One model for each layer of phrases, over shared features."""

from typing import Any

import numpy as np

from ..features.program import Program
from ..features.table import Table
from ..features.templates import Templates
from ..learners._viterbi import viterbi
from ..learners.base import Learner
from ..learners.choice import make_learner
from ..storage import State
from . import iob


class Features:
    def __init__(
        self, wccl: str, templates: str | None, frequent: list[str], sources: tuple[Any, Any] = ("", "")
    ) -> None:
        self.definition = [wccl, templates, frequent]
        self.program = Program.from_text(wccl, sources[0], frequent)
        self._templates = templates and Templates(templates, len(self.program.features), sources[1])

    def of(self, table: Table) -> np.ndarray:
        values = self.program.bind(table).values(np.arange(len(table), dtype=np.int32))
        return self._templates.expand(values, table.sentences) if self._templates else values


class LayerModel:
    def __init__(self, types: list[str], learner: Learner, weight: float = 3.0) -> None:
        self.types, self.learner = types, learner
        self.weight = weight  # of the scorer's log-probabilities, against the learner's own scores
        self._first, allowed = iob.constraints(iob.label_count(types))
        self._pairs = allowed + learner.transitions(len(allowed))

    def labels(self, X: np.ndarray, sentences: np.ndarray, scores: np.ndarray) -> np.ndarray:
        total = self.learner.log_scores(X, len(self._pairs)) + np.float32(self.weight) * scores
        return viterbi(total, sentences, self._first, self._pairs)

    def state(self) -> State:
        return {"types": self.types, "weight": self.weight, "learner": self.learner.state()}

    @classmethod
    def restore(cls, state: State, learner: dict[str, Any]) -> "LayerModel":
        return cls(list(state["types"]), make_learner(learner).restore(state["learner"]), state["weight"])
