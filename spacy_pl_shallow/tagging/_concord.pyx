"""Corrects the scorer's odds. It judges each token's tag by itself, and trusts the guesser's grades too little."""

from libc.stdint cimport uint8_t

import numpy as np

from ..lexicon.candidates import GRADE_OF
from ..tagset import NKJP
from ..tagset.grammar import ADJECTIVES, NOUNS, grammar_of

cdef float GAIN = 6  # for agreeing with a neighbour that is certain. Chosen on dev.
cdef float LOSS = 0.15  # for a nominative after a verb whose subject is `I` or `you`
cdef float SETTLED = 0.995
cdef const float[::1] TRUST = (0.5**GRADE_OF).astype(np.float32)  # by a candidate's source. Chosen on dev.

cdef enum:
    OTHER, PERSONAL, PARTICLE, NOMINATIVE


def _keys():
    """For each tag, a number for its number, case and gender: positive for an adjective, negative for a noun."""
    signs = dict.fromkeys(ADJECTIVES, 1) | dict.fromkeys(NOUNS, -1)
    numbers = {}
    for tag in NKJP.tags:
        yield signs.get(tag.partition(":")[0], 0) * numbers.setdefault(grammar_of(tag).inflection, len(numbers) + 1)


def _role(tag):
    name, *values = tag.split(":")
    if name in ("fin", "aglt", "impt") and "ter" not in values:
        return PERSONAL
    if tag.startswith("subst:sg:nom"):  # a plural may be the subject: `głosowaliście państwo`
        return NOMINATIVE
    return PARTICLE if name in ("qub", "adv") else OTHER


cdef int[::1] KEYS = np.fromiter(_keys(), dtype=np.int32)
cdef int[::1] ROLES = np.fromiter(map(_role, NKJP.tags), dtype=np.int32)


cdef inline float support(int key, const int* tags, const float* odds, int start, int end, bint is_name) noexcept nogil:
    """The factor that one neighbour gives. Two nouns need not agree, unless they look like one name."""
    cdef float agreeing = 0
    cdef int c
    for c in range(start, end):
        if KEYS[tags[c]] == -key or (KEYS[tags[c]] == key and (key > 0 or is_name)):
            agreeing += odds[c]
    return 1 + (GAIN - 1) * agreeing


cdef const uint8_t[::1] capitalised(list forms):
    cdef uint8_t[::1] found = np.empty(len(forms), np.uint8)
    cdef Py_ssize_t i
    cdef str form
    for i, form in enumerate(forms):
        found[i] = len(form) > 1 and form[0].isupper() and form[1].islower()
    return found


def with_concord(list forms, const int[::1] starts, const int[::1] tags, const int[::1] sources,
                 const int[::1] sentences, const float[::1] odds):
    """New odds for a table's candidates. Those of each token keep their sum."""
    if not odds.shape[0] == tags.shape[0] == sources.shape[0] or len(forms) != starts.shape[0] - 1:
        raise ValueError("the scores do not match the candidates")
    result = np.array(odds)
    cdef float[::1] new = result
    cdef const uint8_t[::1] capitals = capitalised(forms)
    cdef bint is_name
    cdef int sentence, token, c, key
    cdef float before, after, best, after_verb, verb
    with nogil:
        for sentence in range(sentences.shape[0] - 1):
            verb = 0  # the odds that a personal verb has come, and only particles and adverbs since
            for token in range(sentences[sentence], sentences[sentence + 1]):
                after_verb, verb, before, after, best = verb, 0, 0, 0, 0
                for c in range(starts[token], starts[token + 1]):
                    before, best = before + odds[c], max(best, odds[c])
                    verb += odds[c] * (after_verb if ROLES[tags[c]] == PARTICLE else <float>(ROLES[tags[c]] == PERSONAL))
                if not 0 < best < SETTLED:
                    continue
                for c in range(starts[token], starts[token + 1]):
                    key = KEYS[tags[c]]
                    new[c] *= TRUST[sources[c]]
                    if key and token > sentences[sentence]:
                        is_name = capitals[token - 1] and capitals[token]
                        new[c] *= support(key, &tags[0], &odds[0], starts[token - 1], starts[token], is_name)
                    if key and token + 1 < sentences[sentence + 1]:
                        is_name = capitals[token] and capitals[token + 1]
                        new[c] *= support(key, &tags[0], &odds[0], starts[token + 1], starts[token + 2], is_name)
                    if ROLES[tags[c]] == NOMINATIVE:
                        new[c] *= 1 - (1 - LOSS) * min(after_verb, 1)
                    after += new[c]
                for c in range(starts[token], starts[token + 1]):
                    new[c] *= before / after
    return result
