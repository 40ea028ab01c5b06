"""A field that is a noun with what agrees with it: a thing, a job, an office or a town."""

import re
from collections.abc import Iterator
from typing import NamedTuple

from ...tagset.grammar import grammar_of
from ..heads import POSSESSIVES
from ..words import GEOGRAPHY, PART_OF_PLACE, PLACE, PLACE_NAME
from .words import COMMON, Declensions, Field, FieldWord, Hints, Nominative, guessed, is_before_stop

_WOMEN = frozenset(
    "pani panna matka mama córka siostra żona babcia ciocia ciotka kobieta królowa księżna wdowa sędzia".split()
)
# The ending of a woman's noun, and those that the man's has instead.
_FEMININE_SUFFIXES = {"ka": ("", "a", "z"), "czka": ("k", "ca"), "ca": ("k",), "yni": ("a",), "a": ("y",)}
_OF_A_REGION = re.compile("[sc]k(i|a|ie)$")  # the `Śląska` of `Ruda Śląska` is no head
OPENING = tuple('„"“«(:')
_LATEST_HEAD = 8  # words


class NounPhrase(NamedTuple):
    declensions: Declensions
    at: int  # the place of its head

    @property
    def head(self) -> Nominative:
        return self.declensions[self.at]


def is_person(word: FieldWord, noun: Nominative) -> bool:
    """The tag tells that of a man. A woman's noun is made from a man's.

    >>> [is_person(word, word.common_nouns[0]) for word in field("lekarz lekarka apteka")]
    [True, True, False]
    """
    if noun.gender != "f" or not noun.is_common:
        return noun.gender == "m1" and noun.is_common
    mens = (
        noun.lemma.removesuffix(suffix) + ending
        for suffix, endings in _FEMININE_SUFFIXES.items()
        for ending in endings
        if noun.lemma.endswith(suffix)
    )
    readings = (each for man in mens for each in word.tagged.dictionary.lookup(man).readings)
    is_title = not noun.inflects and noun.lemma[-1] not in "aeiouy"
    return is_title or noun.lemma in _WOMEN or any("subst:sg:nom:m1" in each.tags for each in readings)


def has_person(word: FieldWord) -> bool:
    return any(is_person(word, each) for each in word.common_nouns)


def womans_title(word: FieldWord) -> list[Nominative]:
    """A man's noun that ends in a consonant is also a woman's, and then does not inflect: `pani kierownik`.

    >>> [(each.gender, each.inflects) for each in womans_title(field("architekt")[0])]
    [('f', False)]
    """
    mens = [
        each for each in word.common_nouns if each.tag == "subst:sg:nom:m1" and word.lower[-1] not in "aeiouy"
    ]
    return [each._replace(tag="subst:sg:nom:f", inflects=False) for each in mens[:1]]


def is_modifier(word: FieldWord) -> bool:
    """It may stand among a noun's adjectives, and never changes: `bardzo`, `II`, `czarno-`, `PKO`."""
    is_only_adverb = (
        word.has_class("adv", "adja", "qub") and not word.nominatives and not word.has_class("prep")
    )
    is_sign = not word.is_word or word.is_roman
    return is_sign or is_only_adverb or word.is_acronym or word.lower in POSSESSIVES


def second_noun(word: FieldWord, first: FieldWord, head: Nominative) -> Nominative | None:
    """One for the same person or thing: `lekarz stomatolog`, `spółka matka`. A name or a genitive stays.

    >>> declined("pan prezes zarządu", "dat"), declined("faktura VAT", "acc"), declined("pomocnik mechanika", "dat")
    ('panu prezesowi zarządu', 'fakturę VAT', 'pomocnikowi mechanika')
    """
    if head.lemma == "rzeka":
        return next(iter(word.labelled(PLACE_NAME)), None)
    nouns = [*word.common_nouns, *womans_title(word)]
    alike = [each for each in nouns if (each.number, each.gender) == (head.number, head.gender)]
    if head.lemma == "pani":
        return next(iter(alike), None)
    may_be_genitive = word.genitives(COMMON) and not (head.gender == "m1" and is_person(first, head))
    is_name = word.form.istitle() and not is_person(first, head)
    people = (each for each in alike if is_person(word, each))
    return None if may_be_genitive or is_name or not head.is_common else next(people, None)


def second_part_of_place(word: FieldWord, first: FieldWord, head: Nominative) -> Nominative | None:
    """It keeps its own gender. After a neuter that was once an adjective, it has the old endings too.

    >>> declined("Kudowa Zdrój", "loc"), declined("Wysokie Mazowieckie", "loc")
    ('Kudowie Zdroju', 'Wysokiem Mazowieckiem')
    """
    is_old_adjective = head.gender == "n" and head.number == "sg" and first.agreeing_with(head)
    is_named = PLACE_NAME in head.labels or (head.is_place and not first.common_nouns)
    is_adjective = word.agreeing_with(head) and not is_old_adjective
    if not is_named or is_adjective or word.genitives(COMMON):
        return None
    return next(iter([*word.labelled(PART_OF_PLACE), *word.labelled(PLACE_NAME)]), None)


def after_hyphen(word: FieldWord, head: Nominative) -> Nominative | None:
    """
    >>> declined("Skarżysko-Kamienna", "gen"), declined("kierowca-mechanik", "inst")
    ('Skarżyska-Kamiennej', 'kierowcą-mechanikiem')
    """

    def preference(each: Nominative) -> tuple[bool, ...]:
        is_of_its_kind = each.is_place if head.is_place else each.is_common
        return is_of_its_kind, not each.is_personal, each.gender == head.gender, each.number == "sg"

    return max(word.nominatives, key=preference, default=None)


def _before(words: Field, at: int, head: Nominative) -> Declensions | None:
    """None if a word there is no part of the noun's phrase. A foreign one is, and stays: `Alior Bank`."""
    found: Declensions = {}
    for i, word in enumerate(words[:at]):
        is_title = not word.form.istitle() and is_person(words[at], head)  # `mgr inżynier`
        is_abbreviation = word.has_class("brev") and (is_before_stop(words, i) or is_title)
        if is_abbreviation or (words[i + 1].form == "-" and word.has_class("adja")):
            continue
        is_foreign, joins = word.is_unknown and head.is_common, found and word.lower in ("i", "oraz", "lub")
        if adjective := word.agreeing_with(head):
            found[i] = adjective
        elif (i > 0 and word.form in OPENING) or not (is_modifier(word) or is_foreign or joins):
            return None
    return found


def _shares_inflection(word: FieldWord, other: FieldWord) -> bool:
    def inflections(of: FieldWord, classes: tuple[str, ...]) -> set[tuple[str, str, str]]:
        grammars = (grammar_of(tag) for each in of.readings for tag in each.tags.split())
        return {grammar.inflection for grammar in grammars if grammar.class_ in classes}

    return bool(inflections(word, ("adj", "ppas", "pact")) & inflections(other, ("subst", "ger")))


def late_adjectives(words: Field, start: int, head: Nominative) -> Iterator[tuple[int, Nominative]]:
    """After a complement, those that can belong to no noun but the head.

    >>> declined("krem do rąk nawilżający", "gen"), declined("papier na biały wydruk", "gen")
    ('kremu do rąk nawilżającego', 'papieru na biały wydruk')
    """
    for i, word in enumerate(words[start:], start):
        if word.form in (*OPENING, ",") or word.lower == "im":
            return
        others = [*words[start:i], *words[i + 1 : i + 2]]
        is_free = not any(_shares_inflection(word, other) for other in others)
        is_in_name = word.form.istitle() and i > start and words[i - 1].form.istitle()
        if is_free and not is_in_name and not word.genitives(COMMON) and (found := word.agreeing_with(head)):
            yield i, found


def _after(words: Field, at: int, head: Nominative) -> tuple[Declensions, int]:
    """The words that change, and where the complement starts."""
    found: Declensions = {}
    for i, word in enumerate(words[at + 1 :], at + 1):
        following = words[i + 1] if i + 1 < len(words) else None
        is_first_half = following and following.form == "-" and word.has_class("adja")
        joins = following and word.lower in ("i", "oraz", ",") and found and following.agreeing_with(head)
        if is_first_half or joins or (word.form == "-" and following):
            continue
        adjective = word.agreeing_with(head)
        if words[i - 1].form == "-" and (i - 2 == at or i - 2 in found):
            reading = after_hyphen(word, head) if i - 2 == at else adjective
        elif adjective and word.genitives(COMMON) and word.tagged.case == "gen":
            reading = None
        else:
            reading = (
                second_part_of_place(word, words[at], head) or adjective or second_noun(word, words[at], head)
            )
        if reading is None:
            return found, i
        found[i] = reading
    return found, len(words)


def _guesses(words: Field, at: int, hints: Hints) -> list[Nominative]:
    """An unknown word's gender shows in its ending. One in another vowel, or beside another unknown word, has none.

    >>> declined("Zorbice", "gen", label="placeName"), declined("florbat", "loc")
    ('Zorbic', 'florbacie')
    """
    word = words[at]
    if not word.is_unknown or word.is_acronym or any(each.is_unknown for each in words[at + 1 : at + 2]):
        return []
    if word.lower.endswith(("ice", "yce")) and word.may_be_name:
        return [guessed(word.form[:-1] + "a", "f", "pl")]
    if word.lower[-1] in "aeiouyąęó":
        gender = {"a": "f", "o": "n"}.get(word.lower[-1])
        return [guessed(word.form, gender)] if gender else []
    is_animate = word.tagged.noun_gender in ("m1", "m2") and hints.label not in (PLACE, GEOGRAPHY)
    return [guessed(word.form, "m1" if hints.gender else word.tagged.gender if is_animate else "m3")]


def _preference(word: FieldWord, head: Nominative, gender: str, is_place: bool) -> tuple[bool, ...]:
    """Among readings with as many words that agree, the greatest is taken."""
    is_polish_noun = head.is_noun and not head.is_guess and not word.is_acronym
    is_womans_title = head.gender == "f" and not head.inflects
    return (
        is_polish_noun,
        not head.is_guess,
        head.is_place or (head.is_noun and not head.is_personal),
        head.is_place if is_place else head.is_common and head.lemma.islower(),
        not word.adjectives,
        not _OF_A_REGION.search(word.lower),
        head.gender == {"m": "m1", "f": "f"}.get(gender),
        not is_womans_title,
        not head.is_rare,
        head.number == "sg" or head.lemma.lower() == word.lower == word.tagged.lemma.lower(),
        not head.tag.startswith("ger"),
        head.lemma.lower() == word.tagged.lemma.lower(),
        head.gender == word.tagged.gender,
        head.inflects,
    )


def noun_phrase(words: Field, hints: Hints) -> NounPhrase | None:
    """The reading in which most words agree.

    >>> declined("droga krajowa", "gen"), declined("droga klientka", "gen")
    ('drogi krajowej', 'drogiej klientki')
    """
    labels = [hints.label] if hints.label else [word.tagged.name_type for word in words[:2]]
    is_place, options = PLACE in labels or GEOGRAPHY in labels, []
    for at, word in enumerate(words[:_LATEST_HEAD]):
        for head in (*word.nominatives, *womans_title(word), *_guesses(words, at, hints)):
            if (before := _before(words, at, head)) is not None:
                after, end = _after(words, at, head)
                phrase = NounPhrase(before | {at: head} | after, at)
                rank = len(phrase.declensions), *_preference(word, head, hints.gender, is_place), -at
                options.append((rank, phrase, end))
    if not options:
        return None
    _, phrase, end = max(options, key=lambda option: option[0])
    return phrase._replace(declensions=phrase.declensions | dict(late_adjectives(words, end, phrase.head)))
