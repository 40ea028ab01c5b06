"""Agreement between tokens, by the same kernel that WCCL's `agrpp` and `wagr` use."""

from collections.abc import Sequence
from functools import lru_cache

import numpy as np

from ..tagset import NKJP
from .program import Program
from .table import Table

ATTRIBUTES = ("nmb", "gnd", "cas")


@lru_cache(maxsize=64)
def _test(attributes: tuple[str, ...]) -> Program:
    NKJP.mask(attributes)
    return Program.from_text(f"wagr(begin, end, {{{','.join(attributes)}}})")


def agree(rows: Sequence[str], attributes: Sequence[str] = ATTRIBUTES) -> bool:
    """Whether the first and the last row can agree, with no row between them in the way."""
    table = Table(rows, np.array([0, len(rows)], dtype=np.int32))
    return bool(_test(tuple(attributes)).bind(table).values(np.zeros(1, dtype=np.int32))[0, 0])
