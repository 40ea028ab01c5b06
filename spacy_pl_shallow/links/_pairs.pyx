"""The pairs of a verb's phrase and another phrase, and their features. They are part of the model format."""

from libc.stdint cimport uint64_t
from libc.string cimport memset

import numpy as np


cpdef enum Mark:
    NONE, COMMA, STOP, DASH, CONJUNCTION, SUBORDINATOR  # these count only outside phrases
    OPENING, CLOSING, QUOTE, RELATIVE, REFLEXIVE, NEGATION, COPULA, LIKENESS
    PREPOSITION, PUNCTUATION, ENDING, FINITE, NONFINITE, NUMERAL, MARKS

cpdef enum Fit:  # of a phrase, as a verb's subject
    POSSIBLE, BARRED, OTHER_PERSON, AGREEING, COUNTED, YIELDING

cdef enum:
    LEFT = 3  # verbs to try on that side of an argument
    RIGHT = 2
    REACH = 60  # segments between the two
    NOMINATIVE = 1
    ACCUSATIVE = 4
    INSTRUMENTAL = 5
    THIRD_PERSON = 3
    SINGULAR = 1
    NEUTER = 5

# The kind of a phrase. A bare one adds its case, and 0 is no phrase.
cdef enum:
    FINITE_VERB = 1
    OTHER_VERB = 2
    PREPOSITIONAL = 3
    NOMINAL = 8
    ADJECTIVAL = 16

cdef struct Tag:
    int name, mark, case, number, gender, person

cdef struct Sentence:
    int start, end
    const Tag* table
    const int* tags
    const unsigned char* lemma_marks
    const uint64_t* lemmas
    unsigned char* marks

cdef struct Phrase:
    int start, end, head, kind, person
    int main  # the last verb of a verb's phrase
    bint is_reflexive, is_negated
    uint64_t preposition

# The columns of a pair's row. Unless a name says otherwise, it is of the argument, or of what lies between the two.
cdef struct PhraseFeatures:
    uint64_t head_lemma, head_class, preposition_and_case, gender_and_number, first_word, word_before, word_after
    uint64_t two_before, two_after, length, kind_before, kind_after, same_kind_before, verb, verb_and_kind
    uint64_t verb_and_preposition, verb_classes, reflexive_or_negated, copula, word_before_verb, word_after_verb
    uint64_t kinds_beside_verb, agreement, other_nominative, other_accusative, other_predicative

cdef struct PlaceFeatures:
    uint64_t rank, rank_and_kind, rank_and_joints, joints_and_kind, distance, phrases, commas, conjunctions
    uint64_t subordinators, stops, dashes, brackets, quotes, relatives, finite_verbs, nominatives, same_kinds
    uint64_t rival_distance, rival_joints, both_joints, rival_agreement

cdef struct Features:
    PhraseFeatures phrases
    PlaceFeatures places


cdef inline uint64_t both(uint64_t first, uint64_t second) noexcept nogil:
    first = (first + 1) * 0x9E3779B97F4A7C15ULL
    return (first ^ (first >> 29)) + second * 0xD6E8FEB86659FD93ULL


cdef inline int rough(int count) noexcept nogil:
    return count if count < 4 else 4 + (count >= 6) + (count >= 10) + (count >= 18)


cdef inline const Tag* tag_at(Sentence* s, int i) noexcept nogil:
    return s.table + s.tags[i]


cdef inline uint64_t class_at(Sentence* s, int i) noexcept nogil:
    return tag_at(s, i).name + 1 if s.start <= i < s.end else 0


cdef inline uint64_t word_at(Sentence* s, int i) noexcept nogil:
    """The lemma of a word that joins others, and the class of the rest."""
    if s.start <= i < s.end and tag_at(s, i).mark in (CONJUNCTION, SUBORDINATOR, PREPOSITION, PUNCTUATION):
        return s.lemmas[i]
    return class_at(s, i)


cdef void describe(Sentence* s, Phrase* p, int start, int end, int head, int label) noexcept nogil:
    """The labels are 0 for a verb's phrase, 1 for an adjective's, and 2 for the others."""
    cdef int i, mark
    p[0] = Phrase(start, end, head, 0, tag_at(s, head).person, head, False, False, 0)
    for i in range(start, end):
        mark = tag_at(s, i).mark
        p.is_reflexive |= s.lemma_marks[i] == REFLEXIVE
        p.is_negated |= s.lemma_marks[i] == NEGATION
        if mark == PREPOSITION and i < p.head and not p.preposition:
            if label and i > start and tag_at(s, i - 1).case and tag_at(s, i - 1).mark != PREPOSITION:
                p.head = i - 1  # `jeden z nich` has the case of `jeden`
            else:
                p.preposition = s.lemmas[i]
        elif label == 0 and mark in (FINITE, NONFINITE):
            p.main = i
        if label == 0 and mark in (FINITE, ENDING) and not p.person:
            p.person = tag_at(s, i).person
        if s.marks[i] <= SUBORDINATOR:
            s.marks[i] = NONE
    p.person = p.person or THIRD_PERSON
    if label == 0:
        p.kind = FINITE_VERB if tag_at(s, head).mark == FINITE else OTHER_VERB
    else:
        p.kind = PREPOSITIONAL if p.preposition else (ADJECTIVAL if label == 1 else NOMINAL) + tag_at(s, p.head).case


cdef inline int same(int first, int second) noexcept nogil:
    return 1 + (first == second) if first and second else 0


cdef int agreement(Sentence* s, Phrase* verb, Phrase* other) noexcept nogil:
    cdef const Tag* first = tag_at(s, verb.head)
    cdef const Tag* second = tag_at(s, other.head)
    return 9 * same(first.number, second.number) + 3 * same(first.gender, second.gender) + same(verb.person, other.person)


cdef inline int distance(Phrase* first, Phrase* second) noexcept nogil:
    return max(first.start - second.end, second.start - first.end)


cdef int count_between(Sentence* s, Phrase* first, Phrase* second, int* counts) noexcept nogil:
    """Counts each mark. Returns one number for the commas and conjunctions."""
    cdef int i
    memset(counts, 0, MARKS * sizeof(int))
    for i in range(min(first.end, second.end), max(first.start, second.start)):
        counts[s.marks[i]] += 1
    return 4 * min(counts[<int>COMMA], 2) + 2 * (counts[<int>CONJUNCTION] > 0) + (counts[<int>SUBORDINATOR] > 0)


cdef int kinds_around(Phrase* verb, Phrase* other) noexcept nogil:
    """A bit for the kind of each of the verb's other neighbours, as far as the next verb."""
    cdef int kinds = 0, side, step
    for side in range(-1, 2, 2):
        for step in range(1, 4):
            if verb[side * step].kind <= OTHER_VERB:
                break
            kinds |= (verb + side * step != other) << verb[side * step].kind
    return kinds


cdef void put_phrases(Sentence* s, Phrase* verb, Phrase* other, PhraseFeatures* row) noexcept nogil:
    """The features that need not know where the two are."""
    cdef const Tag* head = tag_at(s, other.head)
    cdef uint64_t kind = other.kind, lemma = s.lemmas[verb.main]
    cdef int around = kinds_around(verb, other)
    row.head_lemma = s.lemmas[other.head]
    row.head_class = both(head.name, kind)
    row.preposition_and_case = both(other.preposition, head.case)
    row.gender_and_number = both(head.gender, head.number)
    row.first_word = word_at(s, other.start)
    row.word_before = word_at(s, other.start - 1)
    row.word_after = word_at(s, other.end)
    row.two_before = both(class_at(s, other.start - 2), word_at(s, other.start - 1))
    row.two_after = both(word_at(s, other.end), class_at(s, other.end + 1))
    row.length = rough(other.end - other.start)
    row.kind_before = both(other[-1].kind, kind)
    row.kind_after = both(other[1].kind, kind)
    row.same_kind_before = both(both(other[-1].kind == other.kind, word_at(s, other.start - 1)), other[-1].kind and rough(distance(other - 1, other)))
    row.verb = lemma
    row.verb_and_kind = both(lemma, kind)
    row.verb_and_preposition = both(lemma, other.preposition)
    row.verb_classes = both(both(class_at(s, verb.head), class_at(s, verb.main)), kind)
    row.reflexive_or_negated = both(2 * verb.is_reflexive + verb.is_negated, kind)
    row.copula = both(s.lemma_marks[verb.main] == COPULA, both(kind, head.name))
    row.word_before_verb = word_at(s, verb.start - 1)
    row.word_after_verb = word_at(s, verb.end)
    row.kinds_beside_verb = both(verb[-1].kind, verb[1].kind)
    row.agreement = both(agreement(s, verb, other), kind)
    row.other_nominative = both(around >> (NOMINAL + NOMINATIVE) & 1, kind)
    row.other_accusative = both(around >> (NOMINAL + ACCUSATIVE) & 1, kind)
    row.other_predicative = both(around & (1 << (NOMINAL + INSTRUMENTAL) | 1 << (ADJECTIVAL + NOMINATIVE)), kind)


cdef void put_places(Sentence* s, Phrase* verb, Phrase* other, Phrase* rival, int rank, PlaceFeatures* row) noexcept nogil:
    """What is between the two, and between the argument and `rival`, the nearest verb on its other side."""
    cdef int[<int>MARKS] marks
    cdef int i, side = verb < other, finite = 0, nominatives = 0, alike = 0
    cdef int to_rival = 1 + count_between(s, rival, other, marks) if rival else 0
    cdef int joints = count_between(s, verb, other, marks)
    cdef Phrase* first = verb if side else other
    cdef int phrases = (other - verb if side else verb - other) - 1
    for i in range(1, phrases + 1):
        finite += first[i].kind == FINITE_VERB
        nominatives += first[i].kind == NOMINAL + NOMINATIVE
        alike += first[i].kind == other.kind
    row.rank = rank
    row.rank_and_kind = both(rank, other.kind)
    row.rank_and_joints = both(rank, joints)
    row.joints_and_kind = both(joints, other.kind)
    row.distance = rough(distance(verb, other))
    row.phrases = rough(phrases)
    row.commas = min(marks[<int>COMMA], 3)
    row.conjunctions = min(marks[<int>CONJUNCTION], 2)
    row.subordinators = min(marks[<int>SUBORDINATOR], 2)
    row.stops = min(marks[<int>STOP], 2)
    row.dashes = min(marks[<int>DASH], 3)
    row.brackets = 1 + (marks[<int>OPENING] > marks[<int>CLOSING]) - (marks[<int>OPENING] < marks[<int>CLOSING])
    row.quotes = marks[<int>QUOTE] % 2
    row.relatives = min(marks[<int>RELATIVE], 2)
    row.finite_verbs = min(finite, 2)
    row.nominatives = both(min(nominatives, 2), other.kind)
    row.same_kinds = both(min(alike, 2), other.kind == PREPOSITIONAL)
    row.rival_distance = 1 + rough(distance(rival, other)) if rival else 0
    row.rival_joints = to_rival
    row.both_joints = both(to_rival, both(rank, joints))
    row.rival_agreement = both(both(agreement(s, rival, other), rival.kind), other.kind) if rival else 0
    for i in range(sizeof(PlaceFeatures) // sizeof(uint64_t)):
        (<uint64_t*>row)[i] = both((<uint64_t*>row)[i], side)


cdef bint is_counted(Sentence* s, Phrase* p) noexcept nogil:
    cdef int i
    for i in range(p.start, p.head + 1):
        if tag_at(s, i).mark == NUMERAL:
            return tag_at(s, i).case in (NOMINATIVE, ACCUSATIVE)
    return False


cdef Fit subject_fit(Sentence* s, Phrase* verb, Phrase* other) noexcept nogil:
    cdef const Tag* form = tag_at(s, verb.head)
    cdef const Tag* head = tag_at(s, other.head)
    if LIKENESS in (s.lemma_marks[other.start], s.lemma_marks[max(other.start - 1, s.start)]):
        return BARRED  # `jako dyrektor`
    if verb.person != THIRD_PERSON:
        return POSSIBLE if verb.person == other.person else OTHER_PERSON
    if other.kind == PREPOSITIONAL or not form.number:
        return POSSIBLE
    if s.lemma_marks[other.head] == COPULA != s.lemma_marks[verb.main]:
        return YIELDING  # the `to` of `Potwierdza to różnica`
    if form.number == SINGULAR and form.gender in (0, NEUTER) and is_counted(s, other):
        return COUNTED  # `przyszło pięć osób`
    if head.case == NOMINATIVE and head.number == form.number and form.gender in (0, head.gender):
        return AGREEING
    return POSSIBLE


cdef bint continues_list(Sentence* s, Phrase* p) noexcept nogil:
    """Whether only a comma or a conjunction parts it from a bare phrase in its case."""
    cdef int i
    if min(p.kind, p[-1].kind) < NOMINAL or not 0 < p.start - p[-1].end <= 2:
        return False
    for i in range(p[-1].end, p.start):
        if s.marks[i] not in (COMMA, CONJUNCTION):
            return False
    return tag_at(s, p.head).case == tag_at(s, p[-1].head).case


cdef int nearest_verbs(Phrase* other, int step, int most, Phrase** found) noexcept nogil:
    cdef int count = 0
    cdef Phrase* p = other + step
    while count < most and p.kind and distance(p, other) <= REACH:
        if p.kind <= OTHER_VERB:
            found[count] = p
            count += 1
        p += step
    return count


def headed_phrases(const int[:, ::1] spans, list labels, const int[::1] sentences, const int[::1] tags, const int[:, ::1] ranks):
    """From sorted starts, ends and categories: a start, an end, a head and a label. `labels` has that of each category.

    A span is left out if it is empty, overlaps one before it, or is in two sentences.
    """
    result = np.empty((spans.shape[0], 4), np.int32)
    cdef int[:, ::1] phrases = result
    cdef int i, j, start, end, label, head, made = 0, reached = 0, sentence = 0
    for i in range(spans.shape[0]):
        start, end, label = spans[i, 0], spans[i, 1], labels[spans[i, 2]]
        if not reached <= start < end <= tags.shape[0]:
            continue
        while sentences[sentence + 1] <= start:
            sentence += 1
        if end <= sentences[sentence + 1]:
            head = start
            for j in range(start + 1, end):
                if ranks[label, tags[j]] < ranks[label, tags[head]]:
                    head = j
            phrases[made, 0], phrases[made, 1], phrases[made, 2], phrases[made, 3] = start, end, head, label
            made, reached = made + 1, end
    return result[:made]


def pair_features(const int[:, ::1] phrases, const int[::1] sentences, const int[::1] tags, const uint64_t[::1] lemmas,
                  dict marks, const int[:, ::1] table):
    """The pairs, in the order of their arguments, and their features. The phrases are those of `headed_phrases`.
    `marks` has the `Mark` of some lemmas.

    A pair has the numbers of its verb and argument, its `Fit`, and the number of the phrase that opens the argument's list.
    """
    cdef Py_ssize_t count = phrases.shape[0], length = tags.shape[0], i, j, first, last = 0, made = 0
    pairs_array = np.empty((count * (LEFT + RIGHT), 4), dtype=np.int32)
    rows_array = np.empty((count * (LEFT + RIGHT), sizeof(Features) // sizeof(uint64_t)), dtype=np.uint64)
    if not count:
        return pairs_array, rows_array
    cdef int[:, ::1] pairs = pairs_array
    cdef uint64_t[:, ::1] rows = rows_array
    cdef bytearray room = bytearray((count + 2) * sizeof(Phrase) + 2 * length)
    cdef Phrase* described = <Phrase*><char*>room + 1  # with one of no kind on each side
    cdef unsigned char* lemma_marks = <unsigned char*>(described + count + 1)
    cdef Sentence s = Sentence(0, 0, <const Tag*>&table[0, 0], &tags[0], lemma_marks, &lemmas[0], lemma_marks + length)
    cdef Phrase* verbs[2][LEFT]
    cdef Phrase* verb
    cdef Features* row
    cdef int[2] found
    cdef int side, rank, group = 0
    for i in range(length):
        lemma_marks[i] = marks.get(lemmas[i], 0)
        s.marks[i] = tag_at(&s, i).mark if tag_at(&s, i).mark in (CONJUNCTION, SUBORDINATOR) else lemma_marks[i]
    with nogil:
        for i in range(sentences.shape[0] - 1):
            s.start, s.end, first = sentences[i], sentences[i + 1], last
            while last < count and phrases[last, 0] < s.end:
                describe(&s, described + last - first, phrases[last, 0], phrases[last, 1], phrases[last, 2], phrases[last, 3])
                last += 1
            described[last - first].kind = 0
            for j in range(last - first):
                if described[j].kind <= OTHER_VERB:
                    continue
                if not continues_list(&s, described + j):
                    group = first + j
                found[0], found[1] = nearest_verbs(described + j, -1, LEFT, verbs[0]), nearest_verbs(described + j, 1, RIGHT, verbs[1])
                for side in range(2):
                    for rank in range(found[side]):
                        pairs[made, 0], pairs[made, 1] = first + (verbs[side][rank] - described), first + j
                        pairs[made, 2], pairs[made, 3] = subject_fit(&s, verbs[side][rank], described + j), group
                        row, verb = <Features*>&rows[made, 0], verbs[side][rank]
                        put_phrases(&s, verb, described + j, &row.phrases)
                        put_places(&s, verb, described + j, verbs[1 - side][0] if found[1 - side] else NULL, rank, &row.places)
                        made += 1
    return pairs_array[:made], rows_array[:made]
