"""WCCL compiled for the kernel: a flat tree of operations, and a column of numbers for each string feature."""

from collections import Counter
from collections.abc import Iterable, Iterator, Mapping, Sequence
from pathlib import Path
from typing import Any

import numpy as np

from ..decoding import read_lines
from ..files import find_config
from ..lexicon._columns import STRINGS as FORMS
from ..lexicon._columns import TYPES, Column
from ..lexicon._types import Lexicon
from ..tagset import NKJP
from ._machine import MAX_VARIABLES, OPS, Machine
from .batch import Batch
from .scanner import Scanner
from .strings import STRING_OPS, Function, as_set, compile_strings, digest, digests
from .table import Table
from .wccl import POSITION, STRINGS, TRUTH, Feature, Node, Parser

FREQUENT = "fq"  # the one list that `lex` can name: the commonest forms of the training text


def _walk(node: Node) -> Iterator[Node]:
    yield node
    for child in node.children:
        yield from _walk(child)


def _outline(node: Node) -> Any:
    """The expression without its positions, so that `orth[-1]` and `orth[1]` share a column."""
    return None if node.type == POSITION else (node.op, node.value, tuple(map(_outline, node.children)))


def _symbols(mask: int, bits: dict[str, int]) -> list[str]:
    return [name for name, bit in bits.items() if mask & bit]


class Program:
    def __init__(self, features: Sequence[Feature], scanner: Scanner, frequent: Iterable[str] = ()) -> None:
        self.features = features
        self._scanner = scanner
        self._lexicons = {FREQUENT: frozenset(frequent)}
        self._code: list[list[int]] = []  # an operation, then its children or arguments
        self._constants: list[int] = []
        self._columns: dict[Any, tuple[int, Function]] = {}
        self._relations: list[Function] = []
        self.reads_lemmas = any(node.op == "base" for feature in features for node in _walk(feature.node))
        self._roots = np.array([self._emit(feature.node) for feature in features], dtype=np.int32)
        self._arrays = np.array(self._code, np.int32), np.array([*self._constants, 0], np.uint64)
        self._cells = Column(np.uint64, len(self._columns), keys=TYPES if self.reads_lemmas else FORMS)

    @classmethod
    def from_text(cls, text: str, source: object = "<features>", frequent: Iterable[str] = ()) -> "Program":
        scanner = Scanner(text, source)
        return cls(Parser(scanner).features(), scanner, frequent)

    def _add(self, op: str, *arguments: int) -> int:
        self._code.append([OPS[op], *arguments, *[0] * (5 - len(arguments))])
        return len(self._code) - 1

    def _constant(self, *numbers: int) -> int:
        self._constants += numbers
        return len(self._constants) - len(numbers)

    def _emit(self, node: Node) -> int:
        if node.type == POSITION:
            if node.value[1] >= MAX_VARIABLES:
                raise self._scanner.error(f"more than {MAX_VARIABLES} variables", node.at)
            return self._add(node.op, *node.value)
        if (lifted := self._emit_strings(node)) is not None:
            return lifted
        if node.op not in OPS or (
            node.op not in ("if", "equal", "empty") and STRINGS in [c.type for c in node.children]
        ):
            raise self._scanner.error(
                f"{node.op} must be given words from at most two positions, with no test of tags", node.at
            )
        children = [self._emit(child) for child in node.children]
        if node.op == "symbols":
            return self._add("symbols", self._constant(*node.value))
        if node.op == "attribute":
            return self._add("attribute", *children, self._constant(NKJP.mask([node.value])))
        if node.op in ("and", "or", "not"):
            return self._emit_connective(node.op, children)
        if node.op in ("agrpp", "agr", "wagr"):
            masks = [mask for name in NKJP.attributes if (mask := NKJP.mask([name])) & node.value[0]]
            return self._add(node.op, *children, self._constant(sum(masks), node.value[0]), len(masks))
        if node.op in ("only", "rlook", "llook", "atleast") and node.value[0] >= MAX_VARIABLES:
            raise self._scanner.error(f"more than {MAX_VARIABLES} variables", node.at)
        return self._add(node.op, *children, *(node.value if isinstance(node.value, tuple) else ()))

    def _emit_connective(self, op: str, children: list[int]) -> int:
        """A balanced tree of pairs, so that a long list does not make the kernel recurse deeply."""
        if op == "not":
            return self._add("not", self._emit_connective("or", children))
        if len(children) == 1:
            return children[0]
        middle = len(children) // 2
        return self._add(
            op, self._emit_connective(op, children[:middle]), self._emit_connective(op, children[middle:])
        )

    def _emit_strings(self, node: Node) -> int | None:
        """Code for an expression that reads only words, at one or two positions; None for any other."""
        nodes = list(_walk(node))
        positions = list(dict.fromkeys(n for n in nodes if n.type == POSITION))
        if len(positions) > 2 or any(n.op not in STRING_OPS and n.type != POSITION for n in nodes):
            return None
        for lookup in nodes:
            if lookup.op == "lex" and lookup.value[0] not in self._lexicons:
                raise self._scanner.error(
                    f'expected the list "{FREQUENT}", found "{lookup.value[0]}"', lookup.at
                )
        function = compile_strings(node, positions, self._lexicons, self.reads_lemmas)
        if not positions:
            return self._add("symbols", self._constant(digest(function([[None]])[0]), 0))
        if len(positions) == 2:
            self._relations.append(function)
            return self._add("relation", *map(self._emit, positions), len(self._relations) - 1)
        column, _ = self._columns.setdefault(_outline(node), (len(self._columns), function))
        return self._add("column", self._emit(positions[0]), column)

    def _numbers(self, batch: Batch) -> np.ndarray:
        """String features are computed once a form or, if any reads lemmas, once a type."""
        return batch.types if self.reads_lemmas else batch.forms

    def _words(self, lexicon: Lexicon, numbers: Iterable[int]) -> list[Any]:
        return list(map(lexicon.word if self.reads_lemmas else lexicon.text, numbers))

    def _compute_cells(self, lexicon: Lexicon, numbers: list[int]) -> np.ndarray:
        words = [self._words(lexicon, numbers)]
        return np.array(
            [digests(function(words)) for _, function in self._columns.values()], dtype=np.uint64
        ).T

    def _relate(self, lexicon: Lexicon, relation: int, numbers: tuple[int, int]) -> int:
        return digest(self._relations[relation](list(zip(self._words(lexicon, numbers))))[0])

    def bind(self, table: Table, lazy: bool = False) -> Machine:
        """The kernel over this table. If few tokens will be asked about, `lazy` reads only their words."""
        words = self._numbers(table.batch).copy()
        narrowed = table.narrowed_type if self.reads_lemmas else None
        if not lazy:
            self._cells.prepare(table.batch.lexicon, words, self._compute_cells)
        return Machine(
            *self._arrays, self._roots, table, words, self._cells, self._compute_cells, self._relate, narrowed
        )

    def string_names(self, batch: Batch) -> dict[int, str]:
        """The text behind the numbers that the string features give for the batch's words."""
        words = self._words(batch.lexicon, set(self._numbers(batch).tolist()))
        values = {value for _, function in self._columns.values() for value in function([words])}
        return {digest(v): " ".join(sorted(as_set(v))) for v in values if digest(v) and v is not True}

    def describe(self, numbers: Iterable[int], names: Mapping[int, str]) -> dict[str, Any]:
        """A vector of features in words."""
        described: dict[str, Any] = {}
        for (name, node, _), number in zip(self.features, numbers):
            if node.type == TRUTH:
                described[name] = bool(number)
            elif node.type == STRINGS:
                described[name] = names.get(number, "?") if number else ""
            elif node.op in ("class", "attribute"):
                described[name] = " ".join(
                    _symbols(number, NKJP.class_bit if node.op == "class" else NKJP.value_bit)
                )
            else:
                described[name] = f"#{number:x}"
        return described


def frequent_forms(forms: Iterable[str], count: int = 500) -> list[str]:
    return [form for form, _ in Counter(map(str.lower, forms)).most_common(count)]


def read_features(name: str, encoding: str | None = None) -> tuple[str, Path]:
    """The text of a file of features or templates, and its path."""
    path = find_config(name)
    return "\n".join(read_lines(path, encoding)), path


def join_features(names: str | Sequence[str]) -> str:
    """The text of one or more files of features. A mistake is reported with its own file and line."""
    texts = [read_features(name) for name in ([names] if isinstance(names, str) else names)]
    for text, path in texts:
        Program.from_text(text, path)
    return "\n;\n".join(text for text, _ in texts)
