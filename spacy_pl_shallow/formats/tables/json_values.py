"""The values of a JSON array or of JSON Lines, read one at a time."""

import json
import re
from collections.abc import Iterable, Iterator
from typing import Any

from ...errors import InputError

MAX_VALUE = 200_000_000  # characters
_SPACE = re.compile("[ \t\r\n\x1a\ufeff]*")  # files that were joined keep their byte-order marks
_DECODER = json.JSONDecoder()


class _Stream:
    def __init__(self, pieces: Iterable[str], name: str) -> None:
        self._pieces, self._name = filter(None, pieces), name
        self._text, self._at, self.line, self._column = "", 0, 1, 1

    def _move(self, to: int) -> None:
        passed, self._at = self._text[self._at : to], to
        self.line += passed.count("\n")
        self._column = len(passed) - passed.rindex("\n") if "\n" in passed else self._column + len(passed)

    def _read_more(self) -> bool:
        """At least doubles what is left, so that a long value is not parsed again and again."""
        parts, size = [self._text[self._at :]], 0
        if len(parts[0]) > MAX_VALUE:
            raise self._too_long()
        while size <= min(len(parts[0]), MAX_VALUE - len(parts[0])) and (piece := next(self._pieces, "")):
            parts.append(piece)
            size += len(piece)
        self._text, self._at = "".join(parts), 0
        return size > 0

    def error(self, cause: str) -> InputError:
        return InputError(self._name, cause, self.line, self._column)

    def _too_long(self) -> InputError:
        return self.error(f"a JSON value may have at most {MAX_VALUE:,} characters")

    def peek(self) -> str:
        """The next character that is no space; none at the end."""
        while True:
            self._move(_SPACE.match(self._text, self._at).end())  # type: ignore[union-attr]
            if self._at < len(self._text) or not self._read_more():
                return self._text[self._at : self._at + 1]

    def accept(self, mark: str) -> bool:
        if found := self.peek() == mark:
            self._move(self._at + 1)
        return found

    def value(self) -> tuple[int, Any]:
        self.peek()
        while True:
            try:
                value, end = _DECODER.raw_decode(self._text, self._at)
            except json.JSONDecodeError as error:
                place, is_cut = error.pos - self._at, error.pos > len(self._text) - 12
                if (is_cut or error.msg.startswith("Unterminated")) and self._read_more():
                    continue
                self._move(self._at + place)
                found = self._text[self._at : self._at + 20].partition("\n")[0]
                raise self.error(f"invalid JSON: {error.msg.removesuffix(' at')}, found {found!r}") from None
            except (RecursionError, ValueError):
                raise self.error("the JSON is nested too deeply, or a number is too long") from None
            if end - self._at > MAX_VALUE:
                raise self._too_long()
            line = self.line
            self._move(end)
            return line, value


def json_values(text: Iterable[str], name: str) -> Iterator[tuple[int, Any]]:
    """Each with its line. An array at the top gives its items."""
    stream = _Stream(text, name)
    while stream.peek():
        if not stream.accept("["):
            yield stream.value()
            stream.accept(",")
            continue
        while not stream.accept("]"):
            yield stream.value()
            if not stream.accept(",") and stream.peek() != "]":
                raise stream.error("invalid JSON: expected , or ]")
