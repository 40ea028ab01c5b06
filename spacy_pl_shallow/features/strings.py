"""WCCL's operations on strings. They depend on words alone, so they run once a word type, outside the kernel."""

from collections.abc import Callable, Mapping, Sequence
from operator import itemgetter
from typing import Any

from spacy.strings import hash_string

from ..errors import PlShallowError
from .wccl import Node

# From a list of words for each position that the expression reads, to a list of values.
Function = Callable[[Sequence[Sequence[Any]]], list[Any]]
Value = frozenset[str] | str | bool  # a bare string is a set of one, which most are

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


def as_set(value: Value) -> Any:
    return frozenset([value]) if isinstance(value, str) else value


def digest(value: Value) -> int:
    """The number that stands for a value in arrays and in models. The empty set is 0."""
    if value is True or value is False:
        return value
    if isinstance(value, str):
        return hash_string(value)
    return hash_string("\n".join(sorted(value))) if value else 0


def digests(values: list[Value]) -> list[int]:
    return [v if type(v) is bool else hash_string(v) if type(v) is str else digest(v) for v in values]


def matches(pattern: Any, text: str) -> bool:
    try:
        return pattern.fullmatch(text, timeout=_MATCH_SECONDS if len(text) > _SHORT else None) is not None
    except TimeoutError:
        raise PlShallowError(
            f"the regular expression {pattern.pattern!r} takes too long on {text[:40]!r}"
        ) from None


def _reading(op: str, i: int, types: bool) -> Function:
    if op == "base":
        return lambda words: [frozenset(lemma or word.form for lemma in word.lemmas) for word in words[i]]
    return lambda words: [(word.form if types else word) or _NOTHING for word in words[i]]


def _changing(change: Callable[[str], str], first: Function) -> Function:
    return lambda words: [change(v) if type(v) is str else frozenset(map(change, v)) for v in first(words)]


def _matching(pattern: Any, first: Function) -> Function:
    def test(value: Value) -> bool:
        return bool(value) and all(matches(pattern, text) for text in as_set(value))

    quick = pattern.fullmatch
    return lambda words: [
        quick(v) is not None if type(v) is str and len(v) <= _SHORT else test(v) for v in first(words)
    ]


def _listed(listed: frozenset[str], first: Function) -> Function:
    return lambda words: [
        (v if v in listed else _NOTHING) if type(v) is str else v & listed for v in first(words)
    ]


def compile_strings(
    node: Node, positions: list[Node], lists: Mapping[str, frozenset[str]], types: bool
) -> Function:
    """The words are forms, or else `types`. Outside the sentence the form is empty."""
    if node.op in ("strings", "truth"):
        return lambda words: [node.value] * len(words[0])
    if node.op in ("orth", "base"):
        return _reading(node.op, positions.index(node.children[0]), types)
    parts = [compile_strings(child, positions, lists, types) for child in node.children]
    if node.op in _ON_SETS:
        operation = _ON_SETS[node.op]
        return lambda words: list(map(operation, *[map(as_set, part(words)) for part in parts]))
    if node.op == "regex":
        return _matching(node.value[0], parts[0])
    if node.op == "lex":
        return _listed(lists[node.value[0]], parts[0])
    if node.op == "affix":
        length = node.value[0]
        return _changing(itemgetter(slice(length, None) if length < 0 else slice(length or None)), parts[0])
    return _changing(str.lower if node.op == "lower" else str.upper, parts[0])
