"""What follows an element to repeat it. All three languages write it alike."""

from ..features.scanner import Scanner
from .automaton import Pattern

_MOST = 1000  # times


def _count(scanner: Scanner, absent: int | None) -> int | None:
    if not scanner.word.isdecimal():
        return absent
    if len(scanner.word) > len(str(_MOST)) or int(scanner.word) > _MOST:
        raise scanner.expected(f"a number of at most {_MOST}")
    return int(scanner.take())


def parse_repetition(scanner: Scanner, pattern: Pattern) -> Pattern:
    """The pattern with any `?`, `*`, `+`, `{n}`, `{n,}`, `{,m}` or `{n,m}` that comes next."""
    if sign := scanner.accept("?", "*", "+"):
        return Pattern(sign, parts=(pattern,))
    at = scanner.start
    if not scanner.accept("{"):
        return pattern
    if not scanner.word.isdecimal() and scanner.word != ",":
        raise scanner.expected("a number")
    least = _count(scanner, 0) or 0
    most = _count(scanner, None) if scanner.accept(",") else least
    scanner.expect("}")
    if most is None:
        return Pattern("sequence", parts=(*[pattern] * least, Pattern("*", parts=(pattern,))))
    if most < least:
        raise scanner.error(f"the least number of times, {least}, is over the most, {most}", at)
    optional = Pattern("?", parts=(pattern,))
    return Pattern("sequence", parts=(*[pattern] * least, *[optional] * (most - least)))
