import numpy as np

def capitalised_words(
    forms: list[str], labels: np.ndarray, doc_offsets: list[int]
) -> list[tuple[int, int]]: ...
