"""Scores as text."""

from collections.abc import Sequence
from typing import Any

from ..documents.layers import NAME_PARTS, NAMES

_STARTS = {"raw": "raw text", "analysis": "the gold segments and candidates", "tags": "the gold tags"}
_VARIANTS = {"lower": "in lower case", "capitals": "in capitals", "plain": "without Polish letters"}
_TREES = {"uas": "trees, UAS", "las": "trees, LAS", "las_main": "trees, LAS without subtypes"}
_LAYOUTS = {
    "lines": "a paragraph on each line",
    "wrapped": "wrapped at 72 columns",
    "lines_no_stops": "on each line, without the last stop",
    "no_stops": "one at a time, without the last stop",
}


def _cell(value: Any) -> str:
    return "-" if value is None else f"{value:.2f}" if isinstance(value, float) else str(value)


def table(rows: Sequence[Sequence[Any]]) -> str:
    """Columns of text to the left, and of numbers to the right."""
    cells = [list(map(_cell, row)) for row in rows]
    widths = [max(map(len, column)) for column in zip(*cells)]
    numeric = [not all(isinstance(value, str) for value in column) for column in zip(*rows)]
    lines = (
        "  ".join(c.rjust(w) if n else c.ljust(w) for c, w, n in zip(row, widths, numeric)) for row in cells
    )
    return "".join(f"{line.rstrip()}\n" for line in lines)


def report(scores: dict[str, Any]) -> str:
    parts = [
        f"From {_STARTS[scores['mode']]}: {scores['tokens']:,} tokens with gold tags, "
        f"{scores['unknown_tokens']:,} of them unknown\n"
    ]
    spans = {name: scores[name] for name in ("segments", "sentences") if scores[name]["gold"]}
    for layer, labels in scores["phrases"].items():
        spans |= {f"{layer} {label}": found for label, found in labels.items() if layer != NAME_PARTS}
    for layer in filter(scores["layers"].get, (NAMES, NAME_PARTS)):
        spans[f"{layer}, all"] = scores["layers"][layer]
    spans |= {f"links {role}": found for role, found in scores["links"].items()}
    parts.append(
        table([["", "P", "R", "F", "gold"], *([name, *found.values()] for name, found in spans.items())])
    )
    tags = scores["tags"]
    accuracy = [
        ["tags, lower bound", tags["lower"]],
        ["tags, upper bound", tags["upper"]],
        ["tags of known words", tags["known"]],
        ["tags of unknown words", tags["unknown"]],
        *([f"tags, {_VARIANTS[name]}", value] for name, value in scores["variants"].items()),
        ["lemmas", scores["lemmas"]],
        ["heads of found phrases", scores["heads"]],
        *([_TREES[name], value] for name, value in scores["trees"].items()),
        ["calibration error", scores["calibration_error"]],
    ]
    layouts = [
        [_LAYOUTS[name], *s.values()] for name, s in scores["layouts"].items() if s["tags"] is not None
    ]
    stages = [[name, *stage.values()] for name, stage in scores["stages"].items()]
    sections = [
        (["", "%"], [row for row in accuracy if row[1] is not None]),
        (["layout", "sentences, F", "tags"], layouts),
        (["attribute", "%"], list(map(list, scores["attributes"].items()))),
        (["gold", "found", "times"], scores["confusions"]),
        (["after", "tags a token", "% with the gold tag"], stages),
    ]
    return "\n".join(parts + [table([header, *rows]) for header, rows in sections if rows])
