"""Marks such as `[OSOBA_1]`."""

import re
from collections import Counter
from collections.abc import Iterable

from ..finding.found import ADDRESS, DOB, EMAIL, IBAN, ID, NIP, OTHER, PERSON, PESEL, PHONE
from ..finding.passages import fold
from .key import Key, Marked

_WORDS = {
    PERSON: "OSOBA",
    ADDRESS: "ADRES",
    DOB: "DATA_URODZENIA",
    PESEL: "PESEL",
    NIP: "NIP",
    IBAN: "RACHUNEK",
    PHONE: "TELEFON",
    EMAIL: "EMAIL",
    ID: "NUMER",
    OTHER: "DANE",
}
_NAME = "(?:{})\\\\?_\\d+".format("|".join(_WORDS.values()).replace("_", "\\\\?_"))
#: Also without its brackets, or with Markdown's escapes, as a language model may write it.
MARK = re.compile(rf"\\?\[({_NAME})\\?\]|(?<![^\W_])({_NAME})(?!\d)")


def name_of(mark: re.Match[str]) -> str:
    return (mark[1] or mark[2]).replace("\\", "")


class Marks:
    def __init__(self, key: Key) -> None:
        self._key, self._counts, self._taken = key, Counter[str](), set[str]()
        self._names = {(each.label, fold(each.id), each.gender): name for name, each in key.marks.items()}

    def avoid(self, texts: Iterable[str]) -> None:
        """A mark that a text has already must not get a second meaning."""
        self._taken.update(name_of(mark) for text in texts if "_" in text for mark in MARK.finditer(text))

    def of(self, marked: Marked) -> str:
        if (name := self._names.get(thing := (marked.label, fold(marked.id), marked.gender))) is None:
            while name is None or name in self._key.marks or name in self._taken:
                self._counts[marked.label] += 1
                name = f"{_WORDS[marked.label]}_{self._counts[marked.label]}"
            self._names[thing], self._key.marks[name] = name, marked
        return f"[{name}]"
