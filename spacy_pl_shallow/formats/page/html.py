"""One self-contained HTML page, with no scripts.

A long text has many words, so each gets the least markup that HTML allows: no end tags, and classes made of letters
that page.css explains.
"""

from collections.abc import Iterable, Iterator
from pathlib import Path

from spacy.tokens import Doc, Token

from ...documents.extensions import confidence, head_index
from ...documents.layers import NAME_PARTS, NAMES, flat
from ...tagset.names import abridged
from ..view import Style, readings, row_id, sentences, with_headings
from ..xml import quote
from .arcs import arcs_above, links_by_head
from .tag_codes import tag_code, tag_rules

_UNSURE = 0.8
_COLOURS = {"NP": "N", "VP": "V", "AdjP": "J", "AgP": "G"}
_NAME_COLOUR, _OTHER_COLOUR = "M", "O"
_FIRST, _LAST, _HEAD = "f", "l", "h"
_OF_NAMES = (NAMES, NAME_PARTS)  # their rows are shown only under sentences that have some
_NO_BAR = "<p>"
FOOTER = "</main>\n</body>\n</html>\n"
HEADER = f"""<!DOCTYPE html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>pl-shallow</title>
<style>
{Path(__file__).with_name("page.css").read_text(encoding="utf-8")}{tag_rules()}</style>
</head>
<body>
<header><h1>pl-shallow</h1>
<p>Arcs lead from verbs to their arguments or, in a tree, from heads to their dependants.
Under each word are its lemma, its tag, and a bar for each phrase or name that it is in.
● marks a phrase's head, and a wavy line a tag with confidence under {_UNSURE:.0%}.
Point at a word to have its tag spelled out. A word with a wavy line also shows its other candidates.</p></header>
<main lang="pl">
"""


def _bars(doc: Doc, layer: str) -> list[str]:
    bars, is_name = [_NO_BAR] * len(doc), layer in _OF_NAMES
    for span in flat(doc, layer):
        label = span.label_.rpartition("_")[2] if layer == NAME_PARTS else span.label_
        marks = [_NAME_COLOUR if is_name else _COLOURS.get(label, _OTHER_COLOUR)] * len(span)
        marks[0] += _FIRST
        marks[-1] += _LAST
        if not is_name:
            marks[head_index(span) - span.start] += _HEAD
        bars[span.start : span.end] = [f"<p class={mark}>" for mark in marks]
        bars[span.start] += quote(label)
    return bars


def _details(token: Token, sure: float | None, style: Style) -> str:
    """The attribute with the confidence and the other candidates, if the word has it."""
    if not style.candidates and token.tag_ and (sure is None or sure >= _UNSURE):
        return ""
    tags: dict[str, list[str]] = {}
    for (lemma, tag), is_chosen in readings(token, every=True):
        if not is_chosen:
            tags.setdefault(lemma, []).append(tag)
    lines = [f"or {lemma} {' '.join(abridged(of_lemma))}" for lemma, of_lemma in tags.items()]
    if sure is not None:
        lines.insert(0, f"confidence {sure:.0%}")
    return ' tabindex=0 data-more="{}"'.format("\n".join(map(quote, lines)))


def _word(token: Token, style: Style) -> str:
    sure, tag = confidence(token), token.tag_
    code = f" class={code}" if (code := tag_code(tag)) else ""
    shown = f"<u>{quote(tag)}</u>" if sure is not None and sure < _UNSURE else quote(tag)
    return f"<li{code}{_details(token, sure, style)}>{quote(token.text)}<p>{quote(token.lemma_)}<p>{shown}"


def _css_lines(lines: Iterable[str]) -> str:
    """One CSS string, which is safe inside an attribute."""
    escaped = ("".join(c if c.isalnum() or c == "_" else f"\\{ord(c):x} " for c in line) for line in lines)
    return "'{}'".format("\\A ".join(escaped))


def _place_of(layer: str) -> tuple[bool, ...]:
    return layer != "chunks", layer != "phrases", layer in _OF_NAMES, layer == NAME_PARTS


def write_html(docs: Iterable[Doc], style: Style) -> Iterator[str]:
    for file, doc in with_headings(docs):
        if file:
            yield f"<h2>{quote(file)}</h2>\n"
        if row := row_id(doc):
            yield f"<h3>id: {quote(row)}</h3>\n"
        layers = {layer: _bars(doc, layer) for layer in sorted(doc.spans, key=_place_of)}
        links = links_by_head(doc)
        for sentence in sentences(doc):
            shown = {
                layer: bars
                for layer, bars in layers.items()
                if layer not in _OF_NAMES or any(bars[token.i] != _NO_BAR for token in sentence)
            }
            above, levels = arcs_above(sentence, links)
            words = []
            for token, arcs in zip(sentence, above):
                bars = [of_layer[token.i] for of_layer in shown.values()]
                while bars and bars[-1] == _NO_BAR:
                    bars.pop()
                words.append(_word(token, style) + "".join(bars) + arcs)
            sizes = f"--levels:{levels};--rows:{len(shown)};--layers:{_css_lines(shown)}"
            yield f'<ol style="{sizes}">{"".join(words)}</ol>\n'
