from typing import final

import numpy as np

from ._codes import Codes

@final
class Metric:
    def __init__(
        self, profiles: np.ndarray, weights: np.ndarray, starts: np.ndarray, overlap: bool
    ) -> None: ...
    def nearest_pivots(self, pivots: np.ndarray, codes: Codes) -> tuple[np.ndarray, np.ndarray]: ...

def classify(
    metric: Metric,
    queries: np.ndarray,
    k: int,
    budget: int,
    codes: Codes,
    labels: np.ndarray,
    copies: np.ndarray,
    pivots: Codes,
    cells: np.ndarray,
    cells_of_key: np.ndarray,
) -> np.ndarray: ...
