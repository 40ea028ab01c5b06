"""A field's words, each with what it may be in the nominative."""

import re
from collections.abc import Callable, Iterator, Sequence
from typing import NamedTuple

from ...dictionary.readings import DICTIONARY, Reading
from ...tagset.grammar import ADJECTIVES, grammar_of
from ..generation import is_invariable, is_rare
from ..words import FORENAME, PART_OF_PLACE, PLACE_NAME, SURNAME, Word

MAN, WOMAN, FAMILY, PLACE_KIND, THING = "man", "woman", "family", "place", "thing"
COMMON = "nazwa_pospolita"  # the dictionary's label
_NOUNS = ("subst", "ger")
_ROMAN = re.compile("[IVX]+")


class Nominative(NamedTuple):
    """One way to read a word, and so to decline it."""

    lemma: str
    tag: str
    labels: tuple[str, ...] = ()
    inflects: bool = True
    is_guess: bool = False  # it declines by analogy, whatever the dictionary has
    new_number: str = ""  # in the other cases
    has_vocative: bool = True

    @property
    def number(self) -> str:
        return grammar_of(self.tag).number

    @property
    def gender(self) -> str:
        return grammar_of(self.tag).gender

    @property
    def is_noun(self) -> bool:
        return grammar_of(self.tag).class_ in _NOUNS

    @property
    def is_adjective(self) -> bool:
        return grammar_of(self.tag).class_ in ADJECTIVES

    @property
    def is_common(self) -> bool:
        return self.is_noun and (self.lemma.islower() or COMMON in self.labels)

    @property
    def is_personal(self) -> bool:
        return FORENAME in self.labels or SURNAME in self.labels

    @property
    def is_place(self) -> bool:
        return PLACE_NAME in self.labels or PART_OF_PLACE in self.labels

    @property
    def is_rare(self) -> bool:
        return is_rare(self.labels)


CONTRACTION = Nominative("", "brev:npun")  # `dr`, which gains only a full stop


def guessed(form: str, gender: str, number: str = "sg") -> Nominative:
    """A noun that the dictionary lacks. Its lemma is not in capitals, which would make it an acronym."""
    return Nominative(
        form.title() if form[:2].isupper() else form, f"subst:{number}:nom:{gender}", is_guess=True
    )


class FieldWord(NamedTuple):
    tagged: Word
    owner: int  # the place of the word that it is, or is a part of
    may_be_name: bool  # it has a capital, or the field has no letter case to go by
    is_acronym: bool
    readings: tuple[Reading, ...]
    nominatives: tuple[Nominative, ...]

    @property
    def form(self) -> str:
        return self.tagged.form

    @property
    def lower(self) -> str:
        return self.tagged.form.lower()

    @property
    def is_word(self) -> bool:
        return self.form[0].isalpha() and not any(map(str.isdigit, self.form))

    @property
    def is_unknown(self) -> bool:
        """A vocative does not count: the dictionary has `Pawło` only as that of a woman."""
        return self.is_word and all(each.tags == "subst:sg:voc:f" for each in self.readings)

    @property
    def is_roman(self) -> bool:
        return bool(_ROMAN.fullmatch(self.form))

    @property
    def nouns(self) -> list[Nominative]:
        return [each for each in self.nominatives if each.is_noun]

    @property
    def common_nouns(self) -> list[Nominative]:
        found = (each for each in self.nominatives if each.is_common and not each.is_rare)
        return sorted(found, key=lambda each: not each.lemma.islower())  # `pan` before the god `Pan`

    @property
    def adjectives(self) -> list[Nominative]:
        return [each for each in self.nominatives if each.is_adjective]

    def labelled(self, label: str) -> list[Nominative]:
        return [each for each in self.nominatives if label in each.labels]

    def has_class(self, *classes: str) -> bool:
        return any(grammar_of(tag).class_ in classes for each in self.readings for tag in each.tags.split())

    def genitives(self, label: str) -> list[str]:
        """Its tags as an inflected noun in the genitive, with this label."""
        found = (each.tags.split() for each in self.readings if label in each.labels.split())
        tags = (tag for tags in found if not is_invariable(tags) for tag in tags)
        return [tag for tag in tags if tag.startswith("subst") and grammar_of(tag).case == "gen"]

    def agreeing_with(self, noun: Nominative) -> Nominative | None:
        """Its reading as an adjective, and if possible the tagger's lemma."""
        fitting = (
            each for each in self.adjectives if (each.number, each.gender) == (noun.number, noun.gender)
        )
        return max(
            fitting, key=lambda each: (each.lemma == self.tagged.lemma, not each.is_rare), default=None
        )


Field = Sequence[FieldWord]
Declensions = dict[int, Nominative]  # of the words that inflect, by their places


def is_before_stop(words: Field, at: int) -> bool:
    return at + 1 < len(words) and words[at + 1].form == "."


def is_initial(words: Field, at: int) -> bool:
    word = words[at]
    return len(word.form) == 1 and word.is_word and word.may_be_name and is_before_stop(words, at)


class Hints(NamedTuple):
    """What the caller knows."""

    gender: str = ""  # `m` or `f`
    label: str = ""  # of names
    is_met: Callable[[str], bool] = bool  # whether a noun's lemma occurs in real text


class Sense(NamedTuple):
    """One way to read a field."""

    kind: str
    declensions: Declensions
    head: Nominative | None = None  # what a number would count

    def moved(self, by: int) -> "Sense":
        return self._replace(declensions={i + by: each for i, each in self.declensions.items()})


NO_FORM = Sense(PLACE_KIND, {})  # that of an unknown name which may be a town's, and which we cannot decline


def _nominatives(form: str, readings: Sequence[Reading]) -> Iterator[Nominative]:
    """An acronym may always stay as it is. A town has no plural, though `Zieliński` could be that of `Zielińsk`."""
    for reading in readings:
        tags, is_only_place = reading.tags.split(), reading.labels == PLACE_NAME
        if is_only_place and reading.lemma.lower() != form.lower():
            continue
        for tag in tags:
            grammar = grammar_of(tag)
            if grammar.case == "nom" and grammar.class_ in (*_NOUNS, *ADJECTIVES):
                inflects = grammar.class_ != "subst" or not (is_invariable(tags) or reading.lemma.isupper())
                yield Nominative(reading.lemma, tag, tuple(reading.labels.split()), inflects)


def _field_word(word: Word, owner: int, is_caseless: bool) -> FieldWord:
    form, may_be_name = word.form, is_caseless or word.form[0].isupper()
    spellings = [form, form.title()] if is_caseless else [form]
    readings = dict.fromkeys(
        each for spelling in spellings for each in word.dictionary.lookup(spelling).readings
    )
    is_short_unknown = len(form) < 5 and not any(_nominatives(form, list(readings))) and len(readings) < 2
    is_acronym = form.isupper() and len(form) > 1 and (not is_caseless or is_short_unknown)
    kept = tuple(each for each in readings if not is_acronym or each.lemma.isupper())
    return FieldWord(word, owner, may_be_name, is_acronym, kept, tuple(_nominatives(form, kept)))


def _parts(word: Word) -> Iterator[Word]:
    """Each half of `Bielsko-Biała` or `Nowak-Kowalska` declines by itself, but `e-mail` is one word."""
    halves = word.form.split("-")
    is_common = any(reading.lemma.islower() for reading in word.listed)
    if len(halves) < 2 or is_common or not all(len(half) > 2 and half.isalpha() for half in halves):
        yield word
        return
    for half in halves[:-1]:
        yield word._replace(form=half, lemma=half, space="")
        yield Word("-", "-", "interp", "")
    yield word._replace(form=halves[-1], lemma=halves[-1])


def field_of(words: Sequence[Word]) -> list[FieldWord]:
    text = "".join(word.form for word in words)
    is_caseless = text.islower() or text.isupper()
    field = [_field_word(part, i, is_caseless) for i, word in enumerate(words) for part in _parts(word)]
    for i, word in enumerate(field):
        if word.tagged.class_ == "brev" and is_before_stop(field, i):  # `kat.` is no hangman
            reading = Reading(DICTIONARY, word.tagged.lemma, "", word.tagged.tag)
            field[i] = word._replace(readings=(reading,), nominatives=())
        elif word.tagged.class_ in ("adv", "qub") and any(
            each.tagged.is_adjective for each in field[i + 1 : i + 2]
        ):
            field[i] = word._replace(nominatives=())  # the `zbyt` of `zbyt duża` is no sale
    return field
