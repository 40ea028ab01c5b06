"""Links or a tree as arcs. Each word draws the pieces above it, so an arc follows a sentence that wraps."""

from collections import defaultdict

from spacy.tokens import Doc, Token

from ...documents.extensions import head_index
from ...documents.layers import get_links
from ...documents.links import OBJECT, PREDICATIVE, SUBJECT
from ...documents.trees import has_tree
from ..xml import quote

# The letters of page.css.
_COLOURS = {
    SUBJECT: "s",
    "nsubj": "s",
    "nsubj:pass": "s",
    OBJECT: "b",
    "obj": "b",
    "iobj": "b",
    PREDICATIVE: "r",
}
_OPENS, _PASSES, _CLOSES = "ao", "a", "ac"
_LEVELS_WITH_A_CLASS = 9
_LONGEST = 250  # words. Of a longer arc only its end is drawn, or a huge sentence would give a page of quadratic size.

Heads = dict[int, list[tuple[int, str]]]


def links_by_head(doc: Doc) -> Heads:
    """For the head of each argument, that of its verb and its role. A tree, less its punctuation, takes their place."""
    if has_tree(doc):
        return {token.i: [(token.head.i, token.dep_)] for token in doc if token.dep_ != "punct"}
    heads = defaultdict(list)
    for verb, argument, role in get_links(doc):
        heads[head_index(argument)].append((head_index(verb), role))
    return heads


def arcs_above(sentence: list[Token], links: Heads) -> tuple[list[str], int]:
    """The markup for each token, and the level of the highest arc. A shorter arc lies under those that pass over it."""
    places = {token.i: place for place, token in enumerate(sentence)}
    arcs = [
        (min(places[verb], place), max(places[verb], place), place, role)
        for i, place in places.items()
        for verb, role in links.get(i, ())
        if verb in places and verb != i
    ]
    pieces, heights = [""] * len(sentence), [0] * len(sentence)  # the latter, of the gap after each word
    for first, last, argument, role in sorted(arcs, key=lambda arc: arc[1] - arc[0]):
        drawn, colour = range(first, last + 1), _COLOURS.get(role, "")
        if last - first > _LONGEST:
            role = f"{role} of {sentence[first + last - argument].text}"
            first, last = (last - 1, last) if argument == last else (first, first + 1)
            drawn = range(argument, argument + 1)
        level = max(heights[first:last]) + 1
        heights[first:last] = [level] * (last - first)
        height = str(level) if level <= _LEVELS_WITH_A_CLASS else f" style=--level:{level}"
        for place in drawn:
            part = _OPENS if place == first else _CLOSES if place == last else _PASSES
            pieces[place] += f"<p class={part}{colour}{height}>"
        pieces[argument] += quote(role)
    return pieces, max(heights)
