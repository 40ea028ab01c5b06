/* Loops over floats, written for the compiler to vectorise. None depends on the width of the vectors.
 * Indices are ptrdiff_t: Python builds with -fwrapv, under which arithmetic on an int keeps a loop scalar. */

/* e^-x is `scale` times e^r, where the scale is a power of two and r, which is returned, is small. */
TARGET static ALWAYS_INLINE float reduce(float x, float *scale) {
    float y = x * -1.44269504f;
    const int32_t forty = 0x42200000;
    int32_t bits, size;
    memcpy(&bits, &y, sizeof bits);
    size = bits & 0x7fffffff; /* clipped as integers: compilers make branches of the same test on floats */
    bits += (size < forty ? size : forty) - size;
    memcpy(&y, &bits, sizeof bits);
    int32_t whole = (int32_t)(y + 127.5f);
    bits = whole << 23;
    memcpy(scale, &bits, sizeof bits);
    return (y - (float)(whole - 127)) * 0.69314718f;
}

/* The error is below 1e-6. */
TARGET static ALWAYS_INLINE float small_exp(float r) {
    return 1.f + r * (1.f + r * (0.5f + r * (0.16666667f + r * (0.0418f + r * 0.00835f))));
}

TARGET static ALWAYS_INLINE float sigmoid(float x) {
    float scale, rest = small_exp(reduce(x, &scale));
    return 1.f / (1.f + scale * rest);
}

/* Two loops keep the processor busier than one long chain does. In the second, the series runs beside the division. */
TARGET static ALWAYS_INLINE void sigmoids(ptrdiff_t count, float *__restrict x) {
    enum { MOST = 512 };
    float scales[MOST];
    for (; count > 0; count -= MOST, x += MOST) {
        ptrdiff_t n = count < MOST ? count : MOST;
        for (ptrdiff_t j = 0; j < n; j++) x[j] = reduce(x[j], scales + j);
        for (ptrdiff_t j = 0; j < n; j++) x[j] = 1.f / (1.f + scales[j] * small_exp(x[j]));
    }
}

TARGET static ALWAYS_INLINE float hyperbolic(float x) { return 2.f * sigmoid(2.f * x) - 1.f; }

/* Rounds a row to whole numbers from -127 to 127. */
TARGET static void round_row(int n, const float *__restrict row, int8_t *__restrict rounded) {
    int32_t most = 0, sum = 0, bits;
    float top;
    for (ptrdiff_t j = 0; j < n; j++) { /* the bits of magnitudes order as integers, which vectorises */
        memcpy(&bits, row + j, sizeof bits);
        bits &= 0x7fffffff;
        most = bits > most ? bits : most;
    }
    memcpy(&top, &most, sizeof top);
    float scale = top > 1e-20f ? 127.f / top : 0.f, step = top / 127.f;
    for (ptrdiff_t j = 0; j < n; j++) {
        int32_t number = (int32_t)(row[j] * scale + 128.5f) - 128;
        ((Number *)(rounded + ROW_HEADER))[j] = (Number)number;
        sum += number;
    }
    memcpy(rounded, &step, sizeof step);
    memcpy(rounded + sizeof step, &sum, sizeof sum);
}

TARGET static void add_scaled(int n, float *__restrict sum, const float *__restrict row, float weight) {
    for (ptrdiff_t j = 0; j < n; j++) sum[j] += weight * row[j];
}

/* Adds some rows of a table, eight columns at a time so that their sums stay in a register. */
TARGET static void add_rows(int n, float *__restrict sum, const float *__restrict table, int count,
                            const int *__restrict rows) {
    ptrdiff_t j = 0;
    for (; j + 8 <= n; j += 8) {
        float part[8] = {0};
        for (ptrdiff_t r = 0; r < count; r++) {
            const float *row = table + (ptrdiff_t)rows[r] * n + j;
            for (ptrdiff_t k = 0; k < 8; k++) part[k] += row[k];
        }
        for (ptrdiff_t k = 0; k < 8; k++) sum[j + k] += part[k];
    }
    for (; j < n; j++)
        for (ptrdiff_t r = 0; r < count; r++) sum[j] += table[(ptrdiff_t)rows[r] * n + j];
}

TARGET static void add_bytes(int n, float *__restrict sum, const int8_t *__restrict row, float weight) {
    for (ptrdiff_t j = 0; j < n; j++) sum[j] += weight * row[j];
}

/* Adds by how much each number falls short of the wanted one. */
TARGET static void add_shortfall(int n, float *__restrict sum, const float *__restrict row, float wanted,
                                 float weight) {
    for (ptrdiff_t j = 0; j < n; j++) {
        float missing = wanted - row[j];
        sum[j] += weight * (missing > 0 ? missing : 0);
    }
}

TARGET static float dot(int n, const float *__restrict a, const float *__restrict b) {
    float lanes[16] = {0}, sum = 0;
    ptrdiff_t j = 0;
    for (; j + 16 <= n; j += 16)
        for (ptrdiff_t k = 0; k < 16; k++) lanes[k] += a[j + k] * b[j + k];
    for (; j < n; j++) sum += a[j] * b[j];
    for (ptrdiff_t k = 0; k < 4; k++) lanes[k] = (lanes[k] + lanes[k + 4]) + (lanes[k + 8] + lanes[k + 12]);
    return sum + ((lanes[0] + lanes[1]) + (lanes[2] + lanes[3]));
}

/* For training. `gates` holds the recurrent sums of `count` gates, and gets their values. They are the input gate, if
 * there are four, and the forget, output and cell gates. */
TARGET static void lstm_forward(int n, int count, const float *__restrict inputs, const float *__restrict bias,
                                float *__restrict gates, const float *__restrict old_cell, float *__restrict cell,
                                float *__restrict hidden, float *__restrict output) {
    const ptrdiff_t forget = (count - 3) * n, out = forget + n, fresh = out + n;
    for (ptrdiff_t j = 0; j < fresh; j++) gates[j] = sigmoid(gates[j] + inputs[j] + bias[j]);
    for (ptrdiff_t j = fresh; j < fresh + n; j++) gates[j] = hyperbolic(gates[j] + inputs[j] + bias[j]);
    const float base = count == 3, sign = 1 - 2 * base; /* of three gates, the first is `forget` */
    for (ptrdiff_t j = 0; j < n; j++) {
        cell[j] = gates[forget + j] * old_cell[j] + (base + sign * gates[j]) * gates[fresh + j];
        output[j] = hidden[j] = gates[out + j] * hyperbolic(cell[j]);
    }
}

TARGET static void through_output_gate(int n, float *__restrict out, const float *__restrict cell,
                                       const float *__restrict d_output, const float *__restrict d_hidden,
                                       float *__restrict d_cell) {
    for (ptrdiff_t j = 0; j < n; j++) {
        float squashed = hyperbolic(cell[j]), dh = d_output[j] + d_hidden[j];
        d_cell[j] += dh * out[j] * (1.f - squashed * squashed);
        out[j] *= dh * squashed * (1.f - out[j]);
    }
}

TARGET static void through_free_gates(int n, float *__restrict in, float *__restrict forget, float *__restrict fresh,
                                      const float *__restrict old_cell, float *__restrict d_cell) {
    for (ptrdiff_t j = 0; j < n; j++) {
        float i = in[j], f = forget[j], g = fresh[j], dc = d_cell[j];
        in[j] = dc * g * i * (1.f - i);
        forget[j] = dc * old_cell[j] * f * (1.f - f);
        fresh[j] = dc * i * (1.f - g * g);
        d_cell[j] = dc * f;
    }
}

TARGET static void through_coupled_gates(int n, float *__restrict forget, float *__restrict fresh,
                                         const float *__restrict old_cell, float *__restrict d_cell) {
    for (ptrdiff_t j = 0; j < n; j++) {
        float f = forget[j], g = fresh[j], dc = d_cell[j];
        forget[j] = dc * (old_cell[j] - g) * f * (1.f - f);
        fresh[j] = dc * (1.f - f) * (1.f - g * g);
        d_cell[j] = dc * f;
    }
}

/* Replaces the gates' values with their gradients, and carries `d_cell` one step back. */
TARGET static void lstm_backward(int n, int count, float *gates, const float *old_cell, const float *cell,
                                 const float *d_output, const float *d_hidden, float *d_cell) {
    float *forget = gates + (count - 3) * n;
    through_output_gate(n, forget + n, cell, d_output, d_hidden, d_cell);
    if (count == 3)
        through_coupled_gates(n, forget, forget + 2 * n, old_cell, d_cell);
    else
        through_free_gates(n, gates, forget, forget + 2 * n, old_cell, d_cell);
}
