/* Asks the processor and the system which instructions may be used. */
#include "kernels.h"

#if ON_X86
#if defined(_MSC_VER)
#include <intrin.h>
static void identify(int leaf, int subleaf, unsigned *r) { __cpuidex((int *)r, leaf, subleaf); }
BUILT_FOR("xsave") static unsigned saved_registers(void) { return (unsigned)_xgetbv(0); }
#else
#include <cpuid.h>
static void identify(int leaf, int subleaf, unsigned *r) { __cpuid_count(leaf, subleaf, r[0], r[1], r[2], r[3]); }
static unsigned saved_registers(void) {
    unsigned low, high;
    __asm__("xgetbv" : "=a"(low), "=d"(high) : "c"(0));
    return low;
}
#endif

static int has_all(unsigned bits, unsigned wanted) { return (bits & wanted) == wanted; }

static int list_vector_kernels(const Kernels **found) {
    const unsigned xsave_and_avx = 3u << 27, avx2 = 1u << 5, avx512_f_bw_vl = 1u << 16 | 3u << 30, vnni = 1u << 11;
    const unsigned saves_256_bits = 0x06, saves_512_bits = 0xE6;
    unsigned leaves[4], basic[4], extended[4];
    int count = 0;
    identify(0, 0, leaves);
    identify(1, 0, basic);
    if (leaves[0] < 7 || !has_all(basic[2], xsave_and_avx)) return 0;
    identify(7, 0, extended);
    if (has_all(saved_registers(), saves_512_bits) && has_all(extended[1], avx512_f_bw_vl) && extended[2] & vnni)
        found[count++] = &avx512vnni_kernels;
    if (!has_all(saved_registers(), saves_256_bits) || !(extended[1] & avx2)) return count;
#if WITH_AVX_VNNI
    const unsigned subleaves = extended[0], avx_vnni = 1u << 4;
    identify(7, 1, extended);
    if (subleaves >= 1 && extended[0] & avx_vnni) found[count++] = &avxvnni_kernels;
#endif
    found[count++] = &avx2_kernels;
    return count;
}

#elif ON_ARM
#if defined(__linux__)
#include <sys/auxv.h>
static int has_dot_product(void) { return getauxval(AT_HWCAP) >> 20 & 1; }
#elif defined(_WIN32)
#include <windows.h>
static int has_dot_product(void) { return IsProcessorFeaturePresent(43) != 0; }
#elif defined(__ARM_FEATURE_DOTPROD) /* as on every Mac */
static int has_dot_product(void) { return 1; }
#else
static int has_dot_product(void) { return 0; }
#endif

static int list_vector_kernels(const Kernels **found) {
    if (!has_dot_product()) return 0;
    found[0] = &dotprod_kernels;
    return 1;
}

#else
static int list_vector_kernels(const Kernels **found) {
    (void)found;
    return 0;
}
#endif

const Kernels *supported_kernels(int rank) {
    const Kernels *found[4];
    int count = list_vector_kernels(found);
    found[count++] = &plain_kernels;
    return 0 <= rank && rank < count ? found[rank] : NULL;
}
