"""Names of places that do not inflect as other phrases do."""

from collections.abc import Sequence

from ..lexicon.candidates import Analysis
from .words import ADJECTIVES, GEOGRAPHY, NOUNS, PERSON, PLACE, Changes, Word, agreeing, inflection

_PLACE, _PART = "nazwa_geograficzna", "człon_nazwy_geograficznej"


def _as_place(word: Word) -> Word:
    """In a place's name, the country `Niemcy` and not its people. In other cases the tagger has more to go by."""
    if word.kind not in (PLACE, GEOGRAPHY) or word.name not in NOUNS or not word.form.istitle():
        return word
    places = [
        own for own in word.labelled(_PLACE) if inflection(own.tag)[1] == inflection(word.tag)[1] == "nom"
    ]
    if not places or any(own.lemma == word.lemma for own in places + word.labelled(_PART)):
        return word
    return word._replace(lemma=places[0].lemma, tag=places[0].tag)


def as_places(words: Sequence[Word]) -> list[Word]:
    """The words, with those in a place's name read as such a name. `Tarnowskie Góry` starts with an adjective."""
    found = list(map(_as_place, words))
    if len(found) == 2 and all(word.kind == PLACE and word.name == "subst" for word in found):
        first, second = found
        if adjective := agreeing(first, second.tag, ADJECTIVES):
            return [first._replace(lemma=adjective.lemma, tag=adjective.tag), second]
    return found


def foreign_words(words: Sequence[Word]) -> Changes | None:
    """None unless a foreign word starts the name, as in `Los Angeles`. Then only the last may inflect: `New Yorku`."""
    first, last = words[0], words[-1]
    is_name = 1 < len(words) < 5 and all(word.form.istitle() or len(word.form) < 4 for word in words)
    if not (is_name and first.form.istitle() and last.form.istitle()) or first.labelled("imię"):
        return None
    own, following = (word.dictionary.lookup(word.form).readings for word in words[:2])
    is_part = any(r.tags == "burk" for r in own) or (
        first.kind == PLACE and first.form.isascii() and any(r.tags == "burk" for r in following)
    )
    if (
        not is_part
        or (first.kind == PERSON and first.labelled("nazwisko"))
        or any(w.name == "adj" for w in words)
    ):
        return None
    inflects = last.name == "subst" and last.lemma in (
        own.lemma for own in last.labelled(_PLACE) + last.labelled(_PART)
    )
    return [(len(words) - 1, Analysis(last.lemma, last.tag))] if inflects else []


def hyphenated_parts(word: Word) -> list[Word] | None:
    """`Bielsko-Biała` as one token has two names, which share only their case. None for any other word."""
    forms = word.form.split("-")
    if len(forms) != 2 or word.name != "subst" or not all(map(str.istitle, forms)):
        return None
    _, case, gender = inflection(word.tag)
    labels, parts = ("nazwisko",) if word.kind == PERSON else (_PLACE, _PART), []
    for form in forms:
        part = word._replace(form=form)
        readings = [
            own for label in labels for own in part.labelled(label) if own.tag.split(":")[2:3] == [case]
        ]
        readings = [own for own in readings if word.kind != PERSON or own.tag.endswith(gender)]
        adjectives = (
            Analysis(r.lemma, tag) for r in word.dictionary.lookup(form).readings for tag in r.tags.split()
        )
        readings += [own for own in adjectives if own.tag.startswith(f"adj:sg:{case}:{gender}")]
        if not readings:
            return None
        lemma, tag = max(readings, key=lambda own: own.lemma in word.lemma.split("-"))
        parts.append(part._replace(lemma=lemma, tag=tag))
    return parts
