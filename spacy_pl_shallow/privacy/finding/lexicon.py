"""What a word may be, as a name and otherwise."""

import re
from collections.abc import Iterator
from functools import lru_cache
from typing import NamedTuple

from ...dictionary.dictionary import Dictionary
from ...dictionary.readings import Reading
from ...inflection.fields.forenames import FOREIGN
from ...inflection.generation import is_rare
from ...inflection.words import FORENAME, PART_OF_PLACE, PLACE_NAME, SURNAME
from ...morphology.spelling import VARIANTS
from ...tagset.grammar import ADJECTIVES, grammar_of
from .endings import FAMILY, MAN, WOMAN, guesses, owners
from .forenames import OFFICIAL
from .passages import fold

_CONTENT = ("subst", "depr", "ger", *ADJECTIVES)
_WOMANS = re.compile(r"(?:sk|ck|dzk|[oe][vw])a$")
_REMEMBERED = 1 << 17  # words


class NameReading(NamedTuple):
    nominative: str  # a family's is the man's
    role: str  # FORENAME or SURNAME
    gender: str
    case: str
    root: str  # folded. A husband and a wife have the same one.
    is_listed: bool = False
    ending: str | None = None  # of a word that is made from the name: `ego` in `Zosinego`


class Entry(NamedTuple):
    listed: tuple[NameReading, ...]
    lemmas: frozenset[str]  # folded; of its readings as no person's name
    is_forename: bool
    is_usual: bool  # forename
    is_surname: bool
    is_place: bool
    is_common: bool  # it may be an ordinary word
    is_adjective: bool
    is_role: bool  # it may be a common noun for a man
    is_function: bool  # it is known, but as no noun or adjective
    is_unknown: bool

    @property
    def may_be_name(self) -> bool:
        return self.is_forename or self.is_surname or self.is_unknown


def titled(form: str) -> str:
    """`McDonald` stays as it is."""
    return form.capitalize() if form.isupper() or form.islower() else form


class Lexicon:
    def __init__(self, dictionary: Dictionary) -> None:
        self.dictionary = dictionary
        self.entry = lru_cache(_REMEMBERED)(self._entry)
        self.readings = lru_cache(_REMEMBERED // 16)(self._readings)
        self.root = lru_cache(_REMEMBERED // 16)(self._root)

    def _respelled(self, word: str, done: str = "") -> Iterator[str]:
        """The dictionary's forms that are this word with Polish letters."""
        if len(done) == len(word):
            yield done
            return
        for letter in VARIANTS.get(word[len(done)], word[len(done)]):
            if self.dictionary.entries.starts_a_form(done + letter):
                yield from self._respelled(word, done + letter)

    def _looked_up(self, form: str) -> list[Reading]:
        found = self.dictionary.lookup(titled(form)).readings
        if form.isascii() and not any(each.lemma.islower() or FORENAME in each.labels for each in found):
            others = (each for each in self._respelled(form.lower()) if each != form.lower())
            found = [
                *found,
                *(each for other in others for each in self.dictionary.lookup(other.title()).readings),
            ]
        return found

    def masculine(self, surname: str) -> str:
        """
        >>> [Lexicon(dictionary).masculine(name) for name in ("Kowalska", "Mądra", "Duda", "Ivanova")]
        ['Kowalski', 'Mądry', 'Duda', 'Ivanov']
        """
        stem = surname[:-1]
        ending = "i" if stem.endswith(("k", "g")) else "y"
        if not surname.endswith("a"):
            return surname
        genitives = self.dictionary.lookup(stem + ("iej" if ending == "i" else "ej")).readings
        if any(each.lemma.lower() == (stem + ending).lower() for each in genitives):
            return stem + ending
        if _WOMANS.search(surname):
            return stem if ending == "y" else stem + ending
        return surname

    def _root(self, nominative: str, role: str, gender: str) -> str:
        return fold(self.masculine(nominative) if (role, gender) == (SURNAME, WOMAN) else nominative)

    def _as_names(self, reading: Reading) -> Iterator[NameReading]:
        labels = reading.labels.split()
        for role in (role for role in (FORENAME, SURNAME) if role in labels and "mit." not in labels):
            for class_, number, case, gender in map(grammar_of, reading.tags.split()):
                is_family = (number, gender, role) == ("pl", "m1", SURNAME)
                if class_ == "subst" and (number == "sg" or is_family):
                    kind = FAMILY if is_family else WOMAN if gender == "f" else MAN
                    yield NameReading(
                        reading.lemma, role, kind, case, self.root(reading.lemma, role, kind), True
                    )

    def _entry(self, form: str) -> Entry:
        readings = self._looked_up(form)
        listed = tuple(name for each in readings if not each.lemma.islower() for name in self._as_names(each))
        others = [each for each in readings if each.lemma.islower() or "pospolita" in each.labels]
        common = [
            each for each in others if not is_rare(each.labels.split()) and not each.tags.startswith("brev")
        ]
        classes = {tag.partition(":")[0] for each in common for tag in each.tags.split()}
        forenames = {each.nominative for each in listed if each.role == FORENAME}
        is_place = any(PLACE_NAME in each.labels or PART_OF_PLACE in each.labels for each in readings)
        return Entry(
            listed,
            frozenset(fold(each.lemma) for each in readings if each in others or PLACE_NAME in each.labels),
            is_forename=bool(forenames) or form.lower() in FOREIGN,
            is_usual=not forenames.isdisjoint(OFFICIAL),
            is_surname=any(each.role == SURNAME for each in listed),
            is_place=is_place,
            is_common=bool(common),
            is_adjective=not classes.isdisjoint(ADJECTIVES),
            is_role=any(each.tags.startswith("subst") and ":m1" in each.tags for each in common),
            is_function=bool(classes) and classes.isdisjoint(_CONTENT) and not listed and not is_place,
            is_unknown=not readings,
        )

    def _readings(self, form: str, role: str, is_plain: bool) -> tuple[NameReading, ...]:
        """The dictionary's, and then those that its ending allows."""
        found = [each for each in self.entry(form).listed if each.role == role]
        is_settled = role == FORENAME and any(
            each.nominative in OFFICIAL or each.case == "nom" for each in found
        )
        seen = {(each.root, each.gender, each.case) for each in found}
        nouns = (
            each for each in self.dictionary.lookup(form.lower()).readings if each.tags.startswith("subst")
        )
        by_nouns = [
            (each.lemma.capitalize(), MAN, case)
            for each in nouns
            for _, number, case, gender in map(grammar_of, each.tags.split())
            if number == "sg" and gender[0] == "m" and (case != "acc" or gender != "m3")
        ]
        for nominative, gender, case in (
            () if is_settled and not is_plain else (*guesses(titled(form), is_plain), *by_nouns)
        ):
            root = self.root(nominative, role, gender)
            if (root, gender, case) not in seen and (role == SURNAME or gender != FAMILY):
                found.append(NameReading(nominative, role, gender, case, root))
        for nominative, ending in owners(titled(form)):
            gender = WOMAN if nominative.endswith("a") else MAN
            found.append(NameReading(nominative, role, gender, "", fold(nominative), ending=ending))
        return tuple(found)
