"""The table of rules as a graph of steps, which the search follows."""

import re
from collections import defaultdict
from collections.abc import Callable
from functools import lru_cache
from itertools import chain
from typing import NamedTuple

from .rules import PIECES, RULES, Piece

DIGITS, ROMAN = 1, 2
_ALL = [piece for pieces in PIECES.values() for piece in pieces]
_BIT = {piece: 4 << i for i, piece in enumerate(_ALL)}
_BITS = {"digits": DIGITS, "roman": ROMAN} | {
    name: sum(map(_BIT.__getitem__, kinds)) for name, kinds in PIECES.items()
}
_TAG_PATTERNS = [(bit, re.compile(piece.tags)) for piece, bit in _BIT.items() if piece.tags]
_PART = re.compile(r"([\w|]+)([?*]?)(>?)")


class Step(NamedTuple):
    pieces: int  # their bits
    is_joined: bool  # to the next step's piece
    is_last_resort: bool
    following: list[int]  # the numbers of the steps that may come next; END among them if none need


END = -1
START, _OPENING_MARK, _CLOSING_MARK = range(3)


def build_steps() -> list[Step]:
    """The step START takes no piece."""
    firsts = [_OPENING_MARK]
    steps = [
        Step(0, False, False, firsts),
        Step(_BITS["mark"], False, False, firsts),
        Step(_BITS["mark"], False, False, [_CLOSING_MARK, END]),
    ]
    for rule in RULES:
        following = [_CLOSING_MARK, END]
        for names, repetition, joint in reversed(_PART.findall(rule.pieces)):
            this_step = [len(steps)]
            bits = sum(_BITS[name] for name in names.split("|"))
            then = this_step + following if repetition == "*" else following
            steps.append(Step(bits, bool(joint), rule.is_last_resort, then))
            following = this_step + following if repetition else this_step
        firsts += following
    return steps


def ending_letters() -> str:
    """The letters of the listed words that may follow another piece, last resorts aside."""
    later = (part for rule in RULES if not rule.is_last_resort for part in _PART.findall(rule.pieces)[1:])
    pieces = (piece for names, _, _ in later for name in names.split("|") for piece in PIECES[name])
    return "".join(sorted({letter for piece in pieces for letter in piece.words if letter.isalpha()}))


def listed_words(forms_of: Callable[[str], list[str]]) -> dict[str, int]:
    """The pieces that each word of the table may be. Any other word may be those of OF_ANY_FORM."""
    words: defaultdict[str, int] = defaultdict(lambda: OF_ANY_FORM)
    for piece, bit in _BIT.items():
        for word in chain(piece.words.split(), *map(forms_of, piece.lemmas.split())):
            words[word] |= bit
        for word in chain(*map(forms_of, piece.but_not.split())):
            words[word] &= ~bit
    return words


@lru_cache(maxsize=4096)
def pieces_of(tag: str) -> int:
    """The bits of the pieces that an entry with this tag may be."""
    return sum([bit for bit, pattern in _TAG_PATTERNS if pattern.match(tag)])


def _bits(test: Callable[[Piece], object]) -> int:
    return sum(bit for piece, bit in _BIT.items() if test(piece))


OF_ANY_FORM = _bits(lambda piece: not piece.words and not piece.lemmas)
WITHOUT_ENTRY = _bits(lambda piece: not piece.tags)
AFTER_VOWEL = _bits(lambda piece: piece.after == "vowel")
AFTER_CONSONANT = _bits(lambda piece: piece.after == "consonant")
