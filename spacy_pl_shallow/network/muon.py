"""Muon (Jordan et al., 2024): an optimiser that moves a matrix equally far in every direction of its momentum."""

from collections.abc import Iterator, Mapping
from itertools import count
from typing import Any

import numpy as np
from thinc.api import Optimizer

MOMENTUM = 0.95
_QUINTIC = 3.4445, -4.7750, 2.0315  # the authors' coefficients, which take small singular values to 1 quickly
_ITERATIONS = 4
_ADAMS_STEP = 0.2  # the usual size of one number's step under Adam, so that the two can share a learning rate


def orthogonalised(matrices: Any) -> Any:
    """A matrix, or a stack of them, with all singular values near 1."""
    if matrices.shape[-2] > matrices.shape[-1]:
        return orthogonalised(matrices.swapaxes(-2, -1)).swapaxes(-2, -1)
    x = matrices / ((matrices * matrices).sum((-2, -1))[..., None, None] ** 0.5 + 1e-7)
    linear, cubic, quintic = _QUINTIC
    for _ in range(_ITERATIONS):
        square = x @ x.swapaxes(-2, -1)
        x = linear * x + (cubic * square + quintic * (square @ square)) @ x
    return x


def muon_step(momentum: Any, gradient: Any) -> Any:
    """Updates the momentum in place, and returns what to take from the weights at a learning rate of 1."""
    momentum *= MOMENTUM
    momentum += gradient
    return orthogonalised(gradient + MOMENTUM * momentum) * (_ADAMS_STEP * max(gradient.shape[-2:]) ** 0.5)


class Muon(Optimizer):
    """Vectors are left to Adam. `factors` multiply the rate of the weights that they name."""

    def __init__(self, learn_rate: Any, L2: float, factors: Mapping[str, float] | None = None) -> None:
        super().__init__(learn_rate, L2=L2, beta2=0.99, grad_clip=100.0, use_averages=False)
        self._factors = factors or {}

    def __call__(self, key: Any, weights: Any, gradient: Any, *, lr_scale: float = 1.0) -> tuple[Any, Any]:
        lr_scale *= self._factors.get(key[1], 1.0)
        if weights.ndim < 2:
            return super().__call__(key, weights, gradient, lr_scale=lr_scale)
        if key not in self.mom1:
            self.mom1[key] = np.zeros_like(weights)
        weights -= lr_scale * self.learn_rate * (muon_step(self.mom1[key], gradient) + self.L2 * weights)
        gradient *= 0
        return weights, gradient


def decay(rate: float, total: int, done: int = 0) -> Iterator[float]:
    """Rates: a short warm-up, as the optimiser always starts afresh, and a straight line down to almost zero."""
    warm_up = min(200, total // 10) + 1
    for step in count():
        yield rate * min(1.0, (step + 1) / warm_up) * max(0.005, 1 - (done + step) / total)
