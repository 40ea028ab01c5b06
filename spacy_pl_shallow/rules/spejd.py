"""Parsing the rules of Spejd and puddle (Manicki 2009, §2.3 and chapter 3)."""

from typing import NamedTuple

from ..features.scanner import Scanner, Slip
from . import actions, groups
from .actions import Action, NewReading
from .automaton import Automaton, Pattern
from .conditions import ATTRIBUTES, NO_SPACE, SENTENCE_END, SENTENCE_START, Conditions
from .readings import Lemma, Reference, TagText
from .repetition import parse_repetition
from .spejd_conditions import known_name, parse_brackets, parse_test, parse_value

RULE_STARTS = ("Rule", "Left", "Match")
WCCL_STARTS = ("rule", "rules", "tag_rules")
_STARTS = ("", "Define", *RULE_STARTS, *WCCL_STARTS)
_PLACES = {"ns": NO_SPACE, "sb": SENTENCE_START, "se": SENTENCE_END}
_ELEMENT_STARTS = ("[", "(", "!", *_PLACES)


class SpejdRule(NamedTuple):
    automaton: Automaton
    first: int  # the elements of the Match part, as indices into a match's bounds
    last: int
    actions: list[Action]
    labels: set[str]  # of the groups that it builds
    repeats: bool  # it runs again for as long as it joins items


class RuleParser:
    def __init__(self, scanner: Scanner, conditions: Conditions, macros: dict[str, Pattern]) -> None:
        self.scanner, self.conditions, self.macros = scanner, conditions, macros
        self._names: dict[str, int] = {}  # of the elements that have one, by their patterns' ids
        self._order: list[int] = []
        self._labels: set[str] = set()

    def define(self) -> None:
        scanner = self.scanner
        scanner.expect("Define")
        if not scanner.word.isidentifier():
            raise scanner.expected("the macro's name")
        name = scanner.dashed_word()
        scanner.expect("=")
        self.macros[name] = self._whole_choice()

    def skip(self, is_rule: bool) -> None:
        """Goes on to what follows the rule or the macro that it is in."""
        scanner = self.scanner
        while is_rule and not self._order and scanner.word not in ("", "Eval", "Rule"):
            scanner.take()
        while (taken := scanner.take()) and not (taken == ";" and scanner.word in _STARTS):
            pass

    def rule(self) -> SpejdRule:
        scanner = self.scanner
        if scanner.accept("Rule"):
            scanner.accept(":")
            scanner.string()
            scanner.accept(";")
        left = self._part("Left") if scanner.word == "Left" else []
        match = self._part("Match")
        right = self._part("Right") if scanner.word == "Right" else []
        self._order = list(map(id, left + match + right))
        scanner.expect("Eval")
        scanner.accept(":")
        found: list[Action] = []
        switches: set[str] = set()
        while not (found or switches) or scanner.word not in _STARTS:
            if switch := scanner.accept("autodelete", "repeat"):
                switches.add(switch)
                self._end_action()
            else:
                found.append(self._action())
        if "autodelete" in switches:
            elements = {number: element.conditions() for number, element in enumerate(match, len(left) + 1)}
            found.insert(0, actions.pruning(self.conditions, elements))
        automaton = Automaton(left + match + right)
        return SpejdRule(automaton, len(left), len(left + match), found, self._labels, "repeat" in switches)

    def _part(self, name: str) -> list[Pattern]:
        self.scanner.expect(name)
        self.scanner.accept(":")
        choice = self._whole_choice()
        return list(choice.parts[0].parts) if len(choice.parts) == 1 else [choice]

    def _whole_choice(self) -> Pattern:
        at, choice = self.scanner.start, self._choice()
        self.scanner.expect(";")
        if choice.is_too_large():
            raise self.scanner.error("the pattern is too large or too deep, with its macros written out", at)
        return choice

    def _at_name(self) -> bool:
        """Whether a name stands before the next element, as in `A[pos~"adj"]`."""
        word = self.scanner.word
        return word.isupper() and word.isidentifier() and self.scanner.after()[:1] in ("[", "(", "$")

    def _choice(self) -> Pattern:
        options: list[Pattern] = []
        while not options or self.scanner.accept("|"):
            elements = [self._element()]
            while self.scanner.word in _ELEMENT_STARTS or self.scanner.word[:1] == "$" or self._at_name():
                elements.append(self._element())
            options.append(Pattern("sequence", parts=tuple(elements)))
        return Pattern("choice", parts=tuple(options))

    def _element(self) -> Pattern:
        scanner = self.scanner
        name, at = scanner.take() if self._at_name() else "", scanner.start
        if scanner.word[:1] == "$":
            if (macro := scanner.dashed_word())[1:] not in self.macros:
                raise scanner.error(f"the macro {macro[:30]} is not defined", at, Slip)
            pattern = self.macros[macro[1:]]._replace()
        elif scanner.word == "[":
            items = tuple(Pattern("item", bit) for bit in parse_brackets(scanner, self.conditions))
            pattern = items[0] if len(items) == 1 else Pattern("choice", parts=items)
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
        pattern = parse_repetition(scanner, pattern)
        self._names[name] = id(pattern)
        return pattern

    def _number(self, lowest: int = 1) -> int:
        scanner, at = self.scanner, self.scanner.start
        if scanner.word and self._names.get(scanner.word) in self._order:
            return self._order.index(self._names[scanner.take()]) + 1
        if not lowest <= (number := scanner.integer()) <= len(self._order):
            cause = f"expected the number of an element, from 1 to {len(self._order)}, found {number}"
            raise scanner.error(cause, at, Slip)
        return number

    def _numbers(self) -> list[int]:
        numbers = [self._number()]
        while self.scanner.accept(","):
            numbers.append(self._number())
        return numbers

    def _at_number(self) -> bool:
        return self.scanner.word.isdecimal() or self._names.get(self.scanner.word or "-") in self._order

    def _lemma(self) -> Lemma:
        scanner, parts = self.scanner, Lemma()
        while True:
            if scanner.at_string():
                parts.append(scanner.string())
            elif scanner.accept("base"):
                parts.append(Reference("base"))
            elif self._at_number() and scanner.after() == ".":
                number, _ = self._number(lowest=0), scanner.take()
                parts.append(
                    Reference(known_name(scanner, {"orth": "orth", "base": "base"}, "orth or base"), number)
                )
            else:
                return parts

    def _new_reading(self) -> NewReading:
        scanner = self.scanner
        if not self._at_number():
            tags = TagText(scanner).tags(any_class=True)
            return NewReading(tags, None, [], self._lemma() if scanner.accept(",") else [])
        source, changes = self._number(), []
        if scanner.accept(","):
            is_tag = scanner.after() == "," if scanner.at_string() else scanner.word.isidentifier()
            if is_tag and scanner.word != "base" and not self._at_number():
                changes = TagText(scanner).changes()
            scanner.accept(",")
        return NewReading((), source, changes, self._lemma())

    def _agreement(self, name: str) -> Action:
        attributes: list[str] = []
        while not attributes or not self.scanner.accept(","):
            attributes.append(
                known_name(self.scanner, ATTRIBUTES, "an attribute, such as case, number or gender")
            )
        return actions.agreement(tuple(attributes), self._numbers(), strike=name == "unify")

    def _selection(self, name: str) -> Action:
        test = parse_test(self.scanner, self.conditions)
        self.scanner.expect(",")
        return actions.selection(self.conditions, test, self._numbers(), keep=name == "leave")

    def _addition(self, name: str) -> Action:
        tags = TagText(self.scanner).tags(any_class=False)
        self.scanner.expect(",")
        if (lemma := self._lemma()) or self.scanner.word == ",":
            self.scanner.expect(",")
        return actions.addition(tags, lemma, self._numbers(), alone=name == "set")

    def _label(self) -> str:
        scanner = self.scanner
        if not scanner.at_string() and not scanner.word.isidentifier():
            raise scanner.expected("the group's type")
        self._labels.add(label := scanner.string() if scanner.at_string() else scanner.dashed_word())
        return label

    def _grouping(self, name: str) -> Action:
        if name == "attach" and self._at_number() and self.scanner.after() == ")":
            number = self._number()
            return groups.grouping(None, number, number, groups.ABSORBED[name])
        label = self._label()
        self.scanner.expect(",")
        syntactic = self._number()
        semantic = self._number() if self.scanner.accept(",") else syntactic
        return groups.grouping(label, syntactic, semantic, groups.ABSORBED[name])

    def _renaming(self, name: str) -> Action:
        number = self._number()
        self.scanner.expect(",")
        return groups.renaming(number, self._label())

    def _alteration(self, name: str) -> Action:
        if not self._at_number():
            raise self.scanner.error("expected the number of the element to alter", kind=Slip)
        _, number, changes, lemma = self._new_reading()
        assert number
        return actions.alteration(number, changes, lemma)

    def _joining(self, name: str) -> Action:
        readings = [self._new_reading()]
        while self.scanner.accept(";") and self.scanner.word != ")":
            readings.append(self._new_reading())
        return actions.joining(readings)

    def _refusal(self, name: str) -> Action:
        pattern = parse_value(self.scanner)
        self.scanner.expect(",")
        return actions.refusal(pattern, self._number())

    def _action(self) -> Action:
        scanner = self.scanner
        if scanner.word not in _ACTIONS:
            cause = f"expected one of the actions {', '.join(_ACTIONS)}, found {scanner.word[:30]!r}"
            raise scanner.error(cause, kind=Slip) if scanner.after() == "(" else scanner.error(cause)
        name = scanner.take()
        scanner.expect("(")
        action = _ACTIONS[name](self, name)
        scanner.expect(")")
        self._end_action()
        return action

    def _end_action(self) -> None:
        if self.scanner.word:
            self.scanner.expect(";")


_ACTIONS = {
    "unify": RuleParser._agreement,
    "agree": RuleParser._agreement,
    "delete": RuleParser._selection,
    "leave": RuleParser._selection,
    "add": RuleParser._addition,
    "set": RuleParser._addition,
    "alter": RuleParser._alteration,
    "group": RuleParser._grouping,
    "join": RuleParser._grouping,
    "attach": RuleParser._grouping,
    "transform": RuleParser._renaming,
    "word": RuleParser._joining,
    "syntok": RuleParser._joining,
    "orthnot": RuleParser._refusal,
}
