"""What the analyser adds to the dictionary: the corpus's words, the user's, other spellings and guesses."""

import copy
import re
import zlib
from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Sequence
from functools import cached_property

import numpy as np

from ..dictionary.dictionary import Dictionary, shipped
from ..learners.ranking import Ranker
from ..lexicon import candidates as c
from ..lexicon._columns import Memo
from ..lexicon.candidates import Entry, Reading
from ..storage import State
from ._analysing import dictionary_readings, with_lost_letter
from ._neighbours import neighbour_contexts
from .compound_gender import by_gender, genders_of_tail
from .context import BIT, CONTEXTS
from .corpus_errors import is_corpus_error
from .guesser import Guesser
from .spelling import POLISH_LETTER, Respeller, without_polish_letters

FOLDS = 16
ADDRESS = re.compile(r"(?i)(?:https?://|ftp://|www\.)\S+|[\w.+-]+@[\w-]+(?:\.[\w-]+)+")

_CARDINAL = re.compile(r"\d+-(?:ech|[óu]ch|[cm]?iu|s?tu|u|[ei]?o?ma)")  # `3-ech`, `5-ciu`, `2-oma`
_OF_ADDRESS = "subst:sg:acc:m3 subst:sg:gen:m3 subst:sg:loc:m3 subst:sg:nom:m3 subst:sg:nom:n xxx"
_SURELY_PLAIN = 120  # so many letters without a Polish one are no accident
_VARIANTS, _VARIANTS_OF_UNKNOWN = 6, 24  # how many spellings with Polish letters to look up

Groups = tuple[tuple[str, str, str], ...]  # readings without their lemmas
Word = tuple[str, str, str]  # a form, its flags, and its continuation
GoldParagraph = tuple[list[str], np.ndarray, Sequence[str], Sequence[str], int]


@Memo
def _without(tags: str, classes: tuple[str, ...]) -> list[str]:
    return [tag for tag in tags.split() if not tag.startswith(classes)]


@Memo
def _guess_groups(graded: tuple[str, ...], others: tuple[str, ...], but_not: tuple[str, ...]) -> Groups:
    """The tags of two guesses, each in its better grade. Of the `others`, some classes are left out."""
    groups, seen = [], {""}
    for grade, first, other in zip(c.GRADES, graded, [*others, *[""] * len(graded)]):
        tags = {*first.split(), *_without(other, but_not)} - seen
        if tags:
            groups.append((c.GUESS, grade if len(graded) > 1 else "", " ".join(sorted(tags))))
        seen |= tags
    return tuple(groups)


def fold_of(document: str) -> int:
    return zlib.crc32(document.encode()) % FOLDS


def carelessly(form: str) -> str:
    """A verb without the tail of its `ę`, where the analyser would see through that."""
    return plain if form[-1:] == "ę" and with_lost_letter(shipped(), plain := f"{form[:-1]}e") else form


class Analyser:
    def __init__(self, state: State | None = None, guess: bool = True) -> None:
        state = state or {}
        self.dictionary = shipped()
        # What the corpus adds to the dictionary: for each form, lines of a lemma, a tag and a mask of folds.
        self.lexicon: dict[str, str] = state.get("lexicon", {})
        self.user: dict[str, list[list[str]]] = state.get("user", {})
        self.guesser = Guesser(state.get("guesser"))
        self.respeller = Respeller(state.get("respeller"))
        self.foreign = Ranker(state.get("foreign"))  # words of other languages, in lower case
        self.guess = guess
        self.forget()

    def forget(self) -> None:
        self.__dict__.pop("_lone_folds", None)
        self._respellings, self._lacks_letters = Memo(self._respell), Memo(self._needs_polish_letters)

    def using(self, dictionary: Dictionary) -> "Analyser":
        """The same analyser over another dictionary."""
        other = copy.copy(self)
        other.dictionary = dictionary
        other.forget()
        return other

    def state(self) -> State:
        return {
            "lexicon": self.lexicon,
            "user": self.user,
            "guesser": self.guesser.tags,
            "respeller": self.respeller.odds,
            "foreign": self.foreign.weights,
        }

    def is_foreign(self, form: str) -> bool:
        return self.foreign.score([form.lower()]) > 0

    def learn_foreign(self, words: Iterable[str]) -> None:
        """Keeps those that are no common Polish words."""
        plain = (word for word in words if word.isalpha() and word.islower() and len(word) > 2)
        kept = (word for word in plain if not any(map(str.islower, self.dictionary.lookup(word).lemmas)))
        self.foreign = Ranker(dict.fromkeys(kept, 1))

    def lone_folds(self, form: str) -> int:
        """A bit for each fold that alone taught one of the form's readings, however it is typed."""
        return self._lone_folds.get(without_polish_letters(form.lower()), 0)

    @cached_property
    def _lone_folds(self) -> dict[str, int]:
        folds: defaultdict[str, int] = defaultdict(int)
        for form, lines in self.lexicon.items():
            for mask in (int(line.rpartition("\t")[2]) for line in lines.splitlines()):
                folds[without_polish_letters(form)] |= mask if mask.bit_count() == 1 else 0
        return folds

    def style(self, forms: Sequence[str]) -> int:
        """The bits that a paragraph adds to the context of its segments."""
        text = "".join(forms)
        style = BIT[c.CASELESS] if text.islower() or text.isupper() else 0
        if POLISH_LETTER.search(text):
            return style
        # Who spares the capitals often spares those letters too, and a query may be too short to show it.
        is_plain = text.islower() or len(text) > _SURELY_PLAIN or any(map(self._lacks_letters, forms))
        return style | BIT[c.PLAIN] if is_plain else style

    def _needs_polish_letters(self, form: str) -> bool:
        if (
            len(form) < 3
            or not form.isalpha()
            or self.is_foreign(form)
            or self.dictionary.lookup(form).lemmas
            or self.dictionary.lookup(form, ".").lemmas
        ):
            return False
        return form.lower() not in self.user and bool(self._respellings(form.lower(), _VARIANTS_OF_UNKNOWN))

    def _respell(self, form: str, limit: int) -> tuple[str, ...]:
        variants = self.respeller.variants(form, limit)
        # `mogł` is a word only before its ending.
        fits = self.dictionary.fits
        return tuple(word for word in variants if fits(word) or (word.endswith("ł") and fits(word + "em")))

    def lexicon_readings(self, form: str, fold: int | None) -> Iterator[Reading]:
        visible = -1 if fold is None else ~(1 << fold)
        for line in self.lexicon.get(form.lower(), "").splitlines():
            lemma, tag, folds = line.split("\t")
            if int(folds) & visible:
                yield Reading(c.LEXICON, lemma, "", tag)

    def respelled_readings(self, word: Word, known: bool, fold: int | None) -> Iterator[Reading]:
        """The readings of the word with Polish letters put back."""
        form, flags, continuation = word
        limit = _VARIANTS_OF_UNKNOWN if c.PLAIN in flags and not known else _VARIANTS
        for variant in self._respellings(form.lower(), limit):
            spelled = variant.title() if form.istitle() else variant
            if c.CASELESS in flags or form.isupper():
                spelled = variant.upper()
            found = dictionary_readings(self.dictionary, spelled, flags, continuation)
            yield from (
                r._replace(source=c.RESPELLED) for r in (*found, *self.lexicon_readings(variant, fold))
            )

    def as_unknown(self, form: str, flags: str) -> str:
        """The row that a word would have if no dictionary knew it."""
        guesses = tuple(Reading(c.GUESS, "", *group[1:]) for group in self.guesses(form, flags, False))
        return Entry(form, flags.replace(c.UNKNOWN, "") + c.UNKNOWN, guesses).row()

    def guesses(self, form: str, flags: str, is_number: bool) -> Groups:
        guess = self.guesser.guess
        if not form.isalpha():
            if len(form) < 2000 and ADDRESS.fullmatch(form):
                return ((c.GUESS, "", _OF_ADDRESS),)
            if _CARDINAL.fullmatch(form):
                numerals = [tag for tag in guess("5", True)[0].split() if tag.startswith("num:")]
                return ((c.GUESS, "", " ".join(numerals) or "num:pl:gen:m3:congr"),)
        if is_number:
            return _guess_groups(guess(form, True), (), ())
        genders = genders_of_tail(self.dictionary, form)
        if c.CASELESS in flags:
            as_name, as_word = (
                by_gender(guess(typed, False), genders) for typed in (form.title(), form.lower())
            )
            return _guess_groups(as_name, as_word, ())
        if form.istitle():  # it may owe its capital to starting the sentence
            return _guess_groups(guess(form, False), guess(form.lower(), False), ("subst", "adj"))
        return _guess_groups(by_gender(guess(form, False), genders), (), ())

    def fit(self, paragraphs: Iterable[GoldParagraph], from_dictionary: bool = False) -> None:
        """Learns from paragraphs: forms, which are glued, gold lemmas, gold tags, and the fold.

        With `from_dictionary`, the guesser also learns from all the dictionary's forms.
        """
        folds: defaultdict[tuple[Word, str, str], int] = defaultdict(int)
        counts: Counter[str] = Counter()
        uses: Counter[tuple[str, str, str]] = Counter()
        for forms, glued, lemmas, tags, fold in paragraphs:
            counts.update(forms)
            uses.update(zip(forms, lemmas, (tag.partition(":")[0] for tag in tags)))
            contexts = neighbour_contexts(forms, glued, [0, len(forms)]).tolist()
            words = [(form,) + CONTEXTS[context] for form, context in zip(forms, contexts)]
            for key in zip(words, lemmas, tags):
                folds[key] |= 1 << fold
        everywhere: defaultdict[tuple[str, str, str], int] = defaultdict(
            int
        )  # in any context and letter case
        for (word, lemma, tag), mask in folds.items():
            everywhere[word[0].lower(), lemma, tag] |= mask
        extras: defaultdict[str, dict[tuple[str, str], int]] = defaultdict(lambda: defaultdict(int))
        guessable: dict[tuple[str, bool, str], float] = {}
        for (word, lemma, tag), mask in folds.items():
            if not tag or tag == "ign":
                continue
            form = word[0]
            found = dictionary_readings(self.dictionary, *word)
            readings, is_number = list(found), found.is_number
            listed = any(tag in r.tags.split() and lemma in ("", r.lemma) for r in readings)
            share = uses[form, lemma, tag.partition(":")[0]] / counts[form]
            seen_in = everywhere[form.lower(), lemma, tag]
            if is_number and not listed:
                guessable[form, True, tag] = mask.bit_count()
            elif not listed and not is_corpus_error(
                self.dictionary, form, lemma, tag, readings, share, seen_in.bit_count()
            ):
                extras[form.lower()][c.one_line(lemma), tag] |= mask
            if not is_number and not readings:
                guessable[form, False, tag] = 1.0
            elif not is_number and counts[form] == 1:  # rare words show what new words look like
                guessable[form, False, tag] = 0.3
        self.lexicon = {
            form: "\n".join(f"{lemma}\t{tag}\t{mask}" for (lemma, tag), mask in sorted(pairs.items()))
            for form, pairs in extras.items()
        }
        self.guesser = Guesser.fit(
            ((*key, weight) for key, weight in guessable.items()),
            self.dictionary if from_dictionary else None,
        )
        self.respeller = Respeller.fit(counts)
        self.forget()
