"""Telling Polish code pages apart by the words that they make of some bytes."""

import re
import string

from .errors import InputError

CODE_PAGES = ("cp1250", "iso8859-2")
_WESTERN = ("cp1252", "iso8859-15")
_OLD = ("cp852", "mac_latin2")  # not detected, but told from ours
# The bytes on which the two code pages disagree.
TELLING = re.compile(rb"[\x80-\x9f\xa1\xa5\xa6\xa9\xab\xac\xae\xb1\xb5\xb6\xb7\xb9\xbb\xbc\xbe]")
POLISH_WORD = re.compile("(?=.*[A-Za-z])[A-ZĄĆĘŁŃÓŚŹŻ]+|(?=.*[A-Za-z])[A-ZĄĆĘŁŃÓŚŹŻ]?[a-ząćęłńóśźż]+")
_POLISH_LETTER = re.compile("[ąćęłńóśźżĄĆĘŁŃÓŚŹŻ]")
_OF_NEIGHBOURS = re.compile("[áíéýěřůčőű]")  # Czech, Slovak or Hungarian, where `š` and `ž` are right
_ODD = re.compile(
    "[^\x00-\x7fąćęłńóśźżĄĆĘŁŃÓŚŹŻáäéíöúüßčěšžÁÄÉÖÜČŠŽ„”“’‘…–—«»§°€•×©®\xa0\xad]|(?<=[a-z])[ĄĆĘŁŃÓŚŹŻ]|(?<=[a-z])[©«§](?=[a-z])"
)
# What Polish letters become in a Western code page, where no Western word has them.
_SIGN_IN_WORD = re.compile(
    r"[\x80-\x9f\ufffd]|[¹³±¶¼£¥¦¬¯Ÿ][a-zA-Z]|[a-z]{2}[¹±¶¼¿]|[a-z]¿[a-z]|[a-z]{3}³|[œŒ][cmnpwl]"
)
_PUNCTUATION = string.punctuation + "„”…–"


def likelier_code_page(data: bytes) -> str:
    def polishness(encoding: str) -> float:
        text = data.decode(encoding, "replace")
        letters = len(re.findall(r"\w[ąśźĄŚŹ]|[ąśźĄŚŹ]\w", text))
        return letters - len(re.findall("[\x80-\x9f\ufffd]", text)) * 5

    return max(CODE_PAGES, key=polishness)


def _polish_letters(data: bytes, encoding: str) -> int:
    """How many there are in the words that have no foreign letter, and no capital inside."""
    words = (word.strip(_PUNCTUATION) for word in re.split(r"[\s<>]+", data.decode(encoding, "replace")))
    polish = (word for word in words if not word.isascii() and POLISH_WORD.fullmatch(word))
    return sum(len(_POLISH_LETTER.findall(word)) for word in polish)


def check_code_page(data: bytes, encoding: str, name: str) -> None:
    """Any bytes are some text in a code page, so another encoding shows only as odd letters."""
    text = data.decode(encoding, "replace")
    odd, wide = _ODD.findall(text), re.findall("[^\x00-\x7f]", text)
    is_odd = len(odd) > 2 and len(odd) > 0.4 * len(wide)
    if is_odd or (
        odd and max(_polish_letters(data, old) for old in _OLD) > _polish_letters(data, encoding) + 1
    ):
        cause = f"it is not UTF-8, and as {encoding} it has odd letters ({' '.join(odd[:5])})"
        raise InputError(name, f"{cause}; name its encoding with --encoding, such as cp852 or mac_latin2")


def is_doubtful(declared: str) -> bool:
    """Polish text is often declared as Western, or as the wrong one of its two code pages."""
    return declared in CODE_PAGES or declared in _WESTERN


def better_code_page(data: bytes, declared: str) -> str | None:
    """The code page that makes Polish words where the declared one makes nonsense."""
    text, likelier = data.decode(declared, "replace"), likelier_code_page(data)
    if declared in _WESTERN:
        is_nonsense = bool(_SIGN_IN_WORD.search(text))
    else:
        is_nonsense = len(_OF_NEIGHBOURS.findall(text)) <= len(_POLISH_LETTER.findall(text))
    is_better = is_nonsense and _polish_letters(data, likelier) > _polish_letters(data, declared)
    return likelier if is_better else None
