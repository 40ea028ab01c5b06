from collections.abc import Sequence

import numpy as np

from .batch import DocBatch

def read_phrases(batch: DocBatch, layer: str) -> tuple[list[str], np.ndarray]: ...
def write_phrases(
    batch: DocBatch, layers: dict[str, tuple[Sequence[str], np.ndarray]], shared: bool = False
) -> None: ...
def write_links(batch: DocBatch, phrases: np.ndarray, found: np.ndarray) -> None: ...
