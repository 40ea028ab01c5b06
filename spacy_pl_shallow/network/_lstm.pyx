"""One time step of an LSTM in training, apart from its matrix products."""

from ..kernels._native cimport kernels


def step(const float[:, ::1] inputs, const float[::1] bias, float[:, ::1] gates,
         const float[:, ::1] old_cells, float[:, ::1] cells, float[:, ::1] hidden,
         float[:, ::1] output, const int[::1] tokens, int column):
    cdef int i, n = cells.shape[1], count = gates.shape[1] // cells.shape[1]
    with nogil:
        for i in range(gates.shape[0]):
            kernels().lstm_forward(n, count, &inputs[tokens[i], 0], &bias[0], &gates[i, 0],
                                   &old_cells[i, 0], &cells[i, 0], &hidden[i, 0], &output[tokens[i], column])


def step_back(float[:, ::1] gates, const float[:, ::1] old_cells, const float[:, ::1] cells,
              const float[:, ::1] d_output, const int[::1] tokens, int column,
              const float[:, ::1] d_hidden, float[:, ::1] d_cells):
    cdef int i, n = cells.shape[1], count = gates.shape[1] // cells.shape[1]
    with nogil:
        for i in range(gates.shape[0]):
            kernels().lstm_backward(n, count, &gates[i, 0], &old_cells[i, 0], &cells[i, 0],
                                    &d_output[tokens[i], column], &d_hidden[i, 0], &d_cells[i, 0])
