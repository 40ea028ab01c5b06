"""All that a corpus has is read and written again: tokens, groups, relations, trees and foreign tags."""

import json
import random
import re

import pytest
from conftest import FILES
from lxml import etree

from spacy_pl_shallow.corpus import read, write
from spacy_pl_shallow.corpus.processing import complete
from spacy_pl_shallow.documents.layers import Phrase, set_layer
from spacy_pl_shallow.documents.links import set_links
from spacy_pl_shallow.documents.trees import has_tree
from spacy_pl_shallow.errors import InputWarning


@pytest.mark.parametrize("name", ["spejd-output.xml", "xces-namespace.xml"])
def test_every_xces_token_is_read(blank, name):
    assert [doc.text for doc in read(FILES / name, blank)] == ["Stary pies śpi"]


def test_spejds_groups_and_words(nlp, tmp_path):
    def tok(orth, more=""):
        return (
            f'<tok id="{orth}"><orth>{orth}</orth>{more}<lex><base>{orth}</base><ctag>qub</ctag></lex></tok>'
        )

    struck = '<lex disamb_sh="0"><base>on</base><ctag>conj</ctag></lex>'
    own = "<orth>na pewno</orth><lex><base>x</base><ctag>liczba</ctag></lex>"
    word = f'<syntok id="w">{own}{tok("na")}{tok("pewno")}</syntok>'
    body = f'<group type="AdvG" semh="w">{tok("nie", struck)}{word}</group><ns/><other>{tok("!")}</other>'
    (tmp_path / "a.xml").write_text(f'<cesAna><chunkList><chunk type="s">{body}</chunk></chunkList></cesAna>')
    (doc,) = read(tmp_path / "a.xml", nlp)
    assert doc.text == "nie na pewno!" and doc[0]._.analyses == [("nie", "qub")]
    assert [(s.text, s.label_, s._.head.text) for s in doc.spans["groups"]] == [
        ("nie na pewno", "AdvG", "na")
    ]
    assert [(s.text, s.label_) for s in doc.spans["words"]] == [("na pewno", "liczba")]


def joined_words(output):
    tree = etree.fromstring(output.encode())

    def words(end):
        path = "//sentence[@id=$sent]/tok[ann[@chan=$chan]=$number]/orth/text()"
        return " ".join(tree.xpath(path, number=end.text, **end.attrib))

    return [list(map(words, relation)) for relation in tree.iter("rel")]


@pytest.mark.parametrize("command", ["convert", "parse"])
@pytest.mark.parametrize(
    ("name", "expected"),
    [
        ("relations.ccl.xml", [["śpi", "Pies"]]),
        ("renumbered.ccl.xml", [["goni", "kota"]]),
        ("two-ccl", [["śpi", "Pies"], ["śpi", "Kot"]]),
    ],
)
def test_relations_join_the_same_words(cli, tmp_path, command, name, expected):
    assert cli(command, FILES / name, "-o", tmp_path / "out.ccl.xml")[0] == 0
    assert joined_words((tmp_path / "out.ccl.xml").read_text(encoding="utf-8")) == expected


def test_a_relation_whose_phrase_is_gone(nlp, tmp_path):
    (doc,) = read(FILES / "renumbered.ccl.xml", nlp)
    doc.spans["phrases"] = [span for span in doc.spans["phrases"] if span.label_ == "VP"]
    with pytest.warns(InputWarning, match="'obj' is left out: the phrase 'kota' no longer exists"):
        write([doc], tmp_path / "out.xml", format=None)
    assert joined_words((tmp_path / "out.xml").read_text(encoding="utf-8")) == []


@pytest.mark.parametrize("name", ["xpos.conllu", "foreign-xpos.conllu"])
def test_convert_keeps_any_tags_and_reanalysing_replaces_them(cli, name):
    assert cli("convert", FILES / name)[1] == (FILES / name).read_text(encoding="utf-8")
    rows = [
        line.split("\t") for line in cli("parse", FILES / name, "--reanalyse", "-f", "conllu")[1].splitlines()
    ]
    assert rows[-2][4] in ("subst:pl:gen:n", "fin:sg:ter:imperf") and rows[-2][7] == "root"


@pytest.mark.parametrize("format", ["xces", "ccl", "jsonl", "spacy"])
def test_foreign_tags_go_through_any_format(cli, tmp_path, format):
    cli("convert", FILES / "foreign-xpos.conllu", "-f", format, "--candidates", "-o", tmp_path / "out")
    assert "\tSUBST\t" in cli("convert", tmp_path / "out")[1]


def test_foreign_tags_are_otherwise_an_error(cli):
    assert (
        "line 3: 'SUBST' is a tag of neither" in cli("parse", FILES / "foreign-xpos.conllu", "--keep-tags")[2]
    )


def test_a_tree_follows_its_words(nlp, tmp_path):
    (doc,) = read(FILES / "xpos.conllu", nlp)
    with doc.retokenize() as retokenizer:
        retokenizer.merge(doc[0:2])
    write([doc], tmp_path / "out")
    (again,) = read(tmp_path / "out", nlp)
    assert has_tree(again) and [token.head.i for token in again] == [token.head.i for token in doc]


CORRECTED = """# text = Kazał kurze.
1\tKazał\tkazać\tVERB\tpraet:sg:m1:perf\t_\t0\troot\t_\tName=O
2\tkurze\tkur\tNOUN\tsubst:sg:voc:m2\t_\t1\tvocative\t_\tName=B-orgName|SpaceAfter=No
3\t.\t.\tPUNCT\tinterp\t_\t1\tpunct\t_\tName=O

"""


def test_new_tags_do_not_come_out_under_an_old_tree(cli, tmp_path):
    (path := tmp_path / "in.conllu").write_text(CORRECTED, encoding="utf-8")
    _, output, errors = cli("parse", path, "-f", "conllu")
    assert "voc" not in output and "root" not in output and errors.count("--keep-tags") == 1
    assert "\t1\tvocative" in cli("parse", path, "-f", "conllu", "--keep-tags")[1]


def test_mining_uses_the_annotation_that_the_input_has(cli, tmp_path):
    (path := tmp_path / "in.conllu").write_text(CORRECTED, encoding="utf-8")
    assert cli("names", path, "-f", "tsv")[1].splitlines()[1].split("\t")[1:3] == ["orgName", "1"]
    assert "orgName" not in cli("names", path, "--reanalyse")[1]


def test_completing_keeps_what_a_doc_has_and_adds_the_rest(with_parser):
    texts = ["Jan kupił nowy dom.", "Pies goni kota.", "Anna czyta książkę."]
    whole, without_links, bare = *with_parser.pipe(texts[:2]), with_parser.make_doc(texts[2])
    set_links(whole, [])
    whole[0].dep_, whole[0].tag_ = "vocative", "subst:sg:voc:m1"
    set_layer(without_links, "phrases", [Phrase(0, 1, "NP"), Phrase(1, 2, "VP")])
    first, second, third = complete(with_parser, [whole, without_links, bare])
    assert (first[0].dep_, first[0].tag_, first._.links) == ("vocative", "subst:sg:voc:m1", ())
    assert [link.argument.text for link in second._.links] == ["Pies"] and len(third._.links) == 2


HOLDS = {
    "spacy": "tags candidates spans links tree",
    "jsonl": "tags candidates spans links tree",
    "conllu": "tags spans links tree",
    "ccl": "tags candidates spans links",
    "xces": "tags candidates",
    "csv": "tags spans",
    "xlsx": "tags spans",
}


def layers_of(docs):
    found = {layer: [] for layer in HOLDS["spacy"].split()}
    for doc in docs:
        found["tags"].append([(t.text, t.lemma_, t.tag_, t.pos_, bool(t.is_sent_start)) for t in doc])
        found["candidates"].append([set(t._.analyses) | {(t.lemma_, t.tag_)} for t in doc])
        groups = (doc.spans.get(name, ()) for name in ("chunks", "phrases", "agp", "names"))
        found["spans"].append([[(span.start, span.end, span.label_) for span in group] for group in groups])
        found["links"].append([(link.verb.start, link.argument.start, link.role) for link in doc._.links])
        found["tree"].append([(t.head.i, t.dep_) for t in doc])
    return found


@pytest.fixture(scope="module")
def parsed(with_parser):
    """More paragraphs than a batch holds."""
    pieces = ["Jan Kowalski kupił dom.", "Pies goni kota.", "Zrobiłbym to w Łodzi.", "Pada."]
    choose = random.Random(0).choices
    return list(with_parser.pipe(" ".join(choose(pieces, k=1 + i % 2)) for i in range(270)))


@pytest.fixture
def lost_layers(cli, nlp, tmp_path):
    """Of those that both formats hold."""

    def convert(docs, first, second):
        write(docs, source := tmp_path / f"in.{first}", first, candidates=True)
        assert cli("convert", source, "-f", second, "-o", output := tmp_path / f"out.{second}")[0] == 0
        expected, found = layers_of(docs), layers_of(read(output, nlp))
        shared = set(HOLDS[first].split()) & set(HOLDS[second].split())
        return [layer for layer in shared if found[layer] != expected[layer]]

    return convert


@pytest.mark.parametrize("first", HOLDS)
@pytest.mark.parametrize("second", HOLDS)
def test_convert_keeps_every_layer_that_both_formats_hold(parsed, lost_layers, first, second):
    assert lost_layers(parsed[:12], first, second) == []


@pytest.mark.parametrize("format", HOLDS)
def test_convert_keeps_the_layers_of_a_long_file(parsed, lost_layers, monkeypatch, format):
    monkeypatch.setattr("spacy_pl_shallow.jobs.zones._ZONE_TOKENS", 700)
    assert lost_layers(parsed, format, format) == []


def test_json_lines_come_back_the_same_through_a_docbin(cli, tmp_path):
    (tmp_path / "a.txt").write_text("Kazał kurze ścierać kurze.", encoding="utf-8")
    cli("parse", tmp_path / "a.txt", "--parse", "-o", first := tmp_path / "a.jsonl")
    cli("convert", first, "-o", tmp_path / "a.spacy")
    assert cli("convert", tmp_path / "a.spacy", "-f", "jsonl")[1] == first.read_text(encoding="utf-8")


@pytest.mark.parametrize("format", ["conllu", "ccl", "xces"])
def test_a_rows_id_reaches_the_output(cli, tmp_path, format):
    ids = ["7", "7", 'ż/2.a_b "<"']
    (source := tmp_path / "in.json").write_text(json.dumps([{"ID": each, "text": "Kot."} for each in ids]))
    cli("parse", source, "-f", format, "-o", tmp_path / "out")
    assert [
        json.loads(line)["id"] for line in cli("convert", tmp_path / "out", "-f", "jsonl")[1].splitlines()
    ] == ids
    assert etree.HTML(cli("parse", source, "-f", "html")[1]).xpath("//h3/text()") == [
        f"id: {each}" for each in ids
    ]


def test_joined_files_have_distinct_sentence_ids(cli, tmp_path):
    for name, given in {"a": "1-1", "b": "1-1", "c": "s1", "d": "s1", "e": "s2"}.items():
        (tmp_path / f"{name}.conllu").write_text(f"# sent_id = {given}\n{CORRECTED}", encoding="utf-8")
    assert re.findall("# sent_id = (.*)", cli("convert", tmp_path)[1]) == ["1-1", "2-1", "s1", "4-1", "s2"]


def test_features_read_from_a_docbin_outlive_their_memory_zone(nlp, tmp_path):
    import spacy

    for format in ("spacy", "jsonl"):
        write(nlp("Kot śpi."), tmp_path / format, format)
    own, found = spacy.blank("pl"), []
    for format in ("spacy", "jsonl"):
        with own.memory_zone():
            found += [doc[0].morph.to_dict() for doc in read(tmp_path / format, own)]
    assert found[0] == found[1] and found[0]["Case"] == "Nom"
