"""The senses that a field may have. Where there are several, the likeliest is first."""

from ..places import foreign_words
from ..words import GEOGRAPHY, ORGANISATION, PERSON, PLACE, PLACE_NAME, SURNAME
from .forenames import gender_of_name, is_forename
from .jobs import english_job
from .name_forms import family_name
from .nouns import has_person, is_modifier, noun_phrase
from .people import name_start, person, starts_with_forename
from .streets import is_patron
from .words import MAN, NO_FORM, PLACE_KIND, THING, WOMAN, Field, FieldWord, Hints, Sense


def _is_mans_or_womans(word: FieldWord) -> bool:
    """And inflects as either: `sędzia`."""
    nouns = [each for each in word.common_nouns if each.inflects and each.lemma == word.lower]
    return word.lower.endswith("a") and {"m1", "f"} <= {each.gender for each in nouns}


def as_noun(words: Field, hints: Hints) -> list[Sense]:
    if (phrase := noun_phrase(words, hints)) is None:
        return []
    is_only_a_name = phrase.head.is_personal and not phrase.head.is_place
    if is_only_a_name and (is_patron(words[0]) or words[phrase.at].form.islower()):
        return []  # `Jana Kowalskiego` is no nominative, and `szybko` no surname
    if not hints.gender and _is_mans_or_womans(words[phrase.at]):
        options = ((kind, noun_phrase(words, Hints(gender))) for kind, gender in ((MAN, "m"), (WOMAN, "f")))
        return [Sense(kind, each.declensions, each.head) for kind, each in options if each]
    return [Sense(PLACE_KIND if phrase.head.is_place else THING, phrase.declensions, phrase.head)]


def _as_place(words: Field) -> list[Sense]:
    return as_noun(words, Hints(label=PLACE)) if words[0].labelled(PLACE_NAME) else []


def _lone_person(words: Field, hints: Hints) -> list[Sense]:
    """The caller says that it is a person. In lower case, a job is likelier than a surname."""
    word = words[0]
    is_surname = bool(word.labelled(SURNAME) or family_name(word))
    if has_person(word) and (word.form.islower() or not is_surname) and not is_forename(word):
        return as_noun(words, hints)
    is_name = is_forename(word) or is_surname or (word.is_unknown and word.form[0].isupper())
    return person(words, 0, hints.gender) if is_name or hints.label == PERSON else as_noun(words, hints)


def lone_word(words: Field, hints: Hints) -> list[Sense]:
    """A capital does not tell a surname from a town or a common noun. A name that real text never has is left out.

    >>> [[sense.kind for sense in lone_word(field(name), Hints())] for name in ("Jarosław", "Nowak", "Kasia")]
    [['man', 'place'], ['man', 'woman'], ['woman']]
    """
    word, found_as = words[0], words[0].tagged.name_type
    if hints.gender or hints.label == PERSON:
        return _lone_person(words, hints)
    is_common = any(each.lemma.islower() for each in (*word.common_nouns, *word.adjectives))
    if word.form.islower() and (is_common or word.is_unknown):
        return as_noun(words, hints)
    if is_forename(word):
        return [*person(words, 0, ""), *_as_place(words)]
    if word.is_unknown:
        return [*person(words, 0, ""), *([] if gender_of_name(words) else as_noun(words, hints) or [NO_FORM])]
    is_met_as_name = any(hints.is_met(each.lemma) for each in word.nouns if not each.is_common)
    if word.common_nouns and not is_met_as_name and not found_as:
        return as_noun(words, hints)
    places = _as_place(words)
    people = person(words, 0, "") if word.labelled(SURNAME) or family_name(word) else []
    if places and (found_as in (PLACE, GEOGRAPHY) or not people):
        return places
    may_be_thing = not people or (word.common_nouns and found_as != PERSON)
    return [*people, *places, *(as_noun(words, hints) if may_be_thing else [])]


def _is_lone_name(words: Field) -> bool:
    """One word, or two names with a hyphen."""
    first = words[0]
    is_double = len(words) == 3 and words[1].form == "-" and first.may_be_name and not first.has_class("adja")
    return first.is_word and not first.is_acronym and (len(words) == 1 or is_double)


def _has_nothing_to_inflect(words: Field) -> bool:
    """`CEO`, `kg`, `12/2026`."""
    return not any(word.nominatives or not (is_modifier(word) or word.has_class("brev")) for word in words)


def _foreign_place(words: Field) -> list[Sense]:
    """
    >>> declined("Los Angeles", "loc"), declined("New York", "loc")
    ('Los Angeles', 'New Yorku')
    """
    if len(words) < 2 or (changes := foreign_words([word.tagged for word in words])) is None:
        return []
    return [Sense(PLACE_KIND, {i: each for i, _ in changes for each in words[i].nouns if each.is_place})]


def senses_of_one(words: Field, hints: Hints, partners_gender: str = "") -> list[Sense]:
    """Of a field that is no street, and lists no two things."""
    if _has_nothing_to_inflect(words):
        return [Sense(THING, {})]
    if hints.label in (PLACE, GEOGRAPHY):
        return _foreign_place(words) or as_noun(words, hints)
    if hints.label == ORGANISATION:
        return [Sense(THING, {})] if is_forename(words[0]) and len(words) > 1 else as_noun(words, hints)
    if not starts_with_forename(words, 0) and (job := english_job(words, hints)):
        return [job]
    if _is_lone_name(words):
        return lone_word(words, hints)
    is_person = hints.label == PERSON or bool(hints.gender)
    if not is_person and (place := _foreign_place(words)):
        return place
    if (start := name_start(words, hints)) is None:
        return as_noun(words, hints)
    may_be_town = start == 0 and words[0].tagged.name_type == PLACE and not is_person  # `Kazimierz Dolny`
    return [*person(words, start, hints.gender, partners_gender), *(_as_place(words) if may_be_town else [])]
