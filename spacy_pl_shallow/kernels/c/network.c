/* The whole network, over a few sequences of like length at a time, so that its states stay in the cache. */
#include <stdlib.h>
#include <string.h>

#include "kernels.h"

typedef struct {
    int32_t start, length;
} Sequence;

static int longer_first(const void *a, const void *b) {
    return ((const Sequence *)b)->length - ((const Sequence *)a)->length;
}

size_t network_size(const Network *network) {
    size_t size = (2 * (size_t)network->units + 2 * sizeof(float)) * network->outputs;
    for (int layer = 0; layer < network->layers; layer++) {
        size_t depth = layer ? 2 * network->units : network->inputs;
        size += 2 * 4 * (size_t)network->units * (depth + network->units + 3 * sizeof(float));
    }
    return size;
}

/* Room for one group of sequences, which lie in it one after another. */
typedef struct {
    float *states, *added, *scratch;
    int8_t *rounded;
} Workspace;

static void write_outputs(const Kernels *kernels, const Network *network, const int8_t *weights, int length,
                          const float *states, int8_t *rounded, float *output) {
    const ptrdiff_t width = 2 * network->units, stride = ROW_HEADER + width * kernels->number_size;
    const int8_t *x[SEQUENCES];
    for (ptrdiff_t first = 0; first < length; first += SEQUENCES) {
        int rows = length - first < SEQUENCES ? length - (int)first : SEQUENCES;
        for (ptrdiff_t r = 0; r < rows; r++) {
            kernels->round_row((int)width, states + (first + r) * width, rounded + r * stride);
            x[r] = rounded + r * stride;
        }
        kernels->project(weights, (int)width, network->outputs, rows, x, output + first * network->outputs);
    }
}

/* Rows of bytes, as rows of the numbers that the kernels read. */
static void widen(ptrdiff_t rows, ptrdiff_t depth, int number_size, const int8_t *__restrict from,
                  int8_t *__restrict to) {
    for (; rows--; from += ROW_HEADER + depth, to += ROW_HEADER + depth * number_size) {
        memcpy(to, from, ROW_HEADER + (number_size == 1 ? depth : 0));
        if (number_size == 2)
            for (ptrdiff_t j = 0; j < depth; j++) ((int16_t *)(to + ROW_HEADER))[j] = from[ROW_HEADER + j];
    }
}

static void run_group(const Kernels *kernels, const Network *network, const int8_t *inputs, int count,
                      const Sequence *group, Workspace room, float *output) {
    const ptrdiff_t width = 2 * network->units;
    const int8_t *weights = network->weights, *x[SEQUENCES];
    float *y[SEQUENCES];
    int lengths[SEQUENCES], firsts[SEQUENCES], tokens = 0;
    for (int r = 0; r < count; r++) {
        firsts[r] = tokens;
        tokens += lengths[r] = group[r].length;
    }
    for (int layer = 0; layer < network->layers; layer++) {
        ptrdiff_t depth = layer ? width : network->inputs, stride = ROW_HEADER + depth * kernels->number_size;
        for (int t = 0; layer && t < tokens; t++)
            kernels->round_row((int)width, room.states + t * width, room.rounded + t * stride);
        for (int r = 0; !layer && r < count; r++)
            widen(lengths[r], depth, kernels->number_size, inputs + group[r].start * (ROW_HEADER + depth),
                  room.rounded + firsts[r] * stride);
        for (int backwards = 0; backwards < 2; backwards++) {
            for (int r = 0; r < count; r++) {
                int skip = backwards * (lengths[r] - 1);
                x[r] = room.rounded + (firsts[r] + skip) * stride;
                y[r] = (layer ? room.added : room.states) + (firsts[r] + skip) * width + backwards * network->units;
            }
            weights = kernels->read(weights, (int)depth, network->units, count, lengths, x, y, 1 - 2 * backwards,
                                    room.scratch);
        }
        for (int t = 0; layer && t < tokens; t++)
            kernels->add_scaled((int)width, room.states + t * width, room.added + t * width, 1);
    }
    for (int r = 0; r < count; r++)
        write_outputs(kernels, network, weights, lengths[r], room.states + firsts[r] * width, room.rounded,
                      output + (ptrdiff_t)group[r].start * network->outputs);
}

int run_network(const Kernels *kernels, const Network *network, const int8_t *inputs, int count,
                const int32_t *bounds, float *output) {
    size_t width = 2 * network->units, tokens = 0, scratch = SCRATCH * network->units;
    Sequence *sequences = malloc((count + 1) * sizeof(Sequence));
    if (!sequences) return 0;
    for (int i = 0; i < count; i++) sequences[i] = (Sequence){bounds[i], bounds[i + 1] - bounds[i]};
    qsort(sequences, count, sizeof(Sequence), longer_first);
    while (count && !sequences[count - 1].length) count--;
    for (int i = 0; i < count && i < SEQUENCES; i++) tokens += sequences[i].length;
    size_t widest = ROW_HEADER + sizeof(int16_t) * (width + network->inputs);
    char *memory = malloc((2 * tokens * width + scratch) * sizeof(float) + tokens * widest + 64);
    int succeeded = memory != NULL;
    for (int i = 0; succeeded && i < count; i += SEQUENCES) {
        float *states = (float *)(memory + (64 - (uintptr_t)memory % 64)), *rest = states + 2 * tokens * width;
        Workspace room = {states, states + tokens * width, rest, (int8_t *)(rest + scratch)};
        run_group(kernels, network, inputs, count - i < SEQUENCES ? count - i : SEQUENCES, sequences + i, room, output);
    }
    free(memory);
    free(sequences);
    return succeeded;
}
