import numpy as np
from typing_extensions import disjoint_base

@disjoint_base
class Decoder:
    def __init__(self, size: int) -> None: ...

@disjoint_base
class Spanning(Decoder): ...

def best_tree(scores: np.ndarray) -> np.ndarray: ...
def best_heads(
    rows: np.ndarray,
    width: int,
    bonuses: np.ndarray,
    linked: np.ndarray,
    bounds: np.ndarray,
    kind: type[Decoder] = ...,
) -> np.ndarray: ...
