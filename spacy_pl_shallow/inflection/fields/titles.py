"""What stands before a person's name: a greeting, titles and their abbreviations."""

from typing import NamedTuple

from .nouns import is_modifier, is_person, noun_phrase
from .words import CONTRACTION, Declensions, Field, FieldWord, Hints, Nominative, is_before_stop

_COURTESY = frozenset("pan pani państwo panowie panie doktor profesor mecenas ksiądz redaktor".split())
_ONLY_MEN = frozenset("pan ksiądz ks ojciec brat syn mąż wujek dziadek kolega król książę bp abp".split())
_SHORT = frozenset("p hab prof inż lek med mec adw ks św o s red dyr gen kpt por sierż śp arch".split())
# They end in the last letter of their word, so they have a full stop only where that has another ending.
_CONTRACTIONS = frozenset("dr mgr mjr płk ppłk kmdr bp abp".split())
_GREETED = [Nominative("", f"subst:{tag}") for tag in ("sg:nom:m1", "sg:nom:f", "pl:nom:m1")]


class Titles(NamedTuple):
    declensions: Declensions
    gender: str  # that they show, if any


def is_short_title(words: Field, at: int) -> bool:
    """
    >>> [is_short_title(field(text), 0) for text in ("dr Lis", "p. Lis", "P. Lis", "im. Lisa")]
    [True, True, False, False]
    """
    word, has_stop = words[at], is_before_stop(words, at)
    if len(word.form) == 1:
        return has_stop and word.form.islower() and (word.lower in _SHORT or not word.may_be_name)
    is_other = has_stop and word.has_class("brev") and word.form.islower() and word.lower not in ("im", "ds")
    return word.lower in _CONTRACTIONS or word.lower in _SHORT or is_other


def follows_courtesy(words: Field, at: int) -> bool:
    before = at - 2 if words[at - 1].form == "." and at > 1 else at - 1
    return words[before].lower in _COURTESY or is_short_title(words, before)


def contractions(words: Field, start: int) -> Declensions:
    """A man's `dr` gets a full stop outside the nominative.

    >>> declined("dr Jan Lis", "dat"), declined("dr Ewa Lis", "dat")
    ('dr. Janowi Lisowi', 'dr Ewie Lis')
    """
    found = (i for i in range(start) if words[i].lower in _CONTRACTIONS)
    return {i: CONTRACTION for i in found if not is_before_stop(words, i)}


def greeting(lead: Field, gender: str) -> Titles | None:
    """Before a name, a word that may be an adjective is one.

    >>> declined("Droga Anna", "voc"), declined("Drodzy Kowalscy", "dat")
    ('Droga Anno', 'Drogim Kowalskim')
    """
    places = [i for i, word in enumerate(lead) if not is_modifier(word)]
    for person in (each for each in _GREETED if gender in ("", each.gender[0])):
        adjectives = {i: found for i in places if (found := lead[i].agreeing_with(person))}
        if places and len(adjectives) == len(places):
            return Titles(adjectives, person.gender[0])
    return None


def _as_title(word: FieldWord) -> FieldWord:
    """Before a name, `państwo` are people, and `pilot` is no thing."""
    people = [each for each in word.common_nouns if is_person(word, each)]
    return word._replace(nominatives=(*people, *word.adjectives)) if people else word


def _nouns(lead: Field, gender: str) -> Titles | None:
    """A man's noun does not show the gender, since a woman may have it too."""
    lead = list(map(_as_title, lead))
    if (phrase := noun_phrase(lead, Hints(gender))) is None:
        return None
    head, word = phrase.head, lead[phrase.at]
    may_be_woman = word.form.islower() and head.lemma.endswith(("ka", "ini", "yni"))  # `posłanka`
    if head.is_rare or not (is_person(word, head) or may_be_woman):
        return None
    is_womans = head.gender == "f" and (head.inflects or phrase.at > 0) and head.lemma != "sędzia"
    return Titles(phrase.declensions, "f" if is_womans else "")


def titles(words: Field, start: int, gender: str) -> Titles | None:
    """Those before the name that starts there. None if the words there are no person's titles.

    >>> declined("pani prezes Ewa Lis", "dat"), declined("Biuro Rachunkowe Ewa Lis", "gen")
    ('pani prezes Ewie Lis', 'Biura Rachunkowego Ewa Lis')
    """
    places = [i for i in range(start) if words[i].form != "." and not is_short_title(words, i)]
    lead = [words[i] for i in places]
    found = (greeting(lead, gender) or _nouns(lead, gender)) if lead else Titles({}, "")
    if found is None:
        return None
    by_title = "m" if any(word.lower in _ONLY_MEN for word in words[:start]) else ""
    return Titles({places[i]: each for i, each in found.declensions.items()}, found.gender or by_title)
