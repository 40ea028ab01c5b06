"""The user's lists of what to always hide or always keep. An entry matches in any inflected form and letter case."""

import re
from collections import defaultdict
from collections.abc import Iterable, Iterator
from functools import lru_cache

from ...errors import PlShallowError
from ...inflection.words import SURNAME
from .found import Range
from .lexicon import Lexicon
from .passages import Passage, fold

_CHUNK = re.compile(r"[^\W\d_]+(?:['’][^\W\d_]+)?|\d+")
_LONGEST_GAP = 3  # characters between an entry's words


class Phrases:
    def __init__(self, entries: Iterable[str], lexicon: Lexicon) -> None:
        self._lexicon, self._keys = lexicon, lru_cache(1 << 16)(self._keys_of)
        self._by_first: defaultdict[str, list[list[frozenset[str]]]] = defaultdict(list)
        for number, entry in enumerate(entries, 1):
            if not (words := [self._entrys_keys(word) for word in _CHUNK.findall(Passage(entry).text)]):
                raise PlShallowError(f"entry {number} of a list to hide or keep has no letter or digit")
            for key in words[0]:
                self._by_first[key].append(words)

    def _entrys_keys(self, word: str) -> frozenset[str]:
        """A word that the dictionary lacks is taken to be in the nominative."""
        entry = self._lexicon.entry(word)
        lemmas = entry.lemmas | {fold(each.nominative) for each in entry.listed}
        return frozenset([fold(word)]) if fold(word) in lemmas else lemmas | {fold(word)}

    def _keys_of(self, word: str) -> frozenset[str]:
        entry = self._lexicon.entry(word)
        is_guessed = word[0].isalpha() and not (entry.is_common and word.islower())
        readings = [
            *entry.listed,
            *(self._lexicon.readings(word, SURNAME, word.isascii()) if is_guessed else ()),
        ]
        return entry.lemmas | {fold(word), *(fold(each.nominative) for each in readings)}

    def find(self, passage: Passage) -> Iterator[Range]:
        chunks = list(_CHUNK.finditer(passage.text)) if self._by_first else []
        keys = [self._keys(chunk[0]) for chunk in chunks]
        for i, first in enumerate(keys):
            for words in (words for key in first for words in self._by_first.get(key, ())):
                matched = chunks[i : i + len(words)]
                is_close = all(b.start() - a.end() <= _LONGEST_GAP for a, b in zip(matched, matched[1:]))
                if (
                    len(matched) == len(words)
                    and is_close
                    and all(a & b for a, b in zip(words, keys[i : i + len(words)]))
                ):
                    yield matched[0].start(), matched[-1].end()
