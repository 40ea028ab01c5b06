"""What the network reads of a batch: each segment's pieces, features and candidates."""

from collections.abc import Sequence
from functools import cache
from itertools import chain
from typing import NamedTuple

import numpy as np
import torch
from scipy.sparse import csr_matrix

from ..features.batch import Batch, offsets
from ..lexicon._types import WordType
from ..lexicon.candidates import ADDED, CASELESS, GLUED, source_number
from ..network.vocabulary import Vocabulary
from ..tagset import NKJP
from .encoder import Encoder
from .windows import Window, shortened, windows


class Inputs(NamedTuple):
    """Of some windows. Their words are numbered one after another, and so are the places in `pieces`."""

    pieces: torch.Tensor  # by window, padded
    owners: torch.Tensor  # each piece's word plus one; 0 for a mark or padding
    is_piece: torch.Tensor  # and no padding
    is_word: torch.Tensor  # by window and place in it
    firsts: torch.Tensor  # the place of each word's first piece
    lasts: torch.Tensor
    features: torch.Tensor
    feature_starts: torch.Tensor
    candidates: torch.Tensor  # three rows: the word, the tag and its source

    def to(self, device: torch.device) -> "Inputs":
        return Inputs(*(tensor.to(device) for tensor in self))


def _as_read(word: WordType) -> str:
    """The encoder knows few words in capitals, so it reads a paragraph of those in lower case."""
    return word.form.lower() if CASELESS in word.flags else word.form


def segments_of(group: Sequence[Window]) -> np.ndarray:
    """The segment that each word of these windows is."""
    return np.concatenate([np.arange(window.start, window.end) for window in group])


class Text:
    """Sentences of word types, cut into pieces and windows."""

    def __init__(
        self, words: list[WordType], sentences: np.ndarray, encoder: Encoder, vocabulary: Vocabulary
    ) -> None:
        self._marks = encoder.opening, encoder.closing
        cut = cache(lambda form, is_glued: shortened(encoder.pieces(form, is_glued), encoder.window))
        pieces = [cut(_as_read(word), GLUED in word.flags) for word in words]
        self._pieces = np.fromiter(chain.from_iterable(pieces), np.int64)
        self._offsets = offsets(list(map(len, pieces)))
        self.windows = list(windows(sentences, self._offsets, encoder.window))

        ids, starts = vocabulary.bags(words)
        self._features = csr_matrix((np.ones(len(ids), bool), ids, starts), (len(words), vocabulary.size))
        starts, tags, sources = Batch.of_words(words).candidates
        # What an earlier scorer added is no evidence. The matrix holds each source plus one, since 0 is none.
        numbers = np.where(sources == source_number(ADDED, ""), 0, sources + 1)
        self._sources = csr_matrix((numbers, tags, starts), (len(words), len(NKJP.tags)), copy=True)
        self._sources.eliminate_zeros()

    def inputs(self, group: Sequence[Window]) -> Inputs:
        pieces, owners = np.zeros((2, len(group), max(window.length for window in group)), np.int64)
        firsts, lasts, words = [], [], 0
        for row, window in enumerate(group):
            starts = self._offsets[window.start : window.end + 1]
            pieces[row, : window.length] = np.r_[
                self._marks[0], self._pieces[starts[0] : starts[-1]], self._marks[1]
            ]
            numbers = words + 1 + np.arange(len(starts) - 1)
            owners[row, 1 : window.pieces + 1] = numbers.repeat(np.diff(starts))
            places = row * pieces.shape[1] + 1 + starts - starts[0]
            firsts.append(places[:-1])
            lasts.append(places[1:] - 1)
            words += len(numbers)
        segments = segments_of(group)
        features, sources = self._features[segments], self._sources[segments].tocoo()
        lengths = np.array([[window.length, window.end - window.start] for window in group])
        is_piece, is_word = (np.arange(column.max()) < column[:, None] for column in lengths.T)
        numbered = [
            np.concatenate(firsts),
            np.concatenate(lasts),
            features.indices,
            features.indptr,
            np.stack([sources.row, sources.col, sources.data - 1]),
        ]
        arrays = [pieces, owners, is_piece, is_word, *(array.astype(np.int64) for array in numbered)]
        return Inputs(*map(torch.from_numpy, arrays))
