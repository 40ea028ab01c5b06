"""Finding the fullest name of each person or body, among the mentions of a document or of many."""

from collections import Counter, defaultdict
from collections.abc import Hashable, Iterator, Mapping
from typing import NamedTuple

from ..inflection.words import GEOGRAPHY, ORGANISATION, PERSON, PLACE
from ..morphology.spelling import without_polish_letters
from .shortening import (
    acronyms_of,
    is_acronym,
    is_same_person,
    may_be_surname,
    short_names_of,
    without_legal_form,
    words_of,
)

_BODIES = (ORGANISATION, PLACE, GEOGRAPHY)
_FAR_COMMONER = 20  # times. Beside such a body, a rival is most likely its name misread.


class Mention(NamedTuple):
    """One occurrence of a name."""

    text: str  # the base form
    label: str
    gender: str = ""  # of a person, if the text shows it
    acronym: str = ""  # that follows it in brackets
    is_proper: bool = True  # not a date, a time or a word derived from a name


class Name(NamedTuple):
    """A name: its base form in `text`, and its type in `label`."""

    text: str
    label: str


def _spelling(mention: Mention) -> Hashable:
    """The same for names that differ only in capitals or punctuation. But `PO` is not `Po`, nor `Polska` `polska`."""
    text = mention.text
    return words_of(text) if text != text.lower() and len(text) > 3 else text


def _commonest(counts: Counter[str]) -> str:
    """Of equals, one that is not all in capitals; and then the first in the alphabet, so that order does not matter."""
    return min(counts, key=lambda text: (-counts[text], text.isupper(), text))


def _names(mentions: Mapping[Mention, int]) -> dict[Mention, Name]:
    """Each mention under the commonest spelling and type of its name."""
    texts: defaultdict[Hashable, Counter[str]] = defaultdict(Counter)
    labels: defaultdict[Hashable, Counter[str]] = defaultdict(Counter)
    for mention, count in mentions.items():
        texts[key := _spelling(mention)][mention.text] += count
        labels[key][mention.label] += count
    names = {key: Name(_commonest(texts[key]), _commonest(labels[key])) for key in texts}
    return {mention: names[_spelling(mention)] for mention in mentions}


def _fullness(name: Name) -> tuple[int, int, str]:
    words = words_of(name.text)
    return sum(len(word) > 1 for word in words), len(name.text), name.text


class _Register:
    """The names seen so far, from the fullest down, under the keys by which a shorter one may ask for them."""

    def __init__(self, is_strict: bool) -> None:
        self._is_strict = is_strict
        self._by_key: defaultdict[Hashable, list[Name]] = defaultdict(list)

    def add(self, name: Name, acronyms: set[str]) -> None:
        for key in set(self._keys(name, acronyms)):
            self._by_key[key].append(name)

    def _keys(self, name: Name, acronyms: set[str]) -> Iterator[Hashable]:
        words = words_of(name.text)
        if name.label == PERSON:
            yield from ((PERSON, word) for word in words)
            yield PERSON, tuple(word[0] for word in words)
        elif name.label in _BODIES:
            yield from acronyms_of(name.text) | acronyms
        if name.label == ORGANISATION:
            shorter = (
                {words_of(without_legal_form(name.text))} if self._is_strict else short_names_of(name.text)
            )
            yield from ((ORGANISATION, short) for short in shorter)

    def fuller(self, name: Name) -> list[Name]:
        if not (words := words_of(name.text)):
            return []
        if name.label == PERSON:
            # A fuller name has all the words that are no initials. The rarest is in the fewest other names.
            keys: list[Hashable] = [word for word in words if len(word) > 1]
            alike = min((self._by_key.get((PERSON, key), []) for key in keys or [words]), key=len)
            found = [full for full in alike if is_same_person(name.text, full.text)]
            return [full for full in found if not self._is_strict or may_be_surname(name.text, full.text)]
        if name.label not in _BODIES:
            return []
        core = without_legal_form(name.text)
        spelled_out = self._by_key.get(without_polish_letters(core.lower()), []) if is_acronym(core) else []
        if self._is_strict:
            spelled_out = [full for full in spelled_out if full.label == name.label]
        longer = self._by_key.get((ORGANISATION, words_of(core)), []) if name.label == ORGANISATION else []
        return spelled_out or longer


class _Evidence:
    """What all the mentions of a name say of it."""

    def __init__(self, order: int) -> None:
        self.order, self.count = order, 0
        self.genders: set[str] = set()
        self.acronyms: set[str] = set()

    def add(self, mention: Mention, count: int) -> None:
        self.count += count
        if mention.gender:
            self.genders.add(mention.gender)
        if mention.acronym:
            self.acronyms.add(without_polish_letters(mention.acronym.lower()))

    @property
    def gender(self) -> str:
        return next(iter(self.genders)) if len(self.genders) == 1 else ""


def _is_overlong(full: Name, short: Name, evidence: Mapping[Name, _Evidence]) -> bool:
    """A text gives a body's whole name first. A later and rarer one is another body: `Microsoft Research`."""
    fewer, more = words_of(without_legal_form(short.text)), words_of(without_legal_form(full.text))
    is_start = short.label == ORGANISATION and len(fewer) < len(more) and more[: len(fewer)] == fewer
    is_later = evidence[full].order > evidence[short].order
    return is_start and is_later and evidence[full].count < evidence[short].count


def link(mentions: Mapping[Mention, int], across_documents: bool = False) -> dict[Mention, Mention]:
    """Each mention with the fullest one of its person or body. One that fits two of them keeps its own name.

    `mentions` are counted, in the order of the text. Across documents, only a surname, an acronym and a firm
    without its legal form are taken for a fuller name.
    """
    names = _names(mentions)
    evidence: dict[Name, _Evidence] = {}
    for mention, name in names.items():
        evidence.setdefault(name, _Evidence(len(evidence))).add(mention, mentions[mention])
    register = _Register(across_documents)
    fullest: dict[Name, Name] = {}
    candidates: dict[Name, set[Name]] = {}

    def choose(name: Name, gender: str) -> Name:
        fitting = [full for full in candidates[name] if not gender or evidence[full].gender in (gender, "")]
        if name.label == ORGANISATION and fitting:
            most = max(evidence[full].count for full in fitting)
            fitting = [full for full in fitting if evidence[full].count * _FAR_COMMONER > most]
        return fitting[0] if len(fitting) == 1 else name

    for name in sorted(evidence, key=_fullness, reverse=True):
        candidates[name] = {
            fullest[full] for full in register.fuller(name) if not _is_overlong(full, name, evidence)
        }
        fullest[name] = choose(name, evidence[name].gender)
        if fullest[name] != name or not candidates[name]:  # a name that fits two people is not a third
            register.add(name, evidence[name].acronyms)
    linked = {}
    for mention, name in names.items():
        # `pan Nowak` and `pani Nowak` have one name, so each mention of a lone surname goes its own way.
        is_lone = len(words_of(name.text)) == 1
        full = choose(name, mention.gender) if is_lone and mention.gender else fullest[name]
        gender = evidence[full].gender or mention.gender
        acronym = mention.acronym if full == name else ""
        linked[mention] = Mention(full.text, full.label, gender, acronym, mention.is_proper)
    return linked
