"""Nearest neighbours over symbolic features. As in TiMBL, k counts distances, not instances."""

cimport cython
from libc.math cimport INFINITY
from libc.stdint cimport uint8_t, uintptr_t
from libc.string cimport memset

from ..kernels._native cimport kernels
from ._codes cimport Codes, code_in

import numpy as np

cdef enum:
    MAX_K = 256
    FEW = 30  # a key with fewer instances does not narrow the search
    COMMON = 8  # the distances from so many values of each feature, its commonest, are kept


@cython.final
cdef class Metric:
    """Distances from one query to every value of every feature. Values are numbered across all features."""

    cdef const float[:, ::1] profiles  # for each class, its probability given each value
    cdef const float[::1] weights
    cdef const int[::1] starts
    cdef float[:, ::1] common
    cdef bint overlap
    cdef int features

    def __init__(self, profiles, weights, starts, bint overlap):
        cdef int f, code
        self.profiles, self.weights, self.starts, self.overlap = profiles, weights, starts, overlap
        self.features, self.common = len(weights), np.empty((COMMON, starts[len(weights)]), dtype=np.float32)
        for f in range(self.features):
            for code in range(min(COMMON, self.starts[f + 1] - self.starts[f])):
                self.fill(f, self.starts[f] + code, &self.common[code, self.starts[f]])

    cdef void fill(self, int f, int value, float* distances) noexcept nogil:
        cdef int c, start = self.starts[f], size = self.starts[f + 1] - start
        cdef Py_ssize_t v
        cdef float weight = self.weights[f]
        if self.overlap or value < 0:
            for v in range(size):
                distances[v] = weight
            if value >= 0:
                distances[value - start] = 0
            return
        memset(distances, 0, size * sizeof(float))
        for c in range(self.profiles.shape[0]):
            if self.profiles[c, value] > 0:  # two profiles differ by twice what one lacks of the other
                kernels().add_shortfall(size, distances, &self.profiles[c, start], self.profiles[c, value], weight)

    cdef void aim(self, const int* query, float* room, const float** distances) noexcept nogil:
        """Points `distances` at each feature's, which it puts in `room` unless they are kept."""
        cdef int f
        for f in range(self.features):
            if 0 <= query[f] < self.starts[f] + COMMON:
                distances[f] = &self.common[query[f] - self.starts[f], self.starts[f]]
            else:
                self.fill(f, query[f], room + self.starts[f])
                distances[f] = room + self.starts[f]

    def nearest_pivots(self, const int[:, ::1] pivots, Codes codes):
        """For each instance, the nearest of these queries and its distance."""
        owners, distances = np.zeros(codes.count, dtype=np.int32), np.full(codes.count, np.inf, np.float32)
        cdef int[::1] owner = owners
        cdef float[::1] best = distances, room = np.empty(self.starts[self.features], dtype=np.float32)
        cdef uintptr_t[::1] pointers = np.empty(self.features, dtype=np.uintp)
        cdef int p, i
        cdef float distance
        with nogil:
            for p in range(pivots.shape[0]):
                self.aim(&pivots[p, 0], &room[0], <const float**>&pointers[0])
                for i in range(codes.count):
                    distance = measure(<const float**>&pointers[0], codes, i, best[i])
                    if distance < best[i]:
                        owner[i], best[i] = p, distance
        return owners, distances


cdef inline float measure(const float** to, Codes codes, Py_ssize_t i, float limit) noexcept nogil:
    """Gives up once past the limit, which comes early because the heaviest features are first."""
    cdef const uint8_t* row = codes.rows + i * codes.stride
    cdef float total = 0
    cdef Py_ssize_t f = 0
    while f + 4 <= codes.features:
        total += ((to[f][code_in(row, codes.fields[f])] + to[f + 1][code_in(row, codes.fields[f + 1])])
                  + (to[f + 2][code_in(row, codes.fields[f + 2])] + to[f + 3][code_in(row, codes.fields[f + 3])]))
        f += 4
        if f & 4 == 0 and total > limit:
            return total
    while f < codes.features:
        total += to[f][code_in(row, codes.fields[f])]
        f += 1
    return total


cdef int choose_cells(const float** to, Codes pivots, const int* cells, int first, int last, int budget,
                      int* chosen, float* reach) noexcept nogil:
    """The fewest nearest cells that hold `budget` instances, nearest first. Returns their number."""
    cdef int cell, i, count = 0, held = 0
    cdef float distance, limit = INFINITY
    for cell in range(first, last):
        distance = measure(to, pivots, cell, limit)
        if distance >= limit:
            continue
        i, count, held = count, count + 1, held + cells[cell + 1] - cells[cell]
        while i and reach[i - 1] > distance:
            chosen[i], reach[i] = chosen[i - 1], reach[i - 1]
            i -= 1
        chosen[i], reach[i] = cell, distance
        while held - (cells[chosen[count - 1] + 1] - cells[chosen[count - 1]]) >= budget:
            count -= 1
            held -= cells[chosen[count] + 1] - cells[chosen[count]]
        if held >= budget:
            limit = reach[count - 1]
    return count


cdef struct Nearest:
    int size, capacity
    float distances[MAX_K + 1]
    int slots[MAX_K + 1]  # for each distance, its row of class counts


cdef inline int slot_for(Nearest* nearest, float distance, double[:, ::1] counts) noexcept nogil:
    cdef int i = nearest.size, j, slot
    while i and nearest.distances[i - 1] >= distance:
        i -= 1
    if i < nearest.size and nearest.distances[i] == distance:
        return nearest.slots[i]
    if nearest.size < nearest.capacity:
        nearest.slots[nearest.size] = nearest.size
        nearest.size += 1
    slot = nearest.slots[nearest.size - 1]
    for j in range(nearest.size - 1, i, -1):
        nearest.distances[j], nearest.slots[j] = nearest.distances[j - 1], nearest.slots[j - 1]
    nearest.distances[i], nearest.slots[i] = distance, slot
    memset(&counts[slot, 0], 0, counts.shape[1] * sizeof(double))
    return slot


cdef void vote(Nearest* nearest, int k, double[:, ::1] counts, double scale, double* votes) noexcept nogil:
    """Inverse-linear: the nearest distance has weight 1, and the kth has 0."""
    cdef int i, c
    k = min(k, nearest.size)
    cdef double low = nearest.distances[0], high = nearest.distances[k - 1], weight
    for i in range(k):
        weight = scale * ((high - nearest.distances[i]) / (high - low) if high > low else 1)
        for c in range(counts.shape[1]):
            votes[c] += weight * counts[nearest.slots[i], c]


def classify(Metric metric, const int[:, ::1] queries, int k, int budget, Codes codes, const int[::1] labels,
             const int[::1] copies, Codes pivots, const int[::1] cells, const int[::1] cells_of_key):
    """The votes of the neighbours. Only the nearest cells with the query's first feature are searched,
    until `budget` instances have been seen; with a budget of 0, all are."""
    result = np.zeros((queries.shape[0], metric.profiles.shape[0]))
    cdef double[:, ::1] votes = result, counts = np.empty((k + 1, metric.profiles.shape[0]))
    cdef float[::1] room = np.empty(metric.starts[metric.features] + pivots.count, dtype=np.float32)
    cdef int[::1] chosen = np.arange(pivots.count, dtype=np.int32)
    cdef uintptr_t[::1] pointers = np.empty(metric.features, dtype=np.uintp)
    cdef const float** to = <const float**>&pointers[0]
    cdef Nearest nearest
    cdef int q, first, last, i, key, turn, count = pivots.count
    cdef float distance, limit
    if not 0 < k <= MAX_K or queries.shape[1] != metric.features:
        raise ValueError("k or the number of features is out of range")
    with nogil:
        for q in range(queries.shape[0]):
            metric.aim(&queries[q, 0], &room[pivots.count], to)
            if budget:
                first, last, key = 0, pivots.count, queries[q, 0]
                if key >= 0 and cells[cells_of_key[key + 1]] - cells[cells_of_key[key]] >= FEW:
                    first, last = cells_of_key[key], cells_of_key[key + 1]
                count = choose_cells(to, pivots, &cells[0], first, last, budget, &chosen[0], &room[0])
            nearest.size, nearest.capacity, limit = 0, k + 1, INFINITY
            for turn in range(count):
                for i in range(cells[chosen[turn]], cells[chosen[turn] + 1]):
                    distance = measure(to, codes, i, limit)
                    if distance <= limit:
                        counts[slot_for(&nearest, distance, counts), labels[i]] += copies[i]
                        if nearest.size == nearest.capacity:
                            limit = nearest.distances[k]
            if nearest.size:
                vote(&nearest, k, counts, 1, &votes[q, 0])
                vote(&nearest, k + 1, counts, 1e-7, &votes[q, 0])  # one more distance settles a tie
    return result
