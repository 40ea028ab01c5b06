"""Generated examples of names."""

import re
from random import Random

import pytest
import spacy
from conftest import ROOT
from spacy.training import Example

from spacy_pl_shallow.dictionary.dictionary import shipped
from spacy_pl_shallow.errors import InputError
from spacy_pl_shallow.training.generating.fragments import fragments
from spacy_pl_shallow.training.generating.frames import Frames
from spacy_pl_shallow.training.generating.step import to_doc, to_tree
from spacy_pl_shallow.training.generating.stock import Stock
from spacy_pl_shallow.training.generating.swaps import swapped

pytestmark = pytest.mark.xdist_group("stock")


@pytest.fixture(scope="module")
def stock(gold):
    return Stock(shipped(), gold, Random(0))


def frames(folder, stock, text):
    (folder / "frames.yml").write_text(text, encoding="utf-8")
    return Frames(folder / "frames.yml", stock, Random(0))


def test_the_notation(tmp_path, stock):
    grammar = """
example: ["{Sir:dat} {persName:dat} {dał/dała} {07-07}"]
sir: ["{{=pan}/{=pani}}"]
persName: ["{persName_forename.any}"]
persName_forename.any: ["{{=Adam}/{=Ewa}}"]
"""
    made = frames(tmp_path, stock, grammar)
    samples = {sample.text: sample for sample in (made.sample() for _ in range(20))}
    assert sorted(samples) == ["Pani Ewie dała 07", "Panu Adamowi dał 07"]
    woman = samples["Pani Ewie dała 07"]
    assert (woman.names, woman.parts) == ([(5, 9, "persName")], [(5, 9, "persName_forename")])
    assert woman.tags == [(0, 4, "subst:sg:dat:f"), (5, 9, "subst:sg:dat:f")]


@pytest.mark.parametrize(
    ("grammar", "cause"),
    [
        ('example: ["{missing}"]', "there is no rule 'missing'"),
        ('example: ["{example}"]', "in a circle"),
        ("example: [{unquoted}]", "list of quoted strings"),
        ("other: []", "named `example`"),
        ('example: ["{+kotx}"]', "the dictionary has no 'kotx'"),
        ('example: ["chce {xcomp.obj<co}"]', "an xcomp that its frame lacks"),
        ("example: [", "frames.yml"),
    ],
)
def test_a_mistake_in_the_grammar(tmp_path, stock, grammar, cause):
    with pytest.raises(InputError, match=cause):
        frames(tmp_path, stock, grammar).sample()


def test_the_shipped_grammar_gives_docs_with_its_names(nlp, stock):
    made = Frames(ROOT / "configs" / "names.yml", stock, Random(0))
    samples = [made.sample() for _ in range(500)]
    assert not any(re.search(r"[{|~]|\+[^\W\d]", sample.text) for sample in samples)
    with nlp.select_pipes(enable="pl_senter"):
        doc = to_doc(samples, nlp)
    wanted = [(sample.text[start:end], label) for sample in samples for start, end, label in sample.names]
    found = [(span.text, span.label_) for span in doc.spans["names"]]
    assert set(found) <= set(wanted) and len(found) > 0.95 * len(wanted)
    assert {label for _, label in found} == set(nlp.get_pipe("pl_ner").labels)
    assert not any(token.is_sent_start for span in doc.spans["names"] for token in span[1:])


def test_a_swapped_name_keeps_its_case_and_gender(nlp, stock):
    sample = swapped(nlp("Wczoraj pomogłam Annie Kowalskiej z Opola.")[:], stock)
    assert sample.text.startswith("Wczoraj pomogłam ") and "Annie Kowalskiej" not in sample.text
    (start, end, label), place = sample.names
    assert [tag for first, _, tag in sample.tags if start <= first < end] == ["subst:sg:dat:f"] * 2
    assert label == "persName" and sample.text[place[0] : place[1]] == "Opola"
    assert swapped(nlp("Kot śpi w Opolu.")[:], stock) is None


def test_words_with_their_lemmas_and_a_sentence_that_stays_whole(nlp, tmp_path, stock):
    grammar = """
example: ["{sentence}"]
sentence: ["Byli. Na {+ulica:loc|+ulica:loc} {{Fo}ksie~ksie>x~subst:sg:*:m3} {o~ojciec~brev:pun}. {+Parapet:pl:gen}"]
fo: ["fo"]
"""
    with nlp.select_pipes(enable="pl_senter"):
        doc = to_doc([frames(tmp_path, stock, grammar).sample()], nlp)
    assert [(token.text, token.lemma_, token.tag_[:12]) for token in doc if token.tag] == [
        ("ulicy", "ulica", "subst:sg:loc"),
        ("Foksie", "Fox", "subst:sg:nom"),
        ("o", "ojciec", "brev:pun"),
        ("Parapetów", "parapet", "subst:pl:gen"),
    ]
    assert len(list(doc.sents)) == 1


def test_a_tree_whose_arcs_cross(nlp, tmp_path, stock):
    sample = frames(tmp_path, stock, 'example: ["{xcomp.obj<Co} chcesz {xcomp<zjeść}{punct<?}"]').sample()
    arcs = [(token.dep_, token.head.text) for token in to_tree(sample, nlp)]
    assert arcs == [("obj", "zjeść"), ("ROOT", "chcesz"), ("xcomp", "chcesz"), ("punct", "chcesz")]
    assert to_tree(frames(tmp_path, stock, 'example: ["dwa słowa"]').sample(), nlp) is None


def test_the_shipped_grammar_of_trees_gives_whole_trees(nlp, stock):
    made = Frames(ROOT / "configs" / "trees.yml", stock, Random(0))
    docs = [doc for doc in (to_tree(made.sample(), nlp) for _ in range(400)) if doc]
    assert len(docs) > 390 and all(len(list(doc.sents)) == 1 for doc in docs)
    labels = {token.dep_ for doc in docs for token in doc}
    assert "csubj" in labels and all(spacy.explain(label) for label in labels)


def test_fragments_keep_their_lemmas_and_whole_names(nlp):
    docs = [nlp("Duży ból głowy dopadł Annę Żółtą w Łodzi.")] * 200
    samples = list(fragments(docs, Random(0)))
    texts = {sample.text.strip() for sample in samples}
    assert {"bol glowy", "ból głowy", "duży ból", "Duży ból głowy", "w lodzi"} <= texts
    assert not any(re.search("dopad|w$|^[żz]|ann[ęe]$", text.lower()) for text in texts)
    city = next(sample for sample in samples if sample.text == "w lodzi")
    assert (city.lemmas[1], city.names) == ((2, 7, "Łódź"), [(2, 7, "placeName")])


def test_the_senter_learns_from_listed_sentences(nlp, gold, tmp_path, stock):
    made = Frames(ROOT / "configs" / "names.yml", stock, Random(0))
    lines = [made.sample("sentence").text for _ in range(300)]
    assert all(line.endswith(".") and "\n" not in line for line in lines)
    (tmp_path / "sentences.txt").write_text("\n".join(lines), encoding="utf-8")
    text, counts = "Pismo z dn. 5 maja przyszło w 2020 r. Pacjentka l. 67 śpi.", []
    senter = nlp.create_pipe("pl_senter")
    for sentences in (None, str(tmp_path / "sentences.txt")):
        senter.initialize(lambda: [Example(doc, doc) for doc in gold], nlp=nlp, sentences=sentences)
        counts.append(len(list(senter(nlp.make_doc(text)).sents)))
    assert counts[0] != counts[1] == 2
