from libc.stdint cimport uint8_t, uint32_t, uint64_t

cdef enum:
    LONGEST = 64
    LAST_ARC = 256
    TARGET_SHIFT = 9

cdef struct Numbers:
    const uint32_t* at
    uint32_t size

cdef struct Edit:
    uint32_t front, back, ending, form_capitals, lemma_capitals

cdef struct Row:
    uint32_t edit, group

cdef struct Rows:
    const Row* at
    uint32_t size

cdef struct Word:
    int size
    uint64_t capitals  # a bit for each place
    Py_UCS4 letters[LONGEST]  # in lower case


cdef class Entries:
    cdef object name, sections
    cdef Numbers forms, lemmas, values, patterns, steps, text_starts
    cdef Rows rows
    cdef const Edit* edits
    cdef const uint32_t* groups
    cdef const char* texts
    cdef uint32_t edit_count, text_size
    cdef readonly uint32_t group_count

    cdef Rows rows_of(self, int value) noexcept
    cdef str lemma(self, const Py_UCS4* letters, int size, const Row* row)
    cpdef str text(self, uint32_t number)


cdef bint read_word(str text, Word* word) noexcept
cdef str with_capitals(const Py_UCS4* letters, int size, uint32_t capitals)


cdef inline int follow_byte(const Numbers* arcs, uint32_t state, uint8_t byte) noexcept:
    """Where the state's arc with this byte leads; -1 if it has none."""
    cdef uint32_t arc
    while state < arcs.size:
        arc = arcs.at[state]
        if <uint8_t>arc == byte:
            return arc >> TARGET_SHIFT
        if arc & LAST_ARC or <uint8_t>arc > byte:
            break
        state += 1
    return -1


cdef inline int follow(const Numbers* arcs, int state, uint32_t letter) noexcept:
    """Follows the bytes of a letter in UTF-8. The state -1 leads nowhere."""
    if letter < 0x80:
        return follow_byte(arcs, state, letter) if letter else -1
    cdef int more = 1 if letter < 0x800 else 2 if letter < 0x10000 else 3
    state = follow_byte(arcs, state, (0xFF80 >> more) | (letter >> 6 * more))
    while more:
        more -= 1
        state = follow_byte(arcs, state, 0x80 | (letter >> 6 * more) & 0x3F)
    return state


cdef inline int start_of(const Numbers* arcs) noexcept:
    return arcs.at[0] if arcs.size and 0 < arcs.at[0] < arcs.size else -1


cdef inline int value_at(const Numbers* arcs, int state) noexcept:
    """The number of the key that ends in this state; -1 if none does."""
    return follow_byte(arcs, state, 0)
