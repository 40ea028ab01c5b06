"""Passing a batch from one component to the next, between which spaCy passes only Docs.

Anything may have happened to the Docs on the way, so the batch is checked against them. The exception is `nlp.pipe`
with one of our components right after another: no other code sees those Docs.
"""

import weakref
from collections import OrderedDict, deque
from collections.abc import Iterable, Iterator, Sequence
from contextlib import suppress
from inspect import isgenerator
from itertools import chain, repeat
from operator import is_

from spacy.tokens import Doc

from .annotations import record
from .batch import DocBatch, groups

Group = tuple[list[Doc], DocBatch | None]  # with their batch, if it is known to be true to them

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


class Stream(Iterator[Doc]):
    """A component's Docs one by one, for any reader. Another of our components takes the `groups` instead."""

    def __init__(self, groups: Iterator[Group]) -> None:
        self.groups, self.waiting = groups, deque[Doc]()

    def __next__(self) -> Doc:
        while not self.waiting:
            docs, batch = next(self.groups)
            self.waiting.extend(docs)
            if batch is not None:
                hand_on(batch)
        return self.waiting.popleft()


def groups_in(docs: Iterable[Doc], most_docs: int) -> Iterator[Group]:
    docs = iter(docs)
    for first in docs:
        # A generator that is in `yield from` passes each item on, and runs no code of its own.
        source: object = docs
        while isgenerator(source):
            source = source.gi_yieldfrom
        if isinstance(source, Stream):
            yield [first, *(source.waiting.popleft() for _ in range(len(source.waiting)))], None
            yield from source.groups
        else:
            yield from zip(groups(chain([first], docs), most_docs), repeat(None))
