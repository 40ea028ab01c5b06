"""PESEL, NIP, accounts, cards and phones. After its name a number is taken by its shape, and alone by its check."""

import re
from collections.abc import Iterator

from ...errors import PlShallowError
from .found import IBAN, ID, NIP, PESEL, PHONE, Found
from .passages import Passage

RUN = re.compile(r"(?:\(?\+ ?|\((?=\d{2,4}\)))?\d(?:(?:[ .-]|[ -]?\(|\)[ -]?| - |\r?\n)?\d){6,}")
DATE = re.compile(
    r"\d{1,2}[./-]\d{1,2}[./-](?:19|20)\d\d\b|(?:19|20)\d\d(?:[./-][01]\d[./-][0-3]\d\b|(?:[-/](?:19|20)\d\d)?$)"
)
_GROUP = re.compile(r"\d+")
_UNIT = re.compile(
    r",\d\d?\b| ?(?:zl|pln|eur|usd|gbp|chf|dolar|kwh|kg|km|m2|m3|ha\b|szt|ton|osob\b|mieszkanc|[%€$])"
)

# What may stand between a number and its name: `PESEL pracownika to: `. It has no digit, and ends no sentence.
_FILLER = r"(?:[^\d.!?\n]|(?<![a-z]{5})\.){0,40}?(?:[?.]?\r?\n[^\w\n]*(?:[a-z]+: )?)?"
# For each label: its names, its usual number of digits, and how many a number with a slip may have.
_NAMES = (
    (PESEL, r"pesel|ewid(?=\.)", 11, (8, 13)),
    (NIP, r"nip\b|nip-?(?:u|em|ie)\b|identyfikacji podatkowej|vat (?:id|ue)", 10, (8, 12)),
    (IBAN, r"kon(?:t[oa]|cie)\b|rachun|iban|nrb", 26, (17, 32)),
    (ID, r"regon", 9, (8, 14)),
    (ID, r"kar(?:t[aye]|cie)\b", 16, (12, 19)),
)
_AFTER_NAME = [
    (
        label,
        re.compile(
            rf"\b(?:{names}){_FILLER}(?<!\d)(?P<number>(?:\bpl ?)?"
            rf"(?:\d(?:(?:[ -]|\r?\n)?\d){{{usual - 1}}}(?!\d)|\d(?:[ -]?\d){{{fewest - 1},{most - 1}}}\d*))"
        ),
    )
    for label, names, usual, (fewest, most) in _NAMES
]
_OF_PHONE = re.compile(
    r"(?:\b(?:tel\b|telef|kom\b|komor[kc]|fa(?:x|ks)|\w*dzwon|sms|whatsapp|kontakt|mob|phone|gsm)|(?<![\w.])[mt]:)"
    r"(?![^\d]*(?:pesel|nip|regon))[^\d\n]{0,40}\n?$"
)
_OF_THING = re.compile(
    r"\b(?:zamow|zgloszen|faktur|sygn|spraw[ay]|kwo[tc]|krs|isbn|issn|ean|przesyl|pacz[kc]|umow|seryjn|katalog|kod\b"
    r"|zlecen|reklamacj|rezerwacj|paragon|transakcj|licznik|wynos|sum[ae]\b|bdo|poz\b)[^\d\n,;]{0,22}$|\d[/,]$"
)
# The sizes of the groups of digits.
_PHONE_SHAPES = ((9,), (3, 3, 3), (2, 3, 2, 2), (3, 2, 2, 2), (2, 7), (2, 3, 4), (3, 3, 2, 2), (1,) * 9)
_ACCOUNT_SHAPES = ((26,), (2, 4, 4, 4, 4, 4, 4), (2, 8, 16), (2, 8, 4, 4, 4, 4), (2, 24))
_NIP_SHAPES = ((10,), (3, 3, 2, 2), (3, 2, 2, 3))
_CARD_SHAPES = ((4, 4, 4, 4), (4, 6, 5), (15,), (16,))
_MOST_GROUPS, _LONGEST_PHONE = 11, 15

_FOREIGN_IBAN = re.compile(r"\b[a-z]{2}\d\d(?: ?[a-z\d]{4}){2,7}(?: ?[a-z\d]{1,3}\b)?")
NUMBER_WORD = (
    r"(?:zero|jeden|dwa|trzy|cztery|piec|szesc|siedem|osiem|dziewiec|dziesiec|sto|dwiescie|trzysta|czterysta"
    r"|[a-z]+(?:set|nascie|dziescia?|dziesiat))\b"
)
_SPOKEN = re.compile(rf"\b{NUMBER_WORD}(?:[ ,-]+{NUMBER_WORD}){{4,}}(?! (?:zl|tys|mil|gros|euro|dolar))")
_MAY_BE_SPOKEN = re.compile("zero|set|dzies|nascie|osiem|siedem")


def check_libraries() -> None:
    try:
        import phonenumbers  # noqa: F401
        import stdnum  # noqa: F401
    except ImportError:
        remedy = "pip install python-stdnum phonenumbers"
        raise PlShallowError(f"finding personal data needs the privacy extra: {remedy}") from None


def digits_of(text: str) -> str:
    return "".join(_GROUP.findall(text))


def _is_phone(text: str, digits: str, shape: tuple[int, ...]) -> bool:
    import phonenumbers

    is_international = text.startswith(("+", "(+", "00"))
    has_prefix = digits.startswith(("48", "0")) and (shape[1:] in _PHONE_SHAPES or shape == (11,))
    if not (is_international or has_prefix or shape in _PHONE_SHAPES):
        return False
    try:
        number = phonenumbers.parse(text if is_international else digits.removeprefix("0"), "PL")
    except phonenumbers.NumberParseException:
        return False
    is_whole = (
        phonenumbers.is_possible_number_with_reason(number) == phonenumbers.ValidationResult.IS_POSSIBLE
    )
    return is_whole if text[0] in "+(" and is_international else phonenumbers.is_valid_number(number)


def _label_alone(text: str) -> str | None:
    """By its shape and its check digit."""
    from stdnum import luhn
    from stdnum.pl import nip, pesel, regon

    digits, shape = digits_of(text), tuple(map(len, _GROUP.findall(text)))
    if shape in _ACCOUNT_SHAPES:
        return IBAN
    if len(digits) == 11 and text[0].isdigit() and "." not in text and pesel.is_valid(digits):
        return PESEL
    if shape in _NIP_SHAPES and (nip.is_valid(digits) or (text.count("-") == 3 and text[0] != "0")):
        return NIP
    is_card = shape in _CARD_SHAPES and digits[0] in "23456" and luhn.is_valid(digits)
    if is_card or (shape == (14,) and regon.is_valid(digits)):
        return ID
    return PHONE if _is_phone(text, digits, shape) else None


def _parts_of_run(run: re.Match[str]) -> Iterator[Found]:
    """A run of digits and separators may hold several numbers. The longest from the left is taken."""
    groups = [group.span() for group in _GROUP.finditer(run.string, *run.span())]
    groups[0] = run.start(), groups[0][1]  # with its `+` or bracket
    first = 0
    while first < len(groups):
        for last in range(min(first + _MOST_GROUPS, len(groups)) - 1, first - 1, -1):
            start, end = groups[first][0], groups[last][1]
            if end - start >= 9 and (label := _label_alone(run.string[start:end])):
                yield Found(start, end, label)
                first = last
                break
        first += 1


def _names_phone(before: str) -> bool:
    of_phone, of_thing = _OF_PHONE.search(before), _OF_THING.search(before)
    return of_phone is not None and (of_thing is None or of_thing.start() < of_phone.start())


def _named_phones(run: re.Match[str], parts: list[Found]) -> list[Found]:
    """What follows `tel.` is a phone's number, whether or not such a one exists."""
    is_explained = bool(parts) and parts[0].start == run.start()
    is_too_long = len(digits_of(run[0])) > 2 * _LONGEST_PHONE
    return parts if is_explained or is_too_long or DATE.match(run[0]) else [*parts, Found(*run.span(), PHONE)]


def _unnamed(passage: Passage, parts: list[Found], is_of_thing: bool) -> Iterator[Found]:
    """Many numbers of orders and many sums pass for a phone's or a NIP."""
    for found in parts:
        is_doubtful = found.label in (PHONE, NIP) and passage.folded[found.start] != "+"
        country = (
            re.search(r"\bpl ?$", passage.before(found.start, 4)) if found.label in (IBAN, NIP) else None
        )
        if not (is_doubtful and is_of_thing):
            yield found._replace(start=found.start - len(country[0])) if country else found


def _named(folded: str) -> Iterator[Found]:
    for label, pattern in _AFTER_NAME:
        for found in pattern.finditer(folded):
            if not DATE.match(found["number"]) and not _UNIT.match(folded, found.end()):
                yield Found(*found.span("number"), label)


def _foreign_accounts(folded: str) -> Iterator[Found]:
    from stdnum import iban

    for found in _FOREIGN_IBAN.finditer(folded):
        ends = [word.end() for word in re.finditer(r"\w+", found[0])]  # the last may be the next word
        if end := next(
            (end for end in ends[::-1] if iban.is_valid(found[0][:end], check_country=False)), None
        ):
            yield Found(found.start(), found.start() + end, IBAN)


def find_numbers(passage: Passage) -> Iterator[Found]:
    """The surest first. They may overlap."""
    folded, others = passage.folded, list[Found]()
    if runs := list(RUN.finditer(folded)):
        yield from _foreign_accounts(folded)
        for run in runs:
            before, parts = passage.before(run.start(), 60), list(_parts_of_run(run))
            is_sum = bool(_UNIT.match(folded, run.end()))
            if _names_phone(before) and not is_sum and all(each.label == PHONE for each in parts):
                yield from _named_phones(run, parts)
            else:
                others += _unnamed(passage, parts, is_sum or bool(_OF_THING.search(before)))
        yield from (each for each in others if each.label == IBAN)
        yield from _named(folded)
        yield from others
    for found in _SPOKEN.finditer(folded) if _MAY_BE_SPOKEN.search(folded) else ():
        yield Found(*found.span(), PESEL if "pesel" in passage.before(found.start(), 40) else PHONE)
