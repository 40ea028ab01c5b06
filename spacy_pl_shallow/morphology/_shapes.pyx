"""The shape of a word, which every stage asks of every new one."""

from cpython.unicode cimport Py_UNICODE_TOLOWER

cdef enum:
    LETTERS = 64  # that are looked at
    RUNS = 6  # that are kept


cpdef str shape(str form):
    """Runs of capitals, small letters and digits as X, x and d. A word of several capitals is XX."""
    if form.isalpha():
        if form.islower():
            return "x"
        if form.istitle():
            return "Xx" if len(form) > 1 else "X"
    cdef str runs = ""
    cdef Py_UCS4 letter, kind, last = 0
    for letter in form[:LETTERS]:
        kind = "X" if letter.isupper() else "x" if letter.isalpha() else "d" if letter.isdigit() else letter
        if not runs or kind != last:
            runs += kind
        last = kind
    return "XX" if runs == "X" and len(form) > 1 else runs[:RUNS]


def is_stretched(str word):
    """Whether some letter stands three times in a row, in any case."""
    cdef Py_UCS4 letter, last = 0
    cdef int run = 0
    for letter in word:
        letter = Py_UNICODE_TOLOWER(letter)
        run, last = run + 1 if letter == last else 1, letter
        if run == 3:
            return True
    return False


def shared_start(str first, str second):
    """The number of letters that both begin with."""
    cdef Py_ssize_t count = 0
    while count < min(len(first), len(second)) and first[count] == second[count]:
        count += 1
    return count
