/* Rounded rows times a panel of weights, from a processor's `multiply_add` of GROUP numbers with LANES columns. */

#if defined(__clang__)
#define UNROLLED _Pragma("unroll")
#elif defined(__GNUC__)
#define UNROLLED _Pragma("GCC unroll 8")
#else
#define UNROLLED
#endif

enum { ROWS = 6 };

/* `rows` and `vectors` are constants wherever this is inlined, so the sums stay in registers. */
TARGET static ALWAYS_INLINE void tile(const int rows, const int vectors, const int8_t *const *x, int depth,
                                      const int8_t *panel, int32_t *sums) {
    for (int column = 0; column < PANEL; column += vectors * LANES) {
        Sums partial[ROWS][4];
        UNROLLED for (int r = 0; r < rows; r++)
            UNROLLED for (int c = 0; c < vectors; c++) partial[r][c] = zero_sums();
        for (ptrdiff_t k = 0; k < depth; k += GROUP) {
            const int8_t *weights = panel + k * PANEL + column * GROUP;
            UNROLLED for (int r = 0; r < rows; r++) {
                int32_t group;
                memcpy(&group, x[r] + ROW_HEADER + k * sizeof(Number), sizeof group);
                UNROLLED for (int c = 0; c < vectors; c++)
                    partial[r][c] = multiply_add(partial[r][c], weights + c * LANES * GROUP, group);
            }
        }
        UNROLLED for (int r = 0; r < rows; r++)
            UNROLLED for (int c = 0; c < vectors; c++)
                store_sums(sums + r * PANEL + column + c * LANES, partial[r][c]);
    }
}

TARGET static void multiply_panel(int rows, const int8_t *const *x, int depth, const int8_t *panel, int32_t *sums) {
    int r = 0;
    for (; r + ROWS <= rows; r += ROWS) tile(ROWS, VECTORS, x + r, depth, panel, sums + r * PANEL);
    for (; r + 2 <= rows; r += 2) tile(2, 4, x + r, depth, panel, sums + r * PANEL);
    if (r < rows) tile(1, 4, x + r, depth, panel, sums + r * PANEL);
}
