"""Which column of a table has the text, and which of a file's tables have any."""

import re
import unicodedata
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence

from spacy.tokens import Doc

from ...documents.origin import note_origin
from ...errors import InputError, note, warn
from ...morphology.spelling import without_polish_letters
from ..options import Options
from ..view import file_of
from .records import Fields, value_of

SAMPLE = 200  # records that decide which field is the text
_UNNAMED = re.compile(r"column_\d+")
# From the most telling.
_TEXT_NAMES = (
    {"text", "tekst"},
    {"tresc", "content", "body", "full_text", "sentence", "zdanie"},
    {"opinia", "komentarz", "recenzja", "wiadomosc", "wypowiedz", "comment", "review", "message"},
    {"opis", "description"},
)


class NoText(InputError):
    """A table has no column that could be the text."""


def _plain(name: object) -> str:
    return without_polish_letters(unicodedata.normalize("NFC", " ".join(str(name).split())).lower())


def is_text_name(name: object, wanted: str | None) -> bool:
    return _plain(name) == _plain(wanted) if wanted else any(_plain(name) in names for names in _TEXT_NAMES)


def is_prose(value: object, words: int = 2) -> bool:
    """Whether it has so many words, and more letters than digits, which `10:00:00 AM CET` has not."""
    start = value[:300] if isinstance(value, str) else ""
    has_words = len(re.findall(r"(?<!\S)\W?[^\W\d_]+\W*(?!\S)", start)) >= words
    return has_words and sum(map(str.isalpha, start)) > sum(map(str.isdigit, start))


def _with_phrases(columns: list[str], sample: Sequence[Fields]) -> list[str]:
    """The columns that mostly hold several words. Unnamed ones, such as side notes, count only if all are so."""
    values = {column: [value for fields in sample if (value := fields.get(column))] for column in columns}
    prose = [
        column for column, found in values.items() if found and 2 * sum(map(is_prose, found)) >= len(found)
    ]
    return [column for column in prose if not _UNNAMED.fullmatch(column)] or prose


def _obvious(columns: list[str], sample: Sequence[Fields]) -> list[str]:
    for names in _TEXT_NAMES:
        if named := [column for column in columns if _plain(column) in names]:
            return named
    is_sole = len(columns) == 1 and any(isinstance(fields.get(columns[0]), str) for fields in sample)
    return columns if is_sole else _with_phrases(columns, sample)


def _asked_for(columns: list[str], sample: Sequence[Fields], wanted: str) -> list[str]:
    if wanted.isdecimal() and 1 <= int(wanted) <= len(columns):
        return [columns[int(wanted) - 1]]
    if wanted in columns or any(value_of(fields, wanted) is not None for fields in sample):
        return [wanted]
    return [column for column in columns if is_text_name(column, wanted)]


def choose_column(columns: list[str], sample: Sequence[Fields], options: Options, name: str) -> str:
    """Says which it chose. It is an error if another looks more like text."""
    wanted = options.text_column
    found = _obvious(columns, sample) if wanted is None else _asked_for(columns, sample, wanted)
    if len(found) != 1:
        listed = ", ".join(repr(column[:40]) for column in columns[:30]) or "none"
        cause = f"there is no column {wanted!r}" if wanted else "it is not clear which column has the text"
        raise (InputError if found else NoText)(
            name, f"{cause}; name one with --text-column. The columns are {listed}"
        )
    (column,) = found
    if column not in columns:
        return column
    is_sure = (
        wanted or _plain(column) in _TEXT_NAMES[0] or any(is_prose(fields.get(column)) for fields in sample)
    )
    if not is_sure and (others := _with_phrases(columns, sample)):
        raise InputError(
            name, f"{column!r} has no phrases, but {others[0]!r} has; choose one with --text-column"
        )
    note(name, f"the text is read from column {columns.index(column) + 1}, {column!r}")
    return column


def from_every_table(
    tables: Mapping[str, Callable[[str], Iterable[Doc]]], name: str, kind: str
) -> Iterator[Doc]:
    """The Docs of a file's sheets or lists, which `tables` makes from the name for messages.

    If there are several, each Doc has its table's title as its file. Only a table without any text is passed over.
    """
    if len(tables) == 1:
        yield from next(iter(tables.values()))(name)
        return
    without_text: list[NoText] = []
    for title, docs in tables.items():
        try:
            for doc in docs(f"{name}, {kind} {title!r}"):
                note_origin(doc, file="/".join(filter(None, [title, file_of(doc)])))
                yield doc
        except NoText as error:
            without_text.append(error)
    if without_text and len(without_text) == len(tables):
        raise without_text[0]
    for skipped in without_text:
        warn(skipped.file, f"this {kind} has no column of text, and is left out")
