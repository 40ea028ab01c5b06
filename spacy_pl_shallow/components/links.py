"""`pl_links`: the subjects, objects and predicatives of verbs."""

from collections.abc import Iterable, Iterator
from itertools import pairwise
from typing import Any

import numpy as np
from spacy.language import Language
from spacy.scorer import PRFScore
from spacy.tokens import Doc
from spacy.training import Example

from ..documents._spans import read_phrases, write_links
from ..documents.batch import DocBatch, batches
from ..documents.gold import gold_links
from ..documents.layers import PHRASES
from ..documents.links import ROLES, has_links
from ..documents.matching import link_counts
from ..documents.parses import lemma_hashes
from ..errors import PlShallowError
from ..learners.base import Learner
from ..learners.choice import make_learner
from ..links.model import Pairs, best_links
from ..pipelines import components_before, piped
from ..storage import State
from .base import Component, GetExamples, references


def _pairs(batch: DocBatch) -> Pairs:
    categories, phrases = batch.phrases.get(PHRASES) or read_phrases(batch, PHRASES)
    return Pairs.of(categories, phrases, batch.sentences, batch.tags, lemma_hashes(batch))


def _gold_roles(batch: DocBatch, pairs: Pairs, gold: Iterator[Doc]) -> list[int]:
    """The class of each pair. It takes a gold Doc for each of the batch's."""
    heads, roles = pairs.phrases[pairs.rows[:, :2], 2], []
    for (start, end), doc in zip(pairwise(heads[:, 1].searchsorted(batch.doc_offsets)), gold):
        links = gold_links(doc)
        for verb, argument in batch.characters[heads[start:end]].tolist():
            roles.append(
                next((ROLES.index(link.role) + 1 for link in links if link.joins(verb, argument)), 0)
            )
    return roles


class Links(Component):
    kind = "pl_links"
    labels = ROLES

    def __init__(self, name: str, learner: dict[str, Any], threshold: float) -> None:
        make_learner(learner)
        if not 0 < threshold <= 1:
            raise PlShallowError(f"the threshold of {name} must be above 0 and at most 1; it is {threshold}")
        self.name, self.learner, self.threshold = name, learner, threshold
        self._trained_with = learner
        self.model: Learner | None = None

    def annotate(self, batch: DocBatch) -> None:
        """A Doc without phrases gets no links, so that a pipeline works with pl_chunker left out."""
        if self.model is None:
            raise self.untrained()
        pairs = _pairs(batch)
        write_links(batch, pairs.phrases, best_links(pairs, self.model, self.threshold))

    def _parsed(self, gold: list[Doc], nlp: Language | None) -> Iterator[Doc]:
        """The texts as the components before this one see them or, where they find no phrases, as they are given."""
        docs = piped((nlp.make_doc(doc.text) for doc in gold), *components_before(self, nlp)) if nlp else gold
        return (doc if PHRASES in doc.spans else given for doc, given in zip(docs, gold))

    def initialize(self, get_examples: GetExamples, *, nlp: Language | None = None) -> None:
        gold = list(filter(has_links, references(get_examples)))
        features, roles, given = [], [], iter(gold)
        for batch in batches(self._parsed(gold, nlp)):
            features.append((pairs := _pairs(batch)).features)
            roles += _gold_roles(batch, pairs, given)
        if not any(roles):
            return self.nothing_to_learn("links", self.model is not None)
        self.model = make_learner(self.learner).fit(np.concatenate(features), np.array(roles))
        self._trained_with = self.learner

    def score(self, examples: Iterable[Example], **kwargs: Any) -> dict[str, Any]:
        scores = {role: PRFScore() for role in ROLES}
        for example in examples:
            counts = link_counts(example.predicted, example.reference) if has_links(example.reference) else {}
            for role, (right, found, gold) in counts.items():
                scores[role] += PRFScore(tp=right, fp=found - right, fn=gold - right)
        total = sum(scores.values(), PRFScore())
        result = total.to_dict() | {"per_type": {role: score.to_dict() for role, score in scores.items()}}
        return {f"links_{key}": value if len(total) else None for key, value in result.items()}

    def state(self) -> State:
        return {"learner": self._trained_with, "model": self.model and self.model.state()}

    def restore(self, state: State) -> None:
        self.model = state["model"] and make_learner(state["learner"]).restore(state["model"])
        self._trained_with = state["learner"]
