/* For any processor. A column's numbers lie together, so that the compiler can use what vectors there are. */
#include <string.h>

#include "kernels.h"

#define KERNELS plain_kernels
#define NAME "plain"
#define TARGET
enum { GROUP = 0, OFFSET = 0 };

typedef int16_t Number;

static void multiply_panel(int rows, const int8_t *const *x, int depth, const int8_t *panel, int32_t *sums) {
    for (ptrdiff_t r = 0; r < rows; r++)
        for (ptrdiff_t c = 0; c < PANEL; c++) {
            const Number *row = (const Number *)(x[r] + ROW_HEADER);
            const int8_t *column = panel + c * depth;
            int32_t sum = 0;
            for (ptrdiff_t k = 0; k < depth; k++) sum += row[k] * column[k];
            sums[r * PANEL + c] = sum;
        }
}

#include "routines.h"
