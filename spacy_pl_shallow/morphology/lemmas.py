"""Lemmas: a ranked choice among the dictionary's, or a guess."""

from collections import Counter, defaultdict
from collections.abc import Callable, Iterable, Iterator
from itertools import chain
from typing import NamedTuple

from ..dictionary.dictionary import Dictionary
from ..learners.ranking import Features, Ranker
from ..lexicon import candidates as c
from ..lexicon._frequencies import Frequencies
from ..lexicon._types import WordType, word_of
from ..lexicon.candidates import Entry, Reading
from ..storage import State
from ._shapes import shape, shared_start
from .endings import acronym_in, may_be_acronym, without_ending
from .senses import Senses
from .suffix_rules import UNINFLECTED, Rules, apply_rules, learn_rules

_CASINGS: dict[str, Callable[[str], str]] = {"same": str, "lower": str.lower, "title": str.title}

_CARELESS = {c.CASELESS, c.PLAIN}

NAME_KINDS = ("", "none", "persName", "placeName", "geogName", "orgName")  # the first is for not knowing
_NAME_LABELS, _OF_NAME = {"persName": "nazwisko", "placeName": "nazwa_geograficzna"}, 2
# In NKJP, a common word of this class keeps its capital in such a name: `pan Rosomak`, `ulica Smugowa`.
CAPITALISED = {"persName": "subst:", "placeName": "adj:", "geogName": "adj:"}


class Place(NamedTuple):
    """Where a word stands."""

    is_first: bool  # in its sentence
    name: str = ""  # one of NAME_KINDS


Occurrence = tuple[str, str, Place, str]  # a row, the gold tag, its place, the gold lemma
Choice = tuple[list[Features], int]  # the options, and the number of the right one


def _options(entry: Entry, tag: str) -> list[Reading]:
    readings = entry.nearest_readings(tag)
    exact = [r for r in readings if tag in r.tags.split()]
    if not exact and (c.UNKNOWN in entry.flags or entry.form[:1].isdigit()):
        name = tag.partition(":")[0]  # the lexicon may know the word under another tag of the class
        readings = [r for r in readings if r.source == c.LEXICON and r.tags.partition(":")[0] == name]
    if len(entry.form) == 1 and tag.startswith("subst"):  # the name of a letter, which keeps its case
        readings = [r for r in readings if r.source == c.USER]
    if c.UNKNOWN in entry.flags and entry.form.istitle():  # more likely a new name than a typing error
        readings = [r for r in readings if r.source != c.RESPELLED]
    if (
        not exact
        and any(r.source == c.GUESS and tag in r.tags.split() for r in entry.readings)
        and c.UNKNOWN not in entry.flags
    ):
        return []  # a Roman numeral that is also a word
    return [r for r in readings if r.source == c.USER] or readings


def _keeps_its_letters(entry: Entry, tag: str, place: Place) -> bool:
    """A foreign word, or an acronym that the dictionary takes for a form of some other word."""
    if c.FOREIGN in entry.flags:
        return not entry.form.islower() or place.name in ("", "none")  # in a name, `london` wants its capital
    if c.CASELESS in entry.flags or not may_be_acronym(entry.form) or not tag.startswith("subst"):
        return False
    is_listed = any(r.lemma.isupper() or r.source == c.USER for r in entry.readings)
    is_read = any(r.lemma and tag in r.tags.split() for r in entry.readings)
    return not is_listed and (place.name == "orgName" or not is_read)


def _keeps_its_capital(word: WordType, tag: str, place: Place) -> bool:
    if place.name not in CAPITALISED or place.is_first or c.CLOSED in word.flags:
        return False
    return word.form.istitle() and tag.startswith(CAPITALISED[place.name])


def _casing_key(form: str, tag: str, place: Place) -> str:
    return f"{tag.partition(':')[0]} {shape(form)} {place.is_first:d}{place.name}"


def _also_without_names(seen: Counter[Occurrence]) -> Counter[Occurrence]:
    """Without the scorer, no names are known."""
    both = seen.copy()
    for (row, tag, place, lemma), count in seen.items():
        if place.name:
            both[row, tag, Place(place.is_first), lemma] += count
    return both


class Lemmatizer:
    def __init__(self, state: State | None = None) -> None:
        state = state or {}
        # Of the corpus's lemmas, as powers of two. It takes a third of the memory of a dict.
        self.counts = Ranker(state.get("counts"))
        self.frequencies = Frequencies(state.get("frequencies", b""))  # in a larger text, which was tagged
        #: A user's lemmas, by form and class. They come before all others.
        self.corrections: dict[str, dict[str, str]] = state.get("corrections", {})
        self.senses = Senses(state.get("senses"))
        self.ranker = Ranker(state.get("ranker"))
        self.rules: Rules = state.get("rules", {})
        self.casings: dict[str, str] = state.get("casings", {})

    def state(self) -> State:
        return {
            "counts": self.counts.weights,
            "frequencies": self.frequencies.table,
            "corrections": self.corrections,
            "senses": self.senses.state(),
            "ranker": self.ranker.weights,
            "rules": self.rules,
            "casings": self.casings,
        }

    def _features(self, entry: Entry, reading: Reading, tag: str, place: Place, frequency: int) -> Features:
        source, lemma, labels, tags = reading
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
            *["in text", f"in text {written} {place.name}"] * self.frequencies.level(lemma, tags),
            f"source {source} plain {c.PLAIN in entry.flags} {shape(lemma)}",
        )

    def lemma(self, word: WordType, tag: str, place: Place) -> str:
        lemma = self._best_lemma(word, tag, place)
        return lemma.title() if lemma.islower() and _keeps_its_capital(word, tag, place) else lemma

    def _best_lemma(self, word: WordType, tag: str, place: Place) -> str:
        if (c.FOREIGN in word.flags or word.form.isupper()) and _keeps_its_letters(word.entry, tag, place):
            return word.form
        is_letter = len(word.form) == 1 and tag.startswith("subst")
        if not is_letter and (sure := word.sure_lemma(tag)):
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
        if tag.startswith(UNINFLECTED) or not form[-1:].isalpha() or "." in form or len(form) > 200:
            return form
        if (len(form) == 1 or (may_be_acronym(form) and place.name != "persName")) and tag.startswith(
            "subst"
        ):
            return form
        if acronym := acronym_in(form):
            return acronym
        stem = apply_rules(self.rules, form, tag)
        key = _casing_key(form, tag, place)
        casing = self.casings.get(key) or self.casings.get(key.removesuffix(place.name))
        default = "same" if tag.startswith("subst") or not form.istitle() else "lower"
        return _CASINGS[casing or default](stem)

    def _choices(self, seen: Counter[Occurrence], counts: Counter[str], is_counted: bool) -> Iterator[Choice]:
        for (row, tag, place, lemma), count in seen.items():
            entry = word_of(row).entry
            options = list({reading.lemma: reading for reading in reversed(_options(entry, tag))}.values())
            lemmas = [option.lemma for option in options]
            if len(options) > 1 and lemma in lemmas:
                itself = min(count, 2) if is_counted else 0  # it must not add to its own lemma's frequency
                levels = [max(counts[each] - itself * (each == lemma), 0).bit_length() for each in lemmas]
                described = [self._features(entry, r, tag, place, n) for r, n in zip(options, levels)]
                yield from [(described, lemmas.index(lemma))] * min(count, 20)

    def _fit_guesses(self, occurrences: Iterable[Occurrence], dictionary: Dictionary | None) -> None:
        words: dict[tuple[str, str, str], bool] = {}
        casings: defaultdict[str, Counter[str]] = defaultdict(Counter)
        for row, tag, place, lemma in occurrences:
            word = word_of(row)
            words[word.form, tag, lemma] = word.is_unknown
            if word.is_unknown:
                start = shared_start(word.form.lower(), lemma.lower())
                fits = [name for name, case in _CASINGS.items() if case(word.form)[:start] == lemma[:start]]
                casings[_casing_key(word.form, tag, place)].update(fits[:1])
        self.casings = {
            key: found.most_common(1)[0][0] for key, found in casings.items() if found.total() > 2
        }
        self.rules = learn_rules(words, dictionary)

    def fit(
        self,
        occurrences: Iterable[Occurrence],
        generated: Iterable[Occurrence],
        dictionary: Dictionary | None,
    ) -> None:
        """The rules for unknown words also learn from all the forms of the `dictionary`."""
        seen, made_up = Counter(occurrences), Counter(generated)
        counts = Counter(lemma for *_, lemma in seen.elements())
        self.counts = Ranker({lemma: count.bit_length() for lemma, count in counts.items()})
        seen, made_up = _also_without_names(seen), _also_without_names(made_up)
        # In text as it is properly written, the corpus knows best which lemma to choose.
        careless = Counter(
            {each: n for each, n in made_up.items() if _CARELESS & set(word_of(each[0]).flags)}
        )
        choices = chain(self._choices(seen, counts, True), self._choices(careless, counts, False))
        self.ranker = Ranker.fit(choices, 1.0)
        self._fit_guesses(chain(seen, made_up - careless), dictionary)
