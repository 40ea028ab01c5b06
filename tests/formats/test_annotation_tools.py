"""The exports of Doccano, Label Studio and Prodigy, and IOB."""

import json
import warnings

import pytest
from hypothesis import given
from hypothesis import strategies as st

from spacy_pl_shallow.corpus import read, write
from spacy_pl_shallow.errors import InputError, InputWarning
from spacy_pl_shallow.formats.tables.annotation_tools import Mark, categories_in, is_unfinished
from spacy_pl_shallow.formats.tables.entities import add_entities

TEXT = "Lekarz zalecił Apap Noc."
VALUE = {"start": 15, "end": 23, "text": "Apap Noc", "labels": ["DRUG"]}
SPAN = {"start": 15, "end": 23, "token_start": 2, "token_end": 3, "label": "DRUG"}


def annotation(*values, **fields):
    return {"result": [{"from_name": "label", "to_name": "text", "value": each} for each in values]} | fields


def task(*annotations, field="text"):
    return {"id": 1, "data": {field: TEXT}, "annotations": list(annotations)}


def entities(nlp, path):
    return [[(span.text, span.label_) for span in doc.ents] for doc in read(path, nlp)]


@pytest.mark.parametrize("as_array", [False, True])
@pytest.mark.parametrize(
    "record",
    [
        {"id": 1, "text": TEXT, "label": [[15, 23, "DRUG"]], "Comments": []},
        {"text": TEXT, "entities": [{"id": 4, "label": "DRUG", "start_offset": 15, "end_offset": 23}]},
        task(annotation(VALUE)),
        task(annotation(VALUE | {"start": "15", "end": 23.0})),
        task(annotation(VALUE), field="notatka"),
        task(annotation(), annotation(VALUE), annotation(was_cancelled=True)),
        task(annotation(VALUE, ground_truth=True), annotation()),
        {"text": TEXT, "id": 1, "leki": [VALUE], "annotator": 1, "annotation_id": 7},
        {"text": TEXT, "spans": [SPAN], "answer": "accept", "_input_hash": 1},
    ],
)
def test_entities_of_each_tool(nlp, tmp_path, record, as_array):
    (path := tmp_path / "export.json").write_text(json.dumps([record] if as_array else record))
    assert entities(nlp, path) == [[("Apap Noc", "DRUG")]]


@pytest.mark.parametrize(
    "record",
    [
        task(),
        task(annotation(VALUE, was_cancelled=True)),
        task() | {"predictions": [annotation(VALUE)]},
        {"text": TEXT, "spans": [SPAN], "answer": "reject"},
        {"text": TEXT, "spans": [SPAN], "answer": "ignore"},
    ],
)
def test_what_nobody_accepted_is_no_label(nlp, tmp_path, record):
    (path := tmp_path / "export.jsonl").write_text(json.dumps(record))
    assert is_unfinished(record)
    assert entities(nlp, path) == [[]]


@pytest.mark.parametrize(
    ("record", "categories"),
    [
        ({"text": TEXT, "label": ["A", "B"]}, {"A": True, "B": True}),
        ({"text": TEXT, "label": [[15, 23, "DRUG"]]}, {}),
        ({"text": TEXT, "cats": {"A": 1.0, "B": 0.0}}, {"A": True, "B": False}),
        (task(annotation({"choices": ["A"]})), {"A": True}),
        ({"text": TEXT, "id": 1, "annotation_id": 7, "ocena": "A"}, {"A": True}),
        ({"text": TEXT, "accept": ["A"], "answer": "accept"}, {"A": True}),
        ({"text": TEXT, "label": "A", "answer": "reject"}, {"A": False}),
    ],
)
def test_categories_of_each_tool(record, categories):
    assert categories_in(record, "text") == categories


def marked(nlp, text, *marks):
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always", InputWarning)
        add_entities(doc := nlp.make_doc(text), list(marks), "a.jsonl", 3)
    return [span.text for span in doc.ents], [str(each.message) for each in caught]


@given(
    st.lists(st.sampled_from(["😀", "👍🏽", "ma", "żółw", "dobry"]), max_size=6), st.booleans(), st.booleans()
)
def test_no_label_shifts_in_silence_after_emoji(nlp, before, in_units, with_text):
    start = len(lead := "".join(f"{word} " for word in before))
    if in_units:
        start = len(lead.encode("utf-16-le")) // 2
    mark = Mark(start, start + 4, "DRUG", "Apap" if with_text else None)
    found, messages = marked(nlp, f"{lead}Apap na noc, gdy boli głowa.", mark)
    assert found == ["Apap"] or (messages and not with_text)
    assert messages or start == len(lead)


def test_offsets_in_utf16_units(nlp):
    found, (message,) = marked(nlp, "😀😀 Polecam Apap na noc.", Mark(13, 17, "DRUG"))
    assert found == ["Apap"]
    assert message.startswith("a.jsonl, line 3: offsets read as UTF-16 units")


def test_an_entity_without_its_offset_is_reported(nlp, tmp_path):
    (path := tmp_path / "a.json").write_text(json.dumps([task(annotation(VALUE | {"start": None}))]))
    with pytest.warns(InputWarning, match="left out as misplaced: the entity DRUG"):
        assert entities(nlp, path) == [[]]


def test_a_label_whose_text_is_elsewhere_is_left_out(nlp):
    found, (message,) = marked(nlp, TEXT, Mark(7, 14, "DRUG", "Apap Noc"))
    assert not found
    assert "'Apap Noc' should be at 7-14, but 'zalecił' is there" in message


@pytest.mark.parametrize(
    "content",
    [
        "Weź\tO\nApap\tB-DRUG\nNoc\tI-DRUG\n.\tO\n\nJuż\tO\n",
        "-DOCSTART- -X- O\r\n\r\nWeź -X- _ O\r\nApap -X- _ B-DRUG\r\nNoc -X- _ I-DRUG\r\n. -X- _ O\r\n\r\nJuż -X- _ O",
        "Weź O\nApap I-DRUG\nNoc I-DRUG\n. O\n\n\nJuż O\n",
        "Weź O\nApap B-DRUG\nNoc L-DRUG\n. O\n\nJuż O\n",
    ],
)
def test_iob(nlp, tmp_path, content):
    (path := tmp_path / "labels.txt").write_bytes(content.encode())
    found = [(doc.text.strip(), [span.text for span in doc.spans["entities"]]) for doc in read(path, nlp)]
    assert found == [("Weź Apap Noc.", ["Apap Noc"]), ("Już", [])]


def test_our_own_iob_is_read_back(nlp, tmp_path):
    write([doc := nlp("Stary pies śpi pod stołem.")], tmp_path / "a.iob", "iob")
    (again,) = read(tmp_path / "a.iob", nlp)
    assert [(t.text, t.lemma_, t.tag_) for t in again] == [(t.text, t.lemma_, t.tag_) for t in doc]
    assert [span.text for span in again.spans["chunks"]] == ["Stary pies", "śpi", "pod stołem"]


def test_a_line_of_iob_without_a_label(nlp, tmp_path):
    (path := tmp_path / "a.iob").write_text("Weź\tO\nApap\tDRUG\n", encoding="utf-8")
    with pytest.raises(InputError, match=r"a\.iob, line 2: expected a token and then a label"):
        list(read(path, nlp))
