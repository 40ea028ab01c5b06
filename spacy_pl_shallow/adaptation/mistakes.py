"""A page of the mistakes on the held-out texts. It has no scripts."""

from collections.abc import Collection, Iterator, Sequence
from typing import NamedTuple

from spacy.tokens import Doc

from ..documents.layers import get_layer
from ..documents.trees import gold_arcs
from ..evaluation.scoring import aligned_tokens, chosen_categories
from ..formats.xml import quote
from .gold import CATEGORIES, LEMMAS, OF_SPANS, TAGS, TREES
from .judging import Judgement

_CONTEXT, _LONGEST = 60, 300  # characters on each side of a mistake, and of a text whose category is wrong
_NOTHING = "nothing"
_HEADER = """<!DOCTYPE html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>Mistakes on the held-out texts</title>
<style>
:root { color-scheme: light dark; }
body { font: 1rem/1.45 system-ui, sans-serif; max-width: 62rem; margin: 1.5rem auto; padding: 0 1rem; }
table { border-collapse: collapse; width: 100%; table-layout: fixed; }
th, td { text-align: left; vertical-align: top; overflow-wrap: anywhere; }
th, td { padding: .4rem .6rem .4rem 0; border-top: 1px solid #8885; }
th:first-child { width: 52%; }
mark { background: #f0b42966; color: inherit; }
</style>
</head>
<body>
<h1>Mistakes on the held-out texts</h1>
<p>The pipeline did not learn from these texts.
Where it is right and your label is not, mend the label and train again.</p>
"""


class Mistake(NamedTuple):
    start: int  # in characters
    end: int
    expected: str
    found: str


def _places(doc: Doc, layer: str, labels: Collection[str]) -> set[tuple[int, int, str]]:
    spans = (span for span in get_layer(doc, layer) if span.label_ in labels)
    return {(span.start_char, span.end_char, span.label_) for span in spans}


def _of_spans(found: Doc, gold: Doc, layer: str, labels: Collection[str]) -> Iterator[Mistake]:
    """A span that overlaps a missed one is shown with it."""
    right, given = _places(gold, layer, labels), _places(found, layer, labels)
    surplus, text = given - right, gold.text
    unexplained = set(surplus)
    for start, end, label in right - given:
        instead = sorted(span for span in surplus if span[0] < end and start < span[1])
        unexplained.difference_update(instead)
        shown = (
            kind if (first, last) == (start, end) else f"{kind}: {text[first:last]}"
            for first, last, kind in instead
        )
        yield Mistake(start, end, label, "; ".join(shown) or _NOTHING)
    yield from (Mistake(start, end, _NOTHING, label) for start, end, label in unexplained)


def _of_words(found: Doc, gold: Doc, layer: str) -> Iterator[Mistake]:
    arcs = gold_arcs(gold) if layer == TREES else {}
    for token, right in aligned_tokens(found, gold):
        if layer == TREES:
            head, label = arcs.get(right.i, (0, "punct"))
            expected = "" if label == "punct" else f"{label} of {gold[head].text}"
            given = token and f"{token.dep_} of {token.head.text}"
            is_right = token is not None and (token.head.idx, token.dep_) == (gold[head].idx, label)
        else:
            attribute = "tag_" if layer == TAGS else "lemma_"
            expected, given = getattr(right, attribute), token and getattr(token, attribute)
            is_right = expected == given
        if expected and not is_right:
            yield Mistake(right.idx, right.idx + len(right), expected, given or "other segments")


def _of_categories(found: Doc, gold: Doc) -> Iterator[Mistake]:
    right, given = (
        {label for label, score in gold.cats.items() if score >= 0.5},
        chosen_categories(found) & gold.cats.keys(),
    )
    if right != given:
        yield Mistake(0, 0, *(", ".join(sorted(labels)) or _NOTHING for labels in (right, given)))


def _mistakes(found: Doc, gold: Doc, layer: str, labels: Collection[str]) -> list[Mistake]:
    if layer in OF_SPANS:
        return sorted(_of_spans(found, gold, layer, labels)) if layer in gold.spans else []
    return list(
        _of_words(found, gold, layer) if layer in (TAGS, LEMMAS, TREES) else _of_categories(found, gold)
    )


def _row(text: str, mistake: Mistake, layer: str) -> str:
    start, end, expected, found = mistake
    first, last = max(start - _CONTEXT, 0), _LONGEST if layer == CATEGORIES else end + _CONTEXT
    marked = f"<mark>{quote(text[start:end])}</mark>" if end else ""
    before = f"…{text[first:start]}" if first else text[:start]
    after = f"{text[end:last]}…" if text[last:] else text[end:]
    return f'<tr><td lang="pl">{quote(before)}{marked}{quote(after)}<td>{quote(expected)}<td>{quote(found)}\n'


def page(judgement: Judgement, layers: Sequence[str]) -> str:
    parts = [_HEADER]
    for layer in (layer for layer in layers if layer in judgement.layers):
        rows = [
            _row(gold.text, mistake, layer)
            for found, gold in zip(judgement.found, judgement.gold)
            for mistake in _mistakes(found, gold, layer, judgement.labels(layer))
        ]
        parts.append(f"<h2>{layer.replace('_', ' ').capitalize()}: {len(rows):,}</h2>\n")
        parts += (
            ["<table>\n<tr><th>Text<th>Your label<th>The pipeline's\n", *rows, "</table>\n"] if rows else []
        )
    return "".join([*parts, "</body>\n</html>\n"])
