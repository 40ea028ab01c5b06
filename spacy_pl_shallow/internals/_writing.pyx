"""Writing a batch's sentences, tags and lemmas to its Docs. The batch's `tokens` follow.

It rests on `Doc.from_array` changing only the attributes that it is given, and on `MorphAnalysis.from_id`, by which
features have the hash of their string, or of `_` if there are none.
"""

from libc.stdint cimport int64_t, uint64_t

from ..lexicon._columns cimport Column, Rows, place_of
from ..lexicon._types cimport Lexicon
from ._tokens cimport LEMMA, MORPH, ORTH, SENT_START, TAG

import numpy as np
from spacy import attrs
from spacy.parts_of_speech import IDS as PARTS_OF_SPEECH
from spacy.strings import get_string_id
from spacy.tokens import MorphAnalysis

from ..lexicon._columns import STRINGS
from ..tagset import NKJP
from ..tagset.ud import decisive, to_ud
from ._tokens import find_sentences

cdef enum:
    TAG_BITS = 16

cdef struct Lemma:
    uint64_t hash
    int64_t kind  # the number of its `decisive` form

cdef struct Grammar:  # what a kind of lemma and a tag give a token
    uint64_t tag, pos, morph

cdef list TAGS = [*NKJP.tags, "_SP"]
cdef int BLANK = len(NKJP.tags)
cdef Column LEMMAS = Column(np.uint64, 2, keys=STRINGS, holds=STRINGS, held_at=1)
cdef Column GRAMMARS = Column(np.uint64, 3, keys=STRINGS, shift=TAG_BITS)


cdef Lemma lemma_at(Rows rows, Lexicon lexicon, int64_t number) except *:
    cdef Lemma new
    if place_of(rows, number) < 0:
        text = lexicon.text(number)
        new = Lemma(get_string_id(text), lexicon.number(decisive(text)))
        rows.put(number, <char*>&new, lexicon)
    return (<Lemma*>rows.data)[place_of(rows, number)]


cdef Grammar grammar_at(Rows rows, Lexicon lexicon, int64_t kind, int tag) except *:
    cdef Grammar new
    cdef uint64_t key = kind << TAG_BITS | tag
    if place_of(rows, key) < 0:
        pos, features = to_ud(TAGS[tag], lexicon.text(kind))
        new = Grammar(get_string_id(TAGS[tag]), PARTS_OF_SPEECH[pos], get_string_id(features or "_"))
        rows.put(key, <char*>&new, lexicon)
    return (<Grammar*>rows.data)[place_of(rows, key)]


cdef write_arrays(batch, list attributes, array):
    cdef list offsets = batch.token_offsets
    for doc, start, end in zip(batch.docs, offsets, offsets[1:]):
        if end > start:
            doc.from_array(attributes, array[start:end])


def write_sentences(batch, list starts):
    """Starts sentences at these segments, and nowhere else that is undecided."""
    cdef int64_t[:, ::1] tokens = batch.tokens
    cdef const int64_t[::1] places = batch.places
    cdef Py_ssize_t i
    for i in starts:
        tokens[places[i], <int>SENT_START] = tokens[places[i], <int>SENT_START] or 1
    for i in range(tokens.shape[0]):
        tokens[i, <int>SENT_START] = tokens[i, <int>SENT_START] or -1
    write_arrays(batch, [attrs.SENT_START], batch.tokens[:, SENT_START : SENT_START + 1].view(np.uint64))
    batch.given_boundaries, batch.sentences = find_sentences(batch.tokens, batch.places, batch.doc_offsets)


cdef class Strings:
    """Adds each string to a Vocab once. It serves for one batch, since a memory zone forgets them."""

    cdef object vocab, store
    cdef set added

    cdef use(self, vocab):
        if vocab is not self.vocab:
            self.vocab, self.store, self.added = vocab, vocab.strings, set()

    cdef add(self, str text):
        if text not in self.added:
            self.added.add(text)
            self.store.add(text)


cdef class TokenWriter:
    """It sets features token by token, from objects that it keeps: `from_array` would parse every token's again."""

    cdef object vocab
    cdef dict analyses  # that Vocab's objects for the features, by their hashes

    cdef analysis(self, vocab, Lexicon lexicon, int64_t kind, int tag, uint64_t morph):
        if vocab is not self.vocab:
            self.vocab, self.analyses = vocab, {}
        cdef dict analyses = self.analyses
        found = analyses.get(morph)
        if found is None:
            features = to_ud(TAGS[tag], lexicon.text(kind))[1]
            found = analyses[morph] = MorphAnalysis.from_id(vocab, vocab.morphology.add(features or "_"))
        return found

    def tags(self, batch, tags):
        """With the part of speech and the features that a tag alone gives. The lemma may refine them."""
        cdef int64_t[:, ::1] tokens = batch.tokens
        cdef const int64_t[::1] places = batch.places
        cdef const int[::1] numbers = tags
        cdef Lexicon lexicon = batch.lexicon
        cdef Rows grammars = GRAMMARS.rows(lexicon)
        cdef Py_ssize_t i = 0, segment = 0
        cdef int tag
        cdef Grammar grammar
        cdef Strings strings = Strings()
        if numbers.shape[0] != places.shape[0]:
            raise ValueError("the tags do not match the segments")
        for doc in batch.docs:
            strings.use(doc.vocab)
            for token in doc:
                tag = BLANK
                if segment < places.shape[0] and places[segment] == i:
                    tag, segment = numbers[segment], segment + 1
                grammar = grammar_at(grammars, lexicon, 0, tag)
                strings.add(TAGS[tag])
                token.tag, token.pos = grammar.tag, grammar.pos
                token.morph = self.analysis(strings.vocab, lexicon, 0, tag, grammar.morph)
                tokens[i, <int>TAG], tokens[i, <int>MORPH] = grammar.tag, grammar.morph
                i += 1
        batch.known_tags = tags

    def lemmas(self, batch, const int64_t[::1] lemmas):
        """A blank token is its own lemma."""
        cdef int64_t[:, ::1] tokens = batch.tokens
        cdef const int64_t[::1] places = batch.places
        cdef const int[::1] tags = batch.tags
        array = np.empty((tokens.shape[0], 2), np.uint64)
        cdef uint64_t[:, ::1] values = array
        cdef Lexicon lexicon = batch.lexicon
        cdef Rows known = LEMMAS.rows(lexicon), grammars = GRAMMARS.rows(lexicon)
        cdef Py_ssize_t i, first, last, segment = 0
        cdef int tag
        cdef Lemma lemma
        cdef Grammar grammar
        cdef Strings strings = Strings()
        for doc, first, last in zip(batch.docs, batch.token_offsets, batch.token_offsets[1:]):
            strings.use(doc.vocab)
            for i in range(first, last):
                lemma, tag = Lemma(tokens[i, <int>ORTH], 0), BLANK
                if segment < places.shape[0] and places[segment] == i:
                    lemma, tag = lemma_at(known, lexicon, lemmas[segment]), tags[segment]
                    if lemma.hash != <uint64_t>tokens[i, <int>ORTH]:
                        strings.add(lexicon.text(lemmas[segment]))
                    segment += 1
                grammar = grammar_at(grammars, lexicon, lemma.kind, tag)
                if grammar.morph != <uint64_t>tokens[i, <int>MORPH]:
                    doc[i - first].morph = self.analysis(strings.vocab, lexicon, lemma.kind, tag, grammar.morph)
                values[i, 0], values[i, 1] = lemma.hash, grammar.pos
                tokens[i, <int>LEMMA], tokens[i, <int>MORPH] = lemma.hash, grammar.morph
        write_arrays(batch, [attrs.LEMMA, attrs.POS], array)
