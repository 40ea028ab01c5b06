from enum import IntEnum
from typing import Any

import numpy as np

class Mark(IntEnum):
    NONE = 0
    COMMA = 1
    STOP = 2
    DASH = 3
    CONJUNCTION = 4
    SUBORDINATOR = 5
    OPENING = 6
    CLOSING = 7
    QUOTE = 8
    RELATIVE = 9
    REFLEXIVE = 10
    NEGATION = 11
    COPULA = 12
    LIKENESS = 13
    PREPOSITION = 14
    PUNCTUATION = 15
    ENDING = 16
    FINITE = 17
    NONFINITE = 18
    NUMERAL = 19
    MARKS = 20

class Fit(IntEnum):
    POSSIBLE = 0
    BARRED = 1
    OTHER_PERSON = 2
    AGREEING = 3
    COUNTED = 4
    YIELDING = 5

def headed_phrases(
    spans: np.ndarray, labels: list[int], sentences: np.ndarray, tags: np.ndarray, ranks: np.ndarray
) -> np.ndarray: ...
def pair_features(
    phrases: np.ndarray,
    sentences: np.ndarray,
    tags: np.ndarray,
    lemmas: np.ndarray,
    marks: dict[int, Any],
    table: np.ndarray,
) -> tuple[np.ndarray, np.ndarray]: ...
