/* The routines that are built once for each kind of processor. All builds give the same numbers. */
#ifndef PL_SHALLOW_KERNELS_H
#define PL_SHALLOW_KERNELS_H
#include <stddef.h>
#include <stdint.h>

#if defined(__x86_64__) || (defined(_M_X64) && !defined(_M_ARM64EC))
#define ON_X86 1
#elif defined(__aarch64__) || defined(_M_ARM64)
#define ON_ARM 1
#endif

/* Older compilers do not know AVX-VNNI, and build the other kernels. */
#if ON_X86 && (__clang_major__ >= 13 || (!defined(__clang__) && (__GNUC__ >= 11 || _MSC_VER >= 1930)))
#define WITH_AVX_VNNI 1
#endif

#if defined(__GNUC__) || defined(__clang__)
#define BUILT_FOR(features) __attribute__((target(features)))
#define ALWAYS_INLINE inline __attribute__((always_inline))
#else /* MSVC accepts any intrinsic anywhere. */
#define BUILT_FOR(features)
#define ALWAYS_INLINE __forceinline
#endif

enum {
    PANEL = 64,     /* columns of a matrix that are multiplied at a time */
    SEQUENCES = 12, /* read in step with one another */
    ROW_HEADER = 8  /* a rounded row: its step as a float, its sum as an int32, then its numbers */
};

/* A BiLSTM of some layers, whose outputs are added up, and then a linear layer. packing.py lays it out. */
typedef struct {
    int32_t inputs, units, layers, outputs;
    int32_t gates;    /* 4, or 3 where the input gate is what the forget gate leaves */
    int32_t narrowed; /* whether a later layer reads the input plus a projection of the sum so far, or that sum */
    const int8_t *weights;
} Network;

/* So many columns, filled up to whole panels. */
static inline ptrdiff_t in_panels(ptrdiff_t columns) { return (columns + PANEL - 1) / PANEL * PANEL; }

/* The floats that `read` needs. */
static inline size_t scratch_size(const Network *network) {
    return 2 * SEQUENCES * (in_panels(network->gates * network->units) + network->units);
}

typedef struct Kernels {
    const char *name;
    int group;  /* so many numbers of a column lie together in a panel; 0 for the whole column */
    int offset; /* added to each weight */
    int number_size; /* of the numbers in a rounded row */
    void (*round_row)(int n, const float *row, int8_t *rounded);
    /* One direction of one layer, over sequences that come longest first. Returns the weights after its own. */
    const int8_t *(*read)(const Network *network, const int8_t *weights, int depth, int count, const int *lengths,
                          const int8_t *const *inputs, float *const *outputs, int step, float *scratch);
    void (*project)(const int8_t *weights, int depth, int width, int rows, const int8_t *const *x, float *output);
    void (*add_scaled)(int n, float *sum, const float *row, float weight);
    void (*add_rows)(int n, float *sum, const float *table, int count, const int *rows);
    void (*add_bytes)(int n, float *sum, const int8_t *row, float weight);
    void (*add_shortfall)(int n, float *sum, const float *row, float wanted, float weight);
    float (*dot)(int n, const float *a, const float *b);
    void (*lstm_forward)(int n, int count, const float *inputs, const float *bias, float *gates,
                         const float *old_cell, float *cell, float *hidden, float *output);
    void (*lstm_backward)(int n, int count, float *gates, const float *old_cell, const float *cell,
                          const float *d_output, const float *d_hidden, float *d_cell);
} Kernels;

extern const Kernels avx512vnni_kernels, avxvnni_kernels, avx2_kernels, dotprod_kernels, plain_kernels;

/* The kernels that this processor can run, the best at 0. NULL after the last. */
const Kernels *supported_kernels(int rank);

/* The bytes of a packed network. */
size_t network_size(const Network *network);

/* `bounds` has the offsets of `count` sequences of rounded rows, whose numbers are bytes. Returns 0 if memory ran out. */
int run_network(const Kernels *kernels, const Network *network, const int8_t *inputs, int count,
                const int32_t *bounds, float *output);
#endif
