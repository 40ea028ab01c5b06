"""A record of our JSON Lines that has all that is needed. Anything unusual is left to the full reader."""

import json
from collections.abc import Iterable
from operator import itemgetter
from typing import Any

from ...documents.layers import NAME_PARTS, Phrase, outermost_of
from ...tagset import NKJP
from ..corpora.paragraph import BLANK
from ..tables.jsonl import KEY, VERSION
from ..tables.records import Fields, value_of
from .paragraph import Needs, Renumbering, Stretch, Tagged

_COLUMNS = itemgetter("text", "start", "lemma", "tag", "pos")


def _stretches(spans: Iterable[dict[str, Any]]) -> list[Stretch]:
    phrases = (Phrase(span["start"], span["end"], span["label"]) for span in spans)
    return [(start, end, label) for start, end, label, _ in outermost_of(phrases)]


def _origin(fields: Fields, result: dict[str, Any], column: str) -> dict[str, Any]:
    others = {name: value for name, value in fields.items() if name not in (KEY, column)}
    return {"fields": json.dumps(others), "file": str(result.get("file", ""))}


def _tagged(fields: Fields, needs: Needs, wanted: str | None) -> Tagged | None:
    result = fields[KEY]
    column, tokens = result.get("field", "text"), result["tokens"]
    has_markup = "text" in result
    if (
        result["version"] != VERSION
        or has_markup
        or wanted not in (None, column)
        or NAME_PARTS in needs.layers
    ):
        return None
    text, kept = value_of(fields, column), [i for i, token in enumerate(tokens) if token["tag"] != BLANK]
    words = [tokens[i] for i in kept]
    forms, starts, lemmas, tags, parts_of_speech = map(list, zip(*map(_COLUMNS, words)))
    is_covered = "".join(text.split()) == "".join("".join(forms).split())
    is_unchanged = is_covered and all(map(text.startswith, forms, starts))
    if not (is_unchanged and NKJP.ids.keys() >= set(tags) and result["sentences"]):
        return None
    if not all(isinstance(value, str) and value for value in {*lemmas, *parts_of_speech}):
        return None
    numbers = Renumbering(kept)
    layers = {layer: numbers.stretches(_stretches(result["spans"][layer])) for layer in needs.layers}
    heads: list[int] = []
    relations: list[str] = []
    if needs.trees:
        heads, relations = numbers.tree(
            [word["head"] for word in words], [str(word["dep"]) for word in words]
        )
    sentences = numbers.sentences([start for start, _ in result["sentences"]])
    origin = _origin(fields, result, column)
    return Tagged(
        text, starts, forms, lemmas, tags, parts_of_speech, sentences, layers, heads, relations, origin
    )


def tagged_of_record(fields: Fields, needs: Needs, wanted: str | None) -> Tagged | None:
    """`wanted` is the field that the user has named as the text."""
    try:
        return _tagged(fields, needs, wanted)
    except (KeyError, TypeError, ValueError, AttributeError, OverflowError):
        return None  # the full reader says what is wrong
