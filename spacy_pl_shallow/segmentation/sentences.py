"""Sentence boundaries: a linear model, asked where punctuation or a capital letter suggests one."""

from collections import Counter
from collections.abc import Iterable, Mapping, Sequence
from functools import lru_cache
from typing import NamedTuple

from ..learners.ranking import Features, Ranker
from ..lexicon.candidates import CACHE_SIZE
from ..morphology import morfeusz
from ..morphology.analysis import MAX_ABBREVIATION
from ..morphology.spelling import shape

_STOPS = frozenset(".!?…")
_DASHES = frozenset("-–—―")
_OPENING, _CLOSING = frozenset("„“«(["), frozenset("”»)]")
_FINITE = {"fin", "praet", "bedzie", "imps", "pred", "winien", "impt"}
_STARTERS = _FINITE | {"qub", "adv", "conj", "comp", "prep", "inf", "interj"}
# Abbreviations that announce something, and so cannot end a sentence.
_NEEDS_COMPLEMENT = frozenset(
    "prof doc dr mgr inż hab gen płk ppłk mjr kpt por ks św bp abp "
    "im ul al pl ds np tzw tj tzn ok nr art ust pkt godz tel woj m.in wg red dyr min zob".split()
)
_LOOK_AHEAD = 25
_OFTEN, _RARELY = 40, 0.001
_REGULARISATION = 0.3


class _Word(NamedTuple):
    text: str  # in lower case
    shape: str
    kind: str  # the shape of a word with what the dictionary says of it; a mark stands for itself
    classes: str
    is_mark: bool
    is_verb: bool
    is_starter: bool


_EDGE = _Word("", "$", "$", "", True, False, False)


@lru_cache(maxsize=CACHE_SIZE)
def _word(form: str) -> _Word:
    if not form[0].isalnum():
        mark = "-" if form in _DASHES else ":)" if len(form) > 1 and form[0] in ":;=" else form[:3]
        return _Word(mark, mark, mark, mark, True, False, False)
    outline = shape(form)
    if form[0].isdigit():
        outline += str(min(len(form), 5))
        return _Word(outline, outline, outline, "d", False, False, False)
    readings = tuple([(reading.lemma.islower(), reading.tags) for reading in morfeusz.lookup(form).readings])
    return _Word(form.lower(), outline, *_facts(outline, readings))


@lru_cache(maxsize=CACHE_SIZE // 4)
def _facts(outline: str, readings: tuple[tuple[bool, str], ...]) -> tuple[str, str, bool, bool, bool]:
    """From the tags of each reading, and whether its lemma is a common word."""
    names = {tags.partition(":")[0].partition(" ")[0] for is_common, tags in readings if is_common}
    kind = f"{outline}{'c' * bool(names)}{'p' * any(not is_common for is_common, _ in readings)}"
    is_verb = bool(names & _FINITE) and "subst" not in names
    return kind, "/".join(sorted(names)), False, is_verb, bool(names) and names <= _STARTERS


@lru_cache(maxsize=CACHE_SIZE // 4)
def _abbreviation(form: str) -> str:
    """Whether a word before a dot can be an abbreviation that takes one, and whether it must be."""
    tags = {r.tags for r in morfeusz.lookup(form, ".").readings} if len(form) <= MAX_ABBREVIATION else set()
    if "brev:pun" in tags:
        return "sure" if len(tags) == 1 else "maybe"
    return "dotless" if "brev:npun" in tags else "no"


def _rule(before: _Word, mark: _Word, word: _Word, after: _Word, glued: bool, abbreviation: str) -> str:
    """The first of Rudolf and Świdziński's rules that applies between `mark` and `word`."""
    following = after if word.text == "-" else word
    if mark.text not in _STOPS:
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


class _Paragraph:
    """Walks a paragraph's possible boundaries, keeping track of the sentence so far."""

    def __init__(self, forms: Sequence[str], glued: Sequence[bool]) -> None:
        self.forms, self.glued = forms, [*glued, False]
        self.words = [*map(_word, forms), _EDGE, _EDGE, _EDGE]  # negative indices find the edges too
        text = "".join(forms)
        self.style = "l" if text.islower() else "u" if text.isupper() else ""
        first = next((form for form in forms if form[0].isalpha()), "")
        if first.islower() and "," not in forms:  # as in transcripts of speech, where a dot is a pause
            self.style = "s"
        self.start = self._seen = self._quotes = self._brackets = 0
        self._verb = -1

    def places(self) -> list[int]:
        words, capitals = self.words, ("Xx", "X") if self.style in ("", "s") else ()
        return [
            i
            for i in range(1, len(self.forms))
            if words[i - 1].text != "," != words[i].text
            and (words[i - 1].is_mark or words[i].shape in capitals or words[i].text == "-")
            and not (self.glued[i] and words[i].text in _STOPS)
        ]

    def _advance(self, i: int) -> None:
        for j in range(self._seen, i):
            word = self.words[j]
            if word.is_verb:
                self._verb = j
            elif word.text == '"':
                self._quotes = int(self.glued[j + 1] and not self.words[j + 1].is_mark)
            elif word.text in _OPENING or word.text in _CLOSING:
                if word.text in "([])":
                    self._brackets = int(word.text in _OPENING)
                else:
                    self._quotes = int(word.text in _OPENING)
        self._seen = i

    def _ahead(self, i: int) -> str:
        """Whether a verb comes before the next stop, and how far away that is."""
        verb = False
        for n, word in enumerate(self.words[i : i + _LOOK_AHEAD]):
            if word is _EDGE or (n and word.text in _STOPS):
                return f"{verb:d}{n.bit_length()}{word.text}"
            verb |= word.is_verb
        return f"{verb:d}"

    def situation(self, i: int) -> str:
        """A rough description, which is enough for most places."""
        before, last, word, after = self.words[i - 2], self.words[i - 1], self.words[i], self.words[i + 1]
        left = f"{before.kind}{min(len(before.text), 5)}{last.text}" if last.is_mark else last.shape
        return f"{self.style} {left} {self.glued[i]:d} {word.kind} {after.shape if word.is_mark else ''}"

    def features(self, i: int) -> Features:
        self._advance(i)
        words, style = self.words, self.style
        third, before, last, word, after, later = (words[i + n] for n in range(-3, 3))
        abbreviation = (
            _abbreviation(self.forms[i - 2]) if last.text == "." and i > 1 and not before.is_mark else "no"
        )
        mark = last.text if last.is_mark else "w"
        gap = f"{style}{mark}{'_' * (not self.glued[i])}{word.shape}"
        pair = f"{gap} {after.shape if word.is_mark else ''} {before.shape if before.is_mark else ''}"
        so_far = f"{self._verb >= self.start:d}{(i - self.start).bit_length()}"
        ahead, first = self._ahead(i), words[self.start].shape
        rule = _rule(before, last, word, after, self.glued[i], abbreviation)
        previous, following = before if last.is_mark else last, after if word.is_mark else word
        return (
            f"a {style}{mark}",
            f"b {gap}",
            f"c {pair}",
            f"d {style}{rule}",
            f"e {pair} {abbreviation} {following.kind}",
            f"f {gap} {previous.kind} {following.kind}",
            f"g {mark} {previous.text}",
            f"h {gap} {previous.text}",
            f"i {mark} {following.text}",
            f"j {gap} {following.text}",
            f"k {gap} {following.classes}",
            f"l {gap} {previous.classes}",
            f"m {pair} {so_far}",
            f"n {pair} {ahead}",
            f"o {pair} {so_far[0]}{ahead[0]} {first}",
            f"p {pair} {self._quotes}{self._brackets}",
            f"q {gap} {third.shape} {before.shape}",
            f"r {gap} {after.kind} {later.shape}",
            f"s {gap} {self.glued[i - 1]:d}{self.glued[i + 1]:d} {before.shape}",
            f"t {gap} {following.kind} {following.is_starter:d} {abbreviation} {so_far[0]}{ahead[0]}",
            f"u {mark} {previous.shape} {min(len(previous.text), 4)} {so_far[1:]} {abbreviation}",
            f"w {style}{last.text in _STOPS:d} {word.is_mark:d} {following.shape} {following.is_verb:d}",
            f"x {style}{mark} {word.text if word.is_mark else ''} {following.is_verb:d} {following.shape}",
            f"v {gap} {following.kind} {(later if word.is_mark else after).classes}",
        )


def find_starts(
    ranker: Ranker,
    settled: Mapping[str, bool],
    forms: Sequence[str],
    glued: Sequence[bool],
    given: Sequence[int],
) -> list[int]:
    """Where sentences start in a paragraph. `given` is 1 or -1 where that is already decided."""
    paragraph = _Paragraph(forms, glued)
    starts = [0]
    places = paragraph.places()
    if 1 in given[1:]:
        places = sorted({*places, *(i for i, mark in enumerate(given) if mark == 1 and i)})
    for i in places:
        is_start = given[i] == 1 if given[i] else settled.get(paragraph.situation(i))
        if ranker.score(paragraph.features(i)) > 0 if is_start is None else is_start:
            starts.append(i)
            paragraph.start = i
    return starts


def fit_boundaries(
    paragraphs: Iterable[tuple[Sequence[str], Sequence[bool], Sequence[int]]],
) -> tuple[Ranker, dict[str, bool]]:
    """Learns from paragraphs as they are, and in lower case or in capitals.

    Also returns the situations in which the model all but always says the same, and need not be asked.
    """
    cases: list[tuple[str, Features, int]] = []
    for number, (forms, glued, gold) in enumerate(paragraphs):
        for change in (str, (str.lower, str.upper)[number % 2]):
            paragraph = _Paragraph(list(map(change, forms)), glued)
            for i in paragraph.places():
                paragraph.start = next(
                    (j for j in range(i - 1, paragraph.start, -1) if gold[j] == 1), paragraph.start
                )
                cases.append((paragraph.situation(i), paragraph.features(i), int(gold[i] == 1)))
    ranker = Ranker.fit((([(), features], right) for _, features, right in cases), _REGULARISATION)
    answers = Counter((situation, ranker.score(features) > 0) for situation, features, _ in cases)
    settled = (
        key
        for key, count in answers.items()
        if count >= _OFTEN and answers[key[0], not key[1]] <= _RARELY * count
    )
    return ranker, dict(settled)
