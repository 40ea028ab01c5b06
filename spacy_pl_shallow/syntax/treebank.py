"""Sentences with their trees, as a network learns from them."""

from typing import NamedTuple

import numpy as np

from ..features.batch import offsets
from .arcs import Trees
from .features import Inputs


class Treebank(NamedTuple):
    inputs: Inputs
    trees: Trees

    def sentences(self, numbers: np.ndarray) -> "Treebank":
        ids, linked, bounds = self.inputs
        lengths = bounds[numbers + 1] - bounds[numbers]
        new = offsets(lengths)
        at = np.arange(new[-1]) + (bounds[numbers] - new[:-1]).repeat(lengths)
        return Treebank(Inputs(ids[at], linked[at], new), Trees(*(array[at] for array in self.trees)))
