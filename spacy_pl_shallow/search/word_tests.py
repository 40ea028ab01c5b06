"""Parsing what a query asks of one word: all that stands in square brackets."""

import re
from typing import Any

import regex

from ..features.scanner import Scanner
from ..features.strings import matches
from ..rules.conditions import TokenTest, all_of, negated
from ..tagset import NKJP
from .fields import ALIASES, FIELDS, HEAD, NAMES_OF_FIELDS
from .query import Query

_MOST_VARIABLES = 4
_CQLS_OWN = ("word", "lemma", "lc", "lemma_lc")  # with these, `==` compares letter by letter
_FIELD = "an attribute, such as orth, base, pos, tag or case"
_MOST_SHOWN = 40  # values in a message


class WordTests:
    def __init__(self, scanner: Scanner, query: Query) -> None:
        self._scanner, self._query = scanner, query

    def matching(self, field: str, pattern: Any) -> TokenTest:
        return TokenTest("some", self._query.conditions.atom(field, pattern))

    def equal_to(self, field: str, variable: str, at: int) -> TokenTest:
        """Each variable multiplies the work by the number of its values, so there may be only a few."""
        variables = self._query.variables
        atom = variables.setdefault(variable, {}).setdefault(
            field, self._query.conditions.free_atom((variable, field))
        )
        of_many = [
            each
            for each in variables.values()
            if any(name.removeprefix(HEAD) not in NKJP.attributes for name in each)
        ]
        if len(variables) > _MOST_VARIABLES or len(of_many) > 1:
            cause = (
                f"a query may compare words in up to {_MOST_VARIABLES} ways, "
                "and all but one must be grammatical attributes, such as case"
            )
            raise self._scanner.error(cause, at)
        return TokenTest("some", atom)

    def field(self) -> str:
        scanner, prefix = self._scanner, ""
        if scanner.word == "head" and scanner.after() == ".":
            prefix = scanner.take() + scanner.take()
        at = scanner.start
        if not scanner.word.isidentifier():
            raise scanner.expected(_FIELD)
        if (name := scanner.dashed_word()) not in NAMES_OF_FIELDS:
            raise scanner.error(f"expected {_FIELD}, found {name[:30]!r}", at)
        return prefix + NAMES_OF_FIELDS[name]

    def _flags(self) -> str:
        """`i` for any letter case, and `x` for a part of the value."""
        scanner = self._scanner
        if scanner.accept("/i"):
            return "i"
        if scanner.accept("%"):
            scanner.expect("c")
            return "i"
        if scanner.word != "/" or scanner.after() == ">":
            return ""
        scanner.take()
        return scanner.expect("x", "ix", "xi")

    def pattern(self, field: str = "", is_literal: bool = False) -> Any:
        """A regular expression in quotes, or a bare word."""
        scanner, at = self._scanner, self._scanner.start
        if scanner.at_string():
            text = scanner.string(unescape="\"'")
            text = regex.escape(re.sub(r"\\(.)", r"\1", text)) if is_literal else text
        elif scanner.word[:1].isalnum():
            word = scanner.dashed_word()
            text = ALIASES.get((field.removeprefix(HEAD), word)) or regex.escape(word)
        elif scanner.word in ("'", '"'):
            raise scanner.error("this quote is not closed")
        else:
            raise scanner.expected("a word, or a regular expression in straight quotes")
        flags = self._flags()
        scanner.pattern(text, at)  # so that an error is about what the user wrote
        return scanner.pattern(f".*(?:{text}).*" if "x" in flags else text, at, ignore_case="i" in flags)

    def with_value(self, field: str, is_literal: bool = False) -> TokenTest:
        """A value that no word can have is a mistake."""
        at, values = self._scanner.start, FIELDS[field].values
        pattern = self.pattern(field, is_literal)
        if values and not any(matches(pattern, value) for value in values):
            few = f"one of {', '.join(values)}"
            expected = few if len(values) <= _MOST_SHOWN else 'a whole tag of NKJP, as in "subst:.*:gen:.*"'
            raise self._scanner.error(f"no word can have this value; expected {expected}", at)
        return self.matching(field, pattern)

    def operator(self) -> str:
        scanner = self._scanner
        if "~" in scanner.word:
            raise scanner.error("only the chosen tag is searched, and not the candidates, so write = or !=")
        return scanner.expect("=", "!=") + scanner.accept("=")

    def _comparison(self) -> TokenTest:
        scanner = self._scanner
        is_cqls = scanner.word in _CQLS_OWN
        field, operator, at = self.field(), self.operator(), scanner.start
        if scanner.word[:1] == "$" and len(scanner.word) > 1:
            test = self.equal_to(field, scanner.take(), at)
        else:
            test = self.with_value(field, is_literal=is_cqls and operator.endswith("=="))
        return negated(test) if operator.startswith("!") else test

    def _operand(self) -> TokenTest:
        scanner = self._scanner
        with scanner.nested():
            if scanner.accept("!"):
                return negated(self._operand())
            if not scanner.accept("("):
                return self._comparison()
            test = self.test()
            scanner.expect(")")
            return test

    def _conjunction(self) -> TokenTest:
        parts = [self._operand()]
        while self._scanner.accept("&", "&&"):
            parts.append(self._operand())
        return all_of(parts)

    def test(self) -> TokenTest:
        parts = [self._conjunction()]
        while self._scanner.accept("|"):
            parts.append(self._conjunction())
        return parts[0] if len(parts) == 1 else TokenTest("or", parts=tuple(parts))
