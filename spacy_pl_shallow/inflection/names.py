"""Which words of a name inflect. `apposition` tries the rules for a second noun in the order that they stand in."""

from collections.abc import Sequence

from ..lexicon.candidates import Analysis
from ..tagset.grammar import NOUNS
from .words import FORENAME, SURNAME, Word, agreeing, in_case

SURE_ENDINGS = ("ą", "ę", "owi", "em", "ami", "ach", "'a", "’a")  # that no name has in its base form
_WOMEN = ("królowa", "pani", "siostra", "matka", "księżna", "święta")


def is_name(word: Word) -> bool:
    """Whether the word may be a first name or a surname.

    >>> [is_name(word) for word in words("Wilk Xqz Stół wilk")]
    [True, True, False, False]
    """
    is_listed_as_one = any(FORENAME in reading.labels or SURNAME in reading.labels for reading in word.listed)
    return word.form[0].isupper() and (is_listed_as_one or not word.listed)


def is_first_name(word: Word) -> bool:
    return word.form.istitle() and any(FORENAME in reading.labels for reading in word.listed)


def is_foreign(word: Word) -> bool:
    return not word.dictionary.lookup(word.form).lemmas and not word.form.islower()


def _may_be_person(head: Word) -> bool:
    """The tag shows that only of a man."""
    may_be_woman = head.gender == "f" and (head.form.islower() or head.lemma in _WOMEN or is_name(head))
    return head.gender == "m1" or may_be_woman


def is_particle_taken_for_a_name(word: Word, head: Word) -> bool:
    """The `an` of `Biberach an der Riß`.

    >>> is_particle_taken_for_a_name(word("an=Andrzej=subst:sg:loc:f"), word("Biberach"))
    True
    """
    return word.form.islower() and word.lemma.istitle() and head.form.istitle()


def after_hyphen(word: Word, head: Word, hyphen: Word) -> Analysis | None:
    """The parts of `Kudowa-Zdrój` share only their case.

    >>> after_hyphen(word("Zdroju"), word("Kudowie=subst:sg:loc:f"), word("-")).tag
    'subst:sg:loc:m3'
    """
    is_joined = not hyphen.space or (word.form.istitle() and head.form.istitle())
    return agreeing(word, head.tag, NOUNS) or (in_case(word, head.number, head.case) if is_joined else None)


def surname(word: Word, head: Word) -> Analysis | None:
    """A name after a person's title or forename. A man's genitive and accusative are alike, so either will do.

    >>> surname(word("Nowaka=subst:sg:acc:m1"), word("pana=subst:sg:gen:m1")).tag
    'subst:sg:gen:m1'
    """
    if head.number != "sg" or not (_may_be_person(head) and is_name(word)):
        return None
    is_man_after_woman = head.gender == "f" and word.noun_gender == "m1"
    is_body_after_title = head.lemma.islower() and word.lemma.islower() and not word.tag.endswith(head.gender)
    if is_man_after_woman or is_body_after_title:  # `żony Nowaka`, `Prezesa Rady`
        return None
    is_alike = all(man.gender == "m1" and man.case in ("gen", "acc") for man in (head, word))
    is_alike = is_alike and word.noun_gender == "m1" and word.number == "sg"
    return agreeing(word, head.tag, NOUNS) or (word.reading if is_alike else None)


def is_in_same_oblique_case(word: Word, head: Word) -> bool:
    """A genitive depends on the head, and a nominative may be a name that never inflects: `w gminie Alwernia`.

    >>> is_in_same_oblique_case(word("Wisłą"), word("rzeką"))
    True
    """
    return word.is_noun and word.case == head.case and head.case not in ("gen", "nom")


def is_epithet(word: Word, head: Word) -> bool:
    """A noun after a person's name, or a model after its make: `Forda Taunusa`.

    >>> is_epithet(word("Chrzciciela=subst:sg:gen:m1"), word("Jana=subst:sg:gen:m1"))
    True
    """
    is_named = head.gender == "m2" or (_may_be_person(head) and is_name(head) and head.lemma.istitle())
    have_capitals = head.form.istitle() and (word.form.istitle() or word.lemma in ("junior", "senior"))
    fits_gender = head.gender != "f" or word.noun_gender == "f"
    agrees = word.number == head.number == "sg" and word.case == head.case and fits_gender
    return is_named and have_capitals and word.is_noun and agrees


def apposition(word: Word, head: Word, previous: Word) -> Analysis | None:
    """The word's reading, if it is a second noun for the same thing as the head."""
    if is_particle_taken_for_a_name(word, head):
        return None
    if previous.form == "-":
        return after_hyphen(word, head, previous)
    if reading := surname(word, head):
        return reading
    return word.reading if is_in_same_oblique_case(word, head) or is_epithet(word, head) else None


def last_of_name(words: Sequence[Word], at: int) -> int:
    """The head or, where that keeps its form, the word that surely has the name's ending.

    >>> last_of_name(words("FC=FC=subst:sg:nom:n Barceloną"), 0)
    1
    """
    head, last = words[at], words[-1]
    stays = head.class_ == "subst" and head.lemma == head.form and head.case in ("nom", "gen")
    is_short_name = len(words) - at in (2, 3) and all(
        word.form[0].isupper() or word.form == "-" for word in words[at:]
    )
    has_ending = last.class_ == "subst" and last.form.endswith(SURE_ENDINGS) and last.lemma != last.form
    return len(words) - 1 if stays and is_short_name and has_ending else at
