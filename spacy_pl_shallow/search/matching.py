"""Finding a query's matches in a paragraph, with the automaton of the rules.

An automaton has no memory, so it cannot compare two words. A variable is therefore given each of its values in
turn, and the automaton runs again on the words near those that have the value.
"""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from functools import reduce
from itertools import groupby
from operator import or_

from ..formats.tagged.paragraph import Tagged
from ..lexicon._columns import Memo
from ..rules.automaton import Automaton
from .fields import FIELDS
from .query import Query

Range = tuple[int, int]
#: The first word that the automaton was given, and a match's bounds from there.
Way = tuple[int, Iterator[int]]


def _overlaps(first: Sequence[Range], second: Sequence[Range]) -> list[Range]:
    found, i, j = [], 0, 0
    while i < len(first) and j < len(second):
        start, end = max(first[i][0], second[j][0]), min(first[i][1], second[j][1])
        if start < end:
            found.append((start, end))
        if first[i][1] == end:
            i += 1
        else:
            j += 1
    return found


def _windows(words: Iterable[int], reach: int, start: int, end: int) -> list[Range]:
    """All that is within reach of these words, which are in order."""
    found: list[Range] = []
    for word in words:
        first, last = max(word - reach, start), min(word + reach + 1, end)
        if found and first <= found[-1][1]:
            first = found.pop()[0]
        found.append((first, last))
    return found


class Matcher:
    def __init__(self, query: Query) -> None:
        self.query, self.automaton = query, Automaton([query.pattern])
        self.longest, self.items = query.pattern.longest(), query.pattern.conditions()
        self.inner = list(map(Matcher, query.containing))
        self._atoms = {name: self._atoms_of(name) for name in query.conditions.fields}
        self.values = {name: Memo(FIELDS[name].value) for atoms in query.variables.values() for name in atoms}
        # For each number of variables that have a value, what gives a word's mask.
        of_variables = [sum(atoms.values()) for atoms in query.variables.values()]
        self.masks = [self._masks(sum(of_variables[bound:])) for bound in range(len(of_variables) + 1)]

    def _atoms_of(self, name: str) -> Memo:
        def atoms(entry: str) -> int:
            value = FIELDS[name].value(entry)
            return self.query.conditions.value_atoms(name, value) if value else 0

        return Memo(atoms)

    def _masks(self, unknown: int) -> Memo:
        return Memo(lambda atoms: self.query.conditions.token_mask(atoms, unknown))

    def atoms(self, paragraph: Tagged) -> list[int]:
        """Those of each word, but for the variables'."""
        found: Iterable[int] = [0] * len(paragraph.forms)
        for name, atoms in self._atoms.items():
            found = map(or_, found, map(atoms, FIELDS[name].column(paragraph)))
        return list(found)

    def matches(self, paragraph: Tagged) -> Iterator[Range]:
        """From the left. They do not overlap, and none is empty."""
        atoms = self.atoms(paragraph)
        if self.automaton.required & ~reduce(or_, map(self.masks[0], set(atoms)), 0):
            return
        search, regions = _Search(self, paragraph, atoms), [(0, len(atoms))]
        for structure in self.query.within:
            regions = _overlaps(regions, structure.ranges(paragraph))
        inner = [_Search(matcher, paragraph, matcher.atoms(paragraph)) for matcher in self.inner]
        for region in regions:
            for match in search.matches(*region):
                if all(next(each.matches(*match), None) for each in inner):
                    yield match


class _Search:
    """One query in one paragraph."""

    def __init__(self, matcher: Matcher, paragraph: Tagged, atoms: list[int]) -> None:
        self._matcher, self._atoms = matcher, atoms
        self._places = [0] * (len(atoms) + 1)
        for structure, edges in matcher.query.edges.items():
            for start, end in structure.ranges(paragraph):
                self._places[start] |= edges.start
                self._places[end] |= edges.end
        values = {
            name: list(map(value, FIELDS[name].column(paragraph))) for name, value in matcher.values.items()
        }
        self._variables = [
            [(atom, values[name]) for name, atom in atoms.items()]
            for atoms in matcher.query.variables.values()
        ]

    def _holders(self, variable: int, start: int, end: int) -> Iterable[dict[int, int]]:
        """For each value of the variable, the words that have it, and the atoms that they then gain."""
        by_value: defaultdict[str, dict[int, int]] = defaultdict(dict)
        for word in range(start, end):
            for atom, values in self._variables[variable]:
                if value := values[word]:
                    by_value[value][word] = by_value[value].get(word, 0) | atom
        return by_value.values()

    def _ways(self, start: int, atoms: list[int], bound: int = 0) -> Iterator[tuple[int, Way]]:
        """Each match in the words that have these atoms, with its first word. So many variables have a value."""
        matcher, end = self._matcher, start + len(atoms)
        masks = [*map(or_, map(matcher.masks[bound], atoms), self._places[start:end]), self._places[end]]
        found = matcher.automaton.matches(masks)
        if bound == len(self._variables):
            yield from ((start + place, (start, bounds)) for place, bounds in found)
        elif next(found, None):
            yield from self._ways(start, atoms, bound + 1)  # with a value that no word has
            reach = int(min(matcher.longest, len(atoms))) - 1
            for gains in self._holders(bound, start, end):
                for first, last in _windows(gains, reach, start, end):
                    gained = [atoms[word - start] | gains.get(word, 0) for word in range(first, last)]
                    yield from self._ways(first, gained, bound + 1)

    def _stretches(self, start: int, end: int) -> Iterator[Range]:
        """A word that passes no test is in no match. It pays to leave those out only if there are variables."""
        if not self._variables:
            yield start, end
            return
        mask, items = self._matcher.masks[0], self._matcher.items
        for may_match, run in groupby(self._atoms[start:end], lambda atoms: bool(mask(atoms) & items)):
            size = len(list(run))
            if may_match:
                yield start, start + size
            start += size

    def matches(self, start: int, end: int) -> Iterator[Range]:
        for first, last in self._stretches(start, end):
            ways: defaultdict[int, list[Way]] = defaultdict(list)
            for word, way in self._ways(first, self._atoms[first:last]):
                ways[word].append(way)
            done = first
            for word in sorted(ways):
                if word >= done:
                    done = max(offset + max(bounds) for offset, bounds in ways[word])
                    if done > word:
                        yield word, done
