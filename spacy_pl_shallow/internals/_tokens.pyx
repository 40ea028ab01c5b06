"""From an array of tokens' attributes to the layout of a batch.

It rests on `Doc.to_array` giving SPACY, IDX and SENT_START as a token stores them, the last as 1, 0 or -1.
"""

from libc.stdint cimport int8_t, int64_t, uint8_t

import numpy as np
from spacy.attrs import IDS

cdef list ATTRIBUTE_IDS = [IDS[attribute.name] for attribute in Attribute]


def read_tokens(docs):
    """A row of attributes for each token of the Docs, and where each Doc's rows start and the last ones end."""
    cdef list arrays = [doc.to_array(ATTRIBUTE_IDS) for doc in docs], offsets = [0]
    cdef Py_ssize_t count = 0
    for array in arrays:
        count += len(array)
        offsets.append(count)
    return (arrays[0] if len(arrays) == 1 else np.concatenate(arrays)).view(np.int64), offsets


def find_segments(const int64_t[:, ::1] tokens, const int64_t[:, ::1] words, list token_offsets):
    """Leaves out the blank tokens. `words` has each token's form, which is 0 for those, and its length.

    Returns the offsets of the Docs; the segments inside a Doc that follow a blank; and each segment's place among all
    the tokens, its index in its Doc, its form, its first character and the one after it, and whether it is glued.
    """
    cdef Py_ssize_t doc, i, first, count = 0, before
    for i in range(words.shape[0]):
        count += words[i, 0] != 0
    numbers, offsets, flags = np.empty((3, count), np.int64), np.empty((2, count), np.int32), np.empty(count, bool)
    cdef int64_t[:, ::1] found = numbers
    cdef int[:, ::1] characters = offsets
    cdef uint8_t[::1] glued = flags
    cdef list doc_offsets = [0], after_blanks = []
    count = 0
    for doc in range(len(token_offsets) - 1):
        first, before = token_offsets[doc], count
        for i in range(first, <Py_ssize_t>token_offsets[doc + 1]):
            if words[i, 0]:
                found[0, count], found[1, count], found[2, count] = i, i - first, words[i, 0]
                characters[0, count], characters[1, count] = tokens[i, <int>IDX], tokens[i, <int>IDX] + words[i, 1]
                glued[count] = count > before and words[i - 1, 0] != 0 and not tokens[i - 1, <int>SPACY]
                if count > before and not words[i - 1, 0]:
                    after_blanks.append(count)
                count += 1
        doc_offsets.append(count)
    return doc_offsets, after_blanks, (numbers[0], numbers[1], numbers[2], offsets[0], offsets[1], flags)


def find_sentences(const int64_t[:, ::1] tokens, const int64_t[::1] places, list doc_offsets):
    """Each segment's SENT_START, to which a blank token passes on a 1, and the offsets of the sentences."""
    result, bounds = np.empty(places.shape[0], dtype=np.int8), np.empty(places.shape[0] + 1, dtype=np.int32)
    cdef int8_t[::1] given = result
    cdef int[::1] sentences = bounds
    cdef Py_ssize_t doc, i, first, token = 0, count = 0
    for doc in range(len(doc_offsets) - 1):
        first = doc_offsets[doc]
        for i in range(first, <Py_ssize_t>doc_offsets[doc + 1]):
            given[i] = <int8_t>tokens[places[i], <int>SENT_START]
            while token <= places[i]:
                if tokens[token, <int>SENT_START] == 1:
                    given[i] = 1
                token += 1
            if given[i] == 1 or i == first:
                sentences[count] = i
                count += 1
    sentences[count] = places.shape[0]
    return result, bounds[: count + 1]


def misplaced_docs(const int64_t[:, ::1] tokens, const int64_t[:] lengths, list token_offsets):
    """The numbers of the Docs in which a token does not start where the one before it, and its space, end."""
    cdef Py_ssize_t doc, i
    cdef set found = set()
    for doc in range(len(token_offsets) - 1):
        for i in range(<Py_ssize_t>token_offsets[doc] + 1, <Py_ssize_t>token_offsets[doc + 1]):
            if tokens[i, <int>IDX] != tokens[i - 1, <int>IDX] + lengths[i - 1] + tokens[i - 1, <int>SPACY]:
                found.add(doc)
    return found
