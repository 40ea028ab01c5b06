"""One self-contained HTML page, with no scripts."""

from collections.abc import Iterable, Iterator
from pathlib import Path

from spacy.tokens import Doc, Token

from ...documents.extensions import confidence, head_index
from ...documents.layers import NAME_PARTS, NAMES, flat
from ...tagset.names import spell_out
from ..view import Style, readings, sentences, with_headings
from ..xml import quote
from .arcs import arcs_above, links_by_head

_UNSURE = 0.8
_COLOURED = ("NP", "VP", "AdjP", "AgP")
_OF_NAMES = (NAMES, NAME_PARTS)  # their rows are shown only under sentences that have some
_NO_BAR = '<span class="bar"></span>'
FOOTER = "</body>\n</html>\n"
HEADER = f"""<!DOCTYPE html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>pl-shallow</title>
<style>
{Path(__file__).with_name("page.css").read_text(encoding="utf-8")}</style>
</head>
<body>
<header><h1>pl-shallow</h1>
<p>Arcs lead from verbs to their arguments or, in a tree, from heads to their dependants.
Under each word: its lemma, its tag, its phrases and its name.
● marks a phrase's head, and a wavy line a tag with confidence under {_UNSURE:.0%}.
Point at a word for the details.</p></header>
"""


def _bars(doc: Doc, layer: str) -> list[str]:
    bars = [_NO_BAR] * len(doc)
    for span in flat(doc, layer):
        head = head_index(span)
        label = span.label_.rpartition("_")[2] if layer == NAME_PARTS else span.label_
        for i in range(span.start, span.end):
            marks = {
                "first": i == span.start,
                "last": i == span.end - 1,
                "head": i == head and layer not in _OF_NAMES,
                "name": layer in _OF_NAMES,
                span.label_: span.label_ in _COLOURED,
            }
            classes = " ".join(name for name, applies in marks.items() if applies)
            bars[i] = f'<span class="bar in {classes}">{quote(label) if i == span.start else ""}</span>'
    return bars


def _token(token: Token, arcs: str, bars: str) -> str:
    sure = confidence(token)
    card = f"<p><b>{quote(token.lemma_)}</b>: {quote(spell_out(token.tag_))}</p>" if token.tag_ else ""
    card += "" if sure is None else f"<p>confidence {sure:.1%}</p>"
    others = [analysis for analysis, chosen in readings(token, every=True) if not chosen]
    items = "".join(
        f'<li title="{quote(spell_out(tag))}">{quote(lemma)} <code>{quote(tag)}</code></li>'
        for lemma, tag in others
    )
    card += f"<p>other candidates:</p><ul>{items}</ul>" if items else ""
    return (
        f'<div class="token{" unsure" * (sure is not None and sure < _UNSURE)}" tabindex="0">{arcs}'
        f'<b lang="pl">{quote(token.text)}</b>'
        f'<i lang="pl">{quote(token.lemma_)}</i><code>{quote(token.tag_)}</code>'
        f'{bars}<div class="card">{card}</div></div>\n'
    )


def _place_of(layer: str) -> tuple[bool, ...]:
    return layer != "chunks", layer != "phrases", layer in _OF_NAMES, layer == NAME_PARTS


def write_html(docs: Iterable[Doc], style: Style) -> Iterator[str]:
    for file, doc in with_headings(docs):
        if file:
            yield f"<h2>{quote(file)}</h2>\n"
        layers = {layer: _bars(doc, layer) for layer in sorted(doc.spans, key=_place_of)}
        links = links_by_head(doc)
        for sentence in sentences(doc):
            shown = {
                layer: bars
                for layer, bars in layers.items()
                if layer not in _OF_NAMES or any(bars[token.i] != _NO_BAR for token in sentence)
            }
            above = arcs_above(sentence, links)
            tokens = "".join(
                _token(token, arcs, "".join(bars[token.i] for bars in shown.values()))
                for token, arcs in zip(sentence, above)
            )
            names = "".join(f'<span class="bar">{quote(layer)}</span>' for layer in shown)
            legend = f'<div class="token names"><b> </b><i></i><code></code>{names}</div>' if shown else ""
            yield f'<section class="sentence">{legend}\n{tokens}</section>\n'
