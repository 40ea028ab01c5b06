/* Runs the network without Python, for processors that only an emulator offers.
 * Prints the kernels' name and layout. Given a file of a packed network and its input, prints the output instead. */
#include <stdio.h>
#include <stdlib.h>

#include "kernels.h"

#ifndef CHOSEN
#define CHOSEN supported_kernels(0)
#endif

static void *take(FILE *file, size_t size) {
    void *data = malloc(size);
    if (!data || fread(data, 1, size, file) != size) exit(2);
    return data;
}

int main(int count, char **arguments) {
    const Kernels *kernels = CHOSEN;
    if (count < 2) return printf("%s %d %d", kernels->name, kernels->group, kernels->offset) < 0;
    FILE *file = fopen(arguments[1], "rb");
    int32_t *header = take(file, 7 * sizeof(int32_t)), sequences = header[6];
    Network network = {header[0], header[1], header[2], header[3], header[4], header[5], NULL};
    network.weights = take(file, network_size(&network));
    int32_t *bounds = take(file, (sequences + 1) * sizeof(int32_t)), tokens = bounds[sequences];
    size_t row_size = ROW_HEADER + network.inputs;
    int8_t *rows = malloc(tokens * row_size), *wide = malloc(2 * row_size);
    for (int t = 0; t < tokens; t++) {
        kernels->round_row(network.inputs, take(file, network.inputs * sizeof(float)), wide);
        for (size_t j = 0; j < row_size; j++)
            rows[t * row_size + j] = wide[j < ROW_HEADER ? j : ROW_HEADER + (j - ROW_HEADER) * kernels->number_size];
    }
    float *output = malloc(tokens * network.outputs * sizeof(float));
    if (!run_network(kernels, &network, rows, sequences, bounds, output)) return 3;
    return fwrite(output, network.outputs * sizeof(float), tokens, stdout) != (size_t)tokens;
}
