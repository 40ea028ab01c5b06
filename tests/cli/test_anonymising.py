import datetime
import io
import json
import os
import zipfile

import pytest
from conftest import POSIX_ONLY
from office_files import pdf, rich_docx, rich_xlsx

LETTER = "Wilk nie odpisał.\r\n\r\nŻaneta Źrebiec pisze, że Adam Wilk ma PESEL 44051401359. Świeża łąka.\r\n"
HIDDEN = "[OSOBA_1] nie odpisał.\r\n\r\n[OSOBA_2] pisze, że [OSOBA_1] ma PESEL [PESEL_1]. Świeża łąka.\r\n"


@pytest.fixture(autouse=True)
def in_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "in").mkdir()


def write(name, content):
    with open(name, "wb") as stream:
        stream.write(content.encode() if isinstance(content, str) else content)
    return name


def read(name):
    with open(name, "rb") as stream:
        return stream.read()


def unpacked(name):
    with zipfile.ZipFile(name) as archive:
        return b"".join(map(archive.read, archive.namelist())).decode()


@pytest.mark.parametrize("encoding", ["utf-8-sig", "cp1250", "utf-16"])
def test_a_person_named_at_the_end_is_hidden_at_the_start(cli, encoding):
    assert cli("anonymise", write("a.txt", LETTER.encode(encoding)), "-o", "b.txt")[0] == 0
    assert read("b.txt") == HIDDEN.encode(encoding)


def test_it_works_with_the_large_pipeline(cli, large_name):
    status, output, _ = cli("anonymise", write("a.txt", LETTER), "--model", large_name)
    assert status == 0 and "[PESEL_1]" in output and "Wilk" not in output


def test_every_column_is_checked_unless_some_are_named(cli):
    rows = [
        "id;kto;nr;Nazwisko;towar",
        "1;Nowak;44051401359;Piec;Kapusta",
        "2;Wiśniewska;02070803628;Mróz;Cebula",
    ]
    write("a.csv", "\n".join([*rows, "3;Kapusta;12345678901;brak;Burak\n"]))
    assert cli("anonymise", "a.csv", "--keep", write("keep.txt", "Cebula\n"))[1].splitlines() == [
        rows[0],
        "1;[OSOBA_1];[PESEL_1];[OSOBA_2];[OSOBA_3]",
        "2;[OSOBA_4];[PESEL_2];[OSOBA_5];Cebula",
        "3;[OSOBA_3];[PESEL_3];brak;Burak",
    ]
    assert cli("anonymise", "a.csv", "--column", "NR", "--column", "4")[1].splitlines()[1] == (
        "1;Nowak;[PESEL_1];[OSOBA_1];Kapusta"
    )
    status, output, errors = cli("anonymise", "a.csv", "--column", "pesel")
    assert (status, output) == (1, "") and "no cells under the name" in errors


def test_json_keeps_its_shape(cli):
    record = {
        "id": 7,
        "klient": {"lastName": "Piec", "tel": 600100200},
        "Jan Kowalski": ["Dzwonił Kowalski", None],
    }
    assert json.loads(cli("anonymise", write("a.jsonl", json.dumps(record)))[1]) == {
        "id": 7,
        "klient": {"lastName": "[OSOBA_1]", "tel": "[TELEFON_1]"},
        "[OSOBA_2]": ["Dzwonił [OSOBA_2]", None],
    }


@pytest.mark.parametrize("flags", [[], ["--pseudonyms"]])
@pytest.mark.parametrize(("make", "name"), [(rich_docx, "b.docx"), (rich_xlsx, "b.xlsx")])
def test_no_part_of_an_office_file_keeps_the_data(cli, make, name, flags):
    assert cli("anonymise", write("a", make()), "-o", name, *flags)[0] == 0
    secrets = [
        "Kowalsk",
        "Wiśnie",
        "Kapusta",
        "Róża",
        "Wilk",
        "600 100 200",
        "44051401359",
        "2270803628",
        '"JK"',
    ]
    assert [secret for secret in secrets if secret in unpacked(name)] == []


def test_a_workbook_is_restored_with_its_numbers_and_dates(cli):
    import openpyxl

    cli("anonymise", write("a.xlsx", rich_xlsx()), "-o", "b.xlsx", "--pseudonyms", "--key", "key")
    assert cli("anonymise", "b.xlsx", "-o", "c.xlsx", "--restore", "--key", "key")[0] == 0
    before, hidden, after = (list(openpyxl.load_workbook(f"{name}.xlsx").active.values) for name in "abc")
    assert after == before and hidden[1][3] == 120.5
    assert isinstance(hidden[1][2], datetime.datetime) and hidden[1][2] != before[1][2]


def test_pictures_stay_on_request(cli):
    cli("anonymise", write("a.docx", rich_docx()), "-o", "b.docx", "--keep-pictures")
    with zipfile.ZipFile("b.docx") as archive:
        assert [name for name in archive.namelist() if not name.endswith(("xml", "rels"))] == [
            "word/media/image1.png"
        ]


def test_a_key_keeps_the_mapping_across_files_and_runs(cli):
    write("in/a.txt", "Dzwonił Jan Kowalski.")
    write("in/Kowalski.html", "<html><p>To list od Jana Kowalskiego.</p></html>")
    assert cli("anonymise", "in", "-o", "out", "--pseudonyms", "--key", "key")[0] == 0
    forename, surname = read("out/a.txt").decode()[:-1].split()[1:]
    assert set(os.listdir("out")) == {"a.txt", f"{surname}.html.txt"}
    assert cli("anonymise", write("b.txt", "Ewa Lis i Jan Kowalski"), "--pseudonyms", "--key", "key")[
        1
    ].endswith(f" i {forename} {surname}")
    assert cli("anonymise", "out", "-o", "back", "--restore", "--key", "key")[0] == 0
    assert read("back/Kowalski.html.txt") == b"To list od Jana Kowalskiego.\n"


def test_an_archive_comes_out_as_a_folder(cli):
    with zipfile.ZipFile(stream := io.BytesIO(), "w") as archive:
        archive.writestr("../x/a.txt", LETTER)
    assert "name a folder" in cli("anonymise", write("a.zip", stream.getvalue()))[2]
    assert cli("anonymise", "a.zip", "-o", "out")[0] == 0 and read("out/x/a.txt") == HIDDEN.encode()
    assert cli("anonymise", "a.zip", "-o", "out")[0] == 1
    assert cli("anonymise", "a.zip", "-o", "out", "--overwrite")[0] == 0


def test_pdf_comes_out_as_text(cli):
    write("in/a.pdf", pdf(["Dzwoni Jan Kowalski."], ["Kowalski czeka."]))
    assert cli("anonymise", "in", "-o", "out")[0] == 0
    assert read("out/a.pdf.txt").decode().split() == ["Dzwoni", "[OSOBA_1].", "[OSOBA_1]", "czeka."]


def test_parquet_comes_out_as_json_lines(cli):
    import pandas

    pandas.DataFrame({"nazwisko": ["Piec"], "n": [3]}).to_parquet("a.parquet")
    assert json.loads(cli("anonymise", "a.parquet")[1]) == {"nazwisko": "[OSOBA_1]", "n": 3}
    assert "comes out as JSON Lines" in cli("anonymise", "a.parquet", "-o", "b.parquet")[2]


MAIL = "From a@b Mon Jan  1 10:00:00 2024\nMIME-Version: 1.0\nSubject: Lis\n"


@pytest.mark.parametrize(
    ("name", "content"),
    [
        ("a.jsonl", '{"text": "ok"}\n{"text": Kowalski}\n'),
        ("a.json", '[\n{"text": "ok"}, Kowalski]'),
        ("a.csv", 'id,text\n1,ok\n2,"Kowalski\n'),
        ("a.txt", "Żółć Kowalski ".encode() * 20_000 + b"\xff"),
        ("a.docx", rich_docx()[:-300]),
        ("a.pdf", pdf(["Jan Kowalski"], [])),  # its second page may be a scan
        ("a.conllu", "# sent_id = 1\n1\tJan\tJan\t_\t_\t_\t_\t_\t_\t_\nKowalski\tma\n"),
        ("a.xml", "<cesAna><chunk><tok><orth>Jan</Kowalski></tok></chunk></cesAna>"),
        ("a.mbox", f"{MAIL}\nDobrze.\n\n{MAIL}Content-Type: multipart/mixed; boundary=Kowalski\n\nx\n"),
    ],
    ids=lambda value: value if len(value) < 10 else "",
)
def test_a_file_that_cannot_be_read_whole_gets_no_output_and_is_not_quoted(cli, name, content):
    write(f"in/{name}", content), write("in/b.txt", LETTER)
    status, _, errors = cli("anonymise", "in", "-o", "out", "--report", "report.html")
    assert (status, os.listdir("out")) == (1, ["b.txt"])
    assert f"in/{name}" in errors and "Kowalski" not in errors and b"No output" in read("report.html")


def test_an_attachments_name_is_not_quoted(cli):
    attached = "Content-Type: application/pdf\nContent-Disposition: attachment; filename=Kowalski.pdf\n\nx\n"
    status, _, errors = cli("anonymise", write("a.eml", MAIL + attached))
    assert status == 0 and "an attachment is left out" in errors and "Kowalski" not in errors


@pytest.mark.parametrize(
    "flags",
    [
        "a.txt -o a.txt",
        "a.txt --report a.txt",
        "a.txt --key a.txt",
        "a.txt --report in/b.txt",
        "a.txt -o x --key x",
        "a.txt --key x --report x",
        "a.txt --hide in/b.txt -o in/b.txt",
        "a.txt --key in/b.txt",
        "in -o in --overwrite",
        "in -o in/out",
        "in -o out --key in/key",
        "in -o out --report out/report.html",
        "in",
        "a.txt --restore",
        "a.txt --restore --key missing",
    ],
)
def test_nothing_is_overwritten_or_put_where_it_would_leak(cli, tmp_path, flags):
    write("a.txt", LETTER), write("in/b.txt", LETTER)
    assert cli("anonymise", *flags.split())[:2] == (1, "")
    files = [path for path in tmp_path.rglob("*") if path.is_file()]
    assert [path.read_bytes() for path in files] == [LETTER.encode()] * 2


@POSIX_ONLY
def test_a_link_to_the_input_is_not_written_through(cli):
    (
        write("in/a.txt", LETTER),
        os.mkdir("out"),
        os.symlink("../in/a.txt", "out/a.txt"),
        os.link("in/a.txt", "key"),
    )
    assert cli("anonymise", "in", "-o", "out", "--overwrite")[0] == 1
    assert cli("anonymise", "in/a.txt", "--key", "key")[0] == 1
    assert read("in/a.txt") == LETTER.encode()


@POSIX_ONLY
def test_the_report_shows_each_replacement_as_text_and_is_private(cli):
    cli("anonymise", write("a.txt", "1 <b> & Ewa Lis"), "--report", "report.html", "--key", "key")
    assert "1 &lt;b&gt; &amp; <del>Ewa Lis</del><ins>[OSOBA_1]</ins>" in read("report.html").decode()
    assert [os.stat(name).st_mode & 0o777 for name in ("report.html", "key")] == [0o600] * 2
