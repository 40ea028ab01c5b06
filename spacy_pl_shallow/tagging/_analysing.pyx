"""The analyser's stage: from forms in their context to word types."""

from libc.stdint cimport int64_t

from ..lexicon._types cimport Lexicon

from itertools import pairwise

import numpy as np

from ..lexicon._columns import STRINGS, TYPES, Column
from ..morphology._analysing import analyse
from ..morphology._neighbours import neighbour_contexts
from ..morphology.analysis import FOLDS
from ..morphology.context import CONTEXT_BITS, CONTEXTS

# A key holds a form, the hidden fold plus one, and a context.
cdef int FOLD_SHIFT = CONTEXT_BITS, FORM_SHIFT = CONTEXT_BITS + FOLDS.bit_length()


class Analysing:
    """It remembers the analyser's answers, so a changed analyser needs a new one."""

    def __init__(self, analyser):
        self.analyser = analyser
        self._types = Column(np.int64, keys=STRINGS, shift=FORM_SHIFT, holds=TYPES)
        self._lone_folds = Column(np.int64, keys=STRINGS)

    def _analyse(self, Lexicon lexicon, list keys):
        cdef list types = []
        cdef int64_t key, fold
        for key in keys:
            form, fold = lexicon.text(key >> FORM_SHIFT), key % (1 << FORM_SHIFT) >> FOLD_SHIFT
            flags, continuation = CONTEXTS[key % (1 << FOLD_SHIFT)]
            flags, lemmas, groups = analyse(self.analyser, form, flags, continuation, fold - 1 if fold else None)
            types.append(lexicon.add_type(form, flags, lemmas, groups))
        return types

    def _find_lone_folds(self, Lexicon lexicon, list forms):
        return [self.analyser.lone_folds(lexicon.text(form)) for form in forms]

    def types(self, batch, folds=None):
        """With the fold of each segment, what only that part of the corpus taught is hidden from it."""
        keys = neighbour_contexts(batch.texts, batch.glued, batch.paragraphs)
        # A heading or a line of chat has a style of its own.
        lines = set(batch.lines).intersection(batch.sentences.tolist()) if batch.lines else ()
        for start, end in pairwise(sorted([*batch.paragraphs, *lines])):
            if style := self.analyser.style(batch.texts[start:end]):
                keys[start:end] |= style
        keys |= batch.forms << FORM_SHIFT
        if folds is not None:
            matters = self._lone_folds.take(batch.lexicon, batch.forms, self._find_lone_folds) >> folds & 1
            keys |= matters * (folds + 1) << FOLD_SHIFT
        return self._types.take(batch.lexicon, keys, self._analyse)
