import pytest
from hypothesis import given
from hypothesis import strategies as st

from spacy_pl_shallow.decoding import decode, lines
from spacy_pl_shallow.errors import InputError
from spacy_pl_shallow.formats.prose.plain import MAX_PARAGRAPH, read_paragraphs

ENCODINGS = ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "cp1250", "iso8859-2"]


@pytest.mark.parametrize("encoding", ENCODINGS)
@pytest.mark.parametrize(
    "text", ["Zażółć gęślą jaźń", "Oni są", "Coś", "Źle", "Śląsk", "łódka", "weź", "KSIĄŻKA"]
)
def test_encodings_are_told_apart(text, encoding):
    assert "".join(decode([text.encode(encoding)], "a")) == text


@pytest.mark.parametrize("encoding", ENCODINGS)
def test_the_telling_letter_may_come_late(encoding):
    text = "a " * 70_000 + "łód " * 50_000 + "są"
    data = text.encode(encoding)
    assert "".join(decode((data[i : i + 65_537] for i in range(0, len(data), 65_537)), "a")) == text


def test_a_named_encoding_wins():
    assert "".join(decode(["są".encode("iso8859-2")], "a", "cp1250")) == "s±"


def test_broken_utf8_is_not_taken_for_a_code_page():
    with pytest.raises(InputError, match="a, line 2: the byte 0xff is not valid utf-8"):
        list(decode(["żółć\n".encode() + b"\xff"], "a"))


@given(st.lists(st.text("ab \r\n", max_size=6), max_size=6))
def test_how_the_text_is_cut_into_pieces_changes_nothing(pieces):
    assert list(lines(pieces)) == "".join(pieces).splitlines()
    assert list(read_paragraphs(pieces, "a")) == list(read_paragraphs(["".join(pieces)], "a"))


def test_a_huge_paragraph_is_cut_between_sentences():
    text = "Kot siedzi na płocie. " * 10_000
    parts = list(read_paragraphs([text], "a"))
    assert " ".join(parts) == text.strip()
    assert all(part.endswith(".") and len(part) <= MAX_PARAGRAPH for part in parts)
