"""A field that is a person's or a family's name, after any greeting and titles."""

from ..words import PERSON, SURNAME
from .forenames import gender_of_name, is_forename
from .name_forms import family_name, name_declensions, name_end
from .nouns import has_person
from .titles import contractions, follows_courtesy, is_short_title, titles
from .words import COMMON, FAMILY, MAN, WOMAN, Field, Hints, Sense, is_initial


def starts_with_forename(words: Field, at: int) -> bool:
    """In lower case, one that is also a common word needs a surname after it.

    >>> [starts_with_forename(field(text), 0) for text in ("J. Nowak", "róża nowak", "róża wiatrów")]
    [True, True, False]
    """
    word = words[at]
    if is_initial(words, at):
        return not is_short_title(words, at)
    if word.form[0].isupper() or not (word.common_nouns or word.adjectives):
        return is_forename(word)
    following = words[at + 1 : at + 2]
    return is_forename(word) and any(
        each.labelled(SURNAME) and not each.genitives(COMMON) for each in following
    )


def _is_all_a_name(words: Field, hints: Hints) -> bool:
    """Though it starts with no forename that we know: `Kowalski Jan`, `Zorel Bondarenko`."""
    first = words[0]
    is_surname = first.may_be_name and bool(first.labelled(SURNAME))
    if len(words) == 1 or name_end(words, 0) < len(words) or (has_person(first) and not is_surname):
        return False
    if any(map(is_forename, words[1:])) and (is_surname or first.is_unknown):
        return True
    if hints.label == PERSON or first.tagged.name_type == PERSON:
        return first.may_be_name and not first.adjectives
    return first.is_unknown and bool(hints.gender or gender_of_name(words))


def starts_with_surname(words: Field, at: int, hints: Hints) -> bool:
    """After `pan` or `dr`, any word may be one. After another word, only one that could be nothing else.

    >>> [starts_with_surname(field(text), 1, Hints()) for text in ("pan Sowa", "pan Prezes", "Nowy Świat")]
    [True, False, False]
    """
    word = words[at]
    if not word.is_word or not word.may_be_name or is_short_title(words, at):
        return False
    if at == 0:
        return _is_all_a_name(words, hints)
    is_surname = bool(word.labelled(SURNAME) or family_name(word))
    if follows_courtesy(words, at):
        is_title = has_person(word) and words[at - 1].lower != "państwo"
        return word.is_unknown or (is_surname and not is_title)
    is_found = hints.label == PERSON or word.tagged.name_type == PERSON
    if family_name(word) and not word.adjectives:
        return True
    is_plain = word.form.istitle() and not word.genitives(COMMON)
    follows_title = any(has_person(each) and not each.adjectives for each in words[:at])
    return is_plain and ((is_surname and follows_title) or (is_found and (is_surname or word.is_unknown)))


def name_start(words: Field, hints: Hints) -> int | None:
    """That of the first forename or else the first surname, if only titles are before it."""
    by_forename = (i for i in range(len(words)) if starts_with_forename(words, i))
    by_surname = (i for i in range(len(words)) if starts_with_surname(words, i, hints))
    for start in (*by_forename, *by_surname):
        end = name_end(words, start)
        is_genitive = any(word.form.istitle() and word.genitives(SURNAME) for word in words[end : end + 1])
        if end > start and not is_genitive and titles(words, start, "") is not None:
            return start
    return None


def person(words: Field, start: int, gender: str, partners_gender: str = "") -> list[Sense]:
    """One sense, or both a man's and a woman's. A partner is one whose bare forename came before `i`.

    >>> declined("Anna i Jan Nowak", "dat"), declined("Nowak", "dat", gender="f")
    ('Annie i Janowi Nowakom', 'Nowak')
    """
    name, lead = words[start : name_end(words, start)], titles(words, start, "")
    assert lead
    is_plural = any(each.number == "pl" for each in lead.declensions.values())
    by_name = gender_of_name(name)
    is_family = is_plural or any(map(family_name, name[1:] if by_name else name))
    if is_family:
        gender = by_name or "m"
    senses = []
    for each in gender or lead.gender or by_name or "mf":
        is_shared = is_plural or (bool(partners_gender) and "m" in (partners_gender, each))
        declensions = (lead if is_plural else titles(words, start, each) or lead).declensions
        declensions = declensions | name_declensions(words, start, each, is_shared)
        if each == "m":
            declensions |= contractions(words, start)
        senses.append(Sense(FAMILY if is_family else MAN if each == "m" else WOMAN, declensions))
    return senses
