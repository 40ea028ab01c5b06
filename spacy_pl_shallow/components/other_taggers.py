"""`pl_hmm`, `pl_brill` and `pl_vote`, each of which can stand in the place of `pl_tagger`."""

from collections.abc import Iterable, Sequence
from typing import Any, ClassVar

import numpy as np
from spacy.attrs import TAG
from spacy.language import Language
from spacy.pipeline.tagger import tagger_score
from spacy.training import Example

from ..documents.batch import DocBatch
from ..documents.origin import with_gold_tags
from ..documents.results import load_types, store_tags
from ..errors import PlShallowError
from ..features.program import Program, read_features
from ..internals._writing import TokenWriter
from ..pipelines import piped
from ..storage import State
from ..tagging.brill import Transformations
from ..tagging.hmm import Trigrams
from ..tagging.voting import vote
from ..tagset import NKJP
from .analyser import analyser_in
from .base import Component, GetExamples, references, trusted


class _Choosing(Component):
    """It gives tags with no confidence."""

    labels = tuple(NKJP.tags)

    def __init__(self, name: str) -> None:
        self.name, self._writer = name, TokenWriter()

    def _tags(self, batch: DocBatch) -> np.ndarray:
        raise NotImplementedError

    def annotate(self, batch: DocBatch) -> None:
        tags = self._tags(batch)
        self._writer.tags(batch, tags)
        store_tags(batch, tags, np.full(len(batch), np.nan, dtype=np.float32))

    def score(self, examples: Iterable[Example], **kwargs: Any) -> dict[str, Any]:
        return tagger_score(trusted(examples), **kwargs)


class _Learning(_Choosing):
    model_type: ClassVar[Any]
    model: Any = None

    def _fit(self, batch: DocBatch, gold: np.ndarray) -> Any:
        raise NotImplementedError

    def _trained(self, batch: DocBatch | None = None) -> Any:
        if self.model is None:
            raise self.untrained()
        if batch is not None:
            load_types(batch, self.name)
        return self.model

    def untrained(self) -> PlShallowError:
        return PlShallowError(f"{self.name} is not trained. Train it with nlp.initialize(get_examples)")

    def initialize(self, get_examples: GetExamples, *, nlp: Language | None = None) -> None:
        if not (docs := with_gold_tags(references(get_examples))):
            return self.nothing_to_learn("NKJP tags", self.model is not None)
        batch = DocBatch(docs)
        batch.set_types(analyser_in(nlp, self.name).reanalyse(batch))
        self.model = self._fit(batch, batch.gold_tags(self.name))

    def state(self) -> State:
        return {"model": self.model and self.model.state()}

    def restore(self, state: State) -> None:
        self.model = state["model"] and self.model_type.restore(state["model"])


class Hmm(_Learning):
    kind, model_type = "pl_hmm", Trigrams

    def __init__(self, name: str, beam: int) -> None:
        if beam < 1:
            raise PlShallowError(f"the beam of {name} must be 1 or more; it is {beam}")
        super().__init__(name)
        self.beam = beam

    def _fit(self, batch: DocBatch, gold: np.ndarray) -> Trigrams:
        return Trigrams.fit(batch, gold)

    def _tags(self, batch: DocBatch) -> np.ndarray:
        return self._trained(batch).tags(batch, self.beam)


class Brill(_Learning):
    kind, model_type = "pl_brill", Transformations

    def __init__(self, name: str, templates: str, most_rules: int, threshold: int) -> None:
        super().__init__(name)
        self.templates, self.most_rules, self.threshold = templates, most_rules, threshold

    @property
    def rules(self) -> str:
        """The learned rules, in the form that `pl_rules` reads."""
        return self._trained().rules

    def _fit(self, batch: DocBatch, gold: np.ndarray) -> Transformations:
        program = Program.from_text(*read_features(self.templates))
        return Transformations.fit(batch, gold, program, self.most_rules, max(self.threshold, 1))

    def _tags(self, batch: DocBatch) -> np.ndarray:
        return self._trained(batch).tags(batch)


class Vote(_Choosing):
    kind = "pl_vote"

    def __init__(
        self,
        name: str,
        taggers: Sequence[str],
        weights: Sequence[float] | None,
        spares: dict[str, Any] | None = None,
    ) -> None:
        """`spares` are the taggers of a pickled copy, for a pipeline that lacks them."""
        if not taggers or name in taggers:
            raise PlShallowError(f"{name} needs the names of other components in `taggers`")
        if weights is not None and (len(weights) != len(taggers) or min(weights) <= 0):
            raise PlShallowError(f"{name} needs a positive weight for each of its {len(taggers)} taggers")
        super().__init__(name)
        self.taggers, self.weights, self._spares = taggers, weights, spares or {}

    @property
    def spares(self) -> dict[str, Any]:
        components = self._maker.components if self._maker else self._spares.items()
        return {name: tagger for name, tagger in components if name in self.taggers}

    def _voters(self, vocab: Any) -> list[Any]:
        """A pipeline that has sourced this component and not its taggers uses those of the source."""
        nlp = self.pipeline(vocab).nlp
        known = self.spares | dict(nlp.components if nlp else ())
        for name in self.taggers:
            if name not in known:
                raise PlShallowError(
                    f"{self.name} asks for the vote of {name!r}, which is not in the pipeline"
                )
        return [known[name] for name in self.taggers]

    def _ballot(self, batch: DocBatch, voter: Any) -> np.ndarray:
        for doc in filter(len, batch.docs):  # spaCy's tagger leaves the tags that it finds
            doc.from_array([TAG], np.zeros((len(doc), 1), dtype=np.uint64))
        tagged = DocBatch(list(piped(batch.docs, voter)))
        if tagged.token_offsets != batch.token_offsets:
            raise PlShallowError(f"a tagger of {self.name} has changed the tokens")
        return tagged.tags

    def _tags(self, batch: DocBatch) -> np.ndarray:
        ballots = [self._ballot(batch, voter) for voter in self._voters(batch.docs[0].vocab)]
        tags = vote(np.stack(ballots), np.array(self.weights or [1.0] * len(ballots)))
        if (tags < 0).any():
            raise PlShallowError(f"no tagger of {self.name} gave {batch.texts[tags.argmin()]!r} an NKJP tag")
        batch.read_again()
        load_types(batch)
        return tags
