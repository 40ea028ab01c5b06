"""`pl_chunker`: layers of phrases, from IOB2 labels."""

from collections.abc import Iterable, Sequence
from typing import Any

from spacy.language import Language
from spacy.pipeline import merge_noun_chunks
from spacy.training import Example

from ..documents._spans import write_phrases
from ..documents.batch import DocBatch
from ..documents.extensions import enable_noun_chunks
from ..documents.gold import categories_of
from ..documents.layers import CHUNKS, get_layer
from ..documents.results import load_label_scores
from ..documents.trees import set_flat_tree
from .base import GetExamples, references
from .entities import add_entities
from .layered import Layered, layer_scores


def _spans_of_others(nlp: Language | None) -> set[str | None]:
    """The keys that a spancat or a span_finder in the pipeline learns."""
    return {
        getattr(component, "cfg", {}).get("spans_key") for _, component in (nlp.components if nlp else [])
    }


class Chunker(Layered):
    kind = "pl_chunker"

    def __init__(self, set_ents: bool, set_deps: bool, **settings: Any) -> None:
        super().__init__(**settings)
        self.set_ents, self.set_deps = set_ents, set_deps

    def annotate(self, batch: DocBatch) -> None:
        if self._stage is None:
            raise self.untrained()
        if self.annotated_apart(batch):
            return
        layers, scores = self._stage.categories, {}
        for name, categories in layers.items():
            scores[name] = load_label_scores(batch, name, categories)
        write_phrases(batch, self._phrases(batch, scores))
        # spaCy's merge_noun_chunks silently skips a Doc that has no tree.
        set_deps = self.set_deps or merge_noun_chunks in self.pipeline(batch.docs[0].vocab).later
        for doc in batch.docs:
            if set_deps:
                set_flat_tree(doc)
            if CHUNKS in layers:
                enable_noun_chunks(doc)
            if self.set_ents and layers:
                add_entities(doc, get_layer(doc, CHUNKS if CHUNKS in layers else next(iter(layers))))
        if set_deps:  # a tree has its own sentences
            batch.read_again()

    def initialize(
        self, get_examples: GetExamples, *, nlp: Language | None = None, skip: Sequence[str] = ()
    ) -> None:
        """Unless `layers` lists them, it learns all but those to `skip`."""
        docs = references(get_examples)
        taken = {*skip, *_spans_of_others(nlp)} if self.layers is None else ()
        categories = {
            name: labels for name, labels in categories_of(docs, self.layers).items() if name not in taken
        }
        if not categories:
            return self.nothing_to_learn("spans in doc.spans", self.features is not None)
        docs = [doc for doc in docs if any(name in doc.spans for name in categories)]
        self._fit(
            [doc if doc.has_annotation("TAG") else self._processed(doc, nlp) for doc in docs], categories
        )

    def score(self, examples: Iterable[Example], **kwargs: Any) -> dict[str, Any]:
        return layer_scores(list(examples), self.models)
