"""One layer of the tagger: the part of the tag that it decides, and its two memories."""

from functools import lru_cache

import numpy as np

from ..errors import PlShallowError
from ..learners.base import Learner
from ..tagset import NKJP

_SALTS = np.random.RandomState(0).randint(1, 1 << 62, len(NKJP.tags), dtype=np.uint64)


@lru_cache(maxsize=64)
def _values(name: str) -> tuple[list[str], np.ndarray]:
    parts = ["class", *NKJP.attributes] if name == "tag" else name.split("+")
    if unknown := set(parts) - {"class", *NKJP.attributes}:
        known = ", ".join(NKJP.attributes)
        raise PlShallowError(
            f"unknown layer {unknown.pop()!r}; use tag, class, {known}, or several joined by +"
        )
    values = NKJP.value_bits & np.uint64(NKJP.mask(part for part in parts if part != "class"))
    keys = np.column_stack([NKJP.class_bits * np.uint64("class" in parts), values])
    _, examples, numbers = np.unique(
        keys[:, 0] * _SALTS[0] + keys[:, 1], return_index=True, return_inverse=True
    )
    order = examples.argsort()  # the tagset's order
    parsed = [NKJP.parse(NKJP.tags[tag]) for tag in examples[order]]
    names = [":".join(value for part, value in tag.items() if part in parts) or "-" for tag in parsed]
    return names, order.argsort()[numbers].astype(np.int32)


class Layer:
    def __init__(self, name: str) -> None:
        self.name = name
        self.values, self.value_of_tag = _values(name)
        self.memories: list[Learner | None] = [None, None]  # for known and for unknown words

    def queries(self, features: np.ndarray, totals: np.ndarray) -> np.ndarray:
        """The features, after one that stands for the set of values to choose from."""
        X = np.empty((len(features), features.shape[1] + 1), dtype=np.uint64)
        X[:, 0] = (totals > 0) @ _SALTS[: totals.shape[1]]
        X[:, 1:] = features
        return X

    def memory(self, unknown: bool) -> Learner | None:
        return self.memories[unknown] or self.memories[not unknown]

    def votes(self, queries: np.ndarray, unknown: np.ndarray) -> np.ndarray:
        votes = np.zeros((len(queries), len(self.values)))
        for kind in (False, True) if unknown.any() else (False,):
            asked, memory = unknown == kind, self.memory(kind)
            if memory and asked.any():
                votes[asked] = memory.probabilities(queries[asked], len(self.values))
        return votes
