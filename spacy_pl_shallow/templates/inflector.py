"""The `Inflector`."""

import datetime
import warnings
from collections.abc import Callable
from decimal import ROUND_HALF_UP, Decimal
from functools import lru_cache
from typing import Any

from spacy.language import Language

from ..errors import InflectionError, InflectionWarning, PlShallowError
from ..inflection.fields.words import MAN, WOMAN
from ..names.base_forms import TYPES
from ..tagset.grammar import CASES
from . import number_words
from .counts import has_fraction, in_digits, number_of
from .forms import Forms, Result
from .overrides import Overrides, Table

_REMEMBERED = 1 << 16  # results
_CURRENCIES = {
    "PLN": ("złoty", "grosz"),
    "EUR": ("euro", "cent"),
    "USD": ("dolar", "cent"),
    "GBP": ("funt", "pens"),
    "CHF": ("frank", "centym"),
    "CZK": ("korona", "halerz"),
    "UAH": ("hrywna", "kopiejka"),
}
_ORDINAL_GENDERS = {None: "m3", "m": "m1", "f": "f", "n": "n"}


def _text(field: Any) -> str:
    """A plain string, never one that a template takes for safe markup. None and NaN are empty."""
    if type(field) is str:
        return field
    return "" if field is None or (isinstance(field, float) and field != field) else "".join(str(field))


def _one_of(value: Any, name: str, allowed: tuple[str, ...], may_be_empty: bool = True) -> str:
    if (text := _text(value)) in allowed or (may_be_empty and not text):
        return text
    raise PlShallowError(f"{name} must be one of {', '.join(allowed)}, but is {value!r}")


class Inflector:
    """Puts a *field* in another case. A field is a whole phrase in the nominative, such as a name or a product.

    Where a form would be a guess, the field comes back as it was, with an `InflectionWarning`.

    Args:
        nlp: A pipeline, such as `spacy.load("pl_shallow")`.
        forms: Forms that come before ours, as in `{"Kozioł": {"gen": "Kozioła"}}`.
        strict: Raise an `InflectionError` in place of that warning.
    """

    def __init__(self, nlp: Language, forms: Table | None = None, strict: bool = False) -> None:
        self.strict = strict
        self._forms = Forms(nlp, Overrides(forms or {}))
        self._result = lru_cache(_REMEMBERED)(self._inflected)
        self._for_gender = lru_cache(_REMEMBERED)(self._forms.for_gender)

    def _inflected(self, field: str, case: str, gender: str, label: str, count: str, words: bool) -> Result:
        case = _one_of(case, "case", CASES, may_be_empty=False)
        gender, label = _one_of(gender, "gender", ("m", "f")), _one_of(label, "label", TYPES)
        if words and not count:
            raise PlShallowError("words=True spells out a count, so give one")
        number = number_of(count, "count") if count else None
        return self._forms.inflected(field, case, gender, label, number, words)

    def _checked(self, result: Result, strict: bool | None) -> str:
        if result.doubt:
            if self.strict if strict is None else strict:
                raise InflectionError(result.doubt)
            warnings.warn(result.doubt, InflectionWarning, stacklevel=3)
        return result.text

    def __call__(
        self,
        field: Any,
        case: str,
        gender: str | None = None,
        label: str | None = None,
        count: Any = None,
        words: bool = False,
        strict: bool | None = None,
    ) -> str:
        """The field in the case: `nom`, `gen`, `dat`, `acc`, `inst`, `loc` or `voc`.

        Args:
            gender: `m` or `f`, if the field is a person.
            label: `persName`, `placeName`, `geogName` or `orgName`, if it is such a name.
            count: A number to put before it, which it then follows.
            words: Spell that number out.
            strict: In place of the Inflector's own setting.
        """
        number = "" if count is None else in_digits(number_of(count, "count"))
        result = self._result(_text(field), case, _text(gender), _text(label), number, bool(words))
        return self._checked(result, strict)

    def gender(self, name: Any) -> str | None:
        """`m` or `f`, by a person's forename, surname or titles. None if they do not tell."""
        return {MAN: "m", WOMAN: "f"}.get(self._forms.kind_of_person(_text(name)))

    def agree(self, text: Any, gender: str | None, strict: bool | None = None) -> str:
        """A verb, an adjective, `Pan` or a surname, in the form for a man (`m`) or a woman (`f`)."""
        return self._checked(self._for_gender(_text(text), _one_of(gender, "gender", ("m", "f"))), strict)

    def amount(self, value: Any, case: str = "nom", currency: str = "PLN", fraction: bool = False) -> str:
        """A sum of money in words, rounded to a hundredth. With `fraction`, the hundredths are written as `45/100`."""
        if not _text(value):
            return ""
        unit, part = _CURRENCIES[_one_of(currency, "currency", tuple(_CURRENCIES), may_be_empty=False)]
        number = number_of(value, "an amount").quantize(Decimal("0.01"), ROUND_HALF_UP)
        whole, hundredths = divmod(int(abs(number) * 100), 100)
        words = ["minus"] if number < 0 else []
        if whole or fraction or not hundredths:
            words.append(self(unit, case, count=whole, words=True))
        if fraction or hundredths:
            words.append(
                f"{hundredths:02}/100" if fraction else self(part, case, count=hundredths, words=True)
            )
        return " ".join(words)

    def date(self, value: Any, case: str = "gen", year: bool = True, words: bool = True) -> str:
        """A `datetime.date`, or a date such as `2026-05-05`, with its month's name. Only the day takes the case."""
        if not (text := _text(value).strip()):
            return ""
        try:
            day = value if isinstance(value, datetime.date) else datetime.datetime.fromisoformat(text)
        except ValueError:
            raise PlShallowError(f"expected a date such as 2026-05-05, but found {text!r}") from None
        parts = [self.ordinal(day.day, case) if words else str(day.day), number_words.month(day.month)]
        years = [self.ordinal(day.year, "gen") if words else str(day.year), "roku"]
        return " ".join(parts + years if year else parts)

    def ordinal(self, number: Any, case: str = "nom", of: Any = None, gender: str | None = None) -> str:
        """An ordinal number in words, before the field `of` or alone.

        Alone, it is masculine as for a thing, unless `gender` is `m` (a man), `f` or `n`.
        """
        if not _text(number):
            return ""
        value, case = number_of(number, "an ordinal number"), _one_of(case, "case", CASES, may_be_empty=False)
        if has_fraction(value):
            raise PlShallowError(f"an ordinal number is whole, and not {in_digits(value)}")
        if not _text(of):
            gender = _ORDINAL_GENDERS[_one_of(gender, "gender", ("m", "f", "n")) or None]
            return number_words.ordinal(int(value), case, gender)
        field, inflection = self(of, case, gender), self._forms.gender_and_number(_text(of), gender or "")
        return f"{number_words.ordinal(int(value), case, *inflection)} {field}"

    @property
    def filters(self) -> dict[str, Callable[..., Any]]:
        """For Jinja: `environment.filters.update(inflect.filters)`."""
        methods = self.gender, self.agree, self.amount, self.date, self.ordinal
        return {"inflect": self} | {method.__name__: method for method in methods}
