import numpy as np

def summarise(
    starts: np.ndarray,
    tags: np.ndarray,
    sentences: np.ndarray,
    tag_classes: np.ndarray,
    tag_values: np.ndarray,
) -> tuple[np.ndarray, np.ndarray, np.ndarray, np.ndarray]: ...
def best_candidates(
    starts: np.ndarray, tags: np.ndarray, scores: np.ndarray
) -> tuple[np.ndarray, np.ndarray]: ...
