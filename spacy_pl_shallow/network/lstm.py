"""A bidirectional LSTM for thinc, over packed sequences: matrix products, and a kernel for the gates."""

from collections.abc import Callable
from functools import cached_property, partial
from typing import Any, NamedTuple

import numpy as np
from thinc.api import Model

from ..learners._lstm import step, step_back
from ..learners.rounded import RoundedMatrix

Product = Callable[[np.ndarray, np.ndarray | None], np.ndarray]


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
    rows: np.ndarray | None  # the vector of each token, where tokens share them
    packing: Packing


class _Products:
    """Multiplication by W and by each half of U: exact in training, and in bytes for prediction."""

    def __init__(self) -> None:
        self._rounded: tuple[np.ndarray, list[Product]] | None = None

    def __reduce__(self) -> tuple[Any, ...]:
        return _Products, ()

    def of(self, W: np.ndarray, U: np.ndarray, is_train: bool) -> list[Product]:
        if is_train:
            self._rounded = None  # the weights are about to change
            return [partial(_exact_product, weights) for weights in (W, *U)]
        rounded = self._rounded
        if rounded is None or rounded[0] is not W:
            rounded = self._rounded = (W, [RoundedMatrix(weights).multiply for weights in (W, *U)])
        return rounded[1]


def _exact_product(weights: np.ndarray, X: np.ndarray, out: np.ndarray | None) -> np.ndarray:
    return np.dot(X, weights, out)


def BiLSTM(inputs: int, hidden: int) -> Model[Sequences, np.ndarray]:
    params = {"W": None, "U": None, "b": None}
    return Model(
        "bilstm",
        _forward,
        init=_init,
        dims={"nI": inputs, "nO": 2 * hidden},
        params=params,
        attrs={"products": _Products()},
    )


def _init(model: Model, X: Any = None, Y: Any = None) -> None:
    inputs, hidden = model.get_dim("nI"), model.get_dim("nO") // 2
    bias = np.zeros((2, 4, hidden), dtype=np.float32)
    bias[:, 1] = 1  # remember by default
    model.set_param("b", bias.ravel())
    for name, shape in (("W", (inputs, 8 * hidden)), ("U", (2, hidden, 4 * hidden))):
        model.set_param(name, np.random.uniform(-1, 1, shape).astype(np.float32) / hidden**0.5)


def _run(
    inputs: np.ndarray,
    bias: np.ndarray,
    recur: Product,
    X: Sequences,
    direction: int,
    output: np.ndarray,
    keep: bool,
) -> tuple[np.ndarray, ...]:
    """Fills one half of `output`. With `keep`, returns the gates, cells and hidden states in packed order.

    Without it, the steps take turns in two small buffers, which stay in the processor's cache.
    """
    tokens, width, most = X.packing.tokens[direction], output.shape[1] // 2, X.packing.sizes[0]
    rows = tokens if X.rows is None else X.rows[tokens]
    gates = np.empty((len(tokens) if keep else most, 4 * width), dtype=np.float32)
    cells, hidden = np.empty((2, len(tokens) if keep else 2 * most, width), dtype=np.float32)
    old_cells = old_hidden = np.zeros((most, width), dtype=np.float32)
    start = 0
    for time, size in enumerate(X.packing.sizes):
        now = slice(start, start + size)
        state = now if keep else slice(time % 2 * most, time % 2 * most + size)
        sums = recur(old_hidden[:size], gates[now] if keep else gates[:size])
        new_cells, old_hidden = cells[state], hidden[state]
        step(
            inputs,
            rows[now],
            bias,
            sums,
            old_cells,
            new_cells,
            old_hidden,
            output,
            tokens[now],
            direction * width,
        )
        old_cells, start = new_cells, start + size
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
    project, *recur = model.attrs["products"].of(W, U, is_train)
    inputs = project(X.vectors, None)
    output = np.empty((len(X.packing.tokens[0]), model.get_dim("nO")), dtype=np.float32)
    states = [_run(inputs, bias, recur[direction], X, direction, output, is_train) for direction in (0, 1)]

    def backprop(d_output: np.ndarray) -> np.ndarray:
        assert X.rows is None, "tokens may share vectors only in prediction"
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
