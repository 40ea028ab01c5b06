"""The base form of a name, by its type, in NKJP's conventions."""

from collections.abc import Sequence

from ..inflection.names import is_name
from ..inflection.phrases import in_nominative, joined
from ..inflection.words import GEOGRAPHY, NOUNS, ORGANISATION, PERSON, PLACE, Word, inflection
from ..morphology.endings import may_be_acronym
from .foreign import as_written, with_foreign_forename, with_sure_endings

TYPES = PERSON, PLACE, GEOGRAPHY, ORGANISATION
# They say what kind of place follows, and have a capital only at the start of a sentence.
_KINDS = frozenset("ulica aleja plac rondo osiedle województwo powiat gmina wieś miasto dzielnica".split())


def _labels(word: Word) -> str:
    """The dictionary's, for the word's own lemma."""
    return " ".join(r.labels for r in word.dictionary.lookup(word.form).readings if r.lemma == word.lemma)


def _derived_adjective(word: Word, kind: str) -> str | None:
    """`polskiej` is `polski`, but the street `Długiej` and Ms `Kowalskiej` keep their gender."""
    if word.name not in ("adj", "adja", "adjp"):
        return None
    is_of_place = kind != PERSON and word.lemma.endswith(("ski", "cki", "zki"))
    if not word.form.istitle() or (is_of_place and (kind == PLACE or word.is_first)):
        return word.lemma.lower() if word.form.istitle() else word.lemma
    return None


def _member(word: Word, kind: str) -> str | None:
    """`Polaków` is `Polak`, but `Kielc` and `Kowalskich` stay plural."""
    if kind == PERSON or word.name not in ("subst", "depr") or inflection(word.tag)[0] != "pl":
        return None
    is_woman = word.tag.endswith(":f") and word.lemma.endswith("ka") and "pospolita" in _labels(word)
    return (
        word.lemma if word.tag.endswith("m1") or word.name == "depr" or (is_woman and kind == PLACE) else None
    )


def _as_spelled(word: Word, kind: str) -> Word:
    """With the capital that the name has, however it was typed."""
    if kind == ORGANISATION and may_be_acronym(word.form):
        return word._replace(lemma=word.form, tag="xxx")
    is_shouted = (
        word.form.isupper() and len(word.form) > 3 and not word.lemma.isupper() and kind != ORGANISATION
    )
    if word.form.isalpha() and (is_shouted or (word.form.islower() and word.lemma.istitle())):
        return word._replace(form=word.form.title())
    return word


def _patron(words: Sequence[Word]) -> int:
    """Where the genitive of the person after whom a place is named begins: `ulicy | Marii Konopnickiej`."""
    for i, word in enumerate(words):
        follows_kind = words[i - 1].lemma.lower() in _KINDS if i else word.tag.endswith("m1")
        is_genitive = word.name in NOUNS and inflection(word.tag)[1] == "gen"
        if (follows_kind and is_genitive and is_name(word)) or word.form.lower() == "św":
            return i
    return len(words)


def name_base(words: Sequence[Word], kind: str) -> str:
    if len(words) == 1 and (found := _derived_adjective(words[0], kind) or _member(words[0], kind)):
        return found
    words = [as_written(_as_spelled(word, kind)) for word in words]
    if kind == PERSON:
        return in_nominative(with_sure_endings(with_foreign_forename(words)))
    if len(words) > 1 and words[0].is_first and words[0].lemma in _KINDS and kind in (PLACE, GEOGRAPHY):
        words[0] = words[0]._replace(form=words[0].form.lower())
    end = _patron(words) if kind == GEOGRAPHY else len(words)
    space = words[end - 1].space if 0 < end < len(words) else ""
    return in_nominative(words[:end]) + space + joined(words[end:])
