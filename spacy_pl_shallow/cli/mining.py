"""`names`, `terms`, `triples`, `pairs` and `similar`."""

import csv
import sys
from argparse import Namespace
from codecs import BOM_UTF8, getwriter
from collections import Counter
from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import reduce
from itertools import chain, starmap
from pathlib import Path
from typing import Any

from spacy.tokens import Doc

from ..decoding import lines
from ..errors import InputError
from ..evaluation.report import table
from ..formats.cells import harmless
from ..formats.columns import printable
from ..formats.recognising import binary_format
from ..formats.sources import open_sources
from ..jobs.folders import Summary, summaries
from ..jobs.job import Job
from ..mining import Pair, Triple, count_names, count_pairs, extract_triples, similar_words
from ..mining.terms import TermCounts
from .inputs import options_of
from .output import destination, emit

_PAIRS_HEADER = "head\tword\trelation\tcount"
_DIALECTS: dict[str, dict[str, Any]] = {"csv": {}, "tsv": {"delimiter": "\t", "lineterminator": "\n"}}


def _job(arguments: Namespace) -> Job:
    job = Job(
        arguments.model,
        tuple(arguments.exclude),
        options_of(arguments, "drop"),
        line_breaks=arguments.line_breaks,
    )
    job.load()
    return job


def _summaries(arguments: Namespace, path: str, summarise: Callable[..., Any]) -> Iterator[Summary]:
    return summaries(_job(arguments), path, summarise, arguments.jobs)


def _collect(arguments: Namespace, path: str, summarise: Callable[..., Any]) -> Iterator[Any]:
    return (summary.value for summary in _summaries(arguments, path, summarise))


def _format(arguments: Namespace) -> str:
    suffix = arguments.output.suffix[1:].lower() if arguments.output else ""
    return arguments.format or (suffix if suffix in ("tsv", "csv") else "table")


def _cell(value: Any) -> str:
    if isinstance(value, bool):
        return "yes" if value else "no"
    return (
        f"{value:.4f}"
        if isinstance(value, float)
        else harmless(printable("" if value is None else str(value)))
    )


def _print(arguments: Namespace, header: Sequence[str], rows: Iterable[Sequence[Any]]) -> None:
    if (format := _format(arguments)) == "table":
        shown = ([printable(cell) if isinstance(cell, str) else cell for cell in row] for row in rows)
        return emit(table([header, *shown]), arguments.output)
    with destination(arguments.output) as stream:
        stream.write(BOM_UTF8 if format == "csv" else b"")  # which tells Excel the encoding
        writer = csv.writer(getwriter("utf-8")(stream), **_DIALECTS[format])
        writer.writerows(map(_cell, row) for row in chain([header], rows))


def terms(arguments: Namespace) -> None:
    counts, contrast = (
        reduce(TermCounts.merge, _collect(arguments, path, TermCounts), TermCounts()) if path else None
        for path in (arguments.input, arguments.contrast)
    )
    assert counts
    _print(arguments, ("term", "c-value", "count"), counts.rank(contrast, arguments.top, arguments.min_count))


def _count(arguments: Namespace, count: Callable[..., Counter[Any]]) -> dict[Any, int]:
    """The commonest first."""
    total: Counter[Any] = Counter()
    for counts in _collect(arguments, arguments.input, count):
        total.update(counts)
    return dict(sorted(total.items(), key=lambda item: (-item[1], item[0])))


def names(arguments: Namespace) -> None:
    rows = [
        (*name, count)
        for name, count in _count(arguments, count_names).items()
        if count >= arguments.min_count and name.label in (arguments.types or [name.label])
    ]
    _print(arguments, ("name", "type", "count"), rows[: arguments.top])


def _listed_triples(docs: Iterator[Doc]) -> list[Triple]:
    return list(extract_triples(docs))


def _in_brief(file: str, triple: Triple) -> list[str]:
    def named(text: str, kind: str) -> str:
        return f"{text} [{kind}]" if kind else text

    return [
        f"{file}:{triple.paragraph}",
        f"({triple.person} {triple.number})" if triple.person else named(triple.subject, triple.subject_type),
        "nie " * triple.negated + triple.verb,
        triple.preposition,
        named(triple.object, triple.object_type),
    ]


def triples(arguments: Namespace) -> None:
    found = (
        (file, triple._replace(paragraph=first - 1 + triple.paragraph))
        for file, first, own in _summaries(arguments, arguments.input, _listed_triples)
        for triple in own
    )
    if _format(arguments) == "table":
        _print(arguments, ("place", "subject", "verb", "preposition", "object"), starmap(_in_brief, found))
    else:
        _print(arguments, ("file", *Triple._fields), ((file, *triple) for file, triple in found))


def pairs(arguments: Namespace) -> None:
    counts = _count(arguments, count_pairs).items()
    rows = ("\t".join([*pair, str(count)]) for pair, count in counts if count >= arguments.min_count)
    emit("\n".join([_PAIRS_HEADER, *rows, ""]), arguments.output)


def _read_pairs(path: str, encoding: str | None) -> Counter[Pair] | None:
    """The counts in a file that `pairs` wrote; None if it is some other file."""
    counts: Counter[Pair] = Counter()
    for source in open_sources(path):
        rows = iter(()) if binary_format(source) else lines(source.text(encoding))
        if next(rows, "") != _PAIRS_HEADER:
            return None
        for number, line in enumerate(rows, 2):
            *pair, count = line.split("\t")
            if len(pair) == 3 and count.isdecimal() and int(count):
                counts[Pair(*pair)] += int(count)
            elif line.strip() and line != _PAIRS_HEADER:
                raise InputError(
                    source.name, "expected a head, a word, a relation and a count, separated by tabs", number
                )
    return counts


def similar(arguments: Namespace) -> None:
    piped = arguments.input == "-"
    counts = (
        None
        if Path(arguments.input).is_dir() or (piped and sys.stdin.isatty())
        else _read_pairs(arguments.input, arguments.encoding)
    )
    if counts is None and piped:
        raise InputError(
            "<stdin>",
            "expected the output of `pl-shallow pairs`; or name a file of pairs, a text or a folder",
        )
    counts = Counter(_count(arguments, count_pairs)) if counts is None else counts
    _print(
        arguments,
        ("noun", "similarity"),
        similar_words(arguments.word, counts, arguments.top, arguments.min_count),
    )
