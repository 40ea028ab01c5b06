"""Parsing a query. Poliqarp's language and CQL differ little, so one parser takes both, even mixed."""

import re
import unicodedata
from collections import defaultdict
from collections.abc import Callable, Collection, Sequence
from typing import NamedTuple

import regex

from ..features.scanner import Scanner
from ..rules.automaton import Pattern
from ..rules.conditions import ANYTHING, TokenTest, all_of, negated
from ..rules.repetition import parse_repetition
from .fields import LAYERS, PARAGRAPH, SENTENCE, SHORTHANDS, Structure
from .query import Edges, Query
from .word_tests import WordTests

SOURCE = "the query"
_CLAUSES = ("within", "containing", "meta")
_LABEL = re.compile(r"""\w+\s*:\s*["'\[]""")
_MARKS = (",", ";", "-", "–", "—")  # they may stand bare, as words do


class Segment(NamedTuple):
    """One of a bare word's, and the lemmas whose forms it stands for."""

    form: str
    lemmas: Collection[str]


Segments = Callable[[str], Sequence[Segment]]


def _as_it_is(word: str) -> list[Segment]:
    return [Segment(word, [word])]


class _QueryScanner(Scanner):
    skipped = re.compile(r"\s*")  # a query has no comments


class _Label(NamedTuple):
    """A field of the word that has this label, as in `1.case`."""

    name: str
    field: str


class _Parser:
    """CQL's conditions on labelled words come after those words. So it reads the words again after them."""

    def __init__(self, scanner: Scanner, segments: Segments) -> None:
        self._scanner, self._segments = scanner, segments
        self._query = Query()
        self._tests = WordTests(scanner, self._query)
        self._labels: set[str] = set()
        self._of_label: defaultdict[str, list[TokenTest]] = defaultdict(list)
        self._variables: dict[_Label, str] = {}

    def _item(self, test: TokenTest) -> Pattern:
        return Pattern("item", self._query.conditions.item(test))

    def _structure(self) -> Structure:
        scanner = self._scanner
        if scanner.word in SHORTHANDS:
            return Structure(SHORTHANDS[scanner.word], regex.compile(scanner.take()))
        if scanner.word not in (SENTENCE, PARAGRAPH, *LAYERS):
            raise scanner.expected(f"s, p, a label such as NP or persName, or a layer: {', '.join(LAYERS)}")
        if (layer := scanner.take()) in LAYERS and scanner.accept("type"):
            scanner.expect("=")
            return Structure(layer, self._tests.pattern())
        return Structure(layer)

    def _tag(self) -> Pattern:
        """`<s>` is where a sentence starts, `</s>` where it ends, and `<s/>` all of it."""
        scanner, conditions = self._scanner, self._query.conditions
        scanner.expect("<")
        closes, structure = scanner.accept("/"), self._structure()
        is_whole = not closes and scanner.accept("/")
        scanner.expect(">")
        edges = Edges(conditions.place((structure, "start")), conditions.place((structure, "end")))
        self._query.edges[structure] = edges
        start, end = Pattern("place", edges.start), Pattern("place", edges.end)
        if not is_whole:
            return end if closes else start
        further = Pattern("sequence", parts=(Pattern("not place", edges.end), self._item(ANYTHING)))
        return Pattern("sequence", parts=(start, self._item(ANYTHING), Pattern("*", parts=(further,)), end))

    def _any_form(self, segment: Segment) -> TokenTest:
        lemmas = "|".join(regex.escape(lemma.lower()) for lemma in segment.lemmas)
        tests = [self._tests.matching("lc", regex.compile(regex.escape(segment.form.lower())))]
        if lemmas:
            tests.append(self._tests.matching("lemma_lc", regex.compile(lemmas)))
        return TokenTest("or", parts=tuple(tests))

    def _word_tests(self) -> list[TokenTest]:
        """One for each word of what stands next. Only a bare word can be several."""
        scanner = self._scanner
        if scanner.accept("["):
            test = ANYTHING if scanner.word == "]" else self._tests.test()
            scanner.expect("]")
            return [test]
        if scanner.word in _MARKS:
            return [self._any_form(Segment(scanner.take(), ()))]
        if scanner.word[:1].isalnum() and scanner.after() not in ("/i", "/", "%"):
            return list(map(self._any_form, self._segments(scanner.dashed_word())))
        if scanner.word[:1].isalnum() or scanner.word[:1] in ("'", '"'):
            return [self._tests.with_value("orth")]
        raise scanner.expected("a word, a regular expression in straight quotes, or a condition in [ ]")

    def _element(self) -> Pattern:
        scanner = self._scanner
        if scanner.word == "<":
            pattern = self._tag()
        elif scanner.accept("("):
            with scanner.nested():
                pattern = self._choice()
            scanner.expect(")")
        else:
            added = []
            if _LABEL.match(scanner.text, scanner.start):
                self._labels.add(label := scanner.take())
                scanner.expect(":")
                added = self._of_label[label]
            items = (self._item(all_of([test, *added])) for test in self._word_tests())
            pattern = Pattern("sequence", parts=tuple(items))
        return parse_repetition(scanner, pattern)

    def _choice(self) -> Pattern:
        options: list[Pattern] = []
        while not options or self._scanner.accept("|"):
            elements = [self._element()]
            while self._scanner.word not in ("", "|", ")", "&", "&&", ":", *_CLAUSES):
                elements.append(self._element())
            options.append(Pattern("sequence", parts=tuple(elements)))
        return Pattern("choice", parts=tuple(options))

    def _label(self) -> _Label:
        scanner = self._scanner
        if scanner.word not in self._labels:
            raise scanner.expected("the label of a word, such as the 1 of 1:[]")
        name = scanner.take()
        scanner.expect(".")
        return _Label(name, self._tests.field())

    def _condition(self) -> None:
        """`1.case = 2.case`, or `1.case = "gen"`."""
        scanner, at = self._scanner, self._scanner.start
        left, is_negated = self._label(), self._tests.operator().startswith("!")
        if scanner.after() != ".":
            test = self._tests.with_value(left.field)
            self._of_label[left.name].append(negated(test) if is_negated else test)
            return
        right = self._label()
        if right in self._variables and left not in self._variables:
            left, right = right, left
        variable = self._variables.setdefault(left, f"{left.name}.{left.field}")
        self._of_label[left.name].append(self._tests.equal_to(left.field, variable, at))
        test = self._tests.equal_to(right.field, variable, at)
        self._of_label[right.name].append(negated(test) if is_negated else test)
        if not is_negated:
            self._variables.setdefault(right, variable)

    def _clause(self) -> None:
        scanner = self._scanner
        if scanner.accept("within"):
            is_bracketed = scanner.accept("<")
            self._query.within.append(self._structure())
            if is_bracketed:
                scanner.accept("/")
                scanner.expect(">")
        elif scanner.accept("containing"):
            with scanner.nested():
                self._query.containing.append(_Parser(scanner, self._segments).inner())
        elif scanner.word == "meta":
            raise scanner.error("there are no conditions on metadata; --by groups the matches by a column")
        elif scanner.accept("&", "&&") or (scanner.accept(":") and scanner.expect(":")):
            self._condition()
        else:
            raise scanner.expected("within, containing, & or the end")

    def _pattern(self) -> Pattern:
        at, pattern = self._scanner.start, self._choice()
        if pattern.is_too_large():
            raise self._scanner.error("it is too large or too deep, with its repetitions written out", at)
        if not pattern.conditions():
            raise self._scanner.error("it matches no word, but only a place between words", at)
        return pattern

    def inner(self) -> Query:
        self._query.pattern = self._pattern()
        return self._query

    def whole(self) -> Query:
        self._pattern()
        while self._scanner.word:
            self._clause()
        self._scanner.restart()
        return self.inner()


def parse_query(text: str, segments: Segments = _as_it_is) -> Query:
    """A wrong one raises an `InputError` with its position."""
    return _Parser(_QueryScanner(unicodedata.normalize("NFC", text), SOURCE), segments).whole()
