"""The learners that a config can name."""

from typing import Any

from ..errors import PlShallowError
from .base import Learner
from .knn import NearestNeighbours
from .linear import ConditionalRandomField, MaximumEntropy
from .trees import DecisionTree, IGTree

LEARNERS: dict[str, type[Learner]] = {
    "knn": NearestNeighbours,
    "igtree": IGTree,
    "tree": DecisionTree,
    "maxent": MaximumEntropy,
    "crf": ConditionalRandomField,
}


def make_learner(config: dict[str, Any]) -> Learner:
    settings = dict(config)
    name = settings.pop("name", None)
    if name not in LEARNERS:
        raise PlShallowError(f"unknown learner {name!r}; choose a name from {', '.join(LEARNERS)}")
    try:
        return LEARNERS[name](**settings)
    except TypeError as error:
        raise PlShallowError(f"wrong settings for the learner {name!r}: {error}") from None
