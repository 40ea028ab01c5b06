import numpy as np

def with_concord(
    forms: list[str],
    starts: np.ndarray,
    tags: np.ndarray,
    sources: np.ndarray,
    sentences: np.ndarray,
    odds: np.ndarray,
) -> np.ndarray: ...
