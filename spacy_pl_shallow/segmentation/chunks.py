"""Runs of text without whitespace, taken apart into words and marks. The model then cuts each word."""

from collections.abc import Iterator
from functools import partial

import regex

from ..dictionary.dictionary import Dictionary
from ..morphology.analysis import ADDRESS
from ..morphology.endings import NUMERAL_ENDING
from ..morphology.spelling import WORD_BREAK, clean
from .options import classes_of

_EMOTICON = r"(?:[:;]-?|=)(?:\)+|\]+|(?:\(+|D+|P+|\*|[dp]+|/)(?![\w/]))"
_RAISED = "[⁰¹²³⁴⁵⁶⁷⁸⁹]"
# Only a unit keeps its power, as in `km²`. Other raised digits are a token, such as a footnote's mark.
_POWER = rf"(?<=(?<!\p{{L}})(?i:[kdcm]?m|s))[²³](?!{_RAISED})"
# A comma joins only digits.
_WORD = regex.compile(
    rf"([^\W_]+(?:(?:[-'’.:/&+_]|(?<=\d),(?=\d))[^\W_]+)*(?:{_POWER})?)|{_EMOTICON}|''|{_RAISED}+|\X"
)
# Where a space may be missing: before a capital after a full stop, after a colon, and between a number and letters.
_GAP = regex.compile(
    r"(?<stop>\.)(?=(?<word>\p{Lu}\p{Ll}+)(?!\w))"
    r"|(?<=\p{L}{2})(?<stop>:)(?=(?<word>\p{L}{2,})(?!\w))"
    r"|(?<=(?<!\w)\d+)(?=(?<word>\p{Ll}{2,}|\p{Lu}{3,})(?!\w))"
    r"|(?<=(?<!\w)(?:[Nn]r|ok|od|do|na|po|za|art|ust|pkt|poz|godz|tel|str))(?=\d+(?!\w))"
)
_LAST_WORD, _FIRST_WORD = regex.compile(r"(?r)\p{L}+$"), regex.compile(r"\p{L}+")
_LONGEST = 200  # of a chunk that is searched for gaps


def _classes(dictionary: Dictionary, word: str, following: str = "") -> set[str]:
    return set(classes_of(dictionary, word, following).split("/"))


def _is_gap(dictionary: Dictionary, match: regex.Match) -> bool:
    """Whether what follows is a word of its own. `10letni` and `5tych` are one word."""
    word = match["word"]
    if word is None:
        return True
    if match["stop"]:
        return dictionary.is_known(word) and (match["stop"] == ":" or _classes(dictionary, word) != {"brev"})
    return not NUMERAL_ENDING.fullmatch(word.lower()) and bool(
        _classes(dictionary, word.lower(), ".") & {"subst", "brev"}
    )


def _parts(dictionary: Dictionary, word: str) -> Iterator[tuple[str, bool]]:
    start = 0
    possible = () if word.isalpha() or len(word) > _LONGEST else _GAP.finditer(word)
    for gap in filter(partial(_is_gap, dictionary), possible):
        yield word[start : gap.start()], True
        if gap[0]:
            yield gap[0], False
        start = gap.end()
    yield word[start:], True


def words_of(dictionary: Dictionary, chunk: str) -> Iterator[tuple[str, bool]]:
    """The parts of a clean chunk, and whether each is a word that may need cutting.

    >>> [part for part, _ in words_of(dictionary, "Wyszedł.Potem")], [part for part, _ in words_of(dictionary, "5tych")]
    (['Wyszedł', '.', 'Potem'], ['5tych'])
    """
    address = ("@" in chunk or "." in chunk or "/" in chunk) and ADDRESS.search(chunk)
    if address:
        text = address[0].rstrip(".,;:!?…\"'”»>]")
        if text.count(")") > text.count("("):
            text = text[: text.rindex(")")].rstrip(".,;:!?")
        yield from words_of(dictionary, chunk[: address.start()])
        yield text, False
        yield from words_of(dictionary, chunk[address.start() + len(text) :])
    else:
        for match in _WORD.finditer(chunk):
            yield from _parts(dictionary, match[0]) if match[1] else [(match[0], False)]


def is_broken(dictionary: Dictionary, chunk: str, whitespace: str, following: str) -> bool:
    """Whether a word is hyphenated over a line break, and does not have a hyphen of its own there."""
    if not WORD_BREAK.match(chunk[-2:] + whitespace + following[0], 1):
        return False
    left, right = _LAST_WORD.search(clean(chunk[-100:-1])), _FIRST_WORD.match(clean(following[:100]))
    if not left or not right or ADDRESS.search(chunk[-200:]):
        return False
    first, second = left[0], right[0]
    if chunk[-1] == "\xad":
        return True
    if second[0].isupper() != (first[-1].isupper() and len(first) > 1):  # Bielsko-Biała, PDF-ów
        return False
    if (
        first[-1] in "oO"
        and "adja" in _classes(dictionary, first, "-biały")
        and "adj" in _classes(dictionary, second)
    ):
        return "subst" in _classes(
            dictionary, first + second
        )  # the dictionary builds any compound adjective, with a hyphen or not
    if dictionary.is_known(first + second):
        return True
    return not (
        dictionary.is_known(first) and dictionary.is_known(second) and min(len(first), len(second)) > 2
    )
