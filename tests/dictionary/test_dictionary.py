"""The shipped dictionary and its rules, beside Morfeusz."""

import runpy
import subprocess
import sys

import pytest
from conftest import ROOT
from hypothesis import given
from hypothesis import strategies as st

from spacy_pl_shallow.dictionary.dictionary import SHIPPED, Dictionary, shipped
from spacy_pl_shallow.dictionary.rules import RULES

HARD_WORDS = """
    kot Kot KOT kOT warszawa Warszawa WARSZAWA Łódź łódź McDonald mcdonald PKP pkp PRL-u prl-u iPhone Róża NATO
    miałem miałeś miałam Czytałyśmy gniotłem gniótłbym mogłem mógłby mogł niosłeś winienem powinnaś szlibyście
    gdybyśmy żebyś żeście abym czyżbyś bym byście jeślibym cóżeś jam tyś myśmy wyście wszyscyśmy kiedyś gdzieś
    idźże dajcież róbże zróbcież doń nań przezeń zeń weń znasz-li
    prof. Prof. prof itd. m.in. tzw. r. dr mgr zł 5kg 100zł 3m
    biało-czerwony biało-czerwono-zielony polsko-niemieckiego pięcio- żółtoczarny jasnozielonymi dwuipółletni
    trzydziestopięciometrowy dwużyrafa superżyrafa antyżyrafy eksżyrafą pseudozielonkawy e-żyrafa
    niezielony niebieski nieczytanie nieczytający najżółtszy kobieta-prezydent
    0 12 3,14 1.000 007 5-letni 25-lecie 10-latków XIV MCMXCIX IIII VX
    5-ścianem 5-kroć pięciościan dwudziestościanie tysiąclatkami milionkroć trzyipółgodzinny niefart
    telefonie przedszkolak parapet podstawowy minister autobusu Prado Press exit xdd
    (kot) „Kot”, kot... kot?! a/b kot-glimp glimpami ąęó ß 猫 ©
""".split()


def cut(word):
    """Each path through the word's graph, with bars between its segments."""
    paths = {0: [""]}
    for edge in shipped().graph(word):
        if edge.lemmas or edge.is_number:
            ends = paths.setdefault(edge.end, [])
            ends += [f"{path}|{word[edge.start : edge.end]}" for path in paths.get(edge.start, [])]
    return {path[1:] for path in paths.get(len(word), [])}


def lemmas(form):
    return set(shipped().lookup(form).lemmas)


@pytest.fixture(scope="module")
def judge():
    pytest.importorskip("morfeusz2", reason="Morfeusz has no wheel for this machine")
    return runpy.run_path(str(ROOT / "benchmarks" / "judge.py"))


def test_hard_words_are_read_as_morfeusz_reads_them(judge):
    theirs, ours = judge["Judge"]().analyses, judge["own_analyses"]
    differences = {word: ours(shipped(), word) ^ theirs(word) for word in HARD_WORDS}
    assert {word: sorted(found)[:4] for word, found in differences.items() if found} == {}


@pytest.mark.parametrize("lemma", "kot oko dziecko czytać móc dobry dwa ja Kraków superżyrafa".split())
def test_paradigms_are_those_of_morfeusz(judge, lemma):
    generator = judge["morfeusz2"].Morfeusz(analyse=False, praet="split")
    theirs = {(form, own) for form, _, tag, *_ in generator.generate(lemma) for own in judge["to_nkjp"](tag)}
    assert {(form.text, tag) for form in shipped().paradigm(lemma) for tag in form.tags} == theirs


@pytest.mark.parametrize("rule", RULES, ids=lambda rule: rule.pieces)
def test_each_rule_cuts_its_example(rule):
    word = rule.example.replace("|", "")
    assert shipped().fits(word) and rule.example in cut(word)


def test_a_capital_in_the_list_needs_one_in_the_text_unless_nothing_else_fits():
    assert lemmas("łódź") == {"łódź"} and lemmas("Łódź") >= lemmas("łódź") | {"Łódź"}
    assert lemmas("szczecinie") == {"szczecina"} and "Gdańsk" in lemmas("gdańskiem")


def test_no_lemma_keeps_its_homonym_mark():
    assert lemmas("Hardy’ego") == {"Hardy"} and not any(":" in lemma for lemma in lemmas("Mani"))


def test_where_we_differ_from_morfeusz_on_purpose():
    assert "Księga Micheasza" in lemmas("Mi") - lemmas("mi")
    assert cut("czymś") == {"czymś"}  # the ending after a consonant is `eś`
    assert cut("XX-lecie") == {"XX-lecie"} and cut("neo-KRS") == {"neo-KRS"}
    assert "każ|że" in cut("każże") and lemmas("praniemieckie") == {"praniemiecki"}
    assert lemmas("nanorurki") == {"nanorurka"}  # and not `nanoRurek`, after the surname


@given(st.text("aąbkotyśmeżń-.,1XI (", max_size=70) | st.text(max_size=8))
def test_a_graph_leads_from_the_first_letter_to_the_last(word):
    edges = shipped().graph(word)
    starts, ends = {edge.start for edge in edges}, {edge.end for edge in edges}
    assert starts - {0} == ends - {len(word)} and 0 in starts and len(word) in ends


def test_looking_only_for_endings_first_changes_nothing():
    plain = Dictionary(SHIPPED)
    words = [*HARD_WORDS, *(rule.example.replace("|", "") for rule in RULES)]
    plain.ending_letters = "".join(words).lower()
    for word in (word + ending for word in words for ending in ("", "m", "ś", "eście", "by", "że", "ń")):
        quick, full = (
            [(e.start, e.end, e.readings) for e in each.graph(word)] for each in (shipped(), plain)
        )
        assert quick == full


@pytest.mark.parametrize("word", ["dwu" * 19 + "żółty", "." * 64, "a-" * 32, "kot" * 10_000], ids=len)
def test_a_word_with_very_many_cuts_is_answered(word):
    assert shipped().graph(word)[-1].end == len(word)


def test_the_notice_ships():
    notice = shipped().notice
    assert "Marcin Woliński" in notice and notice in (ROOT / "LICENSE-SGJP").read_text("utf-8")
    assert SHIPPED.stat().st_size < 10_000_000


def test_nothing_needs_morfeusz():
    script = """
import sys; sys.modules["morfeusz2"] = None
import spacy
doc = spacy.load("pl_shallow")("Widziałem starego kota.")
assert [t.lemma_ for t in doc][:4] == ["widzieć", "być", "stary", "kot"] and doc[3]._.inflect("pl:dat") == "kotom"
"""
    subprocess.run([sys.executable, "-c", script], check=True)
