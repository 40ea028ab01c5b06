"""Columns, keys and labelled lines whose name says what they hold."""

import re
from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from functools import lru_cache

from ...formats.editing.texts import AUTHOR, Text
from ...inflection.words import FORENAME, SURNAME
from .found import ADDRESS, DOB, EMAIL, IBAN, ID, NIP, PERSON, PESEL, PHONE
from .passages import Passage, fold

NAME_FIELDS = PERSON, FORENAME, SURNAME, AUTHOR
_OWNER = r"(?: (?:[a-z]+(?:[aiuy]|ow|ego|ej)|\d))?"  # `nazwisko ojca`, `telefon 2`
_NUMBER = "(?:nr|numer) "
_NAMES = {
    PERSON: (
        rf"(?:imie|imiona) (?:i )?nazwisko{_OWNER}|nazwisko (?:i )?(?:imie|imiona){_OWNER}|full ?name"
        "|osoba(?: kontaktowa| do kontaktu)?|pacjent(?:ka)?|uczen|uczennica|pracownik|lekarz|student|opiekun|swiadek"
    ),
    FORENAME: rf"(?:drugie )?(?:imie|imiona){_OWNER}|(?:first|given|middle|fore) ?names?",
    SURNAME: rf"nazwisk[oa](?: rodowe| panienskie)?{_OWNER}|(?:last|family|sur) ?name",
    AUTHOR: "author|autor",
    ADDRESS: (
        r"adres(?! (?:e ?)?mail| ip| www| strony| url| siedziby)(?: [a-z]+){0,2}|miejscowosc|miasto|kod pocztowy|poczta"
        rf"|ulica(?: i (?:nr|numer)(?: domu)?)?|miejsce (?:zamieszkania|urodzenia|zameldowania)"
        rf"|{_NUMBER}(?:domu|lokalu|mieszkania)|(?:home |street )?address(?: \d)?|street|city|(?:zip|post|postal) ?code"
    ),
    DOB: r"(?:data|rok) ur(?:odzenia|odz)?(?: [a-z]+)?|urodzon[ya]|urodziny|dob|date of birth|birth ?(?:date|day)",
    PESEL: rf"(?:{_NUMBER})?pesel{_OWNER}",
    NIP: rf"(?:{_NUMBER})?nip{_OWNER}",
    IBAN: rf"iban|nrb|{_NUMBER}(?:konta|rachunku)(?: bankowego)?|(?:konto|rachunek) bankow[ey]",
    PHONE: rf"(?:{_NUMBER})?(?:tel|telefonu?|komork[ai]|fax|faks)(?: [a-z\d]+)?|(?:tele)?phone(?: number)?|mobile",
    EMAIL: r"(?:adres )?(?:e ?)?mail(?:owy)?",
    ID: (
        rf"(?:seria i )?(?:{_NUMBER})?(?:dowodu(?: osobistego)?|dowod osobisty|paszportu?|prawa jazdy|albumu"
        r"|rej|rejestracyjny|karty|kw)|regon|vin|login"
    ),
}
_PATTERNS = {field: re.compile(pattern) for field, pattern in _NAMES.items()}
_LONGEST_NAME = 60  # characters
_LABELLED = re.compile(
    r"(?m)(?:^|(?<=[,;|\t]))[\s\d.)*-]{0,8}(?P<name>[a-z][a-z .()/-]{2,45}):[ \t]*(?P<value>[^\s:][^\n\r;|\t:]*)"
)
_NOTHING = re.compile(
    r"\W*(?:brak\b.*|nie dotyczy|nie podano|n/?[ad]|b/?d|null|none|nan|j\.?w\.?|jak wyzej|nieznan[eya])?\W*"
)


@lru_cache(maxsize=4096)
def field_named(name: str) -> str:
    """A label, or FORENAME, SURNAME or AUTHOR. It is empty for any other name.

    >>> [field_named(name) for name in ("Nr tel.", "lastName", "Data_urodzenia", "Kwota")]
    ['PHONE', 'nazwisko', 'DOB', '']
    """
    if len(name) > _LONGEST_NAME:
        return ""
    plain = " ".join(re.findall(r"[a-z]+|\d+", re.sub(r"\(.*?\)", "", fold(name))))
    return next((field for field, pattern in _PATTERNS.items() if pattern.fullmatch(plain)), "")


def is_empty(folded: str) -> bool:
    """`brak`, `-` and the like."""
    return bool(_NOTHING.fullmatch(folded))


def fields_of(texts: Sequence[Text]) -> list[str]:
    """A table is taken for a form, with each name to the left of its value, if more names stand so than above."""
    above, beside = defaultdict(set), defaultdict(set)
    for text in texts:
        if text.table:
            above[text.table].add(text.heading if field_named(text.heading) else "")
            beside[text.table].add(text.left if field_named(text.left) else "")
    forms = {table for table in above if len(beside[table] - {""}) > len(above[table] - {""})}
    fields, previous = [], ""
    for text in texts:
        name = text.left if text.table in forms else text.heading
        if not text.table and not name and previous.endswith(":"):
            name = previous
        fields.append("" if field_named(text.value) and name != AUTHOR else field_named(name))
        previous = text.value.strip()
    return fields


def labelled_names(passage: Passage) -> Iterator[tuple[int, int, str]]:
    """The value and the field of each line such as `Nazwisko rodowe: Kapusta`."""
    for line in _LABELLED.finditer(passage.folded) if ":" in passage.folded else ():
        if (field := field_named(line["name"])) in NAME_FIELDS and not is_empty(line["value"]):
            yield *line.span("value"), field


class Columns:
    """A column whose cells are mostly one kind of personal data, and nothing else, is taken for a column of those."""

    def __init__(self) -> None:
        self._labels: defaultdict[tuple[str, str], Counter[str]] = defaultdict(Counter)
        self._names = Counter[tuple[str, str]]()

    def add(self, text: Text, label: str, may_be_name: bool) -> None:
        self._labels[text.table, text.column][label] += 1
        self._names[text.table, text.column] += may_be_name

    def label_of(self, text: Text) -> str:
        """Many surnames are ordinary words, so fewer people will do where nearly every cell may be a name."""
        counts = self._labels[column := (text.table, text.column)]
        label = max(filter(None, counts), key=counts.__getitem__, default="")
        share = 0.25 if label == PERSON and self._names[column] >= 0.7 * counts.total() else 0.5
        is_header = not text.heading and not any(map(str.isdigit, text.value))
        return label if counts[label] >= max(share * counts.total(), 2) and not is_header else ""
