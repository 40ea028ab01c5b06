"""The analyser's stage: from forms in their context to word types."""

from itertools import pairwise

import numpy as np

from ..features.batch import Batch
from ..lexicon._columns import Column
from ..lexicon._types import Lexicon
from ..morphology._neighbours import neighbour_contexts
from ..morphology.analysis import FOLDS, Analyser
from ..morphology.context import CONTEXT_BITS, CONTEXTS

# A key holds a form, the hidden fold plus one, and a context.
_FORM_SHIFT = CONTEXT_BITS + FOLDS.bit_length()


class Analysing:
    """It remembers the analyser's answers, so a changed analyser needs a new one."""

    def __init__(self, analyser: Analyser) -> None:
        self.analyser = analyser
        self._types, self._lone_folds = Column(np.int64), Column(np.int64)

    def _analyse(self, lexicon: Lexicon, keys: list[int]) -> list[int]:
        types = []
        for key in keys:
            form, rest = lexicon.strings[key >> _FORM_SHIFT], key % (1 << _FORM_SHIFT)
            if not rest and (edge := self.analyser.plain_edge(form)):
                types.append(lexicon.add_type(form, "", edge.lemmas, edge.groups))
            else:
                fold, context = divmod(rest, 1 << CONTEXT_BITS)
                types.append(
                    lexicon.type_number(
                        self.analyser.row((form, *CONTEXTS[context]), fold - 1 if fold else None)
                    )
                )
        return types

    def _find_lone_folds(self, lexicon: Lexicon, forms: list[int]) -> list[int]:
        return [self.analyser.lone_folds(lexicon.strings[form]) for form in forms]

    def types(self, batch: Batch, folds: np.ndarray | None = None) -> np.ndarray:
        """With the fold of each segment, what only that part of the corpus taught is hidden from it."""
        keys = neighbour_contexts(batch.texts, batch.glued, batch.paragraphs)
        # A heading or a line of chat has a style of its own.
        lines = set(batch.lines).intersection(batch.sentences.tolist()) if batch.lines else ()
        for start, end in pairwise(sorted([*batch.paragraphs, *lines])):
            if style := self.analyser.style(batch.texts[start:end]):
                keys[start:end] |= style
        keys |= batch.forms << _FORM_SHIFT
        if folds is not None:
            matters = self._lone_folds.take(batch.lexicon, batch.forms, self._find_lone_folds) >> folds & 1
            keys |= matters * (folds + 1) << CONTEXT_BITS
        return self._types.take(batch.lexicon, keys, self._analyse)
