cdef class Word:
    cdef readonly str text, shape, kind, classes
    cdef readonly bint is_mark, is_verb, is_starter
    cdef bint is_stop, is_comma, is_dash, is_capital, is_markup

    cdef Word with_text(self, str text)
