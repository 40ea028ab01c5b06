"""A word's candidates, gathered from the dictionary, the corpus's words, the user's, other spellings and guesses."""

from ..dictionary._search cimport Edge, Searcher

from ..lexicon import candidates as c
from .context import CLITIC, CLITICS
from .endings import may_be_acronym

cdef str USER = c.USER, DICTIONARY = c.DICTIONARY, RESPELLED = c.RESPELLED, GUESS = c.GUESS
cdef str CASELESS = c.CASELESS, PLAIN = c.PLAIN, CLOSED = c.CLOSED, UNKNOWN = c.UNKNOWN, IS_CLITIC = CLITIC
cdef str FOREIGN = c.FOREIGN


cdef class Readings:
    """The lemma of each, and its group: a source, labels and tags."""

    cdef readonly tuple lemmas, groups
    cdef readonly bint is_number

    def __cinit__(self):
        self.lemmas, self.groups = (), ()

    cdef add(self, str lemma, tuple group):
        self.lemmas += (lemma,)
        self.groups += (group,)

    cdef bint has(self, str lemma, tuple group) except -1:
        cdef Py_ssize_t i
        for i in range(len(self.lemmas)):
            if self.lemmas[i] == lemma and self.groups[i] == group:
                return True
        return False

    def __iter__(self):
        return (c.Reading(group[0], lemma, group[1], group[2]) for lemma, group in zip(self.lemmas, self.groups))


cdef bint _is_number(str form):
    cdef Py_UCS4 letter
    for letter in form:
        if letter.isalpha():
            return False
    return len(form) > 0 and form[0].isdigit()


cpdef Readings dictionary_readings(Searcher dictionary, str form, str flags, str continuation):
    cdef Readings found = Readings()
    if IS_CLITIC in flags and form.lower() in CLITICS:
        lemma, tag = CLITICS[form.lower()]
        found.add(lemma, (DICTIONARY, "", tag))
        return found
    cdef Edge edge = dictionary.lookup(form)
    found.lemmas, found.groups, found.is_number = edge.lemmas, edge.groups, edge.is_number or _is_number(form)
    if continuation:
        edge = dictionary.lookup(form, continuation)
        for lemma, group in zip(edge.lemmas, edge.groups):
            if not found.has(lemma, group):
                found.add(lemma, group)
    return found


cdef bint _is_only_a_name(str form, tuple lemmas) except -1:
    """The dictionary offers the village `Glów` for `glowa`, which is more likely `głowa`."""
    cdef str lemma
    for lemma in lemmas:
        if lemma.islower():
            return False
    return form.islower()


cdef bint _may_hide_acronym(str form, Readings found) except -1:
    """The dictionary takes `KIO` for a form of `kia`. A function word in capitals is only stressed."""
    if not form.isupper() or not may_be_acronym(form) or form in found.lemmas:
        return False
    return all([(<str>group[2]).startswith(("subst", "depr", "impt", "interj", "burk")) for group in found.groups])


cpdef list with_lost_letter(Searcher dictionary, str form):
    """People who use Polish letters still write `wierze` for `wierzę`. Only a noun is doubted so, and `ze`."""
    if not form.endswith("e"):
        return []
    cdef Edge edge = dictionary.lookup("że" if form == "ze" else form[: len(form) - 1] + "ę")
    cdef list found = [
        c.Reading(RESPELLED, lemma, labels, tags)
        for lemma, (_, labels, tags) in zip(edge.lemmas, edge.groups)
        if form == "ze" or (<str>tags).startswith("fin")
    ]
    if found and form != "ze":
        for _, _, tags in dictionary.lookup(form).groups:
            if not (<str>tags).startswith(("subst", "depr")):
                return []
    return found


def analyse(analyser, str form, str flags, str continuation, fold=None):
    """The word's flags, lemmas and groups. With a `fold`, what only that part of the corpus taught is hidden.

    The analyser's own methods are called only for a word that needs them.
    """
    cdef Searcher dictionary = analyser.dictionary
    cdef dict user = analyser.user
    cdef str lower = form.lower()
    cdef list users = (user.get(form) or user.get(lower)) if user else None
    cdef Readings found = dictionary_readings(dictionary, form, flags, continuation), others
    cdef bint is_caseless = CASELESS in flags, is_clitic = IS_CLITIC in flags, is_known = bool(found.lemmas or users)
    if is_caseless and form.islower() and not is_clitic:
        others = dictionary_readings(dictionary, form.upper(), flags, continuation)
        for lemma, group in zip(others.lemmas, others.groups):
            if not found.has(lemma, group):
                found.add(lemma, (RESPELLED, group[1], group[2]))
        found.is_number |= others.is_number
    cdef bint is_word = is_known and (is_caseless or not _is_only_a_name(form, found.lemmas))
    cdef bint is_foreign = not (users or is_word) and analyser.is_foreign(lower)
    if not users and not found.is_number and (PLAIN in flags or not is_foreign):
        if PLAIN in flags or not (is_word or len(form) < 3 or not form.islower()):
            respelled = analyser.respelled_readings((form, flags, continuation), is_word, fold)
        else:
            respelled = with_lost_letter(dictionary, form)
        for source, lemma, labels, tags in respelled:
            found.add(lemma, (source, labels, tags))
            is_known, is_foreign = is_known or PLAIN in flags, False
    if users:
        found.lemmas = tuple([lemma for lemma, _ in users]) + found.lemmas
        found.groups = tuple([(USER, "", tag) for _, tag in users]) + found.groups
        flags += CLOSED
    elif (not is_clitic or not is_known) and lower in <dict>analyser.lexicon:
        for source, lemma, labels, tags in analyser.lexicon_readings(lower, fold):
            # A name in the lexicon does not describe a word typed in lower case among capitals.
            if not form.islower() or is_caseless or not is_known or not lemma.istitle():
                found.add(lemma, (source, labels, tags))
    if is_foreign:
        flags += FOREIGN
    cdef bint is_doubtful = is_foreign or (not is_caseless and _may_hide_acronym(form, found))
    if not users and (found.is_number or not is_known or is_doubtful) and analyser.guess:
        for group in analyser.guesses(form, flags, found.is_number):
            found.add("", group)
    if not is_known and not found.is_number:
        flags += UNKNOWN
    if not found.lemmas:
        found.add("", (GUESS, "", "ign"))
    return flags.replace(IS_CLITIC, "") if is_clitic else flags, found.lemmas, found.groups
