"""Plain text, CSV and JSON. New characters are spliced into the file's own, so all else stays as it was."""

import json
import re
from collections import deque
from collections.abc import Callable, Iterator, Sequence
from functools import partial
from typing import NamedTuple

from ...decoding import Decoded
from ...errors import InputError
from ..options import Options
from ..prose.plain import shorten
from ..tables.delimited import Dialect, csv_rows, dialect_of
from ..tables.json_values import json_values
from .texts import Edit, Edits, Text, cell_texts, with_edits

_LINE_END = r"(?:\r\n|\r(?!\n)|\n)"
_BLANK_LINE = re.compile(rf"{_LINE_END}(?:[^\S\r\n]*{_LINE_END})+")
_JSON_TOKEN = re.compile(r'"[^"\\]*(?:\\.[^"\\]*)*"|-?\d[\d.eE+-]*|[\[\]{}]', re.DOTALL)
_JSON_ESCAPE = re.compile(r"\\u[dD][89abAB]..\\u[dD][c-fC-F]..|\\u....|\\.")
_JSON_NUMBER = re.compile(r"-?(?:0|[1-9]\d*)(?:\.\d+)?")
_COLON = re.compile(r"\s*:")


class _Stretch(NamedTuple):
    """The characters of the file that hold one text."""

    start: int
    end: int
    rewritten: Callable[[str, Sequence[Edit]], str] = with_edits  # from those characters and the text's edits


class Spliced:
    def __init__(self, file: Decoded, name: str, found: Iterator[tuple[Text, _Stretch]]) -> None:
        pairs = list(found)
        self._file, self._name = file, name
        self.texts, self._stretches = [text for text, _ in pairs], [stretch for _, stretch in pairs]

    def edited(self, edits: Edits) -> bytes:
        text, encoding, mark = self._file
        stretches = ((self._stretches[number], edits[number]) for number in sorted(edits))
        changes = (
            Edit(start, end, rewritten(text[start:end], its)) for (start, end, rewritten), its in stretches
        )
        try:
            return (mark + with_edits(text, changes)).encode(encoding)
        except UnicodeEncodeError:
            cause = f"its encoding, {encoding}, lacks a letter of the new text; save it as UTF-8"
            raise InputError(self._name, cause) from None


def _with_escaped_edits(written: str, edits: Sequence[Edit], escapes: re.Pattern[str]) -> str:
    """The edits count each of the escapes as one character."""
    places: list[int] = []
    done = 0
    for escape in escapes.finditer(written):
        places += range(done, escape.start() + 1)
        done = escape.end()
    places += range(done, len(written) + 1)
    return with_edits(written, (Edit(places[start], places[end], new) for start, end, new in edits))


def paragraphs(text: str, name: str) -> Iterator[tuple[int, Text]]:
    """Each with its start."""
    start, line = 0, 1
    for end in [*(blank.end() for blank in _BLANK_LINE.finditer(text)), len(text)]:
        for part in shorten(text[start:end], name):
            if paragraph := part.rstrip():
                yield start, Text(paragraph, f"line {line}")
            start, line = start + len(part), line + (part.count("\n") or part.count("\r"))


def plain_file(file: Decoded, name: str) -> Spliced:
    found = paragraphs(file.text, name)
    return Spliced(file, name, ((text, _Stretch(start, start + len(text.value))) for start, text in found))


class _Cells:
    """How one dialect writes its cells."""

    def __init__(self, dialect: Dialect) -> None:
        self._dialect = dialect
        separator, quote, escape = map(re.escape, dialect)
        escapes = [f"{escape}."] if escape else []
        self._escapes = re.compile("|".join([*escapes, quote * 2]) if quote else "(?!)", re.DOTALL)
        self._plain_escapes = re.compile("".join(escapes) or "(?!)", re.DOTALL)
        inside = f"(?:[^{quote}{escape}]|{self._escapes.pattern})*" if quote else "(?!)"
        plain = f"(?:[^{separator}{escape}\r\n]|{self._plain_escapes.pattern})*"
        self._cell = re.compile(
            f"(?: *{quote}(?P<quoted>{inside}){quote}|(?P<plain>{plain}))(?P<end>{separator}|{_LINE_END}|\\Z)",
            re.DOTALL,
        )

    def _escaped(self, text: str) -> str:
        _, quote, escape = self._dialect
        return (text.replace(escape, escape * 2) if escape else text).replace(
            quote, (escape or quote) + quote
        )

    def _in_quotes(self, written: str, edits: Sequence[Edit]) -> str:
        escaped = [edit._replace(new=self._escaped(edit.new)) for edit in edits]
        return _with_escaped_edits(written, escaped, self._escapes)

    def _bare(self, written: str, edits: Sequence[Edit]) -> str:
        """It gets quotes if its new text needs them. Where there are none, a separator becomes a space."""
        separator, quote, escape = self._dialect
        special = re.compile(f"[\r\n{re.escape(separator + quote + escape)}]")
        if quote and any(special.search(edit.new) for edit in edits):
            return quote + self._escaped(with_edits(_unescaped(written, self._plain_escapes), edits)) + quote
        harmless = [edit._replace(new=special.sub(" ", edit.new)) for edit in edits]
        return _with_escaped_edits(written, harmless, self._plain_escapes)

    def rows(self, text: str, name: str) -> Iterator[list[tuple[str, _Stretch]]]:
        row, at = list[tuple[str, _Stretch]](), 0
        while at < len(text) or row:
            if not (cell := self._cell.match(text, at)):
                raise InputError(name, "its last cell is not finished")
            if cell["quoted"] is None:
                part, escapes, rewritten = "plain", self._plain_escapes, self._bare
            else:
                part, escapes, rewritten = "quoted", self._escapes, self._in_quotes
            row.append((_unescaped(cell[part], escapes), _Stretch(*cell.span(part), rewritten)))
            at = cell.end()
            if cell["end"] != self._dialect.separator:
                yield row
                row = []


def _unescaped(written: str, escapes: re.Pattern[str]) -> str:
    return escapes.sub(lambda escape: escape[0][-1], written)


def delimited_file(file: Decoded, name: str, options: Options, usual: str) -> Spliced:
    deque(csv_rows([file.text], name, options, usual), 0)  # for its errors
    rows = list(_Cells(dialect_of(file.text, options, usual)).rows(file.text, name))
    cells = cell_texts([[value for value, _ in row] for row in rows], "table", options)
    return Spliced(file, name, ((text, rows[row][column][1]) for row, column, text in cells))


def _json_string(is_ascii: bool, written: str, edits: Sequence[Edit]) -> str:
    escaped = [edit._replace(new=json.dumps(edit.new, ensure_ascii=is_ascii)[1:-1]) for edit in edits]
    return _with_escaped_edits(written, escaped, _JSON_ESCAPE)


def _json_number(written: str, edits: Sequence[Edit]) -> str:
    new = with_edits(written, edits)
    return new if _JSON_NUMBER.fullmatch(new) else json.dumps(new)


def _json_texts(text: str) -> Iterator[tuple[Text, _Stretch]]:
    """Keys are texts too, since one may be a name."""
    as_string = partial(_json_string, text.isascii() and "\\u" in text)
    keys = [""]  # the last one in each open object, and "" for an array
    left, line, counted = "", 1, 0
    for token in _JSON_TOKEN.finditer(text):
        written, (start, end) = token[0], token.span()
        if written in "[{":
            keys, left = [*keys, ""], ""
        elif written in "]}":
            keys, left = keys[:-1], ""
        else:
            line, counted = line + text.count("\n", counted, start), start
            is_string = written[0] == '"'
            value = json.loads(written) if is_string else written
            stretch = (
                _Stretch(start + 1, end - 1, as_string) if is_string else _Stretch(start, end, _json_number)
            )
            if _COLON.match(text, end):
                keys[-1] = value
                yield Text(value, f"line {line}", table="keys"), stretch
            else:
                *outer, heading = list(filter(None, keys)) or [""]
                table, column = ".".join(["", *outer, ""]), ".".join([*outer, heading])
                yield Text(value, f"line {line}", heading, table, column, left), stretch
                left = value


def json_file(file: Decoded, name: str) -> Spliced:
    deque(json_values([file.text], name), 0)  # for its errors
    return Spliced(file, name, _json_texts(file.text))
