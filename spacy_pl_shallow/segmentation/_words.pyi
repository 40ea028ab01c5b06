from typing import final

import numpy as np
from typing_extensions import disjoint_base

from ..dictionary._search import Searcher
from ..lexicon._columns import Memo
from ..lexicon._types import Lexicon

STOPS: frozenset[str]
SUPERSCRIPTS: frozenset[str]
FACE: str

@final
class Word:
    @property
    def text(self) -> str: ...
    @property
    def shape(self) -> str: ...
    @property
    def kind(self) -> str: ...
    @property
    def classes(self) -> str: ...
    @property
    def is_mark(self) -> bool: ...
    @property
    def is_verb(self) -> bool: ...
    @property
    def is_starter(self) -> bool: ...
    def __init__(self, text: str, shape: str, kind: str, classes: str, is_mark: bool = False) -> None: ...

@disjoint_base
class Describer:
    def __init__(self, dictionary: Searcher) -> None: ...
    def words(
        self, forms: list[str], lexicon: Lexicon | None = None, numbers: np.ndarray | None = None
    ) -> list[Word]: ...

describer: Memo[[Searcher], Describer]
