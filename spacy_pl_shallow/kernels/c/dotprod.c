#include "kernels.h"
#if ON_ARM
#include <arm_neon.h>
#include <string.h>

#define KERNELS dotprod_kernels
#define NAME "dotprod"
#if defined(__ARM_FEATURE_DOTPROD)
#define TARGET
#elif defined(__clang__)
#define TARGET BUILT_FOR("dotprod")
#else
#define TARGET BUILT_FOR("arch=armv8.2-a+dotprod")
#endif
enum { LANES = 4, VECTORS = 4, GROUP = 4, OFFSET = 0 };

typedef int8_t Number;
typedef int32x4_t Sums;
TARGET static ALWAYS_INLINE Sums zero_sums(void) { return vdupq_n_s32(0); }
TARGET static ALWAYS_INLINE void store_sums(int32_t *to, Sums sums) { vst1q_s32(to, sums); }

TARGET static ALWAYS_INLINE Sums multiply_add(Sums sums, const int8_t *weights, int32_t group) {
    int8x16_t columns = vld1q_s8(weights), row = vreinterpretq_s8_s32(vdupq_n_s32(group));
#if defined(__clang__) && !defined(__ARM_FEATURE_DOTPROD) /* before clang 16 the intrinsic needs a flag */
    __asm__("sdot %0.4s, %1.16b, %2.16b" : "+w"(sums) : "w"(columns), "w"(row));
    return sums;
#else
    return vdotq_s32(sums, columns, row);
#endif
}

#include "products.h"
#include "routines.h"
#endif
