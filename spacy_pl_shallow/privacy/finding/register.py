"""The names that a file has: how each mention's words are read, and where else those names stand."""

from collections import defaultdict
from collections.abc import Container, Iterator, Sequence
from typing import NamedTuple

from ...inflection.words import FORENAME, SURNAME
from ...tagset.grammar import Grammar
from .endings import FAMILY, MAN, WOMAN
from .forenames import OFFICIAL, USUAL
from .lexicon import Lexicon, NameReading
from .mentions import Mention, NameWord, Title
from .passages import fold
from .words import Words

_SHORTEST_IN_A_LOGIN = 5  # letters of a surname
_PLURALS = ("owie", "ów", "om", "ami", "ach")
_LONGEST_ENDING = 8  # letters, as in `Zosinego`
# What speaks for a reading: the dictionary, the file's other names, the tagger, and a title.
_LISTED, _USUAL, _UNUSUAL, _LIKELIER = 3.0, 2.0, -2.5, 0.3
_KNOWN_ROOT, _KNOWN_GENDER, _OTHER_FORM = 4.0, 1.0, 1.5
_TAGGED_CASE, _TAGGED_GENDER = 1.0, 0.6
_TITLES_GENDER, _TITLES_CASE = 4.0, 1.5
# What speaks against one: not agreeing with the name's other words, and being a couple's.
_DISAGREEING, _SHARED = 8.0, 1.0

Inflection = tuple[str, str]  # a gender and a case


class _Offer(NamedTuple):
    score: float
    reading: NameReading


def tagged_gender(grammar: Grammar) -> str:
    return FAMILY if grammar.number == "pl" else {"m1": MAN, "f": WOMAN}.get(grammar.gender, "")


def _is_unusual(reading: NameReading) -> bool:
    """A woman called Kowalski; or a man's forename in `-a` or `-e` that the dictionary lacks."""
    if reading.gender == WOMAN:
        return reading.nominative.endswith(("ski", "cki"))
    return reading.role == FORENAME and not reading.is_listed and reading.nominative.endswith(("a", "e"))


def _by_title(title: Title, gender: str, case: str) -> float:
    """After `córką`, a name in the instrumental is hers, and one in the genitive is a parent's."""
    if title.case in ("", case) or (title.case, case) == ("voc", "nom"):
        return (_TITLES_GENDER if gender == title.gender else 0) + (_TITLES_CASE if case == title.case else 0)
    return _TITLES_CASE if case == "gen" else 0


def _learning_order(mention: Mention) -> tuple[bool, ...]:
    """Whole names first, since their words show one another's gender and case. Plurals and other cases hide more."""
    is_inflected = any((word.grammar.number, word.grammar.case) != ("sg", "nom") for word in mention.words)
    return len(mention.words) == 1, mention.words[-1].form.endswith(_PLURALS), is_inflected


def _unchanging(root: str) -> str:
    """The letters that all its forms start with."""
    return root[: max(len(root) - (3 if root.endswith("iec") else 2), 2)]


def _likeness(mention: Mention) -> tuple[object, ...]:
    """Mentions that are alike in this are read alike."""
    return *((word.form, word.role, word.grammar) for word in mention.words), *mention[1:]


def _may_have_lost_capital(words: Words, i: int) -> bool:
    """An ordinary word. An adjective with no noun beside it is more likely a surname: `od górskiego`."""
    nouns = (j for j in (i - 1, i + 1) if words.is_joined(max(i, j)) and words.grammar(j).class_ == "subst")
    has_noun = any(words.grammar(j).case == words.grammar(i).case for j in nouns)
    is_bare_adjective = words.entries[i].is_adjective and "ki" in words.forms[i][-6:] and not has_noun
    return words.is_nominal(i) and (is_bare_adjective or words.is_in_caseless_line(i))


class Register:
    def __init__(self, lexicon: Lexicon, mentions: Sequence[Mention], met: Container[str]) -> None:
        """`met` has the roots of the names of earlier files, so that one is read here as it was there."""
        self._lexicon, self._met = lexicon, met
        self._forms: defaultdict[str, set[str]] = defaultdict(set)  # that may be of each root
        self._genders: defaultdict[tuple[str, str], set[str]] = defaultdict(set)  # by root and role
        self._chosen: dict[tuple[object, ...], list[NameReading]] = {}
        self._roots_of: dict[tuple[str, bool], set[str]] = {}
        self._learn(list({_likeness(mention): mention for mention in mentions}.values()))
        self._roots = {root for root, _ in self._genders}
        self._starts = set(map(_unchanging, self._roots))

    def _learn(self, mentions: list[Mention]) -> None:
        for mention in mentions:
            for word in mention.words:
                for reading in (
                    self._lexicon.readings(word.form, word.role, mention.is_plain) if word.is_name else ()
                ):
                    self._forms[reading.root].add(fold(word.form))
        for mention in sorted(mentions, key=_learning_order):
            for reading in self._choose(mention):
                if reading.ending is None:
                    self._genders[reading.root, reading.role].add(reading.gender)

    def _is_known(self, reading: NameReading) -> bool:
        genders = self._genders.get((reading.root, reading.role), ())
        return bool(genders) and (reading.role == SURNAME or reading.gender in genders)

    def _score(self, reading: NameReading, word: NameWord) -> float:
        genders = self._genders.get((reading.root, reading.role), ())
        forms = self._forms.get(reading.root, ())
        is_usual = reading.role == FORENAME and OFFICIAL.get(reading.nominative) in USUAL[reading.gender]
        evidence = (
            (_LISTED, reading.is_listed or reading.ending is not None),
            (_USUAL, is_usual),
            (_UNUSUAL, _is_unusual(reading)),
            (_LIKELIER, reading.case == "nom"),
            (_LIKELIER, reading.role == word.role),
            (_KNOWN_ROOT, bool(genders) or reading.root in self._met),
            (_KNOWN_GENDER, reading.gender in genders),
            (_OTHER_FORM, len(forms) > 1),
            (_OTHER_FORM, len(forms) > 1 and fold(reading.nominative) in forms),
            (_TAGGED_CASE, reading.case == word.grammar.case),
            (_TAGGED_GENDER, reading.gender == tagged_gender(word.grammar)),
        )
        return sum(weight for weight, holds in evidence if holds)

    def _offers(self, mention: Mention, word: NameWord) -> dict[Inflection | None, _Offer]:
        """The word's best reading in each gender and case; and, under None, its best if it need not agree."""
        best: dict[Inflection | None, _Offer] = {}

        def offer(inflection: Inflection | None, score: float, reading: NameReading) -> None:
            if inflection not in best or score > best[inflection].score:
                best[inflection] = _Offer(score, reading)

        for role in (FORENAME, SURNAME) if mention.role_is_open else (word.role,):
            for reading in self._lexicon.readings(word.form, role, mention.is_plain):
                if reading.ending is None:
                    offer((reading.gender, reading.case), score := self._score(reading, word), reading)
                    offer(None, score - _DISAGREEING, reading)
                    for gender in (MAN, WOMAN) if reading.gender == FAMILY and len(mention.words) > 1 else ():
                        offer((gender, reading.case), score - _SHARED, reading)
                elif self._is_known(reading):
                    offer(None, self._score(reading, word), reading)
        return best

    def _choose(self, mention: Mention) -> list[NameReading]:
        """The readings that agree best with one another, with the tagger and with the file's other names."""
        offers = [self._offers(mention, word) for word in mention.words if word.is_name]

        def chosen(inflection: Inflection) -> list[_Offer]:
            return [
                max(each.get(inflection, each[None]), each[None], key=lambda its: its.score)
                for each in offers
            ]

        def total(inflection: Inflection) -> float:
            return _by_title(mention.title, *inflection) + sum(offer.score for offer in chosen(inflection))

        possible = dict.fromkeys(inflection for each in offers for inflection in each if inflection)
        return [offer.reading for offer in chosen(max(possible, key=total))] if possible else []

    def read(self, mention: Mention) -> Mention:
        if (likeness := _likeness(mention)) not in self._chosen:
            self._chosen[likeness] = self._choose(mention)
        readings, words = iter(self._chosen[likeness]), []
        for word in mention.words:
            reading = next(readings) if word.is_name else None
            words.append(word._replace(reading=reading, role=reading.role) if reading else word)
        return mention._replace(words=tuple(words))

    def _known_roots(self, form: str, is_plain: bool) -> set[str]:
        """Those of the known names that this may be a form of."""
        if (form, is_plain) not in self._roots_of:
            entry, folded = self._lexicon.entry(form), fold(form)
            readings = list(entry.listed)
            is_ordinary = form.islower() and entry.is_common
            starts = (folded[:size] for size in range(max(len(folded) - _LONGEST_ENDING, 2), len(folded) + 1))
            if not entry.lemmas.isdisjoint(self._roots) or not (
                is_ordinary or self._starts.isdisjoint(starts)
            ):
                for role in (FORENAME, SURNAME):
                    readings += self._lexicon.readings(form, role, is_plain)
            self._roots_of[form, is_plain] = {each.root for each in readings if self._is_known(each)}
        return self._roots_of[form, is_plain]

    def is_in_login(self, form: str) -> bool:
        """`jkowalski`, `JanKowalski`, `kowalskij`, `KowalskiJan`."""
        folded, known = fold(form), self._genders
        for size in range(_SHORTEST_IN_A_LOGIN, len(folded)):
            for surname, rest in ((folded[-size:], folded[:-size]), (folded[:size], folded[size:])):
                if (surname, SURNAME) in known and (len(rest) < 3 or (rest, FORENAME) in known):
                    return True
        return False

    def repeats(self, words: Words, borrowed: set[int]) -> Iterator[int]:
        """The words that may be known names. A patron counts only if someone in the file has that surname."""
        is_plain = words.passage.lacks_polish_letters
        found = {form: roots for form in set(words.forms) if (roots := self._known_roots(form, is_plain))}
        for i, form in enumerate(words.forms) if found else ():
            if form not in found or words.entries[i].is_function or len(form) < 2:
                continue
            is_common = words.entries[i].is_common
            if is_common and form.islower() and not _may_have_lost_capital(words, i):
                continue
            is_surname = any((root, SURNAME) in self._genders for root in found[form])
            if is_surname or not (i in borrowed or (is_common and words.is_in_other_name(i))):
                yield i
