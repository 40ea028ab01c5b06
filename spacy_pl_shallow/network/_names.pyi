from typing import final

import numpy as np
from typing_extensions import disjoint_base

from ..lexicon._columns import Memo
from ..lexicon._frequencies import Frequencies
from ..lexicon._types import CandidateSet, WordType

@final
class Bag: ...

def form_features(word: WordType) -> list[str]: ...
def frequency_keys(word: WordType, frequencies: Frequencies) -> list[tuple[int, int, bool, str, str]]: ...

@disjoint_base
class Names:
    def __init__(self, lines: str) -> None: ...
    def find(self, names: list[str]) -> tuple[int, ...]: ...
    def bags(
        self,
        words: list[WordType],
        shared: Memo[[CandidateSet], bytes],
        frequencies: Frequencies,
        of_frequency: Memo[..., tuple[int, ...]],
    ) -> tuple[np.ndarray, np.ndarray]: ...
