"""The number and the case that a count gives its noun."""

import re
from decimal import Decimal
from numbers import Integral, Real
from typing import NamedTuple

from ..dictionary.dictionary import Dictionary
from ..errors import PlShallowError
from ..inflection.fields.words import Nominative
from ..inflection.generation import Values
from ..inflection.numerals import digits_take_genitive

_TYPED = re.compile(r"[-+]?\d+([.,]\d+)?")
_MOST_DIGITS = 18
_DIRECT = ("nom", "acc", "voc")


def number_of(value: object, name: str) -> Decimal:
    """A float that is whole has no fraction, but `"2,00"` and `Decimal("2.00")` keep theirs."""
    number = None
    if isinstance(value, str) and _TYPED.fullmatch(text := "".join(value.split())):
        number = Decimal(text.replace(",", "."))
    elif isinstance(value, Decimal):
        number = value
    elif isinstance(value, Integral):
        number = None if isinstance(value, bool) else Decimal(int(value))
    elif isinstance(value, Real):
        number = Decimal(int(float(value)) if float(value).is_integer() else str(value))
    if number is None or not number.is_finite() or abs(number.adjusted()) >= _MOST_DIGITS:
        raise PlShallowError(f"{name} must be a number of up to {_MOST_DIGITS} digits, but is {value!r}")
    return number


def in_digits(number: Decimal) -> str:
    return f"{number:f}".replace(".", ",")


def has_fraction(number: Decimal) -> bool:
    return "," in in_digits(number)


class Counted(NamedTuple):
    """What a numeral must know of its noun."""

    gender: str = "m3"
    has_singular: bool = True
    is_collective: bool = False  # it takes `dwoje` and `pięcioro`


def counted(noun: Nominative | None, dictionary: Dictionary) -> Counted:
    """Collective numerals go with children, young animals, eyes and ears, and nouns that have no singular."""
    if noun is None or noun.lemma == "złoty":  # `płacę jeden złoty`, though the dictionary has `złotego`
        return Counted()
    forms = [] if noun.is_guess or not noun.is_noun else dictionary.paradigm(noun.lemma)
    has_singular = not forms or any(
        ":sg:" in tag and noun.gender in tag for form in forms for tag in form.tags
    )
    is_young = noun.lemma.endswith("ę") and f"{noun.lemma}ta" in {form.text for form in forms}
    is_collective = (is_young and noun.lemma != "zwierzę") or noun.lemma in ("dziecko", "oko", "ucho")
    return Counted(noun.gender, has_singular, is_collective or not has_singular)


def takes_collective(whole: int, noun: Counted) -> bool:
    """There is none for hundreds, nor for the `jeden` of 21."""
    return noun.is_collective and whole % 100 > 1 and (whole % 10 != 1 or whole % 100 == 11)


def values_after(number: Decimal, case: str, noun: Counted) -> Values:
    """
    >>> [":".join(values_after(Decimal(each), "nom", Counted()).values()) for each in ("1", "2", "5", "1.5")]
    ['sg:nom', 'pl:nom', 'pl:gen', 'sg:gen']
    >>> [values_after(Decimal(each), "loc", Counted())["cas"] for each in (0, 5, 5000)]
    ['gen', 'loc', 'gen']
    """
    whole, one = int(abs(number)), "sg" if noun.has_singular else "pl"
    if has_fraction(number):
        return {"nmb": one, "cas": "gen"}
    if whole == 1:
        return {"nmb": one, "cas": "nom" if case == "acc" and noun.gender == "m3" else case}
    if takes_collective(whole, noun):
        governs = case in (*_DIRECT, "inst")
    else:
        is_noun_itself = whole % 1000 == 0  # `zero`, `tysiąc`, `milion`
        governs = is_noun_itself or (case in _DIRECT and digits_take_genitive(str(whole), noun.gender))
    return {"nmb": "pl", "cas": "gen" if governs else case}
