"""Which files in an output folder are done: those that the same job made from their inputs as they are now."""

import hashlib
import json
from importlib.metadata import version
from pathlib import Path

from .job import Job, model_folder

LEDGER = ".pl-shallow-done"


def _digest(job: Job) -> str:
    digest = hashlib.sha256(repr((job, version("pl-shallow"))).encode())
    for path in sorted(model_folder(job.model or "pl_shallow").rglob("*")):
        if path.is_file() and "__pycache__" not in path.parts:
            digest.update(path.read_bytes())
    return digest.hexdigest()[:16]


def _stamp(path: Path) -> tuple[int, int] | None:
    return (path.stat().st_size, path.stat().st_mtime_ns) if path.exists() else None


class Ledger:
    """A line is added for each finished file, so a killed run loses at most that line."""

    def __init__(self, folder: Path, job: Job) -> None:
        self._folder, self._job = folder.resolve(), _digest(job)
        self._file = self._folder / LEDGER
        lines = (
            self._file.read_text(encoding="utf-8", errors="replace").splitlines()
            if self._file.exists()
            else []
        )
        self._entries = dict(line.partition("\t")[::2] for line in lines)
        self._sources: dict[Path, tuple[int, int] | None] = {}

    def _key(self, target: Path) -> str:
        return json.dumps(target.relative_to(self._folder).as_posix())

    def _entry(self, source: Path, target: Path) -> str:
        return json.dumps([self._job, [self._sources[source], _stamp(target)]])

    def knows(self, target: Path) -> bool:
        return self._key(target) in self._entries

    def is_done(self, source: Path, target: Path) -> bool:
        """The input is noted as it is now, so one that changes during the run will not count as done."""
        self._sources[source] = _stamp(source)
        return target.exists() and self._entries.get(self._key(target)) == self._entry(source, target)

    def add(self, source: Path, target: Path) -> None:
        with self._file.open("a", encoding="utf-8") as stream:
            stream.write(f"\n{self._key(target)}\t{self._entry(source, target)}")
