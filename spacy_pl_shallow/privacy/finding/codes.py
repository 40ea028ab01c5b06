"""E-mail addresses, logins, and the numbers of documents and vehicles, which have letters too."""

import re
from collections.abc import Iterator

from .found import EMAIL, ID, Found
from .numbers import DATE, digits_of
from .passages import Passage

_START, _END = r"(?<![^\W_])", r"(?![^\W_])(?![/-]\d)"

_AT = r"(?:@| @ | ?[(\[{] ?(?:at|malpa|malpka) ?[)\]}] ?| malpk?a )"
_DOT = r"(?:\.| ?[(\[{] ?(?:dot|kropka) ?[)\]}] ?| kropka )"
_PART = r"[\w%+-]{1,64}"
_EMAIL = re.compile(
    rf"(?<![\w%+-]){_PART}(?:(?:{_DOT}|'){_PART}){{0,6}}(?:{_AT}[\w-]+(?:{_DOT}[\w-]+)+|@[\w-]+)"
)
_LOGIN = re.compile(
    r"(?:(?<![\w.@])(?=@)|[\\/](?:users|home|uzytkownicy)[\\/]+|\b(?:facebook\.com|instagram\.com|linkedin\.com/in)/)"
    r"(?P<login>@?\w[\w.-]+\w)"
)
_MAY_HAVE_ADDRESS = re.compile(r"[@\\/]|at ?[)\]}]|malp")

_DOCUMENTS = (
    r"dow(?:od\w*|\.) ?(?:os(?:ob)?(?:\.|ist\w+)|tozsamosci|rej\w*\.?)|d\.o\.|dokument\w* tozsamosci",
    r"dowod(?:u|em|zie)?(?=:? (?:nr|numer|seri|[a-z]{3} ?\d))",
    r"paszpor\w+|kar(?:t\w|cie) (?:pobytu|polaka)|praw\w+ jazdy|legitymacj\w+|n?pwz|wykonywania zawodu",
    r"vin|rej\.|rejestracyjn\w+|rejestracj[aie]|tablic(?:ach|e|ami)|blachach",
    r"(?:nr|numer\w*) (?:albumu|indeksu|polisy|dokumentu|dowodu)|ksie\w+ wieczyst\w+",
)
_AFTER_NAME = re.compile(
    rf"\b(?:{'|'.join(_DOCUMENTS)})"
    r"(?:[\s:,(-]|\b(?:nr|numer\w*|seri\w|o|i|to|pojazdu|auta|jest)\b\.?)*"
    r"(?!(?:z|w|od|do|dnia|na) )"
    r"(?P<number>[a-z]{2,3},? (?:nr|numer) \d{5,}|(?:[a-z]{1,4}[ -]?)?\d[\da-z]*(?:[/-][\da-z]+| \d{2,})*)"
)
_IDENTITY_CARD, _PASSPORT = r"[A-Z]{3} ?\d{6}", r"[A-Z]{2} ?\d{7}"
_CHASSIS = r"(?=\w*[A-Z])(?=\w*\d{4})[A-HJ-NPR-Z\d]{17}"
_LAND_REGISTER = r"(?i:[a-z]{2}\d[a-z] ?/ ?\d{6,8} ?/ ?\d)"
_BY_SHAPE = re.compile(
    rf"{_START}(?!(?:PLN|EUR|USD|GBP|CHF|KRS|NIP|TEL|ISO|BDO|NR|FV|NA|DO|OD|ZA) )"
    rf"(?:{_IDENTITY_CARD}|{_PASSPORT}|{_CHASSIS}|{_LAND_REGISTER}){_END}"
)
_PLATE = re.compile(
    rf"{_START}(?!PLN|EUR|EN |PN |SMS|BMW|NR)[B-GKLNOPRSTWZ][A-Z]{{1,2}} ?(?=[A-Z]?\d\w*\d)[\dA-Z]{{4,5}}{_END}"
)
_VEHICLE = re.compile(
    r"\b(?:pojazd|pojezdz|samochod|aut(?:o|a|em|u)\b|aucie|motocykl|kierow[ca]|kieruj|ciezarow|przyczep|naczep"
    r"|\w*parkow|parking|kolizj|mark[ia]\b)"
)
_TWO_DIGITS = re.compile(r"\d\w?\d")
_SHORTEST = 5  # characters of a document's number


def find_emails(passage: Passage) -> Iterator[Found]:
    if _MAY_HAVE_ADDRESS.search(passage.folded):
        yield from (Found(*found.span(), EMAIL) for found in _EMAIL.finditer(passage.folded))
        yield from (Found(*found.span("login"), ID) for found in _LOGIN.finditer(passage.folded))


def find_codes(passage: Passage) -> Iterator[Found]:
    """A number plate looks like any product's code, so the passage must speak of a vehicle."""
    if not _TWO_DIGITS.search(passage.folded):
        return
    for found in _AFTER_NAME.finditer(passage.folded):
        if (
            len(number := found["number"]) >= _SHORTEST
            and len(digits_of(number)) > 1
            and not DATE.match(number)
        ):
            yield Found(*found.span("number"), ID)
    yield from (Found(*found.span(), ID) for found in _BY_SHAPE.finditer(passage.text))
    if (plates := list(_PLATE.finditer(passage.text))) and _VEHICLE.search(passage.folded):
        yield from (Found(*plate.span(), ID) for plate in plates)
