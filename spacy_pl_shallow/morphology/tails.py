"""A new noun that ends in a known one usually has its gender: `tiktokerkami` ends in `erkami`."""

from ..dictionary.dictionary import Dictionary
from .guesser import Graded

_SHORTEST_TAIL, _LONGEST_TAIL = 5, 20  # letters
_LOWERED = 3  # grades, for a noun of another gender


def _gender(tag: str) -> str:
    return tag.rpartition(":")[2] if tag.startswith("subst") else ""


def _genders_of_tail(dictionary: Dictionary, form: str) -> set[str]:
    """Of the longest common noun that ends the form."""
    for start in range(max(len(form) - _LONGEST_TAIL, 2), len(form) - _SHORTEST_TAIL + 1):
        readings = dictionary.lookup(form[start:]).readings
        tags = (tag for reading in readings if reading.lemma.islower() for tag in reading.tags.split())
        if genders := set(map(_gender, tags)) - {""}:
            return genders
    return set()


def by_tail(dictionary: Dictionary, form: str, graded: Graded) -> Graded:
    """The guesses, with lower grades for the nouns that the tail of a word in lower case speaks against."""
    if len(graded) < 2 or not (form.islower() and form.isalpha()):
        return graded
    if not (genders := _genders_of_tail(dictionary, form)):
        return graded
    grades: list[list[str]] = [[] for _ in graded]
    for grade, tags in enumerate(graded):
        for tag in tags.split():
            fits = _gender(tag) in ("", *genders)
            grades[grade if fits else min(grade + _LOWERED, len(grades) - 1)].append(tag)
    return tuple(map(" ".join, grades)) if grades[0] else graded
