"""The base form of a name, by its type, in NKJP's conventions.

A name of one word is tried as a `derived_adjective`, and then as a `member_of_a_group`.
"""

from collections.abc import Sequence

from ..inflection.names import is_name
from ..inflection.phrases import in_nominative, joined
from ..inflection.words import GEOGRAPHY, ORGANISATION, PERSON, PLACE, Word
from ..morphology.endings import may_be_acronym
from .foreign import as_written, with_foreign_forename, with_sure_endings

TYPES = PERSON, PLACE, GEOGRAPHY, ORGANISATION
# They say what kind of place follows, and have a capital only at the start of a sentence.
_KINDS = frozenset("ulica aleja plac rondo osiedle województwo powiat gmina wieś miasto dzielnica".split())


def derived_adjective(word: Word, name_type: str) -> str | None:
    """`polskiej` is `polski`, but the street `Długiej` and Ms `Kowalskiej` keep their gender.

    >>> derived_adjective(word("polskiej"), PLACE), derived_adjective(word("Długiej=adj:sg:loc:f:pos"), GEOGRAPHY)
    ('polski', None)
    """
    if word.class_ not in ("adj", "adja", "adjp"):
        return None
    if not word.form.istitle():
        return word.lemma
    is_of_place = name_type != PERSON and word.lemma.endswith(("ski", "cki", "zki"))
    return word.lemma.lower() if is_of_place and (name_type == PLACE or word.is_first) else None


def _is_female_inhabitant(word: Word) -> bool:
    is_common_noun = any(
        "pospolita" in reading.labels for reading in word.listed if reading.lemma == word.lemma
    )
    return word.noun_gender == "f" and word.lemma.endswith("ka") and is_common_noun


def member_of_a_group(word: Word, name_type: str) -> str | None:
    """`Polaków` is `Polak`, but `Kielc` and `Kowalskich` stay plural.

    >>> member_of_a_group(word("Polaków"), PLACE), member_of_a_group(word("Kielc"), PLACE)
    ('Polak', None)
    """
    if name_type == PERSON or not word.noun_gender or word.number != "pl":
        return None
    is_man = word.gender == "m1" or word.class_ == "depr"
    return word.lemma if is_man or (name_type == PLACE and _is_female_inhabitant(word)) else None


def as_spelled(word: Word, name_type: str) -> Word:
    """With the capital that the name has, however it was typed.

    >>> as_spelled(word("KRAKOWIE"), PLACE).form, as_spelled(word("NATO"), ORGANISATION).form
    ('Krakowie', 'NATO')
    """
    if name_type == ORGANISATION and may_be_acronym(word.form):
        return word._replace(lemma=word.form, tag="xxx")
    is_shouted = (
        word.form.isupper() and len(word.form) > 3 and not word.lemma.isupper() and name_type != ORGANISATION
    )
    lacks_its_capital = word.form.islower() and word.lemma.istitle()
    if word.form.isalpha() and (is_shouted or lacks_its_capital):
        return word._replace(form=word.form.title())
    return word


def start_of_patron(words: Sequence[Word]) -> int:
    """Where the genitive of the person after whom a place is named begins; or else the end.

    >>> start_of_patron(words("ulicy Marii Konopnickiej"))
    1
    """
    for i, word in enumerate(words):
        may_start = words[i - 1].lemma.lower() in _KINDS if i else word.noun_gender == "m1"
        if (may_start and word.is_noun and word.case == "gen" and is_name(word)) or word.form.lower() == "św":
            return i
    return len(words)


def name_base(words: Sequence[Word], name_type: str) -> str:
    if len(words) == 1 and (
        found := derived_adjective(words[0], name_type) or member_of_a_group(words[0], name_type)
    ):
        return found
    words = [as_written(as_spelled(word, name_type)) for word in words]
    if name_type == PERSON:
        return in_nominative(with_sure_endings(with_foreign_forename(words)))
    if len(words) > 1 and words[0].is_first and words[0].lemma in _KINDS and name_type in (PLACE, GEOGRAPHY):
        words[0] = words[0]._replace(form=words[0].form.lower())
    end = start_of_patron(words) if name_type == GEOGRAPHY else len(words)
    space = words[end - 1].space if 0 < end < len(words) else ""
    return in_nominative(words[:end]) + space + joined(words[end:])
