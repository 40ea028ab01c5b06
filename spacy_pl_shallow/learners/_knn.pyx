"""Nearest neighbours over symbolic features. As in TiMBL, k counts distances, not instances."""

from libc.math cimport INFINITY
from libc.stdint cimport uint16_t
from libc.string cimport memset

from ..kernels._native cimport kernels

import numpy as np

cdef enum:
    MAX_K = 256
    FEW = 30  # a key with fewer instances does not narrow the search


cdef class Metric:
    """Distances from one query to every value of every feature. Values are numbered across all features."""

    cdef const float[:, ::1] profiles  # for each class, its probability given each value
    cdef const float[::1] weights
    cdef const int[::1] starts
    cdef bint overlap
    cdef int features

    def __init__(self, profiles, weights, starts, bint overlap):
        self.profiles, self.weights, self.starts, self.overlap = profiles, weights, starts, overlap
        self.features = len(weights)

    cdef void fill(self, const int* query, float* table) noexcept nogil:
        cdef int f, v, c, start, size
        cdef float share
        for f in range(self.features):
            start, size = self.starts[f], self.starts[f + 1] - self.starts[f]
            if self.overlap or query[f] < 0:
                for v in range(start, start + size):
                    table[v] = self.weights[f] * (v != query[f])
            else:
                memset(table + start, 0, size * sizeof(float))
                for c in range(self.profiles.shape[0]):
                    share = self.profiles[c, query[f]]
                    if share > 0:  # two profiles differ by twice what one lacks of the other
                        kernels().add_shortfall(size, table + start, &self.profiles[c, start], share, self.weights[f])

    cdef inline float measure(self, const float* table, const uint16_t* codes, float limit) noexcept nogil:
        """Gives up once past the limit, which comes early because the heaviest features are first."""
        cdef const int* starts = &self.starts[0]
        cdef float total = 0
        cdef int f = 0
        while f + 4 <= self.features:
            total += ((table[starts[f] + codes[f]] + table[starts[f + 1] + codes[f + 1]])
                      + (table[starts[f + 2] + codes[f + 2]] + table[starts[f + 3] + codes[f + 3]]))
            f += 4
            if f & 12 == 0 and total > limit:
                return total
        while f < self.features:
            total += table[starts[f] + codes[f]]
            f += 1
        return total

    def nearest_pivots(self, const int[:, ::1] pivots, const uint16_t[:, ::1] codes):
        """For each instance, the nearest of these queries and its distance."""
        owners, distances = np.zeros(codes.shape[0], dtype=np.int32), np.full(codes.shape[0], np.inf, np.float32)
        cdef int[::1] owner = owners
        cdef float[::1] best = distances, table = np.empty(self.starts[self.features], dtype=np.float32)
        cdef int p, i
        cdef float distance
        with nogil:
            for p in range(pivots.shape[0]):
                self.fill(&pivots[p, 0], &table[0])
                for i in range(codes.shape[0]):
                    distance = self.measure(&table[0], &codes[i, 0], best[i])
                    if distance < best[i]:
                        owner[i], best[i] = p, distance
        return owners, distances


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


def classify(Metric metric, const int[:, ::1] queries, int k, int budget, const uint16_t[:, ::1] codes,
             const int[::1] labels, const int[::1] copies, const uint16_t[:, ::1] pivots,
             const int[::1] cells, const int[::1] cells_of_key):
    """The votes of the neighbours. Only the nearest cells with the query's first feature are searched,
    until `budget` instances have been seen; with a budget of 0, all are."""
    result = np.zeros((queries.shape[0], metric.profiles.shape[0]))
    cdef double[:, ::1] votes = result, counts = np.empty((k + 1, metric.profiles.shape[0]))
    cdef float[::1] table = np.empty(metric.starts[metric.features], dtype=np.float32)
    cdef float[::1] reach = np.empty(pivots.shape[0], dtype=np.float32)
    cdef Nearest nearest
    cdef int q, first, last, cell, i, seen, key, turn
    cdef float distance, limit
    if not 0 < k <= MAX_K or queries.shape[1] != metric.features:
        raise ValueError("k or the number of features is out of range")
    with nogil:
        for q in range(queries.shape[0]):
            metric.fill(&queries[q, 0], &table[0])
            first, last, key = 0, pivots.shape[0], queries[q, 0]
            if budget and key >= 0 and cells[cells_of_key[key + 1]] - cells[cells_of_key[key]] >= FEW:
                first, last = cells_of_key[key], cells_of_key[key + 1]
            for cell in range(first, last if budget else first):
                reach[cell] = metric.measure(&table[0], &pivots[cell, 0], INFINITY)
            nearest.size, nearest.capacity, limit, seen = 0, k + 1, INFINITY, 0
            for turn in range(first, last):
                cell = turn
                if budget:
                    if seen >= budget:
                        break
                    cell, distance = first, reach[first]
                    for i in range(first + 1, last):
                        if reach[i] < distance:
                            cell, distance = i, reach[i]
                    reach[cell] = INFINITY
                    seen += cells[cell + 1] - cells[cell]
                for i in range(cells[cell], cells[cell + 1]):
                    distance = metric.measure(&table[0], &codes[i, 0], limit)
                    if distance <= limit:
                        counts[slot_for(&nearest, distance, counts), labels[i]] += copies[i]
                        if nearest.size == nearest.capacity:
                            limit = nearest.distances[k]
            if nearest.size:
                vote(&nearest, k, counts, 1, &votes[q, 0])
                vote(&nearest, k + 1, counts, 1e-7, &votes[q, 0])  # one more distance settles a tie
    return result
