"""Tables and JSON, in and out."""

import csv
import datetime
import io
import json
import re
import zipfile
import zlib

import openpyxl
import pyarrow
import pyarrow.parquet
import pytest
from conftest import FILES
from hypothesis import given
from hypothesis import strategies as st

from spacy_pl_shallow.corpus import read, write
from spacy_pl_shallow.errors import InputError, InputWarning
from spacy_pl_shallow.formats.tables.json_values import json_values

TEXTS = ["Świetny telefon", "Bateria słaba, ekran dobry"]


@pytest.fixture(scope="module")
def texts(blank, tmp_path_factory):
    folder = tmp_path_factory.mktemp("tables")

    def run(data, name="in.csv", **options):
        (folder / name).write_bytes(data.encode() if isinstance(data, str) else data)
        return [doc.text for doc in read(folder / name, blank, **options)]

    return run


def rows_of(output, separator=","):
    assert output.startswith("\ufeff")
    return list(csv.reader(io.StringIO(output[1:], newline=""), delimiter=separator))


@pytest.mark.parametrize(
    "data",
    [
        'id,text\n1,Świetny telefon\n2,"Bateria słaba, ekran dobry"',
        "id;Treść ;ocena\r\n1;Świetny telefon;5\r\n2;Bateria słaba, ekran dobry;3,5\r\n;;\r\n\r\n".encode(
            "cp1250"
        ),
        "id\ttekst\r\n1\tŚwietny telefon\r\n2\tBateria słaba, ekran dobry\r\n".encode("utf-16"),
        "sep=|\nid|uwagi\n1|Świetny telefon\n2|Bateria słaba, ekran dobry\n",
        "Opinie z maja;;\n\nid;text;ocena\n1;Świetny telefon;5\n2;Bateria słaba, ekran dobry\n",
        '"Raport, maj 2024",,\nid,text,ocena\n1,Świetny telefon,5\n2,"Bateria słaba, ekran dobry",3\n',
        'id, text\n1, Świetny telefon\n2, "Bateria słaba, ekran dobry"\n',
        "'id','text'\n'1','Świetny telefon'\n'2','Bateria słaba, ekran dobry'\n",
        "text\nŚwietny telefon\nBateria słaba, ekran dobry\n",
        "1;Świetny telefon\n2;Bateria słaba, ekran dobry\n",
        ',id,text,,\n0,1,Świetny telefon,,\n1,2,"Bateria słaba, ekran dobry",,\n',
    ],
)
@pytest.mark.filterwarnings("ignore::spacy_pl_shallow.errors.InputWarning")
def test_tables_as_people_save_them(texts, data):
    assert texts(data) == TEXTS


def test_a_table_is_told_from_prose_by_its_header(texts):
    assert texts("id\ttekst\n1\tPies śpi\n2\tKot je\n", "in.txt") == ["Pies śpi", "Kot je"]
    for prose in ("Ala, kot\nPies, buda\n", "To jest bardzo długi wstęp, tekst\nJest krótki, prawda\n"):
        assert texts(prose, "in.txt") == [prose.strip()]


def test_quotes_in_tsv_and_after_a_backslash(texts):
    assert texts('id\ttext\n1\t"Lalka" to powieść\n', "in.tsv") == ['"Lalka" to powieść']
    assert texts('id,text\n1,"Czytam \\"Lalkę\\", ale wolno"\n') == ['Czytam "Lalkę", ale wolno']


def test_choosing_the_column(texts):
    data = "id,pytanie,odpowiedź\n1,Która godzina,Jest późno\n"
    with pytest.raises(InputError, match="--text-column. The columns are 'id', 'pytanie', 'odpowiedź'"):
        texts(data)
    with pytest.raises(InputError, match="no column 'x'"):
        texts(data, text_column="x")
    assert texts(data, text_column="Odpowiedź") == texts(data, text_column=3) == ["Jest późno"]


@pytest.mark.parametrize(
    ("data", "message"),
    [
        ("id,text\n1,Pies śpi\n2,Kot je\n3,Tak, ale nie\n", "line 4: 3 cells under a header of 2"),
        ("id;uwagi\n1;Tak; ale nie\n2;Nie; ale tak\n", "line 2: 3 cells under a header of 2"),
        ('id,uwagi\n1,"Kot je\n2,Nic\n', "line 2: a quote"),
        ('id,text\n1,Pies śpi\n2,"Kot je\n3,Nic\n', "line 3: a quote"),
        ("id,text\n", "has no text"),
    ],
)
def test_a_broken_table(texts, data, message):
    with pytest.raises(InputError, match=message):
        texts(data)


CELL = st.text(st.sampled_from(list("aż ,;\t|\"'\n=\\")), max_size=8)


@pytest.mark.filterwarnings("ignore::spacy_pl_shallow.errors.InputWarning")
@given(st.lists(st.tuples(CELL, CELL), min_size=1, max_size=5), st.sampled_from(",;\t"))
def test_any_cells_are_read_as_written(texts, cells, separator):
    stream = io.StringIO()
    csv.writer(stream, delimiter=separator).writerows(
        [("id", "text", "uwaga"), *((i, *row) for i, row in enumerate(cells))]
    )
    assert texts(stream.getvalue()) == [text for text, _ in cells]


def test_rows_keep_their_order_number_and_columns(cli, tmp_path):
    (tmp_path / "in.csv").write_text("id;text;x;x\n007;Nowe okna;=1+1;-5\n;;;\n3;;a;@b\n", encoding="utf-8")
    assert cli("parse", tmp_path / "in.csv", "--rows", "-o", tmp_path / "out.csv")[0] == 0
    assert rows_of((tmp_path / "out.csv").read_bytes().decode()) == [
        ["id", "text", "x", "x", "lemmas", "phrases", "names"],
        ["007", "Nowe okna", "'=1+1", "-5", "nowy okno", "nowe okna", ""],
        [""] * 7,
        ["3", "", "a", "'@b", "", "", ""],
    ]


def test_a_row_for_each_token(cli):
    header, *rows = rows_of(cli("parse", FILES / "opinie.csv", "-f", "tsv")[1], "\t")
    assert (
        header[:8] == ["id", "ocena", "row", "sentence", "token", "form", "lemma", "tag"] and len(rows) == 9
    )
    assert rows[2][:7] == ["2", "3", "2", "1", "1", "Bateria", "bateria"]


def test_a_column_that_comes_late_is_kept(cli, tmp_path):
    (tmp_path / "in.jsonl").write_text('{"text": "Kot"}\n{"text": "Pies", "lemmas": [1]}\n')
    rows = rows_of(cli("convert", tmp_path / "in.jsonl", "-f", "csv", "--rows")[1])
    assert [row[:3] for row in rows] == [["text", "lemmas", "lemmas_2"], ["Kot", "", ""], ["Pies", "[1]", ""]]


def workbook(**sheets):
    book, stream = openpyxl.Workbook(), io.BytesIO()
    for title, rows in sheets.items():
        sheet = book.create_sheet(title)
        for row in rows:
            sheet.append(row)
    book.save(stream)
    return stream.getvalue()


def test_a_workbook(texts, cli, tmp_path):
    rows = [
        ["Opinie"],
        [],
        ["dzień", "opinia"],
        [datetime.date(2024, 5, 3), TEXTS[0]],
        [None, None],
        [2, TEXTS[1]],
    ]
    data = workbook(Wstęp=[["Eksport"]], Maj=rows, Inne=[["text"], [12]])
    with pytest.warns(InputWarning, match="'Eksport'|left out: 'Opinie'") as caught:
        assert texts(data, "in.xlsx") == [TEXTS[0], "", TEXTS[1], "12"]
    assert len(caught) == 2 and texts(data, "in.xlsx", sheet="Inne") == ["12"]
    with pytest.raises(InputError, match="no sheet 'X'"):
        texts(data, "in.xlsx", sheet="X")
    (tmp_path / "in.xlsx").write_bytes(data)
    _, output, errors = cli("convert", tmp_path / "in.xlsx", "-f", "jsonl")
    assert json.loads(output.splitlines()[0])["dzień"] == "2024-05-03" and errors.startswith(
        "pl-shallow: warning:"
    )


def with_parts(data, changed):
    """A workbook in which `changed` has rewritten each part."""
    stream = io.BytesIO()
    with zipfile.ZipFile(io.BytesIO(data)) as old, zipfile.ZipFile(stream, "w") as new:
        for name in old.namelist():
            new.writestr(name, changed(old.read(name).decode()))
    return stream.getvalue()


@pytest.mark.parametrize(
    ("stored", "shown"),
    [
        ("<t>plik_x005F_x000D_a</t>", "plik_x000D_a"),
        ("<t>Imi_x0119_ _xD83D__xDE0A_</t>", "Imię 😊"),
        ('<r><t>22</t></r><r><rPr><vertAlign val="superscript"/></rPr><t>1</t></r>', "22¹"),
    ],
)
def test_a_cell_is_read_as_excel_shows_it(texts, stored, shown):
    data = (FILES / "shared-strings.xlsx").read_bytes()
    assert (
        texts(with_parts(data, lambda part: part.replace("<t>Pies śpi.</t>", stored)), "in.xlsx")[1] == shown
    )


def test_a_number_that_is_too_large_for_its_date_format(cli):
    assert (
        rows_of(cli("convert", FILES / "number-as-date.xlsx", "--rows", "-f", "csv")[1])[1][0]
        == "85010112345"
    )


def test_strict_open_xml_is_refused_by_name(texts):
    usual, strict = "schemas.openxmlformats.org/spreadsheetml/2006", "purl.oclc.org/ooxml/spreadsheetml"
    with pytest.raises(InputError, match="Strict Open XML"):
        texts(
            with_parts(workbook(A=[["text"], ["Kot"]]), lambda part: part.replace(usual, strict)), "in.xlsx"
        )


def test_a_damaged_workbook(texts):
    stream = io.BytesIO()
    with zipfile.ZipFile(stream, "w") as archive:
        archive.writestr("xl/workbook.xml", "<workbook")
    with pytest.raises(InputError, match="workbook is damaged"):
        texts(stream.getvalue(), "in.xlsx")


def test_parquet(texts, monkeypatch):
    stream = io.BytesIO()
    pyarrow.parquet.write_table(pyarrow.table({"id": [1, 2, 3], "uwagi": [*TEXTS, None]}), stream)
    with pytest.warns(InputWarning, match="null or missing"):
        assert texts(stream.getvalue(), "in.bin") == [*TEXTS, ""]
    with pytest.raises(InputError, match="Parquet file is damaged"):
        texts(stream.getvalue()[:-9], "in.bin")
    monkeypatch.setitem(__import__("sys").modules, "pyarrow.parquet", None)
    with pytest.raises(InputError, match="pip install pyarrow"):
        texts(stream.getvalue(), "in.bin")


RECORDS = [{"id": i, "treść": text} for i, text in enumerate(TEXTS)]


@pytest.mark.parametrize(
    "data",
    [
        json.dumps(RECORDS, indent=2),
        json.dumps(TEXTS),
        json.dumps({"data": RECORDS}),
        "\n".join(json.dumps(record, indent=1) for record in RECORDS),
        "".join(f"\ufeff{json.dumps(record)}\r\n\r\n" for record in RECORDS),
    ],
)
def test_json_of_any_shape(texts, data):
    assert texts(data, "in") == TEXTS


@pytest.mark.parametrize(
    "wrapper",
    [
        {"status": 200, "message": "OK", "data": RECORDS},
        {"description": "Opinie klientów", "items": RECORDS, "links": [{"rel": "next"}]},
        {"result": {"comment": "gotowe", "rows": RECORDS}},
        {"message": "OK", "texts": TEXTS},
    ],
)
def test_a_wrapper_does_not_hide_its_records(texts, wrapper):
    with pytest.warns(InputWarning, match="the records are read from"):
        assert texts(json.dumps(wrapper), "in.json") == TEXTS


@pytest.mark.parametrize(
    ("data", "expected"),
    [
        (json.dumps({"text": "Wpis", "comments": RECORDS}), ["Wpis"]),
        (json.dumps({"body": "Długi wpis " * 9, "comments": RECORDS}), ["Długi wpis " * 9]),
        ((json.dumps({"message": "OK", "data": RECORDS}) + "\n") * 2, ["OK", "OK"]),
    ],
)
def test_records_inside_a_record_are_reported(texts, data, expected):
    with pytest.warns(InputWarning, match="pass through, and are not parsed"):
        assert texts(data, "in.json") == expected


@pytest.mark.parametrize("layout", ["[{}]", "{}\n"], ids=["array", "lines"])
def test_json_values_stay_exact(layout):
    record = {"id": 10**30, "share": 0.1, "cut": "\ud83d!", "a.b": {"item": [None, True]}}
    assert list(json_values([layout.format(json.dumps(record))], "")) == [(1, record)]


@pytest.mark.parametrize("column", ["text", "post.body"])
def test_a_huge_text_is_cut_and_stays_one_row(cli, texts, tmp_path, monkeypatch, column):
    text = "Jan Kowalski kupił nowy dom.  Stary pies goni kota.\n\n" * 6
    records = [
        {"id": 1, "text": own} if column == "text" else {"post": {"body": own}}
        for own in (text, "Kot ma dom.")
    ]
    (tmp_path / "in.json").write_text(json.dumps(records))

    def outputs():
        source = tmp_path / "in.json", "--text-column", column
        found = [cli("parse", *source, "-f", *flags)[1] for flags in (["csv"], ["csv", "--rows"], ["jsonl"])]
        return [re.sub(r'"confidence": [\d.]+', "", own) for own in found], cli("triples", *source)[1]

    whole = outputs()
    monkeypatch.setattr("spacy_pl_shallow.formats.tables.records.HUGE_TEXT", 200)
    monkeypatch.setattr("spacy_pl_shallow.formats.prose.plain.MAX_PARAGRAPH", 120)
    monkeypatch.setattr("spacy_pl_shallow.formats.prose.plain._CUTS", [re.compile(r"(?s).*\n\n")])
    *parts, _ = texts(json.dumps(records), "in.json", text_column=column)
    assert len(parts) == 3 and "".join(parts) == text and outputs() == whole


def test_a_nested_field_and_its_results(texts, cli, tmp_path):
    (tmp_path / "in.json").write_text(json.dumps([{"post": {"body": "Kot śpi."}, "text": "inny"}]))
    cli("parse", tmp_path / "in.json", "--text-column", "post.body", "-o", tmp_path / "out.jsonl")
    record = json.loads((tmp_path / "out.jsonl").read_bytes())
    assert (record["post"], record["text"], record["pl_shallow"]["field"]) == (
        {"body": "Kot śpi."},
        "inny",
        "post.body",
    )
    assert "\tspać\t" in cli("convert", tmp_path / "out.jsonl")[1]
    assert texts((tmp_path / "out.jsonl").read_bytes(), text_column="text") == ["inny"]


@pytest.mark.parametrize(
    ("cell", "text"),
    [
        ("<p>Kurtka z <b>wełny</b>.&nbsp;Ciepła.</p>", "Kurtka z wełny.\xa0Ciepła."),
        ("<ul><li>Lekki plecak</li><li>Mocne szelki</li></ul>", "Lekki plecak\n\nMocne szelki"),
        ("Raz<br>dwa", "Raz\ndwa"),
        ("Tom &amp; Jerry: a<b", "Tom & Jerry: a<b"),
        ("\x1b[1mTak\x1b[0m", "Tak"),
        ("a<b i c>d, R&D <3", "a<b i c>d, R&D <3"),
    ],
)
def test_markup_in_a_cell_is_not_parsed_and_the_cell_stays(cli, texts, tmp_path, cell, text):
    (tmp_path / "in.json").write_text(json.dumps([{"text": cell}]))
    output = cli("parse", tmp_path / "in.json", "-f", "jsonl")[1]
    assert json.loads(output)["text"] == cell and texts(output, "in.jsonl") == [text]


def test_every_sheet_and_list_is_read_and_named(cli, tmp_path):
    sheets = {title: [["id", "uwagi"], [1, text]] for title, text in zip("AB", TEXTS)}
    (tmp_path / "in.xlsx").write_bytes(workbook(**sheets, Sumy=[["rok", "suma"], [2024, 5]]))
    (tmp_path / "in.json").write_text(
        json.dumps({title: [{"uwagi": text}] for title, text in zip("AB", TEXTS)})
    )
    for name in ("in.xlsx", "in.json"):
        for flags, expected in (([], zip(TEXTS, "AB")), (["--sheet", "B"], [(TEXTS[1], None)])):
            status, output, errors = cli("convert", tmp_path / name, "--rows", "-f", "jsonl", *flags)
            rows = map(json.loads, output.splitlines())
            assert status == 0 and [(row["uwagi"], row.get("file")) for row in rows] == list(expected)
            assert ("sheet 'Sumy': this sheet has no column of text" in errors) == (
                name == "in.xlsx" and not flags
            )


def test_hidden_cells_stay_hidden_or_are_left_out(cli, tmp_path):
    book = openpyxl.Workbook()
    sheet, day = book.active, datetime.datetime(2025, 3, 1)
    for row in [
        ["data", "opinia", "pensja", "udział"],
        [day, TEXTS[0], 5700, 0.25],
        [day, "Tajna uwaga", 6400, 1],
    ]:
        sheet.append(row)
    sheet.row_dimensions[3].hidden = sheet.column_dimensions["C"].hidden = True
    sheet["B2"].hyperlink, sheet["D2"].number_format = "https://example.org/a", "0%"
    book.create_sheet("Ukryty").append(["Tajne"])
    book["Ukryty"].sheet_state = "hidden"
    book.save(source := tmp_path / "in.xlsx")
    assert cli("parse", source, "--rows", "-o", tmp_path / "out.xlsx")[0] == 0
    written = openpyxl.load_workbook(tmp_path / "out.xlsx").active
    assert [row[:4] for row in written.values] == list(sheet.values) and written[
        "E2"
    ].value == "świetny telefon"
    assert [written.row_dimensions[n].hidden for n in (2, 3)] == [False, True] and written.column_dimensions[
        "C"
    ].hidden
    assert (written["B2"].hyperlink.target, written["D2"].number_format) == ("https://example.org/a", "0%")
    for format in ("csv", "jsonl", "conllu", "html"):
        _, output, errors = cli("parse", source, "-f", format)
        assert not re.search("5700|pensja|Tajn", output) and "--hidden reads them" in errors
    cli("parse", source, "-o", tmp_path / "out.spacy")
    assert not re.search(b"5700|pensja|Tajn", zlib.decompress((tmp_path / "out.spacy").read_bytes()))
    assert "6400" in cli("parse", source, "-f", "csv", "--hidden")[1]


def test_a_null_text_keeps_its_record(cli):
    status, output, errors = cli("parse", FILES / "null-text.jsonl", "-f", "jsonl")
    assert status == 0 and [json.loads(line)["text"] for line in output.splitlines()] == [
        "Pies śpi.",
        None,
        "Kot je.",
    ]
    assert "null-text.jsonl, line 2: 'text' is null or missing" in errors


@pytest.mark.parametrize(
    ("data", "message"),
    [
        ('[{"text": "a"},\n {"text": "b"}', "line 2: invalid JSON: Incomplete"),
        ('[{"text": "a"},\n {"text": b}]', "line 2: invalid JSON: Unexpected symbol 'b'"),
        ("[" * 100_000, "nested too deeply"),
        ('{"id": {"0": 1}, "text": {"0": "a"}}', 'orient="records"'),
        ('{"text": "a"}\n7', "line 2: expected an object"),
        ("[]", "has no text"),
    ],
)
def test_broken_json(texts, data, message):
    with pytest.raises(InputError, match=message):
        texts(data, "in.json")


VALUES = st.recursive(
    st.none() | st.booleans() | st.integers() | st.text(max_size=5), lambda inner: st.lists(inner, max_size=3)
)


@given(st.lists(st.dictionaries(st.text(max_size=3), VALUES, max_size=3), max_size=4), st.integers(1, 9))
def test_json_may_come_in_any_pieces(records, size):
    text = json.dumps(records, indent=size % 2 or None)
    pieces = [text[i : i + size] for i in range(0, len(text), size)]
    assert [value for _, value in json_values(pieces, "")] == records


@pytest.mark.parametrize("edited", ["Duży kot śpi.", "Kot śpi. I je.", "Lis śpi.", ""])
def test_results_in_json_are_refused_once_their_text_is_edited(nlp, tmp_path, edited):
    write(nlp("Kot śpi."), path := tmp_path / "a.jsonl", "jsonl")
    path.write_text(path.read_text(encoding="utf-8").replace("Kot śpi.", edited, 1), encoding="utf-8")
    with pytest.raises(InputError, match="line 1: the text has changed at character"):
        list(read(path, nlp))
