"""What each token's candidates come to."""

from libc.stdint cimport uint64_t

import numpy as np


def summarise(const int[::1] starts, const int[::1] tags, const int[::1] sentences, const uint64_t[::1] tag_classes,
              const uint64_t[::1] tag_values):
    """All candidates alive; each token's classes and values; and its sentence."""
    cdef int sentence, token, c, count = starts.shape[0] - 1
    if sentences[sentences.shape[0] - 1] != count or starts[count] != tags.shape[0]:
        raise ValueError("the candidates do not match the sentences")
    unions, owners = np.zeros((2, count), dtype=np.uint64), np.empty(count, dtype=np.int32)
    cdef uint64_t[:, ::1] bits = unions
    cdef int[::1] sentence_of = owners
    for sentence in range(sentences.shape[0] - 1):
        for token in range(sentences[sentence], sentences[sentence + 1]):
            sentence_of[token] = sentence
            for c in range(starts[token], starts[token + 1]):
                bits[0, token] |= tag_classes[tags[c]]
                bits[1, token] |= tag_values[tags[c]]
    return np.frombuffer(bytearray(b"\1") * tags.shape[0], np.uint8), unions[0], unions[1], owners


def best_candidates(const int[::1] starts, const int[::1] tags, const float[::1] scores):
    """For each token, the first of its tags with the highest score, and that score."""
    cdef int token, c, best, count = starts.shape[0] - 1
    if scores.shape[0] != tags.shape[0]:
        raise ValueError("the scores do not match the candidates")
    result = np.empty(count, np.int32), np.empty(count, np.float32)
    cdef int[::1] best_tags = result[0]
    cdef float[::1] best_scores = result[1]
    for token in range(count):
        best = starts[token]
        for c in range(best + 1, starts[token + 1]):
            best = c if scores[c] > scores[best] else best
        best_tags[token], best_scores[token] = tags[best], scores[best]
    return result
