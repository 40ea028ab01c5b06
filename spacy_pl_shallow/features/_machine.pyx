"""Evaluates compiled WCCL over a table of candidates."""

cimport cython
from libc.stdint cimport int64_t, uint8_t, uint64_t

from ..kernels._hashing cimport find
from ..lexicon._columns cimport Column, Rows, place_of
from ..lexicon._types cimport Lexicon

import numpy as np

from ..errors import PlShallowError

cdef enum:
    SYMBOLS, CLASS, ATTRIBUTE, COLUMN, RELATION, AND, OR, NOT, EQUAL, IN, INTER, UNION, INTERSECTION
    AMBIGUOUS, EMPTY, CHOOSE, INSIDE, OUTSIDE, AGRPP, AGR, WAGR, ONLY, RLOOK, LLOOK, ATLEAST
    RELATIVE, BEGIN, END, VARIABLE
cdef enum:
    VARIABLES = 64
    WINDOW = 3
    NOWHERE = -100000000
    MOST_STEPS = 100000000  # of searches and tests of agreement in one sentence: a few seconds

MAX_VARIABLES = VARIABLES
OPS = {name: number for number, name in enumerate("""
    symbols class attribute column relation and or not equal in inter union intersection
    ambiguous empty if inside outside agrpp agr wagr only rlook llook atleast
    relative begin end variable""".split())}

cdef struct Value:
    uint64_t main  # classes, a truth value, or the digest of strings
    uint64_t values


cdef inline Value plain(uint64_t main) noexcept:
    return Value(main, 0)


cdef inline int count_bits(uint64_t bits) noexcept:
    cdef int count = 0
    while bits:
        bits &= bits - 1
        count += 1
    return count


@cython.final
cdef class Machine:
    cdef const int[:, ::1] code
    cdef const uint64_t[::1] constants, tag_classes, tag_values
    cdef const int[::1] roots, asked, starts, tags, sentences, sentence_of
    cdef uint64_t[::1] classes, values_
    cdef uint8_t[::1] alive
    cdef int64_t[::1] words
    cdef Lexicon lexicon
    cdef Column column
    cdef Rows cells
    cdef object fill, relate, narrowed
    cdef int token, first, end, only_candidate
    cdef int variables[VARIABLES]
    cdef int64_t steps

    def __init__(self, code, constants, roots, table, words, Column column, fill, relate, narrowed):
        """`column` holds the string features of `words`, which are each token's form or type."""
        self.code, self.constants, self.roots = code, constants, roots
        self.starts, self.tags, self.alive = table.starts, table.tags, table.alive
        self.classes, self.values_ = table.classes, table.values
        self.tag_classes, self.tag_values = table.tag_classes, table.tag_values
        self.sentences, self.sentence_of = table.sentences, table.sentence_of
        self.words, self.lexicon = words, table.batch.lexicon
        if self.words.shape[0] != self.classes.shape[0]:
            raise ValueError("the words do not match the table")
        self.column, self.cells, self.fill = column, column.rows(self.lexicon), fill
        self.relate, self.narrowed, self.only_candidate, self.asked = relate, narrowed, -1, None

    def values(self, const int[::1] tokens):
        """Every feature at each of these tokens, as one number."""
        result = np.empty((tokens.shape[0], self.roots.shape[0]), dtype=np.uint64)
        cdef uint64_t[:, ::1] out = result
        cdef int i, j
        cdef Value value
        self.asked = tokens
        for i in range(tokens.shape[0]):
            self.move_to(tokens[i])
            for j in range(self.roots.shape[0]):
                value = self.run(self.roots[j])
                out[i, j] = value.values if not value.main else value.main ^ (value.values * 0x9E3779B97F4A7C15ULL)
        return result

    def where(self, int feature):
        """The tokens at which a predicate holds."""
        cdef int token
        found = []
        for token in range(self.classes.shape[0]):
            self.move_to(token)
            if self.run(self.roots[feature]).main:
                found.append(token)
        return found

    def partners(self, int feature):
        """For each token where a predicate holds, the position in its first variable; elsewhere -1."""
        result = np.full(self.classes.shape[0], -1, dtype=np.int32)
        cdef int[::1] found = result
        cdef int token
        for token in range(found.shape[0]):
            self.move_to(token)
            if self.run(self.roots[feature]).main and self.first <= self.variables[0] < self.end:
                found[token] = self.variables[0]
        return result

    def strike(self, int condition, int test, bint keep):
        """A rule, left to right: where one feature holds, keeps or drops the candidates that pass another.

        A token never loses its last candidate. Returns the tokens that the rule applied to.
        """
        cdef int token, c, passed, living
        changed = []
        for token in range(self.classes.shape[0]):
            self.move_to(token)
            if not self.run(self.roots[condition]).main:
                continue
            passed = living = 0
            for c in range(self.starts[token], self.starts[token + 1]):
                if self.alive[c]:
                    self.only_candidate = c
                    self.alive[c] = 2 if (self.run(self.roots[test]).main != 0) == keep else 1
                    passed += self.alive[c] == 2
                    living += 1
            self.only_candidate = -1
            self.classes[token] = self.values_[token] = 0
            for c in range(self.starts[token], self.starts[token + 1]):
                self.alive[c] = self.alive[c] > (1 if passed else 0)
                if self.alive[c]:
                    self.classes[token] |= self.tag_classes[self.tags[c]]
                    self.values_[token] |= self.tag_values[self.tags[c]]
            if passed:
                changed.append(token)
            if 0 < passed < living and self.narrowed is not None:
                self.words[token] = self.narrowed(token, -1)
        return changed

    cdef void move_to(self, int token) except *:
        cdef int i
        if not 0 <= token < self.classes.shape[0]:
            raise IndexError("no such token")
        self.token = token
        if token <= self.first or token >= self.end:
            self.steps = 0
        self.first, self.end = self.sentences[self.sentence_of[token]], self.sentences[self.sentence_of[token] + 1]
        for i in range(VARIABLES):
            self.variables[i] = NOWHERE

    cdef inline int position(self, int node) noexcept:
        cdef const int* code = &self.code[node, 0]
        if code[0] == RELATIVE:
            return self.token + code[1]
        if code[0] == VARIABLE:
            return self.variables[code[2]] + code[1]
        return (self.first if code[0] == BEGIN else self.end - 1) + code[1]

    cdef inline int inside(self, int node) noexcept:
        """The token at a position, or -1 outside the sentence."""
        cdef int token = self.position(node)
        return token if self.first <= token < self.end else -1

    cdef inline int candidate(self, int token) noexcept:
        """The one candidate of this token that a rule is testing, or -1."""
        return self.only_candidate if token == self.token else -1

    cdef inline bint lives(self, int token, int c) noexcept:
        return c == self.only_candidate if self.candidate(token) >= 0 else self.alive[c]

    cdef inline int64_t word(self, int token) except -1:
        if token < 0:
            return 0
        if self.narrowed is not None and self.candidate(token) >= 0:
            return self.narrowed(token, self.only_candidate)
        return self.words[token]

    cdef int read_words(self, int64_t word) except -1:
        """Reads a word, with the new ones near the tokens that are being asked about: together they cost less."""
        cdef dict new = {word: None}
        cdef int i, near
        for i in range(0 if self.asked is None else self.asked.shape[0]):
            for near in range(max(self.asked[i] - WINDOW, 0), min(self.asked[i] + WINDOW + 1, self.words.shape[0])):
                if place_of(self.cells, self.words[near]) < 0:
                    new[self.words[near]] = None
        self.asked = None
        return self.column.add(self.lexicon, list(new), self.fill)

    cdef uint64_t cell(self, int token, int column) except? 7:
        cdef int64_t word = self.word(token)
        cdef int row = place_of(self.cells, word)
        if row < 0:
            self.read_words(word)
            row = place_of(self.cells, word)
        return (<uint64_t*>(self.cells.data + row * self.cells.row_size))[column]

    cdef Value run(self, int node) except *:
        cdef const int* code = &self.code[node, 0]
        cdef int op = code[0], token
        cdef bint alone
        cdef Value a, b
        if op == CLASS or op == ATTRIBUTE:
            token = self.inside(code[1])
            if token < 0:
                return plain(0)
            alone = self.candidate(token) >= 0
            if op == CLASS:
                return plain(self.tag_classes[self.tags[self.only_candidate]] if alone else self.classes[token])
            a.values = self.tag_values[self.tags[self.only_candidate]] if alone else self.values_[token]
            return Value(0, a.values & self.constants[code[2]])
        if op == COLUMN:
            return plain(self.cell(self.inside(code[1]), code[2]))
        if op == SYMBOLS:
            return Value(self.constants[code[1]], self.constants[code[1] + 1])
        if op == RELATION:
            words = self.word(self.inside(code[1])), self.word(self.inside(code[2]))
            return plain(self.relate(self.lexicon, code[3], words))
        if op == INSIDE or op == OUTSIDE:
            return plain((self.inside(code[1]) >= 0) == (op == INSIDE))
        if AGRPP <= op <= WAGR:
            return plain(self.agreement(code))
        if ONLY <= op <= ATLEAST:
            return plain(self.search(code))
        a = self.run(code[1])
        if op == AND or op == OR:
            return self.run(code[2]) if (a.main != 0) == (op == AND) else a
        if op == NOT or op == EMPTY:
            return plain(not a.main and not a.values)
        if op == AMBIGUOUS:
            return plain(count_bits(a.main) + count_bits(a.values) > 1)
        if op == CHOOSE:
            return self.run(code[2] if a.main else code[3])
        b = self.run(code[2])
        if op == UNION:
            return Value(a.main | b.main, a.values | b.values)
        if op == INTERSECTION:
            return Value(a.main & b.main, a.values & b.values)
        if op == INTER:
            return plain(((a.main & b.main) | (a.values & b.values)) != 0)
        if op == IN and (a.main or a.values):  # the empty set is only in the empty set
            return plain(((a.main & ~b.main) | (a.values & ~b.values)) == 0)
        return plain(a.main == b.main and a.values == b.values)

    cdef bint offers(self, int token, uint64_t attributes, uint64_t wanted, bint weakly) noexcept:
        """Whether a candidate has just the wanted values or, weakly, no others."""
        cdef int c
        cdef uint64_t of_candidate
        self.steps += 1
        for c in range(self.starts[token], self.starts[token + 1]):
            of_candidate = self.tag_values[self.tags[c]] & attributes
            if self.lives(token, c) and (of_candidate & ~wanted == 0 if weakly else of_candidate == wanted):
                return True
        return False

    cdef bint agreement(self, const int* code) noexcept:
        cdef int left = self.position(code[1]), right = self.position(code[2]), c, between
        cdef uint64_t attributes = self.constants[code[3]], allowed = self.constants[code[3] + 1], wanted
        if min(left, right) < NOWHERE // 2:
            return False
        if code[0] != AGRPP:  # a range is cut to the sentence
            left, right = max(left, self.first), min(right, self.end - 1)
            if left > right:
                return False
        elif min(left, right) < self.first or max(left, right) >= self.end:
            return False
        for c in range(self.starts[left], self.starts[left + 1]):
            wanted = self.tag_values[self.tags[c]] & allowed
            if not self.lives(left, c) or wanted & ~self.values_[right] or count_bits(wanted) != code[4]:
                continue
            if not self.offers(right, attributes, wanted, False):
                continue
            between = right if code[0] == AGRPP else left + 1
            while between < right and self.offers(between, attributes, wanted, code[0] == WAGR):
                between += 1
            if between >= right:
                return True
        return False

    cdef bint search(self, const int* code) except -1:
        cdef int op = code[0], left = self.position(code[1]), right = self.position(code[2]), i, hits = 0
        cdef int* variable = &self.variables[code[4]]
        if op == LLOOK:
            left, right = right, left
        if min(left, right) > NOWHERE // 2:
            left, right = max(left, self.first), min(right, self.end - 1)
            for i in range(right - left + 1):
                self.steps += 1
                if self.steps > MOST_STEPS:
                    raise PlShallowError(
                        f"a WCCL search takes too long in a sentence of {self.end - self.first} segments; "
                        "give it a range such as -10 to 10, and not the whole sentence"
                    )
                variable[0] = right - i if op == LLOOK else left + i
                if self.run(code[3]).main:
                    hits += 1
                    if hits >= (right - left + 1 if op == ONLY else code[5] if op == ATLEAST else 1):
                        return True
                elif op == ONLY:
                    break
        variable[0] = NOWHERE
        return False
