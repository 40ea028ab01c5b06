"""Applying a function to the paragraphs of each file, here or in workers."""

import os
from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import partial
from itertools import chain, groupby
from pathlib import Path
from typing import Any, NamedTuple

from ..errors import InputError, fail
from ..formats.places import NoSuchColumn
from ..formats.reading import plain_paragraphs
from ..formats.sources import list_files, source_name
from ..formats.tagged.paragraph import origin_in
from .folders import in_parts, something_of
from .job import Job
from .shelf import Shelf
from .workers import workers

#: From the paragraphs of one file to its values, of which there is at least one.
Summarise = Callable[[Iterator[Any]], Iterable[Any]]


class Summary(NamedTuple):
    file: str
    first: int  # the number of the first paragraph that the function was given
    value: Any


def _summaries(
    job: Job, summarise: Summarise, path: str, first: int, texts: list[str] | None
) -> Iterator[Summary]:
    """Each member of an archive is a file of its own."""
    for name, members in groupby(job.paragraphs(path, texts), lambda each: origin_in(each).get("file", "")):
        file = f"{path}/{name}" if name else path
        try:
            yield from (Summary(file, first, value) for value in summarise(members))
        except NoSuchColumn as error:
            raise InputError(file, str(error)) from None


def _once_whole(*task: Any) -> Iterator[Summary]:
    """A file that fails gives nothing."""
    with Shelf() as shelf:
        try:
            places = list(map(shelf.put, _summaries(*task)))
        except InputError as error:
            fail(error)
        else:
            yield from map(shelf.get, places)


def _in_a_worker(*task: Any) -> list[Summary]:
    return list(_once_whole(*task))


def _as_they_come(*task: Any) -> Iterator[Summary]:
    try:
        yield from _summaries(*task)
    except InputError as error:
        fail(error)


def _files_in(paths: Sequence[str]) -> list[str]:
    """Each once, even if it is named twice, or lies in a folder that is named too."""
    files: dict[str, str] = {}
    for path in paths:
        found = list(map(str, list_files(Path(path)))) if Path(path).is_dir() else [path]
        if not found:
            raise InputError(path, "the folder has no files")
        for file in found:
            files.setdefault(os.path.abspath(file), file)
    return list(files.values())


def summaries(
    job: Job, paths: Sequence[str], summarise: Summarise, jobs: int, streams: bool = False
) -> Iterator[Summary]:
    """In order. Workers may get one plain text in parts. If it `streams`, one process hands on each value at once."""
    parts: Iterable[tuple] = ((file, 1, None) for file in _files_in(paths))
    is_shared = jobs > 1 and len(paths) == 1 and Path(paths[0]).is_file()
    if is_shared and (paragraphs := plain_paragraphs(paths[0], job.options)) is not None:
        parts = ((paths[0], *part) for part in in_parts(paragraphs))
    jobs = 1 if "-" in paths else jobs
    with workers(jobs) as pool:
        in_this_process = _as_they_come if streams else _once_whole
        function = partial(in_this_process if jobs == 1 else _in_a_worker, job, summarise)
        found = chain.from_iterable(pool.in_order(function, parts, 4 * jobs))
        yield from something_of(found, ", ".join(source_name(Path(path)) for path in paths))
