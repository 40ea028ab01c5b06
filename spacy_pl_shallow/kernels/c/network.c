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

static size_t linear_size(size_t depth, size_t width) { return (depth + 2 * sizeof(float)) * width; }

size_t network_size(const Network *network) {
    size_t width = 2 * network->units, gates = in_panels(network->gates * network->units);
    size_t size = linear_size(width, network->outputs);
    for (int layer = 0; layer < network->layers; layer++) {
        size_t depth = layer && !network->narrowed ? width : (size_t)network->inputs;
        size += 2 * linear_size(depth + sizeof(float) + network->units, gates);
        if (layer && network->narrowed) size += linear_size(width, in_panels(network->inputs));
    }
    return size;
}

/* A linear layer over rows of floats, with room for SEQUENCES rounded ones. Returns the weights after its own. */
static const int8_t *run_linear(const Kernels *kernels, const int8_t *weights, int depth, int width, ptrdiff_t rows,
                                const float *inputs, int8_t *rounded, float *output) {
    const ptrdiff_t stride = ROW_HEADER + depth * kernels->number_size;
    const int8_t *x[SEQUENCES];
    for (ptrdiff_t first = 0; first < rows; first += SEQUENCES) {
        int count = rows - first < SEQUENCES ? (int)(rows - first) : SEQUENCES;
        for (ptrdiff_t r = 0; r < count; r++) {
            kernels->round_row(depth, inputs + (first + r) * depth, rounded + r * stride);
            x[r] = rounded + r * stride;
        }
        kernels->project(weights, depth, width, count, x, output + first * width);
    }
    return weights + linear_size(depth, width);
}

/* Room for one group of sequences, which lie in it one after another. */
typedef struct {
    float *states, *added, *scratch;
    int8_t *rounded;
} Workspace;

/* Rows of bytes, as rows of the numbers that the kernels read. */
static void widen(ptrdiff_t rows, ptrdiff_t depth, int number_size, const int8_t *__restrict from,
                  int8_t *__restrict to) {
    for (; rows--; from += ROW_HEADER + depth, to += ROW_HEADER + depth * number_size) {
        memcpy(to, from, ROW_HEADER + (number_size == 1 ? depth : 0));
        if (number_size == 2)
            for (ptrdiff_t j = 0; j < depth; j++) ((int16_t *)(to + ROW_HEADER))[j] = from[ROW_HEADER + j];
    }
}

/* Leaves the rows that a layer reads in `room.rounded`. Returns the weights after those that it took. */
static const int8_t *prepare_rows(const Kernels *kernels, const Network *network, const int8_t *weights, int layer,
                                  const int8_t *inputs, int count, const Sequence *group, int tokens, Workspace room) {
    const int width = 2 * network->units, depth = network->inputs, padded = (int)in_panels(depth);
    const ptrdiff_t given = ROW_HEADER + depth, stride = ROW_HEADER + depth * kernels->number_size;
    if (!layer) {
        for (ptrdiff_t r = 0, t = 0; r < count; t += group[r++].length)
            widen(group[r].length, depth, kernels->number_size, inputs + group[r].start * given, room.rounded + t * stride);
    } else if (network->narrowed) {
        weights = run_linear(kernels, weights, width, padded, tokens, room.states, room.rounded, room.added);
        for (ptrdiff_t r = 0, t = 0; r < count; r++)
            for (ptrdiff_t i = group[r].start; i < group[r].start + group[r].length; i++, t++) {
                float step;
                memcpy(&step, inputs + i * given, sizeof step);
                kernels->add_bytes(depth, room.added + t * padded, inputs + i * given + ROW_HEADER, step);
                kernels->round_row(depth, room.added + t * padded, room.rounded + t * stride);
            }
    } else {
        for (ptrdiff_t t = 0; t < tokens; t++)
            kernels->round_row(width, room.states + t * width, room.rounded + t * (ROW_HEADER + width * kernels->number_size));
    }
    return weights;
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
        ptrdiff_t depth = layer && !network->narrowed ? width : network->inputs;
        ptrdiff_t stride = ROW_HEADER + depth * kernels->number_size;
        weights = prepare_rows(kernels, network, weights, layer, inputs, count, group, tokens, room);
        for (int backwards = 0; backwards < 2; backwards++) {
            for (int r = 0; r < count; r++) {
                int skip = backwards * (lengths[r] - 1);
                x[r] = room.rounded + (firsts[r] + skip) * stride;
                y[r] = (layer ? room.added : room.states) + (firsts[r] + skip) * width + backwards * network->units;
            }
            weights = kernels->read(network, weights, (int)depth, count, lengths, x, y, 1 - 2 * backwards, room.scratch);
        }
        for (int t = 0; layer && t < tokens; t++)
            kernels->add_scaled((int)width, room.states + t * width, room.added + t * width, 1);
    }
    for (int r = 0; r < count; r++)
        run_linear(kernels, weights, (int)width, network->outputs, lengths[r], room.states + firsts[r] * width,
                   room.rounded, output + (ptrdiff_t)group[r].start * network->outputs);
}

int run_network(const Kernels *kernels, const Network *network, const int8_t *inputs, int count,
                const int32_t *bounds, float *output) {
    size_t width = 2 * network->units, tokens = 0, scratch = scratch_size(network);
    size_t added = width + in_panels(network->inputs); /* room for a layer's output, or for a projection */
    Sequence *sequences = malloc((count + 1) * sizeof(Sequence));
    if (!sequences) return 0;
    for (int i = 0; i < count; i++) sequences[i] = (Sequence){bounds[i], bounds[i + 1] - bounds[i]};
    qsort(sequences, count, sizeof(Sequence), longer_first);
    while (count && !sequences[count - 1].length) count--;
    for (int i = 0; i < count && i < SEQUENCES; i++) tokens += sequences[i].length;
    size_t widest = ROW_HEADER + sizeof(int16_t) * (width + network->inputs);
    char *memory = malloc((tokens * (width + added) + scratch) * sizeof(float) + tokens * widest + 64);
    int succeeded = memory != NULL;
    for (int i = 0; succeeded && i < count; i += SEQUENCES) {
        float *states = (float *)(memory + (64 - (uintptr_t)memory % 64)), *rest = states + tokens * (width + added);
        Workspace room = {states, states + tokens * width, rest, (int8_t *)(rest + scratch)};
        run_group(kernels, network, inputs, count - i < SEQUENCES ? count - i : SEQUENCES, sequences + i, room, output);
    }
    free(memory);
    free(sequences);
    return succeeded;
}
