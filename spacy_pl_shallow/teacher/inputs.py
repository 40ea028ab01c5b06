"""What the teacher reads: for sentences of one length, each word's features, letters, candidates and vector."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np
import torch
from scipy.sparse import csr_matrix

from ..features.batch import Batch
from ..lexicon._types import WordType
from ..network.vocabulary import Vocabulary
from ..tagset import NKJP

LETTERS = 0x180  # Latin ones; the others share a number
_START, _END = 5, 9  # letters read at each end of a word


class Inputs(NamedTuple):
    features: torch.Tensor
    starts: torch.Tensor  # of each segment's features
    letters: torch.Tensor
    sources: torch.Tensor  # for each segment and tag: its source plus one, or 0 if it is no candidate
    vectors: torch.Tensor  # by sentence and segment


def _letters(form: str) -> list[int]:
    ends = f"\1{form[:_START]:\0<{_START}}{form[-_END:]:\0>{_END}}\2"
    return [min(ord(letter), LETTERS - 1) for letter in ends]


class WordTable:
    """The inputs of some word types."""

    def __init__(self, words: list[WordType], vocabulary: Vocabulary, tags: list[int]) -> None:
        ids, starts = vocabulary.bags(words)
        self._features = csr_matrix((np.ones(len(ids), dtype=bool), ids, starts))
        self._letters = np.array([_letters(word.form) for word in words], dtype=np.int32)
        starts, own, sources = Batch.of_words(words).candidates
        shape = len(words), len(NKJP.tags)
        self._sources = csr_matrix(((sources + 1).astype(np.int8), own, starts), shape)[:, tags]

    def inputs(self, types: np.ndarray, vectors: np.ndarray) -> Inputs:
        flat = types.ravel()
        features = self._features[flat]
        sources = self._sources[flat].toarray()
        arrays = features.indices, features.indptr, self._letters[flat], sources, vectors
        return Inputs(*map(torch.from_numpy, arrays))


def blocks(starts: np.ndarray, lengths: np.ndarray, most: int) -> Iterator[np.ndarray]:
    """The segments of sentences, as matrices of at most so many. With no padding, PyTorch's LSTM is far faster."""
    for length in np.unique(lengths).tolist():
        segments = starts[lengths == length, None] + np.arange(length)
        yield from np.array_split(segments, min(-(-segments.size // most), len(segments)))
