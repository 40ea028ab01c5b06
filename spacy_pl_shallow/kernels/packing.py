"""A network's weights, rounded to bytes and laid out in the order in which the kernels read them."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from ._native import PANEL_COLUMNS

ROW_BLOCK = 8  # a matrix's rows are filled up to a multiple of this


class Layer(NamedTuple):
    """A BiLSTM. Columns run over the directions, then the gates, then the units.

    The gates are the input gate, if there are four, and the forget, output and cell gates.
    """

    inputs: np.ndarray
    recurrent: np.ndarray  # a matrix for each direction
    bias: np.ndarray
    narrowing: np.ndarray | None = (
        None  # projects the earlier layers' output, to be added to the network's input
    )


def round_columns(weights: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """Whole numbers from -127 to 127, and the size of each column's step."""
    steps = np.maximum(np.abs(weights).max(axis=0), 1e-20) / np.float32(127)
    return np.rint(weights / steps), steps


def _padded(array: np.ndarray, axis: int, block: int = ROW_BLOCK) -> np.ndarray:
    widths = [(0, 0)] * array.ndim
    widths[axis] = (0, -array.shape[axis] % block)
    return np.pad(array, widths)


def _padded_halves(matrix: np.ndarray) -> np.ndarray:
    """Pads the rows that each direction of the layer before feeds."""
    return _padded(matrix.reshape(2, len(matrix) // 2, -1), 1).reshape(-1, matrix.shape[1])


def _gate_columns(matrix: np.ndarray, units: int) -> np.ndarray:
    gates = _padded(matrix.reshape(len(matrix), -1, units), 2)
    gates[:, -1] *= 2  # tanh(x) is 2 sigmoid(2x) - 1
    return gates.reshape(len(matrix), -1)


def _panels(matrix: np.ndarray, group: int, offset: int) -> bytes:
    parts, matrix = [], _padded(matrix, 1, PANEL_COLUMNS)
    for panel in np.split(matrix, matrix.shape[1] // PANEL_COLUMNS, axis=1):
        numbers, steps = round_columns(panel)
        grouped = numbers.reshape(-1, group or len(panel), PANEL_COLUMNS).transpose(0, 2, 1)
        parts += [
            (grouped.astype(np.int16) + offset).astype(np.uint8).tobytes(),
            steps.astype(np.float32).tobytes(),
        ]
    return b"".join(parts)


def _linear(weights: np.ndarray, bias: np.ndarray, group: int, offset: int) -> tuple[tuple[int, int], bytes]:
    """The shape and the bytes of a linear layer, whose rows must be a multiple of `ROW_BLOCK`."""
    bias = _padded(bias.ravel().astype(np.float32), 0, PANEL_COLUMNS)
    return (len(weights), len(bias)), _panels(weights, group, offset) + bias.tobytes()


def pack(
    layers: Sequence[Layer], weights: np.ndarray, bias: np.ndarray, group: int, offset: int
) -> tuple[tuple[int, ...], bytes]:
    """The shape and the bytes of a BiLSTM with an output layer. Padding is zeros, which change no result."""
    parts: list[bytes] = []
    _, units, columns = layers[0].recurrent.shape
    is_narrowed = layers[-1].narrowing is not None
    for i, layer in enumerate(layers):
        if layer.narrowing is not None:
            parts.append(
                _linear(_padded_halves(layer.narrowing), np.zeros(len(layer.inputs)), group, offset)[1]
            )
        inputs = _padded_halves(layer.inputs) if i and not is_narrowed else _padded(layer.inputs, 0)
        for matrices in zip(
            np.split(inputs, 2, axis=1), _padded(layer.recurrent, 1), layer.bias.reshape(2, 1, -1)
        ):
            of_inputs, recurrent, biases = (_gate_columns(matrix, units) for matrix in matrices)
            parts += [_panels(of_inputs, group, offset), _linear(recurrent, biases, group, offset)[1]]
    (width, outputs), output = _linear(_padded_halves(weights), bias, group, offset)
    shape = (
        len(_padded(layers[0].inputs, 0)),
        width // 2,
        len(layers),
        outputs,
        columns // units,
        int(is_narrowed),
    )
    return shape, b"".join([*parts, output])
