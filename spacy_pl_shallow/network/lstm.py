"""A bidirectional LSTM for thinc, in floats. It is the one that learns; `predicting.py` runs its weights as bytes."""

from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from functools import cached_property, partial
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
        forwards, backwards = bounds[sequences] + times, bounds[sequences + 1] - 1 - times
        self.tokens = forwards.astype(np.int32), backwards.astype(np.int32)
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


def BiLSTM(inputs: int, hidden: int, coupled: bool = False) -> Model[Sequences, np.ndarray]:
    """If `coupled`, it has no input gate: a cell takes in as much as it forgets."""
    dims, params = {"nI": inputs, "nO": 2 * hidden}, {"W": None, "U": None, "b": None}
    return Model("bilstm", _forward, init=partial(_init, 3 if coupled else 4), dims=dims, params=params)


def _init(gates: int, model: Model, X: Any = None, Y: Any = None) -> None:
    inputs, hidden = model.get_dim("nI"), model.get_dim("nO") // 2
    bias = np.zeros((2, gates, hidden), dtype=np.float32)
    if gates == 4:
        bias[:, 1] = 1  # remember by default
    model.set_param("b", bias.ravel())
    for name, shape in (("W", (inputs, 2 * gates * hidden)), ("U", (2, hidden, gates * hidden))):
        model.set_param(name, np.random.uniform(-1, 1, shape).astype(np.float32) / hidden**0.5)


def _run(
    inputs: np.ndarray, bias: np.ndarray, U: np.ndarray, packing: Packing, direction: int, output: np.ndarray
) -> tuple[np.ndarray, ...]:
    """Fills one half of `output`. Returns the gates, cells and hidden states in packed order."""
    tokens, width = packing.tokens[direction], len(U)
    gates = np.empty((len(tokens), U.shape[1]), dtype=np.float32)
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


def _in_both_directions(work: Callable[[int], Any]) -> list[Any]:
    """At the same time: the products and the kernels release the GIL."""
    with ThreadPoolExecutor(1) as helper:
        backwards = helper.submit(work, 1)
        return [work(0), backwards.result()]


def _forward(model: Model, X: Sequences, is_train: bool) -> tuple[np.ndarray, Callable]:
    W, U, bias = (np.asarray(model.get_param(name)) for name in ("W", "U", "b"))
    halves, packing = np.split(W, 2, axis=1), X.packing
    output = np.empty((len(X.vectors), model.get_dim("nO")), dtype=np.float32)

    def read(direction: int) -> tuple[np.ndarray, ...]:
        inputs = X.vectors @ halves[direction]
        return _run(inputs, bias.reshape(2, -1)[direction], U[direction], packing, direction, output)

    states = _in_both_directions(read)

    def backprop(d_output: np.ndarray) -> np.ndarray:
        def gradients(direction: int) -> tuple[np.ndarray, ...]:
            (gates, _, hidden), tokens = states[direction], packing.tokens[direction]
            _run_back(states[direction], U[direction], packing, direction, np.ascontiguousarray(d_output))
            d_vectors = np.empty_like(X.vectors)
            d_vectors[tokens] = gates @ halves[direction].T
            d_U = hidden[packing.previous].T @ gates[packing.sizes[0] :]
            return d_vectors, X.vectors[tokens].T @ gates, d_U, gates.sum(axis=0)

        d_vectors, d_W, d_U, d_bias = zip(*_in_both_directions(gradients))
        for name, gradient in (("W", np.hstack(d_W)), ("U", np.stack(d_U)), ("b", np.hstack(d_bias))):
            model.inc_grad(name, gradient)
        return d_vectors[0] + d_vectors[1]

    return output, backprop
