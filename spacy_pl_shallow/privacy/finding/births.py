"""Dates that the text gives as those of a birth."""

import re
from collections.abc import Iterator

from .found import DOB, Found

MONTH = (
    r"(?:stycz(?:en|ni[au])|lut(?:y|ego|ym)|mar(?:zec|c[au])|kwie(?:cien|tni[au])|maj[au]?|czerw(?:iec|c[au])"
    r"|lip(?:iec|c[au])|sierp(?:ien|ni[au])|wrze(?:sien|sni[au])|pazdziernik[au]?|listopad(?:a|zie)?|grud(?:zien|ni[au])"
    r"|(?<=\d )(?:sty|lut|mar|kwi|cze|lip|sie|wrz|paz|lis|gru)\.?)"
)
_ORDINAL = (
    r"(?:tysiac|dziewiecset|dwa tysiace|dwutysieczn\w+"
    r"|(?:pierwsz|drugi|trzeci|czwart|piat|szost|siodm|osm|dziewiat|\w*dziesiat|\w+nast|\w+dziest)(?:ego|ym|y|m)?)\b"
)
_IN_WORDS = rf"{_ORDINAL}(?: {_ORDINAL})*"
_YEAR = rf"(?:\d{{4}}|'?\d\d\b|(?:roku )?{_IN_WORDS})"
_DATE = (
    r"\d{4}[./-]\d\d?[./-]\d\d?|\d\d? ?[./ -] ?(?:\d\d?|[ivx]{1,4}) ?[./ -] ?(?:\d{4}|\d\d\b)|\d{8}\b|\d\d?\.\d\d\b"
    rf"|(?:(?:\d\d?(?:\.|-?go)?|{_IN_WORDS})\s)?{MONTH}(?![a-z])(?:\s{_YEAR})?|(?:18|19|20)\d\d(?!\d)"
)
_AFTER_CUE = re.compile(
    r"\b(?:dat\w*\.? (?:i \w+\.? )?ur(?:odz\w*|\b)[^\d]{0,60}?|rok\w* ur(?:odz\w*|\b)[^\d]{0,20}?"
    r"|(?:ur\b\.?|urodz\.|urodz(?:on|il|en)\w*|przysz\w+ na swiat|d\.o\.b\.?|dob:)[^\d.!?;\n]{0,45}?\n?)"
    rf"(?<![\w])(?P<date>{_DATE})|\brocznik\w*:? (?P<year>\d{{4}}|'?\d\d)\b"
)
_BEFORE_CUE = re.compile(r"\b(?:19|20)\d\d(?= r(?:\.|oku)? ur(?:\.|odzenia))")
_MAY_HAVE_ONE = re.compile(r"\bur\b|urodz|na swiat|rocznik|d\.o\.b|dob:")
_VEHICLE = re.compile(r"samochod|\baut[oa]\b|pojazd|przebieg|silnik|\bwin[oa]\b")


def find_births(folded: str) -> Iterator[Found]:
    """
    >>> [(each.start, each.end) for each in find_births("ur. 7 xii 1968, zm. 1.02.2020")]
    [(4, 14)]
    """
    if not _MAY_HAVE_ONE.search(folded):
        return
    for found in _AFTER_CUE.finditer(folded):
        if found["date"] or not _VEHICLE.search(folded):
            yield Found(*found.span("date" if found["date"] else "year"), DOB)
    yield from (Found(*found.span(), DOB) for found in _BEFORE_CUE.finditer(folded))
