"""A bidirectional LSTM for thinc, in floats. It is the one that learns; `predicting.py` runs its weights as bytes."""

from collections.abc import Callable
from functools import cached_property
from typing import Any, NamedTuple

import numpy as np
from thinc.api import Model

from ._lstm import step, step_back


class Packing:
    """The tokens of many sequences in the order of time steps, longest sequence first, with no padding."""

    def __init__(self, bounds: np.ndarray) -> None:
        lengths = bounds[1:] - bounds[:-1]
        order = (-lengths).argsort(kind="stable")
        times, ranks = np.nonzero(np.arange(lengths.max())[:, None] < lengths[order])
        sequences = order[ranks]
        #: The token at each place, reading forwards and reading backwards.
        self.tokens = (
            (bounds[sequences] + times).astype(np.int32),
            (bounds[sequences + 1] - 1 - times).astype(np.int32),
        )
        self.sizes: list[int] = np.bincount(times).tolist()
        self._times, self._ranks = times, ranks

    @cached_property
    def previous(self) -> np.ndarray:
        """For each place after the first step, the place of the step before."""
        starts = np.cumsum([0, *self.sizes])
        return (starts[self._times - 1] + self._ranks)[self.sizes[0] :]


class Sequences(NamedTuple):
    vectors: np.ndarray
    packing: Packing


def BiLSTM(inputs: int, hidden: int) -> Model[Sequences, np.ndarray]:
    params = {"W": None, "U": None, "b": None}
    return Model("bilstm", _forward, init=_init, dims={"nI": inputs, "nO": 2 * hidden}, params=params)


def _init(model: Model, X: Any = None, Y: Any = None) -> None:
    inputs, hidden = model.get_dim("nI"), model.get_dim("nO") // 2
    bias = np.zeros((2, 4, hidden), dtype=np.float32)
    bias[:, 1] = 1  # remember by default
    model.set_param("b", bias.ravel())
    for name, shape in (("W", (inputs, 8 * hidden)), ("U", (2, hidden, 4 * hidden))):
        model.set_param(name, np.random.uniform(-1, 1, shape).astype(np.float32) / hidden**0.5)


def _run(
    inputs: np.ndarray, bias: np.ndarray, U: np.ndarray, packing: Packing, direction: int, output: np.ndarray
) -> tuple[np.ndarray, ...]:
    """Fills one half of `output`. Returns the gates, cells and hidden states in packed order."""
    tokens, width = packing.tokens[direction], len(U)
    gates = np.empty((len(tokens), 4 * width), dtype=np.float32)
    cells, hidden = np.empty((2, len(tokens), width), dtype=np.float32)
    old_cells = old_hidden = np.zeros((packing.sizes[0], width), dtype=np.float32)
    start = 0
    for size in packing.sizes:
        now = slice(start, start + size)
        sums = np.dot(old_hidden[:size], U, gates[now])
        step(inputs, bias, sums, old_cells, cells[now], hidden[now], output, tokens[now], direction * width)
        old_cells, old_hidden, start = cells[now], hidden[now], start + size
    return gates, cells, hidden


def _run_back(
    states: tuple[np.ndarray, ...], U: np.ndarray, packing: Packing, direction: int, d_output: np.ndarray
) -> None:
    """Turns the gates of `states` into their gradients."""
    gates, cells, _ = states
    tokens, width, sizes = packing.tokens[direction], len(U), packing.sizes
    d_hidden, d_cells, zeros = np.zeros((3, sizes[0], width), dtype=np.float32)
    transposed = np.ascontiguousarray(U.T)
    end = len(tokens)
    for time in reversed(range(len(sizes))):
        now = slice(end - sizes[time], end)
        old_cells = cells[now.start - sizes[time - 1] :] if time else zeros
        step_back(
            gates[now], old_cells, cells[now], d_output, tokens[now], direction * width, d_hidden, d_cells
        )
        if time:
            np.matmul(gates[now], transposed, out=d_hidden[: sizes[time]])
        end = now.start


def _forward(model: Model, X: Sequences, is_train: bool) -> tuple[np.ndarray, Callable]:
    W, U, bias = (np.asarray(model.get_param(name)) for name in ("W", "U", "b"))
    inputs = X.vectors @ W
    output = np.empty((len(X.packing.tokens[0]), model.get_dim("nO")), dtype=np.float32)
    states = [_run(inputs, bias, U[direction], X.packing, direction, output) for direction in (0, 1)]

    def backprop(d_output: np.ndarray) -> np.ndarray:
        d_inputs = np.empty((len(output), 2, U.shape[2]), dtype=np.float32)
        d_U = np.empty_like(U)
        for direction, (gates, _, hidden) in enumerate(states):
            _run_back(states[direction], U[direction], X.packing, direction, np.ascontiguousarray(d_output))
            d_U[direction] = hidden[X.packing.previous].T @ gates[X.packing.sizes[0] :]
            d_inputs[X.packing.tokens[direction], direction] = gates
        flat = d_inputs.reshape(len(output), -1)
        for name, gradient in (("U", d_U), ("W", X.vectors.T @ flat), ("b", flat.sum(axis=0))):
            model.inc_grad(name, gradient)
        return flat @ W.T

    return output, backprop
