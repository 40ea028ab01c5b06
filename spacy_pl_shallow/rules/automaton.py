"""Regular expressions over items, matched without backtracking.

A pass from the right finds, at each place, the states that can still reach the end. A walk from the left
then takes the first such choice at every fork, which gives the greedy match. Both steps are memoised.
"""

import math
from collections.abc import Iterator, Sequence
from functools import lru_cache, reduce
from operator import or_
from typing import NamedTuple

_MEMO = 4096
_LARGEST, _DEEPEST = 20_000, 240  # parts of a pattern, with all that it repeats written out


class Pattern(NamedTuple):
    kind: str  # "item", "place", "not place", "sequence", "choice", "?", "*" or "+"
    bit: int = 0
    parts: tuple["Pattern", ...] = ()

    def is_too_large(self) -> bool:
        level, size = [self], 0
        for _ in range(_DEEPEST):
            if (size := size + sum(len(pattern.parts) for pattern in level)) > _LARGEST:
                return True
            if not (level := [part for pattern in level for part in pattern.parts]):
                return False
        return True

    def required(self) -> int:
        """The bits without which a sentence cannot match."""
        bits = self.bit if self.kind == "item" else 0
        for part in self.parts if self.kind in ("sequence", "+") else ():
            bits |= part.required()
        return bits

    def longest(self) -> float:
        """The most items that it can match. That may be infinite."""
        lengths = [part.longest() for part in self.parts]
        if self.kind in ("*", "+"):
            return math.inf
        return max(lengths) if self.kind == "choice" else sum(lengths, int(self.kind == "item"))

    def conditions(self) -> int:
        """The bits of all its conditions on items."""
        return reduce(or_, (part.conditions() for part in self.parts), self.bit if self.kind == "item" else 0)


class _State(NamedTuple):
    kind: str  # as a Pattern's, or "fork", "mark" or "end"
    bit: int
    following: list[int]


class Automaton:
    def __init__(self, elements: Sequence[Pattern]) -> None:
        self.required = Pattern("sequence", parts=tuple(elements)).required()
        self._states = [_State("end", 0, [])]
        state = self._add("mark", 0, 0)
        for element in reversed(elements):
            state = self._add("mark", 0, self._build(element, state))
        self._start = state
        self._used = sum({state.bit for state in self._states})
        self._sources: list[list[int]] = [[] for _ in self._states]
        for number, source in enumerate(self._states):
            for target in source.following:
                self._sources[target].append(number)
        self._step_back = lru_cache(maxsize=_MEMO)(self._live_states)
        self._step = lru_cache(maxsize=_MEMO)(self._first_way)

    def _add(self, kind: str, bit: int, *following: int) -> int:
        self._states.append(_State(kind, bit, list(following)))
        return len(self._states) - 1

    def _build(self, pattern: Pattern, following: int) -> int:
        if pattern.kind == "sequence":
            for part in reversed(pattern.parts):
                following = self._build(part, following)
            return following
        if pattern.kind == "choice":
            return self._add("fork", 0, *(self._build(part, following) for part in pattern.parts))
        if pattern.kind == "?":
            return self._add("fork", 0, self._build(pattern.parts[0], following), following)
        if pattern.kind in ("*", "+"):
            loop = self._add("fork", 0, following)
            body = self._build(pattern.parts[0], loop)
            self._states[loop].following.insert(0, body)
            return loop if pattern.kind == "*" else body
        return self._add(pattern.kind, pattern.bit, following)

    def _live_states(self, later: int, mask: int) -> int:
        found = [0] + [
            n
            for n, s in enumerate(self._states)
            if s.kind == "item" and mask & s.bit and later >> s.following[0] & 1
        ]
        live = sum(1 << number for number in found)
        for target in found:
            for source in self._sources[target]:
                kind, bit, _ = self._states[source]
                open_here = kind in ("fork", "mark") or (
                    kind != "item" and bool(mask & bit) == (kind == "place")
                )
                if open_here and not live >> source & 1:
                    live |= 1 << source
                    found.append(source)
        return live

    def _first_way(self, start: int, live: int) -> tuple[int, int | None]:
        """How many marks lie before the next item, and the state after it; None at the end."""
        stack, seen = [(start, 0)], set()
        while True:
            number, marks = stack.pop()
            kind, _, following = self._states[number]
            if kind in ("item", "end"):
                return marks, following[0] if following else None
            if number not in seen:
                seen.add(number)
                stack += [(n, marks + (kind == "mark")) for n in reversed(following) if live >> n & 1]

    def _walk(self, lives: list[int], place: int) -> Iterator[int]:
        state: int | None = self._start
        while state is not None:
            marks, state = self._step(state, lives[place])
            yield from [place] * marks
            place += 1

    def matches(self, masks: Sequence[int]) -> Iterator[tuple[int, Iterator[int]]]:
        """Each place that has a match, with the bounds of its elements. `masks` ends with a sentinel.

        The bounds are found only as they are asked for, so a match that overlaps an earlier one costs nothing.
        """
        lives = []
        live, used, step_back = 0, self._used, self._step_back
        for mask in reversed(masks):
            live = step_back(live, mask & used)
            lives.append(live)
        lives.reverse()
        start = 1 << self._start
        return ((place, self._walk(lives, place)) for place, live in enumerate(lives) if live & start)
