"""The teacher of trees: parsers of our own kind that also read a pretrained encoder's vectors, and vote."""

from collections.abc import Sequence

import numpy as np
from thinc.api import Model

from ..learners.linear import softmax
from ..syntax import arcs, network
from ..syntax._decoding import best_heads
from ..syntax.arcs import Trees
from ..syntax.features import Features, Inputs
from ..syntax.learning import train
from ..syntax.treebank import Treebank

_SPREAD = 0.3  # of each of the encoder's numbers, so that at first they weigh about as much as the embeddings


class TreeTeacher:
    def __init__(self, members: Sequence[Model], mean: np.ndarray, scale: np.ndarray) -> None:
        self._members, self._mean, self._scale = members, mean, scale

    @classmethod
    def fit(
        cls,
        treebank: Treebank,
        features: Features,
        labels: int,
        shape: network.Shape,
        members: int,
        epochs: int,
        dropout: float,
    ) -> "TreeTeacher":
        assert treebank.vectors is not None
        vectors = treebank.vectors.astype(np.float32)
        teacher = cls(
            [network.build(shape) for _ in range(members)],
            vectors.mean(axis=0),
            _SPREAD / (vectors.std(axis=0) + 1e-3),
        )
        treebank = treebank._replace(vectors=teacher._standardised(vectors))
        for seed, member in enumerate(teacher._members):
            network.start(member, features.rows, len(features.lemmas), labels, vectors.shape[1])
            train(member, treebank, epochs, dropout, seed)
        return teacher

    def _standardised(self, vectors: np.ndarray) -> np.ndarray:
        return (vectors - self._mean) * self._scale

    def trees(self, inputs: Inputs, vectors: np.ndarray) -> Trees:
        """An arc's score is the sum of the members'. So their vectors, side by side, serve as those of one network."""
        reading = network.Reading(inputs, self._standardised(vectors))
        outputs = [member.predict(reading) for member in self._members]
        sides = [output[:, side] for side in (arcs.DEPENDANT, arcs.HEAD) for output in outputs]
        rows = np.column_stack([*sides, np.sum(outputs, axis=0)[:, [arcs.AS_HEAD, arcs.AS_ROOT]]])
        bonuses = np.sum([member.get_param("bonuses") for member in self._members], axis=0)
        heads = best_heads(
            np.ascontiguousarray(rows), arcs.ARC * len(outputs), bonuses, inputs.linked, inputs.bounds
        )
        odds = [softmax(network.label_scores(*pair, heads)) for pair in zip(self._members, outputs)]
        return Trees(heads, np.where(heads == 0, -1, np.sum(odds, axis=0).argmax(axis=1)))
