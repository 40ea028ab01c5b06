/* Completes one processor's kernels, from its `multiply_panel`. */

#include "floats.h"

/* Rounded rows times a panel. Returns what follows the panel and its steps. */
TARGET static const int8_t *multiply(int rows, const int8_t *const *x, int depth, const int8_t *panel,
                                     float *__restrict products) {
    const float *__restrict column_steps = (const float *)(panel + depth * PANEL);
    int32_t sums[SEQUENCES * PANEL], row_sum;
    float step;
    multiply_panel(rows, x, depth, panel, sums);
    for (ptrdiff_t r = 0; r < rows; r++) {
        memcpy(&step, x[r], sizeof step);
        memcpy(&row_sum, x[r] + sizeof step, sizeof row_sum);
        for (ptrdiff_t c = 0; c < PANEL; c++)
            products[r * PANEL + c] = (float)(sums[r * PANEL + c] - OFFSET * row_sum) * step * column_steps[c];
    }
    return (const int8_t *)(column_steps + PANEL);
}

TARGET static ALWAYS_INLINE void emit(float *__restrict output, const float *__restrict gate,
                                      const float *__restrict squashed) {
    for (ptrdiff_t j = 0; j < UNITS; j++) output[j] = gate[j] * (2.f * squashed[j] - 1.f);
}

/* From the two products of UNITS units, their cells and their outputs. */
TARGET static void open_gates(int rows, float *__restrict gates, const float *__restrict inputs,
                              const float *__restrict bias, float *__restrict cells, float *const *outputs,
                              ptrdiff_t place) {
    float hidden[SEQUENCES * UNITS];
    for (ptrdiff_t r = 0; r < rows; r++)
        for (ptrdiff_t c = 0; c < PANEL; c++) gates[r * PANEL + c] = gates[r * PANEL + c] + inputs[r * PANEL + c] + bias[c];
    sigmoids((ptrdiff_t)rows * PANEL, gates);
    for (ptrdiff_t r = 0; r < rows; r++) {
        const float *in = gates + r * PANEL, *forget = in + UNITS, *fresh = in + 3 * UNITS;
        for (ptrdiff_t j = 0; j < UNITS; j++) /* the weights of `fresh` are doubled, which makes this its tanh */
            cells[r * UNITS + j] = forget[j] * cells[r * UNITS + j] + in[j] * (2.f * fresh[j] - 1.f);
    }
    for (ptrdiff_t j = 0; j < (ptrdiff_t)rows * UNITS; j++) hidden[j] = 2.f * cells[j];
    sigmoids((ptrdiff_t)rows * UNITS, hidden);
    for (ptrdiff_t r = 0; r < rows; r++)
        emit(outputs[r] + place, gates + r * PANEL + 2 * UNITS, hidden + r * UNITS);
}

static int count_longer(const int *lengths, int count, ptrdiff_t time) {
    while (count && lengths[count - 1] <= time) count--;
    return count;
}

/* `inputs` and `outputs` point at each sequence's first token to read, and `step` is 1 or -1. */
TARGET static const int8_t *read_direction(const int8_t *weights, int depth, int units, int count,
                                           const int *lengths, const int8_t *const *inputs,
                                           float *const *outputs, int step, float *scratch) {
    const ptrdiff_t input_size = ROW_HEADER + depth * sizeof(Number), state_size = ROW_HEADER + units * sizeof(Number);
    const int8_t *x[SEQUENCES], *previous[SEQUENCES], *recurrent = NULL, *panel = NULL;
    float gates[SEQUENCES * PANEL], *cells = scratch, *products = cells + SEQUENCES * units;
    int8_t *states = (int8_t *)(products + 4 * SEQUENCES * units);
    int ready = 0, used = 0;
    memset(cells, 0, SEQUENCES * units * sizeof(float));
    for (ptrdiff_t r = 0; r < count; r++) previous[r] = states + r * state_size;
    for (ptrdiff_t time = 0; time < lengths[0]; time++, used += count) {
        ptrdiff_t place = time * step * 2 * units;
        count = count_longer(lengths, count, time);
        if (used == ready) { /* few sequences fill the tiles with the inputs of several steps */
            ready = used = 0;
            for (ptrdiff_t t = time, rows = count; rows && ready + rows <= SEQUENCES;
                 rows = count_longer(lengths, count, ++t))
                for (ptrdiff_t r = 0; r < rows; r++) x[ready++] = inputs[r] + t * step * input_size;
            recurrent = weights;
            for (int unit = 0; unit < units; unit += UNITS)
                recurrent = multiply(ready, x, depth, recurrent, products + 4 * unit * SEQUENCES);
        }
        panel = recurrent;
        for (int unit = 0; unit < units; unit += UNITS, panel += PANEL * sizeof(float)) {
            if (!time) memset(gates, 0, count * PANEL * sizeof(float));
            panel = multiply(time ? count : 0, previous, units, panel, gates);
            open_gates(count, gates, products + 4 * unit * SEQUENCES + used * PANEL, (const float *)panel,
                       cells + unit * SEQUENCES, outputs, place + unit);
        }
        for (ptrdiff_t r = 0; r < count; r++) round_row(units, outputs[r] + place, states + r * state_size);
    }
    return panel;
}

/* The output layer, for up to SEQUENCES rounded rows. Each panel is followed by its biases. */
TARGET static void project(const int8_t *weights, int depth, int width, int rows, const int8_t *const *x,
                           float *output) {
    float products[SEQUENCES * PANEL];
    for (int column = 0; column < width; column += PANEL, weights += PANEL * sizeof(float)) {
        weights = multiply(rows, x, depth, weights, products);
        for (ptrdiff_t r = 0; r < rows; r++) {
            add_scaled(PANEL, products + r * PANEL, (const float *)weights, 1);
            memcpy(output + r * width + column, products + r * PANEL, PANEL * sizeof(float));
        }
    }
}

const Kernels KERNELS = {NAME, GROUP, OFFSET, sizeof(Number), round_row, read_direction, project, add_scaled,
                         add_rows, add_bytes, add_shortfall, dot, lstm_forward, lstm_backward};
