"""From the scorer's odds to tags."""

import random
from itertools import pairwise

import numpy as np
import pytest
from conftest import TEXT

from spacy_pl_shallow.lexicon.candidates import GRADE_OF
from spacy_pl_shallow.tagging._concord import with_concord
from spacy_pl_shallow.tagset import NKJP

TAGS = """subst:sg:nom:m3 subst:sg:acc:m3 ger:sg:nom:n:perf:aff adj:sg:nom:m3:pos adj:sg:acc:m3:pos adj:sg:nom:n:pos
ppas:sg:acc:m3:perf:aff ppron3:sg:nom:m3:ter:akc:npraep qub fin:sg:pri:perf fin:sg:ter:perf""".split()


def reweighed(tokens, bounds, forms=None, sources=None):
    odds = with_concord(
        forms or ["słowo"] * len(tokens),
        np.cumsum([0, *map(len, tokens)], dtype=np.int32),
        np.array([NKJP.ids[tag] for token in tokens for tag in token], dtype=np.int32),
        np.array(sources or [0] * sum(map(len, tokens)), dtype=np.int32),
        np.array(bounds, dtype=np.int32),
        np.array([p for token in tokens for p in token.values()], dtype=np.float32),
    )
    return odds.tolist()


def agree(is_name, *tags):
    first, second = map(NKJP.parse, tags)
    classes = {first["class"], second["class"]}
    is_pair = (is_name or classes & {"adj", "ppas"}) and classes <= {"adj", "ppas", "subst", "ger"}
    return is_pair and all(first[name] == second[name] for name in ("nmb", "cas", "gnd"))


def after_personal_verb(earlier):
    if not earlier:
        return 0
    return earlier[-1].get("fin:sg:pri:perf", 0) + earlier[-1].get("qub", 0) * after_personal_verb(
        earlier[:-1]
    )


def reference(sentence, forms):
    for i, token in enumerate(sentence):
        new = dict(token)
        if "subst:sg:nom:m3" in new and max(token.values()) < 0.995:
            new["subst:sg:nom:m3"] *= 1 - 0.85 * after_personal_verb(sentence[:i])
        for j in {i - 1, i + 1}.intersection(range(len(sentence))):
            is_name = forms[i].istitle() and forms[j].istitle()
            for tag in new if max(token.values()) < 0.995 else ():
                new[tag] *= 1 + 5 * sum(p for other, p in sentence[j].items() if agree(is_name, tag, other))
        yield from (p / sum(new.values()) for p in new.values())


@pytest.mark.parametrize("seed", range(5))
def test_the_kernel_gives_what_the_reference_does(seed):
    rng, draws, bounds = random.Random(seed), np.random.default_rng(seed), [0, 1, 3, 20, 60]
    candidates = [rng.sample(TAGS, rng.randint(1, 5)) for _ in range(bounds[-1])]
    tokens = [dict(zip(tags, draws.dirichlet([0.4] * len(tags)))) for tags in candidates]
    forms = rng.choices(["Łoś", "łoś", "ŁOŚ"], k=len(tokens))
    expected = [p for start, end in pairwise(bounds) for p in reference(tokens[start:end], forms[start:end])]
    assert reweighed(tokens, bounds, forms) == pytest.approx(expected, abs=1e-5)


def test_a_sure_noun_settles_its_adjective_only_within_a_sentence():
    tokens = [{"adj:sg:nom:m3:pos": 0.6, "adj:sg:acc:m3:pos": 0.4}, {"subst:sg:acc:m3": 1}]
    assert reweighed(tokens, [0, 2]) == pytest.approx([0.2, 0.8, 1])
    assert reweighed(tokens, [0, 1, 2]) == pytest.approx([0.6, 0.4, 1])


def test_each_grade_halves_a_guess():
    sources = [GRADE_OF.tolist().index(grade) for grade in (1, 3)]
    tokens = [{"subst:pl:inst:f": 0.5, "subst:pl:inst:n": 0.5}]
    assert reweighed(tokens, [0, 1], sources=sources) == pytest.approx([0.8, 0.2])


def test_the_layers_of_an_explanation_end_in_the_tag_that_was_given(nlp):
    tagger = nlp.get_pipe("pl_tagger")
    for token in nlp(f"{TEXT} Takie małe miasta zna Kwidżo Brlak, a je te stare."):
        for step in tagger.explain(token, neighbours=0).layers:
            assert token.tag_ in step.candidates


@pytest.mark.parametrize(
    ("text", "is_nominative"),
    [
        ("Używam Garmina.", False),
        ("Sprzedam Zooma.", False),
        ("Jestem Marek.", True),
        ("Nazywam się Brlak.", True),
    ],
)
def test_a_new_word_after_a_verb_in_the_first_person(nlp, text, is_nominative):
    assert (":nom:" in nlp(text)[-2].tag_) == is_nominative


def test_the_people_addressed_may_follow_a_verb_in_the_second_person():
    tokens = [{"fin:pl:sec:imperf": 1}, {"subst:pl:nom:m1": 0.6, "subst:sg:acc:n": 0.4}]
    assert reweighed(tokens, [0, 2]) == pytest.approx([1, 0.6, 0.4])
