"""Reading a word list in Morfeusz's tab format."""

import re
import unicodedata
from collections.abc import Iterator
from functools import lru_cache, partial
from pathlib import Path
from typing import NamedTuple

from .. import compression
from ..decoding import decode, lines
from ..errors import InputError, PlShallowError, note
from ..tagset.morfeusz import to_nkjp
from ._entries import MAX_WORD

_CONTROL = re.compile("[\x00-\x08\x0b-\x1f]")
# The publisher's list also has what our rules make: prefixes, and verbs joined with their person or `by`.
_MADE_BY_RULES = re.compile(
    r"(?:pref\w*|naj|nie|substa|sp|ign|cond)(?::|$)|(?:praet|winien):.*\b(?:pri|sec|ter)\b"
)


class Row(NamedTuple):
    form: str
    lemma: str  # with its homonym mark
    tag: str
    names: str  # the kinds of name, such as `nazwisko`
    styles: str


@lru_cache(maxsize=8192)
def _is_wanted(tag: str) -> bool:
    """An unknown tag is an error."""
    return not _MADE_BY_RULES.match(tag) and bool(to_nkjp(tag))


def _lines(path: Path) -> Iterator[str]:
    try:
        with path.open("rb") as stream:
            opener = compression.decompressor(stream.read(8), path) or open
        with opener(path, "rb") as stream:
            yield from lines(decode(iter(partial(stream.read, 1 << 16), b""), str(path)))
    except compression.ERRORS as error:
        raise InputError(path, f"cannot be read: {getattr(error, 'strerror', None) or error}") from None


def _is_comment(line: str) -> bool:
    """Or blank. `#` is a word too."""
    return not line.strip(" \t\x1a") or (line.startswith("#") and line.count("\t") < 2)


def _row(line: str) -> Row | None:
    """None for a row that the dictionary has no use for."""
    cells = [cell.strip() for cell in unicodedata.normalize("NFC", line).rstrip().split("\t")]
    if not 3 <= len(cells) <= len(Row._fields) or not all(cells[:3]) or _CONTROL.search("".join(cells)):
        raise PlShallowError(
            f"expected a form, a lemma, a tag and up to two labels, between tabs, but found {line[:60]!r}"
        )
    row = Row(*cells, *[""] * (len(Row._fields) - len(cells)))
    if max(len(row.form), len(row.lemma)) > MAX_WORD:
        raise PlShallowError(f"a form or a lemma may have at most {MAX_WORD} characters")
    return row if _is_wanted(row.tag) and " " not in row.form else None


class WordList:
    """`name` and `notice` come from the header, and are known once the rows have been read.

    So is `is_generated`: whether it is SGJP as Morfeusz's generator gives it, and not as its authors publish it.
    """

    def __init__(self, path: Path) -> None:
        self.path, self.name, self.notice = path, path.name, ""
        self.is_generated = False

    def rows(self) -> Iterator[Row]:
        notice_line, skipped, count = 0, 0, 0
        for number, line in enumerate(_lines(self.path), 1):
            if line.startswith(("#<COPYRIGHT>", "#</COPYRIGHT>")):
                notice_line = 0 if "/" in line else number
            elif notice_line:
                self.notice += f"{line}\n"
            elif line.startswith("#!DICT-ID"):
                self.name = line.removeprefix("#!DICT-ID").strip()
            elif not _is_comment(line):
                try:
                    row = _row(line)
                except PlShallowError as error:
                    raise InputError(self.path, str(error), number) from None
                skipped, count = skipped + (row is None), count + (row is not None)
                if row:
                    yield row
        if notice_line:
            raise InputError(self.path, "this notice has no #</COPYRIGHT> after it", notice_line)
        if not count:
            raise InputError(self.path, "the word list has no words")
        self.is_generated = self.name.startswith("pl.sgjp") and not skipped
        if skipped:
            kinds = "prefixes, verbs with their endings, and forms with a space"
            note(self.path, f"{skipped:,} rows are passed over: {kinds}")
