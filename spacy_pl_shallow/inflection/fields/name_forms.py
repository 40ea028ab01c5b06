"""The words of a person's name, and how each declines."""

import re

from ..words import FORENAME, SURNAME
from .forenames import WOMANS_SURNAME, is_foreign_mans, is_forename
from .words import COMMON, Declensions, Field, FieldWord, Nominative, guessed, is_initial

PARTICLES = frozenset("de di da van von der den al el la le du bin".split())
_VOWEL = re.compile("[aąeęioóuyáéíöü]")
_SUFFIXES = ("junior", "senior")
_ADJECTIVAL_FAMILY = re.compile(r"(.+(?:s|c|dz))(cy|kie)")
_ADJECTIVAL_WOMAN = re.compile(r"(?:(.+(?:sk|ck|dzk))|(.+[oe][vw]))a")


def _is_oblique(word: FieldWord) -> bool:
    has_genitive = any(map(word.genitives, (SURNAME, FORENAME, COMMON)))
    return (
        has_genitive and not any(each.number == "sg" for each in word.nominatives) and not family_name(word)
    )


def _is_in_name(words: Field, at: int, is_first: bool) -> bool:
    word = words[at]
    if is_initial(words, at) or is_forename(word) or word.lower in (*PARTICLES, *_SUFFIXES):
        return True
    if word.form in ("-", ".") or word.is_roman:
        return not is_first
    is_function_word = word.form.islower() and word.has_class("prep", "conj") and not word.labelled(SURNAME)
    is_name_like = word.is_word and word.may_be_name and not word.is_acronym
    may_be_womans = at == 0 and word.lower.endswith("a") and not word.genitives(COMMON)  # `Winona`
    return is_name_like and not is_function_word and (may_be_womans or not _is_oblique(word))


def name_end(words: Field, start: int) -> int:
    """A known word that has no nominative is no part of it.

    >>> name_end(field("Jan III Sobieski z Oleska"), 0), name_end(field("Stanisława Nowaka"), 0)
    (3, 1)
    """
    return next((i for i in range(start, len(words)) if not _is_in_name(words, i, i == start)), len(words))


def family_name(word: FieldWord) -> Nominative | None:
    """
    >>> declined("Barbara i Adam Lisowie", "dat"), declined("Państwo Zorbalscy", "loc")
    ('Barbarze i Adamowi Lisom', 'Państwu Zorbalskich')
    """
    surnames = word.labelled(SURNAME)
    if not word.may_be_name or any(each.tag == "subst:sg:nom:m1" for each in surnames):
        return None
    if plurals := [each for each in surnames if each.tag == "subst:pl:nom:m1" and each.inflects]:
        return plurals[0]
    if word.common_nouns:
        return None
    if found := _ADJECTIVAL_FAMILY.fullmatch(word.lower):
        return Nominative(
            f"{found[1]}ki", f"adj:pl:nom:{'m1' if found[2] == 'cy' else 'f'}:pos", is_guess=True
        )
    return guessed(word.form[:-4], "m1", "pl") if word.lower.endswith("owie") and word.is_unknown else None


def _listed(word: FieldWord, gender: str, is_forename: bool) -> Nominative | None:
    names = [each for each in word.nominatives if each.is_personal and each.tag == f"subst:sg:nom:{gender}"]
    label = FORENAME if is_forename else SURNAME
    return max(names, key=lambda each: (label in each.labels, each.inflects), default=None)


def mans_name(word: FieldWord, is_forename: bool) -> Nominative:
    """One in `-a` declines as a woman's does. Of those in `-o`, a surname stays unless it is Slavic.

    >>> declined("Dmytro Zorbenko", "gen"), declined("Mike Zorbano", "dat"), declined("Mykoła Zorba", "loc")
    ('Dmytra Zorbenki', "Mike'owi Zorbano", 'Mykole Zorbie')
    """
    listed = _listed(word, "m1", is_forename)
    if listed and (FORENAME in listed.labels or not (is_forename and is_foreign_mans(word))):
        return listed
    if not is_forename and (adjective := word.agreeing_with(guessed("", "m1"))):
        return adjective
    stays = word.lower.endswith("o") and not is_forename and not word.lower.endswith("ko")
    return guessed(word.form, "f" if word.lower.endswith("a") else "m1")._replace(inflects=not stays)


def womans_name(word: FieldWord, is_forename: bool) -> Nominative:
    """Only one in `-a` inflects.

    >>> declined("Ołena Zorbacka-Kozioł", "dat"), declined("Nel Ivanova", "gen")
    ('Ołenie Zorbackiej-Kozioł', 'Nel Ivanovej')
    """
    if not word.lower.endswith("a"):
        return guessed(word.form, "f")._replace(inflects=False)
    listed = _listed(word, "f", is_forename)
    if listed and (listed.inflects or not WOMANS_SURNAME.search(word.lower)):
        return listed
    if not is_forename and (found := _ADJECTIVAL_WOMAN.fullmatch(word.lower)):
        return Nominative(f"{found[1]}i" if found[1] else f"{found[2]}y", "adj:sg:nom:f:pos", is_guess=True)
    adjective = None if is_forename else word.agreeing_with(guessed("", "f"))
    return adjective or guessed(word.form, "f")


def _forenames(words: Field, places: list[int]) -> list[int]:
    """The last of several words is a surname, unless a surname is first. If none is known, the first is taken."""
    known = [i for i in places if is_forename(words[i])]
    if len(known) > 1 and known[-1] == places[-1] and known[0] == places[0]:
        return known[:-1]
    return known or [i for i in places[:-1][:1] if words[i + 1].form != "-"]


def name_declensions(words: Field, start: int, gender: str, is_shared: bool) -> Declensions:
    """A surname that a couple shares is the family's. After a title alone, a surname has no vocative.

    >>> declined("Państwo Nowak", "dat"), declined("Pan Nowak", "voc"), declined("Jan Nowak", "voc")
    ('Państwu Nowakom', 'Panie Nowak', 'Janie Nowaku')
    """
    end, found = name_end(words, start), {}
    places = [i for i in range(start, end) if _VOWEL.search(words[i].lower) and not is_initial(words, i)]
    places = [
        i for i in places if not words[i].is_roman and (words[i].lower not in PARTICLES or i == end - 1)
    ]
    forenames = _forenames(words, places)
    for i in places:
        word, is_surname = words[i], i not in forenames
        if is_surname and (family := family_name(word)):
            found[i] = family
        elif is_surname and is_shared and not word.lower.endswith(("i", "y", "ska", "cka", "dzka")):
            found[i] = mans_name(word, False)._replace(new_number="pl")
        else:
            name = (mans_name if gender == "m" else womans_name)(word, not is_surname)
            found[i] = name._replace(has_vocative=bool(forenames) or start == 0)
    return found
