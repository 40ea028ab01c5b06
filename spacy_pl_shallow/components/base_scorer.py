"""What the two scorers share. Each has only a function from a batch to its scores."""

from collections.abc import Callable

import numpy as np

from ..documents import results
from ..documents.batch import DocBatch
from ..network.scores import Scores, adopt
from .base import Component

#: It takes a batch, and the word types to read in it.
ScoreFunction = Callable[[DocBatch, np.ndarray], Scores]


class BaseScorer(Component):
    def score_function(self) -> ScoreFunction:
        """Raises an error if the component is not trained."""
        raise NotImplementedError

    def annotate(self, batch: DocBatch) -> None:
        score = self.score_function()
        results.load_types(batch, self.name)
        adopt(batch, score(batch, results.familiar_types(batch)))
        results.store_scores(batch)
