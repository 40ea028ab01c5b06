"""What the guidelines of Universal Dependencies forbid in a tree, and the least change that avoids it.

A network scores each arc alone, so it may give a verb two subjects.
`_RULES` lists the mends in the order they are tried.
"""

from collections.abc import Callable, Sequence
from functools import lru_cache
from itertools import chain
from typing import NamedTuple

import numpy as np

from ..tagset import NKJP, ud

UNSPECIFIED = "dep"  # in spaCy, a whitespace token has it too
UNKNOWN = ""  # the part of speech of a word that has none; it may have any label
PARTS_OF_SPEECH = (UNKNOWN, *ud.PARTS_OF_SPEECH)
#: The part of speech that a fixed expression has as a whole, by its relation: `z powrotem` is an adverb.
OF_EXPRESSION = {"case": "ADP", "mark": "SCONJ", "cc": "CCONJ", "advmod": "ADV", "det": "DET"}

_RELATIONS = frozenset(
    """acl advcl advmod amod appos aux case cc ccomp clf compound conj cop csubj dep det discourse dislocated
    expl fixed flat goeswith iobj list mark nmod nsubj nummod obj obl orphan parataxis punct reparandum root vocative
    xcomp""".split()
)
# A *relation* is a label without its subtype. These are only for some parts of speech.
_ONLY_FOR = {
    "advmod": "ADV ADJ CCONJ DET PART SYM",
    "aux": "AUX",
    "case": "ADP ADV CCONJ INTJ NOUN PART SCONJ SYM VERB X",
    "cc": "ADP ADV CCONJ PART SCONJ SYM X",
    "cop": "AUX PRON DET SYM",
    "det": "DET PRON",
    "expl": "PRON DET PART",
    "fixed": "ADJ ADP ADV AUX CCONJ DET INTJ NOUN NUM PART PRON SCONJ SYM VERB X",
    "mark": "ADP ADV CCONJ PART SCONJ SYM VERB X",
    "nummod": "NUM NOUN SYM",
    "punct": "PUNCT",
}
# The relations of function words, and the only dependants that those may have.
_MAY_GOVERN = {
    "aux": "fixed conj cc punct",
    "case": "advmod obl fixed conj cc punct",
    "cc": "fixed conj punct",
    "cop": "fixed conj cc punct",
    "det": "det case advmod obl fixed flat compound discourse parataxis conj cc punct",
    "fixed": "conj punct",
    "mark": "advmod obl fixed conj cc punct",
    "punct": "punct",
}
# The label of a word that cannot keep its own.
_USUAL = {
    "ADJ": "amod", "ADP": "case", "ADV": "advmod", "CCONJ": "cc", "DET": "det", "NOUN": "obl", "NUM": "nummod",
    "PART": "advmod", "PRON": "obl", "PROPN": "obl", "PUNCT": "punct", "SCONJ": "mark",
}  # fmt: skip
_ADDED = (*_USUAL.values(), "iobj", "nmod", "nmod:arg", UNSPECIFIED)
# By a tag's number. The last place is for a word with none.
_IN_CASE = {
    case: np.array([case in tag.split(":") for tag in NKJP.tags] + [False]) for case in ("nom", "acc")
}


def _relation(label: str) -> str:
    return label.partition(":")[0].lower()


def _fits(relation: str, part_of_speech: str) -> bool:
    if part_of_speech == "PUNCT":
        return relation in ("punct", "root")
    return part_of_speech in (UNKNOWN, *_ONLY_FOR.get(relation, part_of_speech).split())


def are_universal(labels: Sequence[str]) -> bool:
    """A parser may have learned another scheme, of which the guidelines say nothing."""
    return _RELATIONS.issuperset(map(_relation, labels))


def with_added_labels(labels: Sequence[str]) -> tuple[str, ...]:
    """These, and then any other that a mend may give."""
    return (*labels, *sorted(set(_ADDED).difference(labels)))


class _Tables:
    """Arrays by the number of a label."""

    def __init__(self, names: tuple[str, ...]) -> None:
        self.number, relations = names.index, list(map(_relation, names))
        self.of = lru_cache(lambda listed: np.isin(relations, listed.split()))
        self.usual = np.array([names.index(_USUAL.get(name, UNSPECIFIED)) for name in PARTS_OF_SPEECH])
        self.fits = np.array([[_fits(relation, name) for name in PARTS_OF_SPEECH] for relation in relations])
        self.may_govern = np.array(
            [self.of(_MAY_GOVERN.get(above, " ".join(relations))) for above in relations]
        )
        self.as_modifier = np.array(
            [names.index("nmod:arg" if name == "obl:arg" else "nmod") for name in names]
        )


_tables = lru_cache(maxsize=8)(_Tables)


class Words(NamedTuple):
    """Arrays over some sentences. The rules change the first two."""

    heads: np.ndarray  # a root is its own
    labels: np.ndarray
    parts_of_speech: np.ndarray  # by their numbers in PARTS_OF_SPEECH
    tags: np.ndarray
    are_negations: np.ndarray  # the particle `nie`
    sentences: np.ndarray  # where each starts, and where the last ends

    def are(self, listed: str) -> np.ndarray:
        return _parts_of_speech(listed)[self.parts_of_speech]

    def heads_of(self, are_chosen: np.ndarray) -> np.ndarray:
        """Whether each word has one of the chosen as a dependant."""
        found = np.zeros(len(self.heads), bool)
        found[self.heads[are_chosen]] = True
        return found


@lru_cache
def _parts_of_speech(listed: str) -> np.ndarray:
    return np.isin(PARTS_OF_SPEECH, listed.split())


def _give_usual_labels(words: Words, tables: _Tables, are_wrong: np.ndarray) -> bool:
    words.labels[are_wrong] = tables.usual[words.parts_of_speech[are_wrong]]
    return bool(are_wrong.any())


def _labels_fit_their_words(words: Words, tables: _Tables) -> bool:
    """`dany` is an adjective, so it is no `det`. A name is no part of a fixed expression."""
    is_fixed = tables.of("fixed")[words.labels]
    opens_expression = words.heads_of(is_fixed) & tables.of(" ".join(OF_EXPRESSION))[words.labels]
    fits = tables.fits[words.labels, words.parts_of_speech] | (opens_expression & ~words.are("PUNCT"))
    return _give_usual_labels(words, tables, ~fits | (is_fixed & words.are("PROPN PUNCT")[words.heads]))


def _function_words_govern_little(words: Words, tables: _Tables) -> bool:
    """In `był na brzegu rybakiem`, the place goes up from `był` to the noun. But any of them may be negated."""
    above = words.labels[words.heads]
    negates = words.are_negations & tables.of("advmod")[words.labels] & ~tables.of("punct")[above]
    lifted = np.flatnonzero(~tables.may_govern[above, words.labels] & ~negates)
    words.heads[lifted] = words.heads[words.heads[lifted]]
    return bool(len(lifted))


def _lists_hang_from_their_first_word(words: Words, tables: _Tables) -> bool:
    points_left = words.heads > np.arange(len(words.heads))
    return _give_usual_labels(words, tables, points_left & tables.of("conj fixed flat appos")[words.labels])


def _keep_one(words: Words, are_rivals: np.ndarray, case: str, other_label: int) -> bool:
    """Of one head's, the nearest in that case stays, or else the nearest."""
    rivals = np.flatnonzero(are_rivals)
    heads = words.heads[rivals]
    order = np.lexsort((abs(heads - rivals), ~_IN_CASE[case][words.tags[rivals]], heads))
    later = order[1:][heads[order[1:]] == heads[order[:-1]]]
    words.labels[rivals[later]] = other_label
    return bool(len(later))


def _one_subject(words: Words, tables: _Tables) -> bool:
    return _keep_one(words, tables.of("nsubj csubj")[words.labels], "nom", tables.number(UNSPECIFIED))


def _one_object(words: Words, tables: _Tables) -> bool:
    return _keep_one(words, tables.of("obj")[words.labels], "acc", tables.number("iobj"))


def _nouns_have_modifiers(words: Words, tables: _Tables) -> bool:
    """`przy korzystaniu z sieci`: only a predicate has an `obl`."""
    is_argument = tables.of("nsubj obj iobj obl vocative dislocated expl nmod")[words.labels]
    is_predicate = words.heads_of(tables.of("cop nsubj csubj")[words.labels])
    is_phrase = words.are("NOUN PROPN PRON") & is_argument & ~is_predicate
    are_wrong = tables.of("obl")[words.labels] & is_phrase[words.heads]
    words.labels[are_wrong] = tables.as_modifier[words.labels[are_wrong]]
    return bool(are_wrong.any())


def _crossing(heads: np.ndarray, dependants: np.ndarray) -> np.ndarray:
    """Those whose arcs cross another, or pass over a root.

    A word under such an arc has its head, or a dependant, outside it.
    """
    places = np.arange(len(heads))
    leftmost, rightmost = np.where(heads == places, -1, heads), heads.copy()
    np.minimum.at(leftmost, heads, places)
    np.maximum.at(rightmost, heads, places)
    dependants = dependants[abs(heads[dependants] - dependants) > 1]
    starts, ends = np.minimum(dependants, heads[dependants]), np.maximum(dependants, heads[dependants])
    under = np.column_stack([starts + 1, ends]).ravel()
    leaves_left = np.minimum.reduceat(leftmost, under)[::2] < starts
    return dependants[leaves_left | (np.maximum.reduceat(rightmost, under)[::2] > ends)]


def _is_below(heads: np.ndarray, word: int, top: int) -> bool:
    while word not in (top, heads[word]):
        word = heads[word]
    return word == top


def _is_astray(heads: np.ndarray, mark: int, sentence: range) -> bool:
    """Whether its arc passes over a word of another phrase, or another phrase's arc passes over it."""
    first, last = sorted((mark, heads[mark]))
    if not all(_is_below(heads, word, heads[mark]) for word in range(first, last)):
        return True
    passing = (word for word in sentence if (word - mark) * (heads[word] - mark) < 0)
    return not all(_is_below(heads, mark, heads[word]) for word in passing)


def _punctuation_stays_in_its_phrase(words: Words, tables: _Tables) -> bool:
    """A mark that is astray goes to the word before it, or to the first word of its sentence."""
    is_mark, heads, has_moved = tables.of("punct")[words.labels], words.heads, False
    for mark in _crossing(heads, np.flatnonzero(is_mark)).tolist():
        number = words.sentences.searchsorted(mark, "right")
        sentence = range(*words.sentences[number - 1 : number + 1])
        near = chain(range(mark, sentence.start - 1, -1), sentence)
        nearest = next(word for word in near if not is_mark[word])
        if heads[mark] != nearest and _is_astray(heads, mark, sentence):
            heads[mark], has_moved = nearest, True
    return has_moved


# Each returns whether it changed anything.
_RULES: list[Callable[[Words, _Tables], bool]] = [
    _labels_fit_their_words,
    _function_words_govern_little,
    _lists_hang_from_their_first_word,
    _one_subject,
    _one_object,
    _nouns_have_modifiers,
    _punctuation_stays_in_its_phrase,
]


def mend(words: Words, names: tuple[str, ...]) -> None:
    """`names` are those of the labels, from `with_added_labels`.

    After each change the rules start again, since a later one relies on the earlier: a mark that still had a word
    below it could be moved under that word.
    """
    tables = _tables(names)
    while any(rule(words, tables) for rule in _RULES):
        pass
