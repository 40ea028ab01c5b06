"""What a row carries beside its text: entities, links, hidden cells, and our own stored results."""

import json
import warnings

import openpyxl
import pytest

from spacy_pl_shallow.corpus import read, write
from spacy_pl_shallow.errors import InputError, InputWarning
from spacy_pl_shallow.formats.tables.jsonl import KEY
from spacy_pl_shallow.formats.tables.sheets import MOST_WARNINGS


def saved(path, *objects):
    path.write_text("".join(json.dumps(each) + "\n" for each in objects), encoding="utf-8")
    return path


@pytest.mark.parametrize(
    ("entity", "found", "warning"),
    [
        ([0, 3, "X"], ["Jan"], ""),
        ({"start_offset": 3, "end_offset": 10, "label": "X"}, ["Nowak"], ""),
        ([5, 9, "X"], ["Nowak"], "widened to whole tokens: the entity 'owak' is now 'Nowak'"),
        ([3, 4, "X"], [], "X at 3-4 is outside the text or blank"),
        ([10, 15, "X"], [], "X at 10-15 is outside the text or blank"),
        ("a category", [], ""),
    ],
)
def test_doccanos_entities(nlp, tmp_path, entity, found, warning):
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always", InputWarning)
        (doc,) = read(saved(tmp_path / "a.jsonl", {"text": "Jan Nowak śpi.", "label": [entity]}), nlp)
    assert [span.text for span in doc.ents] == found
    assert [warning in str(each.message) for each in caught] == ([True] if warning else [])


@pytest.fixture
def stored(with_parser, tmp_path):
    write(with_parser.pipe(["Stary pies goni kota."]), tmp_path / "a.jsonl", "jsonl")
    return json.loads((tmp_path / "a.jsonl").read_text(encoding="utf-8"))


def test_json_lines_keep_their_file_parts_of_speech_and_confidence(nlp, stored, tmp_path):
    stored[KEY]["file"] = "letters/first.txt"
    stored[KEY]["tokens"][1] |= {"pos": "PROPN", "confidence": 0.25}
    write(read(saved(tmp_path / "b.jsonl", stored), nlp), tmp_path / "c.jsonl", "jsonl")
    assert json.loads((tmp_path / "c.jsonl").read_text(encoding="utf-8")) == stored


@pytest.mark.parametrize(
    ("spoil", "cause"),
    [
        (lambda result: result.pop("sentences"), "it lacks 'sentences'"),
        (lambda result: result.update(tokens=5), "a value is of another type or out of range"),
    ],
)
def test_a_spoiled_result_is_refused_with_its_cause(nlp, stored, tmp_path, spoil, cause):
    spoil(stored[KEY])
    with pytest.raises(InputError, match=cause):
        list(read(saved(tmp_path / "b.jsonl", stored), nlp))


@pytest.fixture
def book():
    book = openpyxl.Workbook()
    for row in (["id", "text", "note", "more"], [1, "Kot śpi.", "a", "b"]):
        book.active.append(row)
    return book


def test_a_cell_keeps_its_link_and_format_and_a_column_stays_hidden(nlp, book, tmp_path):
    sheet = book.active
    sheet["A2"].hyperlink, sheet["A2"].number_format = "https://example.org/a", "0%"
    sheet["A2"].hyperlink.location = "part"
    sheet.column_dimensions["C"].hidden = True
    book.save(tmp_path / "a.xlsx")
    write(read(tmp_path / "a.xlsx", nlp, hidden=True), tmp_path / "b.xlsx", "xlsx", rows=True)
    written = openpyxl.load_workbook(tmp_path / "b.xlsx").active
    assert (written["A2"].hyperlink.target, written["A2"].number_format) == (
        "https://example.org/a#part",
        "0%",
    )
    assert [cell.coordinate for cell in written[2] if cell.hyperlink] == ["A2"]
    assert [name for name in "ABCD" if written.column_dimensions[name].hidden] == ["C"]


def test_formulas_without_a_value_are_named_and_then_counted(nlp, book, tmp_path):
    for number in range(MOST_WARNINGS + 2):
        book.active.append([number, "Pies śpi.", "=1+1", "b"])
    book.save(tmp_path / "a.xlsx")
    with pytest.warns(InputWarning) as caught:
        list(read(tmp_path / "a.xlsx", nlp))
    *named, total = (str(each.message) for each in caught)
    assert len(named) == MOST_WARNINGS and "'=1+1' in C3" in named[0]
    assert f"{MOST_WARNINGS + 2} formulas in all" in total


@pytest.mark.parametrize("text_column", [None, "body"])
def test_a_list_without_the_text_is_not_taken_for_the_records(nlp, tmp_path, text_column):
    wrapper = {"tags": [{"id": "a1"}], "posts": [{"body": "Stary pies śpi pod stołem."}]}
    (tmp_path / "a.json").write_text(json.dumps(wrapper))
    with warnings.catch_warnings():
        warnings.simplefilter("ignore", InputWarning)
        assert [doc.text for doc in read(tmp_path / "a.json", nlp, text_column=text_column)] == [
            "Stary pies śpi pod stołem."
        ]
