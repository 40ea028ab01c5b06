"""Which words of a name inflect."""

from collections.abc import Sequence

from ..lexicon.candidates import Analysis
from .words import NOUNS, Word, agreeing, in_case, inflection

SURE_ENDINGS = ("ą", "ę", "owi", "em", "ami", "ach", "'a", "’a")  # that no name has in its base form
_WOMEN = ("królowa", "pani", "siostra", "matka", "księżna", "święta")


def is_name(word: Word) -> bool:
    """Whether the word may be a first name or a surname."""
    readings = word.dictionary.lookup(word.form).readings
    return word.form[0].isupper() and (
        not readings or any("imię" in r.labels or "nazwisko" in r.labels for r in readings)
    )


def is_first_name(word: Word) -> bool:
    return word.form.istitle() and any("imię" in r.labels for r in word.dictionary.lookup(word.form).readings)


def is_foreign(word: Word) -> bool:
    return not word.dictionary.lookup(word.form).lemmas and not word.form.islower()


def _is_person(head: Word) -> bool:
    gender = inflection(head.tag)[2]
    return gender == "m1" or (
        gender == "f" and (head.form.islower() or head.lemma in _WOMEN or is_name(head))
    )


def _surname(word: Word, head: Word) -> Analysis | None:
    _, case, gender = inflection(head.tag)
    if not (_is_person(head) and is_name(word)) or (gender == "f" and word.tag.endswith("m1")):
        return None
    if head.lemma.islower() and word.lemma.islower() and not word.tag.endswith(gender):  # `Prezesa Rady`
        return None
    is_alike = gender == "m1" and case in ("gen", "acc") and word.tag.endswith(("sg:gen:m1", "sg:acc:m1"))
    return agreeing(word, head.tag, NOUNS) or (Analysis(word.lemma, word.tag) if is_alike else None)


def _is_epithet(word: Word, head: Word) -> bool:
    """A noun after a person's name, or a model after its make: `Chrystusa Zbawiciela`, `Forda Taunusa`."""
    number, case, gender = inflection(head.tag)
    is_named = gender == "m2" or (_is_person(head) and is_name(head) and head.lemma.istitle())
    is_capital = head.form.istitle() and (word.form.istitle() or word.lemma in ("junior", "senior"))
    agrees = inflection(word.tag)[:2] == (number, case) and (gender != "f" or word.tag.endswith(":f"))
    return is_named and is_capital and word.name in NOUNS and agrees


def apposition(word: Word, head: Word, previous: Word) -> Analysis | None:
    """The word's reading, if it is a second noun for the same thing as the head."""
    number, case, _ = inflection(head.tag)
    if word.form.islower() and word.lemma.istitle() and head.form.istitle():
        return None  # the `an` of `Biberach an der Riß`
    if previous.form == "-":  # the parts of `Kudowa-Zdrój` share only their case
        is_joined = not previous.space or (word.form.istitle() and head.form.istitle())
        return agreeing(word, head.tag, NOUNS) or (in_case(word, number, case) if is_joined else None)
    if number == "sg" and (found := _surname(word, head)):
        return found
    # A genitive depends on the head, and a nominative may be a name that never inflects: `w gminie Alwernia`.
    same_case = word.name in NOUNS and inflection(word.tag)[1] == case and case not in ("gen", "nom")
    return (
        Analysis(word.lemma, word.tag) if same_case or (number == "sg" and _is_epithet(word, head)) else None
    )


def last_of_name(words: Sequence[Word], at: int) -> int:
    """The head or, where that keeps its form, the word that surely has the name's ending: `z FC Barceloną`."""
    head, last = words[at], words[-1]
    stays = head.name == "subst" and head.lemma == head.form and inflection(head.tag)[1] in ("nom", "gen")
    is_name = len(words) - at in (2, 3) and all(
        word.form[0].isupper() or word.form == "-" for word in words[at:]
    )
    has_ending = last.name == "subst" and last.form.endswith(SURE_ENDINGS) and last.lemma != last.form
    return len(words) - 1 if stays and is_name and has_ending else at
