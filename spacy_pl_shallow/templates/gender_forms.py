"""The form of a verb, an adjective or a surname for a man or for a woman."""

import re
from collections.abc import Sequence

from ..inflection.fields.words import Field, FieldWord
from ..inflection.generation import in_case_of, inflected
from ..inflection.words import SURNAME
from ..lexicon.candidates import Analysis
from ..tagset.grammar import ADJECTIVES, grammar_of

_VERBS = ("praet", "winien")
_ADJECTIVAL_SURNAME = re.compile(r"(?i)(.+(?:sk|ck|dzk))[ia]")
_COURTESY = {"m": "pan", "f": "pani"}
_GENDERS = {"m": "m1", "f": "f"}


def _singulars(word: FieldWord, classes: Sequence[str]) -> list[Analysis]:
    """Its readings of a man or a woman. The nominative is first, and then the tagger's choice."""
    found = [Analysis(each.lemma, tag) for each in word.readings for tag in each.tags.split()]
    found.append(word.tagged.reading)  # the dictionary has no `mogł` without its ending
    fitting = [
        each
        for each in found
        if (grammar := grammar_of(each.tag)).class_ in classes
        and grammar.number == "sg"
        and grammar.gender in _GENDERS.values()
    ]
    return sorted(fitting, key=lambda each: (":nom:" not in each.tag, each.lemma != word.tagged.lemma))


def _ending(word: FieldWord, ending: str) -> str:
    return ending.upper() if word.form.isupper() else ending


def _is_ending_of_person(words: Field, at: int) -> bool:
    """The `em` of `zapisałem`. After `by` it is the same for both genders."""
    if not 0 < at < len(words) or words[at - 1].tagged.space:
        return False
    return words[at].tagged.tag.startswith("aglt:sg") and bool(_singulars(words[at - 1], _VERBS))


def _verb(words: Field, at: int, gender: str) -> str | None:
    """Before an ending of person, some verbs have another masculine stem: `mógł`, `mogłem`."""
    word = words[at]
    if _is_ending_of_person(words, at):
        return _ending(word, ("e" if gender == "m" else "") + word.lower[-1])
    verbs = _singulars(word, _VERBS)
    if not verbs or (word.tagged.class_ not in _VERBS and word.nominatives):
        return None
    stem = "agl" if _is_ending_of_person(words, at + 1) else "nagl"
    options = ({"gnd": _GENDERS[gender], "agg": stem}, {"gnd": _GENDERS[gender]})
    found = (inflected(word.tagged.dictionary, word.form, *verbs[0], wanted) for wanted in options)
    return next((each[0] for each in found if each), None)


def _surname(word: FieldWord, gender: str) -> str | None:
    """Only those like `Kowalski` have two forms."""
    if not word.form[0].isupper() or word.lower in _COURTESY.values():
        return None
    if found := _ADJECTIVAL_SURNAME.fullmatch(word.form):
        return found[1] + _ending(word, "i" if gender == "m" else "a")
    return word.form if word.labelled(SURNAME) and not word.adjectives else None


def _adjective(words: Field, at: int, gender: str) -> str | None:
    """In `zapisał nowy plik`, it is the file's."""
    following = next((word.tagged for word in words[at + 1 :] if not word.tagged.is_adjective), None)
    is_of_a_thing = following and following.is_noun and following.form.islower()
    if following and is_of_a_thing and following.lemma not in _COURTESY.values():
        return None
    word, readings = words[at], _singulars(words[at], ADJECTIVES)
    found = readings and inflected(word.tagged.dictionary, word.form, *readings[0], {"gnd": _GENDERS[gender]})
    return found[0] if found else None


def _courtesy(words: Field, at: int, gender: str) -> str | None:
    """`Pan` and `Pani`. Before a comma or `!` it is a vocative, and so is `Panie` anywhere."""
    word, lemma = words[at], _COURTESY[gender]
    cases = [
        grammar_of(each.tag).case for each in _singulars(word, ["subst"]) if each.lemma in _COURTESY.values()
    ]
    if not cases:
        return None
    is_called = "voc" in cases and (word.lower == "panie" or words[-1].form in (",", "!"))
    wanted = {"cas": "voc" if is_called else cases[0]}
    found = inflected(word.tagged.dictionary, lemma, lemma, f"subst:sg:nom:{_GENDERS[gender]}", wanted)
    return found and in_case_of(word.form, found[0])


def for_gender(words: Field, gender: str) -> dict[int, str]:
    """The new forms by their places, up to the first word that is about someone or something else."""
    forms = {}
    for i, word in enumerate(words):
        form = _courtesy(words, i, gender) or _verb(words, i, gender) or _surname(word, gender)
        if form := form or _adjective(words, i, gender):
            forms[i] = form
        elif word.tagged.is_noun or word.tagged.class_ in ("prep", "comp"):
            break
    return forms
