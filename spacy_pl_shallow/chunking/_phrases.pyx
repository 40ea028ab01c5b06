"""From IOB2 labels to phrases."""

import numpy as np


def phrases_in(const int[::1] labels):
    """A row for each phrase in well-formed labels: its start, its end and its category."""
    cdef int start, end = 0, count = 0
    for start in range(labels.shape[0]):
        count += labels[start] & 1
    result = np.empty((count, 3), np.int32)
    cdef int[:, ::1] phrases = result
    count = 0
    while end < labels.shape[0]:
        start = end
        end += 1
        if labels[start] & 1:
            while end < labels.shape[0] and labels[end] == labels[start] + 1:
                end += 1
            phrases[count, 0], phrases[count, 1], phrases[count, 2] = start, end, labels[start] >> 1
            count += 1
    return result
