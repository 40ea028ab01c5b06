from collections.abc import Callable
from typing import final

import numpy as np

from ..lexicon._columns import Column
from ..lexicon._types import Lexicon
from .table import Table

MAX_VARIABLES: int
OPS: dict[str, int]

@final
class Machine:
    def __init__(
        self,
        code: np.ndarray,
        constants: np.ndarray,
        roots: np.ndarray,
        table: Table,
        words: np.ndarray,
        column: Column,
        fill: Callable[[Lexicon, list[int]], np.ndarray],
        relate: Callable[[Lexicon, int, tuple[int, int]], int],
        narrowed: Callable[..., int] | None,
    ) -> None: ...
    def values(self, tokens: np.ndarray) -> np.ndarray: ...
    def where(self, feature: int) -> list[int]: ...
    def partners(self, feature: int) -> np.ndarray: ...
    def strike(self, condition: int, test: int, keep: bool) -> list[int]: ...
