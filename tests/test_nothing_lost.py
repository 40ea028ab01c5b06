"""Nothing is written over, dropped or changed without a word."""

import os
import shutil

import pytest
from conftest import FILES, shell
from lxml import etree

from spacy_pl_shallow.corpus import read, write
from spacy_pl_shallow.errors import InputError, InputWarning


@pytest.mark.parametrize(
    "command",
    ["parse {0}", "convert {0}", "terms {0}", "pairs {0}", "names {0}", "similar pies {0}", "evaluate {0}",
     "terms {1}", "terms {2} --contrast {1}", "parse {1} -f text"],
)  # fmt: skip
def test_no_command_writes_over_its_input(cli, tmp_path, command):
    (tmp_path / "texts").mkdir()
    source = shutil.copy(FILES / "overwrite.txt", tmp_path / "texts")
    status, _, errors = cli(
        *command.format(source, tmp_path / "texts", FILES / "overwrite.txt").split(), "-o", source
    )
    assert status == 1 and "would replace" in errors
    assert (tmp_path / "texts" / "overwrite.txt").read_bytes() == (FILES / "overwrite.txt").read_bytes()


def test_nor_over_a_link_or_standard_input(cli, tmp_path):
    source = shutil.copy(FILES / "overwrite.txt", tmp_path)
    os.link(source, tmp_path / "link.txt")
    assert "would replace" in cli("terms", source, "-o", tmp_path / "link.txt")[2]
    with open(source, "rb") as stream:
        assert b"would replace" in shell("convert", "-o", source, stdin=stream).stderr


def test_an_output_folder_among_the_inputs(cli, tmp_path):
    (tmp_path / "sub").mkdir()
    for folder in (tmp_path, tmp_path / "sub"):
        (folder / "a.txt").write_text("Kot")
    assert "would replace" in cli("convert", tmp_path, "-f", "text", "-o", tmp_path / "sub")[2]
    for summary in ("2 written", "2 already done"):
        assert summary in cli("convert", tmp_path, "-f", "text", "-o", tmp_path / "new")[2]


def test_an_output_is_done_only_for_the_same_job(cli, tmp_path):
    (tmp_path / "in").mkdir()
    (tmp_path / "in" / "a.txt").write_text("Kot")

    def is_redone(*command):
        return "1 written" in cli(*command, tmp_path / "in", "-f", "jsonl", "-o", tmp_path / "out")[2]

    jobs = [
        ["convert"],
        ["convert"],
        ["parse"],
        ["parse", "--candidates"],
        ["parse", "--candidates", "-j", 2],
    ]
    assert [is_redone(*job) for job in jobs] == [True, False, True, True, False]
    (tmp_path / "in" / "a.txt").write_text("Pies")
    os.utime(tmp_path / "in" / "a.txt", (0, 0))
    assert is_redone("parse", "--candidates")


def test_a_changed_model_redoes_it(cli, blank, tmp_path):
    (tmp_path / "in").mkdir()
    (tmp_path / "in" / "a.txt").write_text("Kot")
    blank.to_disk(tmp_path / "model")
    command = "parse", tmp_path / "in", "--model", tmp_path / "model", "-o", tmp_path / "out"
    assert "1 written" in cli(*command)[2] and "0 written" in cli(*command)[2]
    (tmp_path / "model" / "tokenizer").write_bytes(b"other")
    assert "1 written" in cli(*command)[2]


@pytest.mark.parametrize(
    ("name", "start"),
    [("a.conllu", "# newpar"), ("a.xces.xml", "<?xml"), ("a.CSV", "\ufeffrow,"), ("a.txt", "[NP")],
)
def test_the_outputs_name_picks_the_format(cli, tmp_path, name, start):
    cli("parse", FILES / "overwrite.txt", "-o", tmp_path / name)
    assert (tmp_path / name).read_text(encoding="utf-8").startswith(start)


def test_a_name_that_we_cannot_honour(cli, tmp_path):
    assert "cannot write .ods" in cli("parse", FILES / "overwrite.txt", "-o", tmp_path / "a.ods")[2]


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


def test_a_file_that_gives_no_text(blank, tmp_path):
    (tmp_path / "a.xml").write_text("<cesAna><chunkList><chunk><word>Kot</word></chunk></chunkList></cesAna>")
    (tmp_path / "blank.xml").write_text(" \n")
    assert list(read(tmp_path / "blank.xml", blank)) == []
    with pytest.raises(InputError, match="not empty, but read as xces it has no text"):
        list(read(tmp_path / "a.xml", blank))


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


def test_an_input_that_changes_during_a_run_is_not_done(tmp_path):
    from spacy_pl_shallow.jobs.job import Job
    from spacy_pl_shallow.jobs.ledger import Ledger

    source, target, ledger = tmp_path / "a.txt", tmp_path / "a.conllu", Ledger(tmp_path, Job())
    source.write_text("Kot.")
    assert not ledger.is_done(source, target)
    target.write_text("made from the first text")
    source.write_text("Kot i pies.")
    ledger.add(source, target, target)
    assert not Ledger(tmp_path, Job()).is_done(source, target)


@pytest.mark.parametrize("edited", ["Duży kot śpi.", "Kot śpi. I je.", "Lis śpi.", ""])
def test_results_in_json_are_refused_once_their_text_is_edited(nlp, tmp_path, edited):
    write(nlp("Kot śpi."), path := tmp_path / "a.jsonl", "jsonl")
    path.write_text(path.read_text(encoding="utf-8").replace("Kot śpi.", edited, 1), encoding="utf-8")
    with pytest.raises(InputError, match="line 1: the text has changed at character"):
        list(read(path, nlp))


def test_features_read_from_a_docbin_outlive_their_memory_zone(nlp, tmp_path):
    import spacy

    for format in ("spacy", "jsonl"):
        write(nlp("Kot śpi."), tmp_path / format, format)
    own, found = spacy.blank("pl"), []
    for format in ("spacy", "jsonl"):
        with own.memory_zone():
            found += [doc[0].morph.to_dict() for doc in read(tmp_path / format, own)]
    assert found[0] == found[1] and found[0]["Case"] == "Nom"
