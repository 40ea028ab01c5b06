"""Frequency lists, and counting by a table's column."""

import json
from math import log, log2
from pathlib import Path

import openpyxl
import pytest

from spacy_pl_shallow.jobs import folders
from spacy_pl_shallow.mining import documents

SPEECHES = """mówca;partia;tekst
Lis;A;Jan Kowalski kupił dom. Kowalski lubi ochronę zwierząt.
Bąk;B;Platforma popiera ochronę zwierząt. Platforma nie ufa Kowalskiemu.
Kos;A;Kowalski sprzedał domy.
"""


@pytest.fixture
def rows(cli, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    Path("sejm.csv").write_text(SPEECHES, "utf-8")
    Path("a.txt").write_text("Kot goni koty, a pies goni.\n\nAnna goni kota.", "utf-8")

    def run(*arguments, columns=None):
        status, output, errors = cli(*arguments, "-f", "jsonl")
        assert status == 0, errors
        found = list(map(json.loads, output.splitlines()))
        return [tuple(row[name] for name in columns.split()) for row in found] if columns else found

    return run


def test_a_frequency_list(rows, monkeypatch):
    found = rows("frequencies", "a.txt")
    assert found[0] == {
        "lemma": "gonić",
        "pos": "VERB",
        "count": 3,
        "per_million": pytest.approx(3e6 / 9),
        "documents": 1,
    }
    assert sum(row["count"] for row in found) == 9
    assert rows("frequencies", "sejm.csv", "--top", 2, columns="lemma count documents") == [
        ("Kowalski", 4, 3),
        ("dom", 2, 2),
    ]
    monkeypatch.setattr(folders, "_PART", 10)
    assert rows("frequencies", "a.txt", "-j", 2) == found


def test_forms_tags_and_ngrams(rows):
    forms = rows("frequencies", "a.txt", "--of", "form", "--pos", "noun", "--pos", "PROPN", columns="form")
    assert forms == [("Anna",), ("kot",), ("kota",), ("koty",), ("pies",)]
    assert rows("frequencies", "a.txt", "--of", "tag", columns="tag count")[0] == ("fin:sg:ter:imperf", 3)
    pairs = rows("frequencies", "a.txt", "--ngrams", 2, columns="lemma pos count")
    assert pairs[0] == ("gonić kot", "VERB NOUN", 2) and sum(count for *_, count in pairs) == 6


def test_keyness(rows):
    Path("b.txt").write_text("Pies goni psa, a pies śpi.", "utf-8")
    found = dict(rows("frequencies", "a.txt", "--contrast", "b.txt", columns="lemma keyness"))
    assert (next(iter(found)), list(found)[-1]) == ("kot", "pies")
    assert found["kot"] == pytest.approx(2 * 3 * log(3 / (9 * 3 / 15)))
    assert found["pies"] == pytest.approx(-2 * (log(1 / (9 * 4 / 15)) + 3 * log(3 / (6 * 4 / 15))))


@pytest.mark.parametrize("name", ["pairs.tsv", "pairs.xlsx", "pairs.jsonl"])
def test_pairs_ranked_by_logdice_still_serve_similar(cli, rows, name):
    Path("b.txt").write_text("Głodny pies śpi. Głodny kot śpi. Głodny kot je. Rudy lis śpi.", "utf-8")
    found = rows("pairs", "b.txt", "--rank", "logDice", columns="head word relation logdice")
    scores = {(head, word): score for head, word, relation, score in found if relation == "adjective"}
    assert list(scores) == [("lis", "rudy"), ("kot", "głodny"), ("pies", "głodny")]
    assert scores["kot", "głodny"] == pytest.approx(14 + log2(2 * 2 / (2 + 3)))
    assert cli("pairs", "b.txt", "--rank", "logdice", "-o", name)[0] == 0
    assert rows("similar", "pies", name, "--min-count", 1, columns="noun") == [("kot",)]


@pytest.mark.parametrize("source", ["sejm.csv", "parsed.jsonl"])
def test_every_command_groups_by_a_column(cli, rows, source):
    assert cli("parse", "sejm.csv", "-o", "parsed.jsonl")[0] == 0
    by = source, "--by", "partia"
    assert rows("frequencies", *by, "--top", 1, columns="partia lemma count documents")[0] == (
        "A",
        "Kowalski",
        3,
        2,
    )
    assert rows("names", *by, "--type", "persName", columns="partia name count place example") == [
        ("A", "Jan Kowalski", 3, f"{source}:1", "Jan Kowalski kupił dom."),
        ("B", "Jan Kowalski", 1, f"{source}:2", "Platforma nie ufa Kowalskiemu."),
    ]
    assert rows("terms", *by, "--top", 1, columns="partia term place example") == [
        ("A", "ochrona zwierząt", f"{source}:1", "Kowalski lubi ochronę zwierząt."),
        ("B", "ochrona zwierząt", f"{source}:2", "Platforma popiera ochronę zwierząt."),
    ]
    triples = rows("triples", *by, "--by", "Mówca", columns="partia Mówca paragraph subject object")
    assert triples[0] == ("A", "Kos", 3, "Jan Kowalski", "domy")
    assert triples[-1] == ("B", "Bąk", 2, "Platforma", "Jan Kowalski")


def test_grouping_by_file_and_by_a_column_that_is_not_there(cli, rows):
    assert rows("frequencies", "sejm.csv", "a.txt", "--by", "file", "--top", 1, columns="file lemma") == [
        ("a.txt", "gonić"),
        ("sejm.csv", "Kowalski"),
    ]
    status, output, errors = cli("names", "sejm.csv", "--by", "klub")
    assert (
        (status, output) == (1, "") and "sejm.csv: it has no column 'klub'" in errors and "'partia'" in errors
    )


def test_a_short_name_has_an_example_for_each_of_its_meanings(rows):
    texts = ["Jan Kowalski śpi. Lubię Kowalskiego.", "Adam Kowalski je.", "Znam Kowalskiego.", "Anna śpi."]
    Path("b.csv").write_text("\n".join(["text", *texts]), "utf-8")
    assert ("Kowalski", "b.csv:3", "Znam Kowalskiego.") in rows(
        "names", "b.csv", columns="name place example"
    )


@pytest.mark.parametrize("command", ["triples", "names"])
def test_a_document_in_pieces_is_still_one(rows, monkeypatch, command):
    Path("b.txt").write_text("Kowalski kupił dom.\n\nKot goni psa.\n\nJan Kowalski lubi koty.", "utf-8")
    Path("c.txt").write_text("Adam Kowalski ma psa.\n\nKowalski śpi w domu.", "utf-8")
    whole = rows(command, "b.txt", "c.txt")
    first = whole[0]["subject"] if command == "triples" else whole[1]["name"]
    assert first == "Jan Kowalski"
    alone = rows(command, "b.txt")
    monkeypatch.setattr(documents, "_TRIPLES_AT_A_TIME", 1)
    monkeypatch.setattr(folders, "_PART", 10)
    assert rows(command, "b.txt", "c.txt") == whole
    assert rows(command, "b.txt", "-j", 2) == alone


@pytest.mark.parametrize("command", ["triples", "names"])
def test_a_file_that_fails_late_counts_for_nothing(cli, rows, command):
    Path("bad.jsonl").write_text('{"text": "Jan Kowalski kupił dom."}\n' * 1500 + "{", "utf-8")
    status, output, errors = cli(command, "a.txt", "bad.jsonl")
    assert status == 1 and "bad.jsonl, line 1501" in errors
    assert "Anna" in output and "Kowalski" not in output


def test_aliases_join_and_part_names(cli, rows):
    lines = "# Parties\nPlatforma = PO\nPO=Platforma  Obywatelska\n\nKowalski = Kowalski\nNikt = Ktoś\n"
    Path("aliases.txt").write_text(lines, "utf-16")
    flags = "sejm.csv", "--aliases", "aliases.txt"
    assert rows("names", *flags, columns="name count variants") == [
        ("Kowalski", 3, []),
        ("Platforma Obywatelska", 2, ["Platforma"]),
        ("Jan Kowalski", 1, []),
    ]
    assert ("Platforma Obywatelska", "Kowalski") in rows("triples", *flags, columns="subject object")
    assert cli("names", *flags)[2].count("the text has no name") == 1


@pytest.mark.parametrize(
    ("lines", "cause"),
    [
        ("A, B", "line 1: expected two names"),
        ("A = B\nA = C", "line 2: line 1 gives"),
        ("A = B\nB = A", "leads back"),
    ],
)
def test_wrong_aliases_are_refused(cli, rows, lines, cause):
    Path("aliases.txt").write_text(lines, "utf-8")
    status, _, errors = cli("names", "sejm.csv", "--aliases", "aliases.txt")
    assert status == 1 and cause in errors


def test_a_workbook_has_readable_widths_and_rounded_scores(cli, rows):
    assert cli("terms", "sejm.csv", "-o", "terms.xlsx")[0] == 0
    sheet = openpyxl.load_workbook("terms.xlsx").active
    assert (
        sheet.column_dimensions["A"].width == len(sheet["A2"].value) + 2 > sheet.column_dimensions["C"].width
    )
    assert sheet["B2"].value == round(rows("terms", "sejm.csv")[0]["c-value"], 2)
