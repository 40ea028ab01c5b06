import numpy as np

def candidate_odds(
    output: np.ndarray,
    vectors: np.ndarray,
    starts: np.ndarray,
    tags: np.ndarray,
    sources: np.ndarray,
    odds: np.ndarray,
) -> list[tuple[int, float]]: ...
def best_other_tag(
    row: np.ndarray, vectors: np.ndarray, known: np.ndarray, excluded: np.ndarray
) -> tuple[int, float]: ...
