import pytest
from hypothesis import given
from hypothesis import strategies as st

from spacy_pl_shallow.decoding import decode, lines
from spacy_pl_shallow.errors import InputError, PlShallowError, listening
from spacy_pl_shallow.formats.prose.plain import MAX_PARAGRAPH, read_paragraphs

ENCODINGS = ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "cp1250", "iso8859-2"]


def decoded(data, encoding=None, size=65_537):
    """The text, and the notes."""
    messages = []
    with listening(messages.append):
        text = "".join(decode((data[i : i + size] for i in range(0, len(data), size)), "a", encoding))
    return text, [message.text for message in messages]


@pytest.mark.parametrize("encoding", ENCODINGS)
@pytest.mark.parametrize("text", ["Zażółć gęślą jaźń", "Oni są", "Świeża mąka.", "KSIĄŻKA LEŻY NA PÓŁCE"])
def test_encodings_are_told_apart_and_a_code_page_is_named(text, encoding):
    notes = [] if "utf" in encoding else [f"a: it is read as {encoding}; --encoding names another encoding"]
    assert decoded(text.encode(encoding)) == (text, notes)


@pytest.mark.parametrize("encoding", ENCODINGS)
@pytest.mark.parametrize("start", ["1;2\n" * 10_000, "1;2\n" * 40_000, "łód " * 32_770], ids=["1", "2", "3"])
def test_the_telling_letter_may_come_late(encoding, start):
    text = f"{start}Świeża mąka leży na półce, a źrebię je trawę."
    assert decoded(text.encode(encoding))[0] == text


def test_a_letter_may_be_cut_between_two_blocks():
    text = f"{'a' * 65_536}żółć"
    assert decoded(text.encode()) == (text, [])


def test_a_named_encoding_is_obeyed():
    assert decoded("są".encode("iso8859-2"), "cp1250") == ("s±", [])
    assert decoded("Świeża mąka.".encode("cp852"), "cp852") == ("Świeża mąka.", [])
    with pytest.raises(InputError, match="a, line 2: the byte 0xff is not valid utf-8"):
        decoded("żółć\n".encode() + b"\xff", "utf-8")
    with pytest.raises(PlShallowError, match="unknown encoding 'hex'"):
        decoded(b"00", "hex")


def test_a_tie_is_refused_with_both_readings():
    with pytest.raises(
        InputError, match="ambiguous: it has 'poczštek' in iso8859-2, and 'początek' in cp1250.*--enc"
    ):
        decoded("Dobry początek".encode("cp1250"))
    assert decoded("Żółty żółw".encode("cp1250"))[0] == "Żółty żółw"  # a tie too, but both read it alike


@pytest.mark.parametrize("data", ["Był ładny.".encode("cp852"), "Łódź".encode() + b"\xff"])
def test_bytes_that_fit_no_usual_encoding_are_refused(data):
    with pytest.raises(InputError, match="not valid Unicode.*--encoding"):
        decoded(data)


def test_binary_data_is_refused():
    with pytest.raises(InputError, match=r"binary data \(image/png\)"):
        decoded(b"\x89PNG\r\n\x1a\n" + bytes(30))


@given(st.lists(st.text("ab \r\n", max_size=6), max_size=6))
def test_how_the_text_is_cut_into_pieces_changes_nothing(pieces):
    assert list(lines(pieces)) == "".join(pieces).splitlines()
    assert list(read_paragraphs(pieces, "a")) == list(read_paragraphs(["".join(pieces)], "a"))


def test_a_huge_paragraph_is_cut_between_sentences():
    text = "Kot siedzi na płocie. " * 10_000
    parts = list(read_paragraphs([text], "a"))
    assert " ".join(parts) == text.strip()
    assert all(part.endswith(".") and len(part) <= MAX_PARAGRAPH for part in parts)
