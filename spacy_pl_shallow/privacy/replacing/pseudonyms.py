"""Invented names. Each forename and each surname has one pseudonym, so those who share a name still do."""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from random import Random

from ...formats.editing.texts import Edit
from ...inflection.words import FORENAME, SURNAME
from ..finding.endings import FAMILY, MAN, WOMAN
from ..finding.forenames import OFFICIAL, USUAL
from ..finding.lexicon import Lexicon, NameReading
from ..finding.mentions import INITIAL, PARTICLE, Mention, NameWord
from ..finding.passages import fold
from .declension import Declension, written_like
from .key import Key, Renamed
from .stock import ADJECTIVAL, IN_A, IN_CONSONANT, Stock

_INITIALS = "ABCDEFGHJKLMNPRSTWZ"


def nominative_of(pseudonym: Renamed, gender: str, declension: Declension) -> str:
    is_womans_surname = (pseudonym.role, gender) == (SURNAME, WOMAN)
    return declension.feminine(pseudonym.pseudonym) if is_womans_surname else pseudonym.pseudonym


def initials_key(beside: str, initial: str) -> str:
    """An initial is known by the pseudonym that it stands beside, or else by all the initials that it is among."""
    return f"{fold(beside)} {fold(initial)}"


class Pseudonyms:
    def __init__(
        self, key: Key, lexicon: Lexicon, declension: Declension, stock: Stock, random: Random
    ) -> None:
        self._key, self._lexicon, self._declension = key, lexicon, declension
        self._stock, self._random = stock, random
        self._entries = {(each.role, each.root, each.gender): each for each in key.names}
        self._with_familiar: set[str] = set()
        # For each pseudonym, the names that have stood beside its name, with their own.
        self._beside: defaultdict[str, dict[str, str]] = defaultdict(dict)
        for each in key.names:
            stock.take(each.pseudonym, each.role, each.gender)

    def expect(self, mentions: Iterable[Mention]) -> None:
        """A name that will also be needed in a familiar form gets a pseudonym that has one."""
        names = (each.nominative for mention in mentions for each in mention.names if each.role == FORENAME)
        self._with_familiar.update(OFFICIAL[name] for name in names if OFFICIAL.get(name, name) != name)

    def _surname_like(self, reading: NameReading) -> str:
        """One that declines as the real one does, so that few forms depend on the tagger's case."""
        name = self._lexicon.masculine(reading.nominative) if reading.gender == WOMAN else reading.nominative
        is_adjectival = self._declension.feminine(name) != name
        return self._stock.surname(
            ADJECTIVAL if is_adjectival else IN_A if name.endswith("a") else IN_CONSONANT
        )

    def _forename_like(self, reading: NameReading) -> str:
        name, official = reading.nominative, OFFICIAL.get(reading.nominative, reading.nominative)
        if official == name:
            return self._stock.forename(name, reading.gender, needs_familiar=name in self._with_familiar)
        full = self._entry(reading._replace(nominative=official, root=fold(official)))
        return self._stock.forename(name, reading.gender, USUAL[reading.gender].get(full.pseudonym, ()))

    def _entry(self, reading: NameReading) -> Renamed:
        name = reading.role, reading.root, reading.gender if reading.role == FORENAME else ""
        if (entry := self._entries.get(name)) is None:
            pseudonym = (
                self._forename_like(reading) if reading.role == FORENAME else self._surname_like(reading)
            )
            entry = self._entries[name] = Renamed(*name, pseudonym, {}, {})
            self._key.names.append(entry)
        entry.nominatives.setdefault(MAN if reading.gender == FAMILY else reading.gender, reading.nominative)
        return entry

    def _form(self, word: NameWord, reading: NameReading, is_plain: bool) -> str:
        entry = self._entry(reading)
        nominative = nominative_of(entry, reading.gender, self._declension)
        if reading.ending is None:
            form = self._declension.forms(nominative, reading.role, reading.gender)[reading.case]
        else:
            form = self._declension.derived(nominative, reading.role, reading.gender, reading.ending)
        written = written_like(word.form, form, is_plain)
        if word.form not in (replaced := entry.forms.setdefault(written, [])):
            replaced.append(word.form)
        return written

    def _likeliest_initial(self, initial: str, full_name: str) -> str | None:
        """That of the pseudonym, if the text has the name that the initial stands for."""
        for name in full_name.split():
            for role, gender in ((FORENAME, MAN), (FORENAME, WOMAN), (SURNAME, "")):
                entry = self._entries.get((role, self._lexicon.root(name, role, gender or WOMAN), gender))
                if entry and fold(name).startswith(fold(initial)):
                    return entry.pseudonym[0]
        return None

    def _initial(self, real: str, beside: str) -> str:
        """That of the pseudonym of the name that it is short for, if the texts have that name."""
        initials = self._key.initials
        fitting = [its[0] for root, its in self._beside[beside].items() if root.startswith(fold(real))]
        others = [
            letter for letter in self._random.sample(_INITIALS, len(_INITIALS)) if letter != real.upper()
        ]
        meanings = {letter: initials.get(initials_key(beside, letter)) for letter in (*fitting, *others)}
        used = [letter for letter, meaning in meanings.items() if meaning == real.title()]
        letter = (used or [letter for letter, meaning in meanings.items() if not meaning] or others)[0]
        initials.setdefault(initials_key(beside, letter), real.title())
        return letter.lower() if real.islower() else letter

    def _bare_initials(self, words: list[NameWord], full_name: str) -> list[str]:
        real = "".join(word.form[0].upper() for word in words)
        letters = "".join(self._likeliest_initial(each, full_name) or "?" for each in real)
        earlier = (
            name[1:].upper() for name, its in self._key.initials.items() if name[0] == " " and its == real
        )
        letters = next(earlier, letters)
        for _ in _INITIALS:
            if "?" not in letters and self._key.initials.get(initials_key("", letters), real) == real:
                break
            letters = "".join(self._random.choices(_INITIALS, k=len(real)))
        self._key.initials.setdefault(initials_key("", letters), real)
        return list(letters)

    def prepare(self, mention: Mention) -> None:
        entries = list(map(self._entry, mention.names))
        for entry in entries:
            self._beside[entry.pseudonym] |= {
                other.root: other.pseudonym for other in entries if other.role != entry.role
            }

    def edits(self, mention: Mention, full_name: str, is_plain: bool) -> Iterator[Edit]:
        """One for each word, so that each keeps its formatting. A particle such as `van` stays."""
        words = [word for word in mention.words if word.role != PARTICLE]
        if not (named := [word for word in words if word.reading]):
            yield from (
                Edit(word.start, word.end, new)
                for word, new in zip(words, self._bare_initials(words, full_name))
            )
            return
        for word in words:
            if word.reading:
                yield Edit(word.start, word.end, self._form(word, word.reading, is_plain))
            elif word.role == INITIAL:
                beside = next((each for each in named if each.start > word.start), named[-1]).reading
                assert beside
                yield Edit(word.start, word.end, self._initial(word.form, self._entry(beside).pseudonym))
