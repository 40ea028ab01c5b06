"""Every command writes its table in the format that the output's name asks for."""

import csv
import io
import json

import openpyxl
import pytest
from conftest import SAMPLE
from hypothesis import given
from hypothesis import strategies as st

from spacy_pl_shallow.corpus import read, write
from spacy_pl_shallow.errors import PlShallowError
from spacy_pl_shallow.formats.tables.writing import harmless, table_bytes

TEXT = "Jan Kowalski kupił stary dom w Krakowie. Stary pies goni kota. Stary kot goni psa."


@pytest.fixture
def source(tmp_path):
    (tmp_path / "in.txt").write_text(TEXT, encoding="utf-8")
    return tmp_path / "in.txt"


def loaded(path):
    if path.suffix == ".xlsx":
        return [list(row) for row in openpyxl.load_workbook(path).active.values]
    with path.open(encoding="utf-8-sig", newline="") as stream:
        if path.suffix == ".jsonl":
            records = list(map(json.loads, stream))
            return [list(records[0]), *(list(record.values()) for record in records)]
        return list(csv.reader(stream, delimiter=";" if path.suffix == ".csv" else "\t"))


@pytest.mark.parametrize(
    "command",
    ["names {}", "terms {}", "triples {}", "pairs {}", "similar kot {} --min-count 1", "parse {} --rows",
     "evaluate {sample} --no-variants --mode tags"],
)  # fmt: skip
def test_each_command_writes_each_format(cli, source, command):
    tables = []
    for suffix in ("csv", "tsv", "jsonl", "xlsx"):
        flags = ["--output-separator", ";"] if suffix == "csv" else []
        output = source.with_name(f"out.{suffix}")
        assert cli(*command.format(source, sample=SAMPLE).split(), "-o", output, *flags)[0] == 0
        header, *rows = loaded(output)
        tables.append((header, [row[0] for row in rows]))
    assert tables[0][1] and len(tables[0][0]) > 1 and tables == [tables[0]] * 4


@pytest.mark.parametrize("suffix", ["csv", "tsv", "jsonl", "xlsx"])
def test_similar_reads_pairs_in_each_format(cli, source, suffix):
    cli("pairs", source, "-o", source.with_suffix(f".{suffix}"))
    given, expected = (
        cli("similar", "kot", own, "--min-count", 1) for own in (source.with_suffix(f".{suffix}"), source)
    )
    assert given == expected and "pies" in given[1]


@pytest.mark.parametrize(
    ("flags", "message"),
    [
        (["-o", "n.html"], "cannot write .html files; the formats are csv, tsv, jsonl, xlsx"),
        (["-o", "n.parquet"], "cannot write .parquet files"),
        (["-f", "xlsx", "--output-separator", ";"], "is for the formats csv and tsv"),
        (["--type", "PERSON"], "unknown type 'PERSON'; the types are date, geogName, orgName, persName"),
    ],
)
def test_a_request_that_cannot_be_met(cli, source, flags, message):
    status, output, errors = cli("names", source, *flags)
    assert (status, output) == (1, "") and message in errors


@given(
    st.lists(
        st.sampled_from(["=1+1", "007", "#N/A", "_x000D_", "\r\n", "\x01", " ", "<b>", "ż"]), min_size=1
    ).map("".join)
)
def test_text_is_a_string_cell_and_comes_back(blank, tmp_path_factory, text):
    path = tmp_path_factory.getbasetemp() / "cells.xlsx"
    path.write_bytes(b"".join(table_bytes(["id", "text"], [[1, text]], "xlsx")))
    assert [cell.data_type for cell in openpyxl.load_workbook(path).active[2]] == ["n", "s"]
    assert [doc.text for doc in read(path, blank)] == [text]


def test_a_cell_that_a_workbook_cannot_hold(blank, tmp_path):
    with pytest.raises(PlShallowError, match="in row 2, 'text' has more than the 32,767 characters"):
        write([blank("kot " * 9000)], tmp_path / "a.xlsx", None, rows=True)
    assert not list(tmp_path.iterdir())


@pytest.mark.parametrize(
    "text", ["+48 600 100 200", "-", "-1 234", "-1,5", "-5 zł", "a=b", "Tak.\n- Nie, @ala!", "1; -2", "a,=1"]
)
def test_inert_text_is_left_alone(text):
    assert harmless(text, ",") == text


FORMULAS = ["=1+1", " =A1", "+1+1", "-2+3", "@SUM(1)", "-cmd|' /C calc'!A0", "-a" + " " * 3000 + "|b!A0"]


@given(
    st.sampled_from(["", "Ala;", "Ala,", 'a;"', "a\n", "a\t", "a, b;"]),
    st.sampled_from(FORMULAS),
    st.sampled_from(["", ";x", ",x"]),
    st.sampled_from(",;\t"),
    st.sampled_from(",;\t"),
)
def test_no_formula_is_live_whichever_separator_opens_the_file(before, formula, after, written, opened):
    text = b"".join(table_bytes(["id", "text"], [[1, before + formula + after]], "csv", written)).decode()
    cells = [cell.strip('" ') for row in csv.reader(io.StringIO(text), delimiter=opened) for cell in row]
    assert not [cell for cell in cells if cell.startswith(tuple("=+-@"))]
