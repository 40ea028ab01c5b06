"""The gender that a forename or a surname shows."""

import re

from ..words import FORENAME
from .words import Field, FieldWord

# Foreign forenames that the dictionary lacks, and whose ending does not tell the gender or tells it wrongly.
_MEN = frozenset(
    """aaron abdul ahmed ahmad ali andrew andy anthony antonio ben bill billy bob bobby brian bruce carl
    carlos charles charlie christopher craig dan danyła dave david dennis diego dieter eddie eric francesco
    frank fred gary george giovanni giuseppe greg hans harry hassan helmut henry ibrahim illia ilya illa
    jack jake james jason jeff jim jimmy joe johnny jorge jose josé josh joshua juan jürgen keith ken klaus
    kyle larry luca ludwig luigi luis luke marco mario mark matt matthew mehmet michael miguel mike mohamed
    mohammed muhammad mustafa mykola mykoła mykyta nick omar pablo paolo patrick paul pedro pete peter phil
    pierre raj richard rick roberto ryan scott sean stephen steve steven thomas tim tom tommy tony uwe
    william wolfgang yusuf""".split()
)
_WOMEN = frozenset(
    """abigail agnes alice alison amy ann anne annie astrid betty birgit carmen carol caroline catherine charlotte
    chloe christine claire doris elizabeth ellen emily esther gail grace hannah heather heidi helen ingrid irene
    isabel isabelle jane janet jennifer jenny jill joan judith julie karen karin kate katherine kathleen katie
    liubov lubow lucy margaret marie mary megan melanie michelle nancy naomi natalie nicole rachel rose ruth sally
    sarah sharon sophie stephanie sue susan vivian zoe""".split()
)
_EITHER = frozenset("alex andrea chris jean jordan kim nikola robin sam sasha sasza taylor żenia".split())
FOREIGN = _MEN | _WOMEN | _EITHER
_MANS_ENDING = re.compile(r"(ij|yj|ii|iy|ei|ej|s[lł]a[vw]|m[iy]r|ndr|us)$")
_EAST_SLAVIC = re.compile(r"(ko|uk|ak|yk|[oe][vw]|yn|ycz|[iy]ch|yj|yi|ets|eć|ar)$")
MANS_SURNAME = re.compile(r"(sk|ck|dzk)(i|y|yj|yi|ij|iy)$")
WOMANS_SURNAME = re.compile(r"(sk|ck|dzk|[oe]v)a$|ówna$|...owa$")


def is_forename(word: FieldWord) -> bool:
    listed = [each for each in word.labelled(FORENAME) if each.number == "sg"]
    is_listed = any("mit." not in each.labels or not word.common_nouns for each in listed)  # the god `Pan`
    return word.may_be_name and not word.is_acronym and (is_listed or word.lower in FOREIGN)


def is_foreign_mans(word: FieldWord) -> bool:
    return word.lower in _MEN


def gender_by_forename(word: FieldWord) -> str:
    """
    >>> [gender_by_forename(word) for word in field("Kuba Nel Jennifer Andrea")]
    ['m', 'f', 'f', '']
    """
    if word.lower in _EITHER:
        return ""
    genders = {each.gender[0] for each in word.labelled(FORENAME) if each.number == "sg"}
    listed = genders.pop() if len(genders) == 1 else ""
    return listed or ("m" if word.lower in _MEN else "f" if word.lower in _WOMEN else "")


def gender_by_surname(word: FieldWord) -> str:
    return "m" if MANS_SURNAME.search(word.lower) else "f" if WOMANS_SURNAME.search(word.lower) else ""


def gender_by_ending(name: Field) -> str:
    """Of an unknown forename. Beside a Ukrainian or Russian surname, any but one in `-a` is a man's.

    >>> [gender_by_ending(field(name)) for name in ("Dmytro Bondarenko", "Ołena Bondarenko", "Zorel Brown")]
    ['m', 'f', '']
    """
    first, last = name[0], name[-1]
    if len(first.form) < 3 or first.lower in _EITHER or not (first.is_unknown or len(name) > 1):
        return ""
    if first.lower.endswith("a") and first.is_unknown:
        return "f" if len(name) > 1 else ""
    is_slavic = len(name) > 1 and (_EAST_SLAVIC.search(last.lower) or not first.form.isascii())
    is_mans = _MANS_ENDING.search(first.lower) or (
        is_slavic and first.is_unknown and first.lower[-1] not in "eiuy"
    )
    return "m" if is_mans else ""


def gender_of_name(name: Field) -> str:
    """`m`, `f`, or empty. The first forename decides, since `Jan Maria` is a man."""
    words = [word for word in name if word.is_word and len(word.form) > 1]
    if not words:
        return ""
    by_forenames = (gender_by_forename(word) for word in words if is_forename(word))
    by_surnames = (gender_by_surname(word) for word in words if not is_forename(word))
    starts_with_forename = is_forename(words[0])
    evidence = [*by_forenames, *by_surnames] if starts_with_forename else [*by_surnames, *by_forenames]
    return next(filter(None, evidence), "") or gender_by_ending(words)
