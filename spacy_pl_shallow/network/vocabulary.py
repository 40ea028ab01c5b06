"""The encoder's features of a word type. Their names are part of the model format."""

import zlib
from array import array
from collections import Counter
from collections.abc import Iterable, Iterator
from typing import Any

from ..lexicon import candidates as c
from ..lexicon._columns import Memo
from ..lexicon._frequencies import Frequencies
from ..lexicon._types import CandidateSet, WordType
from ._names import Names, form_features, frequency_keys
from .embedding import Bags

_LEXICAL = ("w", "l", "u")  # the features that name one word, which training drops at random
_KINDS = {c.USER: c.DICTIONARY}
_LISTED = (c.DICTIONARY, *_KINDS)
_UNCOUNTED = Frequencies()
_READ_GRADES = tuple(c.GRADES[:2])  # of guesses


def _tag_features(source: str, tags: str) -> list[str]:
    kind = _KINDS.get(source, source)
    found = [f"t{kind} {tag}" for tag in tags.split()]
    return found + [f"v{kind} {value}" for value in set(tags.replace(":", " ").split())]


def _label_features(labels: str, tags: str) -> list[str]:
    last_value = tags.partition(" ")[0].rpartition(":")[2]
    return [f"N {labels} {last_value}", *(f"n {label}" for label in labels.split())] if labels else []


def _frequency_features(level: int, rank: int, is_capitalised: bool, source: str, tags: str) -> list[str]:
    """Of one reading. Where the word's readings differ in frequency, each tag tells how common its own is."""
    reading = f"{_KINDS.get(source, source)}{is_capitalised:d} {tags.partition(' ')[0].partition(':')[0]}"
    ranked = [f"R{rank} {reading}", *(f"r{rank} {tag}" for tag in tags.split())] if rank else []
    return [f"q{level} {reading}", *ranked]


def own_features(word: WordType, frequencies: Frequencies) -> list[str]:
    keys = frequency_keys(word, frequencies)
    return form_features(word) + [name for key in keys for name in _frequency_features(*key)]


def _read_groups(candidates: CandidateSet) -> Iterator[tuple[str, str, str]]:
    for source, labels, tags in candidates.groups:
        if source == c.GUESS and labels in _READ_GRADES:
            yield source + labels, "", tags
        elif source not in (c.GUESS, c.ADDED):
            yield source, labels, tags


@Memo
def _class_of(tags: str) -> str:
    return f"a {zlib.crc32(' '.join(sorted(set(tags.split()))).encode()):x}"


def _ambiguity(candidates: CandidateSet) -> str:
    """One name for all the word types to which the dictionary gives the same tags."""
    return _class_of(" ".join([tags for source, _, tags in candidates.groups if source in _LISTED]))


def shared_features(candidates: CandidateSet) -> list[str]:
    found = [_ambiguity(candidates)]
    for source, labels, tags in _read_groups(candidates):
        found += _tag_features(source, tags) + _label_features(labels, tags)
    return found


def commonest_features(
    words: Iterable[tuple[WordType, int]], most: int, frequencies: Frequencies = _UNCOUNTED
) -> list[str]:
    """From word types and their counts. The lexical features come first."""
    counts: Counter[str] = Counter()
    shared: Counter[CandidateSet] = Counter()
    for word, count in words:
        counts.update(dict.fromkeys(own_features(word, frequencies), count))
        shared[word.candidates] += count
    for candidates, count in shared.items():
        counts.update(dict.fromkeys(shared_features(candidates), count))
    kept = sorted(counts, key=lambda name: (-counts[name], name))[:most]
    return sorted(kept, key=lambda name: name[0] not in _LEXICAL)


class Vocabulary:
    """Numbers the features, which `names` lists one a line."""

    def __init__(self, names: str, frequencies: Frequencies = _UNCOUNTED) -> None:
        self.frequencies = frequencies
        self.names, self.size = names, names.count("\n") + 1
        self.lexical = sum(f"\n{names}".count(f"\n{kind}") for kind in _LEXICAL)
        self._numbers = Names(names)
        self._of_tags = Memo(lambda source, tags: self._numbers.find(_tag_features(source, tags)))
        self._of_labels = Memo(lambda labels, tags: self._numbers.find(_label_features(labels, tags)))
        self._of_frequency = Memo(lambda *key: self._numbers.find(_frequency_features(*key)))
        self._shared = Memo(self._of_set)

    def __reduce__(self) -> tuple[Any, ...]:
        return Vocabulary, (self.names, self.frequencies)

    def _of_set(self, candidates: CandidateSet) -> bytes:
        numbers = set(self._numbers.find([_ambiguity(candidates)]))
        for source, labels, tags in _read_groups(candidates):
            numbers.update(self._of_tags(source, tags), self._of_labels(labels, tags))
        return array("i", sorted(numbers)).tobytes()

    def bags(self, words: list[WordType]) -> Bags:
        return Bags(*self._numbers.bags(words, self._shared, self.frequencies, self._of_frequency))
