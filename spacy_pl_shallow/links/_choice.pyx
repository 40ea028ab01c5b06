"""Chooses the links of a batch together, since the learner judges each pair by itself."""

from libc.math cimport pow

import numpy as np

from ._pairs import Fit

cdef enum:
    SUBJECT = 1
    OBJECT = 2
    CLASSES = 4  # no link, and the roles

CLASS_COUNT = CLASSES

# Factors for the odds of a subject, chosen by cross-validation. The first two are indexed by a pair's `Fit`.
cdef double[6] ALWAYS = [1, 0.001, 0.3, 1, 1, 1]
cdef double[6] IF_VACANT = [1, 1, 1, 2, 10, 1]
cdef double SURE_RIVAL = 0.05
cdef double VACANT_BELOW = 0.4
cdef double SURE = 0.7
cdef int YIELDING = Fit.YIELDING

cdef struct Claims:  # on a verb's subject: the best one, and the best from another list of phrases
    double first, second
    int group


cdef inline void weigh_subject(double* odds, double factor) noexcept nogil:
    cdef double total = 1 + odds[SUBJECT] * (factor - 1)
    cdef int role
    odds[SUBJECT] *= factor
    for role in range(CLASSES):
        odds[role] /= total


cdef inline void claim(Claims* claims, double odds, int group) noexcept nogil:
    if odds > claims.first:
        claims[0] = Claims(odds, claims.second if group == claims.group else claims.first, group)
    elif group != claims.group:
        claims.second = max(claims.second, odds)


def choose(const int[:, ::1] pairs, double[:, ::1] odds, Py_ssize_t phrases, double threshold):
    """Rows of a verb, an argument and a role, at most one for an argument. It overwrites `odds`.

    The pairs are those of `pair_features`. A verb has one subject or one list of them: a likelier
    rival lowers a phrase's odds, and with no rival those of a phrase that fits the verb rise.
    A yielding phrase is no rival to a sure subject, and becomes the object beside it.
    """
    cdef bytearray room = bytearray(phrases * sizeof(Claims))
    cdef Claims* claims = <Claims*><char*>room
    result = np.empty((phrases, 3), dtype=np.int32)
    cdef int[:, ::1] links = result
    cdef int i, role, verb, argument, fit, group, made = 0
    cdef double rival, best = 0
    with nogil:
        for i in range(pairs.shape[0]):
            weigh_subject(&odds[i, 0], ALWAYS[pairs[i, 2]])
            claim(claims + pairs[i, 0], min(odds[i, SUBJECT], SURE if pairs[i, 2] == YIELDING else 1), pairs[i, 3])
        for i in range(pairs.shape[0]):
            verb, argument, fit, group = pairs[i, 0], pairs[i, 1], pairs[i, 2], pairs[i, 3]
            rival = claims[verb].second if group == claims[verb].group else claims[verb].first
            if fit == YIELDING and rival > SURE:
                odds[i, SUBJECT], odds[i, OBJECT] = 0, odds[i, SUBJECT] + odds[i, OBJECT]
            elif rival > odds[i, SUBJECT]:
                weigh_subject(&odds[i, 0], pow(SURE_RIVAL, rival))
            if rival < VACANT_BELOW:
                weigh_subject(&odds[i, 0], IF_VACANT[fit])
            for role in range(1, CLASSES):
                if odds[i, role] < threshold:
                    continue
                if not made or links[made - 1, 1] != argument:
                    made, best = made + 1, 0
                if odds[i, role] > best:
                    best = odds[i, role]
                    links[made - 1, 0], links[made - 1, 1], links[made - 1, 2] = verb, argument, role - 1
    return result[:made]
