"""Passing a batch from one component to the next, between which spaCy passes only Docs.

Anything may have happened to the Docs on the way, so the batch is checked against them.
"""

import weakref
from collections import OrderedDict
from collections.abc import Sequence
from contextlib import suppress
from operator import is_

from spacy.tokens import Doc

from .annotations import record
from .batch import DocBatch

_MOST_WAITING = 4  # nobody collects the last component's batches
_waiting: OrderedDict[int, tuple[list[weakref.ref], DocBatch]] = OrderedDict()  # by the id of the first Doc


def hand_on(batch: DocBatch) -> None:
    """Leaves the batch for `take`. It keeps no Doc alive, and goes when the first one does."""
    (first, *others), batch.docs = batch.docs, ()
    key, forget = id(first), _waiting.pop
    _waiting[key] = [weakref.ref(first, lambda _: forget(key, None)), *map(weakref.ref, others)], batch
    if len(_waiting) > _MOST_WAITING:
        with suppress(KeyError):  # other threads emptied it
            _waiting.popitem(last=False)


def take(docs: list[Doc], needed: Sequence[int]) -> DocBatch:
    """The batch that came with these Docs, or a new one. `needed` are the attributes that will be read."""
    references, batch = _waiting.pop(id(docs[0]), ([], None))
    if batch is None or [reference() for reference in references] != docs or not batch.adopt(docs, needed):
        return DocBatch(docs, needed)
    if batch.records is None or not all(map(is_, batch.records, map(record, docs))):
        batch.forget_results()
    return batch
