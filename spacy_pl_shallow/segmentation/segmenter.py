"""Text to NKJP segments."""

import re
from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Sequence
from functools import lru_cache, partial
from itertools import accumulate
from typing import NamedTuple

import regex

from ..dictionary.dictionary import Dictionary
from ..learners.ranking import Ranker
from ..lexicon._columns import Memo
from ..morphology.spelling import WORD_BREAK, Respeller, clean
from ..storage import State
from ._scan import Scanner
from .chunks import is_broken, words_of
from .instrumentals import is_instrumental, may_be_instrumental
from .options import Cut, classes_of, cuts_of, describe, may_hide_endings, pieces

_SIMPLE = re.compile(r"[ -~¡-¬®-ɏ‐-‧]*")  # nothing to clean, and each character stands alone
_CLUSTER = regex.compile(rf"({WORD_BREAK.pattern})|\X")
_CLEAR_LEAD = 5.0  # context never overturns such a lead


Segments = tuple[str, ...]
Around = tuple[str, str, str]  # the last words of the two chunks before one, and the first word of the next


class _Choice(NamedTuple):
    """A word that only its neighbours can settle."""

    word: str
    options: list[tuple[float, str, Segments]]  # a score, an outline and the segments
    may_be_noun: bool


def _context(dictionary: Dictionary, word: str, outline: str, left: str, right: str) -> list[str]:
    features = []
    for side, neighbour in (("<", left), (">", right)):
        for fact in (neighbour.lower(), f"-{neighbour[-2:].lower()}", classes_of(dictionary, neighbour)):
            features += [f"{outline} {side} {fact}", f"{outline} {word.lower()} {side} {fact}"]
    return features


@Memo
def _neighbour(dictionary: Dictionary, chunk: str, side: int) -> str:
    text = clean(chunk[:100])
    found = [text] if text.isalpha() else [word for word, _ in words_of(dictionary, text)]
    return found[side] if found else ""


class Segmenter:
    def __init__(self, dictionary: Dictionary, state: State | None = None) -> None:
        self.dictionary, state = dictionary, state or {}
        self.ranker = Ranker(state.get("ranker"))
        self.respeller = Respeller(state.get("respeller"))
        # Gold cuts that no rule offers.
        self.exceptions: dict[str, list[list[int]]] = state.get("exceptions", {})
        for_the_rest = Memo(self._cut_chunk), self._cut_between, partial(is_broken, dictionary)
        self._scanner = Scanner(dictionary, self.exceptions, may_hide_endings, *for_the_rest)
        self._word = Memo(self._cut_word)

    def state(self) -> State:
        return {
            "ranker": self.ranker.weights,
            "respeller": self.respeller.odds,
            "exceptions": self.exceptions,
        }

    def _cuts(self, word: str) -> list[Cut]:
        cuts = cuts_of(self.dictionary, word, self.respeller)
        for cut in map(tuple, self.exceptions.get(word.lower(), ())):
            if cut not in cuts and cut[-1] == len(word):
                cuts.append(cut)
        return cuts

    def _cut_word(self, word: str) -> Segments | _Choice:
        if word.isalpha() and self.dictionary.is_one_word(word) and word.lower() not in self.exceptions:
            return (word,)
        cuts = self._cuts(word)
        if len(cuts) == 1:
            return pieces(word, cuts[0])
        described = [describe(self.dictionary, word, cut, rank) for rank, cut in enumerate(cuts)]
        options = [(self.ranker.score(f), f[0], pieces(word, cut)) for f, cut in zip(described, cuts)]
        options.sort(key=lambda option: -option[0])
        may_be_noun = word.lower().endswith("łem") and may_be_instrumental(self.dictionary, word)
        if word.isalpha() and (may_be_noun or options[0][0] - options[1][0] < _CLEAR_LEAD):
            return _Choice(word, options, may_be_noun)
        return options[0][2]

    def _choose(self, choice: _Choice, earlier: str, left: str, right: str) -> Segments:
        if choice.may_be_noun and is_instrumental(self.dictionary, earlier, left, right):
            return (choice.word,)
        scores = [
            score + self.ranker.score(_context(self.dictionary, choice.word, outline, left, right))
            for score, outline, _ in choice.options
        ]
        return choice.options[scores.index(max(scores))][2]

    def _segments(self, chunk: str, around: Around | None) -> Segments | None:
        """None if the neighbours are needed and not given."""
        words = [(chunk, True)] if chunk.isalpha() else list(words_of(self.dictionary, chunk))
        segments: Segments = ()
        for i, (word, is_word) in enumerate(words):
            found = self._word(word) if is_word else (word,)
            if isinstance(found, _Choice):
                if around is None:
                    return None
                earlier, left = [*around[:2], *(text for text, _ in words[:i])][-2:]
                found = self._choose(
                    found, earlier, left, words[i + 1][0] if i + 1 < len(words) else around[2]
                )
            segments += found
        return segments

    def _cut_chunk(self, chunk: str, around: Around | None = None) -> Segments | None:
        if _SIMPLE.fullmatch(chunk):
            return self._segments(chunk, around)
        # Cut the clean text, then give each segment its own characters back, invisible ones included.
        text = clean(chunk)
        parts = [part for part in re.split("(?<=\u200b)", chunk) if part]
        if (
            len(parts) > 1
            and not self.dictionary.is_known(text)
            and all(len(clean(p)) and self.dictionary.is_known(clean(p)) for p in parts)
        ):
            # The zero-width space stood for a real one.
            return tuple(segment for part in parts for segment in self._cut_chunk(part, ("", "", "")) or ())
        segments = self._segments(text, around)
        if segments is None:
            return None
        clusters = list(_CLUSTER.finditer(chunk))
        lengths = (0 if cluster[1] else len(clean(cluster[0])) for cluster in clusters)
        ends = dict(zip(accumulate(lengths), (cluster.end() for cluster in clusters)))
        cut = [
            ends[end] for end in accumulate(map(len, segments[:-1])) if ends.get(end, len(chunk)) < len(chunk)
        ]
        return pieces(chunk, (*cut, len(chunk)))

    def _cut_between(self, before: str, chunk: str, after: str) -> Segments | None:
        earlier, left = (
            _neighbour(self.dictionary, neighbour, -1) for neighbour in ["", "", *before.split()][-2:]
        )
        return self._cut_chunk(chunk, (earlier, left, _neighbour(self.dictionary, after, 0)))

    def split(self, text: str) -> tuple[list[str], list[bool]]:
        """The words and spaces of a Doc."""
        return self._scanner.split(text)

    @classmethod
    def fit(
        cls, dictionary: Dictionary, paragraphs: Iterable[tuple[Sequence[str], Sequence[bool]]]
    ) -> "Segmenter":
        """Learns from gold segments, and whether each is glued to the one before."""
        cases: Counter[tuple[str, Cut, str, str]] = Counter()
        forms: set[str] = set()
        for segments, glued in paragraphs:
            forms.update(segments)
            cases.update(_gold_cuts(dictionary, segments, glued))
        segmenter = cls(dictionary, {"respeller": Respeller.fit(forms).odds})
        cuts = lru_cache(maxsize=None)(segmenter._cuts)
        unoffered: defaultdict[str, Counter[Cut]] = defaultdict(Counter)
        for (word, cut, _, _), count in cases.items():
            if cut not in cuts(word):
                unoffered[word.lower()][cut] += count
        segmenter.exceptions = {
            w: [list(c) for c, n in found.items() if n > 1]
            for w, found in unoffered.items()
            if max(found.values()) > 1
        }
        cuts.cache_clear()
        choices = []
        for (word, cut, left, right), count in cases.items():
            if len(cuts(word)) > 1 and cut in cuts(word):
                described = [describe(dictionary, word, each, rank) for rank, each in enumerate(cuts(word))]
                if word.isalpha():
                    described = [(*f, *_context(dictionary, word, f[0], left, right)) for f in described]
                choices += [(described, cuts(word).index(cut))] * count
        segmenter.ranker = Ranker.fit(choices, 1.0)
        return cls(dictionary, segmenter.state())


def _gold_cuts(
    dictionary: Dictionary, segments: Sequence[str], glued: Sequence[bool]
) -> Iterator[tuple[str, Cut, str, str]]:
    """Each word with its gold cut and its neighbours. A word that a gold segment overruns is left out."""
    text = "".join(segment if is_glued else f" {segment}" for segment, is_glued in zip(segments, glued))
    ends = set(accumulate(map(len, segments)))
    words = [word for chunk in text.split() for word in words_of(dictionary, chunk)]
    texts = ["", *(word for word, _ in words), ""]
    start = 0
    for i, (word, is_word) in enumerate(words):
        cut = tuple(n for n in range(1, len(word) + 1) if start + n in ends)
        if is_word and (not start or start in ends) and cut[-1:] == (len(word),):
            yield word, cut, texts[i], texts[i + 2]
        start += len(word)
