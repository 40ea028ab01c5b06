"""The query languages, and what their matches are."""

import re
from itertools import product

import pytest
from hypothesis import given
from hypothesis import strategies as st

from spacy_pl_shallow.errors import InputError
from spacy_pl_shallow.formats.tagged.paragraph import Tagged, tagged_of
from spacy_pl_shallow.rules.automaton import Automaton
from spacy_pl_shallow.search.concordance import segments_of
from spacy_pl_shallow.search.matching import Matcher
from spacy_pl_shallow.search.parsing import parse_query

TEXT = "Stary pies sąsiada śpi. Anna Nowak od trzech lat mieszka w Krakowie, a w tym roku kupiła psa."


@pytest.fixture
def found(with_parser):
    def run(query, text=TEXT):
        parsed = parse_query(query, lambda word: segments_of(word, with_parser))
        paragraph = tagged_of(with_parser(text), parsed.needs)
        return [text[slice(*paragraph.characters(*match))] for match in Matcher(parsed).matches(paragraph)]

    return run


@pytest.mark.parametrize(
    ("query", "expected"),
    [
        ("[base=rok & case=gen]", ["lat"]),
        ('[lemma="rok" & tag=".*:gen:.*"]', ["lat"]),
        ("rok", ["lat", "roku"]),
        ("psa", ["pies", "psa"]),
        ("kraków , a", ["Krakowie, a"]),
        ('"p.*"', ["pies", "psa"]),
        ("stary/i", ["Stary"]),
        ('[word="stary"%c]', ["Stary"]),
        ('[lc="stary"] | [orth="owak"/x]', ["Stary", "Nowak"]),
        ('[word=="."]', [".", "."]),
        ('[orth=="."] [pos=noun]', [". Anna", "w Krakowie"]),
        ("[pos=verb & !(aspect=perf | base=spać)]", ["mieszka"]),
        ("[!(!(pos=num) & base!=pies)]", ["pies", "trzech", "psa"]),
        ("[gender=masc & upos=PROPN]", ["Krakowie"]),
        ("[pos=prep] []{1,2} [base=rok]", ["od trzech lat", "w tym roku"]),
        ("[pos=subst]{2}", ["pies sąsiada", "Anna Nowak"]),
        ("[pos=subst]{,1} [pos=fin]", ["sąsiada śpi", "lat mieszka"]),
        ("(w | od) ([pos=num] | [pos=adj])", ["od trzech", "w tym"]),
        ("[pos=adj]*", ["Stary", "tym"]),
        ("spać []* Anna", ["śpi. Anna"]),
        ("spać []* Anna within s", []),
        ("[pos=fin] []+ within <s/>", ["śpi.", "mieszka w Krakowie, a w tym roku kupiła psa."]),
        ("<s> []", ["Stary", "Anna"]),
        ("[] [] </s>", ["śpi.", "psa."]),
        ("<persName/> [pos=prep]", ["Anna Nowak od"]),
        ('<names type="p.*"/>', ["Anna Nowak", "Krakowie"]),
        ("[name=placeName]", ["Krakowie"]),
        ("<NP/> containing sąsiad", ["Stary pies sąsiada"]),
        ("[pos=subst] within <persName/> within <NP/>", ["Anna", "Nowak"]),
        ("[deprel=nsubj & head.base=spać]", ["pies"]),
        ("[deprel=root]", ["śpi", "mieszka"]),
    ],
)
def test_a_query_finds(found, query, expected):
    assert found(query) == expected


@pytest.mark.parametrize(
    "query",
    [
        "[pos=adj & agreement=$1] [pos=subst & agreement=$1]+",
        "[pos=adj & case=$1 & number=$2 & gender=$3] [pos=subst & case=$1 & number=$2 & gender=$3]+",
        '1:[tag="adj.*"] 2:[tag="subst.*"]+ & 1.case = 2.case',
        "a:[pos=adj] b:[pos=subst]+ :: a.agreement = b.agreement within s",
    ],
)
def test_agreement_is_part_of_matching(found, query):
    assert found(query) == ["Stary pies", "tym roku"]


def test_words_may_be_alike_or_differ(found):
    assert found("1:[pos=subst] 2:[pos=subst] & 1.case != 2.case") == ["pies sąsiada"]
    assert found(
        '1:[] [] 2:[] & 1.lemma = 2.lemma & 1.pos = "subst"', "Szli krok za krokiem i tak i siak."
    ) == ["krok za krokiem"]


def test_a_bare_word_may_be_several_segments_and_be_typed_oddly(found):
    assert found("poszłabym", "Poszłabym, ale on poszedł.") == ["Poszłabym"]
    assert found("z\u0307o\u0301łw", "Mam żół\xadwia.") == ["żół\xadwia"]


@pytest.mark.parametrize(
    ("query", "column", "cause"),
    [
        ("", 1, "expected a word"),
        ("[base=rok", 10, "expected ']'"),
        ("[bsae=rok]", 2, "expected an attribute"),
        ("[case=gem]", 7, "one of nom, gen"),
        ('[tag="N.*"]', 6, "a whole tag of NKJP"),
        ('[base="ro', 7, "not closed"),
        ('kot "(a"', 5, "regular expression"),
        ("[case~gen]", 6, "only the chosen tag"),
        ("kot{3,1}", 4, "is over the most"),
        ("kot{1001}", 5, "at most 1000"),
        ("((kot{1000}){1000}){1000}", 1, "too large"),
        ("(" * 99 + "kot", 62, "nested"),
        ("<s>", 1, "matches no word"),
        ("<XP/>", 2, "a label such as NP"),
        ("1:[] & 2.case = 1.case", 8, "the label of a word"),
        ("[base=$1] [orth=$2]", 17, "up to 4 ways"),
        ("o 12:30", 6, "expected ':'"),
        ("kot # pies", 5, "expected a word"),
        ("kot meta autor=Prus", 5, "--by"),
    ],
)
def test_a_wrong_query_gets_its_position_and_cause(query, column, cause):
    with pytest.raises(InputError, match=re.escape(cause)) as error:
        parse_query(query)
    assert error.value.column == column


def letters(text):
    forms = list(text)
    return Tagged(text, range(len(text)), forms, forms, forms, forms, [0, len(text)], {}, [], [], {})


PIECES = [
    "a",
    "b",
    "[]",
    "[orth!=a]",
    "[base=$1]",
    "[base!=$1]",
    "(",
    ")",
    "|",
    "{2}",
    "*",
    "<s>",
    "&",
    "1:",
    '"',
    "within",
]


@given(st.lists(st.sampled_from(PIECES), max_size=7).map(" ".join))
def test_any_query_is_run_or_refused(query):
    try:
        parsed = parse_query(query)
    except InputError as error:
        assert error.column
    else:
        assert all(0 <= start < end <= 4 for start, end in Matcher(parsed).matches(letters("abba")))


ITEMS = {"a": "a", "[]": ".", "[orth!=b]": "[^b]", "[base=$1]": "X", "[base!=$1]": "[^X]"}
ELEMENTS = st.lists(
    st.tuples(st.sampled_from(list(ITEMS)), st.sampled_from(["", "", "?", "+", "{1,2}"])),
    min_size=1,
    max_size=4,
)


@given(ELEMENTS, st.lists(st.text("abc", max_size=12), min_size=5, max_size=5))
def test_it_matches_as_re_does_with_the_best_value_of_a_variable(elements, texts):
    matcher = Matcher(parse_query(" ".join(map("".join, elements))))
    expression = "".join(ITEMS[item] + repetition for item, repetition in elements)
    for text in texts:
        expected, done = [], 0
        for start in range(len(text)):
            matches = (re.compile(expression.replace("X", value)).match(text, start) for value in "abcd")
            end = max((match.end() for match in matches if match), default=start)
            if done <= start < end:
                expected.append((start, done := end))
        assert list(matcher.matches(letters(text))) == expected


@pytest.mark.parametrize("query", ["[]+", "(a*)* a+", "(a | a a)+ b?", "[base=$1] [base=$1]", "[base=$1]+"])
def test_the_steps_grow_in_line_with_the_text(query, monkeypatch):
    steps = []
    for name in ("_live_states", "_first_way"):
        method = getattr(Automaton, name)
        monkeypatch.setattr(Automaton, name, lambda *given, method=method: steps.append(1) or method(*given))
    monkeypatch.setattr("spacy_pl_shallow.rules.automaton._MEMO", 0)
    text = (
        "a" * 500 + "".join(map("".join, product("cdefghij", "klmnoprs"))) if "$1] [" in query else "a" * 500
    )
    assert list(Matcher(parse_query(query)).matches(letters(text)))
    assert len(text) < len(steps) < 8 * len(text)
