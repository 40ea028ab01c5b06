"""A job over many files, or over one large one, spread among workers."""

from collections import Counter
from collections.abc import Callable, Iterable, Iterator
from concurrent.futures import as_completed
from pathlib import Path
from typing import Any, NamedTuple

from spacy.tokens import Doc

from ..errors import InputError, PlShallowError
from ..files import PARTIAL, whole_file
from ..formats.reading import plain_paragraphs
from ..formats.sources import layer_name, list_files
from ..formats.writing import FORMATS, render, write_pieces
from .job import Job
from .workers import in_order, workers

_PART = 200_000  # characters of plain text in one task


class Summary(NamedTuple):
    file: str
    first: int  # the number of its first paragraph
    value: Any
    error: str | None


def _parts(paragraphs: Iterator[str]) -> Iterator[tuple[int, list[str]]]:
    first, part, size = 1, [], 0
    for paragraph in paragraphs:
        part.append(paragraph)
        size += len(paragraph)
        if size >= _PART:
            yield first, part
            first, part, size = first + len(part), [], 0
    yield first, part


def output_of(job: Job, path: str | Path, jobs: int = 1, scheduler: str | None = None) -> Iterator[bytes]:
    """The output for one path. A plain text file is shared among the workers."""
    shared = (jobs > 1 or scheduler) and FORMATS[job.format].body and Path(path).is_file()
    paragraphs = plain_paragraphs(path, job.options) if shared else None
    if paragraphs is None:
        yield from render(job.docs(path), job.format, job.style)
        return
    with workers(jobs, scheduler) as executor:
        yield from in_order(executor, job.render_texts, _parts(paragraphs), 64 if scheduler else 2 * jobs)


def plan(folder: Path, output: Path, format: str) -> dict[Path, Path]:
    """Each input file with its output file. `a.txt` gives `a.conllu`, or `a.txt.conllu` if that would clash."""
    folder, output = folder.resolve(), output.resolve()
    if folder.is_relative_to(output):
        raise PlShallowError(f"the output folder {output} must not be, or contain, the input folder")
    if output.exists() and not output.is_dir():
        raise PlShallowError(f"the input is a folder, so the output {output} must be one too")
    files = [path.relative_to(folder) for path in list_files(folder) if not path.is_relative_to(output)]
    if not files:
        raise InputError(folder, "the folder has no files")
    stems = {path: path.with_name(Path(layer_name(path.name)).stem) for path in files}
    uses = Counter([*stems.values(), *(path for path in files if stems[path] != path)])
    suffix = FORMATS[format].suffix
    return {folder / p: output / f"{stems[p] if uses[stems[p]] == 1 else p}{suffix}" for p in files}


def _attempt(job: Job, source: Path, target: Path, jobs: int = 1) -> tuple[Path, str | None]:
    try:
        if jobs == 1:
            job.run_file(source, target)
        else:
            with whole_file(target) as stream:
                write_pieces(output_of(job, source, jobs), stream, job.format)
    except PlShallowError as error:
        return source, str(error)
    except OSError as error:
        return source, f"{target}: cannot be written: {error.strerror}"
    return source, None


def run_files(
    job: Job, files: dict[Path, Path], output: Path, jobs: int, scheduler: str | None
) -> Iterator[tuple[Path, str | None]]:
    """Each file as it is finished, with its error if it had one."""
    if scheduler or 1 < jobs <= len(files):
        largest_first = sorted(files, key=lambda path: -size_of(path))
        with workers(jobs, scheduler) as executor:
            futures = [executor.submit(_attempt, job, source, files[source]) for source in largest_first]
            yield from (future.result() for future in as_completed(futures))
    else:
        yield from (_attempt(job, source, target, jobs) for source, target in files.items())
    for leftover in output.rglob(f".*{PARTIAL}"):  # of a killed run, or a killed worker
        leftover.unlink(missing_ok=True)


def _summarise(
    job: Job, summarise: Callable[[Iterator[Doc]], Any], path: str, first: int, texts: list[str] | None
) -> Summary:
    try:
        return Summary(
            path, first, summarise(job.docs(path) if texts is None else job.text_docs(texts)), None
        )
    except InputError as error:
        return Summary(path, first, None, str(error))


def summaries(job: Job, path: str, summarise: Callable[[Iterator[Doc]], Any], jobs: int) -> Iterator[Summary]:
    """One for each file, or for each part of one plain text, in order."""
    files = list_files(Path(path)) if Path(path).is_dir() else [path]
    if not files:
        raise InputError(path, "the folder has no files")
    parts: Iterable[tuple] = ((str(file), 1, None) for file in files)
    if jobs > 1 and Path(path).is_file() and (paragraphs := plain_paragraphs(path, job.options)) is not None:
        parts = ((path, *part) for part in _parts(paragraphs))
    with workers(1 if path == "-" else jobs) as executor:
        yield from in_order(executor, _summarise, ((job, summarise, *part) for part in parts), 4 * jobs)


def size_of(path: Path) -> int:
    return path.stat().st_size if path.exists() else 0
