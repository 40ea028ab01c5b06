"""How likely each candidate is, by the word alone. The HMM's emissions and Brill's first tags come from it."""

from collections import Counter, defaultdict
from collections.abc import Iterable

from ..lexicon._columns import Memo
from ..lexicon._types import WordType
from ..storage import State

_ENDINGS = (1, 2, 3)


def _keys(word: WordType) -> list[str]:
    """From the most general to the most specific."""
    form, kind = word.form.lower(), "X" if word.form[:1].isupper() else "x"
    endings = [f"{kind}{word.is_unknown:d} {form[-length:]}" for length in _ENDINGS]
    shared = [] if word.is_unknown else [f"set {' '.join(map(str, word.candidates.tags))}"]
    return ["", *endings, *shared, f"word {form}"]


class Unigrams:
    def __init__(self, counts: dict[str, dict[int, int]]) -> None:
        self.counts = counts
        self.odds = Memo(self._odds)

    @classmethod
    def fit(cls, tagged: Iterable[tuple[WordType, int]]) -> "Unigrams":
        counts: defaultdict[str, Counter[int]] = defaultdict(Counter)
        for (word, tag), count in Counter(pair for pair in tagged if pair[1] >= 0).items():
            for key in _keys(word):
                counts[key][tag] += count
        return cls(dict(counts))

    def _odds(self, word: WordType, unseen: int = -1) -> list[float]:
        """Each key refines the one before, by Witten and Bell's method. One use of the tag `unseen` is left out."""
        tags = word.candidates.tags
        odds = [1 / len(tags)] * len(tags)
        for key in _keys(word) if len(tags) > 1 else ():
            found = self.counts.get(key, {})
            counts = [max(found.get(tag, 0) - (tag == unseen), 0) for tag in tags]
            if kinds := sum(map(bool, counts)):
                total = sum(counts) + kinds
                odds = [(count + kinds * old) / total for count, old in zip(counts, odds)]
        return odds

    def best(self, word: WordType, unseen: int = -1) -> int:
        return max(zip(self.odds(word, unseen), word.candidates.tags))[1]

    def state(self) -> State:
        return {
            key: [number for pair in found.items() for number in pair] for key, found in self.counts.items()
        }

    @classmethod
    def restore(cls, state: State) -> "Unigrams":
        return cls({key: dict(zip(numbers[::2], numbers[1::2])) for key, numbers in state.items()})
