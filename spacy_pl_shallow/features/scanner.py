"""The words of WCCL, of Spejd rules and of queries, and errors that give a line and a column."""

import re
from collections.abc import Iterator
from contextlib import contextmanager

import regex

from ..errors import InputError

MAX_DEPTH = 60
_WORD = re.compile(
    r""""(?:[^"\\\n]|\\.)*"|'(?:[^'\\\n]|\\.)*'|\d+(?!\w)|\$?\w+|!~~|!~|~~|!=|&&|/i\b|.|$""", re.DOTALL
)
_DASHED = re.compile(r"\$?\w+(?:-\w+)*")


class Slip(InputError):
    """A mistake in well-formed text, such as an unknown attribute. It spoils only its own rule."""


class Scanner:
    skipped = re.compile(r"(?:\s+|//[^\n]*|#[^\n]*|/\*.*?\*/)*", re.DOTALL)  # spaces and comments

    def __init__(self, text: str, source: object) -> None:
        self.text, self.source = text, source
        self.restart()

    def restart(self) -> None:
        self.word = ""  # the next word; empty at the end
        self.start = self._end = self._depth = 0
        self.take()

    def take(self) -> str:
        taken = self.word
        self.start, self.word = self._following()
        self._end = self.start + len(self.word)
        return taken

    def after(self) -> str:
        """The word after the next one."""
        return self._following()[1]

    def _following(self) -> tuple[int, str]:
        skipped = self.skipped.match(self.text, self._end)
        word = skipped and _WORD.match(self.text, skipped.end())
        assert word, "both patterns match anywhere"
        return word.start(), word[0]

    def accept(self, *words: str) -> str:
        return self.take() if self.word in words else ""

    def expect(self, *words: str) -> str:
        if self.word not in words:
            raise self.expected(" or ".join(map(repr, words)))
        return self.take()

    def error(self, cause: str, at: int | None = None, kind: type[InputError] = InputError) -> InputError:
        at = self.start if at is None else at
        return kind(self.source, cause, self.text.count("\n", 0, at) + 1, at - self.text.rfind("\n", 0, at))

    def expected(self, what: str) -> InputError:
        return self.error(f"expected {what}, found {repr(self.word[:30]) if self.word else 'the end'}")

    def dashed_word(self) -> str:
        """A word with hyphens in it, such as `post-prepositionality`."""
        found = _DASHED.match(self.text, self.start)
        if not found:
            return self.take()
        self._end = found.end()
        self.take()
        return found[0]

    def at_string(self) -> bool:
        return len(self.word) > 1 and self.word[0] in "\"'"

    def string(self, unescape: str = "\\\"'") -> str:
        """A quoted string. A backslash is dropped only before these characters."""
        if not self.at_string():
            raise self.expected("a string in quotes")
        return re.sub(r"\\(.)", lambda m: m[1] if m[1] in unescape else m[0], self.take()[1:-1])

    def name(self, what: str) -> str:
        if not self.word.isidentifier():
            raise self.expected(what)
        return self.take()

    def integer(self) -> int:
        sign = -1 if self.accept("-", "+") == "-" else 1
        if not self.word.isdecimal() or len(self.word) > 6:
            raise self.expected("a number")
        return sign * int(self.take())

    def pattern(self, text: str, at: int, ignore_case: bool = False) -> "regex.Pattern[str]":
        try:
            return regex.compile(text, regex.IGNORECASE if ignore_case else 0)
        except (regex.error, RecursionError, OverflowError) as error:
            raise self.error(f"expected a regular expression: {error}", at, Slip) from None

    @contextmanager
    def nested(self) -> Iterator[None]:
        self._depth += 1
        if self._depth > MAX_DEPTH:
            raise self.error(f"nested more than {MAX_DEPTH} levels deep")
        yield
        self._depth -= 1
