"""What Spejd rules do to a match. An action returns False to call off the whole rule."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from typing import Any, NamedTuple

from ..features.strings import matches
from ..lexicon._columns import Memo
from ..lexicon._types import WordType, word_of
from ..lexicon.candidates import CLOSED, UNKNOWN, USER, Entry, Reading, given_row, one_line
from ..tagset import NKJP
from .conditions import ANYTHING, Conditions, Item, TokenTest, tag_values
from .readings import Fields, Lemma, Reference, changed_tags


@dataclass
class Match:
    """One match, and the changes that wait for all its actions to succeed."""

    items: Sequence[Item]
    bounds: Sequence[int]  # element n covers items[bounds[n - 1]:bounds[n]]
    matched: Sequence[Item]  # those of the Match part
    words: Sequence[WordType]  # the sentence's tokens, and then its syntactic words
    tokens: int  # how many of them are tokens
    text: Callable[[int, int], str]
    changed: dict[int, WordType] = field(default_factory=dict)
    built: list[Item] = field(default_factory=list)
    dissolved: list[Item] = field(default_factory=list)  # groups that a built one replaces
    renamed: list[tuple[Item, str]] = field(default_factory=list)  # groups with their new types

    def element(self, number: int) -> Sequence[Item]:
        return self.items[self.bounds[number - 1] : self.bounds[number]] if number else self.matched

    def places(self, numbers: Sequence[int]) -> list[int]:
        """The words behind these elements. A group is represented by its syntactic head."""
        return [item.heads[0] for number in numbers for item in self.element(number)]

    def word(self, place: int) -> WordType:
        return self.changed.get(place) or self.words[place]

    def orth(self, number: int) -> str:
        items = self.element(number)
        return self.text(items[0].start, items[-1].end) if items else ""

    def lemma(self, parts: Lemma, present: str) -> str:
        """`present` is the lemma of the reading at hand, and the result if the parts give nothing."""

        def text(part: str | Reference) -> str:
            if isinstance(part, str) or part.element is None:
                return part if isinstance(part, str) else present
            if part.field == "orth":
                return self.orth(part.element)
            words = map(self.word, self.places([part.element]))
            return " ".join(word.lemmas[0] or word.form for word in words)

        return one_line("".join(map(text, parts))) or present


Action = Callable[[Match], bool]


def _values(tag: str, attributes: tuple[str, ...]) -> tuple[str | None, ...]:
    return tuple(map(tag_values(tag).get, attributes))


@Memo
def _combinations(word: WordType, attributes: tuple[str, ...]) -> frozenset[tuple[str | None, ...]]:
    found = (_values(analysis.tag, attributes) for analysis in word.entry.analyses())
    return frozenset(values for values in found if None not in values)


@Memo
def _unified(
    word: WordType, attributes: tuple[str, ...], shared: frozenset[tuple[str | None, ...]]
) -> WordType:
    return word_of(word.entry.narrowed(lambda analysis: _values(analysis.tag, attributes) in shared))


def _closed(entry: Entry) -> Entry:
    """The word with no candidates, known, and closed to any that the scorer would add."""
    return Entry(entry.form, entry.flags.replace(CLOSED, "").replace(UNKNOWN, "") + CLOSED, ())


def agreement(attributes: tuple[str, ...], numbers: Sequence[int], strike: bool) -> Action:
    def act(match: Match) -> bool:
        places = match.places(numbers)
        if not places:
            return True
        shared = frozenset.intersection(*[_combinations(match.word(place), attributes) for place in places])
        if shared and strike:
            match.changed |= {place: _unified(match.word(place), attributes, shared) for place in places}
        return bool(shared)

    return act


def selection(conditions: Conditions, test: TokenTest, numbers: Sequence[int], keep: bool) -> Action:
    @Memo
    def narrowed(word: WordType) -> WordType:
        entry = word.entry
        kept = entry.narrowed(lambda analysis: conditions.accepts(test, entry.form, analysis) == keep)
        return word_of(kept)

    def act(match: Match) -> bool:
        match.changed |= {place: narrowed(match.word(place)) for place in match.places(numbers)}
        return True

    return act


def pruning(conditions: Conditions, elements: dict[int, int]) -> Action:
    """puddle's `autodelete`. `elements` has the bits of the conditions in each element of the Match part."""

    @Memo
    def narrowed(word: WordType, tests: tuple[TokenTest, ...]) -> WordType:
        entry = word.entry
        kept = entry.narrowed(
            lambda analysis: any(conditions.accepts(t, entry.form, analysis) for t in tests)
        )
        return word_of(kept)

    def act(match: Match) -> bool:
        for number, bits in elements.items():
            for item in match.element(number):
                tests = conditions.head_tests(bits & conditions.mask(item, match.words))
                if tests and ANYTHING not in tests:
                    match.changed[item.heads[0]] = narrowed(match.word(item.heads[0]), tests)
        return True

    return act


def addition(tags: Sequence[str], lemma: Lemma, numbers: Sequence[int], alone: bool) -> Action:
    """With `alone`, the word keeps no other candidate, and the scorer may add none."""

    def act(match: Match) -> bool:
        for place in match.places(numbers):
            entry = match.word(place).entry
            nearest = entry.nearest_readings(tags[0])
            new_lemma = match.lemma(lemma, nearest[0].lemma if nearest else entry.form) if lemma else ""
            reading = Reading(USER, new_lemma or (nearest[0].lemma if nearest else ""), "", " ".join(tags))
            if alone:
                entry = _closed(entry)
            if reading not in entry.readings:
                match.changed[place] = word_of(entry._replace(readings=(*entry.readings, reading)))
        return True

    return act


def refusal(pattern: Any, number: int) -> Action:
    return lambda match: not matches(pattern, match.orth(number))


class NewReading(NamedTuple):
    """These tags or, with a `source`, that element's readings with some `changes`."""

    tags: Sequence[str]
    source: int | None
    changes: Fields
    lemma: Lemma


def alteration(number: int, changes: Fields, lemma: Lemma) -> Action:
    """Changes the candidates in place. A token, unlike a syntactic word, can have only NKJP tags."""

    def act(match: Match) -> bool:
        for place in match.places([number]):
            entry = match.word(place).entry
            analyses = [
                (match.lemma(lemma, old_lemma), changed)
                for old_lemma, tag in entry.analyses()
                for changed in changed_tags(tag, changes)
                if changed in NKJP.ids or place >= match.tokens
            ]
            if not analyses:
                return False
            readings = (Reading(USER, old_lemma, "", tag) for old_lemma, tag in dict.fromkeys(analyses))
            match.changed[place] = word_of(_closed(entry)._replace(readings=tuple(readings)))
        return True

    return act


def joining(readings: Sequence[NewReading]) -> Action:
    """Makes one syntactic word."""

    def act(match: Match) -> bool:
        form, analyses = match.orth(0), []
        for tags, source, changes, lemma in readings:
            analyses += [(match.lemma(lemma, form.lower()), tag) for tag in tags]
            for place in match.places([source])[:1] if source else ():
                for old_lemma, tag in match.word(place).entry.analyses():
                    analyses += [(match.lemma(lemma, old_lemma), each) for each in changed_tags(tag, changes)]
        if analyses:
            place = max([len(match.words) - 1, *match.changed]) + 1
            match.changed[place] = word_of(given_row(form, analyses))
            match.built.append(Item(match.matched[0].start, match.matched[-1].end, (place, place)))
        return bool(analyses)

    return act
