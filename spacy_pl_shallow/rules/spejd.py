"""Parsing the rules of Spejd and puddle (Manicki 2009, §2.3 and chapter 3)."""

from typing import NamedTuple

from ..errors import PlShallowError
from ..features.scanner import Scanner
from ..lexicon.candidates import one_line
from ..tagset.morfeusz import to_nkjp
from . import actions
from .actions import Action
from .automaton import Automaton, Pattern
from .conditions import ATTRIBUTES, NO_SPACE, SENTENCE_END, SENTENCE_START, Conditions

_PLACES = {"ns": NO_SPACE, "sb": SENTENCE_START, "se": SENTENCE_END}
_ELEMENT_STARTS = ("[", "(", "!", *_PLACES)
_ACTIONS = ("unify", "agree", "delete", "leave", "add", "group", "word", "syntok")


class SpejdRule(NamedTuple):
    automaton: Automaton
    first: int  # the elements of the Match part, as indices into a match's bounds
    last: int
    actions: list[Action]
    labels: set[str]  # of the groups that it builds


class RuleParser:
    def __init__(self, scanner: Scanner, conditions: Conditions) -> None:
        self.scanner, self.conditions = scanner, conditions
        self._elements = 0
        self._labels: set[str] = set()

    def rule(self) -> SpejdRule:
        scanner = self.scanner
        if scanner.accept("Rule"):
            scanner.accept(":")
            scanner.string()
        left = self._part("Left") if scanner.word == "Left" else []
        match = self._part("Match")
        right = self._part("Right") if scanner.word == "Right" else []
        self._elements = len(left + match + right)
        scanner.expect("Eval")
        scanner.accept(":")
        found = [self._action()]
        while scanner.word and scanner.word not in ("Rule", "Left", "Match", "rule", "rules", "tag_rules"):
            found.append(self._action())
        return SpejdRule(Automaton(left + match + right), len(left), len(left + match), found, self._labels)

    def _part(self, name: str) -> list[Pattern]:
        self.scanner.expect(name)
        self.scanner.accept(":")
        choice = self._choice()
        self.scanner.expect(";")
        return list(choice.parts[0].parts) if len(choice.parts) == 1 else [choice]

    def _choice(self) -> Pattern:
        options: list[Pattern] = []
        while not options or self.scanner.accept("|"):
            elements = [self._element()]
            while self.scanner.word in _ELEMENT_STARTS:
                elements.append(self._element())
            options.append(Pattern("sequence", parts=tuple(elements)))
        return Pattern("choice", parts=tuple(options))

    def _element(self) -> Pattern:
        scanner = self.scanner
        if scanner.word == "[":
            pattern = Pattern("item", self.conditions.parse(scanner))
        elif scanner.accept("("):
            with scanner.nested():
                pattern = self._choice()
            scanner.expect(")")
        elif scanner.word in _ELEMENT_STARTS:
            pattern = Pattern(
                "not place" if scanner.accept("!") else "place", _PLACES[scanner.expect(*_PLACES)]
            )
        else:
            raise scanner.expected("a condition in [ ], an alternative in ( ), sb, se or ns")
        quantifier = scanner.accept("?", "*", "+")
        return Pattern(quantifier, parts=(pattern,)) if quantifier else pattern

    def _number(self) -> int:
        at, number = self.scanner.start, self.scanner.integer()
        if not 1 <= number <= self._elements:
            raise self.scanner.error(
                f"expected the number of an element, from 1 to {self._elements}, found {number}", at
            )
        return number

    def _numbers(self) -> list[int]:
        self.scanner.expect(",")
        numbers = [self._number()]
        while self.scanner.accept(","):
            numbers.append(self._number())
        return numbers

    def _tags(self, any_class: bool) -> tuple[str, ...]:
        scanner, at = self.scanner, self.scanner.start
        tag = scanner.string() if scanner.at_string() else scanner.name("a tag")
        while scanner.word in (":", "."):
            tag += scanner.take() + scanner.name("a value")
        try:
            return to_nkjp(tag)
        except PlShallowError:
            if any_class and tag and len(tag.split()) == 1:
                return (tag.strip(),)
            raise scanner.error(f"expected an NKJP tag, found {tag!r}", at) from None

    def _lemma(self) -> str:
        if self.scanner.word == "," and self.scanner.after()[:1] in ("'", '"'):
            self.scanner.take()
            return one_line(self.scanner.string())
        return ""

    def _action(self) -> Action:
        scanner = self.scanner
        name = scanner.expect(*_ACTIONS)
        scanner.expect("(")
        if name in ("unify", "agree"):
            attributes: list[str] = []
            while not attributes or scanner.word != ",":
                if scanner.word not in ATTRIBUTES:
                    raise scanner.expected("an attribute, such as case, number or gender")
                attributes.append(ATTRIBUTES[scanner.take()])
            action = actions.agreement(tuple(attributes), self._numbers(), strike=name == "unify")
        elif name in ("delete", "leave"):
            test = self.conditions.parse_test(scanner)
            action = actions.selection(self.conditions, test, self._numbers(), keep=name == "leave")
        elif name == "add":
            action = actions.addition(self._tags(any_class=False), self._lemma(), self._numbers())
        elif name == "group":
            label = scanner.string() if scanner.at_string() else scanner.name("the group's type")
            scanner.expect(",")
            syntactic = self._number()
            self._labels.add(label)
            action = actions.grouping(label, syntactic, self._number() if scanner.accept(",") else syntactic)
        elif scanner.word.isdecimal():
            action = actions.joining((), self._number(), self._lemma())
        else:
            action = actions.joining(self._tags(any_class=True), None, self._lemma())
        scanner.expect(")")
        if scanner.word:
            scanner.expect(";")
        return action
