from collections.abc import Sequence
from enum import IntEnum

import numpy as np
from spacy.tokens import Doc

class Attribute(IntEnum):
    ORTH = 0
    SPACY = 1
    IDX = 2
    SENT_START = 3
    TAG = 4
    LEMMA = 5
    MORPH = 6

def read_tokens(docs: Sequence[Doc]) -> tuple[np.ndarray, list[int]]: ...
def find_segments(
    tokens: np.ndarray, words: np.ndarray, token_offsets: list[int]
) -> tuple[
    list[int], list[int], tuple[np.ndarray, np.ndarray, np.ndarray, np.ndarray, np.ndarray, np.ndarray]
]: ...
def find_sentences(
    tokens: np.ndarray, places: np.ndarray, doc_offsets: list[int]
) -> tuple[np.ndarray, np.ndarray]: ...
def misplaced_docs(tokens: np.ndarray, lengths: np.ndarray, token_offsets: list[int]) -> set[int]: ...
