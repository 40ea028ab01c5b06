"""The lemma of an unknown word, by the commonest change of ending for its tag and suffix."""

import re
from collections import Counter, defaultdict
from collections.abc import Iterator, Mapping

from ..dictionary.dictionary import Dictionary
from ..dictionary.statistics import suffix_counts
from ._shapes import shared_start

Rules = dict[str, list[str]]  # an ending to remove, and one to add
Change = tuple[str, str]

_MAX_SUFFIX = 6
_UNPOLISH = re.compile(r"^.{,2}$|([aeou])\1$")  # as a lemma
_KS = re.compile("(?<=[aeiou])ks$")  # Polish spelling writes a name's last `x` so before an ending: `Linuksa`
UNINFLECTED = ("interp", "xxx", "ign", "brev")
# Chosen on dev: what an unknown word of the corpus counts for, beside a form of the dictionary's; and the lead
# over the rule of a shorter suffix that earns a rule of its own.
_UNKNOWN_WEIGHT, _LEAD = 5, 2


def _stem(form: str, tag: str) -> str:
    """The form without the prefix that its tag accounts for."""
    prefix = "nie" if tag.endswith(":neg") else "naj" if tag.endswith(":sup") else ""
    return form[len(prefix) :] if form.lower().startswith(prefix) and len(form) > 5 else form


def _kind(tag: str, is_capitalised: bool) -> str:
    return f"{tag} {'X' if is_capitalised and tag.startswith('subst') else 'x'} "


def _keys(form: str, tag: str) -> list[str]:
    """From the most general to the most specific."""
    word, kind = form.lower(), _kind(tag, form[:1].isupper())
    return [kind, *[kind + word[-n:] for n in range(1, min(_MAX_SUFFIX, len(word)) + 1)]]


def apply_rules(rules: Rules, form: str, tag: str) -> str:
    stem = _stem(form, tag)
    for old, new in filter(None, map(rules.get, reversed(_keys(stem, tag)))):
        if len(stem) > len(old) and stem.lower().endswith(old):
            lemma = stem[: len(stem) - len(old)] + new
            if _UNPOLISH.search(lemma):  # so it was no Polish ending
                return stem
            return _KS.sub("x", lemma) if old and stem[0].isupper() else lemma
    return stem


def _listed_changes(dictionary: Dictionary) -> Iterator[tuple[str, Change, int]]:
    for suffix, counts in suffix_counts(dictionary, _MAX_SUFFIX - 1, lambda ending: ending, _LEAD):
        for (tag, is_capitalised, dropped, added), count in counts.items():
            if dropped <= len(suffix) and not tag.startswith(UNINFLECTED):
                yield _kind(tag, is_capitalised) + suffix, (suffix[len(suffix) - dropped :], added), count


def learn_rules(words: Mapping[tuple[str, str, str], bool], dictionary: Dictionary | None) -> Rules:
    """From a corpus's forms, tags and lemmas, with whether each is unknown, and from all of a dictionary's."""
    changes: defaultdict[str, Counter[Change]] = defaultdict(Counter)
    for key, change, count in _listed_changes(dictionary) if dictionary else ():
        changes[key][change] += count
    for (form, tag, lemma), is_unknown in words.items():
        stem = _stem(form, tag).lower()
        shared = shared_start(stem, lemma.lower())
        if shared > 1 and not tag.startswith(UNINFLECTED) and " " not in lemma:
            for key in _keys(_stem(form, tag), tag)[len(stem) - shared :]:
                changes[key][stem[shared:], lemma.lower()[shared:]] += _UNKNOWN_WEIGHT if is_unknown else 1
    rules: Rules = {}
    for key in sorted(changes, key=len):
        kind, _, suffix = key.rpartition(" ")
        shorter = (rules.get(f"{kind} {suffix[i:]}") for i in range(1, len(suffix) + 1))
        old, new = next(filter(None, shorter), ("", ""))
        best, count = changes[key].most_common(1)[0]
        if count >= changes[key][old, new] + _LEAD:
            rules[key] = list(best)
    return rules
