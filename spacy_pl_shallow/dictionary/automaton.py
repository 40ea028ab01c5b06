"""Building a minimal automaton that maps strings of bytes to numbers.

Keys that end alike and have the same number share their states. The number is the target of a last arc with the byte 0.
"""

from array import array
from collections.abc import Iterable

from ..errors import PlShallowError
from .layout import LAST_ARC, MOST_TARGETS, TARGET_SHIFT


def _arc(byte: int, target: int) -> int:
    if target >= MOST_TARGETS:
        raise PlShallowError(f"the word list is too large: an automaton has at most {MOST_TARGETS:,} arcs")
    return byte | target << TARGET_SHIFT


def build(items: Iterable[tuple[bytes, int]]) -> array:
    """From distinct keys without a zero byte, in their order. Item 0 of the result is the start state's place."""
    arcs = array("I", [0])
    places: dict[tuple[int, ...], int] = {}
    path: list[list[int]] = [[]]  # the arcs so far of each state along the last key
    last = b""

    def place_of(state: list[int]) -> int:
        place = places.setdefault(tuple(state), len(arcs))
        if place == len(arcs):
            arcs.extend(state)
            arcs[-1] |= LAST_ARC
        return place

    def close_down_to(depth: int) -> None:
        """No later key passes through these states, so they are complete."""
        for i in range(len(last), depth, -1):
            place = place_of(path.pop())
            path[-1].append(_arc(last[i - 1], place))

    for key, number in items:
        shared = 0
        while shared < len(last) and last[shared] == key[shared]:
            shared += 1
        close_down_to(shared)
        path.extend([] for _ in range(len(key) - shared))
        path[-1].append(_arc(0, number))
        last = key
    close_down_to(0)
    arcs[0] = place_of(path[0]) if path[0] else 0
    return arcs
