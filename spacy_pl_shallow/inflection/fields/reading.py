"""A whole field: a street, or one thing, or a list of them."""

from collections.abc import Iterator

from ..words import LEGAL_FORM, ORGANISATION, PERSON
from .forenames import gender_of_name, is_forename
from .nouns import OPENING, noun_phrase
from .senses import senses_of_one
from .streets import is_patron, street
from .words import COMMON, FAMILY, MAN, THING, WOMAN, Field, FieldWord, Hints, Sense

_JOINING = ("i", "oraz", "lub", "albo", "czy", "ani", "bądź", "&", ",", "/")
_MOST_PARTS = 20
_GENDERS = {MAN: "m", WOMAN: "f"}


def _is_surely_nominative(word: FieldWord) -> bool:
    return (
        (is_forename(word) or bool(word.nominatives)) and not word.genitives(COMMON) and not is_patron(word)
    )


def parts_two(before: Field, joined: Field, hints: Hints) -> bool:
    """Whether the conjunction after `before` starts another nominative. It may also join two adjectives or genitives.

    >>> [declined(text, "loc") for text in ("stół i krzesła", "Wydział Prawa i Administracji", "tusz czarny i żółty")]
    ['stole i krzesłach', 'Wydziale Prawa i Administracji', 'tuszu czarnym i żółtym']
    """
    after, senses = joined[len(before) + 1 :], senses_of_one(before, hints)
    whole = noun_phrase(joined, hints)
    is_one_phrase = whole and max(whole.declensions) > len(before) and not is_forename(after[0])
    if not senses or is_one_phrase or not senses_of_one(after, hints):
        return False
    if senses[0].kind in (MAN, WOMAN, FAMILY) or len(before) - 1 in senses[0].declensions:
        return True
    has_preposition = any(word.has_class("prep") and not word.nominatives for word in before)
    return _is_surely_nominative(after[0]) and not has_preposition


def _text_of(words: Field) -> str:
    return "".join(word.form + word.tagged.space for word in words).strip()


def _cuts(words: Field, hints: Hints) -> Iterator[int]:
    start = 0
    for i, word in enumerate(words[:-1]):
        is_before_legal_form = word.form == "," and LEGAL_FORM.fullmatch(_text_of(words[i:]))
        if word.form in OPENING or word.lower == "im" or is_before_legal_form:
            return
        is_joining = word.lower in _JOINING and not (word.is_roman and not words[0].form.isupper())
        if is_joining and i > start and parts_two(words[start:i], words[start:], hints):
            yield i
            start = i + 1


def _bare_forenames_gender(words: Field) -> str:
    is_bare = is_forename(words[-1]) and not any(map(is_forename, words[-2:-1]))
    return gender_of_name(words[-1:]) if is_bare else ""


def _parts(words: Field, cuts: list[int], hints: Hints) -> Iterator[list[Sense]]:
    """Among people, a forename is no town. After a comma, a job is that of the person before it."""
    has_people = sum(map(is_forename, words)) > 1 and not hints.label
    gender = hints.gender if all(words[cut].form == "," for cut in cuts) else ""
    partners_gender = ""
    for start, end in zip([0, *(cut + 1 for cut in cuts)], [*cuts, len(words)]):
        part = words[start:end]
        label = PERSON if has_people and is_forename(part[-1]) else hints.label
        senses = senses_of_one(part, hints._replace(gender=gender, label=label), partners_gender)
        yield [sense.moved(start) for sense in senses or [Sense(THING, {})]]
        is_before_comma = end < len(words) and words[end].form == ","
        is_before_job = is_before_comma and words[end + 1].common_nouns and not is_forename(words[end + 1])
        gender = _GENDERS.get(senses[0].kind, "") if is_before_job and len(senses) == 1 else ""
        partners_gender = "" if is_before_comma else _bare_forenames_gender(part)


def _listed(parts: list[list[Sense]]) -> list[Sense]:
    """If one part has several senses, so has the whole."""

    def whole(kind: str, chosen: list[Sense]) -> Sense:
        return Sense(kind, {i: each for sense in chosen for i, each in sense.declensions.items()})

    likeliest = [senses[0] for senses in parts]
    options = [
        whole(sense.kind, [*likeliest[:i], sense, *likeliest[i + 1 :]])
        for i, senses in enumerate(parts)
        for sense in (senses if len(senses) > 1 else ())
    ]
    people = [sense.kind for sense in likeliest if sense.kind in (MAN, WOMAN, FAMILY)]
    return options or [whole(people[0] if len(people) == 1 else FAMILY if people else THING, likeliest)]


def _starts_with_count(words: Field) -> bool:
    first = words[0]
    if first.is_word:
        return first.has_class("num", "numcol") and (first.tagged.is_numeral or not first.nominatives)
    return first.tagged.is_numeral and any(word.form.islower() for word in words[1:2])


def senses_of(words: Field, hints: Hints) -> list[Sense]:
    """It has none if it is no noun's phrase in the nominative, or if it starts with a count."""
    if not hints.label and LEGAL_FORM.search(_text_of(words)):
        hints = hints._replace(label=ORGANISATION)
    if hints.label not in (PERSON, ORGANISATION) and (found := street(words, hints)):
        return [found]
    if _starts_with_count(words):
        return []
    is_short = sum(word.lower in _JOINING for word in words) < _MOST_PARTS
    cuts = list(_cuts(words, hints)) if is_short else []
    return _listed(list(_parts(words, cuts, hints))) if cuts else senses_of_one(words, hints)
