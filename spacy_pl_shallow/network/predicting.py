"""The scorer's stage: the trained network, in bytes, on the processor's own kernels."""

from collections.abc import Mapping
from itertools import pairwise

import numpy as np
from thinc.api import Model

from ..chunking.iob import label_count
from ..features.batch import Batch
from ..kernels._native import Predictor, layout
from ..kernels.packing import pack
from ..lexicon._columns import TYPES, Column
from ..lexicon._types import Lexicon
from ..tagset import NKJP
from ._odds import best_other_tag, candidate_odds
from .embedding import sum_bags
from .encoder import Sentences, layers_to_pack, vocabulary_of
from .outputs import chunk_column, tag_vectors
from .scores import Proposal, Scores

MAX_SEQUENCE = 250  # the network reads a longer sentence in parts
_BLOCK = 3000  # tokens a pass, which bounds the memory


def sequences(batch: Batch) -> np.ndarray:
    """The offsets of what the network reads as one."""
    bounds = batch.sentences
    if len(batch) <= MAX_SEQUENCE:
        return bounds
    long = np.flatnonzero(bounds[1:] - bounds[:-1] > MAX_SEQUENCE)
    cuts = [np.arange(bounds[i], bounds[i + 1], MAX_SEQUENCE, dtype=np.int32) for i in long]
    return np.unique(np.concatenate([bounds, *cuts])) if cuts else bounds


def blocks(bounds: np.ndarray) -> list[tuple[int, int, np.ndarray]]:
    """Runs of sequences: their first and last token, and their own offsets."""
    length = int(bounds[-1])
    if length <= _BLOCK:
        return [(0, length, bounds)] if length else []
    cuts = np.unique(bounds.searchsorted(np.linspace(0, length, length // _BLOCK + 2))).tolist()
    return [(int(bounds[a]), int(bounds[b]), bounds[a : b + 1] - bounds[a]) for a, b in pairwise(cuts)]


class Scoring:
    """It copies the model's weights, so a model that has learned needs a new one."""

    def __init__(self, model: Model, categories: Mapping[str, list[str]]) -> None:
        """`categories` has the categories of each layer of phrases."""
        self._categories, first = dict(categories), chunk_column(model)
        self._labels = slice(first, first + sum(map(label_count, categories.values())))
        self._model, self._encoder = model, model.layers[0]
        self._known = np.array(model.attrs["tags"], dtype=np.int32)
        self._tag_vectors = tag_vectors(model, np.arange(len(NKJP.tags)))[0]
        self._predictor = None  # for an encoder of spaCy's, which thinc runs
        if self._encoder.attrs.get("reads_candidates"):
            layers = layers_to_pack(self._encoder)
            self._predictor = Predictor(*pack(layers, model.get_param("W"), model.get_param("b"), *layout()))
            self._inputs = Column(np.int8, self._predictor.row_size, keys=TYPES)
            self._vocabulary = vocabulary_of(self._encoder)

    def _embed(self, lexicon: Lexicon, types: list[int]) -> np.ndarray:
        assert self._predictor
        bags = self._vocabulary.bags(list(map(lexicon.view, types)))
        return self._predictor.round(sum_bags(self._encoder.layers[0], bags))

    def outputs(self, lexicon: Lexicon, types: np.ndarray, bounds: np.ndarray) -> np.ndarray:
        if self._predictor is None:
            return self._model.predict(Sentences(lexicon.words(types), bounds))
        return self._predictor.predict(self._inputs.take(lexicon, types, self._embed), bounds)

    def scores(self, batch: Batch, inputs: np.ndarray) -> Scores:
        """The network reads the types `inputs`. It proposes a tag only where it trusts no candidate."""
        starts, tags, sources = batch.candidates
        odds, proposals = np.empty(len(tags), dtype=np.float32), []
        labels = np.empty((len(inputs), self._labels.stop - self._labels.start), dtype=np.float32)
        for first, last, bounds in blocks(sequences(batch)):
            output = self.outputs(batch.lexicon, inputs[first:last], bounds)
            labels[first:last] = output[:, self._labels]
            edges = starts[first : last + 1]
            for i, outside in candidate_odds(output, self._tag_vectors, edges, tags, sources, odds):
                candidates = tags[edges[i] : edges[i + 1]]
                tag, share = best_other_tag(output[i], self._tag_vectors, self._known, candidates)
                proposals.append(Proposal(first + i, tag, outside * share))
        return Scores(odds, proposals, self._categories, labels)
