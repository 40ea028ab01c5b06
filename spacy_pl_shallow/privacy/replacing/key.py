"""The key: which mark or pseudonym stands for what."""

import json
from pathlib import Path
from typing import Any, NamedTuple

from ...errors import InputError
from ...files import whole_file

VERSION = 1
_KIND = "pl-shallow key"


class Marked(NamedTuple):
    """What a mark such as `[OSOBA_1]` stands for."""

    label: str
    id: str
    text: str
    gender: str = ""


class Renamed(NamedTuple):
    """A forename or a surname, and its pseudonym."""

    role: str
    root: str
    gender: str  # of a forename; a surname serves all
    pseudonym: str  # a surname's is the man's
    nominatives: dict[str, str]  # the real ones, by gender
    #: Each form of the pseudonym that was written, with the real ones that it replaced.
    forms: dict[str, list[str]]


class Faked(NamedTuple):
    """A number, a date or an e-mail address, and the invented one."""

    label: str
    id: str
    fake: str
    text: str
    forms: dict[str, str]  # the real text for each way in which the fake was written


class Key:
    """Which mark or pseudonym stands for what. It holds the real data, so it must be kept secret."""

    def __init__(self) -> None:
        self.marks: dict[str, Marked] = {}
        self.names: list[Renamed] = []
        self.values: list[Faked] = []
        self.initials: dict[str, str] = {}  # the real one for `PSEUDONYM INITIAL`

    def to_bytes(self) -> bytes:
        content = {
            "kind": _KIND,
            "version": VERSION,
            "marks": {mark: each._asdict() for mark, each in self.marks.items()},
            "names": [each._asdict() for each in self.names],
            "values": [each._asdict() for each in self.values],
            "initials": self.initials,
        }
        return json.dumps(content, ensure_ascii=False, indent=1).encode("utf-8", "backslashreplace")

    def save(self, path: str | Path) -> None:
        """Writes it as JSON, to a file that only its owner can read."""
        with whole_file(Path(path), is_private=True) as stream:
            stream.write(self.to_bytes())

    def _fill(self, content: dict[str, Any]) -> None:
        self.marks = {mark: Marked(**each) for mark, each in content["marks"].items()}
        self.names = [Renamed(**each) for each in content["names"]]
        self.values = [Faked(**each) for each in content["values"]]
        self.initials = dict(content["initials"])
        entries: list[Any] = [*self.marks.values(), *self.names, *self.values]
        for entry in entries:
            for name, value in entry._asdict().items():
                if not isinstance(value, dict if name in ("nominatives", "forms") else str):
                    raise TypeError(name)

    @classmethod
    def load(cls, path: str | Path) -> "Key":
        """Reads what `save` or `--key` wrote."""
        try:
            content = json.loads(Path(path).read_bytes())
        except OSError as error:
            raise InputError(path, f"the key cannot be read: {error.strerror}") from None
        except (ValueError, RecursionError):
            raise InputError(path, "this is no key of pl-shallow's, or it is damaged") from None
        if not isinstance(content, dict) or content.get("kind") != _KIND:
            raise InputError(path, "this is no key of pl-shallow's")
        if content.get("version") != VERSION:
            raise InputError(
                path, f"this key is not in format {VERSION}; a later release of pl-shallow may read it"
            )
        try:
            (key := cls())._fill(content)
        except (KeyError, TypeError, AttributeError, ValueError):
            raise InputError(path, "this key is damaged") from None
        return key
