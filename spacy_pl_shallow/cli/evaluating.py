"""`evaluate` and `compare`."""

import json
from argparse import Namespace
from collections.abc import Iterator
from pathlib import Path
from typing import Any

import spacy
from spacy.language import Language
from spacy.tokens import Doc
from thinc.api import Config
from tqdm import tqdm

from .. import evaluation
from ..documents.origin import origin_of
from ..documents.trees import has_arcs
from ..errors import InputError, PlShallowError
from ..evaluation.comparison import cross_validate, paired_test
from ..evaluation.report import report, table
from ..formats.corpora.splits import read_splits
from ..formats.reading import read_gold
from ..jobs.job import load_pipeline
from .inputs import network_settings
from .output import emit, emit_table, table_format


def _gold(arguments: Namespace, nlp: Language) -> Iterator[Doc]:
    if arguments.split and not arguments.splits:
        raise PlShallowError("--split needs --splits, the list of dev and test documents")
    splits = read_splits(arguments.splits) if arguments.splits else None
    wanted, found = arguments.split or "test", False
    corpus = read_gold(
        arguments.corpus, nlp, arguments.encoding, has_automatic_tags=lambda _: arguments.automatic_tags
    )
    for _, docs in corpus:
        if splits is None or splits.get(origin_of(docs[0]).get("document", ""), "train") == wanted:
            found = found or any(
                doc.has_annotation("TAG") or doc.spans or has_arcs(doc) for doc in docs if len(doc)
            )
            yield from docs
    if not found:
        where = f" in the {wanted} split" if splits else ""
        raise InputError(arguments.corpus, f"it has no gold tags or phrases{where}")


def _format(arguments: Namespace) -> str:
    if arguments.json and arguments.format:
        raise PlShallowError("--json does not go with --format")
    is_named_json = arguments.output and arguments.output.suffix.lower() == ".json" and not arguments.format
    return "json" if arguments.json or is_named_json else table_format(arguments)


def _flat(scores: dict[str, Any], prefix: str = "") -> Iterator[tuple[str, Any]]:
    for name, value in scores.items():
        if isinstance(value, dict):
            yield from _flat(value, f"{prefix}{name}.")
        else:
            yield f"{prefix}{name}", value


def evaluate(arguments: Namespace) -> None:
    format = _format(arguments)
    nlp = load_pipeline(
        arguments.model,
        tuple(arguments.exclude),
        arguments.line_breaks,
        arguments.parse,
        **network_settings(arguments),
    )
    gold = tqdm(_gold(arguments, nlp), unit=" paragraphs", leave=False, disable=None)
    scores = evaluation.evaluate(nlp, gold, arguments.mode, variants=not arguments.no_variants, stages=True)
    if format == "json":
        emit(json.dumps(scores, indent=2, ensure_ascii=False) + "\n", arguments.output)
    elif format == "table":
        emit(report(scores), arguments.output)
    else:
        emit_table(arguments, format, ("measure", "value"), _flat(scores))


def _config(path: Path) -> Config:
    try:
        config = spacy.util.load_config(path, interpolate=True)
        spacy.util.load_model_from_config(config, auto_fill=True)
    except (OSError, ValueError, KeyError) as error:
        raise InputError(path, f"not a usable config: {' '.join(str(error).split())[:300]}") from None
    return config


def compare(arguments: Namespace) -> None:
    format = _format(arguments)
    configs = list(map(_config, arguments.configs))
    docs = list(_gold(arguments, spacy.blank("pl")))
    runs = []
    for config, path in zip(configs, arguments.configs):
        folds = cross_validate(config, docs, arguments.folds, arguments.mode)
        runs.append(list(tqdm(folds, str(path), arguments.folds, unit="fold")))
    results = paired_test(*runs)
    if format not in ("json", "table"):
        columns = ("first", "second", "t", "p")
        figures = ([name, *(result[column] for column in columns)] for name, result in results.items())
        return emit_table(arguments, format, ("measure", *columns), figures)
    rows = [
        [name, r["first"], r["second"], r["t"], f"{r['p']:.4f}{' *' if r['p'] < 0.05 else ''}"]
        for name, r in results.items()
    ]
    text = table([["", *(path.name for path in arguments.configs), "t", "p"], *rows])
    note = f"Means of {arguments.folds} folds. * marks a significant difference (two-sided, 0.05).\n"
    emit(json.dumps(results, indent=2) + "\n" if format == "json" else f"{text}\n{note}", arguments.output)
