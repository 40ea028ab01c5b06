"""The kernels that describe pairs of phrases and choose links, against plain references."""

import random
from itertools import pairwise, takewhile

import numpy as np
import pytest
from spacy.strings import get_string_id

from spacy_pl_shallow.chunking.heads import find_head
from spacy_pl_shallow.links._choice import choose
from spacy_pl_shallow.links._pairs import Fit
from spacy_pl_shallow.links.model import Pairs
from spacy_pl_shallow.links.words import LABELS
from spacy_pl_shallow.tagset import NKJP

WORDS = [
    tuple(word.split("/"))
    for word in """kot/subst:sg:nom:m2 mysz/subst:pl:acc:f nóż/subst:sg:inst:m3 ja/ppron12:sg:nom:f:pri
    który/adj:sg:nom:f:pos w/prep:acc:nwok na/prep:loc być/fin:sg:ter:imperf jeść/praet:sg:f:imperf spać/inf:imperf
    być/aglt:sg:pri:imperf:nwok się/qub nie/qub i/conj że/comp ,/interp ,/interp :/interp -/interp (/interp )/interp
    "/interp jako/prep:nom pięć/num:pl:acc:f:rec móc/praet:sg:n:imperf to/subst:sg:nom:n""".split()
]
FINITE, VERBS = ("fin", "praet"), ("fin", "praet", "inf")
JOINING = ("conj", "comp", "prep", "interp")


def rough(count):
    return count if count < 4 else 4 + sum(count >= limit for limit in (6, 10, 18))


class Sentence:
    def __init__(self, words, spans):
        self.lemmas, self.tags = [w[0] for w in words], [NKJP.parse(w[1]) for w in words]
        self.phrases = [Phrase(self, words, *span) for span in spans]

    def name(self, i):
        return self.tags[i]["class"] if 0 <= i < len(self.tags) else None

    def word(self, i):
        return self.lemmas[i] if self.name(i) in JOINING else self.name(i)

    def kind(self, place):
        return self.phrases[place].kind if 0 <= place < len(self.phrases) else None

    def count(self, first, second, *wanted, inside=False):
        gap = range(min(first.end, second.end), max(first.start, second.start))
        seen = (i for i in gap if inside or not any(p.start <= i < p.end for p in self.phrases))
        return sum(self.lemmas[i] in wanted for i in seen)

    def joints(self, *two):
        return min(self.count(*two, ","), 2), self.count(*two, "i") > 0, self.count(*two, "że") > 0


class Phrase:
    def __init__(self, s, words, start, end, label):
        self.start, self.end, self.is_verb, self.preposition = start, end, label == "VP", None
        self.head = self.main = start + find_head(label, [tag for _, tag in words[start:end]])
        persons = [s.tags[self.head].get("per")]
        if (i := next((i for i in range(start, self.head) if s.name(i) == "prep"), None)) is not None:
            if not self.is_verb and i > start and "cas" in s.tags[i - 1]:
                self.head = i - 1
            else:
                self.preposition = s.lemmas[i]
        if self.is_verb:
            self.main = max((i for i in range(start, end) if s.name(i) in VERBS), default=self.head)
            persons += [s.tags[i].get("per") for i in range(start, end) if s.name(i) in (*FINITE, "aglt")]
        self.tag, self.person = s.tags[self.head], next(filter(None, persons), "ter")
        self.particles = {"się", "nie"} & set(s.lemmas[start:end])
        nominal = "prepositional" if self.preposition else (label, self.tag.get("cas"))
        self.kind = ("finite" if s.name(self.head) in FINITE else "verb") if self.is_verb else nominal

    def distance(self, other):
        return max(self.start - other.end, other.start - self.end)

    def agreement(self, other):
        both = [(self.tag.get(name), other.tag.get(name)) for name in ("nmb", "gnd")]
        return *(a and b and a == b for a, b in both), self.person == other.person


def features(s, verb, own, rank, rival):
    v, a, kind, lemma = s.phrases.index(verb), s.phrases.index(own), own.kind, s.lemmas[verb.main]
    sides = s.phrases[:v][::-1][:3], s.phrases[v + 1 :][:3]
    around = {p.kind for side in sides for p in takewhile(lambda p: not p.is_verb, side) if p is not own}
    between = [p.kind for p in s.phrases[min(v, a) + 1 : max(v, a)]]
    before, after, joints = s.word(own.start - 1), s.word(own.end), s.joints(verb, own)
    to_rival = rival and s.joints(rival, own)

    def count(*lemmas, inside=False):
        return s.count(verb, own, *lemmas, inside=inside)

    of_phrases = [
        s.lemmas[own.head],
        (own.tag["class"], kind),
        (own.preposition, own.tag.get("cas")),
        (own.tag.get("gnd"), own.tag.get("nmb")),
        s.word(own.start),
        before,
        after,
        (s.name(own.start - 2), before),
        (after, s.name(own.end + 1)),
        rough(own.end - own.start),
        (s.kind(a - 1), kind),
        (s.kind(a + 1), kind),
        (s.kind(a - 1) == kind, before, a and rough(own.distance(s.phrases[a - 1]))),
        lemma,
        (lemma, kind),
        (lemma, own.preposition),
        (s.name(verb.head), s.name(verb.main), kind),
        (frozenset(verb.particles), kind),
        (lemma in ("być", "to"), kind, own.tag["class"]),
        s.word(verb.start - 1),
        s.word(verb.end),
        (s.kind(v - 1), s.kind(v + 1)),
        (verb.agreement(own), kind),
        (("NP", "nom") in around, kind),
        (("NP", "acc") in around, kind),
        (("NP", "inst") in around, ("AdjP", "nom") in around, kind),
    ]
    of_places = [
        rank,
        (rank, kind),
        (rank, joints),
        (joints, kind),
        rough(verb.distance(own)),
        rough(len(between)),
        *(min(count(mark), most) for mark, most in ((",", 3), ("i", 2), ("że", 2), (":", 2), ("-", 3))),
        np.sign(count("(", inside=True) - count(")", inside=True)),
        count('"', inside=True) % 2,
        min(count("który", inside=True), 2),
        min(between.count("finite"), 2),
        (min(between.count(("NP", "nom")), 2), kind),
        (min(between.count(kind), 2), kind == "prepositional"),
        rival and rough(rival.distance(own)),
        to_rival,
        (to_rival, rank, joints),
        rival and (rival.agreement(own), rival.kind, kind),
    ]
    return of_phrases + [(value, v < a) for value in of_places]


def fit(s, verb, own):
    number, gender = verb.tag.get("nmb"), verb.tag.get("gnd")
    if "jako" in s.lemmas[max(own.start - 1, 0) : own.start + 1]:
        return Fit.BARRED
    if verb.person != "ter":
        return Fit.POSSIBLE if verb.person == own.person else Fit.OTHER_PERSON
    if own.preposition or not number:
        return Fit.POSSIBLE
    if s.lemmas[own.head] in ("być", "to") and s.lemmas[verb.main] not in ("być", "to"):
        return Fit.YIELDING
    if number == "sg" and gender in (None, "n") and "pięć" in s.lemmas[own.start : own.head + 1]:
        return Fit.COUNTED
    agrees = own.tag.get("nmb") == number and gender in (None, own.tag.get("gnd"))
    return Fit.AGREEING if agrees and own.tag.get("cas") == "nom" else Fit.POSSIBLE


def list_start(s, place):
    earlier, own = s.phrases[place - 1], s.phrases[place]
    gap = s.lemmas[earlier.end : own.start]
    is_bare = place and not any(p.is_verb or p.preposition for p in (earlier, own))
    joined = is_bare and len(gap) in (1, 2) and set(gap) <= {",", "i"}
    return list_start(s, place - 1) if joined and earlier.tag.get("cas") == own.tag.get("cas") else place


def reference(s, first):
    for a, own in enumerate(s.phrases):
        near = [
            [p for p in side if p.is_verb and p.distance(own) <= 60]
            for side in (s.phrases[:a][::-1], s.phrases[a:])
        ]
        for verbs, others in ((near[0][:3], near[1]), (near[1][:2], near[0])) if not own.is_verb else ():
            for rank, verb in enumerate(verbs):
                ends = [first + s.phrases.index(verb), first + a, fit(s, verb, own), first + list_start(s, a)]
                yield ends, features(s, verb, own, rank, others[0] if others else None)


def pairs_of(words, spans, bounds):
    return Pairs.of(
        LABELS,
        np.array(
            sorted([(a, b, LABELS.index(label)) for a, b, label in spans], key=lambda s: (s[0], -s[1])),
            np.int32,
        ).reshape(-1, 3),
        np.array(bounds, dtype=np.int32),
        np.array([NKJP.ids[tag] for _, tag in words], dtype=np.int32),
        np.array([get_string_id(lemma) for lemma, _ in words], dtype=np.uint64),
    )


@pytest.mark.parametrize("seed", range(5))
def test_the_kernel_tells_apart_what_the_reference_does(seed):
    rng, words, spans, bounds, expected = random.Random(seed), [], [], [0], []
    for length in (1, 2, 5, 9, 14, 20, 30, 30, 150):
        own = rng.choices(WORDS, k=length)
        cuts = sorted({0, length, *rng.sample(range(length), length // 2)})
        labels = rng.choices([*LABELS, None], [1 if length > 99 else 6, 3, 9, 9], k=len(cuts))
        phrases = [(a, b, label) for (a, b), label in zip(pairwise(cuts), labels) if label]
        expected += reference(Sentence(own, phrases), len(spans))
        spans += [(len(words) + a, len(words) + b, label) for a, b, label in phrases]
        words += own
        bounds.append(len(words))
    pairs = pairs_of(words, spans, bounds)
    assert pairs.rows.tolist() == [ends for ends, _ in expected] and len(expected) > 30
    for number, (found, wanted) in enumerate(
        zip(pairs.features.T, zip(*(row for _, row in expected)), strict=True)
    ):
        assert len(set(found)) == len(set(wanted)) == len(set(zip(found, wanted))), number


def test_spans_that_overlap_or_cross_sentences_are_left_out():
    spans = [(3, 5, "NP"), (1, 2, "NP"), (0, 2, "VP"), (2, 2, "NP"), (2, 3, "NP")]
    assert pairs_of(WORDS[:6], spans, [0, 4, 6]).phrases[:, :2].tolist() == [[0, 2], [2, 3]]


def chosen(pairs, odds, threshold):
    def weighed(row, factor):
        row = row * [1, factor, 1, 1]
        return row / row.sum()

    odds = [
        weighed(row, {Fit.BARRED: 0.001, Fit.OTHER_PERSON: 0.3}.get(p[2], 1)) for p, row in zip(pairs, odds)
    ]
    likely = {}
    for (verb, argument, fit, group), row in zip(pairs, odds):
        rivals = [(p[2], own[1]) for p, own in zip(pairs, odds) if p[0] == verb and p[3] != group]
        rival = max((min(own, 0.7) if kind == Fit.YIELDING else own for kind, own in rivals), default=0)
        if fit == Fit.YIELDING and rival > 0.7:
            row = np.array([row[0], 0, row[1] + row[2], row[3]])
        factor = 0.05**rival if rival > row[1] else 1
        row = weighed(row, factor * ({Fit.AGREEING: 2, Fit.COUNTED: 10}.get(fit, 1) if rival < 0.4 else 1))
        if row[1:].max() >= threshold:
            likely.setdefault(argument, []).append((row[1:].max(), [verb, argument, row[1:].argmax()]))
    return [max(own)[1] for own in likely.values()]


@pytest.mark.parametrize("seed", range(5))
def test_links_are_chosen_as_the_reference_does(seed):
    rng = np.random.default_rng(seed)
    pairs = [
        [verb, argument, rng.integers(len(Fit)), argument - argument % 2]
        for argument in range(40, 100)
        for verb in rng.choice(40, rng.integers(4), replace=False)
    ]
    odds = rng.dirichlet([0.5] * 4, len(pairs))
    expected = chosen(pairs, odds, 0.4)
    assert choose(np.array(pairs, dtype=np.int32), odds, 100, 0.4).tolist() == expected and len(expected) > 20
