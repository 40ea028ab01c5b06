"""Candidate tags for numbers and unknown words, by shape and suffix."""

from collections import Counter, defaultdict
from collections.abc import Iterable

from ._shapes import shape

_MAX_SUFFIX = 4
_MIN_TYPES = 12  # with fewer, a training word would be offered its own tag
_SMOOTHING = 10
_FALLBACK = "subst:sg:nom:m3 subst:sg:nom:m1 subst:sg:nom:f subst:sg:nom:n xxx"


def _keys(form: str, is_number: bool) -> list[str]:
    """From the most general description of the form to the most specific."""
    outline = shape(form)
    if is_number:
        return ["roman"] if form.isalpha() else ["number"]
    if "x" not in outline and "X" not in outline:
        return ["number"] if "d" in outline else ["symbol"]
    kind = outline if outline in ("x", "Xx", "XX", "X") else "mixed"
    word = form.lower()
    return [kind, *(f"{kind} {word[-n:]}" for n in range(1, min(_MAX_SUFFIX + 1, len(word))))]


class Guesser:
    def __init__(self, tags: dict[str, str] | None = None) -> None:
        self.tags = tags or {}

    @classmethod
    def fit(cls, words: Iterable[tuple[str, bool, str, float]]) -> "Guesser":
        """Learns from distinct words: a form, whether it is a number, a tag and a weight."""
        counts: defaultdict[str, dict[str, float]] = defaultdict(lambda: defaultdict(float))
        types: Counter[str] = Counter()
        parents: dict[str, str] = {}
        for form, is_number, tag, weight in words:
            keys = _keys(form, is_number)
            parents.update(zip(keys[1:], keys))
            for key in keys:
                counts[key][tag] += weight
                types[key] += 1
        odds: dict[str, dict[str, float]] = {}
        for key in sorted(counts, key=len):
            if key in parents and types[key] < _MIN_TYPES:
                continue
            mass = defaultdict(float, counts[key])
            for tag, p in odds.get(parents.get(key, ""), {}).items():
                mass[tag] += _SMOOTHING * p
            total = sum(mass.values())
            odds[key] = {tag: weight / total for tag, weight in mass.items()}
        chosen = {}
        for key, tags in odds.items():
            floor, most = (0.0006, 80) if key in ("number", "roman") else (0.005, 32)
            best = sorted(tags, key=lambda tag: (-tags[tag], tag))[:most]
            chosen[key] = " ".join(sorted(tag for tag in best if tags[tag] >= floor or tag == best[0]))
        return cls(chosen)

    def guess(self, form: str, is_number: bool) -> str:
        keys = _keys(form, is_number)
        default = "interp" if keys == ["symbol"] else _FALLBACK
        return next(filter(None, map(self.tags.get, reversed(keys))), default)
