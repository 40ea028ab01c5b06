"""What the sentence model knows of a word, and the rules that it takes as one of its features."""

from itertools import compress
from typing import Any

from ..dictionary.dictionary import Dictionary
from ..lexicon._columns import Memo
from ..morphology._shapes import shape
from ..morphology.context import MAX_ABBREVIATION

STOPS = frozenset(".!?…")
_DASHES = frozenset("-–—―")
_QUOTES = frozenset([*"„“”«»", "''"])
SUPERSCRIPTS = frozenset("⁰¹²³⁴⁵⁶⁷⁸⁹")
FACE = ":)"  # stands for every emoticon and emoji
_LAUGHS = frozenset("xD XD xd xDD XDD xDDD XDDD".split())
_FINITE = {"fin", "praet", "bedzie", "imps", "pred", "winien", "impt"}
_STARTERS = _FINITE | {"qub", "adv", "conj", "comp", "prep", "inf", "interj"}
# Abbreviations that announce something, and so cannot end a sentence.
_NEEDS_COMPLEMENT = frozenset(
    "prof doc dr mgr inż hab gen płk ppłk mjr kpt por ks św bp abp "
    "im ul al pl ds np tzw tj tzn ok nr art ust pkt godz tel woj m.in wg red dyr min zob".split()
)


# The shape; the kind, which is the shape with what the dictionary says of the word; its classes;
# and whether it is a mark, a finite verb, and a function word. A mark stands for itself in all.
Facts = tuple[str, str, str, bool, bool, bool]


def _is_face(form: str) -> bool:
    is_emoji = "\u2600" <= form[0] <= "\u27bf" or "\U0001f000" <= form[0] <= "\U0001faff"
    return is_emoji or form in _LAUGHS or (len(form) > 1 and form[0] in ":;=")


def describe(dictionary: Dictionary, form: str) -> tuple[str, Facts]:
    """The text in lower case, and what many words share."""
    if not form[0].isalnum() or form in _LAUGHS or form[0] in SUPERSCRIPTS:
        mark = "-" if form in _DASHES else FACE if _is_face(form) else '"' if form in _QUOTES else form[:3]
        return mark, (mark, mark, mark, True, False, False)
    outline = shape(form)
    if form[0].isdigit():
        outline += str(min(len(form), 5))
        return outline, (outline, outline, "d", False, False, False)
    edge = dictionary.lookup(form)
    return form.lower(), _facts(outline, edge.groups, *map(str.islower, edge.lemmas))


@Memo
def _facts(outline: str, groups: tuple[tuple[str, str, str], ...], *is_common: bool) -> Facts:
    """From the tags of each reading, and whether its lemma is a common word."""
    names = {tags.partition(":")[0].partition(" ")[0] for _, _, tags in compress(groups, is_common)}
    kind = f"{outline}{'c' * bool(names)}{'p' * (not all(is_common))}"
    is_verb = bool(names & _FINITE) and "subst" not in names
    return outline, kind, "/".join(sorted(names)), False, is_verb, bool(names) and names <= _STARTERS


@Memo
def abbreviation_kind(dictionary: Dictionary, form: str) -> str:
    """Whether a word before a dot can be an abbreviation that takes one, and whether it must be."""
    tags = {r.tags for r in dictionary.lookup(form, ".").readings} if len(form) <= MAX_ABBREVIATION else set()
    if "brev:pun" in tags:
        return "sure" if len(tags) == 1 else "maybe"
    return "dotless" if "brev:npun" in tags else "no"


def first_rule(before: Any, mark: Any, word: Any, after: Any, glued: bool, abbreviation: str) -> str:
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
