"""Parsing Spejd's conditions on tokens and groups."""

from typing import Any

from ..features.scanner import Scanner, Slip
from .conditions import ANYTHING, ATTRIBUTES, Conditions, GroupTest, TokenTest, all_of, negated

_FIELDS = ATTRIBUTES | {"pos": "pos", "class": "pos", "orth": "orth", "base": "base", "tag": "tag"}
_OPERATORS = {"~": "some", "~~": "every", "!~": "some", "!~~": "every"}


def known_name(scanner: Scanner, names: dict[str, str], what: str) -> str:
    at = scanner.start
    if not scanner.word.isidentifier():
        raise scanner.expected(what)
    if (name := scanner.dashed_word()) not in names:
        raise scanner.error(f"expected {what}, found {name[:30]!r}", at, Slip)
    return names[name]


def parse_value(scanner: Scanner) -> Any:
    at = scanner.start
    if not scanner.at_string() and not scanner.word[:1].isalnum() and scanner.word[:1] != "_":
        raise scanner.expected("a value")
    text = scanner.string(unescape="\"'") if scanner.at_string() else scanner.dashed_word()
    return scanner.pattern(text, at, bool(scanner.accept("/i")))


def parse_test(scanner: Scanner, conditions: Conditions) -> TokenTest:
    parts: list[TokenTest] = []
    while not parts or scanner.accept("&&"):
        field = known_name(scanner, _FIELDS, "orth, base, pos, tag, or an attribute such as case")
        operator = scanner.expect(*_OPERATORS)
        test = TokenTest(_OPERATORS[operator], conditions.atom(field, parse_value(scanner)))
        parts.append(negated(test) if operator.startswith("!") else test)
    return all_of(parts)


def _parse_head(scanner: Scanner, conditions: Conditions) -> TokenTest:
    scanner.expect("[")
    test = ANYTHING if scanner.word == "]" else parse_test(scanner, conditions)
    scanner.expect("]")
    return test


def _parse_group(scanner: Scanner, conditions: Conditions) -> GroupTest:
    types: list[tuple[Any, bool]] = []
    heads: list[tuple[int, TokenTest]] = []
    while True:
        if scanner.word in _FIELDS:  # puddle lets a group's condition speak of its head directly
            heads.append((0, parse_test(scanner, conditions)))
            scanner.expect("]")
            return GroupTest(tuple(types), tuple(heads))
        name = scanner.expect("type", "synh", "semh", "head")
        if name == "type":
            wanted = scanner.expect("=", "!=") == "="
            types.append((parse_value(scanner), wanted))
        else:
            scanner.expect("=")
            heads.append((int(name == "semh"), _parse_head(scanner, conditions)))
        if scanner.expect("&&", "]") == "]":
            return GroupTest(tuple(types), tuple(heads))


def parse_brackets(scanner: Scanner, conditions: Conditions) -> list[int]:
    """Returns a bit for each alternative of the condition."""
    scanner.expect("[")
    if scanner.word in ("type", "synh", "semh", "head"):
        return [conditions.item(_parse_group(scanner, conditions))]
    tests = [ANYTHING if scanner.word == "]" else parse_test(scanner, conditions)]
    while scanner.accept("|"):
        tests.append(parse_test(scanner, conditions))
    scanner.expect("]")
    return list(map(conditions.item, tests))
