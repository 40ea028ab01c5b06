"""The words that may repeat a name."""


def capitalised_words(list forms, const int[::1] labels, list doc_offsets):
    """The Doc and the place of each, in the Docs that have several, one of them in a name."""
    cdef list found = [], places
    cdef Py_ssize_t doc, i
    cdef bint has_name
    cdef str form
    for doc in range(len(doc_offsets) - 1):
        places, has_name = [], False
        for i in range(<Py_ssize_t>doc_offsets[doc], <Py_ssize_t>doc_offsets[doc + 1]):
            form = forms[i]
            if len(form) > 2 and form[0].isupper():
                places.append((doc, i))
                has_name |= labels[i] > 0
        if has_name and len(places) > 1:
            found += places
    return found
