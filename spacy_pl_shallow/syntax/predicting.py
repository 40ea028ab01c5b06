"""The parser's stage: the trained network, in bytes, on the processor's own kernels."""

import numpy as np
from thinc.api import Model

from ..kernels._native import Predictor, layout
from ..kernels.packing import pack
from ..network.embedding import sum_bags
from ..network.encoder import layers_to_pack
from ..network.predicting import blocks
from ..network.scores import ScoredArcs
from ._decoding import Spanning, best_heads
from ._projective import Projective
from .arcs import ARC, Trees, scores_of
from .features import Inputs
from .network import label_scores

_LOWEST = -20.0  # so that a listed arc stays likelier than any other


class Parsing:
    """It copies the model's weights, so a model that has learned needs a new one."""

    def __init__(self, model: Model, arcs_may_cross: bool = True) -> None:
        self._decoder = Spanning if arcs_may_cross else Projective
        self._model, layers = model, layers_to_pack(model.layers[0])
        self._predictor = Predictor(*pack(layers, model.get_param("W"), model.get_param("b"), *layout()))

    def outputs(self, inputs: Inputs) -> np.ndarray:
        words = sum_bags(self._model.layers[0].layers[0], inputs.bags)
        return self._predictor.predict(self._predictor.round(words), inputs.bounds)

    def blended(self, arcs: ScoredArcs, inputs: Inputs, share: float) -> ScoredArcs:
        """Another network's arcs, in whose scores ours then have this share."""
        bonuses = self._model.get_param("bonuses")
        ours = scores_of(self.outputs(inputs), bonuses, inputs.linked, arcs.dependants, arcs.heads)
        best = np.full(len(inputs.ids), -np.inf)
        np.maximum.at(best, arcs.dependants, ours)
        ours = np.maximum(ours - best[arcs.dependants], _LOWEST)
        return arcs._replace(scores=(1 - share) * arcs.scores + share * ours)

    def trees(self, inputs: Inputs) -> Trees:
        """A tree for each sequence of the inputs."""
        heads, labels = np.empty((2, len(inputs.ids)), np.int32)
        bonuses = self._model.get_param("bonuses")
        for first, last, bounds in blocks(inputs.bounds):
            block = Inputs(inputs.ids[first:last], inputs.linked[first:last], bounds)
            output = self.outputs(block)
            heads[first:last] = best_heads(output, ARC, bonuses, block.linked, bounds, self._decoder)
            labels[first:last] = label_scores(self._model, output, heads[first:last]).argmax(axis=1)
        return Trees(heads, np.where(heads == 0, -1, labels))
