"""`frequencies`, `pairs` and `similar`."""

import sys
from argparse import Namespace
from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Sequence
from functools import partial
from itertools import chain
from pathlib import Path
from typing import Any

from spacy.tokens import Doc

from ..errors import InputError
from ..formats.places import in_full
from ..formats.tagged.paragraph import Needs
from ..jobs.summaries import summaries
from ..mining import Pair, count_pairs, similar_words
from ..mining.frequencies import UNITS, Counted, Frequencies, count_by_group
from ..mining.names import Group
from ..mining.pair_tables import COLUMNS, WITH_SCORE, read_pairs
from ..mining.pairs import log_dice
from .jobs import mining_job, tagged_job
from .output import emit_table, table_format, with_groups

_ON_A_SCREEN = 50  # rows of a frequency list


def _whole_files(
    arguments: Namespace, paths: list[str], by: Sequence[str]
) -> Iterator[dict[Group, Frequencies]]:
    """Workers may have had a plain text in parts. It is one document, in one group."""
    count = partial(
        count_by_group, counted=Counted(arguments.of, arguments.ngrams, frozenset(arguments.pos)), by=by
    )
    waiting: dict[Group, Frequencies] = {}
    for file, first, groups in summaries(tagged_job(arguments, Needs()), paths, count, arguments.jobs):
        if first == 1:
            yield waiting
            waiting = defaultdict(Frequencies)
        for group, counted in groups.items():
            waiting[in_full(group, file)].add(counted, is_same_document=first > 1)
    yield waiting


def _frequencies(arguments: Namespace, paths: list[str], by: Sequence[str] = ()) -> dict[Group, Frequencies]:
    total: defaultdict[Group, Frequencies] = defaultdict(Frequencies)
    for groups in _whole_files(arguments, paths, by):
        for group, counted in groups.items():
            total[group].add(counted)
    return total


def _ranked(
    counted: Frequencies, contrast: Frequencies | None, min_count: int, top: int | None
) -> Iterator[list[Any]]:
    keys = [key for key, count in counted.counts.items() if count >= min_count]
    scores = {key: counted.keyness(key, contrast) if contrast else counted.counts[key] for key in keys}
    for key in sorted(keys, key=lambda key: (-scores[key], key))[:top]:
        row = [*key, counted.counts[key], counted.per_million(key), counted.documents[key]]
        yield [*row, contrast.per_million(key), scores[key]] if contrast else row


def frequencies(arguments: Namespace) -> None:
    format = table_format(arguments)
    groups = _frequencies(arguments, arguments.inputs, arguments.by)
    contrast = _frequencies(arguments, [arguments.contrast])[()] if arguments.contrast else None
    columns = [*UNITS[arguments.of], "count", "per_million", "documents"]
    if contrast:
        columns += "contrast_per_million", "keyness"
    is_shown = format == "table" and arguments.output is None and sys.stdout.isatty()
    top = arguments.top or (_ON_A_SCREEN if is_shown else None)
    rows = (
        (*group, *row)
        for group, counted in sorted(groups.items())
        for row in _ranked(counted, contrast, arguments.min_count, top)
    )
    emit_table(arguments, format, with_groups(arguments, *columns), rows)


def _pairs_of_file(docs: Iterable[Doc]) -> list[Counter[Pair]]:
    return [count_pairs(docs)]


def _pairs_of_files(arguments: Namespace, paths: list[str]) -> Iterator[Counter[Pair]]:
    return (each.value for each in summaries(mining_job(arguments), paths, _pairs_of_file, arguments.jobs))


def pairs(arguments: Namespace) -> None:
    format = table_format(arguments, "tsv")
    counts: Counter[Pair] = Counter()
    for of_file in _pairs_of_files(arguments, arguments.inputs):
        counts.update(of_file)
    kept = sorted(
        (pair for pair in counts if counts[pair] >= arguments.min_count),
        key=lambda pair: (-counts[pair], pair),
    )
    if arguments.rank == "count":
        return emit_table(arguments, format, COLUMNS, ((*pair, counts[pair]) for pair in kept))
    scores = log_dice(counts)
    kept.sort(key=lambda pair: -scores[pair])
    emit_table(arguments, format, WITH_SCORE, ((*pair, counts[pair], scores[pair]) for pair in kept))


def _table_of_pairs(path: str, encoding: str | None) -> Counter[Pair] | None:
    """None if the path holds text."""
    piped = path == "-"
    counts = None if Path(path).is_dir() or (piped and sys.stdin.isatty()) else read_pairs(path, encoding)
    if counts is None and piped:
        raise InputError(
            "<stdin>",
            "expected the output of `pl-shallow pairs`; or name a file of pairs, a text or a folder",
        )
    return counts


def similar(arguments: Namespace) -> None:
    format = table_format(arguments)
    tables = {path: _table_of_pairs(path, arguments.encoding) for path in dict.fromkeys(arguments.inputs)}
    texts = [path for path, table in tables.items() if table is None]
    counts: Counter[Pair] = Counter()
    for counted in chain(tables.values(), _pairs_of_files(arguments, texts) if texts else ()):
        counts.update(counted)
    emit_table(
        arguments,
        format,
        ("noun", "similarity"),
        similar_words(arguments.word, counts, arguments.top, arguments.min_count),
    )
