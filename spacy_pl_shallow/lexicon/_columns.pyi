from collections.abc import Callable
from typing import Any, Generic, ParamSpec, TypeVar

import numpy as np
from numpy.typing import DTypeLike
from typing_extensions import disjoint_base

from ._types import Lexicon

_Arguments = ParamSpec("_Arguments")
_Result = TypeVar("_Result")
STRINGS: str
TYPES: str

@disjoint_base
class Rows:
    def __init__(self, column: Column) -> None: ...
    def moved(self, old: Lexicon, new: Lexicon, strings: np.ndarray, types: np.ndarray) -> Rows | None: ...

@disjoint_base
class Column:
    def __init__(
        self,
        dtype: DTypeLike,
        *shape: int,
        keys: str | None = None,
        shift: int = 0,
        holds: str | None = None,
        held_at: int = 0,
    ) -> None: ...
    def prepare(
        self, lexicon: Lexicon, keys: np.ndarray, fill: Callable[[Lexicon, list[int]], Any]
    ) -> None: ...
    def take(
        self, lexicon: Lexicon, keys: np.ndarray, fill: Callable[[Lexicon, list[int]], Any]
    ) -> np.ndarray: ...

@disjoint_base
class Memo(Generic[_Arguments, _Result]):
    def __init__(self, function: Callable[_Arguments, _Result]) -> None: ...
    def __call__(self, *arguments: _Arguments.args, **kwargs: _Arguments.kwargs) -> _Result: ...
