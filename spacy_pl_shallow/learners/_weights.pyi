from collections.abc import Iterable

from typing_extensions import disjoint_base

@disjoint_base
class Weights:
    def __init__(self, weights: dict[str, float]) -> None: ...
    def total(self, names: Iterable[str]) -> float: ...
