/* Products of 16-bit numbers. A processor does twice as many of them as of floats, and the result is almost the same. */
#include "kernels.h"
#include <math.h>
#include <string.h>

enum { SHORT_ROWS = 6, SHORT_COLUMNS = 64, SHORT_STRIP = 16, SHORT_LENGTH = 32000 };

/* Scales a row to a Euclidean length at which no product of two rows overflows. Returns what 1 then stands for. */
static float round_to_shorts(int size, const float *row, int16_t *to) {
    float squares[8] = {0}, sum = 1e-30f;
    for (int i = 0; i < size; i += 8)
        for (int j = 0; j < 8; j++) squares[j] += row[i + j] * row[i + j];
    for (int j = 0; j < 8; j++) sum += squares[j];
    const float scale = SHORT_LENGTH / sqrtf(sum);
    for (int i = 0; i < size; i++) to[i] = (int16_t)(row[i] * scale + copysignf(0.5f, row[i]));
    return 1 / scale;
}

/* The sums of SHORT_ROWS rows with a panel. That is strips of SHORT_STRIP columns, one after another. A strip has a pair
   of inputs for each of its columns, then the next pair. */
enum { SHORT_PARTS = SHORT_COLUMNS / SHORT_STRIP };

#if ON_X86
#include <immintrin.h>

typedef struct {
    __m256i left, right;
} ShortSums;

BUILT_FOR("avx2") static ALWAYS_INLINE ShortSums add_pair(ShortSums sums, const int16_t *inputs, ShortSums weights) {
    int32_t pair;
    memcpy(&pair, inputs, sizeof pair);
    sums.left = _mm256_add_epi32(sums.left, _mm256_madd_epi16(weights.left, _mm256_set1_epi32(pair)));
    sums.right = _mm256_add_epi32(sums.right, _mm256_madd_epi16(weights.right, _mm256_set1_epi32(pair)));
#if defined(__GNUC__) && !defined(__clang__) /* or GCC copies every sum between registers */
    __asm__("" : "+x"(sums.left), "+x"(sums.right));
#endif
    return sums;
}

/* One strip, which is as many columns as AVX2 has registers for. */
BUILT_FOR("avx2") static void multiply_part(int size, const int16_t *rows, const int16_t *panel, int32_t *to) {
    ShortSums sums[SHORT_ROWS];
    for (int row = 0; row < SHORT_ROWS; row++) sums[row].left = sums[row].right = _mm256_setzero_si256();
    for (int k = 0; k < size; k += 2) {
        const __m256i *pairs = (const __m256i *)(panel + k * SHORT_STRIP);
        const ShortSums weights = {_mm256_loadu_si256(pairs), _mm256_loadu_si256(pairs + 1)};
        for (int row = 0; row < SHORT_ROWS; row++) sums[row] = add_pair(sums[row], rows + row * size + k, weights);
    }
    for (int row = 0; row < SHORT_ROWS; row++) {
        _mm256_storeu_si256((__m256i *)(to + row * SHORT_COLUMNS), sums[row].left);
        _mm256_storeu_si256((__m256i *)(to + row * SHORT_COLUMNS) + 1, sums[row].right);
    }
}

#define WITH_VNNI BUILT_FOR("avx512f,avx512vnni")

WITH_VNNI static ALWAYS_INLINE __m512i add_pair_vnni(__m512i sums, const int16_t *inputs, const int16_t *weights) {
    int32_t pair;
    memcpy(&pair, inputs, sizeof pair);
    const __m512i columns = _mm512_loadu_si512(weights), row = _mm512_set1_epi32(pair);
#if defined(__GNUC__) && !defined(__clang__) /* with the intrinsic, GCC copies every sum between registers */
    __asm__("vpdpwssd %2, %1, %0" : "+v"(sums) : "v"(columns), "v"(row));
    return sums;
#else
    return _mm512_dpwssd_epi32(sums, columns, row);
#endif
}

WITH_VNNI static void multiply_vnni(int size, const int16_t *rows, const int16_t *panel, int32_t *to) {
    __m512i sums[SHORT_ROWS][SHORT_PARTS];
    for (int row = 0; row < SHORT_ROWS; row++)
        for (int part = 0; part < SHORT_PARTS; part++) sums[row][part] = _mm512_setzero_si512();
    for (int k = 0; k < size; k += 2, panel += 2 * SHORT_STRIP)
        for (int row = 0; row < SHORT_ROWS; row++)
            for (int part = 0; part < SHORT_PARTS; part++)
                sums[row][part] = add_pair_vnni(sums[row][part], rows + row * size + k, panel + part * SHORT_STRIP * size);
    for (int row = 0; row < SHORT_ROWS; row++)
        for (int part = 0; part < SHORT_PARTS; part++)
            _mm512_storeu_si512(to + row * SHORT_COLUMNS + 16 * part, sums[row][part]);
}

static void multiply_shorts(int has_vnni, int size, const int16_t *rows, const int16_t *panel, int32_t *to) {
    if (has_vnni)
        multiply_vnni(size, rows, panel, to);
    else
        for (int part = 0; part < SHORT_PARTS; part++)
            multiply_part(size, rows, panel + part * SHORT_STRIP * size, to + part * SHORT_STRIP);
}
#else
static void multiply_shorts(int has_vnni, int size, const int16_t *rows, const int16_t *panel, int32_t *to) {
    (void)has_vnni;
    memset(to, 0, SHORT_ROWS * SHORT_COLUMNS * sizeof *to);
    for (int row = 0; row < SHORT_ROWS; row++)
        for (int k = 0; k < size; k++)
            for (int column = 0; column < SHORT_COLUMNS; column++) {
                const int16_t *strip = panel + column / SHORT_STRIP * SHORT_STRIP * size;
                to[row * SHORT_COLUMNS + column] +=
                    rows[row * size + k] * strip[(k & ~1) * SHORT_STRIP + 2 * (column % SHORT_STRIP) + (k & 1)];
            }
}
#endif
