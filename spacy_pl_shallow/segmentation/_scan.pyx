"""One pass over a text, for the runs between its whitespace."""

from ..lexicon._columns cimport Memo

cdef enum:
    MAX_CHUNK = 2000  # a longer run without whitespace is no language, and stays one token


def split(str text, Memo cut_alone, cut_between):
    """The words and spaces of a Doc. Whitespace beyond one space is a token, as in spaCy.

    `cut_alone` gives a chunk's segments, or None if they depend on the chunks around it. `cut_between` gets those too.
    """
    cdef list words = [], spaces = []
    cdef Py_ssize_t start = 0, end, following, length = len(text), previous_start = 0, previous_end = 0
    cdef tuple segments
    while start < length:
        end = _skip(text, start, False)
        following = _skip(text, end, True)
        if end > start:
            segments = _cut(text, start, end, cut_alone)
            if segments is None:
                after = text[following : _skip(text, following, False)]
                segments = cut_between(text[previous_start:previous_end], text[start:end], after)
            previous_start, previous_end = start, end
            for segment in segments:
                words.append(segment)
                spaces.append(False)
            if end < length and text[end] == " ":
                spaces[len(spaces) - 1] = True
                end += 1
        if following > end:
            words.append(text[end:following])
            spaces.append(False)
        start = following
    return words, spaces


cdef inline Py_ssize_t _skip(str text, Py_ssize_t i, bint whitespace):
    while i < len(text) and text[i].isspace() == whitespace:
        i += 1
    return i


cdef tuple _cut(str text, Py_ssize_t start, Py_ssize_t end, Memo cut_alone):
    cdef Py_ssize_t first = start + (text[start] in "„(«"), last = end
    if end - start > MAX_CHUNK:
        return (text[start:end],)
    while last > first and text[last - 1] in ",.!?…”»":
        last -= 1
    if last - first == end - start or not (word := text[first:last]).isalpha():
        return cut_alone.get(text[start:end])
    # A word need not be cut and remembered again with each mark around it.
    cdef tuple segments = cut_alone.get(word)
    return None if segments is None else tuple(text[start:first]) + segments + tuple(text[last:end])
