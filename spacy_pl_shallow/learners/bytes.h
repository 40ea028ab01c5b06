/* Products of matrices of bytes, for processors with AVX-512 VNNI. Include after vectors.h. */

/* Rounds a row to whole numbers from -127 to 127, stored plus 128. Returns the size of a step. */
WIDE static float round_row(int n, const float *__restrict row, uint8_t *__restrict rounded) {
    int32_t most = 0, bits;
    float top;
    for (int j = 0; j < n; j++) { /* the bits of magnitudes order as integers, which vectorises */
        memcpy(&bits, row + j, sizeof bits);
        bits &= 0x7fffffff;
        most = bits > most ? bits : most;
    }
    memcpy(&top, &most, sizeof top);
    float scale = top > 1e-20f ? 127.f / top : 0.f;
    for (int j = 0; j < n; j++) rounded[j] = (uint8_t)(int32_t)(row[j] * scale + 128.5f);
    return top / 127.f;
}

#if defined(__x86_64__) && defined(__GLIBC__) && defined(__GNUC__) && !defined(__clang__) && __GNUC__ >= 9
#include <immintrin.h>
#define VNNI __attribute__((target("avx512f,avx512vnni")))

static int has_vnni(void) { return __builtin_cpu_supports("avx512vnni"); }

/* Up to 6 rows against 64 columns. `rows` is a constant wherever this is inlined. */
VNNI static inline __attribute__((always_inline)) void tile(
    const int rows, int depth, int width, const uint8_t *x, const float *row_steps, const int8_t *weights,
    const int32_t *corrections, const float *column_steps, float *out) {
    __m512i sums[6][4], columns[4];
    _Pragma("GCC unroll 6") for (int r = 0; r < rows; r++)
        _Pragma("GCC unroll 4") for (int c = 0; c < 4; c++) sums[r][c] = _mm512_loadu_si512(corrections + 16 * c);
    for (int k = 0; k < depth; k += 4) {
        _Pragma("GCC unroll 4") for (int c = 0; c < 4; c++) columns[c] = _mm512_loadu_si512(weights + 64 * (k + c));
        _Pragma("GCC unroll 6") for (int r = 0; r < rows; r++) {
            int32_t four;
            memcpy(&four, x + r * depth + k, sizeof four);
            __m512i spread = _mm512_set1_epi32(four);
            /* With the intrinsic, GCC copies every sum between registers. */
            _Pragma("GCC unroll 4") for (int c = 0; c < 4; c++)
                __asm__("vpdpbusd %2, %1, %0" : "+v"(sums[r][c]) : "v"(spread), "v"(columns[c]));
        }
    }
    _Pragma("GCC unroll 6") for (int r = 0; r < rows; r++)
        _Pragma("GCC unroll 4") for (int c = 0; c < 4; c++) {
            __m512 scaled = _mm512_mul_ps(_mm512_cvtepi32_ps(sums[r][c]), _mm512_set1_ps(row_steps[r]));
            _mm512_storeu_ps(out + r * width + 16 * c, _mm512_mul_ps(scaled, _mm512_loadu_ps(column_steps + 16 * c)));
        }
}

/* `weights` is laid out as [width / 64][depth / 4][64][4]. */
VNNI static void multiply_bytes(int rows, int depth, int width, const uint8_t *x, const float *row_steps,
                                const int8_t *weights, const int32_t *corrections, const float *column_steps,
                                float *out) {
#define TILE(n) tile(n, depth, width, x + (size_t)r * depth, row_steps + r, weights + (size_t)c * depth, \
                     corrections + c, column_steps + c, out + (size_t)r * width + c)
    for (int c = 0; c < width; c += 64) {
        int r = 0;
        for (; r + 6 <= rows; r += 6) TILE(6);
        for (; r + 2 <= rows; r += 2) TILE(2);
        if (r < rows) TILE(1);
    }
}
#else
static int has_vnni(void) { return 0; }
#define multiply_bytes(...) ((void)0)
#endif
