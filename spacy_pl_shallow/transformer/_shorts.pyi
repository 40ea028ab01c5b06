from typing import final

import numpy as np

MULTIPLE: int

@final
class Linear:
    def __init__(self, weights: np.ndarray, bias: np.ndarray) -> None: ...
    def __call__(self, inputs: np.ndarray) -> np.ndarray: ...
