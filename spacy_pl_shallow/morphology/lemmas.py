"""Lemmas: a ranked choice among the dictionary's, and suffix rules for unknown words."""

import re
from collections import Counter, defaultdict
from collections.abc import Callable, Iterable
from typing import NamedTuple

from ..learners.ranking import Features, Ranker
from ..lexicon import candidates as c
from ..lexicon._types import WordType, word_of
from ..lexicon.candidates import Entry, Reading
from ..storage import State
from ._shapes import shape, shared_start
from .endings import without_ending

_MAX_SUFFIX = 6
_LONGEST_ACRONYM = 4
_UNINFLECTED = ("interp", "xxx", "ign", "brev")
_CASINGS: dict[str, Callable[[str], str]] = {"same": str, "lower": str.lower, "title": str.title}

NAME_KINDS = ("", "none", "persName", "placeName", "geogName", "orgName")  # the first is for not knowing
_NAME_LABELS, _OF_NAME = {"persName": "nazwisko", "placeName": "nazwa_geograficzna"}, 2
_KS = re.compile("(?<=[aeiou])ks$")


class Place(NamedTuple):
    """Where a word stands."""

    is_first: bool  # in its sentence
    name: str = ""  # one of NAME_KINDS


Occurrence = tuple[str, str, Place, str]  # a row, the gold tag, its place, the gold lemma


def _options(entry: Entry, tag: str) -> list[Reading]:
    readings = entry.nearest_readings(tag)
    exact = [r for r in readings if tag in r.tags.split()]
    if not exact and (c.UNKNOWN in entry.flags or entry.form[:1].isdigit()):
        name = tag.partition(":")[0]  # the lexicon may know the word under another tag of the class
        readings = [r for r in readings if r.source == c.LEXICON and r.tags.partition(":")[0] == name]
    if c.UNKNOWN in entry.flags and entry.form.istitle():  # more likely a new name than a typing error
        readings = [r for r in readings if r.source != c.RESPELLED]
    if (
        not exact
        and any(r.source == c.GUESS and tag in r.tags.split() for r in entry.readings)
        and c.UNKNOWN not in entry.flags
    ):
        return []  # a Roman numeral that is also a word
    return [r for r in readings if r.source == c.USER] or readings


def _stem(form: str, tag: str) -> str:
    """The form without the prefix that its tag accounts for."""
    prefix = "nie" if tag.endswith(":neg") else "naj" if tag.endswith(":sup") else ""
    return form[len(prefix) :] if form.lower().startswith(prefix) and len(form) > 5 else form


def _rule_keys(form: str, tag: str) -> list[str]:
    """From the most general to the most specific."""
    word = form.lower()
    kind = f"{tag} {'X' if form[:1].isupper() and tag.startswith('subst') else 'x'} "
    return [kind, *[kind + word[-n:] for n in range(1, min(_MAX_SUFFIX, len(word)) + 1)]]


def _is_garbled(noun: str, lemma: str) -> bool:
    """Whether a rule took a part of a foreign name or an acronym for an ending: `Teemu`, `Lévai`, `CSKA`."""
    is_acronym = noun.isupper() and len(noun) <= _LONGEST_ACRONYM
    return is_acronym or (noun.istitle() and len(lemma) < 3) or lemma.endswith("aa")


def _casing_key(form: str, tag: str, place: Place) -> str:
    return f"{tag.partition(':')[0]} {shape(form)} {place.is_first:d}{place.name}"


class Lemmatizer:
    def __init__(self, state: State | None = None) -> None:
        state = state or {}
        self.counts = Ranker(
            state.get("counts")
        )  # of lemmas, as powers of two; a third of the memory of a dict
        self.ranker = Ranker(state.get("ranker"))
        self.rules: dict[str, list[str]] = state.get("rules", {})  # an ending to remove, and one to add
        self.casings: dict[str, str] = state.get("casings", {})

    def state(self) -> State:
        return {
            "counts": self.counts.weights,
            "ranker": self.ranker.weights,
            "rules": self.rules,
            "casings": self.casings,
        }

    def _features(self, entry: Entry, reading: Reading, tag: str, place: Place, frequency: int) -> Features:
        source, lemma, labels, _ = reading
        name, word = tag.partition(":")[0], entry.form.lower()
        is_caseless = c.CASELESS in entry.flags and entry.form.islower()
        written = "" if is_caseless else f"{shape(entry.form)} {place.is_first:d}"
        case = f"{shape(lemma)} {written}"
        named = []
        if place.name:
            named = [f"{case} {name}", lemma, f"{shape(lemma)} {frequency > 0}", *labels.split()]
        return (
            *(f"in {place.name} {feature}" for feature in named),
            f"lemma {lemma} {name}",
            f"lemma-case {lemma} {written}",
            f"form {word} {lemma} {name}",
            f"tag {lemma} {tag}",
            f"case {case}",
            f"case {case} {name}",
            f"case {case} {tag.rpartition(':')[2]} {frequency > 0}",
            f"source {source} {name}",
            f"seen {frequency > 0} {case}",
            f"same {lemma.lower() == word} {name}",
            f"end {lemma[-2:]} {name}",
            *(f"label {label}" for label in labels.split()),
            *(f"label {label} {written}" for label in labels.split() if label.startswith(("nazw", "imi"))),
            *["frequency"] * frequency,
        )

    def lemma(self, word: WordType, tag: str, place: Place) -> str:
        if sure := word.sure_lemma(tag):
            return sure
        if not any(word.lemmas) and (word.form.isalpha() or word.form.isdecimal()):
            return self.guess(word.form, tag, place)
        entry = word.entry
        options = _options(entry, tag)
        if not entry.form.isalpha() and (stem := without_ending(entry.form)):
            options = [option for option in options if option.source in (c.USER, c.DICTIONARY)]
            if not options:
                return stem
        if not options:
            return self.guess(entry.form, tag, place)
        if len({option.lemma for option in options}) == 1:
            return options[0].lemma

        def score(reading: Reading) -> float:
            features = self._features(entry, reading, tag, place, int(self.counts.score([reading.lemma])))
            # The corpus often gives a name its common word's lemma, so this is not left to the ranker.
            is_named = entry.form.istitle() and _NAME_LABELS.get(place.name, "\0") in reading.labels.split()
            return self.ranker.score(features) - (reading.source == c.RESPELLED) + _OF_NAME * is_named

        return max(options, key=score).lemma

    def guess(self, form: str, tag: str, place: Place) -> str:
        if tag.startswith(_UNINFLECTED) or not form[-1:].isalpha() or "." in form or len(form) > 200:
            return form
        stem = _stem(form, tag)
        for old, new in filter(None, map(self.rules.get, reversed(_rule_keys(stem, tag)))):
            if len(stem) > len(old) and stem.lower().endswith(old):
                changed = stem[: len(stem) - len(old)] + new
                stem = stem if tag.startswith("subst") and _is_garbled(stem, changed) else changed
                break
        if form[0].isupper() and tag.startswith("subst") and stem != form:
            stem = _KS.sub("x", stem)  # `Linuksa`
        key = _casing_key(form, tag, place)
        casing = self.casings.get(key) or self.casings.get(key.removesuffix(place.name))
        default = "same" if tag.startswith("subst") or not form.istitle() else "lower"
        return _CASINGS[casing or default](stem)

    def fit(self, occurrences: Iterable[Occurrence]) -> None:
        seen = Counter(occurrences)
        counts: Counter[str] = Counter()
        for (_, _, _, lemma), count in seen.items():
            counts[lemma] += count
        self.counts = Ranker({lemma: count.bit_length() for lemma, count in counts.items()})
        for (row, tag, place, lemma), count in list(seen.items()):
            if place.name:  # without the scorer, no names are known
                seen[row, tag, Place(place.is_first), lemma] += count
        choices = []
        words: dict[tuple[str, str, str], int] = {}
        casings: defaultdict[str, Counter[str]] = defaultdict(Counter)
        for (row, tag, place, lemma), count in seen.items():
            entry = word_of(row).entry
            options = list({reading.lemma: reading for reading in reversed(_options(entry, tag))}.values())
            lemmas = [option.lemma for option in options]
            if len(options) > 1 and lemma in lemmas:
                # The occurrence must not count towards its own lemma's frequency.
                frequencies = [
                    max(counts[each] - min(count, 2) * (each == lemma), 0).bit_length() for each in lemmas
                ]
                described = [self._features(entry, r, tag, place, n) for r, n in zip(options, frequencies)]
                choices += [(described, lemmas.index(lemma))] * min(count, 20)
            words[entry.form, tag, lemma] = 3 if c.UNKNOWN in entry.flags else 1
            if c.UNKNOWN in entry.flags:
                start = shared_start(entry.form.lower(), lemma.lower())
                fits = [name for name, case in _CASINGS.items() if case(entry.form)[:start] == lemma[:start]]
                casings[_casing_key(entry.form, tag, place)].update(fits[:1])
        self.ranker = Ranker.fit(choices, 1.0)
        self.casings = {
            key: found.most_common(1)[0][0] for key, found in casings.items() if found.total() > 2
        }
        self.rules = _learn_rules(words)


def _learn_rules(words: dict[tuple[str, str, str], int]) -> dict[str, list[str]]:
    """The commonest change of ending for each tag and suffix, where a shorter suffix does not give it."""
    changes: defaultdict[str, Counter[tuple[str, str]]] = defaultdict(Counter)
    parents: dict[str, str] = {}
    for (form, tag, lemma), weight in words.items():
        stem = _stem(form, tag)
        shared = shared_start(stem.lower(), lemma.lower())
        if shared > 1 and not tag.startswith(_UNINFLECTED) and " " not in lemma:
            keys = _rule_keys(stem, tag)
            parents.update(zip(keys[1:], keys))
            for key in keys[len(stem) - shared :]:
                changes[key][stem.lower()[shared:], lemma.lower()[shared:]] += weight
    rules: dict[str, list[str]] = {}
    for key in sorted(changes, key=len):
        inherited, shorter = None, key
        while inherited is None and (shorter := parents.get(shorter, "")):
            inherited = rules.get(shorter)
        best, count = changes[key].most_common(1)[0]
        if inherited is None or count > changes[key][inherited[0], inherited[1]] + 1:
            rules[key] = list(best)
    return rules
