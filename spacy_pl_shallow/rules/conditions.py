"""Conditions on tokens and groups, whichever language they were written in. They are evaluated into bit masks.

An *atom* is a field, such as `base`, with a regular expression. A test is a tree over atoms.
"""

from collections.abc import Hashable, Iterable, Sequence
from functools import lru_cache, reduce
from operator import and_, or_
from typing import Any, NamedTuple

from ..features.strings import matches
from ..lexicon._columns import Memo
from ..lexicon._types import WordType
from ..lexicon.candidates import Analysis
from ..tagset import NKJP

# The first bits describe the place before an item. Each test of an item, and each other place, has one of the rest.
NO_SPACE, SENTENCE_START, SENTENCE_END = 1, 2, 4
_FIRST_BIT = 8
_LONG_NAMES = {
    "number": "nmb", "case": "cas", "gender": "gnd", "person": "per", "degree": "deg", "aspect": "asp",
    "negation": "ngt", "accommodability": "acm", "accentability": "acn", "agglutination": "agg",
    "vocalicity": "vcl", "fullstoppedness": "dot", "post-prepositionality": "ppr",
    "post_prepositionality": "ppr",
}  # fmt: skip
ATTRIBUTES = _LONG_NAMES | {name: name for name in NKJP.attributes}


class Item(NamedTuple):
    """A token, a syntactic word or a group."""

    start: int
    end: int
    heads: tuple[int, int]  # the syntactic and the semantic one, as places in the sentence's words
    type: str = ""  # of a group


class TokenTest(NamedTuple):
    kind: str  # "some" or "every" reading has the atom; or "not", "and" or "or" of the parts
    atom: int = 0  # its bit
    parts: tuple["TokenTest", ...] = ()

    def holds(self, some: int, every: int, granted: int = 0, denied: int = 0) -> bool:
        """For a token that has these atoms in some of its readings, and in every one.

        `granted` atoms are taken as true, or under a negation as false. So they never make it fail.
        """
        if self.atom:
            return bool(self.atom & ((some if self.kind == "some" else every) | granted) & ~denied)
        if self.kind == "not":
            return not self.parts[0].holds(some, every, denied, granted)
        results = (part.holds(some, every, granted, denied) for part in self.parts)
        return all(results) if self.kind == "and" else any(results)


ANYTHING = TokenTest("and")


def all_of(tests: Iterable[TokenTest]) -> TokenTest:
    parts = tuple(test for test in tests if test != ANYTHING)
    return parts[0] if len(parts) == 1 else TokenTest("and", parts=parts)


def negated(test: TokenTest) -> TokenTest:
    return TokenTest("not", parts=(test,))


class GroupTest(NamedTuple):
    types: tuple[tuple[Any, bool], ...]  # a pattern, and whether it must match
    heads: tuple[tuple[int, TokenTest], ...]


@lru_cache(maxsize=8192)
def tag_values(tag: str) -> dict[str, str]:
    """Also of a syntactic word's tag, whose class need not be NKJP's."""
    name, *values = tag.split(":")
    return {"pos": name, "tag": tag} | {NKJP.attribute_of[v]: v for v in values if v in NKJP.attribute_of}


class Conditions:
    """All those of a grammar or a query. None may be added once one has been evaluated."""

    def __init__(self) -> None:
        self._atoms: dict[Hashable, int] = {}
        self._patterns: dict[str, dict[Any, int]] = {}  # the atoms of each field
        self._bits: dict[Hashable, int] = {}  # of the tests and the places
        self._tests: dict[TokenTest | GroupTest, int] = {}
        self.value_atoms = Memo(self._match_value)
        self._tag_atoms = Memo(self._match_tag)
        self._word_atoms = Memo(self._match_word)
        self._mask = Memo(self._match_tests)

    @property
    def fields(self) -> list[str]:
        """Those that the atoms read."""
        return list(self._patterns)

    def free_atom(self, key: Hashable) -> int:
        """The bit of one that the caller evaluates."""
        return self._atoms.setdefault(key, 1 << len(self._atoms))

    def atom(self, field: str, pattern: Any) -> int:
        return self._patterns.setdefault(field, {}).setdefault(pattern, self.free_atom((field, pattern)))

    def place(self, key: Hashable) -> int:
        """The bit of a kind of place, which the caller sets in the masks."""
        return self._bits.setdefault(key, _FIRST_BIT << len(self._bits))

    def item(self, test: TokenTest | GroupTest) -> int:
        """The bit that the masks have for the items that pass the test."""
        return self._tests.setdefault(test, self.place(test))

    def head_tests(self, bits: int) -> tuple[TokenTest, ...]:
        """What each of these conditions asks of a token, or of a group's syntactic head."""
        return tuple(
            test if isinstance(test, TokenTest) else all_of(inner for which, inner in test.heads if not which)
            for test, bit in self._tests.items()
            if bit & bits
        )

    def _match_value(self, field: str, value: str) -> int:
        return sum(bit for pattern, bit in self._patterns.get(field, {}).items() if matches(pattern, value))

    def _match_tag(self, tag: str) -> int:
        bits = sum(self.value_atoms(field, value) for field, value in tag_values(tag).items())
        if tag.endswith(":com"):  # the IPI PAN tagset has another name for it
            bits |= self.value_atoms("deg", "comp")
        return bits

    def _analysis_atoms(self, form: str, analysis: Analysis) -> int:
        words = self.value_atoms("orth", form) | self.value_atoms("base", analysis.lemma)
        return words | self._tag_atoms(analysis.tag)

    def _match_word(self, word: WordType) -> tuple[int, int]:
        entry = word.entry
        bits = [self._analysis_atoms(entry.form, analysis) for analysis in entry.analyses()] or [0]
        unknown = self.value_atoms("pos", "ign") if word.is_unknown else 0  # Spejd's analyser does not guess
        return reduce(or_, bits) | unknown, reduce(and_, bits)

    def _match_tests(self, kind: str, *heads: tuple[int, int]) -> int:
        def holds(test: TokenTest | GroupTest) -> bool:
            if isinstance(test, TokenTest):
                return test == ANYTHING if kind else test.holds(*heads[0])
            right_type = all(matches(pattern, kind) == wanted for pattern, wanted in test.types)
            return (
                bool(kind) and right_type and all(inner.holds(*heads[which]) for which, inner in test.heads)
            )

        return sum(bit for test, bit in self._tests.items() if holds(test))

    def mask(self, item: Item, words: Sequence[WordType]) -> int:
        """The bits of the conditions that the item meets."""
        return self._mask(
            item.type, self._word_atoms(words[item.heads[0]]), self._word_atoms(words[item.heads[1]])
        )

    def token_mask(self, atoms: int, unknown: int = 0) -> int:
        """The same for a token with one reading and these atoms. It meets all that the `unknown` ones may let it."""
        tests = self._tests.items()
        return sum(
            bit for test, bit in tests if isinstance(test, TokenTest) and test.holds(atoms, atoms, unknown)
        )

    def accepts(self, test: TokenTest, form: str, analysis: Analysis) -> bool:
        bits = self._analysis_atoms(form, analysis)
        return test.holds(bits, bits)
