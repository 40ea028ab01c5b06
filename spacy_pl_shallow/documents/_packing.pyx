"""Scores in a byte each, and rows as numbers. packing.py describes the forms."""

from libc.math cimport ceilf, logf, rintf
from libc.stdint cimport uint8_t, uint32_t
from libc.string cimport memcpy

ODDS_STEP, EVEN = 0.125, 80  # log-odds reach from -10 to 10
SCORE_STEP, MOST_STEPS = 0.25, 32


cdef inline float float_at(const char* numbers, Py_ssize_t i) noexcept:
    cdef float number
    memcpy(&number, numbers + 4 * i, 4)
    return number


def odds_in_bytes(bytes probabilities):
    cdef Py_ssize_t i, count = len(probabilities) // 4
    cdef bytearray result = bytearray(count)
    cdef uint8_t* codes = result
    cdef float p, code, step = ODDS_STEP, even = EVEN
    for i in range(count):
        p = float_at(probabilities, i)
        code = 2 * even if p >= 1 else rintf(logf(p / (1 - p)) / step) + even if p > 0 else 0
        codes[i] = <uint8_t>min(max(code, 0), 2 * even)
    return bytes(result)


def shortfalls(bytes scores, list sizes):
    """The gaps and the steps of the labels that are near their layer's best. `sizes` has the labels of each layer."""
    cdef Py_ssize_t i, size, first = 0, kept = 0, gap = 0, count = len(scores) // 4
    if min(sizes, default=0) <= 0 or count % sum(sizes):
        raise ValueError("the scores do not fit their layers")
    cdef bytearray all_gaps = bytearray(count), all_steps = bytearray(count)
    cdef uint8_t* gaps = all_gaps
    cdef uint8_t* steps = all_steps
    cdef float best, short, step = SCORE_STEP, most = MOST_STEPS
    while first < count:
        for size in sizes:
            best = float_at(scores, first)
            for i in range(first, first + size):
                best = max(best, float_at(scores, i))
            for i in range(first, first + size):
                gap += 1
                short = ceilf((best - float_at(scores, i)) / step)  # up, so that a runner-up stays behind
                if short < most or gap == 255:
                    gaps[kept], steps[kept] = <uint8_t>gap, <uint8_t>(short if short < most else most)
                    kept, gap = kept + 1, 0
            first += size
    return bytes(all_gaps[:kept]), bytes(all_steps[:kept])


def distances(bytes offsets):
    """From each offset's predecessor, in a byte each. None if one does not fit."""
    cdef Py_ssize_t i, count = len(offsets) // 4
    cdef bytearray result = bytearray(count)
    cdef int offset, previous = 0
    for i in range(count):
        memcpy(&offset, <char*>offsets + 4 * i, 4)
        if not 0 <= offset - previous < 256:
            return None
        result[i], previous = offset - previous, offset
    return bytes(result)


def numbered(rows, dict numbers):
    """Each row's number, in little-endian bytes: one if there are few rows, or else four. New rows join `numbers`."""
    cdef list found = [numbers.setdefault(row, len(numbers)) for row in rows]
    if len(numbers) <= 256:
        return bytes(found)
    cdef bytearray result = bytearray(4 * len(found))
    cdef uint8_t* digits = result
    cdef uint32_t number
    cdef Py_ssize_t i = 0, shift
    for number in found:
        for shift in range(4):
            digits[i + shift] = number >> 8 * shift & 255
        i += 4
    return bytes(result)
