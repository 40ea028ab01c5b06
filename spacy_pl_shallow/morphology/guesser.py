"""Candidate tags for numbers and unknown words, by shape and suffix, in grades of likelihood."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator
from math import log
from operator import attrgetter

from ..dictionary.dictionary import Dictionary
from ..dictionary.statistics import suffix_counts
from ..lexicon._columns import Memo
from ..lexicon.candidates import GRADES
from ._shapes import shape

_MAX_SUFFIX = 5
_FALLBACK = "subst:sg:nom:m3 subst:sg:nom:m1 subst:sg:nom:f subst:sg:nom:n xxx"
_NUMBERS = ("number", "roman")  # their tags have no grades: a number's form tells nothing
_CASED = ("x", "Xx", "XX", "X")  # the shapes of plain words
_GRADE_RATIO = 3

# Chosen on dev.
_MIN_TYPES = (
    12  # of the corpus's words with a suffix. With fewer, a training word would be offered its own tag
)
_SMOOTHING = 20  # so many words' worth of the odds of the shorter suffix
_LISTED = 0.1  # what a form of the dictionary's counts for, beside an unknown word of the corpus
_MOST_LISTED = 20  # and all those with one suffix together
_LEAST_GAIN = 0.3  # in nats: a suffix that adds less to the shorter one is not kept

Odds = dict[str, float]  # of tags
Graded = tuple[str, ...]  # the tags of each grade, separated by spaces


def _kind(form: str, is_number: bool) -> str:
    if is_number:
        return "roman" if form.isalpha() else "number"
    if (outline := shape(form)) in _CASED:
        return outline
    if "x" in outline or "X" in outline:
        return "mixed"
    return "number" if "d" in outline else "symbol"


def _suffix(form: str, kind: str) -> str:
    return form.lower()[1:][-_MAX_SUFFIX:] if kind in _CASED or kind == "mixed" else ""


def _keys(form: str, is_number: bool) -> list[str]:
    """From the most general description of the form to the most specific."""
    suffix = _suffix(form, kind := _kind(form, is_number))
    return [kind, *(f"{kind} {suffix[-n:]}" for n in range(1, len(suffix) + 1))]


def _shorter(key: str) -> str:
    kind, _, suffix = key.partition(" ")
    return f"{kind} {suffix[1:]}".strip() if suffix else ""


def _listed_counts(dictionary: Dictionary, seen: dict[str, Odds]) -> Iterator[tuple[str, Odds]]:
    """The dictionary's counts for each key. A tag's weight makes it as common as in the corpus, which has `seen` it.

    Most of the dictionary's forms are participles and other rare forms, but most new words are plain nouns.
    """
    weights: dict[tuple[str, bool], float] = {}
    for suffix, counts in suffix_counts(dictionary, _MAX_SUFFIX, attrgetter("tag", "is_capitalised"), 3):
        for kind, is_capitalised in (("x", False), ("Xx", True)):
            of_kind = {item: count for item, count in counts.items() if item[1] == is_capitalised}
            if not suffix:
                scale = sum(of_kind.values()) / (sum(seen[kind].values()) or 1)
                weights |= {
                    item: scale * (seen[kind].get(item[0], 0) + 0.1) / n for item, n in of_kind.items()
                }
            elif weighted := {item[0]: _LISTED * weights[item] * count for item, count in of_kind.items()}:
                total = sum(weighted.values())
                yield f"{kind} {suffix}", {tag: n / (1 + total / _MOST_LISTED) for tag, n in weighted.items()}


def _graded(key: str, odds: Odds) -> str:
    floor, most = (0.0006, 80) if key in _NUMBERS else (0.004, 32)
    best = sorted(odds, key=lambda tag: (-odds[tag], tag))[:most]
    grades: list[list[str]] = [[] for _ in GRADES]
    for tag in sorted(tag for tag in best if odds[tag] >= floor or tag == best[0]):
        grades[min(int(log(odds[best[0]] / odds[tag], _GRADE_RATIO) + 0.5), len(GRADES) - 1)].append(tag)
    return " ".join(sorted(sum(grades, []))) if key in _NUMBERS else "|".join(map(" ".join, grades))


@Memo
def _grades(tags: str) -> Graded:
    """The same strings each time, so that the memos after this one need not hash them again."""
    return tuple(tags.split("|"))


class Guesser:
    def __init__(self, tags: dict[str, str] | None = None) -> None:
        #: For each key, the tags of each grade, with `|` between grades. Format 1 had no grades.
        self.tags = tags or {}

    @classmethod
    def fit(cls, words: Iterable[tuple[str, bool, str, float]], dictionary: Dictionary | None) -> "Guesser":
        """Learns from distinct words: a form, whether it is a number, a tag and a weight. And from a dictionary."""
        seen: defaultdict[str, Odds] = defaultdict(lambda: defaultdict(float))
        types: Counter[str] = Counter()
        for form, is_number, tag, weight in words:
            for key in _keys(form, is_number):
                seen[key][tag] += weight
                types[key] += 1
        counts = {
            key: tag_counts for key, tag_counts in seen.items() if types[key] >= _MIN_TYPES or " " not in key
        }
        for key, listed in _listed_counts(dictionary, seen) if dictionary else ():
            counts[key] = listed | {tag: n + listed.get(tag, 0) for tag, n in counts.get(key, {}).items()}
        odds: dict[str, Odds] = {"": {}}
        inherited: dict[str, Odds] = {"": {}}  # those of the longest suffix that is kept
        chosen = {}
        for key in sorted(counts, key=len):
            shorter = _shorter(key)
            while shorter not in odds:
                shorter = _shorter(shorter)
            mass = {tag: _SMOOTHING * p for tag, p in odds[shorter].items() if p > 1e-4}
            mass |= {tag: n + mass.get(tag, 0) for tag, n in counts[key].items()}
            total, before = sum(mass.values()), inherited[shorter]
            shares = odds[key] = {tag: n / total for tag, n in mass.items()}
            is_kept = (
                not shorter or sum(p * log(p / before.get(t, 1e-4)) for t, p in shares.items()) > _LEAST_GAIN
            )
            inherited[key] = shares if is_kept else before
            if is_kept:
                chosen[key] = _graded(key, shares)
        return cls(chosen)

    def guess(self, form: str, is_number: bool) -> Graded:
        """A single item if the tags have no grades."""
        suffix = _suffix(form, kind := _kind(form, is_number))
        while suffix and not self.tags.get(f"{kind} {suffix}"):
            suffix = suffix[1:]
        default = "interp" if kind == "symbol" else _FALLBACK
        return _grades(self.tags.get(f"{kind} {suffix}" if suffix else kind) or default)
