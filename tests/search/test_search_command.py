import csv
import io
import json
from pathlib import Path

import openpyxl
import pytest
from lxml import html

from spacy_pl_shallow.jobs import folders

TEXT = "Stary pies śpi.\n\nWidzę żółtego psa <b>sąsiada</b>.\n\nZ łysym psem idzie Anna. Ten pies =1+1."


@pytest.fixture
def lines(cli, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    Path("a.txt").write_text(TEXT, "utf-8")

    def run(*arguments):
        status, output, errors = cli("search", *arguments, "-f", "jsonl")
        assert status == 0, errors
        return list(map(json.loads, output.splitlines()))

    return run


def test_a_line_has_its_contexts_and_its_place(lines):
    assert lines("[case=inst & pos!=prep]+", "a.txt", "--context", 2) == [
        {
            "left": "Z",
            "match": "łysym psem",
            "right": "idzie Anna",
            "file": "a.txt",
            "paragraph": 3,
            "start": 2,
            "end": 12,
            "lemma": "łysy pies",
            "tag": "adj:sg:inst:m2:pos subst:sg:inst:m2",
        }
    ]


def test_a_terminal_gets_aligned_lines(cli, lines):
    status, output, errors = cli("search", "pies", "a.txt")
    assert (status, errors) == (0, "pl-shallow: matches: 4\n")
    assert {line.index("  p") for line in output.splitlines()} == {42}
    assert len({line.index("a.txt:") for line in output.splitlines()}) == 1


def test_sorting_sampling_and_counting(lines):
    by_left = lines("pies", "a.txt", "--sort", "left")
    assert [line["left"].split()[-1] for line in by_left] == ["łysym", "Stary", "Ten", "żółtego"]
    everything = lines("[]", "a.txt")
    sample, other = (lines("[]", "a.txt", "--sample", 5, "--seed", seed) for seed in (1, 2))
    assert len(sample) == 5 and sample == [line for line in everything if line in sample] != other
    assert lines("pies", "a.txt", "--count", "form")[0] == {"form": "pies", "count": 2}
    assert lines("pies", "a.txt", "--count", "lemma", "--by", "file") == [
        {"file": "a.txt", "lemma": "pies", "count": 4}
    ]


def test_the_text_stays_text_in_every_format(cli, lines):
    for name in ("out.html", "out.xlsx", "out.csv"):
        assert cli("search", 'pies | "<x>"', "a.txt", "-o", name)[0] == 0
    page = html.parse("out.html")
    assert page.findtext(".//h1") == 'pies | "<x>"' and not page.findall(".//b")
    assert [cell.text_content() for cell in page.findall(".//tbody/tr")[1]] == [
        "Widzę żółtego",
        "psa",
        "<b>sąsiada</b>.",
        "a.txt:2",
    ]
    sheet = openpyxl.load_workbook("out.xlsx").active
    assert (sheet["C5"].value, sheet["C5"].data_type) == ("=1+1.", "s")
    assert list(csv.reader(io.StringIO(Path("out.csv").read_text("utf-8-sig"))))[-1][2] == "'=1+1."


@pytest.mark.parametrize("format", ["conllu", "jsonl", "ccl", "spacy"])
def test_what_parse_wrote_is_not_tagged_again(cli, lines, format):
    assert cli("parse", "a.txt", "-f", format, "-o", "parsed")[0] == 0
    for query in ("pies", "<NP/>", "[deprel=nsubj]"):
        assert lines(query, "parsed") == [line | {"file": "parsed"} for line in lines(query, "a.txt")]
    if format != "spacy":
        Path("parsed").write_bytes(Path("parsed").read_bytes().replace("spać".encode(), b"drzemka"))
        assert [line["match"] for line in lines("[base=drzemka]", "parsed")] == ["śpi"]
        assert lines("[base=drzemka]", "parsed", "--reanalyse") == []


def test_workers_give_the_same(lines, monkeypatch):
    monkeypatch.setattr(folders, "_PART", 10)
    assert lines("pies", "a.txt", "-j", 2) == lines("pies", "a.txt")


def test_a_wrong_query_is_shown_with_a_mark(cli, lines):
    status, output, errors = cli("search", "[base=pies] [case=x]", "a.txt")
    assert (status, output) == (1, "") and errors.endswith("  [base=pies] [case=x]\n" + " " * 20 + "^\n")


def test_a_layer_that_the_pipeline_lacks_is_an_error(cli, lines):
    status, _, errors = cli("search", "<persName/>", "a.txt", "--exclude", "pl_ner")
    assert status == 1 and "needs the layer 'names'" in errors


def test_the_large_pipeline_serves_too(lines, large_name):
    assert len(lines("pies", "a.txt", "--model", large_name)) == 4
