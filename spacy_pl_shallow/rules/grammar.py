"""A cascade of rules, applied in the order of their files."""

from collections.abc import Iterable, Sequence
from functools import reduce
from itertools import islice, pairwise
from operator import or_

import numpy as np

from ..features.scanner import Scanner, Slip
from ..lexicon._types import WordType
from .actions import Match
from .automaton import Pattern
from .conditions import NO_SPACE, SENTENCE_END, SENTENCE_START, Conditions, Item
from .retagging import Retagging
from .spejd import RULE_STARTS, WCCL_STARTS, RuleParser, SpejdRule
from .wccl import WcclRules

Found = tuple[int, int, str, int]  # a start, an end, a label and the head


class _Sentence:
    """The top-level items of a sentence. `words` holds its tokens' types, then those of syntactic words."""

    def __init__(self, words: list[WordType], glued: Sequence[bool], conditions: Conditions) -> None:
        self.words, self.glued, self.conditions = words, glued, conditions
        self.items = [Item(i, i + 1, (i, i)) for i in range(len(words))]
        self.built: list[Item] = []
        self.read_words()

    def _mask(self, item: Item) -> int:
        place = SENTENCE_START if not item.start else NO_SPACE if self.glued[item.start] else 0
        return self.conditions.mask(item, self.words) | place

    def read_words(self) -> None:
        self.masks = [*map(self._mask, self.items), SENTENCE_END]
        self.present = reduce(or_, self.masks)

    def _text(self, start: int, end: int) -> str:
        return "".join(("" if self.glued[i] else " ") + self.words[i].form for i in range(start, end)).strip()

    def apply(self, rule: SpejdRule) -> None:
        before = len(self.items)
        self._apply_once(rule)
        while rule.repeats and len(self.items) < before:
            before = len(self.items)
            self._apply_once(rule)

    def _forget(self, groups: Iterable[Item]) -> None:
        """By identity: two groups may be alike in all else."""
        gone = set(map(id, groups))
        self.built = [item for item in self.built if id(item) not in gone]

    def _rename(self, groups: Iterable[tuple[Item, str]]) -> None:
        renamed = {id(group): group._replace(type=label) for group, label in groups}
        self.built = [renamed.get(id(item), item) for item in self.built]
        self.items = [renamed.get(id(item), item) for item in self.items]

    def _apply_once(self, rule: SpejdRule) -> None:
        """Matches are found first and then acted on, left to right. Their Match parts do not overlap."""
        items, words, done = self.items, self.words, 0
        replaced, changed, dissolved, renamed = [], [], [], []
        for _, walk in rule.automaton.matches(self.masks):
            bounds = list(islice(walk, rule.first + 1))
            if (first := bounds[-1]) < done:
                continue
            bounds += walk
            if (last := bounds[rule.last]) == first:
                continue
            match = Match(items, bounds, items[first:last], words, len(self.glued), self._text)
            if not all(action(match) for action in rule.actions):
                continue
            done = last
            for place, word in sorted(match.changed.items()):
                if words[place : place + 1] != [word]:
                    words[place : place + 1] = [word]
                    changed.append(place)
            self.built += match.built
            dissolved += match.dissolved
            renamed += match.renamed
            if match.built:
                replaced.append((first, last, match.built[-1]))
        for first, last, item in reversed(replaced):
            items[first:last], self.masks[first:last] = [item], [self._mask(item)]
            self.present |= self.masks[first]
        if dissolved:
            self._forget(dissolved)
        if renamed:
            self._rename(renamed)
        if changed or renamed:
            self.read_words()

    def found(self, offset: int) -> Iterable[tuple[bool, Found]]:
        """Each group or syntactic word, with which of the two it is."""
        joined = {item.heads[0]: item for item in self.built if not item.type}
        for item in self.built:
            label = item.type or self.words[item.heads[0]].entry.analyses()[0].tag
            head = joined[item.heads[1]].start if item.heads[1] in joined else item.heads[1]
            head = head if item.start <= head < item.end else item.start
            yield bool(item.type), (offset + item.start, offset + item.end, label, offset + head)


class Grammar:
    def __init__(self, texts: Iterable[Sequence[str]]) -> None:
        """Takes pairs of a source's name and its text."""
        self.conditions = Conditions()
        self.rules: list[SpejdRule | WcclRules] = []
        self._macros: dict[str, Pattern] = {}
        #: For each text, the mistakes for which its rules were left out.
        self.slips: list[list[Slip]] = [self._read(Scanner(text, source)) for source, text in texts]

    def _read(self, scanner: Scanner) -> list[Slip]:
        slips = []
        while scanner.word:
            if scanner.word in WCCL_STARTS:
                self.rules.append(WcclRules(scanner))
                continue
            parser, is_rule = RuleParser(scanner, self.conditions, self._macros), scanner.word in RULE_STARTS
            if not is_rule and scanner.word != "Define":
                raise scanner.expected("'Rule', 'Define' or 'rule'")
            try:
                self.rules.append(parser.rule()) if is_rule else parser.define()
            except Slip as slip:
                slips.append(slip)
                parser.skip(is_rule)
        return slips

    @property
    def labels(self) -> set[str]:
        return {label for rule in self.rules if isinstance(rule, SpejdRule) for label in rule.labels}

    @property
    def retaggings(self) -> list[Retagging]:
        return [rule.retagging for rule in self.rules if isinstance(rule, WcclRules) and rule.retagging]

    def apply(
        self, words: list[WordType], glued: Sequence[bool], bounds: np.ndarray
    ) -> tuple[list[WordType], list[Found], list[Found]]:
        """The new types, the groups and the syntactic words."""
        ranges = list(pairwise(bounds.tolist()))
        sentences = [_Sentence(words[start:end], glued[start:end], self.conditions) for start, end in ranges]

        def token_words() -> list[WordType]:
            return [word for sentence in sentences for word in sentence.words[: len(sentence.glued)]]

        for rule in self.rules:
            if isinstance(rule, SpejdRule):
                for sentence in sentences:
                    if not rule.automaton.required & ~sentence.present:
                        sentence.apply(rule)
                continue
            words = token_words()
            rule.apply(words, bounds)
            for sentence, (start, end) in zip(sentences, ranges):
                if sentence.words[: end - start] != words[start:end]:
                    sentence.words[: end - start] = words[start:end]
                    sentence.read_words()
        found = [each for sentence, (start, _) in zip(sentences, ranges) for each in sentence.found(start)]
        groups = [span for is_group, span in found if is_group]
        return token_words(), groups, [span for is_group, span in found if not is_group]
