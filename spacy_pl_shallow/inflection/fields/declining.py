"""A field in another case or number."""

from collections.abc import Callable, Mapping

from ..generation import Values, by_analogy, inflected
from .words import CONTRACTION, NO_FORM, Field, FieldWord, Nominative, Sense

#: A word's form that the caller prefers, from the word, its reading and the wanted values.
Override = Callable[[str, Nominative, Values], str | None]


def _form(word: FieldWord, reading: Nominative, wanted: Values, override: Override | None) -> str | None:
    is_nominative = wanted.get("cas", "nom") == "nom"
    if reading == CONTRACTION:
        return word.form if is_nominative else f"{word.form}."
    stays = is_nominative or not reading.inflects or (wanted.get("cas") == "voc" and not reading.has_vocative)
    if stays and wanted.get("nmb", reading.number) == reading.number:
        return word.form
    wanted = {**wanted, "nmb": reading.new_number} if reading.new_number else wanted
    if override and (given := override(word.form, reading, wanted)):
        return given
    generate = by_analogy if reading.is_guess else inflected
    found = generate(word.tagged.dictionary, word.form, reading.lemma, reading.tag, wanted)
    return found and found[0]


def by_owner(words: Field, forms: Mapping[int, str]) -> dict[int, str]:
    """With the halves of a hyphenated word joined again."""
    whole = dict.fromkeys((words[i].owner for i in forms), "")
    for i, word in enumerate(words):
        if word.owner in whole:
            whole[word.owner] += forms.get(i, word.form)
    return whole


def declined(
    words: Field, sense: Sense, wanted: Values, override: Override | None = None
) -> dict[int, str] | None:
    """The new forms, by the places of the tagged words. None if a word lacks its form."""
    if sense is NO_FORM:
        return None
    forms = {}
    for i, reading in sense.declensions.items():
        if (form := _form(words[i], reading, wanted, override)) is None:
            return None
        forms[i] = form
    return by_owner(words, forms)
