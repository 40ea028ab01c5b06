/* Loops over float vectors, written for the compiler to vectorise.
 * On x86-64 Linux each is compiled for several instruction sets, and the loader picks one. */
#include <stdint.h>
#include <string.h>

#if defined(__x86_64__) && defined(__GLIBC__) && defined(__GNUC__) && !defined(__clang__)
#define WIDE __attribute__((target_clones("arch=x86-64-v4", "arch=x86-64-v3", "default")))
#else
#define WIDE
#endif

/* Through 2^x, whose integer part goes straight into the exponent bits. The error is below 1e-6. */
static inline float sigmoid(float x) {
    float y = x * -1.44269504f;
    y = y > -40.f ? y : -40.f;
    y = y < 40.f ? y : 40.f;
    int32_t whole = (int32_t)(y + 127.5f);
    float f = (y - (float)(whole - 127)) * 0.69314718f;
    float rest = 1.f + f * (1.f + f * (0.5f + f * (0.16666667f + f * (0.0418f + f * 0.00835f))));
    float scale;
    whole <<= 23;
    memcpy(&scale, &whole, sizeof scale);
    return 1.f / (1.f + scale * rest);
}

static inline float hyperbolic(float x) { return 2.f * sigmoid(2.f * x) - 1.f; }

/* `gates` holds the recurrent sums of the input, forget, output and cell gates, and gets their values. */
WIDE static void lstm_forward(int n, const float *__restrict inputs, const float *__restrict bias,
                              float *__restrict gates, const float *__restrict old_cell, float *__restrict cell,
                              float *__restrict hidden, float *__restrict output) {
    for (int j = 0; j < 3 * n; j++) gates[j] = sigmoid(gates[j] + inputs[j] + bias[j]);
    for (int j = 3 * n; j < 4 * n; j++) gates[j] = hyperbolic(gates[j] + inputs[j] + bias[j]);
    for (int j = 0; j < n; j++) {
        cell[j] = gates[n + j] * old_cell[j] + gates[j] * gates[3 * n + j];
        output[j] = hidden[j] = gates[2 * n + j] * hyperbolic(cell[j]);
    }
}

/* Replaces the gates' values with their gradients, and carries `d_cell` one step back. */
WIDE static void lstm_backward(int n, float *__restrict in, float *__restrict forget, float *__restrict out,
                               float *__restrict fresh, const float *__restrict old_cell,
                               const float *__restrict cell, const float *__restrict d_output,
                               const float *__restrict d_hidden, float *__restrict d_cell) {
    for (int j = 0; j < n; j++) {
        float i = in[j], f = forget[j], o = out[j], g = fresh[j], squashed = hyperbolic(cell[j]);
        float dh = d_output[j] + d_hidden[j];
        float dc = d_cell[j] + dh * o * (1.f - squashed * squashed);
        in[j] = dc * g * i * (1.f - i);
        forget[j] = dc * old_cell[j] * f * (1.f - f);
        out[j] = dh * squashed * o * (1.f - o);
        fresh[j] = dc * i * (1.f - g * g);
        d_cell[j] = dc * f;
    }
}

WIDE static void add_scaled(int n, float *__restrict sum, const float *__restrict row, float weight) {
    for (int j = 0; j < n; j++) sum[j] += weight * row[j];
}

WIDE static float dot(int n, const float *__restrict a, const float *__restrict b) {
    float lanes[16] = {0}, sum = 0;
    int j = 0;
    for (; j + 16 <= n; j += 16)
        for (int k = 0; k < 16; k++) lanes[k] += a[j + k] * b[j + k];
    for (; j < n; j++) sum += a[j] * b[j];
    for (int k = 0; k < 16; k++) sum += lanes[k];
    return sum;
}

WIDE static void add_distances(int n, float *__restrict sum, const float *__restrict row, float to, float weight) {
    for (int j = 0; j < n; j++) {
        float difference = row[j] - to;
        sum[j] += weight * (difference < 0 ? -difference : difference);
    }
}
