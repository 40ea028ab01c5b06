import numpy as np

CLASS_COUNT: int

def choose(pairs: np.ndarray, odds: np.ndarray, phrases: int, threshold: float) -> np.ndarray: ...
