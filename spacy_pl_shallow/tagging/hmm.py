"""A trigram hidden Markov model over the candidates (Dębowski §1.5-1.7), smoothed as in Brants's TnT."""

from collections import Counter
from collections.abc import Iterator, Sequence
from heapq import nlargest
from itertools import pairwise
from typing import Any

import numpy as np

from ..features.batch import Batch
from ..lexicon._types import WordType
from ..storage import State
from ..tagset import NKJP
from .unigrams import Unigrams

EDGE = -1  # the tag beyond a sentence

Gram = tuple[int, ...]


def _trigrams(tags: list[int]) -> Iterator[Gram]:
    return zip([EDGE, EDGE, *tags], [EDGE, *tags], [*tags, EDGE])


class Trigrams:
    def __init__(self, trigrams: dict[Gram, int], words: Unigrams) -> None:
        self._trigrams, self._words = trigrams, words
        self._grams: Counter[Gram] = Counter()
        self._histories: Counter[Gram] = Counter()
        for gram, count in trigrams.items():
            for start in range(3):
                self._grams[gram[start:]] += count
                self._histories[gram[start:2]] += count
        self.weights = self._deleted_interpolation()

    def _deleted_interpolation(self) -> list[float]:
        """Each trigram votes for the order that would predict it best if it had been seen once less."""
        votes = [1, 1, 1]
        for gram, count in self._trigrams.items():
            odds = [(self._grams[gram[i:]] - 1) / max(self._histories[gram[i:2]] - 1, 1) for i in range(3)]
            votes[max(range(3), key=lambda i: (odds[i], i))] += count
        return [vote / sum(votes) for vote in votes]

    @classmethod
    def fit(cls, batch: Batch, gold: np.ndarray) -> "Trigrams":
        sentences = (gold[start:end].tolist() for start, end in pairwise(batch.sentences))
        trigrams = Counter(gram for tags in sentences if min(tags) >= 0 for gram in _trigrams(tags))
        return cls(trigrams, Unigrams.fit(zip(batch.words, gold.tolist())))

    def _prior(self, tag: int) -> float:
        return (self._grams[tag,] + 1) / (self._histories[()] + len(NKJP.tags))

    def transition(self, first: int, second: int, tag: int) -> float:
        grams, histories, (three, two, one) = self._grams.get, self._histories.get, self.weights
        return (
            three * grams((first, second, tag), 0) / histories((first, second), 1)
            + two * grams((second, tag), 0) / histories((second,), 1)
            + one * self._prior(tag)
        )

    def emissions(self, word: WordType) -> list[tuple[int, float]]:
        """By Bayes's rule, less a factor that all the candidates share."""
        return [
            (tag, odds / self._prior(tag)) for tag, odds in zip(word.candidates.tags, self._words.odds(word))
        ]

    def viterbi(self, words: Sequence[WordType], beam: int) -> list[int]:
        """A state is the last two tags, and has its best path. Only the `beam` best states go on."""
        states: list[tuple[Gram, tuple[float, Any]]] = [((EDGE, EDGE), (1.0, None))]
        for options in (*map(self.emissions, words), [(EDGE, 1.0)]):
            following: dict[Gram, tuple[float, Any]] = {}
            top = states[0][1][0]  # dividing by it keeps long sentences from underflowing
            for (first, second), (odds, path) in states:
                for tag, emission in options:
                    path_odds = odds / top * self.transition(first, second, tag) * emission
                    if path_odds > following.get((second, tag), (-1,))[0]:
                        following[second, tag] = path_odds, (tag, path)
            states = nlargest(beam, following.items(), key=lambda state: state[1][0])
        tags, (_, path) = [], states[0][1][1]
        while path:
            tag, path = path
            tags.append(tag)
        return tags[::-1]

    def tags(self, batch: Batch, beam: int) -> np.ndarray:
        words = batch.words
        paths = (self.viterbi(words[start:end], beam) for start, end in pairwise(batch.sentences))
        return np.array([tag for path in paths for tag in path], dtype=np.int32)

    def state(self) -> State:
        rows = np.array([(*gram, count) for gram, count in self._trigrams.items()], dtype=np.int32)
        return {"trigrams": rows, "words": self._words.state()}

    @classmethod
    def restore(cls, state: State) -> "Trigrams":
        trigrams = {tuple(row[:3]): row[3] for row in state["trigrams"].tolist()}
        return cls(trigrams, Unigrams.restore(state["words"]))
