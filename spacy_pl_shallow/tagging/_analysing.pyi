import numpy as np

from ..documents.batch import DocBatch
from ..morphology.analysis import Analyser

class Analysing:
    analyser: Analyser
    def __init__(self, analyser: Analyser) -> None: ...
    def types(self, batch: DocBatch, folds: np.ndarray | None = None) -> np.ndarray: ...
