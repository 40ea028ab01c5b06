"""Agreement between tokens, by the same kernel that WCCL's `agrpp` and `wagr` use."""

from collections.abc import Sequence
from functools import lru_cache

import numpy as np

from ..lexicon._types import WordType
from ..tagset import NKJP
from .batch import Batch
from .program import Program
from .table import Table

ATTRIBUTES = ("nmb", "gnd", "cas")


@lru_cache(maxsize=64)
def _test(attributes: tuple[str, ...]) -> Program:
    NKJP.mask(attributes)
    return Program.from_text(f"wagr(begin, end, {{{','.join(attributes)}}})")


def agree(words: Sequence[WordType], attributes: Sequence[str] = ATTRIBUTES) -> bool:
    """Whether the first and the last word can agree, with no word between them in the way."""
    table = Table(Batch.of_words(words))
    return bool(_test(tuple(attributes)).bind(table).values(np.zeros(1, dtype=np.int32))[0, 0])
