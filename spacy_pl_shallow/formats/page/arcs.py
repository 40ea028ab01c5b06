"""Links or a tree as arcs. Each word draws the pieces above it, so an arc follows a sentence that wraps."""

from collections import defaultdict

from spacy.tokens import Doc, Token

from ...documents.extensions import head_index
from ...documents.layers import get_links
from ...documents.links import OBJECT, ROLES, SUBJECT
from ...documents.trees import has_tree
from ..xml import quote

_COLOURS = {role: role for role in ROLES} | {
    "nsubj": SUBJECT,
    "nsubj:pass": SUBJECT,
    "obj": OBJECT,
    "iobj": OBJECT,
}
_PLAIN = "dependant"

Heads = dict[int, list[tuple[int, str]]]


def links_by_head(doc: Doc) -> Heads:
    """For the head of each argument, that of its verb and its role. A tree, less its punctuation, takes their place."""
    if has_tree(doc):
        return {token.i: [(token.head.i, token.dep_)] for token in doc if token.dep_ != "punct"}
    heads = defaultdict(list)
    for verb, argument, role in get_links(doc):
        heads[head_index(argument)].append((head_index(verb), role))
    return heads


def arcs_above(sentence: list[Token], links: Heads) -> list[str]:
    """The markup for each token. A shorter arc lies under those that pass over it."""
    places = {token.i: place for place, token in enumerate(sentence)}
    arcs = [
        (min(places[verb], place), max(places[verb], place), place, role)
        for i, place in places.items()
        for verb, role in links.get(i, ())
        if verb in places and verb != i
    ]
    pieces, heights = [""] * len(sentence), [0] * len(sentence)  # the latter, of the gap after each word
    for first, last, argument, role in sorted(arcs, key=lambda arc: arc[1] - arc[0]):
        level = max(heights[first:last]) + 1
        heights[first:last] = [level] * (last - first)
        for place in range(first, last + 1):
            part = "opens" if place == first else "closes" if place == last else "passes"
            label = f"<small>{quote(role)}</small>" if place == argument else ""
            pieces[place] += (
                f'<span class="arc {_COLOURS.get(role, _PLAIN)} {part}" style="--level:{level}">{label}</span>'
            )
    return [
        f'<span class="arcs" style="--level:{max(heights)}">{own}</span>' if arcs else "" for own in pieces
    ]
