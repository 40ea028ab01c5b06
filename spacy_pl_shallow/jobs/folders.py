"""A job over many files, or over one large one, spread among workers."""

import os
from collections import Counter
from collections.abc import Generator, Iterable, Iterator
from contextlib import nullcontext, suppress
from dataclasses import replace
from pathlib import Path
from typing import NamedTuple, TypeVar

from ..errors import InputError, PlShallowError, fail, note, noting_failures
from ..files import PARTIAL, partial_file
from ..formats.reading import plain_paragraphs
from ..formats.sources import layer_name, list_files, source_name
from ..formats.writing import FORMATS, render, write_pieces
from .job import ONE_AT_A_TIME, Job
from .workers import KILLS_WORKERS, workers

_PART = 200_000  # characters of plain text in one task

Item = TypeVar("Item")


class Written(NamedTuple):
    source: Path
    content: Path | None  # the hidden file with its output; None if it failed
    is_whole: bool  # no member of an archive was left out


def in_parts(paragraphs: Iterator[str]) -> Iterator[tuple[int, list[str]]]:
    first, part, size = 1, [], 0
    for paragraph in paragraphs:
        part.append(paragraph)
        size += len(paragraph)
        if size >= _PART:
            yield first, part
            first, part, size = first + len(part), [], 0
    yield first, part


def something_of(items: Iterable[Item], paths: object) -> Iterator[Item]:
    """A run that has read nothing is an error, so it leaves an earlier output as it was."""
    is_empty = True
    for item in items:
        is_empty = False
        yield item
    if is_empty:
        raise InputError(paths, "no text was read, so nothing is written")


def output_of(
    job: Job, path: str | Path, jobs: int = 1, scheduler: str | None = None, may_be_empty: bool = False
) -> Iterator[bytes]:
    """The output for one path. A plain text file is shared among the workers."""

    def checked(items: Iterator[Item]) -> Iterator[Item]:
        return items if may_be_empty else something_of(items, source_name(Path(path)))

    job = replace(job, style=job.style._replace(source=Path(source_name(Path(path))).name))
    shared = (jobs > 1 or scheduler) and not FORMATS[job.format].is_binary and Path(path).is_file()
    paragraphs = plain_paragraphs(path, job.options) if shared else None
    if paragraphs is None:
        yield from render(checked(job.docs(path)), job.format, job.style)
        return
    with workers(jobs, scheduler) as pool:
        yield from pool.in_order(
            job.render_texts, in_parts(checked(paragraphs)), 64 if scheduler else 2 * jobs
        )


def plan(folder: Path, output: Path, format: str) -> dict[Path, Path]:
    """Each input file with its output file. `a.txt` gives `a.conllu`, or `a.txt.conllu` if that would clash."""
    folder, output = folder.resolve(), output.resolve()
    if folder.is_relative_to(output):
        raise PlShallowError(f"the output folder {output} must not be, or contain, the input folder")
    if output.exists() and not output.is_dir():
        raise PlShallowError(f"the input is a folder, so the output {output} must be one too")
    found = list_files(folder)
    files = [path.relative_to(folder) for path in found if not path.is_relative_to(output)]
    if len(files) < len(found):
        note(output, "this is the output folder, so its files are not read")
    if not files:
        raise InputError(folder, "the folder has no files")
    stems = {path: path.with_name(Path(layer_name(path.name)).stem) for path in files}
    uses = Counter([*stems.values(), *(path for path in files if stems[path] != path)])
    suffix = FORMATS[format].suffix
    return {folder / p: output / f"{stems[p] if uses[stems[p]] == 1 else p}{suffix}" for p in files}


def _attempt(job: Job, source: Path, target: Path, jobs: int) -> Written:
    turn = ONE_AT_A_TIME if jobs == 1 else nullcontext()  # a child must not be forked with the lock held
    try:
        with turn, noting_failures() as failures, partial_file(target) as stream:
            write_pieces(output_of(job, source, jobs, may_be_empty=True), stream, job.format)
        return Written(source, Path(stream.name), not failures)
    except PlShallowError as error:
        fail(error)
    except OSError as error:
        fail(f"{target}: cannot be written: {error.strerror}")
    return Written(source, None, False)


def run_files(
    job: Job, files: dict[Path, Path], output: Path, jobs: int, scheduler: str | None
) -> Generator[Written, None, None]:
    """Each file as it is finished. Its output must be published before the next is asked for."""
    try:
        if not scheduler and not 1 < jobs <= len(files):
            yield from (_attempt(job, source, target, jobs) for source, target in files.items())
            return
        tasks = [(job, source, files[source], 1) for source in sorted(files, key=size_of, reverse=True)]
        with workers(jobs, scheduler) as pool:
            for (_, source, *_), written in pool.as_finished(_attempt, tasks):
                if written is None:
                    fail(InputError(source, f"this file {KILLS_WORKERS}"))
                yield written or Written(source, None, False)
    finally:
        for leftover in output.rglob(f".*{PARTIAL}"):  # of a killed run, or a stopped worker
            with suppress(OSError):
                leftover.unlink()


def size_of(path: Path) -> int:
    return os.path.getsize(path) if os.path.exists(path) else 0
