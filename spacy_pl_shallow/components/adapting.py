"""The one way in which trained components go on learning: from examples, and from their own earlier answers.

Each has `adapt(examples, plan)`, and `documents/rehearsal.py` describes those examples.
"""

from collections.abc import Iterator, Sequence
from random import Random
from typing import NamedTuple

from spacy.training import Example

_ENOUGH_TO_REHEARSE = 50_000  # tokens


class Plan(NamedTuple):
    passes: int
    seed: int
    #: From few entities, a network finds too few. It lowers its score of O by its own amount, times this.
    eagerness: float = 0.0


def is_enough_to_rehearse(examples: Sequence[Example]) -> bool:
    return sum(len(example.reference) for example in examples) >= _ENOUGH_TO_REHEARSE


def steps_of(examples: Sequence[Example], plan: Plan, tokens: int) -> Iterator[list[Example]]:
    """Groups of about so many tokens, in a new order in each pass."""
    random, step, size = Random(plan.seed), list[Example](), 0
    for _ in range(plan.passes):
        for example in random.sample(examples, len(examples)):
            step.append(example)
            if (size := size + len(example.predicted)) >= tokens:
                yield step
                step, size = [], 0
    if step:
        yield step
