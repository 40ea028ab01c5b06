#include "kernels.h"
#if ON_X86
#include <immintrin.h>
#include <string.h>

#define KERNELS avx512vnni_kernels
#define NAME "avx512vnni"
#define TARGET BUILT_FOR("avx512f,avx512bw,avx512vl,avx512vnni")
enum { LANES = 16, VECTORS = 4, GROUP = 4, OFFSET = 128 }; /* the instruction wants one side unsigned */

typedef int8_t Number;
typedef __m512i Sums;
TARGET static ALWAYS_INLINE Sums zero_sums(void) { return _mm512_setzero_si512(); }
TARGET static ALWAYS_INLINE void store_sums(int32_t *to, Sums sums) { _mm512_storeu_si512(to, sums); }

TARGET static ALWAYS_INLINE Sums multiply_add(Sums sums, const int8_t *weights, int32_t group) {
    __m512i columns = _mm512_loadu_si512(weights), row = _mm512_set1_epi32(group);
#if defined(__GNUC__) && !defined(__clang__) /* with the intrinsic, GCC copies every sum between registers */
    __asm__("vpdpbusd %2, %1, %0" : "+v"(sums) : "v"(columns), "v"(row));
    return sums;
#else
    return _mm512_dpbusd_epi32(sums, columns, row);
#endif
}

#include "products.h"
#include "routines.h"
#endif
