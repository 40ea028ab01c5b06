import numpy as np
from typing_extensions import disjoint_base

@disjoint_base
class Chart:
    def __init__(self, size: int) -> None: ...

def best_heads(
    rows: np.ndarray, width: int, bonuses: np.ndarray, linked: np.ndarray, bounds: np.ndarray
) -> np.ndarray: ...
