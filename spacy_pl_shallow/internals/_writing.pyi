import numpy as np
from typing_extensions import disjoint_base

from ..documents.batch import DocBatch

def write_sentences(batch: DocBatch, starts: list[int]) -> None: ...

@disjoint_base
class Strings: ...

@disjoint_base
class TokenWriter:
    def tags(self, batch: DocBatch, tags: np.ndarray) -> None: ...
    def lemmas(self, batch: DocBatch, lemmas: np.ndarray) -> None: ...
