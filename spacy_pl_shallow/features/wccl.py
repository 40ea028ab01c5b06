"""WCCL's expressions (Radziszewski §2.6), parsed into typed trees."""

from typing import Any, NamedTuple

from ..tagset import NKJP
from .scanner import Scanner

SYMBOLS, STRINGS, TRUTH, POSITION = "a set of symbols", "a set of strings", "a truth value", "a position"
_MAX_LOOPS = 2
_SAME = "same"  # a set of either kind, like the argument before
_SIGNATURES: dict[str, tuple[tuple[str, ...], str]] = {
    "equal": ((_SAME, _SAME), TRUTH),
    "in": ((_SAME, _SAME), TRUTH),
    "inter": ((_SAME, _SAME), TRUTH),
    "union": ((_SAME, _SAME), _SAME),
    "intersection": ((_SAME, _SAME), _SAME),
    "ambiguous": ((_SAME,), TRUTH),
    "empty": ((_SAME,), TRUTH),
    "if": ((TRUTH, _SAME, _SAME), _SAME),
    "lower": ((STRINGS,), STRINGS),
    "upper": ((STRINGS,), STRINGS),
    "affix": ((STRINGS, "number"), STRINGS),
    "lex": ((STRINGS, "name"), STRINGS),
    "regex": ((STRINGS, "pattern"), TRUTH),
    "inside": ((POSITION,), TRUTH),
    "outside": ((POSITION,), TRUTH),
    "agrpp": ((POSITION, POSITION, "attributes"), TRUTH),
    "agr": ((POSITION, POSITION, "attributes"), TRUTH),
    "wagr": ((POSITION, POSITION, "attributes"), TRUTH),
    "only": ((POSITION, POSITION, "variable", "body"), TRUTH),
    "rlook": ((POSITION, POSITION, "variable", "body"), TRUTH),
    "llook": ((POSITION, POSITION, "variable", "body"), TRUTH),
    "atleast": ((POSITION, POSITION, "variable", "body", "number"), TRUTH),
}
_GETTERS = {"orth": STRINGS, "base": STRINGS, "class": SYMBOLS} | dict.fromkeys(NKJP.attributes, SYMBOLS)


class Node(NamedTuple):
    op: str
    type: str
    children: tuple["Node", ...] = ()
    value: Any = None
    at: int = 0  # where it starts in the text


class Feature(NamedTuple):
    name: str  # its text
    node: Node
    section: str = ""


class Parser:
    def __init__(self, scanner: Scanner, result: str | None = None) -> None:
        """`result` names the variable that `Machine.partners` reads."""
        self.scanner = scanner
        self._variables: dict[str, int] = {result: 0} if result else {}
        self._loops = 0

    def features(self) -> list[Feature]:
        """A whole file: expressions separated by semicolons, optionally in `@ "name" ( ... )` sections."""
        scanner = self.scanner
        features = []
        while scanner.word:
            closing = section = ""
            if scanner.accept("@"):
                section = scanner.string()
                scanner.expect("(")
                closing = ")"
            while scanner.word not in (closing, "@"):
                if scanner.accept(";"):
                    continue
                start, node = scanner.start, self.expression()
                text = scanner.text[start : scanner.start].partition("//")[0]
                features.append(Feature(" ".join(text.split()), node, section))
                if scanner.word != closing:
                    scanner.expect(";")
            if closing:
                scanner.expect(closing)
        if not features:
            raise scanner.expected("a feature")
        return features

    def expression(self, wanted: str | None = None) -> Node:
        if wanted == POSITION:
            return self._position()
        start = self.scanner.start
        with self.scanner.nested():
            node = self._expression()._replace(at=start)
        if wanted and node.type != wanted:
            raise self.scanner.error(f"expected {wanted}, found {node.type}", start)
        return node

    def _expression(self) -> Node:
        scanner, word = self.scanner, self.scanner.word
        if word == "{" or word in NKJP.class_bit or word in NKJP.value_bit:
            return Node("symbols", SYMBOLS, value=self.symbols())
        if scanner.at_string():
            return Node("strings", STRINGS, value=frozenset([scanner.string()]))
        if scanner.accept("["):
            strings = []
            while not scanner.accept("]"):
                strings.append(scanner.string())
                if scanner.word != "]":
                    scanner.expect(",")
            return Node("strings", STRINGS, value=frozenset(strings))
        if scanner.accept("True", "False"):
            return Node("truth", TRUTH, value=word == "True")
        if scanner.accept(*_GETTERS):
            scanner.expect("[")
            position = self._position()
            scanner.expect("]")
            return Node("attribute" if word in NKJP.attributes else word, _GETTERS[word], (position,), word)
        if scanner.accept("and", "or", "not"):
            scanner.expect("(")
            children = [self.expression(TRUTH)]
            while scanner.expect(",", ")") == ",":
                children.append(self.expression(TRUTH))
            return Node(word, TRUTH, tuple(children))
        if word in _SIGNATURES:
            return self._call(scanner.take())
        raise scanner.expected("a WCCL expression, such as class[0] or equal(...)")

    def _call(self, name: str) -> Node:
        scanner = self.scanner
        parameters, result = _SIGNATURES[name]
        children: list[Node] = []
        values: list[Any] = []
        same = None
        for i, parameter in enumerate(parameters):
            scanner.expect("," if i else "(")
            start = scanner.start
            if parameter == "number":
                values.append(scanner.integer())
            elif parameter == "name":
                values.append(scanner.string())
            elif parameter == "pattern":
                values.append(scanner.pattern(scanner.string(), start))
            elif parameter == "attributes":
                classes, mask = self.symbols()
                if classes or not mask:
                    raise scanner.error("expected attributes, such as {nmb,gnd,cas}", start)
                values.append(mask)
            elif parameter == "variable":
                if not scanner.word.startswith("$"):
                    raise scanner.expected("a variable, such as $V")
                values.append(self._variables.setdefault(scanner.take(), len(self._variables)))
            elif parameter == "body":
                self._loops += 1
                if self._loops > _MAX_LOOPS:
                    raise scanner.error(f"more than {_MAX_LOOPS} searches are nested")
                children.append(self.expression(TRUTH))
                self._loops -= 1
            elif parameter == _SAME:
                children.append(self.expression(same))
                same = children[-1].type
                if same == TRUTH and name not in ("if", "equal"):
                    raise scanner.error(f"expected a set, found {TRUTH}", start)
            else:
                children.append(self.expression(parameter))
        scanner.expect(")")
        return Node(name, same if result == _SAME and same else result, tuple(children), tuple(values))

    def symbols(self) -> tuple[int, int]:
        """A set of symbols, as a mask of classes and a mask of values."""
        scanner = self.scanner
        classes = values = 0
        braces = scanner.accept("{")
        while not (braces and scanner.accept("}")):
            if scanner.word in NKJP.class_bit:
                classes |= NKJP.class_bit[scanner.take()]
            elif scanner.word in NKJP.value_bit or scanner.word in NKJP.attributes:
                values |= NKJP.mask([scanner.take()])
            else:
                raise scanner.expected("a class, an attribute or a value of the tagset")
            if not braces:
                break
            if scanner.word != "}":
                scanner.expect(",")
        return classes, values

    def _position(self) -> Node:
        scanner = self.scanner
        if scanner.word.startswith("$"):
            if scanner.word not in self._variables:
                raise scanner.expected("a variable that an earlier search has set")
            op, slot = "variable", self._variables[scanner.take()]
        elif scanner.word in ("begin", "end"):
            op, slot = scanner.take(), 0
        elif scanner.word in ("-", "+") or scanner.word.isdecimal():
            return Node("relative", POSITION, value=(scanner.integer(), 0))
        else:
            raise scanner.expected("a position, such as -1, begin or $V")
        return Node(op, POSITION, value=(scanner.integer() if scanner.word in ("-", "+") else 0, slot))
