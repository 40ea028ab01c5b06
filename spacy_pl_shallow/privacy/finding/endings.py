"""The nominatives that a name's form may have come from, by its ending alone."""

import re
from collections.abc import Iterator
from functools import cache
from typing import NamedTuple

from ...tagset.grammar import CASES
from .passages import fold

MAN, WOMAN, FAMILY = GENDERS = "m", "f", "pl"

# A stem's last letters, and how they change before the `-e` of the dative or the locative.
_SOFTENED = {"t": "cie", "d": "dzie", "r": "rze", "ł": "le", "st": "ście", "zd": "ździe"} | {
    letter: f"{letter}ie" for letter in "bfmnpswzv"
}
_SOFTENED_BEFORE_A = _SOFTENED | {"k": "ce", "g": "dze", "ch": "sze"}
# The ending of a form, those of its possible nominatives (`-` is none), and its cases.
_MENS = """a - gen acc; owi - dat; em - inst; kiem k inst; giem g inst; u - loc voc; 'a - gen acc; 'owi -
dat; 'em - inst; ego y,- gen acc; emu y,- dat; ym y inst loc; im i inst loc; 'ego - gen acc; 'emu - dat; go
- gen acc; a o gen acc; owi o dat; em o inst; nia ń gen acc; niowi ń dat; niem ń inst; niu ń loc voc; sia ś
gen acc; siowi ś dat; siem ś inst; siu ś loc voc; ki ko gen; ce ko dat loc; kę ko acc; ką ko inst"""
_MOVABLE_E = {"k": "ek", "c": "ec,iec"}
_OF_A = "y a gen dat loc; i a gen dat loc; i ia gen dat loc; ę a acc; ą a inst; o a voc; u a voc; ii ia gen dat loc"
_WOMENS = "ej a gen dat loc; kiej ka gen dat loc; ą a acc inst"
_FAMILIES = """owie -,a nom voc; ów -,a,o gen acc; om -,a,o dat; ami -,a,o inst; ach -,a,o loc; scy ski nom
voc; ccy cki nom voc; dzcy dzki nom voc; ich i gen acc loc; ych y gen acc loc; im i dat; ym y dat; imi i
inst; ymi y inst"""
_ADJECTIVAL = re.compile(r"(?:sk|ck|dzk)[ia]$")
_POSSESSIVE = re.compile(
    r"(.{2,}?)(?:([iy]n)|(?=ow|ówn))((?:ow|ówn)?(?:y|a|e|ego|ej|emu|ym|ych|ymi|ą|ę|ie)?)"
)


class Guess(NamedTuple):
    nominative: str
    gender: str
    case: str


def _rules_in(text: str, *genders: str) -> Iterator[tuple[str, Guess]]:
    for ending, nominatives, *cases in map(str.split, text.split(";")):
        for nominative in nominatives.replace("-", "").split(","):
            yield from ((ending, Guess(nominative, gender, case)) for gender in genders for case in cases)


@cache
def _rules(is_plain: bool) -> dict[str, list[Guess]]:
    """By the ending of a form."""
    rules = [
        *_rules_in(_MENS, MAN),
        *_rules_in(_OF_A, MAN, WOMAN),
        *_rules_in(_WOMENS, WOMAN),
        *_rules_in(_FAMILIES, FAMILY),
    ]
    for ending, guess in [
        rule
        for rule in rules
        if not rule[1].nominative and rule[0][0] in "aeouó" and not rule[0].startswith(("eg", "emu"))
    ]:
        for last, full in _MOVABLE_E.items():
            joint = "i" if (last, ending) == ("k", "em") else ""
            rules += [(last + joint + ending, guess._replace(nominative=each)) for each in full.split(",")]
    for hard, soft in _SOFTENED.items():
        rules += [(soft, Guess(hard + last, MAN, case)) for last in ("", "o") for case in ("loc", "voc")]
    for hard, soft in _SOFTENED_BEFORE_A.items():
        rules += [
            (soft, Guess(f"{hard}a", gender, case)) for gender in (MAN, WOMAN) for case in ("dat", "loc")
        ]
    by_ending: dict[str, list[Guess]] = {}
    for ending, guess in rules:
        by_ending.setdefault(fold(ending) if is_plain else ending, []).append(guess)
    return by_ending


def _is_possible(guess: Guess, form: str) -> bool:
    """`Kowalska` is no form of a `Kowalsk`, and `Kowalski` none of a man's or a woman's `Kowalska`."""
    if guess.nominative.endswith(("sk", "ck", "dzk")) and not guess.nominative.endswith("eck"):
        return False
    if _ADJECTIVAL.search(guess.nominative) and guess.nominative.endswith("a"):
        return guess.gender == WOMAN and form.endswith(("ej", "ą", "a"))
    return not (guess.nominative.endswith(("ki", "ski")) and form.endswith(("kia", "kiem", "kiu")))


def guesses(form: str, is_plain: bool) -> list[Guess]:
    """The form itself is first. A form that `is_plain` may have lost its Polish letters.

    >>> sorted({guess.nominative for guess in guesses("Zorbence", False)})
    ['Zorbence', 'Zorbenka', 'Zorbenko']
    """
    form = form.replace("’", "'")
    stays = (
        form[-1] in "eiouéy"
        and not _ADJECTIVAL.search(form)
        and not form.endswith(("ego", "emu", "owi", "owie", "cy"))
    )
    found = [Guess(form, MAN, case) for case in (CASES if stays else CASES[:1])]
    if form.endswith("a"):
        found = [Guess(form, WOMAN, "nom")] + ([] if _ADJECTIVAL.search(form) else found)
    elif not re.search("(?:ą|ę|[sc]kiej|owej|[sc]kiego|[sc]kiemu|[sc]kim|owi|owie|[sc]cy|[sc]kich)$", form):
        found += [Guess(form, WOMAN, case) for case in CASES]
    for cut in range(max(len(form) - 6, 2), len(form)):
        for guess in _rules(is_plain).get(form[cut:], ()):
            if _is_possible(whole := guess._replace(nominative=form[:cut] + guess.nominative), form):
                found.append(whole)
    return found


def possessive_stem(locative: str) -> str:
    """Of a name in `-a`.

    >>> [possessive_stem(form) for form in ("Zosi", "Annie", "Agnieszce", "Barbarze")]
    ['Zosin', 'Annin', 'Agnieszczyn', 'Barbarzyn']
    """
    for ending, suffix in (
        ("ii", "in"),
        ("ie", "in"),
        ("i", "in"),
        ("ce", "czyn"),
        ("dze", "żyn"),
        ("le", "lin"),
    ):
        if locative.endswith(ending):
            return locative.removesuffix(ending) + suffix
    return f"{locative[:-1]}yn"


def owners(form: str) -> Iterator[tuple[str, str]]:
    """The names that it may be made from, as a possessive adjective or a wife's or a daughter's name; and its ending.

    >>> ("Zosia", "ego") in owners("Zosinego"), ("Kos", "owej") in owners("Kosowej")
    (True, True)
    """
    if not (found := _POSSESSIVE.fullmatch(form)) or found[3] == "owie":
        return
    stem, suffix, ending = found.groups()
    if suffix:
        locatives = (
            f"{stem}i",
            f"{stem}ie",
            f"{stem}ii",
            f"{stem}e",
            f"{stem}y",
            f"{stem.removesuffix('cz')}ce",
        )
        names = {
            each.nominative
            for locative in locatives
            for each in guesses(locative, False)
            if each.case == "loc"
        }
        yield from ((name, ending) for name in sorted(names) if name.endswith("a"))
    elif len(ending) > len("ow"):
        names = {
            each.nominative
            for each in guesses(f"{stem}a", False)
            if each.case == "gen" and each.gender == MAN
        }
        yield from ((name, ending) for name in sorted(names))
