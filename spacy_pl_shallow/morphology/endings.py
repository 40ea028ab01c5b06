"""Endings that are written after a hyphen or an apostrophe: `PDF-a`, `Mike'iem`, `5-ciu`."""

import re

_CASE = "a|u|owi|i?em|ie|e|cie|dzie|ze|y|i|ów|ow|om|ami|ach|owie|ą|ę|i?ego|i?emu|[iy]?m|[iy]?ch|[iy]?mi"
_ADJECTIVAL = "[yiaeąo]|i?ego|i?emu|i?ej|ie|[iy]m|[iy]ch|[iy]mi"
#: The last letters of a numeral, which people add to its digits.
NUMERAL_ENDING = re.compile(
    rf"(?:w?sz|u?g|e?c|r?t|[sś]?t|[dsś]?m|n|)(?:{_ADJECTIVAL})|[śs]?c?iu|[mt]i?u|s?tu|[óoe]?ch|[oe]?ma|[ćc]|[śs][ćc]|[śs]?cia|ciom?a?"
)
_WORD = re.compile(rf"(.*[^\W_])([-'’])({_CASE})", re.IGNORECASE)
_UNMARKED = re.compile(r"([A-Z]{2,})(?:a|u|owi|em|ie|y|ów|om|ami|ach)")  # `SQLa`
_LONGEST_ACRONYM = 5
_NUMBER = re.compile(r"(\d+)[-'’]?([^\W\d_]+)")


def may_be_acronym(form: str) -> bool:
    return form.isupper() and 1 < len(form) <= _LONGEST_ACRONYM


def acronym_in(form: str) -> str | None:
    """The acronym before an ending that was typed without its hyphen."""
    found = _UNMARKED.fullmatch(form)
    return found[1] if found else None


def without_ending(form: str) -> str | None:
    """The acronym, foreign word or number before an ending; None if there is no such ending."""
    if (number := _NUMBER.fullmatch(form)) and (number[2].islower() or len(number[2]) > 1):
        has_mark = not form.isalnum()  # `5a` is a house number, and `3m` a length
        is_ending = NUMERAL_ENDING.fullmatch(number[2].lower()) and (has_mark or len(number[2]) > 1)
        return number[1] if is_ending else None
    word = _WORD.fullmatch(form)
    if not word or len(word[1]) < 2:
        return None
    stem, mark, ending = word.groups()
    if not ending.islower() and not (form.isupper() and len(ending) > 1):  # `Wi-Fi`, `PDF-A`
        return None
    return stem if mark != "-" or not stem[1:].islower() or stem[-1].isdigit() else None
