"""The HTML page."""

import io
from itertools import product

from conftest import ROOT
from hypothesis import given
from hypothesis import strategies as st
from lxml import html
from spacy.tokens import Doc

from spacy_pl_shallow.corpus import write
from spacy_pl_shallow.formats.page.html import HEADER
from spacy_pl_shallow.tagset import NKJP
from spacy_pl_shallow.tagset.names import abridged


def page(doc, **options):
    write([doc], output := io.BytesIO(), "html", **options)
    return output.getvalue()


def test_a_word_takes_few_bytes(nlp):
    doc = nlp((ROOT / "assets" / "demo.txt").read_text(encoding="utf-8"))
    assert (len(page(doc)) - len(HEADER.encode())) / len(doc) < 130  # it varies with the analysis


def test_a_words_class_spells_out_its_tag(nlp):
    tree = html.fromstring(page(nlp("Koty śpią.")))
    word, rules = tree.find(".//li"), tree.find(".//style").text.splitlines()
    assert [word.text, word[0].text, word[1].text] == ["Koty", "kot", "subst:pl:nom:m2"]
    spelled = [
        own.split('"')[3] for code in word.get("class") for own in rules if f'li[class*="{code}"]' in own
    ]
    assert spelled == ["noun\\A", "plural\\A", "nominative\\A", "masculine animate\\A"]


def test_a_sure_word_lists_its_candidates_only_on_request(nlp):
    doc = nlp("Ona ma kota.")
    assert html.fromstring(page(doc)).findall(".//li")[1].get("data-more") is None
    assert "or mój adj" in html.fromstring(page(doc, candidates=True)).findall(".//li")[1].get("data-more")


def test_a_layers_name_stays_text(nlp):
    doc = nlp("Kot śpi.")
    doc.spans["a';}\"<"] = [doc[:1]]
    style = html.fromstring(page(doc)).find(".//ol").get("style")
    assert style.endswith("--layers:'chunks\\A phrases\\A agp\\A a\\27 \\3b \\7d \\22 \\3c '")


def test_an_arc_may_be_at_any_height(nlp):
    doc = Doc(nlp.vocab, ["a"] * 12, heads=[0] * 12, deps=["ROOT"] + ["conj"] * 11)
    assert b"<p class=ac9>" in page(doc) and b"<p class=ac style=--level:11>conj" in page(doc)


def test_the_page_of_a_huge_sentence_grows_in_step_with_it(nlp):
    def size(parts):
        heads = [i - 1 if i % 250 else 0 for i in range(250 * parts)]
        data = page(
            Doc(nlp.vocab, ["a"] * len(heads), heads=heads, deps=["ROOT"] + ["conj"] * (len(heads) - 1))
        )
        assert data.count(b">conj of a") == parts - 2
        return len(data) - len(HEADER)

    assert size(40) < 4.2 * size(10)


@given(
    st.lists(st.sampled_from([t for t in NKJP.tags if t.startswith(("subst", "adv", "prep"))]), unique=True)
)
def test_abridged_tags_stand_for_just_the_same_tags(tags):
    parts = ([values.split(".") for values in tag.split(":")] for tag in abridged(tags))
    assert sorted(":".join(values) for own in parts for values in product(*own)) == sorted(tags)
