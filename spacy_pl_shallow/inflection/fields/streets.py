"""Streets, and addresses. Only an adjective in a street's name inflects, and nothing after it does."""

import re

from ..dates import is_month_in_genitive
from ..words import FORENAME, GEOGRAPHY, PLACE_NAME, SURNAME
from .words import COMMON, PLACE_KIND, Declensions, Field, FieldWord, Hints, Nominative, Sense, is_before_stop

_STREET, _AVENUES = Nominative("ulica", "subst:sg:nom:f"), Nominative("aleja", "subst:pl:nom:f")
_SHORT_KINDS = {
    "ul": [_STREET],
    "al": [_STREET, _AVENUES],
    "pl": [Nominative("plac", "subst:sg:nom:m3")],
    "os": [Nominative("osiedle", "subst:sg:nom:n")],
}
_KINDS = frozenset("ulica aleja aleje plac rondo osiedle skwer bulwar".split())
_ADJECTIVE = re.compile(r"(?:(.+(?:sk|ck|dzk))|(.+(?:ow|[^i]n)))(a|i?e|[iy])")
_ENDINGS = {"a": ["sg:f"], "e": ["sg:n", "pl:f"], "i": ["sg:m3"], "y": ["sg:m3"]}


def is_patron(word: FieldWord) -> bool:
    """A person's name in the genitive, which is no thing's nominative.

    >>> [is_patron(word) for word in field("Kościuszki Mickiewicza Sala")]
    [True, True, False]
    """
    genitives = [*word.genitives(SURNAME), *word.genitives(FORENAME)]
    is_thing = any(each.number == "sg" for each in word.common_nouns)
    return any(":sg:" in tag for tag in genitives) and not is_thing and not word.adjectives


def _is_in_genitive(words: Field) -> bool:
    """`Kościuszki`, `Armii Krajowej`, `Wojska Polskiego`."""
    first = words[0]
    if is_patron(first) or not first.genitives(COMMON):
        return is_patron(first)
    is_before_adjective = len(words) > 2 and words[1].has_class("adj") and not words[1].nominatives
    return not first.nominatives or (is_before_adjective and not words[2].is_word)


def _adjective(word: FieldWord, kind: Nominative) -> Nominative | None:
    """The dictionary lacks many of those that are made from the names of villages."""
    inflection = f"{kind.number}:{kind.gender}"
    if (
        word.is_unknown
        and (found := _ADJECTIVE.fullmatch(word.lower))
        and inflection in _ENDINGS[word.lower[-1]]
    ):
        lemma = f"{found[1]}i" if found[1] else f"{found[2]}y"
        return Nominative(lemma, f"adj:{kind.number}:nom:{kind.gender}:pos", is_guess=True)
    return word.agreeing_with(kind)


def _adjectives(words: Field, start: int, kind: Nominative) -> Declensions:
    """None of them if a noun follows, with which they make a name of their own: `ul. Nowy Świat`."""
    found: Declensions = {}
    for i, word in enumerate(words[start:], start):
        if (adjective := _adjective(word, kind)) is None:
            return {} if word.common_nouns and word.form.istitle() else found
        found[i] = adjective
    return found


def _without_kind(words: Field, hints: Hints) -> Declensions | None:
    """The number of a house shows that it is a street, or else the label must."""
    first, has_number = words[0], any(word.form[0].isdigit() for word in words[1:])
    if first.form[0].isdigit() and any(is_month_in_genitive(word.form) for word in words[1:4]):
        return {}
    is_other_place = first.labelled(PLACE_NAME) and not has_number  # `Mazury`, `Małopolska`
    if not first.may_be_name or is_other_place or not (has_number or hints.label == GEOGRAPHY):
        return None
    if _is_in_genitive(words):
        return {}
    adjectives = _adjectives(words, 0, _STREET)
    is_whole = all(word.form[0].isdigit() for word in words[len(adjectives) :][:1])
    return (
        adjectives
        if adjectives and is_whole and (hints.label == GEOGRAPHY or not first.common_nouns)
        else None
    )


def street(words: Field, hints: Hints) -> Sense | None:
    """
    >>> [declined(name, "loc") for name in ("ul. Długa 5, Kraków", "ulica 3 Maja", "Kościuszki 8/3", "Długa 5")]
    ['ul. Długiej 5, Kraków', 'ulicy 3 Maja', 'Kościuszki 8/3', 'Długiej 5']
    """
    first, has_stop = words[0], is_before_stop(words, 0)
    if first.lower in _SHORT_KINDS and (has_stop or first.lower == "ul"):
        options = (_adjectives(words, 1 + has_stop, kind) for kind in _SHORT_KINDS[first.lower])
        return Sense(PLACE_KIND, max(options, key=len))
    if first.lower in _KINDS and first.common_nouns and any(word.may_be_name for word in words[1:3]):
        kind = first.common_nouns[0]
        return Sense(PLACE_KIND, {0: kind} | _adjectives(words, 1, kind), kind)
    return None if (found := _without_kind(words, hints)) is None else Sense(PLACE_KIND, found)
