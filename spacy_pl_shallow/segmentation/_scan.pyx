"""One pass over a text, for the runs between its whitespace."""

from ..lexicon._columns cimport Memo
from ..morphology._graphs cimport is_one_word

cdef enum:
    MAX_CHUNK = 2000  # a longer run without whitespace is no language, and stays one token
    LAST_LATIN = 0x24F  # no letter up to here needs cleaning


def split(str text, dict exceptions, Memo cut_alone, cut_between, is_broken):
    """The words and spaces of a Doc. Whitespace beyond one space is a token, as in spaCy.

    A word of the dictionary's stays whole, unless it is among the `exceptions`, which are in lower case. For the rest,
    `cut_alone` gives a chunk's segments, or None if they depend on the chunks around it. `cut_between` gets those too.
    `is_broken` says whether a chunk that ends in a hyphen, the whitespace and the next chunk are one chunk.
    """
    cdef list words = [], spaces = []
    cdef Py_ssize_t start = 0, end, following, length = len(text), previous_start = 0, previous_end = 0
    cdef tuple segments
    while start < length:
        end = _skip(text, start, False)
        following = _skip(text, end, True)
        while start + 1 < end < following < length and text[end - 1] in "-\u2010\xad" and end - start < MAX_CHUNK:
            if not is_broken(text[start:end], text[end:following], text[following : _skip(text, following, False)]):
                break
            end = _skip(text, following, False)
            following = _skip(text, end, True)
        if end > start:
            segments = _cut(text, start, end, exceptions, cut_alone)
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


cdef bint _is_plain(str word, dict exceptions) except -1:
    cdef Py_UCS4 letter
    for letter in word:
        if letter > LAST_LATIN:
            return False
    return is_one_word(word) and word.lower() not in exceptions


cdef tuple _cut(str text, Py_ssize_t start, Py_ssize_t end, dict exceptions, Memo cut_alone):
    cdef Py_ssize_t first = start + (text[start] in "„(«"), last = end
    if end - start > MAX_CHUNK:
        return (text[start:end],)
    while last > first and text[last - 1] in ",.!?…”»":
        last -= 1
    if not (word := text[first:last]).isalpha():
        return cut_alone.get(text[start:end])
    # A word need not be cut and remembered again with each mark around it.
    cdef tuple segments = (word,) if _is_plain(word, exceptions) else cut_alone.get(word)
    if segments is None or last - first == end - start:
        return segments
    return tuple(text[start:first]) + segments + tuple(text[last:end])
