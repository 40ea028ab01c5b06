import re

import pytest
import spacy
from hypothesis import given
from hypothesis import strategies as st
from spacy.tokens import Doc

from spacy_pl_shallow.corpus import process
from spacy_pl_shallow.errors import InputError, PlShallowError
from spacy_pl_shallow.evaluation import evaluate
from spacy_pl_shallow.rules.automaton import Automaton, Pattern
from spacy_pl_shallow.rules.grammar import Grammar

PG = 'Rule "PG"  Match: [pos~"prep"] [pos~"adj"]* [pos~"subst"];  Eval: unify(case, 1, 2, 3); group(PG, 3);'


@pytest.fixture
def run(nlp):
    def apply(rules, text, after="pl_analyser", parts=("pl_analyser",), **config):
        own = spacy.blank("pl", vocab=nlp.vocab)
        own.tokenizer = nlp.tokenizer
        for name in parts:
            own.add_pipe(name, source=nlp)
        own.add_pipe("pl_rules", after=after, config=config).add_rules(rules)
        return own if text is None else own(text)

    return apply


def groups(doc):
    return [(span.text, span.label_, span._.head.text) for span in doc.spans["groups"]]


def candidates(token):
    return {tag for _, tag in token._.analyses}


def test_the_example(run):
    doc = run(PG, "Idę do\nnowej szkoły i dla kotem")
    assert groups(doc) == [("do\nnowej szkoły", "PG", "szkoły")]
    assert candidates(doc[4]) == {"subst:sg:gen:f"}


@pytest.mark.parametrize(
    ("pattern", "text", "found"),
    [
        ('Match: [pos~"inf"];', "piec spać", ["piec", "spać"]),
        ('Match: [pos~~"inf"];', "piec spać", ["spać"]),
        ('Match: [pos!~"subst"];', "piec spać", ["spać"]),
        ('Match: [orth~"KOT"/i && case~nom];', "Kot kotem", ["Kot"]),
        ("Match: sb [];", "a b", ["a"]),
        ("Match: []; Right: se;", "a b", ["b"]),
        ("Match: [] ns [];", "a, b c", ["a,"]),
        ("Match: [] !ns [];", "a, b", [", b"]),
        ('Match: ([orth~a] | [orth~b] [orth~c])+ [orth~"x"]?;', "a b c a x b", ["a b c a x"]),
        ("Left: [orth~a]; Match: [orth~a];", "a a a", ["a", "a"]),
    ],
)
def test_matching(run, pattern, text, found):
    number = 2 if "Left" in pattern or "sb" in pattern else 1
    assert [group[0] for group in groups(run(f"{pattern} Eval: group(G, {number});", text))] == found


def test_rules_cascade_into_nested_groups_with_two_heads(run):
    rules = """
    Rule "a" Match: [pos~adj] [pos~subst]; Eval: agree(case number gender, 1, 2); group(NG, 2);
    Rule "b" Match: [pos~prep] [type=NG && synh=[case~gen]]; Eval: group(PG, 1, 2);
    Rule "c" Match: [pos~fin] [synh=[pos~prep] && semh=[base~"szkoła"] && type!=NG];
             Eval: group(S, 1);
    """
    doc = run(rules, "Idę do nowej szkoły")
    assert groups(doc) == [
        ("Idę do nowej szkoły", "S", "Idę"),
        ("do nowej szkoły", "PG", "szkoły"),
        ("nowej szkoły", "NG", "szkoły"),
    ]
    assert len(candidates(doc[3])) > 1  # agree strikes nothing out


@pytest.mark.parametrize("action", ["word(adv)", 'syntok("adv")', 'word(adv, "po prostu")'])
def test_syntactic_words(run, action):
    rules = f"Match: [orth~po] [orth~prostu]; Eval: {action};"
    rules += 'Match: [pos~~adv && base~"po prostu"] []; Eval: group(G, 2);'
    doc = run(rules, "po prostu śpi")
    assert groups(doc) == [("po prostu śpi", "G", "śpi")] and doc.spans["words"][0].text == "po prostu"


@pytest.mark.parametrize(
    ("rules", "left"),
    [
        ("Match: []; Eval: delete(pos~subst, 1);", {"inf:imperf"}),
        ("Match: []; Eval: leave(case~acc, 1);", {"subst:sg:acc:m3"}),
        ("Match: []; Eval: leave(pos~inf, 1); delete(pos~inf, 1);", {"inf:imperf"}),
        ('Match: []; Eval: add("qub", 1); leave(pos~"qub|inf", 1);', {"qub", "inf:imperf"}),
        ('rule("a", inter(class[0], {inf}), delete(inter(class[0], {subst})))', {"inf:imperf"}),
        ('rule("a", select(equal(cas[0], {acc})), delete(True))', {"subst:sg:acc:m3"}),
        (
            'rule("a", select(inter(class[0], {inf}))) Match: [pos~~inf]; Eval: add(qub, 1);',
            {"qub", "inf:imperf"},
        ),
    ],
)
def test_striking_out(run, rules, left):
    assert candidates(run(rules, "To piec")[1]) == left


def test_a_failed_rule_changes_nothing(run):
    assert (
        len(candidates(run("Match: [] []; Eval: leave(pos~inf, 1); agree(case, 1, 2);", "piec kotem")[0])) > 1
    )


def test_wccl_sees_the_context_and_each_lemma(run):
    rules = 'rule("a", equal(class[-1], {prep}), select(and(in(cas[0], cas[-1]), equal(base[0], ["droga"]))))'
    assert run(rules, "Dla drogi")[1]._.analyses == [("droga", "subst:sg:gen:f")]


def test_rules_before_the_scorer_bind_the_tagger(nlp, run):
    doc = run('Match: [orth~"piec"]; Eval: leave(pos~inf, 1);', "Stary piec dymi.", parts=nlp.pipe_names)
    assert doc[1].tag_ == "inf:imperf"


@pytest.mark.parametrize("after", ["pl_scorer", "pl_tagger", "pl_chunker"])
def test_rules_after_the_scorer_see_its_tags(nlp, run, after):
    doc = run(
        "Match: [pos~inf]; Eval: group(V, 1);",
        "Stary piec dymi, a ja będę piec chleb.",
        after,
        nlp.pipe_names,
    )
    assert [span.start for span in doc.spans["groups"]] == [7]


def test_the_shipped_grammar(nlp, run, gold):
    own = run("", None, "pl_lemmatizer", nlp.pipe_names[:-1], path="chunks.rules", chunks=True)
    assert [span.text for span in own("Nie boję się wcale ciemnej piwnicy dziadka.")._.chunks] == [
        "Nie boję się",
        "ciemnej piwnicy dziadka",
    ]
    assert evaluate(own, gold)["phrases"]["chunks"]["NP"]["f"] > 80


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ('Rule "a"\nMatch: [pos~"adj"\nEval: group(A, 1);', "line 3, column 1: expected ']', found 'Eval'"),
        ("Match: [colour~red];", "column 9: expected orth, base"),
        ("Match: []; Eval: group(A, 2);", "column 27: expected the number of an element, from 1 to 1"),
        ("Match: []; Eval: merge(1);", "column 18: expected one of the actions"),
        ("Match: []; Eval: add(noun, 1);", "column 22: expected an NKJP tag"),
        ('rule("a", True, keep(True))', "column 17: expected 'select' or 'delete'"),
        ("Match: " + "(" * 10_000, "nested more than"),
    ],
    ids=range(7),
)
def test_mistakes(text, message):
    rules = spacy.blank("pl").add_pipe("pl_rules", config={"strict": True})
    with pytest.raises(InputError, match=message):
        rules.add_rules(text)
    with pytest.raises(PlShallowError, match="has no rules"):
        rules(spacy.blank("pl")("kot"))


@given(st.integers(0, len(PG)), st.integers(1, 12))
def test_a_damaged_rule_is_parsed_or_refused(start, length):
    try:
        Grammar([("a", PG[:start] + PG[start + length :])])
    except InputError as error:
        assert error.line == 1 and error.column


def test_matching_does_not_backtrack(run):
    assert not run(
        "Match: (([]*)* []?)+ [orth~x] [orth~y]; Eval: group(G, 2);", "y " + "a " * 3000 + "x"
    ).spans["groups"]


def as_regex(pattern):
    inner = list(map(as_regex, pattern.parts))
    if pattern.kind == "item":
        return "ab"[pattern.bit - 1]
    return (
        f"(?:{'|'.join(inner)})"
        if pattern.kind == "choice"
        else f"(?:{''.join(inner)}){pattern.kind.replace('sequence', '')}"
    )


letters = st.sampled_from([Pattern("item", 1), Pattern("item", 2)])
groupings = st.recursive(
    letters,
    lambda inner: st.builds(
        Pattern, st.sampled_from(["choice", "sequence"]), st.just(0), st.tuples(inner, inner)
    ),
    max_leaves=4,
)
elements = groupings | st.builds(Pattern, st.sampled_from("?*+"), st.just(0), st.tuples(groupings))


@given(st.lists(elements, min_size=1, max_size=3), st.text("ab", max_size=8))
def test_the_automaton_matches_as_re_does(parts, text):
    expression = re.compile("".join(f"({as_regex(part)})" for part in parts))
    matches = filter(None, (expression.match(text, start) for start in range(len(text) + 1)))
    expected = [[match.start(), *(match.end(n + 1) for n in range(len(parts)))] for match in matches]
    found = Automaton(parts).matches([*(" ab".index(letter) for letter in text), 0])
    assert [list(bounds) for _, bounds in found] == expected


def test_an_element_may_repeat_so_many_times(run):
    doc = run('Match: [orth~"ha"]{2,3}; Eval: group(A, 1);', "ha i ha ha ha ha ha")
    assert [(span.start, span.end) for span in doc.spans["groups"]] == [(2, 5), (5, 7)]


def test_of_two_groups_over_the_same_words_the_later_is_outside(run):
    doc = run("Match: []; Eval: group(A, 1); Match: [type=A]; Eval: group(B, 1);", "kot", chunks=True)
    assert [span.label_ for span in doc.spans["groups"]] == ["B", "A"] and doc[0]._.chunk_type == "B"


def test_rules_see_the_tags_that_the_input_keeps(nlp, run):
    own = run("Match: [pos~~inf]; Eval: group(V, 1);", None)
    (doc,) = process(own, [Doc(nlp.vocab, words=["piec"], tags=["inf:imperf"])], keep_tags=True)
    assert groups(doc) == [("piec", "V", "piec")]
