"""A woman's name with her titles. The tagger often takes a word of it for a man's, which would then inflect."""

from collections.abc import Sequence
from itertools import takewhile

from ..lexicon.candidates import Analysis
from .words import ADJECTIVES, PERSON, Changes, Word, agreeing, inflection

_FEMININE_ENDINGS = {
    "nom": "a",
    "gen": "iy",
    "dat": "eiy",
    "acc": "ę",
    "inst": "ą",
    "loc": "eiy",
    "voc": "ou",
}


def _feminine(word: Word, label: str = "") -> list[Analysis]:
    readings = word.labelled(label) if label else word.analyses
    return [own for own in readings if own.tag.startswith("subst:sg") and own.tag.endswith(":f")]


def _womans_case(name: Sequence[Word]) -> str | None:
    """The case of a name, if its forename or its surname shows it to be a woman's."""
    first, last = name[0], name[-1]
    forenames = first.labelled("imię")
    if not forenames:
        is_feminine = last.lemma.endswith(("ska", "cka", "dzka")) and last.tag.endswith(":f")
        fits = first.form[-1] in _FEMININE_ENDINGS.get(case := "".join(inflection(last.tag)[1:2]), "")
        return case if is_feminine and (fits if len(name) > 1 else last.kind == PERSON) else None
    tags = [own.tag for own in _feminine(first, "imię")]
    if first.tag in tags:  # `Mario` and `Adriano` are seldom vocatives
        return None if ":voc:" in first.tag else inflection(first.tag)[1]
    # `Stanisława Zając` is no man's genitive, since the surname would have an ending too.
    is_surname = any(own.lemma == last.form for own in last.labelled("nazwisko"))
    is_bare = len(name) > 1 and is_surname and last.form[-1] not in "aeęiouy"
    is_also_mans = any(own.tag.endswith("m1") for own in forenames)
    is_nominative = "subst:sg:nom:f" in tags and first.form.endswith("a")
    return "nom" if is_nominative and (is_bare or not is_also_mans) else None


def _in_name(word: Word, case: str) -> Analysis | None:
    """None for a word that a woman's name does not inflect."""
    tag = f"subst:sg:{case}:f"
    for reading in (*_feminine(word, "imię"), *_feminine(word, "nazwisko")):
        if reading.tag == tag:
            return reading
    if case == "nom":
        return Analysis(word.form, tag) if word.form.endswith("a") else None
    has_ending = word.form[-1] in _FEMININE_ENDINGS[case] + "ją" and word.tag.endswith((":f", ":f:pos"))
    return Analysis(word.lemma, word.tag) if has_ending else None


def _is_title(word: Word, case: str) -> bool:
    """Whether the noun may stand beside a name in this case: `pani`, or `minister` with no ending."""
    if word.name != "subst" or inflection(word.tag)[:2] != ("sg", case):
        return word.name == "brev" or word.form == "."
    return word.lemma == "pani" or any(reading.tag == "subst:sg:nom:m1" for reading in word.analyses)


def womans_words(words: Sequence[Word], at: int) -> Changes | None:
    """None unless the phrase is a woman's name, or ends with one after titles that start at the head."""

    def is_named(word: Word) -> bool:
        return word.form.istitle() and (word.kind == PERSON or bool(word.labelled("imię")))

    start = next((i for i in range(at, min(at + 4, len(words))) if is_named(words[i])), None)
    if start is None or words[start].kind not in ("", PERSON):
        return None
    name = list(takewhile(lambda word: word.form.istitle() or word.form in ".-", words[start:]))
    if start + len(name) < len(words) or not (case := _womans_case(name)):
        return None
    if not all(_is_title(word, case) for word in words[at:start]):
        return None
    tag = f"subst:sg:{case}:f"
    changes = [(i, agreeing(word, tag, ADJECTIVES)) for i, word in enumerate(words[:at])]
    changes += [(i, agreeing(words[i], tag, ("subst",))) for i in range(at, start)]
    changes += [(i, _in_name(word, case)) for i, word in enumerate(name, start) if len(word.form) > 1]
    return [(i, reading) for i, reading in changes if reading]
