"""What the two scorers share. Each has only a function from a batch to its scores."""

from collections.abc import Callable, Mapping
from typing import Any

import numpy as np

from ..documents import results
from ..documents.batch import DocBatch
from ..network.blending import blended
from ..network.scores import Scores
from .base import Component

#: It takes a batch, and the word types to read in it.
ScoreFunction = Callable[[DocBatch, np.ndarray], Scores]


class BaseScorer(Component):
    #: Its share, in the tags and in each layer, of a blend with the scorer before it. With None it replaces that one.
    shares: Mapping[str, float] | None = None
    #: What was tuned for these scores, and goes with them to the later components. Those are shared by pipelines, and
    #: what they hold themselves is for the small network. It may have `blend` and `calibration`, for pl_tagger,
    #: `weights`, for each layer of pl_chunker, and `parser_share`.
    tuning: Mapping[str, Any] = {}

    def score_function(self) -> ScoreFunction:
        """Raises an error if the component is not trained."""
        raise NotImplementedError

    def annotate(self, batch: DocBatch) -> None:
        score = self.score_function()
        if self.shares is not None and self.annotated_apart(batch):
            return
        results.load_types(batch, self.name)
        scores = score(batch, results.familiar_types(batch))
        if self.shares is not None and (earlier := results.load_scores(batch)):
            scores = blended(earlier, scores, self.shares, batch.candidates)
        results.store_scores(batch, scores, self.tuning)
