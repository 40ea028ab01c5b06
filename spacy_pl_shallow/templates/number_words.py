"""Numbers in words. The cardinal ones follow CLDR's rules, with what those lack added from the dictionary."""

from decimal import Decimal
from functools import cache

from unicode_rbnf import RbnfEngine

from ..dictionary.dictionary import shipped
from ..errors import PlShallowError
from ..inflection.dates import MONTHS
from ..inflection.generation import Values, inflected
from .counts import Counted, has_fraction, in_digits, takes_collective, values_after

_GENDERS = {"f": "feminine", "n": "neuter"}
_CASES = {
    "gen": "-genitive",
    "dat": "-dative",
    "acc": "-accusative",
    "inst": "-instrumental",
    "loc": "-locative",
}
_ANIMACY = {"m1": "-personal", "m2": "-animate"}
_UNITS = """zerowy pierwszy drugi trzeci czwarty piąty szósty siódmy ósmy dziewiąty dziesiąty jedenasty dwunasty
    trzynasty czternasty piętnasty szesnasty siedemnasty osiemnasty dziewiętnasty""".split()
_TENS = """dwudziesty trzydziesty czterdziesty pięćdziesiąty sześćdziesiąty siedemdziesiąty osiemdziesiąty
    dziewięćdziesiąty""".split()
_HUNDREDS = "setny dwusetny trzechsetny czterechsetny pięćsetny sześćsetny siedemsetny osiemsetny dziewięćsetny".split()
_LARGE = {10**6: "milionowy", 1000: "tysięczny"}
_LARGEST_ORDINAL = 10**9 - 1
_PARTS = ("dziesiąty", "setny", "tysięczny")


@cache
def _rules() -> RbnfEngine:
    return RbnfEngine.for_language("pl")


def by_cldr(whole: int, case: str, gender: str) -> str:
    name = f"spellout-cardinal-{_GENDERS.get(gender, 'masculine')}{_CASES.get(case, '')}"
    if case == "acc" or (case not in _CASES and gender == "m1"):
        name += _ANIMACY.get(gender, "")
    return _rules().format_number(whole, ruleset_names=[name]).text


def _form(lemma: str, tag: str, wanted: Values) -> str:
    found = inflected(shipped(), lemma, lemma, tag, wanted)
    assert found, lemma
    return found[0]


def _adjective(lemma: str, number: str, case: str, gender: str) -> str:
    return _form(lemma, "adj:sg:nom:m3:pos", {"nmb": number, "cas": case, "gnd": gender})


def _cardinal(whole: int, case: str, noun: Counted) -> str:
    if whole == 1 and not noun.has_singular:
        return _adjective("jeden", "pl", case, noun.gender)
    if takes_collective(whole, noun):
        *first, _ = by_cldr(whole, case, "n").split()
        last = by_cldr(whole, "nom", "n").split()[-1]
        return " ".join([*first, _form(last, "num:pl:nom:n:congr", {"class": "numcol", "cas": case})])
    if noun.gender == "m1" and case in ("nom", "acc", "voc") and whole != 1:
        return by_cldr(whole, "acc", "m1") if whole else "zero"  # `dwóch panów`, as with digits
    return by_cldr(whole, case, noun.gender)


def _fraction(digits: str, case: str) -> str:
    """
    >>> _fraction("25", "nom"), _fraction("2", "loc")
    ('dwadzieścia pięć setnych', 'dwóch dziesiątych')
    """
    if len(digits) > len(_PARTS):
        raise PlShallowError(f"a number is spelled out with at most {len(_PARTS)} decimal places; round it")
    values = values_after(Decimal(digits), case, part := Counted("f"))
    name = _adjective(_PARTS[len(digits) - 1], values["nmb"], values["cas"], "f")
    return f"{_cardinal(int(digits), case, part)} {name}"


def cardinal(number: Decimal, case: str, noun: Counted) -> str:
    """
    >>> [cardinal(Decimal(each), "nom", Counted("f")) for each in ("2", "0.5", "1.5", "2.5", "-1.25")]
    ['dwie', 'pół', 'półtorej', 'dwie i pół', 'minus jedna i dwadzieścia pięć setnych']
    """
    if number < 0:
        return f"minus {cardinal(-number, case, noun)}"
    if not has_fraction(number):
        return _cardinal(int(number), case, noun)
    whole, digits = int(number), in_digits(number).partition(",")[2].rstrip("0")
    if (whole, digits) == (1, "5"):
        return "półtorej" if noun.gender == "f" else "półtora"
    fraction = "pół" if digits == "5" else _fraction(digits, case)
    return (
        f"{_cardinal(whole, case, Counted(noun.gender.replace('m1', 'm3')))} i {fraction}"
        if whole
        else fraction
    )


def month(number: int) -> str:
    """In the genitive."""
    return _form(MONTHS[number - 1], "subst:sg:nom:m3", {"cas": "gen"})


def _prefix(times: int) -> str:
    """The `dwudziestopięcio` of `dwudziestopięciotysięczny`."""
    words = by_cldr(times, "nom", "m3").split() if times > 1 else []
    tag, wanted = "num:pl:nom:m3:rec", {"class": "adja"}
    return "".join("jedno" if word == "jeden" else _form(word, tag, wanted) for word in words)


def _ordinal_words(number: int) -> tuple[int, list[str]]:
    """The part that stays a cardinal number, and the lemmas of the rest."""
    if (rest := number % 100) or not number:
        tens, unit = divmod(rest, 10)
        words = [_UNITS[rest]] if rest < len(_UNITS) else [_TENS[tens - 2], *([_UNITS[unit]] if unit else [])]
        return number - rest, words
    if rest := number % 1000:
        return number - rest, [_HUNDREDS[rest // 100 - 1]]
    size = next(size for size in _LARGE if number % size == 0)
    times = number // size % 1000
    return number - times * size, [_prefix(times) + _LARGE[size]]


def ordinal(number: int, case: str, gender: str, grammatical_number: str = "sg") -> str:
    """
    >>> ordinal(2026, "gen", "m3"), ordinal(300, "loc", "f"), ordinal(25_000, "nom", "n")
    ('dwa tysiące dwudziestego szóstego', 'trzechsetnej', 'dwudziestopięciotysięczne')
    """
    if not 0 <= number <= _LARGEST_ORDINAL:
        raise PlShallowError(f"an ordinal number is from 0 to {_LARGEST_ORDINAL:,}, and not {number:,}")
    kept, lemmas = _ordinal_words(number)
    words = [_adjective(lemma, grammatical_number, case, gender) for lemma in lemmas]
    return " ".join([by_cldr(kept, "nom", "m3"), *words] if kept else words)
