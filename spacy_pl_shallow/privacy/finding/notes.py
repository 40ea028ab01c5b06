"""What has been found in one passage, before the rest of the file is known."""

import re
from collections.abc import Iterator

from ...formats.editing.texts import AUTHOR
from ...inflection.words import FORENAME, SURNAME
from . import cues, fields
from .addresses import find_addresses
from .births import find_births
from .codes import find_codes, find_emails
from .found import NUMBERS, PERSON, Found, Range, is_within
from .lexicon import Lexicon
from .mentions import Mention, mention_of
from .numbers import find_numbers
from .register import Register
from .spotting import runs_of, spot, with_neighbours
from .words import Words

_VALUE = re.compile(r"(?s)[+(]?[^\W_](?:.*[^\W_])?")
_NUMBER = re.compile(r"\+?\b\w*\d[\d ()./-]{3,}\d\w*")
_LONGEST_NAME = 6  # words; a longer cell under `Nazwisko` is a remark
_LONGEST_NUMBER = 36  # characters
_JOINERS = ("i", "z", "oraz")


def _cells_name(words: Words) -> Iterator[int]:
    """All its words but titles; and if it has capitals, only the words with one."""
    has_capitals = any(map(words.has_capital, range(len(words))))
    for i in range(len(words)) if len(words) <= _LONGEST_NAME else ():
        is_other = len(words) > 1 and (cues.is_no_name(words, i) or words.forms[i] in _JOINERS)
        if not is_other and (words.has_capital(i) or not has_capitals):
            yield i


def _lines_name(words: Words, start: int, end: int, field: str) -> Iterator[int]:
    """The words after a field's name, up to the first that cannot be in a person's."""
    inside = [i for i, span in enumerate(words.spans) if start <= span[0] < end]
    for i in inside:
        if words.forms[i] in _JOINERS or cues.is_no_name(words, i):
            continue
        is_given = i == inside[0] and field in (FORENAME, SURNAME)
        is_alike = words.has_capital(i) == words.has_capital(inside[0])
        starts_speech = (
            words.is_titled(i)
            and words.entries[i].is_common
            and not words.has_capital(min(i + 1, inside[-1]))
        )
        is_name = words.shows_name(i) or (
            words.entries[i].may_be_name and not (i == inside[0] and starts_speech)
        )
        if not (is_given or (is_alike and is_name)):
            return
        yield i


class Notes:
    """Its sets hold the numbers of words. The `Words` are large, so they are not kept."""

    __slots__ = ("_barred", "_borrowed", "_marked", "_roles", "found", "kept", "mentions", "passage")

    def __init__(self, words: Words, lexicon: Lexicon, kept: list[Range]) -> None:
        passage = self.passage = words.passage
        self.kept, self._roles = kept, dict[int, str]()
        self.found = [*find_emails(passage), *find_numbers(passage), *find_codes(passage)]
        self.found += *find_births(passage.folded), *find_addresses(words, lexicon)
        taken = bytearray(len(passage.text))
        for start, end in [*kept, *((each.start, each.end) for each in self.found)]:
            taken[start:end] = b"\1" * (end - start)
        self._barred = (
            {i for i, (start, end) in enumerate(words.spans) if all(taken[start:end])}
            if any(taken)
            else set()
        )
        self._marked, self._borrowed = spot(words, self._barred)
        for start, end, field in fields.labelled_names(passage):
            self._mark(_lines_name(words, start, end, field), field)
        self._find_mentions(words)

    def _mark(self, places: Iterator[int], field: str) -> None:
        for i in set(places) - self._barred:
            self._marked.add(i)
            self._roles[i] = field if field in (FORENAME, SURNAME) else ""

    def _find_mentions(self, words: Words) -> None:
        runs = runs_of(words, self._marked)
        self.mentions: list[Mention] = [mention_of(words, run, self._roles.get(run[0], "")) for run in runs]

    def forget_people(self) -> None:
        self._marked, self.mentions = set(), []

    def _take_whole(self, words: Words, value: Range, label: str) -> None:
        self.found.insert(0, Found(*value, label))
        self._barred = set(range(len(words)))
        self.forget_people()

    def fill(self, words: Words, field: str) -> None:
        """The whole passage is the value of this field."""
        if not (value := _VALUE.search(self.passage.folded)) or fields.is_empty(value[0]):
            return
        if field == AUTHOR and not any(entry.listed and not entry.is_common for entry in words.entries):
            self._take_whole(
                words, value.span(), PERSON
            )  # a login or a program, which is no name to look for
        elif field in fields.NAME_FIELDS:
            self._mark(_cells_name(words), field)
            self._find_mentions(words)
        elif (
            field not in NUMBERS
            or len(words) < 2
            and len(value[0]) <= _LONGEST_NUMBER
            and "," not in value[0]
        ):
            self._take_whole(words, value.span(), field)
        else:  # several numbers, or one with a remark
            self.found += (Found(*number.span(), field) for number in _NUMBER.finditer(self.passage.folded))

    def whole_label(self, words: Words) -> str:
        """That of a passage that is one piece of personal data and nothing else."""
        if not (value := _VALUE.search(self.passage.folded)):
            return ""
        if words and len(self._marked) == len(words) and not any(map(str.isdigit, value[0])):
            return PERSON
        return next(
            (each.label for each in self.found if is_within(*value.span(), [(each.start, each.end)])), ""
        )

    def add_repeats(self, words: Words, register: Register) -> None:
        """Of the file's names, which also settle how the mentions are read."""
        if new := set(register.repeats(words, self._borrowed)) - self._marked - self._barred:
            self._marked |= with_neighbours(words, new, self._barred)
            self._find_mentions(words)
        for i in (i for i, entry in enumerate(words.entries) if entry.is_unknown):
            if i not in self._marked and i not in self._barred and register.is_in_login(words.forms[i]):
                self.found.append(Found(*words.spans[i], PERSON))
        self.mentions = list(map(register.read, self.mentions))
