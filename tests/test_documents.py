"""Web pages, subtitles, word processors' files and PDF."""

import io
import zipfile

import pytest
from conftest import FILES

from spacy_pl_shallow.corpus import read
from spacy_pl_shallow.errors import InputError, InputWarning
from spacy_pl_shallow.formats.web import read_html


@pytest.fixture
def texts(blank, tmp_path):
    def run(data, name="input"):
        (tmp_path / name).write_bytes(data.encode() if isinstance(data, str) else data)
        return [doc.text for doc in read(tmp_path / name, blank)]

    return run


@pytest.mark.parametrize(
    ("name", "expected"),
    [
        ("nodoctype.html", ["Stary pies śpi."]),
        ("lowercase-doctype.html", ["Stary pies śpi."]),
        ("napisy.srt", ["Stary pies śpi w ogrodzie."]),
        ("cp1250-caps.txt", ["SPÓŁKA AKCYJNA"]),
        ("cp1250-refused.txt", ["CZĘŚĆ PIERWSZA"]),
        ("array.json", ["Świeża mąka.", "Stary pies śpi."]),
        ("opinie.tsv", ["Świetny telefon", "Bateria słaba"]),
    ],
)
def test_files_that_were_misread(blank, name, expected):
    assert [doc.text for doc in read(FILES / name, blank)] == expected


@pytest.mark.parametrize("encoding", ["cp1250", "iso8859-2", "utf-8"])
@pytest.mark.parametrize("text", ["SPÓŁKA", "PÓŁ KILO", "CIĘŻAR", "WIĘŹ I MIĘŚNIE", "ciężą", "RÓŻA"])
def test_short_texts_that_may_pass_for_utf8(texts, text, encoding):
    assert texts(text.encode(encoding)) == [text]


@pytest.mark.parametrize("text", ["Москва to miasto", "Mikeʼa", "Phương"])
def test_other_letters_stay_utf8(texts, text):
    assert texts(text) == [text]


@pytest.mark.parametrize("size", [1, 2, 5, 100])
def test_text_after_the_end_of_a_page_is_kept_however_it_is_cut(size):
    page = "<html><body><p>raz</p></body></HTML ><p>dwa</p></html>trzy"
    pieces = (page[i : i + size] for i in range(0, len(page), size))
    assert list(read_html(pieces, "page")) == ["raz", "dwa", "trzy"]


def test_what_a_reader_sees_of_a_page(texts):
    page = """<!DOCTYPE html><html><head><title>Karta</title><script>if (a < b) x("<p>kod</p>")</script></head>
    <body><h1>Ty<b>tuł</b></h1><!-- uwaga --><p>Jeden
      wiersz<br>i drugi &amp; 2 < 3<p hidden>ukryty<div style="display: none"><p>też</p></div>
    <ul><li>raz<li>dwa</ul><table><tr><td>lewa<td>prawa</table><pre>a\nb</pre></body></html>po końcu"""
    expected = ["Tytuł", "Jeden wiersz\ni drugi & 2 < 3", "raz", "dwa", "lewa", "prawa", "a\nb", "po końcu"]
    assert texts(page) == expected


@pytest.mark.parametrize(
    ("declared", "real"), [("iso-8859-2", "iso8859-2"), ("iso-8859-2", "utf-8"), ("utf-8", "cp1250")]
)
def test_a_pages_encoding(texts, declared, real):
    assert texts(f'<html><meta charset="{declared}"><p>Świeża mąka'.encode(real)) == ["Świeża mąka"]


def test_deep_and_empty_pages(texts):
    assert texts("<div>" * 600 + "dno") == ["dno"]
    with pytest.raises(InputError, match="nested more than 1,000"):
        texts("<div>" * 100_000 + "dno")
    with pytest.raises(InputError, match="has no text"):
        texts("<html><script>show()</script></html>")


def test_subtitles(texts):
    vtt = """WEBVTT
Kind: captions\n\nNOTE do korekty\n\nwstęp\n00:01.000 --> 00:02.000 align:start
<v Ala>Mam kota &amp; psa.</v>\n\n00:02.000 --> 00:03.000\nA ty\n\n01:00:09.000 --> 01:00:10.000\n12\n"""
    assert texts(vtt) == ["Mam kota & psa.", "A ty", "12"]
    srt = "1\r\n00:00:01,000 --> 00:00:02,000\r\n{\\an8}Rok\r\n1410\r\n"
    srt += "2\r\n00:00:02,000 --> 00:00:03,000\r\nbył ciężki\r\n"
    assert texts(srt.encode("cp1250")) == ["Rok 1410 był ciężki"]


def package(parts):
    stream = io.BytesIO()
    with zipfile.ZipFile(stream, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, content in parts.items():
            archive.writestr(name, content)
    return stream.getvalue()


def word(body):
    return f'<w:document xmlns:w="urn:w" xmlns:mc="urn:mc"><w:body>{body}</w:body></w:document>'


def run(text, properties=""):
    return f"<w:r><w:rPr>{properties}</w:rPr><w:t>{text}</w:t></w:r>"


def test_docx(texts):
    box = f"<w:p>{run('ramka')}</w:p>"
    body = f"""<w:p><w:pPr><w:tabs><w:tab/></w:tabs></w:pPr>{run("Sta")}<w:ins>{run("ry ")}</w:ins>
    <w:del><w:r><w:delText>kot</w:delText></w:r></w:del>
    {run("tajny", "<w:vanish/>")}{run("pies")}
    <w:r><w:br/></w:r>{run("śpi")}</w:p>
    <w:tbl><w:tr><w:tc><w:p>{run("komórka")}</w:p></w:tc></w:tr></w:tbl>
    <w:p><mc:Choice>{box}</mc:Choice><mc:Fallback>{box}</mc:Fallback></w:p>"""
    parts = {"word/document.xml": word(body), "word/footnotes.xml": word(f"<w:p>{run('przypis')}</w:p>")}
    expected = ["Stary pies\nśpi", "komórka", "ramka", "przypis"]
    assert texts(package(parts)) == texts(package({"a.docx": package(parts)})) == expected


def test_odt(texts):
    note = (
        "<t:note><t:note-citation>1</t:note-citation><t:note-body><t:p>przypis</t:p></t:note-body></t:note>"
    )
    comment = "<t:annotation><t:p>uwaga</t:p></t:annotation>"
    content = f'<d xmlns:t="urn:t"><t:h>Tytuł</t:h><t:p>Sta<t:span>ry</t:span><t:s/>pies{note} śpi{comment}.</t:p></d>'
    data = package({"mimetype": "application/vnd.oasis.opendocument.text", "content.xml": content})
    assert texts(data) == ["Tytuł", "przypis", "Stary pies śpi."]


@pytest.mark.parametrize(
    ("parts", "message"),
    [
        ({"word/document.xml": word(" " * (30 << 20))}, "unpacks to 30 MB"),
        ({"word/document.xml": '<!DOCTYPE a [<!ENTITY b "c">]>' + word("")}, "entities"),
        ({"word/document.xml": word("<w:p>" * 300 + "</w:p>" * 300)}, "malformed XML"),
        ({"word/document.xml": word("<w:p/>")}, "has no text"),
        ({"[Content_Types].xml": "", "ppt/presentation.xml": ""}, "only DOCX, ODT and XLSX"),
    ],
    ids=["size", "entities", "depth", "empty", "slides"],
)
def test_office_files_that_are_refused(texts, parts, message):
    with pytest.raises(InputError, match=message):
        texts(package(parts))


def pdf(*pages, password=None):
    from pypdf import PdfWriter
    from pypdf.generic import DictionaryObject, NameObject, StreamObject

    def names(**values):
        return DictionaryObject({NameObject(f"/{key}"): value for key, value in values.items()})

    writer, stream = PdfWriter(), io.BytesIO()
    font = names(Type=NameObject("/Font"), Subtype=NameObject("/Type1"), BaseFont=NameObject("/Helvetica"))
    for lines in pages:
        page, content = writer.add_blank_page(300, 300), StreamObject()
        content.set_data(
            f"BT /F 12 Tf 20 280 Td {''.join(f'({line}) Tj 0 -14 Td ' for line in lines)}ET".encode()
        )
        page[NameObject("/Resources")] = names(Font=names(F=font))
        page.replace_contents(content)
    if password:
        writer.encrypt(password)
    writer.write(stream)
    return stream.getvalue()


def test_pdf(texts):
    with pytest.warns(InputWarning, match="from page 3"):
        assert texts(pdf(["Stary pies", "1"], ["szczeka.", "- 2 -"], [])) == ["Stary pies\nszczeka."]


@pytest.mark.parametrize(
    ("kind", "message"), [("scan", "no text layer"), ("locked", "password"), ("cut", "damaged")]
)
def test_pdf_that_is_refused(texts, kind, message):
    data = {"scan": pdf([]), "locked": pdf(["Kot"], password="x"), "cut": pdf(["Kot"])[:60]}
    with pytest.raises(InputError, match=message):
        texts(data[kind])


@pytest.mark.parametrize("encoding", ["cp852", "mac_latin2"])
def test_another_code_page_is_not_garbled(texts, encoding):
    with pytest.raises(InputError, match="--encoding"):
        texts("Świeża mąka leży na półce, a źrebię je trawę.".encode(encoding))


def test_colour_codes_are_no_text(texts):
    assert texts("\x1b[1;32mStary\x1b[0m pies") == ["Stary pies"]
