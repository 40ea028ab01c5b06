#include "kernels.h"
#if ON_X86
#include <immintrin.h>
#include <string.h>

#define KERNELS avx2_kernels
#define NAME "avx2"
#define TARGET BUILT_FOR("avx2")
enum { LANES = 8, VECTORS = 2, GROUP = 2, OFFSET = 0 };

/* AVX2's product of bytes saturates, and avoiding that costs more than widening them does. */
typedef int16_t Number;
typedef __m256i Sums;
TARGET static ALWAYS_INLINE Sums zero_sums(void) { return _mm256_setzero_si256(); }
TARGET static ALWAYS_INLINE void store_sums(int32_t *to, Sums sums) { _mm256_storeu_si256((__m256i *)to, sums); }

TARGET static ALWAYS_INLINE Sums multiply_add(Sums sums, const int8_t *weights, int32_t group) {
    __m256i columns = _mm256_cvtepi8_epi16(_mm_loadu_si128((const __m128i *)weights));
    sums = _mm256_add_epi32(sums, _mm256_madd_epi16(columns, _mm256_set1_epi32(group)));
#if defined(__GNUC__) && !defined(__clang__) /* or GCC copies every sum between registers */
    __asm__("" : "+x"(sums));
#endif
    return sums;
}

#include "products.h"
#include "routines.h"
#endif
