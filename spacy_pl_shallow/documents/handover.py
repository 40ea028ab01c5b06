"""Passing a batch from one component to the next, between which spaCy passes only Docs.

The batch goes with the Docs' records. Anything may have happened to the Docs on the way, so it is checked against them.
The exception is `nlp.pipe` with one of our components right after another: no other code sees those Docs.
"""

from collections import deque
from collections.abc import Iterable, Iterator
from itertools import chain, repeat

from spacy.tokens import Doc

from ..internals.calls import source_of
from ._handover import Sender
from .batch import DocBatch, groups

Group = tuple[list[Doc], DocBatch | None]  # with their batch, if it is known to be true to them


class Stream(Iterator[Doc]):
    """A component's Docs one by one, for any reader. Another of our components takes the `groups` instead."""

    def __init__(self, groups: Iterator[Group], sender: Sender) -> None:
        self.groups, self.sender, self.waiting = groups, sender, deque[Doc]()

    def __next__(self) -> Doc:
        while not self.waiting:
            docs, batch = next(self.groups)
            self.waiting.extend(docs)
            if batch is not None:
                self.sender.send(batch)
        return self.waiting.popleft()


def groups_in(docs: Iterable[Doc], most_docs: int) -> Iterator[Group]:
    docs = iter(docs)
    for first in docs:
        if isinstance(source := source_of(docs), Stream):
            yield [first, *(source.waiting.popleft() for _ in range(len(source.waiting)))], None
            yield from source.groups
        else:
            yield from zip(groups(chain([first], docs), most_docs), repeat(None))
