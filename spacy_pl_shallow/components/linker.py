"""`pl_entities`: gives each name the base form of its fullest mention, as `span.id_`."""

from collections import Counter

from spacy.tokens import Doc

from ..documents.batch import DocBatch
from ..documents.layers import NAMES, get_layer
from ..documents.mentions import mention_of
from ..names.linking import link
from .base import Component


def _identify(doc: Doc) -> None:
    entities = doc.ents
    mentions = [mention_of(span) for span in entities]
    names = link(Counter(mentions))
    ids = {}
    for span, mention in zip(entities, mentions):
        ids[span.start, span.end] = span.id_ or names[mention].text  # a ruler's own id stays
        for token in span:  # `doc.ents` is made anew from the tokens each time
            token.ent_id_ = ids[span.start, span.end]
    layer = get_layer(doc, NAMES)
    for i, span in enumerate(layer):
        span.id_ = span.id_ or ids.get((span.start, span.end), "")
        layer[i] = span  # a group hands out copies


class Linker(Component):
    kind = "pl_entities"

    def __init__(self, name: str) -> None:
        self.name = name

    def annotate(self, batch: DocBatch) -> None:
        for doc in batch.docs:
            _identify(doc)
