"""The towns and postcodes in an address."""

import re
from collections.abc import Iterator

from ...inflection.words import GEOGRAPHY, PERSON, PLACE
from .found import Range
from .lexicon import Entry, Lexicon
from .passages import Passage

LETTERS = r"[^\W\d_]+"
#: The word that says what kind of street follows.
KIND = re.compile(
    r"\b(?:(?:ul|al|pl|os)\.|ul\b|(?P<word>ulic(?:[aey]|zc?k?[aeiy])|ale(?:j[aei]?|i|jach)|plac(?:u|em)?"
    r"|osiedl(?:[eau]|em)|rond(?:o|a|zie)|(?:skwer|bulwar)(?:ze|u)?)\b):?\s{0,2}"
)
POSTCODE = re.compile(r"(?<![\w/.-])\d\d ?-\d{3}(?![\w/-])")
_FOREIGN_POSTCODE = re.compile(r",\s?\d{4,5} ")
_NO_TOWN = re.compile(
    rf"{KIND.pattern}|(?<=\n)[a-z ]{{3,30}}:|\w+:"
)  # a street, or the name of the next field
_WORD = re.compile(rf"{LETTERS}(?:-{LETTERS})*")
_JOINT = re.compile(r" (?:nad |n\. |n/|k\. |k/|pod )?")
_TO_TOWN = re.compile(
    r"(?:,? (?:w|we|z) |,?\s*\n\s*|, ?| - | )(?:(?:m|msc|gm|pow|woj)\. ?|(?:miejscowosci|wsi|gmin\w+|powi\w+) )?"
)
_TO_POSTCODE = re.compile(r"[, ]{0,3}(?:kod(?: pocztowy)?:? )?")
_BEFORE_STREET = re.compile(rf"((?:{LETTERS}[ -]){{0,2}}{LETTERS})(?:,? (?:przy|na) |, ?| )$")
_MOST_WORDS, _MOST_PARTS = 3, 4  # of a town's name; and after a street


class Towns:
    def __init__(self, passage: Passage, lexicon: Lexicon) -> None:
        self._passage, self._lexicon = passage, lexicon
        self._text, self._folded = passage.text, passage.folded

    def entry(self, start: int, end: int) -> Entry:
        return self._lexicon.entry(self._text[start:end].partition("-")[0])

    def is_titled(self, start: int, end: int) -> bool:
        return self._text[start].isupper() and not self._text[start:end].isupper()

    def _is_town(self, start: int, end: int) -> bool:
        entry, label = self.entry(start, end), self._passage.label_at(start)
        if entry.is_function or end - start < 3:
            return False
        if not self.is_titled(start, end):
            return entry.is_place and (not entry.is_common or label == PLACE)
        is_persons = entry.is_usual or (entry.is_surname and label == PERSON)
        return label in (PLACE, GEOGRAPHY) or (entry.is_place and not is_persons)

    def end_of(self, start: int, is_sure: bool = False) -> int | None:
        """That of the town that starts here, if one does. After a postcode, it `is_sure` that one should."""
        if not (first := _WORD.match(self._folded, start)) or _NO_TOWN.match(self._folded, start):
            return None
        end, entry = first.end(), self.entry(*first.span())
        may_be_one = self._text[start].isupper() or entry.is_place or entry.is_unknown
        if not ((is_sure and may_be_one) or self._is_town(start, end)):
            return None
        for _ in range(_MOST_WORDS - 1):
            joint = _JOINT.match(self._folded, end)
            word = _WORD.match(self._folded, joint.end()) if joint else None
            if not word or _NO_TOWN.match(self._folded, word.start()):
                break
            entry = self.entry(*word.span())
            is_alike = self.is_titled(*word.span()) if self.is_titled(*first.span()) else not entry.is_common
            if not (is_alike and (entry.is_place or entry.is_adjective or entry.is_unknown)):
                break
            end = word.end()
        return end

    def with_postcode(self, start: int) -> int | None:
        """The end of a postcode that starts here or just after, and of its town."""
        gap = _TO_POSTCODE.match(self._folded, start)
        if gap and (code := POSTCODE.match(self._folded, gap.end())):
            return self.end_of(code.end() + 1, is_sure=True) or code.end()
        foreign = _FOREIGN_POSTCODE.match(self._folded, start)
        return self.end_of(foreign.end()) if foreign else None

    def after(self, end: int) -> Iterator[Range]:
        """What follows a street or a village: a postcode, a town, a commune."""
        for _ in range(_MOST_PARTS):
            gap = _TO_TOWN.match(self._folded, end)
            if last := self.with_postcode(end):
                yield end, last
            elif gap and (last := self.end_of(gap.end())):
                yield gap.end(), last
            else:
                return
            end = last

    def before(self, street: int) -> Iterator[Range]:
        """`Łapy, Cmentarna 31`, `w Tarnowie przy ul. Słowiczej`."""
        start = max(street - 60, 0)
        if found := _BEFORE_STREET.search(self._folded, start, street):
            for word in _WORD.finditer(self._folded, *found.span(1)):
                if (self.end_of(word.start()) or 0) >= found.end(1):
                    yield word.start(), found.end(1)
                    return
