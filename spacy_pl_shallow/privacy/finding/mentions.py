"""A mention of a person: which of its words are forenames, what stands before it, and who it is."""

from collections import Counter
from collections.abc import Sequence
from typing import NamedTuple

from ...inflection.words import FORENAME, PERSON, SURNAME
from ...names import linking
from ...tagset.grammar import Grammar
from . import cues
from .endings import FAMILY, MAN, WOMAN
from .forenames import OFFICIAL
from .lexicon import NameReading
from .passages import fold
from .spotting import Run, is_particle
from .words import Words

INITIAL, PARTICLE = "initial", "particle"  # roles, beside FORENAME and SURNAME


class NameWord(NamedTuple):
    start: int
    end: int
    form: str
    role: str
    grammar: Grammar  # the tagger's
    reading: NameReading | None = None  # none for an initial or a particle

    @property
    def is_name(self) -> bool:
        return self.role in (FORENAME, SURNAME)


class Title(NamedTuple):
    """What the title before a name shows."""

    gender: str = ""
    case: str = ""


class Mention(NamedTuple):
    words: tuple[NameWord, ...]
    is_plain: bool  # its passage has no Polish letters
    title: Title
    role_is_open: bool  # a lone word may be a forename or a surname

    @property
    def names(self) -> list[NameReading]:
        return [word.reading for word in self.words if word.reading]


def _forenames(words: Words, places: list[int]) -> list[int]:
    """A usual forename beats a rare one. The last of several words is a surname if it can be."""
    first, last, entries = places[0], places[-1], words.entries
    hyphenated = {i for i in places if "-" in (words.gap(i), words.gap(i + 1))}
    starts_double = len(places) > 2 and words.gap(first + 1) == "-" and last not in hyphenated
    if starts_double and entries[first].is_forename and entries[first + 1].is_forename:  # `Hans-Peter Vogel`
        return [first, first + 1]
    found = [i for i in places if entries[i].is_forename and (i not in hyphenated or len(places) == 2)]
    if any(entries[i].is_usual for i in found):
        found = [i for i in found if entries[i].is_usual or first < i < last]
    if len(found) > 1 and (found[0], found[-1]) == (first, last):
        genders = [
            {each.gender for each in entries[i].listed if each.role == FORENAME} for i in (first, last)
        ]
        if entries[last].is_surname or genders[0] != genders[1]:
            found.pop()
    if not found and len(places) > 1 and first not in hyphenated:
        return [next((i for i in (first, last) if not entries[i].is_surname), first)]
    return found


def _roles(words: Words, run: Run, given: str) -> dict[int, str]:
    first, end = run
    roles = {i: INITIAL for i in range(first, end) if words.is_initial(i) or len(words.forms[i]) == 1}
    roles |= {i: PARTICLE for i in range(first + 1, end) if is_particle(words, i) or words.is_ordinal(i)}
    places = [i for i in range(first, end) if i not in roles]
    if given or not places:
        return roles | dict.fromkeys(places, given)
    if len(places) == 1 and roles.get(first) == INITIAL:  # `J. Marek`
        return roles | {places[0]: SURNAME}
    is_relative = cues.title_of(words, first - 1) in (MAN, WOMAN) and not cues.is_courtesy(words, first - 1)
    if end - first == 1 and is_relative and words.entries[first].is_unknown:  # `syn Tuan`
        return {first: FORENAME}
    return roles | dict.fromkeys(places, SURNAME) | dict.fromkeys(_forenames(words, places), FORENAME)


def _title(words: Words, first: int) -> Title:
    if cues.follows_naming(words, first):
        return Title(case="nom")
    at, gap = first - 1, words.gap(first)
    while at > 0 and cues.title_of(words, at) == "" and cues.title_of(words, at - 1) is not None:
        at -= 1  # `pani prezes`
    if gap not in (" ", ", ", ". ") or (gender := cues.title_of(words, at)) is None:
        return Title()
    return Title(gender, words.grammar(at).case if gap != ". " else "")


def _with_verbs_gender(title: Title, words: Words, end: int) -> Title:
    """In `p. Wrona zerwał`, only the verb shows it."""
    if title.gender or not words.is_joined(end) or words.grammar(end - 1).case != "nom":
        return title
    verb = words.grammar(end)
    if (verb.class_, verb.number) != ("praet", "sg") or verb.gender == "n":
        return title
    return Title(WOMAN if verb.gender == "f" else MAN, "nom")


def mention_of(words: Words, run: Run, role: str = "") -> Mention:
    """`role` is what a column's name says of its words."""
    (first, end), roles = run, _roles(words, run, role)
    found = tuple(NameWord(*words.spans[i], words.forms[i], roles[i], words.grammar(i)) for i in range(*run))
    is_parent = cues.is_child(words, first - 1) and words.entries[first].is_forename  # `syn Hieronima`
    title = _with_verbs_gender(_title(words, first), words, end)
    is_open = len(found) == 1 and not role and not is_parent
    return Mention(found, words.passage.lacks_polish_letters, title, is_open)


def _as_linked(mention: Mention, spellings: dict[str, str]) -> linking.Mention:
    """Its words in the nominative, forenames first, each as the file first spells it."""
    words = [word for word in mention.words if word.role != PARTICLE]
    if all(word.is_name for word in words):
        words.sort(key=lambda word: word.role != FORENAME)
    parts = []
    for word in words:
        name = word.reading.nominative if word.reading else f"{word.form.title()}."
        name = OFFICIAL.get(name, name) if word.role == FORENAME else name
        parts.append(spellings.setdefault(fold(name), name))
    gender = next((each.gender for each in mention.names), "")
    return linking.Mention(" ".join(parts), FAMILY if gender == FAMILY else PERSON, gender)


def identities(mentions: Sequence[Mention]) -> list[tuple[str, str]]:
    """The fullest name and the gender of each mention's person. A mention that fits two people keeps its own."""
    spellings: dict[str, str] = {}
    linked = [_as_linked(mention, spellings) for mention in mentions]
    fullest = linking.link(Counter(each for each in linked if each.label == PERSON))
    return [(full.text, full.gender) for full in (fullest.get(each, each) for each in linked)]
