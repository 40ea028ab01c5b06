"""Keeping a long run's memory flat."""

from collections.abc import Callable, Iterator

from spacy.language import Language
from spacy.tokens import Doc

_ZONE_TOKENS = 70_000


def in_zones(
    nlp: Language, docs: Iterator[Doc], step: Callable[[Iterator[Doc]], Iterator[Doc]]
) -> Iterator[Doc]:
    """Applies `step` to lazily made Docs, and forgets their words from time to time so that memory stays flat.

    A Doc must not be used once the next one has been asked for.
    """
    finished = False

    def part() -> Iterator[Doc]:
        nonlocal finished
        tokens = 0
        for doc in docs:
            yield doc
            tokens += len(doc) + 1
            if tokens >= _ZONE_TOKENS:
                return
        finished = True

    while not finished:
        with nlp.memory_zone():
            yield from step(part())
