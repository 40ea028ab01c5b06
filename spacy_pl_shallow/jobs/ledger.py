"""The record of an output folder: which files we wrote, by which job, and from which state of their inputs."""

import hashlib
import json
import os
from collections import defaultdict
from collections.abc import Iterable
from contextlib import suppress
from importlib.metadata import version
from pathlib import Path
from typing import NamedTuple

from ..files import LEDGER
from ..formats.sources import files_of_document
from ..formats.writing import FORMATS
from .job import Job, model_files


def _digest(job: Job) -> str:
    digest = hashlib.sha256(repr((job, version("pl-shallow"))).encode())
    for path in model_files(job.model):
        digest.update(path.read_bytes())
    return digest.hexdigest()[:16]


def _stamp(*paths: Path) -> list[int] | None:
    with suppress(OSError):
        return [number for path in paths for number in (path.stat().st_size, path.stat().st_mtime_ns)]
    return None


def _stem(name: str) -> str:
    """An output's name without the suffix of its format."""
    return next(
        (name.removesuffix(each.suffix) for each in FORMATS.values() if name.endswith(each.suffix)), name
    )


def _checksum(path: Path) -> str | None:
    digest = hashlib.sha256()
    with suppress(OSError), path.open("rb") as stream:
        while block := stream.read(1 << 20):
            digest.update(block)
        return digest.hexdigest()[:32]
    return None


class _Entry(NamedTuple):
    job: str | None  # None if a part of the input failed
    source: list[int] | None  # the size and the time of each of the input's files
    target: list[int] | None  # the output's
    checksum: str | None = None  # of the output; release 0.2 wrote none


class Ledger:
    """A line is added just before each output appears, so a killed run leaves no file that we do not know."""

    def __init__(self, folder: Path, job: Job) -> None:
        self._folder, self._job = folder.resolve(), _digest(job)
        self._file = self._folder / LEDGER
        self._entries: defaultdict[str, list[_Entry]] = defaultdict(list)
        self._sources: dict[Path, list[int] | None] = {}
        for line in self._file.read_bytes().splitlines() if self._file.exists() else ():
            with suppress(ValueError, TypeError):  # a line that a kill has cut short
                name, (written_by, stamps, *checksum) = map(json.loads, line.split(b"\t"))
                self._entries[name].append(_Entry(written_by, *stamps, *checksum))

    def _name(self, target: Path) -> str:
        return target.relative_to(self._folder).as_posix()

    def _writers(self, target: Path) -> list[_Entry]:
        """The entries for the file as it is now."""
        if not (entries := self._entries[self._name(target)]) or not target.is_file():
            return []
        checksum, stamp = _checksum(target), _stamp(target)
        return [
            entry
            for entry in entries
            if (entry.checksum == checksum if entry.checksum else entry.target == stamp)
        ]

    def knows(self, target: Path) -> bool:
        return bool(self._entries[self._name(target)])

    def objection(self, target: Path) -> str | None:
        """Why the file must not be replaced, if it must not."""
        if not os.path.lexists(target) or self._writers(target):
            return None
        if self.knows(target):
            return "it has changed since it was written"
        return "there is no record that we wrote it"

    def is_done(self, source: Path, target: Path) -> bool:
        """The input is noted as it is now, so one that changes during the run will not count as done."""
        stamp = self._sources[source] = _stamp(*files_of_document(source))
        return any((entry.job, entry.source) == (self._job, stamp) for entry in self._writers(target))

    def orphans(self, targets: Iterable[Path]) -> list[str]:
        """Our outputs, in any format, that no input has today."""
        stems = {_stem(self._name(target)) for target in targets}
        names = (name for name, entries in self._entries.items() if entries and _stem(name) not in stems)
        return sorted(name for name in names if (self._folder / name).exists())

    def add(self, source: Path, target: Path, content: Path, is_whole: bool = True) -> None:
        """`content` is the file that is about to become the target."""
        stamps = [self._sources[source], _stamp(content)]
        entry = [self._job if is_whole else None, stamps, _checksum(content)]
        with self._file.open("a", encoding="utf-8") as stream:
            stream.write(f"\n{json.dumps(self._name(target))}\t{json.dumps(entry)}")
