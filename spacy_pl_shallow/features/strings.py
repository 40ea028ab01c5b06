"""WCCL's operations on strings. They depend on words alone, so they run once a word type, outside the kernel."""

from collections.abc import Callable, Mapping, Sequence
from typing import Any

from spacy.strings import hash_string

from ..errors import PlShallowError
from ..lexicon.candidates import parse_row
from .wccl import Node

Function = Callable[[Sequence[str]], Any]  # from the rows at the positions that the expression reads

_MATCH_SECONDS = 1  # a user's regular expression may backtrack
_SHORT = 12  # but not for long on so few letters, and watching the clock is slow
_NOTHING: frozenset[str] = frozenset()
_ON_SETS: dict[str, Callable[..., Any]] = {
    "equal": lambda a, b: a == b,
    "in": lambda a, b: a <= b if a else not b,
    "inter": lambda a, b: bool(a & b),
    "union": lambda a, b: a | b,
    "intersection": lambda a, b: a & b,
    "ambiguous": lambda a: len(a) > 1,
    "empty": lambda a: not a,
    "if": lambda test, a, b: a if test else b,
    "and": lambda *tests: all(tests),
    "or": lambda *tests: any(tests),
    "not": lambda *tests: not any(tests),
}
STRING_OPS = {*_ON_SETS, "orth", "base", "strings", "truth", "lower", "upper", "affix", "lex", "regex"}


def digest(value: frozenset[str] | bool) -> int:
    """The number that stands for a value in arrays and in models. The empty set is 0."""
    if isinstance(value, bool) or not value:
        return int(bool(value))
    return hash_string("\n".join(sorted(value)))


def matches(pattern: Any, text: str) -> bool:
    try:
        return pattern.fullmatch(text, timeout=_MATCH_SECONDS if len(text) > _SHORT else None) is not None
    except TimeoutError:
        raise PlShallowError(
            f"the regular expression {pattern.pattern!r} takes too long on {text[:40]!r}"
        ) from None


def _bases(row: str) -> frozenset[str]:
    return frozenset(analysis.lemma for analysis in parse_row(row).analyses())


def compile_strings(node: Node, positions: list[Node], lexicons: Mapping[str, frozenset[str]]) -> Function:
    """A function of rows, one for each of `positions`. The row outside the sentence is empty."""
    if node.op in ("strings", "truth"):
        return lambda rows: node.value
    if node.op in ("orth", "base"):
        i = positions.index(node.children[0])
        if node.op == "base":
            return lambda rows: _bases(rows[i])
        return lambda rows: frozenset([rows[i].partition("\t")[0]]) if rows[i] else _NOTHING
    parts = [compile_strings(child, positions, lexicons) for child in node.children]
    first = parts[0]
    if node.op in _ON_SETS:
        operation = _ON_SETS[node.op]
        return lambda rows: operation(*[part(rows) for part in parts])
    if node.op == "regex":
        return lambda rows: bool(texts := first(rows)) and all(matches(node.value[0], text) for text in texts)
    if node.op == "lex":
        lexicon = lexicons[node.value[0]]
        return lambda rows: first(rows) & lexicon
    if node.op == "affix":
        length = node.value[0]
        part = slice(length, None) if length < 0 else slice(length or None)
        return lambda rows: frozenset([text[part] for text in first(rows)])
    change = str.lower if node.op == "lower" else str.upper
    return lambda rows: frozenset(map(change, first(rows)))
