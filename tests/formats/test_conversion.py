"""All that a corpus has is read and written again: tokens, groups, relations, trees and foreign tags."""

import pytest
from conftest import FILES
from lxml import etree

from spacy_pl_shallow.corpus import read, write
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


def test_a_tree_does_not_outlive_its_words(nlp, tmp_path):
    (doc,) = read(FILES / "xpos.conllu", nlp)
    with doc.retokenize() as retokenizer:
        retokenizer.merge(doc[0:2])
    with pytest.warns(InputWarning, match="dependencies are left out"):
        write([doc], tmp_path / "out")
    assert "advmod" not in (tmp_path / "out").read_text(encoding="utf-8")


def test_features_read_from_a_docbin_outlive_their_memory_zone(nlp, tmp_path):
    import spacy

    for format in ("spacy", "jsonl"):
        write(nlp("Kot śpi."), tmp_path / format, format)
    own, found = spacy.blank("pl"), []
    for format in ("spacy", "jsonl"):
        with own.memory_zone():
            found += [doc[0].morph.to_dict() for doc in read(tmp_path / format, own)]
    assert found[0] == found[1] and found[0]["Case"] == "Nom"
