"""One token's entry in its Doc's table."""

from libc.math cimport isnan
from libc.string cimport memcpy

from ..lexicon.candidates import given_row
from ..morphology.forms import form_of
from ..tagset import NKJP
from .record import record_of

cdef dict TAG_NUMBERS = NKJP.ids


cdef int read(bytes numbers, Py_ssize_t i, void* number) except -1:
    if not 0 <= i < len(numbers) // 4:
        raise ValueError("the Doc's record is damaged")
    memcpy(number, <char*>numbers + 4 * i, 4)
    return 0


cdef Py_ssize_t find(record, token) except -2:
    cdef bytes offsets = record.offsets
    cdef Py_ssize_t low = 0, high = len(offsets) // 4, middle
    cdef int offset, start = token.idx
    while low < high:
        middle = (low + high) // 2
        read(offsets, middle, &offset)
        if offset == start:
            form, text = (<str?>record.rows[middle]).partition("\t")[0], token.text
            # Release 0.1 left ligatures and stretched letters in its forms.
            return middle if record.rows[middle] and (form == text or form_of(form) == form_of(text)) else -1
        low, high = (middle + 1, high) if offset < start else (low, middle)
    return -1


def slot(token):
    """The token's place in the table, or None if it is blank or was retokenised."""
    cdef Py_ssize_t i = find(record_of(token.doc), token)
    return None if i < 0 else i


def token_row(token):
    """The token's row. Lacking one, its own lemma and tag are its only candidate."""
    record = record_of(token.doc)
    cdef Py_ssize_t i = find(record, token)
    if i >= 0:
        return record.rows[i]
    return given_row(form_of(token.text), [(token.lemma_, token.tag_)] if token.tag_ in TAG_NUMBERS else [])


def confidence(token):
    """None unless the token still has the tag that pl_tagger gave it."""
    record = record_of(token.doc)
    cdef Py_ssize_t i = find(record, token)
    cdef int tag
    cdef float sure
    if i < 0 or record.tags is None:
        return 1.0 if token.tag_ == "_SP" else None
    read(record.tags, i, &tag)
    read(record.confidence, i, &sure)
    return None if tag != TAG_NUMBERS.get(token.tag_) or isnan(sure) else sure
