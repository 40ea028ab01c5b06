"""Spelling: invisible characters, letter case, and putting back missing Polish letters."""

import re
import unicodedata
from collections import Counter, defaultdict
from collections.abc import Iterable, Mapping, Sequence
from sys import intern

from ..dictionary._entries import MAX_WORD

# Soft hyphens, zero-width and direction marks, and control characters other than whitespace.
INVISIBLE = "\x00-\x08\x0e-\x1b\x7f-\x84\x86-\x9f\xad\u200b-\u200f\u202a-\u202e\u2060-\u2064\ufeff"
POLISH_LETTER = re.compile("[ąćęłńóśźżĄĆĘŁŃÓŚŹŻ]")
_INVISIBLE = re.compile(f"[{INVISIBLE}]")
#: A hyphen at the end of a line, inside a word. The letter before it may be a decomposed one.
WORD_BREAK = re.compile(r"(?<=[^\W\d_]|[\u0300-\u036f])[-\u2010\xad][ \t]*(?:\r\n|[\n\r])[ \t]*(?=[^\W\d_])")
_LIGATURES = {code: unicodedata.normalize("NFKC", chr(code)) for code in range(0xFB00, 0xFB07)}
_TO_PLAIN = str.maketrans("ąćęłńóśźżĄĆĘŁŃÓŚŹŻ", "acelnoszzACELNOSZZ")
VARIANTS = {"a": "aą", "c": "cć", "e": "eę", "l": "lł", "n": "nń", "o": "oó", "s": "sś", "z": "zżź"}
_WINDOWS = ((0, 0), (1, 1), (1, 2), (2, 2), (3, 3))  # letters seen to the left and to the right


def clean(text: str) -> str:
    """The text without the traces of its typesetting. It is empty for a blank token."""
    if text.isalpha() and unicodedata.is_normalized("NFKC", text):
        return text
    visible = _INVISIBLE.sub("", WORD_BREAK.sub("", text)).translate(_LIGATURES)
    return " ".join(unicodedata.normalize("NFC", visible).split())


def without_polish_letters(text: str) -> str:
    return text.translate(_TO_PLAIN)


def _contexts(padded: str, i: int) -> list[str]:
    return [padded[i - left : i + right + 1] for left, right in _WINDOWS]


class Respeller:
    """Ranks the ways of adding Polish letters to a word, by the letters around each place."""

    def __init__(self, odds: Mapping[str, Sequence[float]] | None = None) -> None:
        # The tokenizer and the analyser each load one, and many contexts have the same odds.
        odds, shared = odds or {}, dict[tuple[float, ...], tuple[float, ...]]()
        rows = list(map(tuple, odds.values()))
        self.odds = dict(zip(map(intern, odds), map(shared.setdefault, rows, rows)))

    @classmethod
    def fit(cls, forms: Iterable[str]) -> "Respeller":
        counts: list[defaultdict[str, Counter[str]]] = [defaultdict(Counter) for _ in _WINDOWS]
        parents = {}
        for word in sorted({form.lower() for form in forms if form.isalpha()}):
            padded = f"^^^{without_polish_letters(word)}$$$"
            for i, letter in enumerate(word, 3):
                if padded[i] in VARIANTS:
                    contexts = _contexts(padded, i)
                    for level, context in enumerate(contexts):
                        counts[level][context][letter] += 1
                        parents[context] = (padded[i], contexts[:level])
        odds: dict[str, list[float]] = {}
        for level_counts in counts:
            for context, seen in level_counts.items():
                plain, wider = parents[context]
                letters = VARIANTS[plain]
                prior = next(
                    (odds[c] for c in reversed(wider) if c in odds), [1 / len(letters)] * len(letters)
                )
                mixed = [(seen[letter] + p) / (seen.total() + 1) for letter, p in zip(letters, prior)]
                if not wider or max(abs(a - b) for a, b in zip(mixed, prior)) > 0.12:
                    odds[context] = [max(round(p, 3), 0.003) for p in mixed]
        return cls(odds)

    def variants(self, form: str, limit: int) -> list[str]:
        """The likeliest other spellings, best first, in the form's own letter case."""
        word = form.lower()
        if not (form.isalpha() and len(word) == len(form) <= MAX_WORD):
            return []
        padded = f"^^^{without_polish_letters(word)}$$$"
        changes = []
        for i, letter in enumerate(word):
            if letter in VARIANTS:
                odds = next(filter(None, map(self.odds.get, reversed(_contexts(padded, i + 3)))), None)
                odds = odds or (0.8, 0.2, 0.05)
                options = [p / odds[0] for p in odds[1:]]
                marked = VARIANTS[letter][1:] if form[i].islower() else VARIANTS[letter][1:].upper()
                changes.append((max(options), i, list(zip(options, marked))))
        beam = [(1.0, form)]
        for _, i, choices in sorted(changes, reverse=True):
            floor = beam[-1][0] if len(beam) > limit else 0
            grown = ((p * q, t[:i] + letter + t[i + 1 :]) for q, letter in choices for p, t in beam)
            beam += [variant for variant in grown if variant[0] > floor]
            beam.sort(reverse=True)
            del beam[limit + 1 :]
        return [text for _, text in beam if text != form][:limit]
