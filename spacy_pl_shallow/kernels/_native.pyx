"""The way into c/: the choice of kernels, and the network in bytes."""

from libc.stdint cimport int8_t, int32_t

import numpy as np

cdef extern from "kernels.h" nogil:
    enum: PANEL, ROW_HEADER
    ctypedef struct Network:
        int32_t inputs, units, layers, outputs, gates, narrowed
        const int8_t* weights
    const Kernels* supported_kernels(int)
    size_t network_size(const Network*)
    int run_network(const Kernels*, const Network*, const int8_t*, int, const int32_t*, float*)

PANEL_COLUMNS = PANEL

cdef const Kernels* _chosen = supported_kernels(0)


cdef const Kernels* kernels() noexcept nogil:
    return _chosen


def available():
    """The names of the kernels that this processor can run, the best first."""
    names = []
    while supported_kernels(len(names)):
        names.append(supported_kernels(len(names)).name.decode())
    return names


def chosen():
    return _chosen.name.decode()


def select(name):
    global _chosen
    _chosen = supported_kernels(available().index(name))


def layout():
    """How the chosen kernels want their weights: the `group` and the `offset` of packing.py."""
    return _chosen.group, _chosen.offset


def aligned(bytes weights):
    """A copy in which no load straddles cache lines."""
    memory = np.empty(len(weights) + 64, dtype=np.int8)
    memory = memory[-memory.ctypes.data % 64 :][: len(weights)]
    memory[:] = np.frombuffer(weights, dtype=np.int8)
    return memory


cdef class Predictor:
    """Runs a network that was packed for the chosen kernels."""

    cdef const Kernels* kernels
    cdef Network network
    cdef const int8_t[::1] weights
    cdef readonly int row_size

    def __init__(self, shape, bytes weights):
        self.kernels = _chosen
        self.network.inputs, self.network.units, self.network.layers, self.network.outputs = shape[:4]
        self.network.gates, self.network.narrowed = shape[4:]
        self.row_size = ROW_HEADER + self.network.inputs
        if <size_t>len(weights) != network_size(&self.network):
            raise ValueError("the network's weights do not match its shape")
        self.weights = aligned(weights)
        self.network.weights = &self.weights[0]

    def round(self, const float[:, ::1] vectors):
        """Input vectors as the rows of bytes that `predict` reads."""
        if vectors.shape[1] > self.network.inputs:
            raise ValueError("the vectors are wider than the network's input")
        result = np.zeros((vectors.shape[0], ROW_HEADER + self.network.inputs * self.kernels.number_size), dtype=np.int8)
        cdef int8_t[:, ::1] rows = result
        cdef Py_ssize_t i
        for i in range(vectors.shape[0]):
            self.kernels.round_row(vectors.shape[1], &vectors[i, 0], &rows[i, 0])
        # Some kernels want wider numbers. Bytes halve what the lexicon keeps.
        return np.ascontiguousarray(np.delete(result, np.s_[ROW_HEADER + 1 :: 2], axis=1)) if self.kernels.number_size == 2 else result

    def predict(self, const int8_t[:, ::1] rows, const int32_t[::1] bounds):
        """An output row for each input row, padded with zeros. `bounds` holds the offsets of the sequences."""
        cdef int i, count = bounds.shape[0] - 1, succeeded
        cdef bint fits = count >= 0 and bounds[0] == 0 and bounds[count] == rows.shape[0]
        for i in range(count):
            fits &= bounds[i] <= bounds[i + 1]
        if not fits or rows.shape[1] != self.row_size:
            raise ValueError("the rows do not match the network or the sequences")
        result = np.empty((rows.shape[0], self.network.outputs), dtype=np.float32)
        if not rows.shape[0]:
            return result
        cdef float[:, ::1] output = result
        with nogil:
            succeeded = run_network(self.kernels, &self.network, &rows[0, 0], count, &bounds[0], &output[0, 0])
        if not succeeded:
            raise MemoryError()
        return result
