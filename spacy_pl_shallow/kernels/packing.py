"""A network's weights, rounded to bytes and laid out in the order in which the kernels read them."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from ._native import UNIT_BLOCK

_PANEL = 4 * UNIT_BLOCK


class Layer(NamedTuple):
    """A BiLSTM. Columns run over the directions, then the input, forget, output and cell gates, then the units."""

    inputs: np.ndarray
    recurrent: np.ndarray  # a matrix for each direction
    bias: np.ndarray


def round_columns(weights: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """Whole numbers from -127 to 127, and the size of each column's step."""
    steps = np.maximum(np.abs(weights).max(axis=0), 1e-20) / np.float32(127)
    return np.rint(weights / steps), steps


def _padded(array: np.ndarray, axis: int, block: int = UNIT_BLOCK) -> np.ndarray:
    widths = [(0, 0)] * array.ndim
    widths[axis] = (0, -array.shape[axis] % block)
    return np.pad(array, widths)


def _padded_halves(matrix: np.ndarray) -> np.ndarray:
    """Pads the rows that each direction of the layer before feeds."""
    return _padded(matrix.reshape(2, len(matrix) // 2, -1), 1).reshape(-1, matrix.shape[1])


def _panels(matrix: np.ndarray) -> np.ndarray:
    """For each block of units, the columns of its four gates."""
    gates = _padded(matrix.reshape(len(matrix), 4, -1), 2)
    gates[:, 3] *= 2  # tanh(x) is 2 sigmoid(2x) - 1
    blocks = gates.reshape(len(matrix), 4, -1, UNIT_BLOCK).transpose(2, 0, 1, 3)
    return blocks.reshape(-1, len(matrix), _PANEL)


def _rounded(panel: np.ndarray, group: int, offset: int) -> bytes:
    numbers, steps = round_columns(panel)
    grouped = numbers.reshape(-1, group or len(panel), panel.shape[1]).transpose(0, 2, 1)
    return (grouped.astype(np.int16) + offset).astype(np.uint8).tobytes() + steps.astype(np.float32).tobytes()


def pack(
    layers: Sequence[Layer], weights: np.ndarray, bias: np.ndarray, group: int, offset: int
) -> tuple[tuple[int, int, int, int], bytes]:
    """The shape and the bytes of a BiLSTM with an output layer. Padding is zeros, which change no result."""
    parts: list[bytes] = []
    for i, layer in enumerate(layers):
        inputs = _padded_halves(layer.inputs) if i else _padded(layer.inputs, 0)
        for own, recurrent, biases in zip(
            np.split(inputs, 2, axis=1), layer.recurrent, layer.bias.reshape(2, 1, -1)
        ):
            parts += [_rounded(panel, group, offset) for panel in _panels(own)]
            for panel, panel_bias in zip(_panels(_padded(recurrent, 0)), _panels(biases)):
                parts += [_rounded(panel, group, offset), panel_bias.astype(np.float32).tobytes()]
    output = _padded(np.vstack([_padded_halves(weights), bias]), 1, _PANEL).astype(np.float32)
    for panel in np.split(output, output.shape[1] // _PANEL, axis=1):
        parts += [_rounded(panel[:-1], group, offset), panel[-1].tobytes()]
    shape = len(_padded(layers[0].inputs, 0)), len(output) // 2, len(layers), output.shape[1]
    return shape, b"".join(parts)
