"""The loops that call spaCy for each token or span."""

from libc.stdint cimport int64_t, uint64_t

from spacy.tokens import Span


def set_morphs(docs, list token_offsets, const int64_t[:] old, const int64_t[:] new, analyses_in):
    """Sets the features that change. `from_array` would parse every token's again."""
    cdef Py_ssize_t d, i, first
    vocab = analyses = None
    for d in range(len(docs)):
        doc, first = docs[d], token_offsets[d]
        if doc.vocab is not vocab:
            vocab, analyses = doc.vocab, analyses_in(doc.vocab)
        for i in range(first, <Py_ssize_t>token_offsets[d + 1]):
            if old[i] != new[i]:
                doc[i - first].morph = analyses[<uint64_t>new[i]]


def spans_by_doc(docs, list doc_offsets, const int64_t[::1] indices, const int[::1] labels, list types):
    """For each Doc, a list of the phrases in well-formed IOB2 labels."""
    cdef Py_ssize_t d, i, start, end
    cdef list found = [], spans
    if labels.shape[0] != indices.shape[0]:
        raise ValueError("the labels do not match the segments")
    for d in range(len(docs)):
        doc, spans, i, end = docs[d], [], doc_offsets[d], doc_offsets[d + 1]
        while i < end:
            start = i
            i += 1
            if labels[start] & 1:
                while i < end and labels[i] == labels[start] + 1:
                    i += 1
                spans.append(Span(doc, indices[start], indices[i - 1] + 1, types[labels[start] >> 1]))
        found.append(spans)
    return found
