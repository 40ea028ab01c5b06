from collections.abc import Sequence

import numpy as np
from typing_extensions import disjoint_base

from ..documents.batch import DocBatch
from ..morphology.lemmas import Lemmatizer

def name_kinds(categories: Sequence[str], labels: np.ndarray) -> np.ndarray: ...
def first_words(batch: DocBatch) -> list[int]: ...

@disjoint_base
class Lemmatising:
    def __init__(self, lemmatizer: Lemmatizer) -> None: ...
    def lemmas(self, batch: DocBatch, tags: np.ndarray, names: np.ndarray) -> np.ndarray: ...
