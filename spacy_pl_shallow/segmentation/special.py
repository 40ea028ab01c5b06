"""Special cases: strings that the user wants cut in a given way."""

from collections.abc import Iterable, Iterator, Mapping
from typing import Any, NamedTuple

from spacy.attrs import NORM, ORTH

from ..errors import PlShallowError
from ..morphology.analysis import ADDRESS

_ATTRIBUTES = {ORTH: ORTH, NORM: NORM, "ORTH": ORTH, "NORM": NORM}


class Special(NamedTuple):
    """A token of a special case."""

    number: int  # in its case, from 1
    orth: str
    norm: str | None


def parse_case(string: str, substrings: Iterable[Mapping[Any, str]]) -> list[Special]:
    tokens = []
    for number, given in enumerate(substrings, 1):
        attributes = {
            _ATTRIBUTES.get(k.upper() if isinstance(k, str) else k): value for k, value in given.items()
        }
        if (
            None in attributes
            or not attributes.get(ORTH)
            or not all(isinstance(v, str) for v in given.values())
        ):
            raise PlShallowError(
                f"token {number} of the special case {string!r} is {dict(given)}; "
                "it needs a string as ORTH, and may have only NORM besides"
            )
        tokens.append(Special(number, attributes[ORTH], attributes.get(NORM)))
    if not tokens or "".join(token.orth for token in tokens) != string:
        raise PlShallowError(f"the tokens of the special case {string!r} must add up to it")
    return tokens


class SpecialCases:
    """A case replaces whole tokens, and never a part of a word. The leftmost wins, and then the longest."""

    def __init__(self) -> None:
        self.cases: dict[str, list[Special]] = {}
        self._beginnings: set[str] = set()

    def add(self, string: str, tokens: list[Special]) -> None:
        self.cases[string] = tokens
        self._beginnings.update(string[:end] for end in range(1, len(string) + 1))

    def _match(self, words: list[str], spaces: list[bool], start: int) -> tuple[int, list[Special]]:
        """Where the longest case from this token ends, and its tokens."""

        def is_inside_word(i: int) -> bool:
            return 0 < i < len(words) and not spaces[i - 1] and (words[i - 1][-1] + words[i][0]).isalpha()

        found: tuple[int, list[Special]] = start + 1, []
        text = ""
        for i in range(start, start if is_inside_word(start) else len(words)):
            text += words[i]
            if text not in self._beginnings:
                break
            if text in self.cases and not is_inside_word(i + 1):
                found = i + 1, self.cases[text]
            text += " " * spaces[i]
        return found

    def apply(self, words: list[str], spaces: list[bool]) -> tuple[list[str], list[bool], dict[int, Special]]:
        """The words and spaces with the cases in their place, and the tokens that came from them."""
        if not self.cases:
            return words, spaces, {}
        new_words: list[str] = []
        new_spaces: list[bool] = []
        special: dict[int, Special] = {}
        start = 0
        while start < len(words):
            end, tokens = (
                self._match(words, spaces, start) if words[start] in self._beginnings else (start + 1, [])
            )
            special.update(enumerate(tokens, len(new_words)))
            new_words += [token.orth for token in tokens] or [words[start]]
            new_spaces += [False] * (len(tokens) - 1) + [spaces[end - 1]]
            start = end
        return new_words, new_spaces, special


def reasons(
    words: list[str], spaces: list[bool], special: Mapping[int, Special]
) -> Iterator[tuple[str, str]]:
    """Each token but the blank ones, after the name of what it is in its run without whitespace."""

    def is_glued(i: int) -> bool:
        return 0 < i < len(words) and not (spaces[i - 1] or words[i - 1].isspace() or words[i].isspace())

    def is_word(i: int) -> bool:
        return words[i][0].isalnum()

    start = 0
    for end in [i for i in range(1, len(words) + 1) if not is_glued(i)]:
        inner = [i for i in range(start, end) if is_word(i)]
        segment = 0
        for i in range(start, end):
            segment = segment + 1 if is_word(i) else 0
            if i in special:
                yield f"SPECIAL-{special[i].number}", words[i]
            elif ADDRESS.fullmatch(words[i][:2000]):
                yield "URL_MATCH", words[i]
            elif segment > 1 or (segment and i + 1 < end and is_word(i + 1)):
                yield f"SEGMENT-{segment}", words[i]
            elif inner and not segment:
                yield "PREFIX" if i < inner[0] else "SUFFIX" if i > inner[-1] else "INFIX", words[i]
            elif not words[i].isspace():
                yield "TOKEN", words[i]
        start = end
