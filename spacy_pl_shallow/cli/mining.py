"""`names`, `terms`, `triples`, `pairs` and `similar`."""

import sys
from argparse import Namespace
from collections import Counter
from collections.abc import Callable, Iterator
from functools import reduce
from itertools import starmap
from pathlib import Path
from typing import Any

from spacy.language import Language
from spacy.tokens import Doc

from ..components.ner import Ner
from ..documents.layers import NAMES
from ..errors import InputError, PlShallowError
from ..jobs.folders import Summary, summaries
from ..jobs.job import Job
from ..mining import Triple, count_names, count_pairs, extract_triples, similar_words
from ..mining.pair_tables import COLUMNS, read_pairs
from ..mining.terms import TermCounts
from .inputs import options_of
from .output import emit_table, table_format


def _job(arguments: Namespace) -> Job:
    job = Job(
        arguments.model,
        tuple(arguments.exclude),
        options_of(arguments, "drop"),
        line_breaks=arguments.line_breaks,
        parse=arguments.parse,
    )
    job.load()
    return job


def _summaries(arguments: Namespace, path: str, summarise: Callable[..., Any]) -> Iterator[Summary]:
    return summaries(_job(arguments), path, summarise, arguments.jobs)


def _collect(arguments: Namespace, path: str, summarise: Callable[..., Any]) -> Iterator[Any]:
    return (summary.value for summary in _summaries(arguments, path, summarise))


def terms(arguments: Namespace) -> None:
    format = table_format(arguments)
    counts, contrast = (
        reduce(TermCounts.merge, _collect(arguments, path, TermCounts), TermCounts()) if path else None
        for path in (arguments.input, arguments.contrast)
    )
    assert counts
    emit_table(
        arguments,
        format,
        ("term", "c-value", "count"),
        counts.rank(contrast, arguments.top, arguments.min_count),
    )


def _count(arguments: Namespace, count: Callable[..., Counter[Any]]) -> dict[Any, int]:
    """The commonest first."""
    total: Counter[Any] = Counter()
    for counts in _collect(arguments, arguments.input, count):
        total.update(counts)
    return dict(sorted(total.items(), key=lambda item: (-item[1], item[0])))


def _check_types(types: list[str], nlp: Language) -> None:
    """The types are those of the components that write names. Without any, counting says what is missing."""
    writers = [own for _, own in nlp.pipeline if isinstance(own, Ner) or getattr(own, "key", None) == NAMES]
    known = sorted({label for own in writers for label in getattr(own, "labels", ())})
    if known and (unknown := [label for label in types if label not in known]):
        raise PlShallowError(f"unknown type {unknown[0]!r}; the types are {', '.join(known)}")


def names(arguments: Namespace) -> None:
    format = table_format(arguments)
    _check_types(arguments.types or [], _job(arguments).load())
    rows = [
        (*name, count)
        for name, count in _count(arguments, count_names).items()
        if count >= arguments.min_count and name.label in (arguments.types or [name.label])
    ]
    emit_table(arguments, format, ("name", "type", "count"), rows[: arguments.top])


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
    format = table_format(arguments)
    found = (
        (file, triple._replace(paragraph=first - 1 + triple.paragraph))
        for file, first, own in _summaries(arguments, arguments.input, _listed_triples)
        for triple in own
    )
    if format == "table":
        emit_table(
            arguments,
            format,
            ("place", "subject", "verb", "preposition", "object"),
            starmap(_in_brief, found),
        )
    else:
        emit_table(arguments, format, ("file", *Triple._fields), ((file, *triple) for file, triple in found))


def pairs(arguments: Namespace) -> None:
    format = table_format(arguments, "tsv")
    counts = _count(arguments, count_pairs).items()
    emit_table(
        arguments, format, COLUMNS, ((*pair, count) for pair, count in counts if count >= arguments.min_count)
    )


def similar(arguments: Namespace) -> None:
    format = table_format(arguments)
    piped = arguments.input == "-"
    counts = (
        None
        if Path(arguments.input).is_dir() or (piped and sys.stdin.isatty())
        else read_pairs(arguments.input, arguments.encoding)
    )
    if counts is None and piped:
        raise InputError(
            "<stdin>",
            "expected the output of `pl-shallow pairs`; or name a file of pairs, a text or a folder",
        )
    counts = Counter(_count(arguments, count_pairs)) if counts is None else counts
    emit_table(
        arguments,
        format,
        ("noun", "similarity"),
        similar_words(arguments.word, counts, arguments.top, arguments.min_count),
    )
