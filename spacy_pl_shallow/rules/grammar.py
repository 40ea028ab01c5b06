"""A cascade of rules, applied in the order of their files."""

from collections.abc import Iterable, Sequence
from functools import reduce
from itertools import pairwise
from operator import or_

import numpy as np

from ..features.scanner import Scanner
from ..lexicon.candidates import parse_row
from .actions import Match
from .conditions import NO_SPACE, SENTENCE_END, SENTENCE_START, Conditions, Item
from .spejd import RuleParser, SpejdRule
from .wccl import WcclRules

Found = tuple[int, int, str, int]  # a start, an end, a label and the head


class _Sentence:
    """The top-level items of a sentence. `rows` holds its tokens' rows, then those of syntactic words."""

    def __init__(self, rows: list[str], glued: Sequence[bool], conditions: Conditions) -> None:
        self.rows, self.glued, self.conditions = rows, glued, conditions
        self.items = [Item(i, i + 1, (i, i)) for i in range(len(rows))]
        self.built: list[Item] = []
        self.read_rows()

    def _mask(self, item: Item) -> int:
        place = SENTENCE_START if not item.start else NO_SPACE if self.glued[item.start] else 0
        return self.conditions.mask(item, self.rows) | place

    def read_rows(self) -> None:
        self.masks = [*map(self._mask, self.items), SENTENCE_END]
        self.present = reduce(or_, self.masks)

    def _text(self, start: int, end: int) -> str:
        return "".join(
            " " * (not self.glued[i]) + parse_row(self.rows[i]).form for i in range(start, end)
        ).strip()

    def apply(self, rule: SpejdRule) -> None:
        """Matches are found first and then acted on, left to right. Their Match parts do not overlap."""
        items, rows, done = self.items, self.rows, 0
        replaced, changed = [], []
        for bounds in rule.automaton.matches(self.masks):
            first, last = bounds[rule.first], bounds[rule.last]
            if first < done or first == last:
                continue
            match = Match(items, bounds, items[first:last], rows, self._text)
            if not all(action(match) for action in rule.actions):
                continue
            done = last
            for place, row in sorted(match.changed.items()):
                if rows[place : place + 1] != [row]:
                    rows[place : place + 1] = [row]
                    changed.append(place)
            self.built += match.built
            if match.built:
                replaced.append((first, last, match.built[-1]))
        for first, last, item in reversed(replaced):
            items[first:last], self.masks[first:last] = [item], [self._mask(item)]
            self.present |= self.masks[first]
        if changed:
            self.read_rows()

    def found(self, offset: int) -> Iterable[tuple[bool, Found]]:
        """Each group or syntactic word, with which of the two it is."""
        words = {item.heads[0]: item for item in self.built if not item.type}
        for item in self.built:
            label = item.type or parse_row(self.rows[item.heads[0]]).analyses()[0].tag
            head = words[item.heads[1]].start if item.heads[1] in words else item.heads[1]
            head = head if item.start <= head < item.end else item.start
            yield bool(item.type), (offset + item.start, offset + item.end, label, offset + head)


class Grammar:
    def __init__(self, texts: Iterable[Sequence[str]]) -> None:
        """Takes pairs of a source's name and its text."""
        self.conditions = Conditions()
        self.rules: list[SpejdRule | WcclRules] = []
        for source, text in texts:
            scanner = Scanner(text, source)
            while scanner.word:
                if scanner.word in ("rule", "rules", "tag_rules"):
                    self.rules.append(WcclRules(scanner))
                elif scanner.word in ("Rule", "Left", "Match"):
                    self.rules.append(RuleParser(scanner, self.conditions).rule())
                else:
                    raise scanner.expected("'Rule' or 'rule'")

    def apply(
        self, rows: list[str], glued: Sequence[bool], bounds: np.ndarray
    ) -> tuple[list[str], list[Found], list[Found]]:
        """The new rows, the groups and the syntactic words."""
        ranges = list(pairwise(bounds.tolist()))
        sentences = [_Sentence(rows[start:end], glued[start:end], self.conditions) for start, end in ranges]

        def token_rows() -> list[str]:
            return [row for sentence in sentences for row in sentence.rows[: len(sentence.glued)]]

        for rule in self.rules:
            if isinstance(rule, SpejdRule):
                for sentence in sentences:
                    if not rule.automaton.required & ~sentence.present:
                        sentence.apply(rule)
                continue
            rows = token_rows()
            rule.apply(rows, bounds)
            for sentence, (start, end) in zip(sentences, ranges):
                if sentence.rows[: end - start] != rows[start:end]:
                    sentence.rows[: end - start] = rows[start:end]
                    sentence.read_rows()
        found = [each for sentence, (start, _) in zip(sentences, ranges) for each in sentence.found(start)]
        return (
            token_rows(),
            [f for is_group, f in found if is_group],
            [f for is_group, f in found if not is_group],
        )
