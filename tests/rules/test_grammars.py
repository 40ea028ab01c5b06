"""What the grammars that people have written for Spejd and puddle use."""

import pytest
import spacy
from conftest import FILES
from hypothesis import given
from hypothesis import strategies as st
from spacy.tokens import Doc

from spacy_pl_shallow.errors import InputError, InputWarning, PlShallowError
from spacy_pl_shallow.rules.grammar import Grammar


def pipeline(rules=None, **config):
    nlp = spacy.blank("pl")
    nlp.add_pipe("pl_analyser")
    component = nlp.add_pipe("pl_rules", config=config)
    if rules:
        component.add_rules(rules)
    return nlp


def groups(doc):
    return [(span.text, span.label_) for span in doc.spans["groups"]]


@pytest.mark.parametrize(
    ("name", "word", "reading", "is_alone"),
    [
        ("spejd-set", "ileż", ("ile", "qub"), True),
        ("spejd-wildcard", "profesor", ("profesor", "subst:sg:inst:f"), False),
        ("spejd-empty-lemma", "no", ("no", "qub"), False),
        ("puddle-base", ",", (",", "interp"), False),
    ],
)
def test_adding_and_setting(name, word, reading, is_alone):
    found = pipeline(path=str(FILES / f"{name}.rules"), strict=True)(word)[0]._.analyses
    assert reading in found and (len(found) == 1 or not is_alone)


def test_an_added_reading_takes_the_words_lemma():
    rules = (
        'Match: [orth~kota]; Eval: set(adj:sg:nom:m1.m2:comp,,1); add(qub, base, 1); add(adv, 1.orth "!", 1);'
    )
    assert pipeline(rules)("kota")[0]._.analyses[1:] == [
        ("kot", "adj:sg:nom:m2:com"), ("kot", "qub"), ("kota!", "adv")
    ]  # fmt: skip
    assert pipeline("Match: []; Eval: add(qub,,1);")("psami")[0]._.analyses[-1] == ("pies", "qub")


def test_macros():
    assert groups(pipeline(path=str(FILES / "spejd-define.rules"))("Pies śpi")) == [("śpi", "VG")]
    rules = """Define any-noun = [pos~subst] | [pos~ger]; Define pair = [pos~adj] $any-noun;
    Rule "a" Match: $pair+ $any-noun; Eval: group(NG, 2, 2);"""
    doc = pipeline(rules)("stary dom nowe okno sąsiada")
    (group,) = doc.spans["groups"]
    assert (len(group), group._.head.text) == (5, "sąsiada")


@pytest.mark.parametrize("body", ["$m{0} $m{0}", "($m{0})"])
def test_macros_cannot_grow_without_end(body):
    text = "Define m0 = [];" + "".join(f"Define m{i + 1} = {body.format(i)};" for i in range(2000))
    with pytest.raises(InputError, match="too large or too deep"):
        Grammar([("a", text)])


@pytest.mark.parametrize(
    ("action", "test"),
    [
        ("word(2, neg, base)", 'negation~~neg && pos~~fin && base~~"czytać"'),
        ('word(2, negation*, "nie " base)', 'negation~neg && negation~aff && base~~"nie czytać"'),
        ("word(2,,)", 'tag~~"fin:sg:pri:imperf" && base~~"czytać" && orth~"nie czytam"'),
        ('word(2, pl:ter, "x")', 'tag~~"fin:pl:ter:imperf" && base~~x'),
        ("word(2, Verb, base)", 'tag~~"Verb:sg:pri:imperf"'),
        ('word(2, "x")', "pos~~fin && base~~x"),
        ('word(qub, 1.orth "-" 2.base)', 'pos~~qub && base~~"nie-czytać"'),
        (
            'word(liczba, 0.orth; subst:sg:case*:n, "a";)',
            'pos~liczba && case~voc && base~"nie czytam" && base~a',
        ),
        ("word(B, neg, base)", "negation~~neg"),
    ],
)
def test_syntactic_words(action, test):
    rules = f"Match: [orth~nie] B[pos~fin]; Eval: {action}; Match: [{test}]; Eval: group(OK, 1);"
    assert groups(pipeline(rules)("nie czytam")) == [("nie czytam", "OK")]


@pytest.mark.parametrize(
    ("rule", "text", "expected"),
    [
        ("Match: [post-prepositionality~praep]; Eval:", "go niego", "niego"),
        ("Match: [degree~comp]; Eval:", "stary starszy", "starszy"),
        ("Match: [pos~ign]; Eval:", "kot glimpa", "glimpa"),
        ("Match: [orth~12]; Eval:", "1 12", "12"),
        ('Match: []; Eval: orthnot("k.*", 1);', "kot pies", "pies"),
    ],
)
def test_spejds_own_names(rule, text, expected):
    assert groups(pipeline(f"{rule} group(G, 1);", strict=True)(text)) == [(expected, "G")]


SLIPS = [
    'Rule "a" Match: [conj-type~"x"];\nRight: [];\nEval: word(qub, "a"; qub, "b");',
    'Left: [colour~red]; Match: []; Eval: group(X, 1);',
    'Rule "a" Match: []; Eval: group(X, 1); add("CONJ", base, 1); group(Y, 1);',
    'Rule "a" Match: []; Eval: set(subst:sg:colour*,,1);',
    'Rule "a" Match: []; Eval: unify(case colour, 1); group(X, 1);',
    'Rule "a" Match: []; Eval: group(X, 2);',
    'Rule "a" Match: []; Eval: shuffle(1);',
    'Rule "a" Match: $nothing; Eval: group(X, 1);',
    "Define m = [colour~red];",
]  # fmt: skip


@pytest.mark.parametrize("slip", SLIPS)
def test_a_slip_costs_only_its_rule(slip, tmp_path, recwarn):
    rules = f"# rules\n{slip}\nMatch: [orth~kot]; Eval: group(G, 1);"
    with pytest.warns(InputWarning, match="<rules>, line 2: the rule is skipped") as caught:
        nlp = pipeline(rules, strict=False)
    nlp.to_disk(tmp_path)
    assert len(caught) == 1 and groups(nlp("kot")) == groups(spacy.load(tmp_path)("kot")) == [("kot", "G")]
    with pytest.raises(InputError, match="line 2, column"):
        pipeline(rules)


GRAMMAR = 'Define a = [case~gen]; Rule "a" Match: A$a []; Eval: set(adv:degree*,,A); word(1, neg, "a" 2.base; qub,);'
GRAMMAR += " Match: [pos~a | pos~b] [type=G && case~c]; Eval: alter(1, pl, base); attach(2); transform(2, H); repeat;"


@given(st.integers(0, len(GRAMMAR)), st.integers(1, 9))
def test_a_damaged_grammar_is_parsed_or_refused(start, length):
    try:
        Grammar([("a", GRAMMAR[:start] + GRAMMAR[start + length :])])
    except InputError as error:
        assert error.line == 1 and error.column


@pytest.mark.parametrize(("encoding", "named"), [("iso8859-2", None), ("cp1250", None), ("cp852", "cp852")])
def test_legacy_encodings(tmp_path, encoding, named):
    (tmp_path / "a.sr").write_bytes("# Początek\r\nMatch: [orth~śpią]; Eval: group(G, 1);".encode(encoding))
    assert groups(pipeline(path=str(tmp_path / "a.sr"), encoding=named)("śpią")) == [("śpią", "G")]


def test_a_search_that_would_take_too_long_is_refused():
    nlp = pipeline(path=str(FILES / "slow.wccl"))
    assert len(nlp("stary pies")) == 2
    with pytest.raises(PlShallowError, match="takes too long in a sentence of 500"):
        nlp(Doc(nlp.vocab, ["nowe"] * 500))


def classes(token):
    return {analysis.tag.partition(":")[0] for analysis in token._.analyses}


def test_autodelete_keeps_what_the_match_asked_for():
    rule = 'Rule "a"; Left: [pos~fin]; Match: [pos~"adj" | pos~qub]* [pos~subst && case~gen] []; Eval: group(NG, 3);'
    text = "mam ma mamy lata"
    plain, pruned = (pipeline(rule + more, strict=True)(text) for more in ("", " autodelete;"))
    assert groups(plain) == groups(pruned) == [("ma mamy lata", "NG")]
    assert "fin" in classes(plain[1]) & classes(plain[2]) and classes(pruned[1]) == {"adj"}
    assert pruned[2]._.analyses == [("mama", "subst:sg:gen:f")]
    assert [pruned[i]._.analyses for i in (0, 3)] == [plain[i]._.analyses for i in (0, 3)]


def test_autodelete_reaches_a_groups_head_and_waits_for_the_other_actions():
    rules = "Match: [orth~mamy]; Eval: group(NG, 1); Match: [type=NG && case~gen]; Eval: autodelete;"
    assert pipeline(rules)("mamy")[0]._.analyses == [("mama", "subst:sg:gen:f")]
    assert "fin" in classes(pipeline(f'{rules} orthnot("m.*", 1);')("mamy")[0])


PARTS = "Match: [orth~dom]; Eval: group(NG, 1); Match: [pos~adj]; Eval: group(AG, 1);"


@pytest.mark.parametrize(
    ("action", "expected"),
    [
        ("group(NP, 2)", [("stary dom", "NP"), ("stary", "AG"), ("dom", "NG")]),
        ("join(NP, 2)", [("stary dom", "NP")]),
        ("join(NP, 1, 2)", [("stary dom", "NP")]),
        ("attach(NP, 2)", [("stary dom", "NP"), ("stary", "AG")]),
        ("attach(B)", [("stary dom", "NG"), ("stary", "AG")]),
        ("transform(2, NP)", [("stary", "AG"), ("dom", "NP")]),
    ],
)
def test_ways_to_group(action, expected):
    doc = pipeline(f"{PARTS} Match: [type=AG] B[type=NG]; Eval: {action};", strict=True)("stary dom")
    assert groups(doc) == expected
    assert {span._.head.text for span in doc.spans["groups"] if span.label_ != "AG"} == {"dom"}


def test_later_rules_see_a_new_type_and_only_a_group_takes_attachments():
    rules = f"{PARTS} Match: [type=NG]; Eval: transform(1, X); Match: [type=X] []; Eval: attach(2);"
    assert groups(pipeline(f"{rules} Match: [type=X]; Eval: join(Y, 1);")("dom stoi")) == [("dom", "Y")]


@pytest.mark.parametrize(("switch", "length"), [("", 2), ("repeat;", 4)])
def test_repeat(switch, length):
    rules = f"{PARTS} Match: [type=AG]? [type=NG]; Eval: join(NG, 2); {switch}"
    doc = pipeline(rules)("duży stary biały dom")
    assert len(doc.spans["groups"][-1]) == length


@pytest.mark.parametrize(
    ("action", "expected"),
    [
        ("alter(1, pl:dat, base)", [("dom", "subst:pl:dat:m3")]),
        ('alter(1, , "nie" base)', [("niedom", "subst:sg:inst:m3")]),
        ("alter(1, neg, base); set(qub, , 1)", [("dom", "subst:sg:inst:m3")]),
        ('set("prep:*", , 1); alter(1, gen, "a")', [("a", "prep:gen")]),
    ],
)
def test_alter(action, expected):
    assert pipeline(f"Match: []; Eval: {action};", strict=True)("domem")[0]._.analyses == expected


def test_alter_gives_a_syntactic_word_any_value():
    rules = """Match: [orth~nie] [pos~fin]; Eval: word(2,,); Match: [pos~fin]; Eval: alter(1, neg, base);
    Match: [negation~~neg]; Eval: group(OK, 1);"""
    assert groups(pipeline(rules)("nie czytam")) == [("nie czytam", "OK")]
