/* Completes one processor's kernels, from its `multiply_panel`. */

#include "floats.h"

/* Rounded rows times a matrix, whose panels are each followed by their steps. Returns what follows it. */
TARGET static const int8_t *multiply(int rows, const int8_t *const *x, int depth, ptrdiff_t width,
                                     const int8_t *panel, float *__restrict products) {
    int32_t sums[SEQUENCES * PANEL], row_sum;
    float step;
    for (ptrdiff_t column = 0; column < width; column += PANEL, panel += (depth + sizeof(float)) * PANEL) {
        const float *__restrict column_steps = (const float *)(panel + depth * PANEL);
        multiply_panel(rows, x, depth, panel, sums);
        for (ptrdiff_t r = 0; r < rows; r++) {
            memcpy(&step, x[r], sizeof step);
            memcpy(&row_sum, x[r] + sizeof step, sizeof row_sum);
            for (ptrdiff_t c = 0; c < PANEL; c++)
                products[r * width + column + c] =
                    (float)(sums[r * PANEL + c] - OFFSET * row_sum) * step * column_steps[c];
        }
    }
    return panel;
}

/* From one token's two products, its cells and its output. The weights of `fresh` are doubled, so 2 x - 1 is its tanh. */
TARGET static void open_gates(ptrdiff_t n, int count, float *__restrict gates, const float *__restrict inputs,
                              const float *__restrict bias, float *__restrict cells, float *__restrict output) {
    const ptrdiff_t forget = (count - 3) * n, out = forget + n, fresh = out + n;
    const float base = count == 3, sign = 1 - 2 * base; /* of three gates, the first is `forget` */
    for (ptrdiff_t j = 0; j < count * n; j++) gates[j] = gates[j] + inputs[j] + bias[j];
    sigmoids(count * n, gates);
    for (ptrdiff_t j = 0; j < n; j++) {
        cells[j] = gates[forget + j] * cells[j] + (base + sign * gates[j]) * (2.f * gates[fresh + j] - 1.f);
        output[j] = 2.f * cells[j];
    }
    sigmoids(n, output);
    for (ptrdiff_t j = 0; j < n; j++) output[j] = gates[out + j] * (2.f * output[j] - 1.f);
}

static int count_longer(const int *lengths, int count, ptrdiff_t time) {
    while (count && lengths[count - 1] <= time) count--;
    return count;
}

/* `inputs` and `outputs` point at each sequence's first token to read, and `step` is 1 or -1. */
TARGET static const int8_t *read_direction(const Network *network, const int8_t *weights, int depth, int count,
                                           const int *lengths, const int8_t *const *inputs,
                                           float *const *outputs, int step, float *scratch) {
    const int units = network->units;
    const ptrdiff_t input_size = ROW_HEADER + depth * sizeof(Number), state_size = ROW_HEADER + units * sizeof(Number);
    const ptrdiff_t width = in_panels(network->gates * units);
    const int8_t *x[SEQUENCES], *previous[SEQUENCES], *recurrent = NULL, *bias = NULL;
    float *gates = scratch, *products = gates + SEQUENCES * width, *cells = products + SEQUENCES * width;
    int8_t *states = (int8_t *)(cells + SEQUENCES * units);
    int ready = 0, used = 0;
    memset(gates, 0, count * width * sizeof(float));
    memset(cells, 0, count * units * sizeof(float));
    for (ptrdiff_t r = 0; r < count; r++) previous[r] = states + r * state_size;
    for (ptrdiff_t time = 0; time < lengths[0]; time++, used += count) {
        count = count_longer(lengths, count, time);
        if (used == ready) { /* few sequences fill the tiles with the inputs of several steps */
            ready = used = 0;
            for (ptrdiff_t t = time, rows = count; rows && ready + rows <= SEQUENCES;
                 rows = count_longer(lengths, count, ++t))
                for (ptrdiff_t r = 0; r < rows; r++) x[ready++] = inputs[r] + t * step * input_size;
            recurrent = multiply(ready, x, depth, width, weights, products);
        }
        bias = multiply(time ? count : 0, previous, units, width, recurrent, gates);
        for (ptrdiff_t r = 0; r < count; r++) {
            float *output = outputs[r] + time * step * 2 * units;
            open_gates(units, network->gates, gates + r * width, products + (used + r) * width, (const float *)bias,
                       cells + r * units, output);
            round_row(units, output, states + r * state_size);
        }
    }
    return bias + width * sizeof(float);
}

/* A linear layer, for up to SEQUENCES rounded rows. The biases follow the matrix. */
TARGET static void project(const int8_t *weights, int depth, int width, int rows, const int8_t *const *x,
                           float *output) {
    const int8_t *bias = multiply(rows, x, depth, width, weights, output);
    for (ptrdiff_t r = 0; r < rows; r++) add_scaled(width, output + r * width, (const float *)bias, 1);
}

const Kernels KERNELS = {NAME, GROUP, OFFSET, sizeof(Number), round_row, read_direction, project, add_scaled,
                         add_rows, add_bytes, add_shortfall, dot, lstm_forward, lstm_backward};
