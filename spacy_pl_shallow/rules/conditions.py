"""Spejd's conditions on tokens and groups, evaluated once a word type into a bit mask."""

from collections.abc import Sequence
from functools import lru_cache, reduce
from operator import and_, or_
from typing import Any, NamedTuple

from ..features.scanner import Scanner, Slip
from ..features.strings import matches
from ..lexicon._columns import Memo
from ..lexicon._types import WordType
from ..lexicon.candidates import Analysis
from ..tagset import NKJP

# The first bits describe the place before an item. Each bracketed condition has one of the others.
NO_SPACE, SENTENCE_START, SENTENCE_END = 1, 2, 4
_FIRST_BIT = 8
_LONG_NAMES = {
    "number": "nmb", "case": "cas", "gender": "gnd", "person": "per", "degree": "deg", "aspect": "asp",
    "negation": "ngt", "accommodability": "acm", "accentability": "acn", "agglutination": "agg",
    "vocalicity": "vcl", "fullstoppedness": "dot", "post-prepositionality": "ppr",
    "post_prepositionality": "ppr",
}  # fmt: skip
ATTRIBUTES = _LONG_NAMES | {name: name for name in NKJP.attributes}
_FIELDS = ATTRIBUTES | {"pos": "pos", "class": "pos", "orth": "orth", "base": "base", "tag": "tag"}
_OPERATORS = ("~", "~~", "!~", "!~~")  # some reading, every reading, none, not every


class Item(NamedTuple):
    """A token, a syntactic word or a group."""

    start: int
    end: int
    heads: tuple[int, int]  # the syntactic and the semantic one, as places in the sentence's words
    type: str = ""  # of a group


class TokenTest(NamedTuple):
    """For each operator, the bits of its atoms."""

    some: int = 0
    every: int = 0
    none: int = 0
    not_every: int = 0

    def holds(self, some: int, every: int) -> bool:
        return not (self.some & ~some or self.every & ~every or self.none & some or self.not_every & every)


class GroupTest(NamedTuple):
    types: tuple[tuple[Any, bool], ...]  # a pattern, and whether it must match
    heads: tuple[tuple[int, TokenTest], ...]


@lru_cache(maxsize=8192)
def tag_values(tag: str) -> dict[str, str]:
    """Also of a syntactic word's tag, whose class need not be NKJP's."""
    name, *values = tag.split(":")
    return {"pos": name, "tag": tag} | {NKJP.attribute_of[v]: v for v in values if v in NKJP.attribute_of}


def known_name(scanner: Scanner, names: dict[str, str], what: str) -> str:
    at = scanner.start
    if not scanner.word.isidentifier():
        raise scanner.expected(what)
    if (name := scanner.dashed_word()) not in names:
        raise scanner.error(f"expected {what}, found {name[:30]!r}", at, Slip)
    return names[name]


class Conditions:
    """All the conditions of a grammar."""

    def __init__(self) -> None:
        self._atoms: dict[str, dict[Any, int]] = {}  # by field and pattern
        self._count = 0
        self._tests: dict[TokenTest | GroupTest, int] = {}
        self._value_bits = Memo(self._match_value)
        self._tag_bits = Memo(self._match_tag)
        self._word_bits = Memo(self._match_word)
        self._mask = Memo(self._match_tests)

    def pattern(self, scanner: Scanner) -> Any:
        at = scanner.start
        if not scanner.at_string() and not scanner.word[:1].isalnum() and scanner.word[:1] != "_":
            raise scanner.expected("a value")
        text = scanner.string(unescape="\"'") if scanner.at_string() else scanner.dashed_word()
        return scanner.pattern(text, at, bool(scanner.accept("/i")))

    def parse_test(self, scanner: Scanner) -> TokenTest:
        bits = [0] * len(_OPERATORS)
        while True:
            field = known_name(scanner, _FIELDS, "orth, base, pos, tag, or an attribute such as case")
            atoms = self._atoms.setdefault(field, {})
            operator, pattern = scanner.expect(*_OPERATORS), self.pattern(scanner)
            if pattern not in atoms:
                atoms[pattern] = 1 << self._count
                self._count += 1
            bits[_OPERATORS.index(operator)] |= atoms[pattern]
            if not scanner.accept("&&"):
                return TokenTest(*bits)

    def _parse_brackets(self, scanner: Scanner) -> TokenTest:
        scanner.expect("[")
        test = TokenTest() if scanner.word == "]" else self.parse_test(scanner)
        scanner.expect("]")
        return test

    def _parse_group(self, scanner: Scanner) -> GroupTest:
        types: list[tuple[Any, bool]] = []
        heads: list[tuple[int, TokenTest]] = []
        while True:
            if scanner.word in _FIELDS:  # puddle lets a group's condition speak of its head directly
                heads.append((0, self.parse_test(scanner)))
                scanner.expect("]")
                return GroupTest(tuple(types), tuple(heads))
            name = scanner.expect("type", "synh", "semh", "head")
            if name == "type":
                wanted = scanner.expect("=", "!=") == "="
                types.append((self.pattern(scanner), wanted))
            else:
                scanner.expect("=")
                heads.append((int(name == "semh"), self._parse_brackets(scanner)))
            if scanner.expect("&&", "]") == "]":
                return GroupTest(tuple(types), tuple(heads))

    def parse(self, scanner: Scanner) -> list[int]:
        """Reads a condition in brackets, and returns a bit for each of its alternatives."""
        tests: list[TokenTest | GroupTest]
        scanner.expect("[")
        if scanner.word in ("type", "synh", "semh", "head"):
            tests = [self._parse_group(scanner)]
        else:
            tests = [TokenTest() if scanner.word == "]" else self.parse_test(scanner)]
            while scanner.accept("|"):
                tests.append(self.parse_test(scanner))
            scanner.expect("]")
        return [self._tests.setdefault(test, _FIRST_BIT << len(self._tests)) for test in tests]

    def head_tests(self, bits: int) -> tuple[TokenTest, ...]:
        """What each of these conditions asks of a token, or of a group's syntactic head."""
        found = []
        for test in (test for test, bit in self._tests.items() if bit & bits):
            alternatives = (
                [test] if isinstance(test, TokenTest) else [inner for which, inner in test.heads if not which]
            )
            found.append(TokenTest(*(reduce(or_, column) for column in zip(*alternatives))))
        return tuple(found)

    def _match_value(self, field: str, value: str) -> int:
        return sum(bit for pattern, bit in self._atoms.get(field, {}).items() if matches(pattern, value))

    def _match_tag(self, tag: str) -> int:
        bits = sum(self._value_bits(field, value) for field, value in tag_values(tag).items())
        return (
            bits | self._value_bits("deg", "comp") if tag.endswith(":com") else bits
        )  # as in the IPI PAN tagset

    def _analysis_bits(self, form: str, analysis: Analysis) -> int:
        words = self._value_bits("orth", form) | self._value_bits("base", analysis.lemma)
        return words | self._tag_bits(analysis.tag)

    def _match_word(self, word: WordType) -> tuple[int, int]:
        entry = word.entry
        bits = [self._analysis_bits(entry.form, analysis) for analysis in entry.analyses()] or [0]
        unknown = self._value_bits("pos", "ign") if word.is_unknown else 0  # Spejd's analyser does not guess
        return reduce(or_, bits) | unknown, reduce(and_, bits)

    def _match_tests(self, kind: str, *heads: tuple[int, int]) -> int:
        def holds(test: TokenTest | GroupTest) -> bool:
            if isinstance(test, TokenTest):
                return not any(test) if kind else test.holds(*heads[0])  # [] is anything
            right_type = all(matches(pattern, kind) == wanted for pattern, wanted in test.types)
            return (
                bool(kind) and right_type and all(inner.holds(*heads[which]) for which, inner in test.heads)
            )

        return sum(bit for test, bit in self._tests.items() if holds(test))

    def mask(self, item: Item, words: Sequence[WordType]) -> int:
        """The bits of the conditions that the item meets."""
        return self._mask(
            item.type, self._word_bits(words[item.heads[0]]), self._word_bits(words[item.heads[1]])
        )

    def accepts(self, test: TokenTest, form: str, analysis: Analysis) -> bool:
        bits = self._analysis_bits(form, analysis)
        return test.holds(bits, bits)
