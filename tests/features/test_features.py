from itertools import product

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from spacy_pl_shallow.errors import InputError
from spacy_pl_shallow.features.batch import Batch, Candidates, offsets
from spacy_pl_shallow.features.program import Program, read_features
from spacy_pl_shallow.features.table import Table
from spacy_pl_shallow.features.templates import Templates
from spacy_pl_shallow.lexicon._types import word_of
from spacy_pl_shallow.lexicon.candidates import given_row
from spacy_pl_shallow.tagset import NKJP

ROWS = [
    given_row("Nowej", [("nowy", "adj:sg:gen:f:pos"), ("nowy", "adj:sg:loc:f:pos")]),
    given_row("bardzo", [("bardzo", "adv:pos")]),
    given_row("drogi", [("droga", "subst:sg:gen:f"), ("drogi", "adj:sg:nom:m1:pos")]),
    given_row("drogi", [("droga", "subst:pl:nom:f")]),
]


def value(expression, token, rows=ROWS, bounds=None, lazy=False):
    program = Program.from_text(expression, frequent=["nowej"])
    table = Table(Batch.of_words(list(map(word_of, rows)), bounds and np.array(bounds, dtype=np.int32)))
    numbers = program.bind(table, lazy).values(np.array([token], dtype=np.int32))[0].tolist()
    return next(iter(program.describe(numbers, program.string_names(table.batch)).values()))


@pytest.mark.parametrize("lazy", [False, True])
@pytest.mark.parametrize(
    ("expression", "token", "expected"),
    [
        ("class[2]", 0, "subst adj"),
        ("cas[begin]", 2, "gen loc"),
        ("nmb[end]", 0, "pl"),
        ("class[-1]", 0, ""),
        ("base[0]", 2, "droga drogi"),
        ("affix(orth[0], -2)", 0, "ej"),
        ("affix(upper(orth[1]), 3)", 0, "BAR"),
        ('lex(lower(orth[0]), "fq")', 0, "nowej"),
        ('lex(lower(orth[0]), "fq")', 1, ""),
        ('regex(orth[0], "\\\\P{Ll}.*")', 0, True),
        ('regex(orth[-1], ".*")', 0, False),
        ("agrpp(0, 2, {nmb,gnd,cas})", 0, True),
        ("agrpp(0, 2, {nmb,gnd,loc})", 0, False),
        ("agrpp(0, 1, {nmb,gnd,cas})", 2, False),
        ("agr(0, 2, {nmb,gnd,cas})", 0, False),
        ("wagr(0, 2, {nmb,gnd,cas})", 0, True),
        ("in(class[0], {adj,adv})", 0, True),
        ("in(cas[0], {gen})", 1, False),
        ("inter(base[0], base[1])", 2, True),
        ("equal(base[0], base[1])", 2, False),
        ('and(equal(class[0], adv), equal(orth[1], "drogi"), inside(2), outside(3))', 1, True),
        ("not(ambiguous(class[0]), empty(cas[0]))", 0, True),
        ("if(inside(-1), orth[-1], orth[1])", 0, "bardzo"),
        ("equal(intersection(cas[0], cas[2]), union({}, {gen}))", 0, True),
        ("only(1, 3, $V, inter(class[$V], {adv,subst}))", 0, True),
        ("only(0, 3, $V, inter(class[$V], {adv,subst}))", 0, False),
        ("atleast(begin, end, $V, inter(class[$V], {adj}), 2)", 0, True),
        ("and(rlook(1, end, $V, inter(class[$V], {subst})), equal(class[$V - 1], {adv}))", 0, True),
        ("and(llook(0, begin, $V, inter(class[$V], {adj})), equal(class[$V + 1], {subst}))", 3, True),
    ],
)
def test_expressions(expression, token, expected, lazy):
    assert value(expression, token, lazy=lazy) == expected


def test_a_window_ends_with_the_sentence():
    assert value("class[1]", 1, bounds=[0, 2, 4]) == value("orth[-1]", 2, bounds=[0, 2, 4]) == ""


TAGS = [
    "adv",
    "prep:gen",
    "praet:sg:f:perf",
    *(f"subst:{n}:{c}:{g}" for n in ("sg", "pl") for c in ("nom", "gen") for g in "fn"),
]


@given(st.lists(st.lists(st.sampled_from(TAGS), min_size=1, max_size=4), min_size=2, max_size=4))
def test_agreement_is_as_defined(sentence):
    def holds(tags, strong):
        values = [[NKJP.parse(tag).get(name) for name in ("nmb", "gnd", "cas")] for tag in tags]
        ends = values[0] == values[-1] and None not in values[0]
        return ends and all(
            a == b or (a is None and not strong) for own in values for a, b in zip(own, values[0])
        )

    rows = [given_row("x", [("x", tag) for tag in tags]) for tags in sentence]
    for name, tokens, strong in [
        ("agrpp", [sentence[0], sentence[-1]], True),
        ("agr", sentence, True),
        ("wagr", sentence, False),
    ]:
        assert value(f"{name}(begin, end, {{nmb,gnd,cas}})", 0, rows) == any(
            holds(tags, strong) for tags in product(*tokens)
        )


@pytest.mark.parametrize(
    ("name", "count"),
    [("tagger.wccl", 40), ("tagger-extra.wccl", 5), ("chunker-window.wccl", 37), ("chunker.wccl", 9)],
)
def test_appendix_c_loads(name, count):
    assert len(Program.from_text(*read_features(name)).features) == count


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("class[0];\n  klass[0]", "line 2, column 3: expected a WCCL expression"),
        ("equal(class[0], orth[0])", "column 17: expected a set of symbols, found a set of strings"),
        ("class[$V]", "column 7: expected a variable"),
        ('regex(orth[0], "(")', "column 16: expected a regular expression"),
        ('lex(orth[0], "other")', 'expected the list "fq"'),
        ("not(" * 100_000, "nested more than"),
    ],
    ids=range(6),
)
def test_mistakes(text, message):
    with pytest.raises(InputError, match=message):
        Program.from_text(text)


@given(
    st.lists(
        st.sampled_from(
            'and ( ) , ; [ ] { } class orth 0 - $V "a" equal if lower cas nom rlook True agr @'.split()
        ),
        max_size=14,
    )
)
def test_any_text_is_compiled_or_refused(words):
    try:
        value(" ".join(words), 1)
    except InputError as error:
        assert error.line and error.column


def test_templates_look_only_inside_the_sentence():
    templates = Templates("U1:%x[-1,0]/%x[0,0] # a pair\nB", 1)
    keys = templates.expand(
        np.array([[1], [2], [1], [2], [1]], dtype=np.uint64), np.array([0, 2, 5], dtype=np.int32)
    )[:, 0]
    assert keys[0] == keys[2] != keys[4] and keys[1] == keys[3] != keys[4]
    with pytest.raises(InputError, match="line 1: there is no feature 3"):
        Templates("U1:%x[0,3]", 1)


@given(st.lists(st.lists(st.integers(0, 3), min_size=1, max_size=5), max_size=6))
def test_the_best_candidate_is_the_first_with_the_highest_score(scores):
    starts, flat = offsets(list(map(len, scores))), np.array(sum(scores, []), dtype=np.float32)
    tags = np.arange(len(flat), dtype=np.int32)
    best, top = Candidates(starts, tags, tags).best(flat)
    assert best.tolist() == [start + own.index(max(own)) for start, own in zip(starts, scores)]
    assert top.tolist() == list(map(max, scores))
