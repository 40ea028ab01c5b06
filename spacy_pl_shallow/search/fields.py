"""What a query can ask of a word, and the stretches of words that it can name."""

from collections.abc import Callable, Collection, Sequence
from itertools import pairwise
from operator import attrgetter
from typing import Any, NamedTuple

from ..documents.layers import AGP, CHUNKS, ENTITIES, GROUPS, NAME_PARTS, NAMES, PHRASES
from ..features.strings import matches
from ..formats.tagged.paragraph import Needs, Tagged
from ..morphology.forms import form_of
from ..rules.conditions import ATTRIBUTES, tag_values
from ..tagset import NKJP
from ..tagset.grammar import grammar_of
from ..tagset.ud import PARTS_OF_SPEECH

HEAD = "head."  # before the name of a field
SENTENCE, PARAGRAPH = "s", "p"
LAYERS = (CHUNKS, PHRASES, AGP, NAMES, NAME_PARTS, ENTITIES, GROUPS)
_NAME_TYPES = ("persName", "placeName", "geogName", "orgName", "date", "time")
#: The labels that stand for their phrases, and the layer of each.
SHORTHANDS = dict.fromkeys(("NP", "VP", "AdjP"), CHUNKS) | {"AgP": AGP} | dict.fromkeys(_NAME_TYPES, NAMES)


class Field(NamedTuple):
    column: Callable[[Tagged], Sequence[str]]
    value: Callable[[str], str] = str  # from the column's entry. It is empty if the word has none.
    values: Collection[str] = ()  # all that it can have, if they are known
    needs: Needs = Needs()


def _of_tag(attribute: str) -> Callable[[str], str]:
    return lambda tag: tag_values(tag).get(attribute, "")


def _agreement(tag: str) -> str:
    inflection = grammar_of(tag).inflection
    return ":".join(inflection) if all(inflection) else ""


def _labels(layer: str) -> Field:
    def column(paragraph: Tagged) -> list[str]:
        labels = [""] * len(paragraph.forms)
        for start, end, label in paragraph.layers[layer]:
            labels[start:end] = [label] * (end - start)
        return labels

    return Field(column, needs=Needs((layer,)))


def _of_head(field: Field) -> Field:
    def column(paragraph: Tagged) -> list[str]:
        own = field.column(paragraph)
        return [own[head] if 0 <= head < len(own) else "" for head in paragraph.heads]

    return field._replace(column=column, needs=field.needs._replace(trees=True))


_forms, _lemmas, _tags = map(attrgetter, ("forms", "lemmas", "tags"))
_OWN = {
    "orth": Field(_forms, form_of),
    "lc": Field(_forms, lambda form: form_of(form).lower()),
    "base": Field(_lemmas),
    "lemma_lc": Field(_lemmas, str.lower),
    "tag": Field(_tags, values=NKJP.tags),
    "pos": Field(_tags, _of_tag("pos"), NKJP.classes),
    "upos": Field(attrgetter("parts_of_speech"), values=PARTS_OF_SPEECH),
    "agreement": Field(_tags, _agreement),
    "chunk": _labels(CHUNKS),
    "name": _labels(NAMES),
    "deprel": Field(attrgetter("relations"), needs=Needs(trees=True)),
} | {name: Field(_tags, _of_tag(name), values) for name, values in NKJP.attributes.items()}
FIELDS = _OWN | {HEAD + name: _of_head(field) for name, field in _OWN.items()}
#: Each way to name a field.
NAMES_OF_FIELDS = (
    {name: name for name in _OWN}
    | ATTRIBUTES
    | {"word": "orth", "lemma": "base", "class": "pos", "dep": "deprel"}
)
#: Names for several values of a field.
ALIASES = {
    ("pos", "noun"): "subst|depr|ger|ppron12|ppron3",
    ("pos", "pron"): "ppron12|ppron3|siebie",
    ("pos", "verb"): "fin|praet|aglt|bedzie|inf|imps|impt|pact|ppas|pcon|pant|ger|winien",
    ("gnd", "masc"): "m1|m2|m3",
}


class Structure(NamedTuple):
    """Sentences, paragraphs, or the phrases of a layer."""

    layer: str
    label: Any = None  # a regular expression

    @property
    def needs(self) -> Needs:
        return Needs((self.layer,) if self.layer in LAYERS else ())

    def ranges(self, paragraph: Tagged) -> list[tuple[int, int]]:
        """In order. They do not overlap."""
        if self.layer == PARAGRAPH:
            return [(0, len(paragraph.forms))]
        if self.layer == SENTENCE:
            return list(pairwise(paragraph.sentences))
        phrases = paragraph.layers[self.layer]
        return [(start, end) for start, end, label in phrases if not self.label or matches(self.label, label)]
