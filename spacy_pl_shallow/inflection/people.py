"""A woman's name with her titles. The tagger often takes a word of it for a man's, which would then inflect."""

from collections.abc import Iterable, Sequence
from itertools import takewhile

from ..lexicon.candidates import Analysis
from ..tagset.grammar import ADJECTIVES, grammar_of
from .words import FORENAME, PERSON, SURNAME, Changes, Word, agreeing

# The letters in which a feminine name may end, in each case.
_FEMININE_ENDINGS = {
    "nom": "a",
    "gen": "iy",
    "dat": "eiy",
    "acc": "ę",
    "inst": "ą",
    "loc": "eiy",
    "voc": "ou",
}
_MOST_TITLES = 3


def _feminine(readings: Iterable[Analysis]) -> list[Analysis]:
    return [
        reading for reading in readings if reading.tag.startswith("subst:sg") and reading.tag.endswith(":f")
    ]


def case_by_surname(name: Sequence[Word]) -> str | None:
    """A surname in `-ska` is a woman's, if the word before it has a fitting ending.

    >>> case_by_surname(words("Żanettę Kowalską=Kowalska=subst:sg:acc:f"))
    'acc'
    """
    first, last = name[0], name[-1]
    if not last.lemma.endswith(("ska", "cka", "dzka")) or last.noun_gender != "f":
        return None
    is_borne_out = (
        first.form[-1] in _FEMININE_ENDINGS[last.case] if len(name) > 1 else last.name_type == PERSON
    )
    return last.case if is_borne_out else None


def has_bare_surname(name: Sequence[Word]) -> bool:
    """`Stanisława Zając` is no man's genitive, since the surname would have an ending too.

    >>> has_bare_surname(words("Stanisława Zając")), has_bare_surname(words("Stanisława Zająca"))
    (True, False)
    """
    last = name[-1]
    is_in_base_form = any(reading.lemma == last.form for reading in last.labelled(SURNAME))
    return len(name) > 1 and is_in_base_form and last.form[-1] not in "aeęiouy"


def case_by_forename(name: Sequence[Word]) -> str | None:
    """
    >>> case_by_forename(words("Anną Nowak")), case_by_forename(words("Stanisława=subst:sg:gen:m1 Zając"))
    ('inst', 'nom')
    """
    first = name[0]
    forenames = first.labelled(FORENAME)
    womans_tags = [reading.tag for reading in _feminine(forenames)]
    if first.tag in womans_tags:
        return None if first.case == "voc" else first.case  # `Mario` and `Adriano` are seldom vocatives
    is_also_mans = any(grammar_of(reading.tag).noun_gender == "m1" for reading in forenames)
    may_be_nominative = "subst:sg:nom:f" in womans_tags and first.form.endswith("a")
    return "nom" if may_be_nominative and (has_bare_surname(name) or not is_also_mans) else None


def reading_in_womans_name(word: Word, case: str) -> Analysis | None:
    """None for a word that a woman's name does not inflect.

    >>> reading_in_womans_name(word("Annie"), "dat").tag, reading_in_womans_name(word("Xqz"), "nom")
    ('subst:sg:dat:f', None)
    """
    tag = f"subst:sg:{case}:f"
    for reading in (*word.labelled(FORENAME), *word.labelled(SURNAME)):
        if reading.tag == tag:
            return reading
    if case == "nom":
        return Analysis(word.form, tag) if word.form.endswith("a") else None
    has_ending = word.form[-1] in _FEMININE_ENDINGS[case] + "ją"
    return word.reading if has_ending and word.tag.endswith((":f", ":f:pos")) else None


def is_title(word: Word, case: str) -> bool:
    """Whether the noun may stand beside a name in this case: `pani`, or `minister` with no ending.

    >>> is_title(word("minister=subst:sg:dat:f"), "dat"), is_title(word("córce=subst:sg:dat:f"), "dat")
    (True, False)
    """
    if (word.class_, word.number, word.case) != ("subst", "sg", case):
        return word.class_ == "brev" or word.form == "."
    return word.lemma == "pani" or any(reading.tag == "subst:sg:nom:m1" for reading in word.analyses)


def _starts_name(word: Word) -> bool:
    return word.form.istitle() and (word.name_type == PERSON or bool(word.labelled(FORENAME)))


def womans_words(words: Sequence[Word], at: int) -> Changes | None:
    """None unless the phrase is a woman's name, or ends with one after titles that start at the head."""
    start = next(
        (i for i in range(at, min(at + _MOST_TITLES + 1, len(words))) if _starts_name(words[i])), None
    )
    if start is None or words[start].name_type not in ("", PERSON):
        return None
    name = list(takewhile(lambda word: word.form.istitle() or word.form in ".-", words[start:]))
    if start + len(name) < len(words):
        return None
    case = case_by_forename(name) if name[0].labelled(FORENAME) else case_by_surname(name)
    if not case or not all(is_title(word, case) for word in words[at:start]):
        return None
    tag = f"subst:sg:{case}:f"
    changes = [(i, agreeing(word, tag, ADJECTIVES)) for i, word in enumerate(words[:at])]
    changes += [(i, agreeing(words[i], tag, ("subst",))) for i in range(at, start)]
    changes += [
        (i, reading_in_womans_name(word, case)) for i, word in enumerate(name, start) if len(word.form) > 1
    ]
    return [(i, reading) for i, reading in changes if reading]
