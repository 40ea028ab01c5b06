"""From IOB2 labels to phrases."""


def phrases_in(const int[::1] labels):
    """The start, the end and the type of each phrase in well-formed labels."""
    cdef list phrases = []
    cdef Py_ssize_t start, end = 0
    while end < labels.shape[0]:
        start = end
        end += 1
        if labels[start] & 1:
            while end < labels.shape[0] and labels[end] == labels[start] + 1:
                end += 1
            phrases.append((start, end, labels[start] >> 1))
    return phrases
