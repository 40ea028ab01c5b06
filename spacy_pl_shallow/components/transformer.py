"""`pl_transformer`: the large network's scores, blended with those of a scorer before it."""

from collections.abc import Mapping, Sequence
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING, Any

import numpy as np
from spacy.language import Language
from spacy.training import Example

from ..chunking.iob import label_columns
from ..documents.gold import categories_of
from ..documents.layers import ENTITIES
from ..documents.rehearsal import likeliest, origins_of, rehearsed_targets, rehearsed_trees
from ..errors import PlShallowError
from ..network.adapting import with_more
from ..storage import State
from ..transformer.model import KIND, Model
from ..transformer.requirements import needing_pytorch
from .adapting import Plan
from .base import GetExamples
from .base_scorer import BaseScorer, ScoreFunction

if TYPE_CHECKING:
    from ..transformer.predicting import Predictor


_EAGERNESS = 1.5  # in adapting; it was chosen by cross-validation on KPWr's products


def _place(model: Model, encoder: str | None, device: str | None, name: str) -> tuple[Path, Any]:
    """The encoder's folder, and the device."""
    with needing_pytorch(name):
        from ..transformer.encoder_files import encoder_folder
        from ..transformer.predicting import device_named
    chosen = device_named(device)  # before a download that might be in vain
    return encoder_folder(encoder or model.encoder, model.encoder, name), chosen


def _predictor(model: Model, encoder: str | None, device: str | None, name: str) -> "Predictor":
    folder, chosen = _place(model, encoder, device, name)
    from ..transformer.predicting import Predictor

    return Predictor(model, folder, chosen)


class Transformer(BaseScorer):
    kind = KIND

    def __init__(
        self,
        name: str,
        encoder: str | None,
        device: str | None,
        threads: int | None,
        shares: Mapping[str, float],
        tuning: Mapping[str, Any],
    ) -> None:
        if threads is not None and threads < 1:
            raise PlShallowError(f"threads of {name} is {threads}; it must be 1 or more")
        for layer, share in shares.items():
            if not 0 <= share <= 1:
                raise PlShallowError(f"the share of {name} in {layer!r} is {share}; it must be from 0 to 1")
        self.name, self.encoder, self.device, self.threads = name, encoder, device, threads
        self.shares, self.tuning = dict(shares), dict(tuning)
        self.learned: Model | None = None
        self._predictor: Predictor | None = None

    @property
    def labels(self) -> tuple[str, ...]:
        """Those of the arcs that it gives to pl_parser."""
        return tuple(self.learned.relations) if self.learned else ()

    def untrained(self) -> PlShallowError:
        return PlShallowError(
            f"{self.name} is not trained. The workflow of project.yml trains it; or take the shipped one: "
            f'nlp.add_pipe("{KIND}", source=spacy.load("pl_shallow_trf"))'
        )

    def score_function(self) -> ScoreFunction:
        if self._predictor is None:
            raise self.untrained()
        return partial(self._predictor.scores, threads=self.threads)

    def initialize(self, get_examples: GetExamples, *, nlp: Language | None = None) -> None:
        """It takes hours to train, so `nlp.initialize` leaves it as it is."""
        if self.learned is None:
            raise self.untrained()

    def adapt(self, examples: Sequence[Example], plan: Plan) -> None:
        """The adapters go on learning. Of its own earlier odds, it rehearses only the likeliest."""
        from ..transformer.adapting import Answers, adapted, with_lower_score

        if (model := self.learned) is None:
            raise self.untrained()
        categories = with_more(model.categories, categories_of([eg.reference for eg in examples], None))
        batch, targets = rehearsed_targets(examples, categories)
        relations = {label: i for i, label in enumerate(model.relations)}
        trees = rehearsed_trees(examples, batch, relations)
        places = likeliest(targets.odds)
        tags = np.where(places >= 0, targets.tags[np.arange(len(places)), places], -1)
        labels = {layer: likeliest(odds) for layer, odds in targets.labels.items()}
        origins = origins_of(examples, list(relations), len(model.relations))
        answers = Answers(tags, labels, trees, categories, list(relations), origins)
        self._predictor = None  # two encoders would take twice the memory
        folder, device = _place(model, self.encoder, self.device, self.name)
        model = adapted(model, folder, device, batch, answers, plan.passes, plan.seed)
        if any(ENTITIES in example.reference.spans for example in examples):
            model = with_lower_score(
                model, label_columns(categories, ENTITIES).start, _EAGERNESS * plan.eagerness
            )
        self.restore(model.state())

    def state(self) -> State:
        return self.learned.state() if self.learned else {"model": None}

    def restore(self, state: State) -> None:
        self.learned = Model.restore(state) if state["model"] else None
        self._predictor = self.learned and _predictor(self.learned, self.encoder, self.device, self.name)
