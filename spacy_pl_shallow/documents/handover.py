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
_waiting: OrderedDict[int, tuple[weakref.ref, DocBatch]] = OrderedDict()  # by the id of the first Doc


def hand_on(batch: DocBatch) -> None:
    """Leaves the batch for `take`. It keeps no Doc alive, and goes when the first one does."""
    first, batch.docs = batch.docs[0], ()
    key, forget = id(first), _waiting.pop
    _waiting[key] = weakref.ref(first, lambda _: forget(key, None)), batch
    if len(_waiting) > _MOST_WAITING:
        with suppress(KeyError):  # other threads emptied it
            _waiting.popitem(last=False)


def take(docs: Sequence[Doc]) -> DocBatch:
    """The batch that came with these Docs, or a new one."""
    _, batch = _waiting.pop(id(docs[0]), (None, None))
    if batch is None or not batch.adopt(docs):
        return DocBatch(docs)
    if batch.records is None or not all(map(is_, batch.records, map(record, docs))):
        batch.forget_results()
    return batch
