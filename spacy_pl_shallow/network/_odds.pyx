"""From the network's output rows to the probabilities of tags. `outputs.tag_probabilities` is the reference."""

from libc.math cimport INFINITY, expf

from ..kernels._native cimport Kernels, kernels

from ..lexicon import candidates
from . import outputs

cdef const int[::1] SOURCE_OF = candidates.SOURCE_OF
cdef const float[::1] PRIORS = outputs.PRIORS
cdef int SOURCE_COUNT = len(candidates.SOURCES)


def candidate_odds(const float[:, ::1] output, const float[:, ::1] vectors, const int[::1] starts,
                   const int[::1] tags, const int[::1] sources, float[::1] odds):
    """Fills the `odds` of these tokens' candidates.

    Returns each token where a tag beyond them is likelier than the best: its number, and that probability.
    """
    cdef const Kernels* native = kernels()
    cdef int token, c, width = vectors.shape[1]
    cdef float top, outside, total, best
    cdef list doubtful = []
    if starts.shape[0] != output.shape[0] + 1 or output.shape[1] <= width + SOURCE_COUNT:
        raise ValueError("the network's output does not match the candidates")
    with nogil:
        for token in range(output.shape[0]):
            best, outside = -INFINITY, output[token, width + SOURCE_COUNT]
            for c in range(starts[token], starts[token + 1]):
                odds[c] = native.dot(width, &vectors[tags[c], 0], &output[token, 0])
                odds[c] = odds[c] + output[token, width + SOURCE_OF[sources[c]]] + PRIORS[sources[c]]
                best = max(best, odds[c])
            top, total = max(best, outside), 0
            for c in range(starts[token], starts[token + 1]):
                odds[c] = expf(max(odds[c] - top, -40))
                total += odds[c]
            outside = expf(max(outside - top, -40))
            total += outside
            for c in range(starts[token], starts[token + 1]):
                odds[c] /= total
            if best < top:
                with gil:
                    doubtful.append((token, outside / total))
    return doubtful


def best_other_tag(const float[::1] row, const float[:, ::1] vectors, const int[::1] known, const int[::1] excluded):
    """The best of the known tags that are not excluded, and its share among them. Both lists are sorted."""
    cdef const Kernels* native = kernels()
    cdef int i, j = 0, best = -1
    cdef float score, top = -INFINITY, total = 0
    with nogil:
        for i in range(known.shape[0]):
            while j < excluded.shape[0] and excluded[j] < known[i]:
                j += 1
            if j < excluded.shape[0] and excluded[j] == known[i]:
                continue
            score = native.dot(vectors.shape[1], &vectors[known[i], 0], &row[0])
            if score > top:
                best, top, total = known[i], score, total * expf(top - score)
            total += expf(max(score - top, -40))
    return best, 1 / total if total else 0.0
