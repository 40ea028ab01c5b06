"""The names from which pseudonyms are drawn: those of the dictionary that can be nothing else."""

import re
from collections.abc import Callable, Iterable, Iterator
from functools import cached_property, partial
from itertools import islice
from random import Random

import numpy as np

from ...dictionary._entries import MAX_WORD
from ...errors import PlShallowError
from ...inflection.words import FORENAME, SURNAME
from ..finding.endings import GENDERS, MAN, WOMAN
from ..finding.forenames import OFFICIAL, USUAL
from ..finding.lexicon import Lexicon
from ..finding.passages import fold
from .declension import Declension, pattern_of

ADJECTIVAL, IN_CONSONANT, IN_A = "adjectival", "in a consonant", "in -a"
_KINDS = {
    ADJECTIVAL: re.compile(
        r"[a-pr-uwyząćęłńóśźż]{3,9}(?:ow|ew|iń|yń|ań|el|al|ar)ski|[a-pr-uwyząćęłńóśźż]{3,8}[ei]cki"
    ),
    IN_CONSONANT: re.compile(r"[a-pr-uwyząćęłńóśźż]{3,8}(?:ak|czyk|[cn]ik|czuk|wicz)"),
    IN_A: re.compile(r"[a-pr-uwyząćęłńóśźż]{3,7}(?:[aeiouy][drtbnł]|[aeiouy][rnlł]?k)a"),
}
# The tags of the nominative of a name that inflects.
_NOMINATIVES = {"subst:sg:nom:m1": MAN, "subst:sg:nom:m1 subst:sg:voc:m1": MAN, "subst:sg:nom:f": WOMAN}
_COMPARED = 40  # free forenames, in search of one that declines like the real one


class Stock:
    def __init__(
        self, lexicon: Lexicon, declension: Declension, random: Random, is_famous: Callable[[str], bool]
    ) -> None:
        self._lexicon, self._declension, self._random, self._is_famous = (
            lexicon,
            declension,
            random,
            is_famous,
        )
        self.taken: set[str] = set()  # folded: the words of the texts, and the forms of the pseudonyms in use
        self._piles: dict[str, list[str]] = {}

    @cached_property
    def _listed(self) -> dict[tuple[str, str], list[str]]:
        """The nominatives, by role and gender."""
        dictionary = self._lexicon.dictionary
        entries = dictionary.entries
        groups = map(dictionary.group, range(entries.group_count))
        kinds = [(group.shared[1], _NOMINATIVES.get(group.shared[2])) for group in groups]
        wanted = {(FORENAME, MAN), (FORENAME, WOMAN), (SURNAME, MAN)}
        of_values = [
            wanted.intersection(kinds[group] for *_, group in entries.changes(value))
            for value in range(entries.value_count)
        ]
        found: dict[tuple[str, str], list[str]] = {}
        for form, value in entries.suffixes(MAX_WORD, np.array(list(map(bool, of_values)), np.uint8)):
            for role, gender in of_values[value]:
                found.setdefault((role, gender or ""), []).append(form)
        return found

    def _pile(self, name: str, names: Callable[[], Iterable[str]]) -> list[str]:
        if name not in self._piles:
            self._random.shuffle(pile := sorted(each.capitalize() for each in names()))
            self._piles[name] = pile
        return self._piles[name]

    def forms_of(self, name: str, role: str, gender: str) -> set[str]:
        genders = [gender] if role == FORENAME else GENDERS
        nominatives = (
            (self._declension.feminine(name) if (role, each) == (SURNAME, WOMAN) else name, each)
            for each in genders
        )
        return {
            form
            for nominative, each in nominatives
            for form in self._declension.forms(nominative, role, each).values()
        }

    def _is_free(self, name: str, role: str, gender: str) -> bool:
        """`--restore` must be able to tell each of its forms from any other word."""
        if fold(name) in self.taken or (role == SURNAME and self._is_famous(name)):
            return False
        forms = self.forms_of(name, role, gender)
        entries = list(map(self._lexicon.entry, forms))
        is_ambiguous = any(
            each.is_common or (role == SURNAME and (each.is_forename or each.is_unknown)) for each in entries
        )
        return len(forms) > 3 and not is_ambiguous and self.taken.isdisjoint(map(fold, forms))

    def _free(self, pile: list[str], role: str, gender: str) -> Iterator[str]:
        """A name that is not free never becomes so again, and leaves the pile."""
        for i in range(len(pile) - 1, -1, -1):
            if self._is_free(pile[i], role, gender):
                yield pile[i]
            else:
                del pile[i]

    def take(self, name: str, role: str, gender: str) -> str:
        self.taken.update(map(fold, self.forms_of(name, role, gender)))
        return name

    def _surnames(self, kind: str) -> Iterable[str]:
        return filter(_KINDS[kind].fullmatch, self._listed.get((SURNAME, MAN), ()))

    def surname(self, kind: str) -> str:
        for each in dict.fromkeys([kind, *_KINDS]):
            pile = self._pile(each, partial(self._surnames, each))
            if name := next(self._free(pile, SURNAME, MAN), None):
                return self.take(name, SURNAME, MAN)
        raise PlShallowError("the dictionary has no unused surname left; use marks in place of pseudonyms")

    def forename(
        self, like: str, gender: str, preferred: Iterable[str] = (), needs_familiar: bool = False
    ) -> str:
        """A usual one while there are any, and if possible one that declines `like` the real one."""
        pattern = pattern_of(self._declension.forms(like, FORENAME, gender))

        def fit(name: str) -> tuple[bool, bool]:
            has_familiar = any(self._is_free(each, FORENAME, gender) for each in USUAL[gender].get(name, ()))
            return needs_familiar and has_familiar, pattern_of(
                self._declension.forms(name, FORENAME, gender)
            ) == pattern

        def piles() -> Iterator[list[str]]:
            yield list(preferred)[::-1]
            yield self._pile(gender, lambda: USUAL[gender])
            yield self._pile(
                f"rare {gender}",
                lambda: (
                    each
                    for each in self._listed.get((FORENAME, gender), ())
                    if each.capitalize() not in OFFICIAL
                ),
            )

        for pile in piles():
            if names := list(islice(self._free(pile, FORENAME, gender), _COMPARED)):
                return self.take(max(names, key=fit), FORENAME, gender)
        raise PlShallowError("the dictionary has no unused forename left; use marks in place of pseudonyms")
