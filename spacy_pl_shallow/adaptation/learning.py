"""Adapting a pipeline's components, so that no layer comes out worse on the held-out texts than it went in."""

from collections.abc import Callable, Collection, Sequence
from functools import partial
from typing import Any, NamedTuple

import numpy as np
from spacy.attrs import SENT_START
from spacy.language import Language
from spacy.tokens import Doc
from spacy.training import Example
from spacy.util import fix_random_seed

from ..components.adapting import Plan, is_enough_to_rehearse
from ..documents.gold import segments_only
from ..documents.layers import ENTITIES, get_layer
from ..errors import PlShallowError
from ..network.encoder import seed_dropout
from ..transformer.model import KIND as TRANSFORMER
from .categories import learn_categories
from .gold import CATEGORIES, LEMMAS, OF_SPANS, TAGS, TREES, add_unmarked, labels_in, only
from .judging import Judgement, judge

OWN_NER = "own_entities"  # the name of the `pl_ner` that finds the user's
_LARGE_SHARE = 0.8  # of the large network, in the blend for those
_CRF = {"name": "crf", "c1": 0.0, "c2": 0.05}
# Of a network's scores beside the CRF's. From few examples, only the small one's last layer learns the entities.
_WEIGHT_OF_LAST_LAYER, _WEIGHT_OF_SMALL, _WEIGHT_OF_LARGE = 0.5, 1.0, 3.0


class _Learner(NamedTuple):
    layers: tuple[str, ...]
    most_passes: int = 1
    tokens: int = 0  # it makes fewer passes where those would read more


_LEARNERS = {
    "pl_scorer": _Learner((*OF_SPANS, TAGS), 16, 1_200_000),
    TRANSFORMER: _Learner((*OF_SPANS, TAGS, TREES), 12, 80_000),
    "pl_lemmatizer": _Learner((LEMMAS,)),
    OWN_NER: _Learner((ENTITIES,)),
    "pl_parser": _Learner((TREES,), 8, 1_000_000),
}
_NETWORKS = ("pl_scorer", TRANSFORMER)
_TAUGHT_BY_TEACHER = ("pl_scorer", "pl_parser")
_FEWEST_PASSES = 2
_FEW_ENTITIES = 200  # with more, the networks need less eagerness
_GOLD_SHARE = 0.1  # beside a teacher's many texts, the gold ones are repeated to make up so much


class Outcome(NamedTuple):
    before: Judgement
    after: Judgement
    kept: list[str]  # the layers that stay as they were, since learning made them or another worse


def _with_answers(nlp: Language, gold: Sequence[Doc]) -> list[Example]:
    """The gold gets the pipeline's sentences, if it has none. Those do not end inside an entity."""
    docs, gold, marked = list(map(segments_only, gold)), [doc.copy() for doc in gold], labels_in(gold)
    for doc, reference in zip(docs, gold):
        for span in get_layer(reference, ENTITIES) if not reference.has_annotation("SENT_START") else ():
            for token in doc[span.start + 1 : span.end]:
                token.is_sent_start = False
    examples = list(map(Example, nlp.pipe(docs), gold))
    for example in examples:
        add_unmarked(example.reference, example.predicted, marked)
        if not example.reference.has_annotation("DEP"):
            example.reference.from_array([SENT_START], example.predicted.to_array([SENT_START]))
    return examples


class _Lessons(NamedTuple):
    gold: list[Example]
    with_teachers: list[Example]


def _lessons(nlp: Language, gold: Sequence[Doc], taught: Sequence[Doc]) -> _Lessons:
    examples = _with_answers(nlp, gold)
    if not taught:
        return _Lessons(examples, examples)
    repeats = int(np.ceil(_GOLD_SHARE * sum(map(len, taught)) / sum(map(len, gold))))
    return _Lessons(examples, examples * repeats + _with_answers(nlp, taught))


def _check_components(nlp: Language, layers: Collection[str]) -> None:
    needed = {"pl_scorer": (*OF_SPANS, TAGS), "pl_lemmatizer": (LEMMAS,), "pl_parser": (TREES,)}
    for name, its_layers in needed.items():
        if name not in nlp.component_names and (
            layer := next((each for each in layers if each in its_layers), None)
        ):
            raise PlShallowError(f"this pipeline has no {name}, which learns {layer}")


class Adaptation:
    """It changes the pipeline in place."""

    def __init__(self, nlp: Language, layers: Sequence[str], seed: int) -> None:
        _check_components(nlp, layers)
        self._nlp, self._layers, self._seed = nlp, list(layers), seed
        self._originals: dict[str, bytes] = {}
        self._learned: dict[str, list[str]] = {}
        self._eagerness = 0.0
        if TREES in layers:
            nlp.enable_pipe("pl_parser")

    def _add_own_ner(self) -> None:
        """Before our own, so that the user's entities win."""
        place: dict[str, Any] = {"before": "pl_ner"} if "pl_ner" in self._nlp.component_names else {}
        self._nlp.add_pipe(
            "pl_ner", OWN_NER, config={"layers": [ENTITIES], "set_ents": True, "learner": _CRF}, **place
        )
        if TRANSFORMER in self._nlp.pipe_names:
            transformer: Any = self._nlp.get_pipe(TRANSFORMER)
            transformer.shares[ENTITIES] = self._nlp.get_pipe_config(TRANSFORMER)["shares"][ENTITIES] = (
                _LARGE_SHARE
            )

    def _teach(self, name: str, layers: Collection[str], examples: Sequence[Example]) -> None:
        """Leaves the component as it is after learning those of the layers that are its, and nothing else."""
        learner, component = _LEARNERS[name], self._nlp.get_pipe(name)
        if (its_layers := [layer for layer in learner.layers if layer in layers]) == self._learned.get(
            name, []
        ):
            return
        if name in self._originals:
            component.from_bytes(self._originals[name])
        else:
            self._originals[name] = component.to_bytes()
        self._learned[name] = its_layers
        if its_layers:
            fix_random_seed(self._seed)
            seed_dropout(self._seed)
            size = sum(len(example.predicted) for example in examples)
            passes = min(max(learner.tokens // size, _FEWEST_PASSES), learner.most_passes)
            narrowed = [
                Example(example.predicted, only(example.reference, its_layers)) for example in examples
            ]
            component.adapt(narrowed, Plan(passes, self._seed, self._eagerness))

    def _weigh_network(self, examples: Sequence[Example]) -> None:
        own_ner: Any = self._nlp.get_pipe(OWN_NER)
        of_small = _WEIGHT_OF_SMALL if is_enough_to_rehearse(examples) else _WEIGHT_OF_LAST_LAYER
        own_ner.models[ENTITIES].weight = (
            _WEIGHT_OF_LARGE if TRANSFORMER in self._nlp.pipe_names else of_small
        )

    def _learners(self) -> list[str]:
        """The large pipeline's parser may have no network of its own."""
        names = [name for name in _LEARNERS if name in self._nlp.pipe_names]
        return [name for name in names if name != "pl_parser" or self._nlp.get_pipe(name).labels]

    def _teach_all(self, layers: Collection[str], lessons: _Lessons, may_change_networks: bool) -> None:
        for name in self._learners():
            examples = lessons.with_teachers if name in _TAUGHT_BY_TEACHER else lessons.gold
            self._teach(name, layers if may_change_networks or name not in _NETWORKS else (), examples)
        if ENTITIES in layers:
            self._weigh_network(lessons.with_teachers)

    def _learn_without_loss(
        self, lessons: _Lessons, judged: Callable[[], Judgement], before: Judgement
    ) -> tuple[list[str], Judgement]:
        """It gives up more and more, until nothing is worse. Returns the layers that it has learned."""
        layers, may_change_networks = [layer for layer in self._layers if layer != CATEGORIES], True
        while True:
            self._teach_all(layers, lessons, may_change_networks)
            worse = (after := judged()).worse_than(before)
            if set(worse).intersection(layers):
                layers = [layer for layer in layers if layer not in worse]
            elif worse and may_change_networks:  # a layer that was only rehearsed has drifted
                may_change_networks = False
                layers = [layer for layer in layers if layer in (ENTITIES, LEMMAS, TREES)]
            elif worse and layers:
                layers = []
            else:
                return layers, after

    def run(self, gold: Sequence[Doc], held_out: Sequence[Doc], taught: Sequence[Doc] = ()) -> Outcome:
        """`taught` are texts that a teacher has labelled."""
        judged = partial(judge, self._nlp, held_out, labels_in([*gold, *held_out]))
        before, lessons = judged(), _lessons(self._nlp, gold, taught)
        entities = sum(len(get_layer(doc, ENTITIES)) for doc in gold)
        self._eagerness = min(_FEW_ENTITIES / max(entities, 1), 1) ** 0.5
        if ENTITIES in self._layers and OWN_NER not in self._nlp.component_names:
            self._add_own_ner()
        layers, after = self._learn_without_loss(lessons, judged, before)
        if CATEGORIES in self._layers:
            undo = learn_categories(self._nlp, gold, self._seed)
            if (with_categories := judged()).worse_than(before):
                undo()
            else:
                after, layers = with_categories, [*layers, CATEGORIES]
        return Outcome(before, after, [layer for layer in self._layers if layer not in layers])
