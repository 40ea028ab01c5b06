"""`names`, `terms`, `triples`, `pairs` and `similar`."""

import sys
from argparse import Namespace
from collections import Counter
from collections.abc import Callable, Iterator
from functools import partial, reduce
from itertools import chain, starmap
from pathlib import Path
from typing import Any

from spacy.language import Language
from spacy.tokens import Doc

from ..components.ner import Ner
from ..documents.layers import NAMES
from ..errors import InputError, PlShallowError
from ..jobs.folders import Summary, summaries
from ..jobs.job import Job
from ..mining import Pair, Triple, count_pairs, extract_triples, similar_words
from ..mining.names import EntityCounts, mentions_by_document
from ..mining.pair_tables import COLUMNS, read_pairs
from ..mining.subjects import PRONOUN
from ..mining.terms import TermCounts
from ..names.linking import Mention
from .inputs import network_settings, options_of
from .output import emit_table, table_format

_WIDEST = 50  # characters of a cell in a table that is for reading


def _job(arguments: Namespace) -> Job:
    job = Job(
        arguments.model,
        tuple(arguments.exclude),
        options_of(arguments, "drop"),
        reanalyse=arguments.reanalyse,
        completes=not arguments.reanalyse,
        line_breaks=arguments.line_breaks,
        parse=arguments.parse,
        prefers_trees=arguments.run == "mining.triples",
        **network_settings(arguments),
    )
    job.load()
    return job


def _summaries(arguments: Namespace, paths: list[str], summarise: Callable[..., Any]) -> Iterator[Summary]:
    return summaries(_job(arguments), paths, summarise, arguments.jobs)


def _collect(arguments: Namespace, paths: list[str], summarise: Callable[..., Any]) -> Iterator[Any]:
    return (summary.value for summary in _summaries(arguments, paths, summarise))


def terms(arguments: Namespace) -> None:
    format = table_format(arguments)
    counts, contrast = (
        reduce(TermCounts.merge, _collect(arguments, paths, TermCounts), TermCounts()) if paths[0] else None
        for paths in (arguments.inputs, [arguments.contrast])
    )
    assert counts
    emit_table(
        arguments,
        format,
        ("term", "c-value", "count"),
        counts.rank(contrast, arguments.top, arguments.min_count, arguments.plain),
    )


def _check_types(types: list[str], nlp: Language) -> None:
    """The types are those of the components that write names. Without any, counting says what is missing."""
    writers = [
        component
        for _, component in nlp.pipeline
        if isinstance(component, Ner) or getattr(component, "key", None) == NAMES
    ]
    known = sorted({label for component in writers for label in getattr(component, "labels", ())})
    if known and (unknown := [label for label in types if label not in known]):
        raise PlShallowError(f"unknown type {unknown[0]!r}; the types are {', '.join(known)}")


def _documents(arguments: Namespace) -> Iterator[Counter[Mention]]:
    """The mentions of each document. Workers may have had a long file in parts."""
    waiting: list[Counter[Mention]] = []
    for _, first, documents in _summaries(arguments, arguments.inputs, mentions_by_document):
        if first > 1 and waiting:
            waiting[-1].update(*documents)
        else:
            yield from waiting
            waiting = documents
    yield from waiting


def names(arguments: Namespace) -> None:
    format = table_format(arguments)
    _check_types(arguments.types or [], _job(arguments).load())
    counts = EntityCounts(links="pl_entities" not in arguments.exclude)
    for mentions in _documents(arguments):
        counts.add(
            Counter(
                {mention: n for mention, n in mentions.items() if mention.is_proper or not arguments.proper}
            )
        )
    rows = [
        (*entity[:-1], entity.variants if format == "jsonl" else "; ".join(entity.variants))
        for entity in counts.entities()
        if entity.frequency >= arguments.min_count and entity.label in (arguments.types or [entity.label])
    ]
    emit_table(arguments, format, ("name", "type", "count", "documents", "variants"), rows[: arguments.top])


def _listed_triples(docs: Iterator[Doc], facts: bool) -> list[Triple]:
    return list(extract_triples(docs, facts))


def _shortened(text: str, kind: str = "") -> str:
    text = text if len(text) <= _WIDEST else f"{text[:_WIDEST].rsplit(' ', 1)[0]}…"
    return f"{text} [{kind}]" if kind else text


def _in_brief(file: str, triple: Triple) -> list[str]:
    subject = _shortened(triple.subject, triple.subject_type)
    if not subject and triple.person:
        subject = f"{triple.person} {triple.number}"
    is_stated = not triple.person and triple.subject_source != PRONOUN
    return [
        f"{file}:{triple.paragraph}",
        subject if is_stated else f"({subject})",
        f"nie {triple.verb}" if triple.negated else triple.verb,
        triple.preposition,
        _shortened(triple.object, triple.object_type),
        triple.role,
        _shortened(triple.main_object),
        triple.mood,
    ]


def triples(arguments: Namespace) -> None:
    format = table_format(arguments)
    listed = partial(_listed_triples, facts=arguments.facts)
    found = (
        (file, triple._replace(paragraph=first - 1 + triple.paragraph))
        for file, first, of_file in _summaries(arguments, arguments.inputs, listed)
        for triple in of_file
    )
    if format == "table":
        emit_table(
            arguments,
            format,
            ("place", "subject", "verb", "preposition", "object", "role", "main_object", "mood"),
            starmap(_in_brief, found),
        )
    else:
        emit_table(arguments, format, ("file", *Triple._fields), ((file, *triple) for file, triple in found))


def pairs(arguments: Namespace) -> None:
    format = table_format(arguments, "tsv")
    total: Counter[Pair] = Counter()
    for of_file in _collect(arguments, arguments.inputs, count_pairs):
        total.update(of_file)
    counts = sorted(total.items(), key=lambda item: (-item[1], item[0]))
    emit_table(
        arguments, format, COLUMNS, ((*pair, count) for pair, count in counts if count >= arguments.min_count)
    )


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
    for counted in chain(tables.values(), _collect(arguments, texts, count_pairs) if texts else ()):
        counts.update(counted)
    emit_table(
        arguments,
        format,
        ("noun", "similarity"),
        similar_words(arguments.word, counts, arguments.top, arguments.min_count),
    )
