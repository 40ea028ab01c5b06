"""The semantic head of a phrase: the leftmost segment of the most fitting class (Radziszewski §6.2)."""

from collections.abc import Sequence
from functools import lru_cache

_NOMINAL = ["subst depr ger ppron12 ppron3 siebie", "brev xxx ign burk", "num numcol", "adj ppas pact adjp"]
_PREFERENCES = {
    "VP": ["pred winien", "fin praet imps impt", "inf", "bedzie", "pcon pant"],
    "AdjP": ["adj ppas pact adjp adjc", "adja"],
}
_RANKS = {
    label: {name: rank for rank, names in enumerate(tiers) for name in names.split()}
    for label, tiers in {**_PREFERENCES, "NP": _NOMINAL}.items()
}
_FUNCTION_WORDS = {"prep": 20, "qub": 20, "conj": 20, "comp": 20, "aglt": 20, "interp": 30, "_SP": 40}


@lru_cache(maxsize=8192)
def rank(label: str, tag: str) -> int:
    """Lower is more fitting. A phrase of any other label is taken as nominal, then as verbal."""
    ranks, name = _RANKS.get(label, _RANKS["NP"]), tag.partition(":")[0]
    if name == "ppron3" and ":gen:" in tag and tag.endswith(":akc:npraep"):
        return 2 * ranks.get(name, 10) + 1  # `jego`, `jej` and `ich` yield to a noun
    return 2 * ranks.get(name, _FUNCTION_WORDS.get(name, 10 + _RANKS["VP"].get(name, 5)))


def find_head(label: str, tags: Sequence[str]) -> int:
    """The head's place among the tags."""
    ranks = [rank(label, tag) for tag in tags]
    return ranks.index(min(ranks))
