"""The user's file of names to join or to keep apart. Each line is `a name = the name to count it under`."""

import unicodedata
from pathlib import Path

from ..decoding import read_lines
from ..errors import InputError, warn


def _key(name: str) -> str:
    return " ".join(unicodedata.normalize("NFC", name).split())


class Aliases:
    def __init__(self, path: Path | None = None) -> None:
        self._path = path
        self._targets: dict[str, str] = {}
        self._lines: dict[str, int] = {}
        for number, line in enumerate(read_lines(path) if path else (), 1):
            if line.strip() and not line.lstrip().startswith("#"):
                self._add(line, number)
        self._given = set(self._targets.values())  # the text need not have these
        self._targets = {name: self._last(name) for name in self._targets}

    def _add(self, line: str, number: int) -> None:
        names = list(map(_key, line.split("=")))
        if len(names) != 2 or not all(names):
            raise InputError(
                self._path,
                "expected two names with = between them, as in PiS = Prawo i Sprawiedliwość",
                number,
            )
        name, target = names
        if self._targets.setdefault(name, target) != target:
            raise InputError(self._path, f"line {self._lines[name]} gives {name!r} another name", number)
        self._lines.setdefault(name, number)

    def _last(self, name: str) -> str:
        """A name may lead to one that has a line of its own."""
        passed = {name}
        while (target := self._targets.get(name, name)) != name:
            if target in passed:
                raise InputError(self._path, f"{target!r} leads back to itself", self._lines[name])
            passed.add(name := target)
        return name

    def of(self, name: str) -> str | None:
        return self._targets.get(name)

    def warn_of_unused(self, names: set[str]) -> None:
        """`names` are those of the text."""
        for name in self._targets:
            if name not in names and name not in self._given:
                warn(
                    self._path,
                    f"the text has no name {name!r}; write it as the names command shows it",
                    self._lines[name],
                )
