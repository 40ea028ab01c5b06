import numpy as np

def viterbi(
    scores: np.ndarray,
    bounds: np.ndarray,
    first: np.ndarray,
    pairs: np.ndarray,
    is_iob: bool = False,
    step: int = 1,
    added: np.ndarray | None = None,
    weight: float = 1.0,
) -> np.ndarray: ...
