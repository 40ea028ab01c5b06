import csv
import io
import json
import re
import zipfile

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from office_files import rich_docx, rich_xlsx

from spacy_pl_shallow.errors import InputError
from spacy_pl_shallow.formats.editing.opening import open_editable
from spacy_pl_shallow.formats.editing.texts import Edit
from spacy_pl_shallow.formats.options import Options
from spacy_pl_shallow.formats.sources import Source, open_sources

QUICK = settings(max_examples=60, deadline=None, derandomize=True)
CELLS = st.text(st.sampled_from('aż ,;"\n\\😀'), min_size=1, max_size=8).map("x{}".format)
PROSE = "Żółw śpi, a źrebię je świeżą trawę.\r\n\r\n\r\n  Ślązak patrzy na łąkę.\rKoniec"


def opened(data, name, blank, **options):
    return open_editable(
        Source(name, data[:50_000], io.BytesIO(data[50_000:])), blank, Options(**options)
    ).file


def replaced(file, old, new):
    found = ((i, list(re.finditer(re.escape(old), text.value))) for i, text in enumerate(file.texts))
    return file.edited({i: [Edit(*each.span(), new) for each in its] for i, its in found if its})


def office(tmp_path, data, blank, keeps_pictures=False):
    (path := tmp_path / "file").write_bytes(data)
    (file,) = (open_editable(each, blank, Options(), keeps_pictures).file for each in open_sources(path))
    return file


def parts(data):
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        return {name: archive.read(name) for name in archive.namelist()}


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-32", "cp1250", "iso8859-2"])
@pytest.mark.parametrize(
    ("name", "text"),
    [
        ("a.txt", PROSE),
        ("a.csv", f'sep=;\r\nid;opis\r\n1;"{PROSE}"\r\n\r\n2; bez cudzysłowu \r\n'),
        ("a.tsv", "id\topis\n1\tŻółw śpi, a źrebię je świeżą trawę\n2\tŚlązak patrzy na łąkę\t\n"),
        (
            "a.json",
            '[ {"a":1.50e0,\n"a" : "Żółw śpi, a źrebię je \\u015bwieżą trawę\\/Ślązak patrzy na łąkę"} ]',
        ),
    ],
)
def test_only_the_edited_characters_change(blank, name, text, encoding):
    data = text.encode(encoding)
    assert opened(data, name, blank).edited({}) == data
    assert replaced(opened(data, name, blank), "trawę", "trawę") == data
    assert replaced(opened(data, name, blank), "trawę", "mąkę") == text.replace("trawę", "mąkę").encode(
        encoding
    )


def test_big_endian_stays_so(blank):
    data = f"\ufeff{PROSE}".encode("utf-16-be")
    assert replaced(opened(data, "a.txt", blank), "Koniec", "Koniec") == data


@QUICK
@given(st.lists(st.tuples(CELLS, CELLS), min_size=1, max_size=4), CELLS, st.sampled_from([csv.QUOTE_ALL, 0]))
def test_any_new_text_leaves_a_table_its_cells(blank, rows, new, quoting):
    csv.writer(stream := io.StringIO(), quoting=quoting).writerows([("a", "b"), *rows])
    file = opened(
        stream.getvalue().encode(), "a.csv", blank, separator=",", quoting="double", encoding="utf-8"
    )
    assert [text.value for text in file.texts[2:]] == [cell for row in rows for cell in row]
    _, *result = csv.reader(io.StringIO(replaced(file, "x", new).decode(), newline=""))
    assert result == [[cell.replace("x", new) for cell in row] for row in rows]


@QUICK
@given(st.lists(CELLS, min_size=1, max_size=4), CELLS, st.booleans())
def test_any_new_text_leaves_json_its_values(blank, values, new, is_ascii):
    data = json.dumps({"a": [{"b": values}]}, ensure_ascii=is_ascii).encode()
    result = replaced(opened(data, "a.json", blank, encoding="utf-8"), "a", "a")
    assert result == data
    result = replaced(opened(data, "a.json", blank, encoding="utf-8"), "x", new)
    assert json.loads(result) == {"a": [{"b": [value.replace("x", new) for value in values]}]}


def test_texts_know_their_columns(blank):
    table = opened(b"id,Nazwisko\n1,Lis\n", "a.csv", blank).texts[-1]
    assert (table.value, table.heading, table.column, table.left) == ("Lis", "Nazwisko", "2", "1")
    field = opened(b'{"a": [{"b": 1, "c": "Lis"}], "d": 2}', "a.json", blank).texts[4]
    assert (field.value, field.heading, field.column, field.left) == ("Lis", "c", "a.c", "1")


def test_a_number_of_json_becomes_a_string_only_if_it_must(blank):
    assert replaced(opened(b'{"a": 123}', "a.json", blank), "123", "456") == b'{"a": 456}'
    assert replaced(opened(b'{"a": 123}', "a.json", blank), "123", "[X]") == b'{"a": "[X]"}'


def test_a_letter_that_the_encoding_lacks_is_an_error(blank):
    with pytest.raises(InputError, match="cp1250, lacks a letter"):
        replaced(opened(PROSE.encode("cp1250"), "a.txt", blank), "Koniec", "Đức")


@pytest.mark.parametrize("make", [rich_docx, rich_xlsx])
def test_an_office_file_with_no_edits_keeps_every_part(tmp_path, blank, make):
    before, after = (
        parts(data := make()),
        parts(office(tmp_path, data, blank, keeps_pictures=True).edited({})),
    )
    changed = {name for name in before if before[name] != after.get(name)}
    assert changed <= {"docProps/thumbnail.jpeg", "_rels/.rels"} and after.keys() <= before.keys()


@pytest.mark.parametrize("make", [rich_docx, rich_xlsx])
def test_every_text_of_an_office_file_is_listed(tmp_path, blank, make):
    data = make()
    assert sum(part.count(b"Kowalsk") for part in parts(data).values()) > 6
    after = parts(replaced(office(tmp_path, data, blank), "Kowalsk", "Zorbalsk"))
    assert [name for name, part in after.items() if b"Kowalsk" in part or b"\x89PNG" in part] == []
    assert any(b"[OBRAZ]" in part for part in after.values())


def test_a_word_in_several_runs_takes_the_formatting_of_the_first(tmp_path, blank):
    import docx

    result = docx.Document(io.BytesIO(replaced(office(tmp_path, rich_docx(), blank), "Wiśniewską", "Lis")))
    runs = [(run.text, run.bold) for run in result.paragraphs[0].runs[:3]]
    assert runs == [("Rozmawiałam z Anną ", None), ("Lis", True), (" o umowie.", None)]


def test_formulas_follow_a_renamed_sheet(tmp_path, blank):
    import openpyxl

    book = openpyxl.load_workbook(
        io.BytesIO(replaced(office(tmp_path, rich_xlsx(), blank), "Kowalski", "[X_1]"))
    )
    assert book.sheetnames == ["Jan X_1", "Suma"]
    assert (
        book["Suma"]["A1"].value == "='Jan X_1'!D2+1" and book["Suma"]["A2"].value == '=IF(A1>0,"[X_1]","")'
    )
