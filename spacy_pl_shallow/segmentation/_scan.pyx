"""One pass over a text, for the runs between its whitespace."""

cimport cython
from libc.stdint cimport uint64_t

from ..dictionary._search cimport Searcher
from ..kernels._hashing cimport extended
from ..lexicon._columns cimport Memo

cdef enum:
    MAX_CHUNK = 2000  # a longer run without whitespace is no language, and stays one token
    LAST_LATIN = 0x24F  # no letter up to here needs cleaning
    RECENT = 1 << 16


cdef inline Py_ssize_t _skip(str text, Py_ssize_t i, bint whitespace):
    while i < len(text) and text[i].isspace() == whitespace:
        i += 1
    return i


@cython.final
cdef class Scanner:
    """A word of the dictionary's and a number stay whole, unless they are among the `exceptions`, which are in lower case.
    So does an unknown word, unless it `may_hide_endings`.

    For the rest, `cut_alone` gives a chunk's segments, or None if they depend on the chunks around it. `cut_between` gets
    those too: the two before it, as one text, and the one after it.
    `is_broken` says whether a chunk that ends in a hyphen, the whitespace and the next chunk are one chunk.
    """

    cdef Searcher dictionary
    cdef dict exceptions
    cdef Memo cut_alone
    cdef object may_hide_endings, cut_between, is_broken
    cdef uint64_t recent[RECENT]  # the hashes of words that stay whole

    def __init__(self, Searcher dictionary, dict exceptions, may_hide_endings, Memo cut_alone, cut_between, is_broken):
        self.dictionary, self.exceptions, self.may_hide_endings = dictionary, exceptions, may_hide_endings
        self.cut_alone, self.cut_between, self.is_broken = cut_alone, cut_between, is_broken

    def split(self, str text):
        """The words and spaces of a Doc. Whitespace beyond one space is a token, as in spaCy."""
        cdef list words = [], spaces = []
        cdef Py_ssize_t start = 0, end, following, length = len(text), earlier_start = 0, previous_start = 0, previous_end = 0
        cdef tuple segments
        while start < length:
            end = _skip(text, start, False)
            following = _skip(text, end, True)
            while start + 1 < end < following < length and text[end - 1] in "-\u2010\xad" and end - start < MAX_CHUNK:
                after = text[following : _skip(text, following, False)]
                if not self.is_broken(text[start:end], text[end:following], after):
                    break
                end = _skip(text, following, False)
                following = _skip(text, end, True)
            if end > start:
                segments = self.cut(text, start, end)
                if segments is None:
                    after = text[following : _skip(text, following, False)]
                    segments = self.cut_between(text[earlier_start:previous_end], text[start:end], after)
                earlier_start, previous_start, previous_end = previous_start, start, end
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

    cdef bint stays_whole(self, str word) except -1:
        cdef uint64_t digest = 0
        cdef Py_UCS4 letter
        for letter in word:
            if letter > LAST_LATIN:
                return False
            digest = extended(digest, letter)
        if self.recent[digest % RECENT] != digest:
            if word.lower() in self.exceptions:
                return False
            if not (word.isdecimal() or self.dictionary.is_one_word(word)):
                if self.dictionary.alone(word).is_made or self.may_hide_endings(word):
                    return False
            self.recent[digest % RECENT] = digest
        return True

    cdef tuple cut(self, str text, Py_ssize_t start, Py_ssize_t end):
        cdef Py_ssize_t first = start, last = end
        if end - start > MAX_CHUNK:
            return (text[start:end],)
        while first < last and text[first] in '„(«"[':
            first += 1
        last -= last > first and text[last - 1] in ":;"  # before a bracket, they would be eyes
        while last > first and text[last - 1] in ',.!?…”»")]':
            last -= 1
        cdef str word = text[first:last]
        if not (word.isalpha() or word.isdecimal()):
            return self.cut_alone.get(text[start:end])
        # A word need not be cut and remembered again with each mark around it.
        cdef tuple segments = (word,) if self.stays_whole(word) else self.cut_alone.get(word)
        if segments is None or last - first == end - start:
            return segments
        return tuple(text[start:first]) + segments + tuple(text[last:end])
