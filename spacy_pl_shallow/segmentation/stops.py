"""The rules that the sentence model takes as its features."""

from ..dictionary.dictionary import Dictionary
from ..lexicon._columns import Memo
from ..morphology.context import MAX_ABBREVIATION
from ._words import STOPS, Word

# Abbreviations that announce something, and so cannot end a sentence.
_NEEDS_COMPLEMENT = frozenset(
    "prof doc dr mgr inż hab gen płk ppłk mjr kpt por ks św bp abp "
    "im ul al pl ds np tzw tj tzn ok nr art ust pkt godz tel woj m.in wg red dyr min zob".split()
)


def _abbreviation_kind(dictionary: Dictionary, form: str) -> str:
    """Whether a word before a dot can be an abbreviation that takes one, and whether it must be.

    >>> [abbreviation_kind(dictionary, form) for form in ("prof", "ust", "kg", "kot")]
    ['sure', 'maybe', 'dotless', 'no']
    """
    tags = {r.tags for r in dictionary.lookup(form, ".").readings} if len(form) <= MAX_ABBREVIATION else set()
    if "brev:pun" in tags:
        return "sure" if len(tags) == 1 else "maybe"
    return "dotless" if "brev:npun" in tags else "no"


abbreviation_kind = Memo(_abbreviation_kind)


def first_rule(before: Word, mark: Word, word: Word, after: Word, glued: bool, abbreviation: str) -> str:
    """The first of Rudolf and Świdziński's rules that applies between `mark` and `word`."""
    following = after if word.text == "-" else word
    if mark.text not in STOPS:
        return "no stop"
    if word.is_mark and word.text != "-":
        return "more punctuation"
    if following.shape.startswith("x"):
        return "small letter"
    if glued and before.classes == word.classes == "d":
        return "between digits"
    if mark.text == "." and abbreviation == "dotless":
        return "dotless abbreviation"
    if mark.text == "." and abbreviation != "no" and before.text in _NEEDS_COMPLEMENT:
        return "needs a complement"
    if mark.text == "." and before.shape == "X":
        return "initial"
    return "capital function word" if following.is_starter else "undecided"
