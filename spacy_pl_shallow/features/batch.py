"""The batch: flat arrays over the segments of some texts, with a column for each stage's result."""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

import numpy as np

from ..lexicon._types import Lexicon, WordType, current
from ._unions import best_candidates


def offsets(lengths: Sequence[int] | np.ndarray) -> np.ndarray:
    """Where each run of these lengths starts, and where the last one ends."""
    result = np.zeros(len(lengths) + 1, dtype=np.int32)
    np.add.accumulate(lengths, out=result[1:], dtype=np.int32)
    return result


class Candidates(NamedTuple):
    """Segment `i` has the candidates `starts[i]:starts[i + 1]`, in the tagset's order."""

    starts: np.ndarray
    tags: np.ndarray
    sources: np.ndarray

    def owners(self) -> np.ndarray:
        return np.arange(len(self.starts) - 1).repeat(self.starts[1:] - self.starts[:-1])

    def best(self, scores: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        """Each segment's tag with the highest score, and that score."""
        return best_candidates(self.starts, self.tags, scores)


class Batch:
    """`forms` and `types` are numbers in its lexicon. `sentences` and `paragraphs` hold offsets."""

    glued: np.ndarray  # whether each segment follows the previous one with no whitespace
    paragraphs: list[int]
    lines: list[int]  # the segments that follow a single line break
    given_boundaries: np.ndarray  # 1 where a sentence is set to start, -1 where it is set not to, else 0

    def __init__(self, lexicon: Lexicon, forms: np.ndarray, sentences: np.ndarray) -> None:
        self.lexicon, self.forms, self.sentences = lexicon, forms, sentences
        self.texts: list[str] = lexicon.texts(forms)
        self.set_types(forms[:0])
        #: The categories of each layer that the scorer knows, and the scores of all their labels, side by side.
        self.categories: Mapping[str, Sequence[str]] = {}
        self.label_scores: np.ndarray | None = None

    @staticmethod
    def of_words(words: Sequence[WordType], sentences: np.ndarray | None = None) -> "Batch":
        """By default the words are one sentence."""
        lexicon = current()
        bounds = np.array([0, len(words)], dtype=np.int32) if sentences is None else sentences
        batch = Batch(lexicon, lexicon.numbers([word.form for word in words]), bounds)
        batch.set_types(lexicon.type_numbers_of([word.row for word in words]))
        return batch

    def __len__(self) -> int:
        return len(self.forms)

    def set_types(self, types: np.ndarray, odds: np.ndarray | None = None) -> None:
        self.types = types
        self.odds = odds  # the scorer's probability of every candidate
        self._candidates: Candidates | None = None

    @property
    def candidates(self) -> Candidates:
        self._candidates = self._candidates or Candidates(*self.lexicon.candidates(self.types))
        return self._candidates

    @property
    def words(self) -> list[WordType]:
        return self.lexicon.words(self.types)

    def word(self, i: int) -> WordType:
        return self.lexicon.word(self.types[i])
