"""Sharing `doc.ents` with other components. A ruler's matches come first, and our spans fill the gaps."""

from collections.abc import Iterable, Sequence
from typing import Any

from spacy.pipeline import AttributeRuler, EntityRuler, SpanRuler
from spacy.scorer import Scorer
from spacy.tokens import Doc, Span
from spacy.training import Example

from ..documents.batch import DocBatch
from ..documents.layers import get_layer
from ..pipelines import Pipeline
from .base import Component

_LATE_ATTRIBUTES = {"_", "DEP"}  # what a pattern may ask for, and only a later component give


def add_entities(doc: Doc, spans: Iterable[Span]) -> None:
    """Those that overlap none of the Doc's."""
    taken = doc.to_array("ENT_TYPE")
    doc.set_ents([span for span in spans if not taken[span.start : span.end].any()], default="unmodified")


def entity_scores(examples: Iterable[Example]) -> dict[str, Any]:
    """spaCy's scores of `doc.ents`, over the labels that the gold has. Our names beside those are no errors."""
    examples = [example for example in examples if example.reference.has_annotation("ENT_IOB")]
    labels = {span.label for example in examples for span in example.reference.ents}
    return Scorer.score_spans(
        examples, "ents", getter=lambda doc, _: [span for span in doc.ents if span.label in labels]
    )


class EntityFiller(Component):
    """`pl_fill_ents`: adds a layer's spans to `doc.ents`, after a component that finds entities of its own."""

    kind = "pl_fill_ents"

    def __init__(self, name: str, layer: str) -> None:
        self.name, self.layer = name, layer

    def annotate(self, batch: DocBatch) -> None:
        for doc in batch.docs:
            add_entities(doc, get_layer(doc, self.layer))

    def score(self, examples: Iterable[Example], **kwargs: Any) -> dict[str, Any]:
        return entity_scores(examples)


def are_left_to_others(pipeline: Pipeline) -> bool:
    """Whether an enabled component finds the entities, other than a ruler or a `pl_ner`."""
    for name, component in pipeline.enabled:
        if getattr(component, "kind", None) == "pl_ner" or isinstance(component, (EntityRuler, SpanRuler)):
            continue
        if getattr(component, "set_ents", False) is True:
            return True
        nlp = None if isinstance(component, Component) else pipeline.nlp
        if nlp and "doc.ents" in nlp.get_pipe_meta(name).assigns:
            return True
    return False


def _gives_way(component: Any) -> bool:
    """Whether it is a ruler that would drop a match where it finds an entity."""
    is_ruler = isinstance(component, EntityRuler) or (
        isinstance(component, SpanRuler) and component.annotate_ents
    )
    return (
        is_ruler and not component.overwrite and any(map(len, (component.matcher, component.phrase_matcher)))
    )


def _reads_late_attributes(ruler: Any) -> bool:
    if not len(ruler.matcher):
        return False
    patterns = (
        (pattern for of_label in ruler.token_patterns.values() for pattern in of_label)
        if isinstance(ruler, EntityRuler)
        else (entry["pattern"] for entry in ruler.patterns if not isinstance(entry["pattern"], str))
    )
    keys = {key for pattern in patterns for token in pattern for key in token}
    return not _LATE_ATTRIBUTES.isdisjoint(str(key).upper() for key in keys)


def _rehearsed(later: Sequence[Any]) -> list[Any]:
    """The later components that must run on a copy of a Doc, to tell what the rulers among them will match."""
    rulers = list(filter(_gives_way, later))
    if not rulers:
        return []
    on_the_way = later[: later.index(rulers[-1]) + 1]
    if any(map(_reads_late_attributes, rulers)):
        return list(on_the_way)
    return [
        component for component in on_the_way if component in rulers or isinstance(component, AttributeRuler)
    ]


def _unclaimed(doc: Doc, spans: list[Span], rehearsed: Sequence[Any]) -> list[Span]:
    copy = doc.copy()
    for component in rehearsed:
        copy = component(copy)
    # By characters, since a component may have retokenised the copy.
    claimed = bytearray(len(doc.text))
    for entity in copy.ents:
        claimed[entity.start_char : entity.end_char] = b"\1" * (entity.end_char - entity.start_char)
    return [span for span in spans if not any(claimed[span.start_char : span.end_char])]


def share_with_rulers(docs: Iterable[Doc], layer: str, later: Sequence[Any]) -> None:
    """Adds a layer's spans to `doc.ents`, except where there is an entity or a `later` ruler will put one."""
    rehearsed = _rehearsed(later)
    for doc in docs:
        spans = list(get_layer(doc, layer))
        if spans and rehearsed:
            spans = _unclaimed(doc, spans, rehearsed)
        if doc.has_annotation("ENT_IOB"):
            add_entities(doc, spans)
        else:
            doc.set_ents(spans)
