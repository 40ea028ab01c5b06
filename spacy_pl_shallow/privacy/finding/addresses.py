"""Addresses: streets with their numbers, postcodes, and the towns in which someone lives or was born."""

import re
from collections.abc import Iterator

from ...inflection.words import GEOGRAPHY, PERSON, PLACE
from .births import MONTH
from .found import ADDRESS, Found, Range
from .lexicon import Lexicon
from .numbers import NUMBER_WORD
from .towns import KIND, LETTERS, POSTCODE, Towns
from .words import Words

_STREET_WORD = re.compile(
    rf"(?:\d{{1,4}}(?:-?go|\.)? (?=[^\W\d_]{{3}}))?(?P<word>{LETTERS})(?:[-']{LETTERS})*(?P<stop>\.)?"
)
_SHORT_TITLES = "sw ks gen kard bp abp marsz plk pplk mjr kpt por prof dr dra im bl o hm adm".split()
_JOINERS = "i z ze de von pod nad na przy".split()
_FLAT = (
    r",?\s?(?:m|lok|lokal\w*|mieszk\w*|kl|klatka|bl|blok|bud|p|pok|ap|apt|przez)\b\.?\s?(?:nr\.? ?)?"
    r"(?:[a-z]?\d+[a-z]?|[a-h])\b|,? ?m\d+\b"
)
_NUMBER = r"\d{1,4}(?:[a-z]\b| [b-h]\b(?!\.\w))?(?!\d)(?: ?/ ?[a-z]?\d+[a-z]?\b|-\d{1,2}\b)*"
_HOUSE = re.compile(
    r"(?: |\r?\n)?(?:(?:nr|numer|pod (?:nr|numerem))\.? ?)?(?!\d\d-\d{3}\b)"
    rf"(?:{_NUMBER}|{NUMBER_WORD}(?: (?:przez )?{NUMBER_WORD})*)(?:{_FLAT})*"
)
_NO_HOUSE = re.compile(
    r"[.,:]\d|-[a-z]| ?(?:%|zl\b|zlot|pln|r\.|rok|lat\b|km|kg|mg|m2|godz|min\b|minut|tys|mln|ml\b|szt\b|osob\b|razy?\b"
    rf"|dni\b|{MONTH}(?![a-z]))"
)
_NUMBER_FOLLOWS = re.compile(rf" (?:(?:nr )?\d|{NUMBER_WORD})")
_HOME = re.compile(
    r"\b(?:zam\.|(?:za)?mieszk(?!anc|aniec|aniow)(?:a|uj)\w*|zamiesz\.|zameldow\w+|adres\w*|urodz\w+|ur\.|pochodz\w+"
    r"|przebywa\w*|(?:prze|wy)prowadz\w+ sie|miejsc\w+ pobytu)"
)
_FROM_HOME = re.compile(
    r"(?:[^.!?\n]|(?<=[\dr])\.){0,45}?(?:\b(?:w|we|z|ze|do|pod|na|przy|kolo|to)\s|[:,]\s{1,2})"
    r"(?:(?:miejscowosci|wsi|m\.|gminie) )?"
)
_CUE = re.compile(
    r"(?:\b(?:zam\.|adres\w*|mieszk\w+|odbio?r\w*|dostaw\w+|domow\w+)[^\d\n]{0,25}|\b(?:na|przy|spod) )$"
)
_FOLLOWS_TOWN = re.compile(r"\d\d-\d{3} [^\d\n]{3,30}$")
_STREET_ENDING = re.compile(r"(?:[sc]k|ow|[^eouy]n|cz)(?:a|ej)$|[sc]kie(?:j|go)$|wicza$|stra?s*e?$")
_MOST_WORDS = 6  # of a street's name
_REACH = 60  # characters, from `mieszka` to the town


class _Reader:
    def __init__(self, words: Words, lexicon: Lexicon) -> None:
        self._words, self._passage, self._towns = words, words.passage, Towns(words.passage, lexicon)
        self._text, self._folded = words.passage.text, words.passage.folded

    def _house_end(self, at: int) -> int | None:
        found = _HOUSE.match(self._folded, at)
        return found.end() if found and not _NO_HOUSE.match(self._folded, found.end()) else None

    def _is_street(self, start: int, end: int) -> bool:
        """By its last word alone: `Lipowa`, `Kościuszki`."""
        entry = self._towns.entry(start, end)
        if entry.is_surname and not entry.is_common and any(each.case == "gen" for each in entry.listed):
            return not any((each.gender, each.case) == ("m", "nom") for each in entry.listed)
        is_feminine = entry.is_adjective and self._folded.endswith(("a", "ej"), start, end)
        return is_feminine or (
            bool(_STREET_ENDING.search(self._folded, start, end)) and not entry.is_function
        )

    def _street_end(self, start: int, is_sure: bool) -> int | None:
        """With its house number. Where letter case does not show the name's end, only that number does.

        It `is_sure` after `ul.`, but not after `plac`, which may be any square.
        """
        at, end, is_cased = start, None, None
        for _ in range(_MOST_WORDS):
            if not (found := _STREET_WORD.match(self._folded, at)):
                break
            word = found["word"]
            is_short = word in _SHORT_TITLES or (len(word) == 1 and bool(found["stop"]))
            word_end = found.end() - 1 if found["stop"] and not is_short else found.end()
            if not is_short and is_cased is None:
                is_cased = self._towns.is_titled(*found.span("word"))
            if not is_short and word not in _JOINERS:
                if is_cased and not self._text[found.start("word")].isupper():
                    break
                is_proven = is_cased or is_sure or (end is None and self._is_street(*found.span("word")))
                if is_proven and (house := self._house_end(word_end)):
                    return house
                end = word_end if is_cased or end is None else end
            if self._folded.startswith(" ", word_end):
                at = word_end + 1
            elif is_short:
                at = word_end
            else:
                break
        return end if is_cased or is_sure else None

    def _with_towns(self, start: int, end: int) -> list[Range]:
        return [*self._towns.before(start), (start, end), *self._towns.after(end)]

    def after_kinds(self) -> Iterator[Range]:
        """`os.` is also short for `osoba` and `osobisty`, and `pl.` ends a domain."""
        for kind in KIND.finditer(self._folded):
            if self._folded.endswith(".", 0, kind.start()) and kind[0].startswith("pl"):
                continue
            end = self._street_end(kind.end(), is_sure=kind[0].startswith("ul") and not kind["word"])
            if (
                end is None
                and not kind["word"]
                and not re.search(r"\d $|dow\w*\.? $", self._passage.before(kind.start(), 9))
            ):
                end = self._street_end(kind.end(), is_sure=True)
                end = end if end and any(map(str.isdigit, self._folded[kind.end() + 1 : end])) else None
            if end:
                yield from self._with_towns(kind.start(), end)

    def postcodes(self) -> Iterator[Range]:
        for code in POSTCODE.finditer(self._folded):
            end = self._towns.with_postcode(code.start()) or code.end()
            is_named = re.search("kod|poczt", self._passage.before(code.start(), 20))
            is_alone = self._folded.strip() == code[0]
            if (end > code.end() or is_named or is_alone) and not _NO_HOUSE.match(self._folded, code.end()):
                yield from self._with_towns(code.start(), end)

    def _name_start(self, last: int) -> int:
        """That of a street's name, from the number of its last word."""
        words, first = self._words, last
        while words.is_titled(last) and first and words.gap(first) in (" ", "-"):
            before = first - 2 if words.forms[first - 1] == "i" and first > 1 else first - 1
            entry = words.entries[before]
            is_ordinary = (
                words.opens(before) and entry.is_common and not (entry.is_adjective or entry.is_forename)
            )
            if not words.is_titled(before) or is_ordinary:
                break
            first = before
        day = re.search(r"\b\d\d? $", words.gap(first)) if re.fullmatch(MONTH, words.folded(first)) else None
        return words.spans[first][0] - (len(day[0]) if day else 0)

    def _is_address(self, i: int, start: int, end: int) -> bool:
        """Whether a name that ends with this word, and the number after it, are one."""
        words = self._words
        number, label = self._folded[words.spans[i][1] : end], words.label(i)
        after = end + 1 if self._folded.startswith("\n", end) else end
        if self._towns.with_postcode(after) and not re.search(r"\d{4}", number):
            return not words.entries[i].is_function
        if _FOLLOWS_TOWN.search(self._passage.before(start, 40)) and words.has_capital(i):
            return True
        is_cued, has_flat = (
            bool(_CUE.search(self._passage.before(start, 40))),
            bool(re.search("/| m", number)),
        )
        if re.search(r"\d{4}", number) or ("nr" in number and not is_cued):
            return False
        if not words.is_titled(i):
            return self._is_street(*words.spans[i]) and (
                has_flat or (is_cued and words.is_in_caseless_line(i))
            )
        has_town = len(self._with_towns(start, end)) > 1
        if self._is_street(*words.spans[i]):
            return is_cued or has_town or has_flat or not (label == PERSON or words.opens(i))
        is_name = (
            bool(label) or words.shows_name(i) or not words.entries[i].is_common or words.entries[i].is_place
        )
        return (has_town and is_name) or (is_cued and label in (PLACE, GEOGRAPHY))

    def with_no_kind(self) -> Iterator[Range]:
        """A name and a number: `Lipowa 4/12`, `Kąty 17`. Or `na Lipowej` alone, where `pl_ner` finds a place."""
        words = self._words
        numbered = {found.start() for found in _NUMBER_FOLLOWS.finditer(self._folded)}
        for i, (first, last) in enumerate(words.spans) if numbered else ():
            end = self._house_end(last) if last in numbered and last - first > 3 else None
            if end and self._is_address(i, start := self._name_start(i), end):
                yield from self._with_towns(start, end)
        for name in self._passage.names:
            is_adjective = self._folded[name.start : name.end].isalpha() and self._folded.endswith(
                "ej", 0, name.end
            )
            is_place = name.label in (GEOGRAPHY, PLACE) and self._text[name.start].isupper()
            if is_place and is_adjective and self._folded.endswith((" na ", " przy "), 0, name.start):
                yield from [(name.start, name.end), *self._towns.after(name.end)]

    def homes(self) -> Iterator[Range]:
        for cue in _HOME.finditer(self._folded):
            starts, at = [cue.end() + 1], cue.end()
            while (gap := _FROM_HOME.match(self._folded, at)) and gap.end() < cue.end() + _REACH:
                starts.append(at := gap.end())
            for start in starts:
                if end := self._towns.end_of(start):
                    end = self._house_end(end) or end
                    yield from [(start, end), *self._towns.after(end)]
                    break


def _joined(ranges: list[Range], folded: str) -> Iterator[Range]:
    """Those with only commas and spaces between them are one address."""
    start, end = ranges[0]
    for first, last in ranges[1:]:
        if folded[end:first].strip(" ,"):
            yield start, end
            start = first
        end = max(end, last)
    yield start, end


def find_addresses(words: Words, lexicon: Lexicon) -> list[Found]:
    reader = _Reader(words, lexicon)
    ranges = sorted([*reader.after_kinds(), *reader.postcodes(), *reader.with_no_kind(), *reader.homes()])
    return (
        [Found(start, end, ADDRESS) for start, end in _joined(ranges, words.passage.folded)] if ranges else []
    )
