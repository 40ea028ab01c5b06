"""`pl_transformer`: the large network's scores, blended with those of a scorer before it."""

from collections.abc import Mapping
from functools import partial
from typing import TYPE_CHECKING, Any

from spacy.language import Language

from ..errors import PlShallowError
from ..storage import State
from ..transformer.model import KIND, Model
from ..transformer.requirements import needing_pytorch
from .base import GetExamples
from .base_scorer import BaseScorer, ScoreFunction

if TYPE_CHECKING:
    from ..transformer.predicting import Predictor


def _predictor(model: Model, encoder: str | None, device: str | None, name: str) -> "Predictor":
    with needing_pytorch(name):
        from ..transformer.encoder_files import encoder_folder
        from ..transformer.predicting import Predictor, device_named
    chosen = device_named(device)  # before a download that might be in vain
    return Predictor(model, encoder_folder(encoder or model.encoder, model.encoder, name), chosen)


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

    def state(self) -> State:
        return self.learned.state() if self.learned else {"model": None}

    def restore(self, state: State) -> None:
        self.learned = Model.restore(state) if state["model"] else None
        self._predictor = self.learned and _predictor(self.learned, self.encoder, self.device, self.name)
