"""The case that a numeral gives its noun."""

from collections.abc import Sequence

from .words import Word

_FRACTIONS = ("pół", "półtora", "ćwierć")


def counts_the_head(numeral: Word, between: Sequence[Word], head: Word) -> bool:
    """And not only a unit before it.

    >>> _, five, kilograms, cat = words("ważący 5=num:pl:acc:m3:rec kg kot=subst:sg:nom:m2")
    >>> counts_the_head(five, [kilograms], cat)
    False
    """
    return not _has_unit(between) or head.case in ("gen", numeral.case)


def _has_unit(words: Sequence[Word]) -> bool:
    return any(word.class_ == "brev" for word in words)


def is_fraction(numeral: Word) -> bool:
    """It takes a genitive in every case.

    >>> is_fraction(word("2,5")), is_fraction(word("pół")), is_fraction(word("25"))
    (True, True, False)
    """
    return (numeral.form[0].isdigit() and not numeral.form.isdecimal()) or numeral.lemma in _FRACTIONS


def digits_take_genitive(digits: str, gender: str) -> bool:
    """In the nominative and the accusative.

    >>> [digits_take_genitive(digits, "m2") for digits in ("2", "5", "12", "22")]
    [False, True, True, False]
    """
    return gender == "m1" or digits[-1] not in "234" or digits[-2:-1] == "1"


def case_of_noun(numeral: Word, new_tag: str, between: Sequence[Word], noun: Word, case: str) -> str:
    """When the numeral goes into this case, where it has the new tag.

    >>> numeral, noun = words("pięcioma kotami")
    >>> case_of_noun(numeral, "num:pl:nom:m2:rec", [], noun, "nom")
    'gen'
    """
    if numeral.case == case:
        return noun.case
    if is_fraction(numeral) or _has_unit(between):  # `2 tys. osób`
        return "gen"
    may_govern = case in ("nom", "acc", "voc") or (
        case == "inst" and numeral.class_ == "numcol"
    )  # `dwojgiem dzieci`
    if numeral.form.isdecimal() and numeral.case not in (
        "nom",
        "acc",
    ):  # digits keep their tag, which cannot tell
        governs = digits_take_genitive(numeral.form, noun.noun_gender)
    else:
        governs = new_tag.endswith("rec")
    return "gen" if may_govern and governs else case
