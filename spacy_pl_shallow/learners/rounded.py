"""Matrix products for prediction, with both sides rounded to bytes.

The sums are whole numbers, so they are exact: the result does not depend on the batch, nor on whether
the kernel or BLAS computes it.
"""

import numpy as np

from ._bytes import HAS_VNNI, Packed, round_rows


class RoundedMatrix:
    def __init__(self, weights: np.ndarray, use_kernel: bool = HAS_VNNI) -> None:
        self._steps = np.maximum(np.abs(weights).max(axis=0), 1e-20) / np.float32(127)
        self._numbers = np.rint(weights / self._steps)
        depth, width = weights.shape
        fits = use_kernel and depth % 4 == 0 == width % 64 and depth <= 1024
        self._packed = Packed(self._numbers, self._steps) if fits else None

    def multiply(self, X: np.ndarray, out: np.ndarray | None = None) -> np.ndarray:
        out = np.empty((len(X), len(self._steps)), dtype=np.float32) if out is None else out
        if self._packed:
            self._packed.multiply(X, out)
            return out
        numbers, steps = round_rows(X)
        np.dot(numbers - np.float32(128), self._numbers, out)
        out *= steps[:, None]
        out *= self._steps
        return out
