"""Whatever we write, in any format, we read again."""

import io
import json

import pytest
from hypothesis import given
from hypothesis import strategies as st

from spacy_pl_shallow.corpus import process, read, write
from spacy_pl_shallow.errors import InputError, InputWarning
from spacy_pl_shallow.formats.tables.writing import TABLE_FORMATS, harmless, unguarded
from spacy_pl_shallow.formats.writing import FORMATS

READ_AGAIN = [format for format in FORMATS if format != "vertical"]

PIECES = [
    *"kot Jan Kowalski ma zrobiłbym w Krakowie nowej się 12 3,5 r . , ; ? - + = @ ' \" _ # | \\ < & „ ”".split(),
    *[
        "=1+1",
        "'=",
        "_x000D_",
        "<b>",
        "www.a.pl",
        "sep=;",
        "😀",
        "²",
        "\u0301",
        "\xad",
        "\u200b",
        "\ufeff",
        "po-\nle",
    ],
]
CONTROLS = ["\0", "\x01", "\x1a", "\x1b", "\x7f", "\x85", "\u2028", "\uffff"]
SPACES = [" ", " ", " ", "", "\n", "\r\n", "\t", "\xa0"]
FOR_PEOPLE = ("text", "iob", "html")  # they are read as any text or page is


def texts(pieces):
    pairs = st.lists(st.tuples(st.sampled_from(pieces), st.sampled_from(SPACES)), min_size=1, max_size=8)
    return st.lists(pairs.map(lambda found: "".join(map("".join, found))), min_size=1, max_size=3)


@pytest.fixture(scope="module")
def again(nlp, tmp_path_factory):
    folder = tmp_path_factory.mktemp("round")

    def run(docs, format, **options):
        write(docs, path := folder / f"out{FORMATS[format].suffix}", format, **options)
        return list(read(path, nlp))

    return run


def words(docs):
    tokens = (token for doc in docs for token in doc if not token.is_space)
    return [
        (token.text.replace("\r\n", "\n").strip(), token.lemma_, token.tag_, token.pos_) for token in tokens
    ]


def phrases(docs):
    spans = (
        span
        for doc in docs
        for layer in ("chunks", "phrases", "agp", "names")
        for span in doc.spans.get(layer, ())
    )
    return [(span.label_, "".join(span.text.split())) for span in spans]


@pytest.mark.parametrize("format", READ_AGAIN)
@given(texts(PIECES), st.booleans())
def test_words_and_phrases_come_back(with_parser, again, format, paragraphs, candidates):
    docs = list(with_parser.pipe(paragraphs))
    found = again(docs, format, candidates=candidates)
    if format in FOR_PEOPLE:
        assert found
        return
    assert words(found) == words(docs)
    assert format == "xces" or phrases(found) == phrases(docs)
    assert len(words(process(with_parser, found))) == len(words(docs))


@pytest.mark.parametrize("format", READ_AGAIN)
@given(texts(PIECES[:8] + CONTROLS))
def test_control_characters_make_no_output_unreadable(nlp, again, format, paragraphs):
    docs = list(nlp.pipe(f"Kot {text}" for text in paragraphs))
    found = again(docs, format)
    assert (
        found
        if format in FOR_PEOPLE
        else [word[2] for word in words(found)] == [word[2] for word in words(docs)]
    )


@pytest.mark.parametrize("format", TABLE_FORMATS)
@pytest.mark.filterwarnings("ignore:.*has HTML markup")
@given(texts(PIECES), st.sampled_from([None, ";"]))
def test_the_texts_of_rows_come_back(nlp, again, format, paragraphs, separator):
    paragraphs = [f"{text}.".replace("\r\n", "\n") for text in paragraphs]
    found = again(nlp.pipe(paragraphs), format, rows=True, separator=separator if format == "csv" else None)
    assert [doc.text for doc in found] == paragraphs


@given(st.text("a1 '\"=-+@,;\t\r\n", max_size=8), st.sampled_from(",;\t"))
def test_the_guard_against_formulas_can_be_undone(text, separator):
    assert unguarded(harmless(text, separator)) == text


@pytest.mark.parametrize("format", ["csv", "xlsx"])
def test_a_table_of_tokens_keeps_its_columns_and_files(cli, tmp_path, format):
    (tmp_path / "in").mkdir()
    (tmp_path / "in" / "a.csv").write_text(
        "id,tag,opinia\n7,x,Zrobiłbym to. Jan śpi.\n8,y,\n", encoding="utf-8"
    )
    cli("parse", tmp_path / "in", "-o", table := tmp_path / f"tokens.{format}")
    assert cli("convert", table, "-f", "csv")[1] == cli("parse", tmp_path / "in", "-f", "csv")[1]
    first, second = map(json.loads, cli("convert", table, "-f", "jsonl")[1].splitlines())
    assert (first["id"], first["tag"], first["text"]) == ("7", "x", "Zrobiłbym to. Jan śpi.")
    assert (first["pl_shallow"]["sentences"], first["pl_shallow"]["file"]) == ([[0, 5], [5, 8]], "a.csv")
    assert (second["id"], second["text"]) == ("8", "")


@pytest.mark.parametrize(
    ("row", "message"),
    [("Kot,NOMEN,O", "not a UD part"), ("Kot,NOUN,NP", "such as B-NP"), (",NOUN,O", "no form")],
)
def test_a_mistake_in_a_table_of_tokens(nlp, tmp_path, row, message):
    (tmp_path / "a.csv").write_text(f"row,sentence,token,form,pos,chunk\n1,1,1,{row}\n")
    with pytest.raises(InputError, match=f"line 2: .*{message}"):
        list(read(tmp_path / "a.csv", nlp))


def test_an_empty_node_may_open_a_sentence(nlp, tmp_path):
    text = "# text = Idę\n0.1\tja\tja\tPRON\t_\t_\t_\t_\t1:nsubj\t_\n1\tIdę\tiść\tVERB\t_\t_\t0\troot\t0:root\t_\n\n"
    (tmp_path / "a.conllu").write_bytes(text.encode())
    write(read(tmp_path / "a.conllu", nlp), stream := io.BytesIO())
    assert stream.getvalue().decode() == text


def entities(nlp, path, **fields):
    path.write_text(json.dumps({"text": "Lekarz zalecił Apap Noc."} | fields))
    (doc,) = read(path, nlp)
    return doc, [(span.text, span.label_) for span in doc.ents]


@pytest.mark.parametrize(
    "fields",
    [
        {"label": [[15, 19, "DRUG"]]},
        {"labels": [[14, 20, "DRUG"]]},
        {"entities": [{"id": 1, "label": "DRUG", "start_offset": 15, "end_offset": 19}], "label": ["ulotka"]},
    ],
)
def test_doccanos_entities_are_kept(nlp, again, tmp_path, fields):
    doc, found = entities(nlp, tmp_path / "a.jsonl", **fields)
    assert found == [("Apap", "DRUG")]
    assert [span.text for span in again([doc], "spacy")[0].ents] == ["Apap"]
    (converted,) = again([doc], "conllu")
    assert [span.text for span in converted.spans["entities"]] == ["Apap"]


def test_entities_that_do_not_fit_the_tokens(nlp, tmp_path):
    with pytest.warns(
        InputWarning, match="is now 'Lekarz'|at 30-40 is outside|B 'Apap' gives way to C"
    ) as caught:
        doc, found = entities(
            nlp, tmp_path / "a.jsonl", label=[[0, 3, "A"], [15, 19, "B"], [15, 23, "C"], [30, 40, "D"]]
        )
    assert (found, len(caught)) == ([("Lekarz", "A"), ("Apap Noc", "C")], 3)
    assert [span.label_ for span in doc.spans["entities"]] == ["A", "B", "C"]
