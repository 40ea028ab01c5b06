#include "kernels.h"
#if WITH_AVX_VNNI
#include <immintrin.h>
#include <string.h>

#define KERNELS avxvnni_kernels
#define NAME "avxvnni"
#define TARGET BUILT_FOR("avx2,avxvnni")
enum { LANES = 8, VECTORS = 2, GROUP = 4, OFFSET = 128 }; /* the instruction wants one side unsigned */

typedef int8_t Number;
typedef __m256i Sums;
TARGET static ALWAYS_INLINE Sums zero_sums(void) { return _mm256_setzero_si256(); }
TARGET static ALWAYS_INLINE void store_sums(int32_t *to, Sums sums) { _mm256_storeu_si256((__m256i *)to, sums); }

TARGET static ALWAYS_INLINE Sums multiply_add(Sums sums, const int8_t *weights, int32_t group) {
    __m256i columns = _mm256_loadu_si256((const __m256i *)weights), row = _mm256_set1_epi32(group);
#if defined(__GNUC__) && !defined(__clang__) /* with the intrinsic, GCC copies every sum between registers */
    /* Without the prefix, the assembler would choose the encoding that needs AVX-512. */
    __asm__("%{vex%} vpdpbusd %2, %1, %0" : "+x"(sums) : "x"(columns), "x"(row));
    return sums;
#else
    return _mm256_dpbusd_avx_epi32(sums, columns, row);
#endif
}

#include "products.h"
#include "routines.h"
#endif
