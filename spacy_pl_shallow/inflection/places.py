"""Names of places that do not inflect as other phrases do."""

from collections.abc import Sequence

from ..lexicon.candidates import Analysis
from ..tagset.grammar import ADJECTIVES, grammar_of
from .words import (
    FORENAME,
    GEOGRAPHY,
    PART_OF_PLACE,
    PERSON,
    PLACE,
    PLACE_NAME,
    SURNAME,
    Changes,
    Word,
    agreeing,
)


def _is_listed_as_place(word: Word) -> bool:
    return any(
        reading.lemma == word.lemma for reading in word.labelled(PLACE_NAME) + word.labelled(PART_OF_PLACE)
    )


def as_country(word: Word) -> Word:
    """In a place's name, the country `Niemcy` and not its people. In other cases the tagger has more to go by.

    >>> as_country(word("Niemcy=Niemiec=subst:pl:nom:m1", PLACE)).lemma
    'Niemcy'
    """
    if word.name_type not in (PLACE, GEOGRAPHY) or not (
        word.is_noun and word.form.istitle() and word.case == "nom"
    ):
        return word
    places = [reading for reading in word.labelled(PLACE_NAME) if grammar_of(reading.tag).case == "nom"]
    if not places or any(reading.lemma == word.lemma for reading in places + word.labelled(PART_OF_PLACE)):
        return word
    return word.read_as(places[0])


def with_first_as_adjective(words: list[Word]) -> list[Word]:
    """A town of two nouns starts with an adjective, if it can.

    >>> with_first_as_adjective(words("Nowa=subst:sg:nom:f Sól=subst:sg:nom:f", PLACE))[0].class_
    'adj'
    """
    if len(words) == 2 and all(word.name_type == PLACE and word.class_ == "subst" for word in words):
        first, second = words
        if adjective := agreeing(first, second.tag, ADJECTIVES):
            return [first.read_as(adjective), second]
    return words


def as_places(words: Sequence[Word]) -> list[Word]:
    """The words, with those in a place's name read as such a name."""
    return with_first_as_adjective(list(map(as_country, words)))


def _is_foreign_part(word: Word) -> bool:
    """The dictionary has it only as a part of longer names."""
    return any(reading.tags == "burk" for reading in word.listed)


def starts_with_foreign_word(words: Sequence[Word]) -> bool:
    """
    >>> starts_with_foreign_word(words("Los Angeles", PLACE)), starts_with_foreign_word(words("Nowy Jork", PLACE))
    (True, False)
    """
    first, last = words[0], words[-1]
    is_short_name = 1 < len(words) < 5 and all(word.form.istitle() or len(word.form) < 4 for word in words)
    if not (is_short_name and first.form.istitle() and last.form.istitle()) or first.labelled(FORENAME):
        return False
    if (first.name_type == PERSON and first.labelled(SURNAME)) or any(word.class_ == "adj" for word in words):
        return False
    return _is_foreign_part(first) or (
        first.name_type == PLACE and first.form.isascii() and _is_foreign_part(words[1])
    )


def foreign_words(words: Sequence[Word]) -> Changes | None:
    """None unless a foreign word starts the name. Then only the last may inflect: `New Yorku`."""
    if not starts_with_foreign_word(words):
        return None
    last = words[-1]
    return [(len(words) - 1, last.reading)] if last.class_ == "subst" and _is_listed_as_place(last) else []


def _readings_of_part(part: Word) -> list[Analysis]:
    """As a name, and then as an adjective. The part has the tag of the whole word."""
    labels = (SURNAME,) if part.name_type == PERSON else (PLACE_NAME, PART_OF_PLACE)
    names = [
        name for label in labels for name in part.labelled(label) if grammar_of(name.tag).case == part.case
    ]
    if part.name_type == PERSON:
        names = [name for name in names if name.tag.endswith(part.gender)]
    agreeing_tag = f"adj:sg:{part.case}:{part.gender}"
    listed = (Analysis(reading.lemma, tag) for reading in part.listed for tag in reading.tags.split())
    return names + [reading for reading in listed if reading.tag.startswith(agreeing_tag)]


def hyphenated_parts(word: Word) -> list[Word] | None:
    """`Bielsko-Biała` as one token has two names, which share only their case. None for any other word.

    >>> [part.gender for part in hyphenated_parts(Word("Bielsko-Biała", "Bielsko-Biała", "subst:sg:nom:n"))]
    ['n', 'f']
    """
    forms = word.form.split("-")
    if len(forms) != 2 or word.class_ != "subst" or not all(map(str.istitle, forms)):
        return None
    parts = []
    for part in (word._replace(form=form) for form in forms):
        if not (readings := _readings_of_part(part)):
            return None
        parts.append(part.read_as(max(readings, key=lambda reading: reading.lemma in word.lemma.split("-"))))
    return parts
