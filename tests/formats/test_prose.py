"""Web pages, subtitles, word processors' files and PDF."""

import base64
import io
import quopri
import re
import zipfile
from email.message import EmailMessage

import pytest
from conftest import FILES
from office_files import pdf

from spacy_pl_shallow.corpus import read
from spacy_pl_shallow.errors import InputError, InputWarning
from spacy_pl_shallow.formats.prose.web import read_html
from spacy_pl_shallow.formats.xml import elements


@pytest.fixture
def texts(blank, tmp_path):
    def run(data, name="input"):
        (tmp_path / name).write_bytes(data.encode() if isinstance(data, str) else data)
        return [doc.text for doc in read(tmp_path / name, blank)]

    return run


def package(parts):
    stream = io.BytesIO()
    with zipfile.ZipFile(stream, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, content in parts.items():
            archive.writestr(name, content)
    return stream.getvalue()


@pytest.mark.parametrize(
    ("name", "expected"),
    [
        ("nodoctype.html", ["Stary pies śpi."]),
        ("lowercase-doctype.html", ["Stary pies śpi."]),
        ("napisy.srt", ["Stary pies śpi w ogrodzie."]),
        ("cp1250-refused.txt", ["CZĘŚĆ PIERWSZA"]),
        ("misread/backface.html", ["Pierwszy akapit.", "Widoczny akapit."]),
        ("misread/metaalias.html", ["Świeża mąka."]),
        ("misread/mail.eml", ["Mąka", "Świeża mąka leży na stole."]),
        (
            "misread/letter.txt",
            ["Szanowni Państwo,\nOpis, który dostałem\nJest krótki, ale dobry\nDziękuję, Jan"],
        ),
        ("misread/crlf.xlsx", ["Dobry towar.\r\nSzybka wysyłka."]),
        ("array.json", ["Świeża mąka.", "Stary pies śpi."]),
        ("opinie.tsv", ["Świetny telefon", "Bateria słaba"]),
    ],
)
def test_files_that_were_misread(blank, name, expected):
    assert [doc.text for doc in read(FILES / name, blank)] == expected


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
    ("declared", "real"),
    [
        ("iso-8859-2", "iso8859-2"),
        ("windows-1250", "cp1250"),
        ("iso-8859-2", "utf-8"),
        ("utf-8", "cp1250"),
        ("iso-8859-1", "cp1250"),
        ("us-ascii", "iso8859-2"),
    ],
)
def test_the_encoding_of_a_page_or_a_corpus(texts, declared, real):
    text = "Świeża mąka leży na półce, a źrebię je trawę."
    assert texts(f'<html><meta charset="{declared}"><p>{text}'.encode(real)) == [text]
    tokens = "".join(f"<tok><orth>{word}</orth></tok>" for word in text.split())
    corpus = (
        f'<?xml version="1.0" encoding="{declared}"?><chunkList><chunk><sentence>{tokens}</sentence></chunk>'
    )
    assert texts(f"{corpus}</chunkList>".encode(real)) == [text]


def test_a_declared_code_page_is_not_applied_to_text_that_is_decoded():
    """libxml2 2.11 did so to every piece after the first."""
    assert list(read_html(['<html><head><meta charset="windows-1250"></head>', "<p>mąka"], "a")) == ["mąka"]
    pieces = ['<?xml version="1.0" encoding="iso-8859-2" standalone="yes"?>\n<a>', "<p>mąka</p></a>"]
    assert [element.text for element in elements(pieces, "a", ("p",))] == ["mąka"]


def test_a_declaration_settles_a_tie(texts):
    assert texts('<html><meta charset="windows-1250"><p>początek'.encode("cp1250")) == ["początek"]


@pytest.mark.parametrize(
    ("attributes", "expected"),
    [
        ('style="backface-visibility: hidden; --display: none"', "a b"),
        ('style="display: none; display: block"', "a b"),
        ("style=\"/* display: none; */ background: url(';display:none;')\"", "a b"),
        ('hidden="until-found"', "a b"),
        ('style="VISIBILITY:Hidden"', "b"),
        ('style="display: none !important; display: block"', ""),
    ],
)
def test_what_a_style_hides(attributes, expected):
    page = f'<div {attributes}>a <b style="visibility: visible">b</b></div>'
    assert "".join(read_html([page], "page")) == expected


@pytest.mark.parametrize("name", ["readme.md", "notes.txt", "README"])
def test_markdown_that_starts_with_a_tag(texts, name):
    blocks = ['<p align="center">Logo</p>', "# Tytuł", "Gdy a<b, jest dobrze.", "Koniec."]
    assert texts("\n\n".join(blocks), name) == blocks
    assert texts("<p>Raz</p>\n\n<p>Dwa</p>", "page.txt") == ["Raz", "Dwa"]


@pytest.mark.parametrize(
    ("data", "kind"),
    [
        ("{10}{50}Tak.\n{60}{90}Nie.\n", "MicroDVD"),
        ("[10][50]Tak.\n[60][90]Nie.\n", "MPL2"),
        ("00:00:01:Tak.\n00:00:03:Nie.\n", "TMPlayer"),
        ("[Script Info]\nTitle: Film\n", "SubStation"),
        ("{\\rtf1 Tak.}", "RTF"),
        ("BEGIN:VCARD\nFN:Ala\n", "vCard"),
        ("<opinie>\n<opinia>Tak.</opinia>\n</opinie>\n", "this XML"),
        (package({"mimetype": "application/epub+zip"}), "EPUB"),
    ],
)
def test_what_we_cannot_read_is_refused_by_name(texts, data, kind):
    with pytest.raises(InputError, match=kind):
        texts(data)


@pytest.mark.parametrize(
    "text", ["<śmiech> Tak było.", "12:30:05: start\n12:31:00: stop", "From: Ala\nSubject: Kot"]
)
def test_text_that_only_looks_like_a_format(texts, text):
    assert texts(text) == [text]


def mail(body="Świeża mąka.\n\nStary pies.", **options):
    message = EmailMessage()
    message["From"], message["Subject"] = "ala@example.org", "Żółć"
    message.set_content(body, **options)
    return message


LETTER = ["Żółć", "Świeża mąka.", "Stary pies."]


@pytest.mark.parametrize("charset", ["utf-8", "iso-8859-2", "windows-1250"])
@pytest.mark.parametrize("cte", ["8bit", "base64", "quoted-printable"])
def test_mail(texts, charset, cte):
    data = mail(charset=charset, cte=cte).as_bytes()
    assert texts(data) == texts(data.replace(cte.encode(), f"{cte} ".encode())) == LETTER


def test_mail_with_several_parts(texts):
    message = mail()
    message.add_alternative("<p>Inna wersja.", subtype="html")
    message.add_attachment(b"%PDF-", maintype="application", subtype="pdf", filename="umowa.pdf")
    message.add_attachment(mail("<p>Świeża mąka.<p>Stary pies.", subtype="html"))
    with pytest.warns(InputWarning, match="the attachment 'umowa.pdf' is left out"):
        assert texts(message.as_bytes().replace(b"\n", b"\r\n")) == LETTER * 2


def test_a_mailbox_and_an_old_mail(texts):
    assert (
        texts((b"From ala@example.org Mon May  6 10:00:00 2024\n" + mail().as_bytes() + b"\n") * 2)
        == LETTER * 2
    )
    old = "Subject: Mąka\nContent-Type: text/plain; format=flowed\n\nJest \nświeża.\n".encode("iso8859-2")
    assert texts(old, "old.eml") == ["Mąka", "Jest świeża."]


def test_a_bad_message_in_a_mailbox_is_named_and_passed_over(cli, tmp_path):
    start = b"From ala@example.org Mon May  6 10:00:00 2024\n"
    bad = b'Subject: Zepsuty\nContent-Type: multipart/mixed; boundary="x"\n\nBez granicy.\n'
    (tmp_path / "a.mbox").write_bytes(
        b"\n".join(start + own for own in (mail().as_bytes(), bad, mail().as_bytes()))
    )
    status, output, errors = cli("convert", tmp_path / "a.mbox", "-f", "jsonl")
    assert (status, output.count("\n")) == (1, 6) and "a.mbox, message 2: this e-mail is damaged" in errors


@pytest.mark.parametrize("charset", ["unknown-8bit", "x-nieznany", "us-ascii"])
def test_mail_of_an_unknown_encoding(texts, charset):
    headers = f"Subject: =?{charset}?Q?=AF=F3=B3w?=\nContent-Type: text/plain; charset={charset}\n\n"
    assert texts(f"{headers}Świeża mąka.".encode("cp1250"), "a.eml") == ["Żółw", "Świeża mąka."]


@pytest.mark.parametrize("plain", ["", " \n", "\xa0\n"])
def test_a_blank_plain_part_does_not_hide_the_html(texts, plain):
    message = mail(plain)
    message.add_alternative("<p>Świeża mąka.<p>Stary pies.", subtype="html")
    assert texts(message.as_bytes()) == LETTER


@pytest.mark.parametrize(
    ("name", "encode"), [("base64", base64.encodebytes), ("quoted-printable", quopri.encodestring)]
)
def test_a_forwarded_message_that_is_encoded(texts, name, encode):
    headers = f"Subject: Fwd\nContent-Type: message/rfc822\nContent-Transfer-Encoding: {name}\n\n"
    assert texts(headers.encode() + encode(mail().as_bytes()), "a.eml") == ["Fwd", *LETTER]


def test_the_marks_of_quoting_are_no_text(texts):
    body = "Jan pisze:\n> Dom w Nowym \n> Sączu.\n>\n> Tanio.\n> > Ile?\n>>Gdzie?\nGdy a > b."
    expected = ["Żółć", "Jan pisze:", "Dom w Nowym \nSączu.", "Tanio.", "Ile?\nGdzie?", "Gdy a > b."]
    assert texts(mail(body).as_bytes()) == expected
    assert texts(mail(body, params={"format": "flowed"}).as_bytes())[2] == "Dom w Nowym Sączu."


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


RAISED = '<w:vertAlign w:val="superscript"/>'


@pytest.mark.parametrize(
    ("runs", "expected"),
    [
        (run("art. 22") + run("1", RAISED) + run("0", RAISED) + run(" k.c."), "art. 22¹⁰ k.c."),
        (run("art. 18") + run("3a", RAISED) + run("."), "art. 18 3a."),
        (run("H") + run("2", '<w:vertAlign w:val="subscript"/>') + run("O"), "H₂O"),
        (run("Jan") + run("2", '<w:rStyle w:val="Odsylacz"/>'), "Jan²"),
        (run("10") + run("30", '<w:position w:val="8"/>'), "10³⁰"),
        (run("W roku ", '<w:position w:val="8"/>') + run("1410", '<w:position w:val="8"/>'), "W roku 1410"),
        (run("5 ") + '<w:r><w:sym w:font="Symbol" w:char="F06D"/></w:r>' + run("g"), "5 µg"),
        (run("wiek ") + run("\uf0b3", '<w:rFonts w:ascii="Symbol"/>') + run(" 18"), "wiek ≥ 18"),
        (run("lewa") + "<w:r><w:ptab/></w:r>" + run("prawa"), "lewa\tprawa"),
        (
            run("Tak") + "<mc:AlternateContent><mc:Choice><w:symEx/></mc:Choice>"
            "<mc:Fallback><w:t>😊</w:t></mc:Fallback></mc:AlternateContent>" + run("Nie"),
            "Tak😊Nie",
        ),
    ],
)
def test_formatting_that_has_a_meaning_in_docx(texts, runs, expected):
    styles = word(f'<w:style w:styleId="Odsylacz"><w:rPr>{RAISED}</w:rPr></w:style>')
    assert texts(package({"word/document.xml": word(f"<w:p>{runs}</w:p>"), "word/styles.xml": styles})) == [
        expected
    ]


def test_an_unknown_symbol_is_marked(texts):
    body = f'<w:p><w:r><w:sym w:font="Wingdings" w:char="F0FE"/></w:r>{run("zgoda")}</w:p>'
    with pytest.warns(InputWarning, match="symbols of the font 'Wingdings'"):
        assert texts(package({"word/document.xml": word(body)})) == ["\ufffdzgoda"]


def test_formatting_that_has_a_meaning_in_odt_and_html(texts):
    looks = {"a": 'text-position="super 58%"', "b": 'text-position="-8% 80%"', "c": 'font-name="Symbol"'}
    looks["d"] = 'text-position="0% 100%"'
    styles = "".join(
        f'<style name="{name}"><text-properties {look}/></style>' for name, look in looks.items()
    )
    text = "22<a>1</a>, H<b>2</b>O, 5 <c>m</c>g, 1<d>0</d>"
    spans = re.sub(r"</\w>", "</span>", re.sub(r"<(\w)>", r'<span style-name="\1">', text))
    odt = {
        "mimetype": "application/vnd.oasis.opendocument.text",
        "content.xml": f"<d>{styles}<p>{spans}</p></d>",
    }
    page = (
        """<p>22<sup>1</sup>, H<i style="vertical-align: sub">2</i>O, 5 <font face=Symbol>m</font>g, 10</p>"""
    )
    assert texts(package(odt)) == texts(page, "a.html") == ["22¹, H₂O, 5 µg, 10"]


def test_a_span_that_is_shown_as_a_block(texts):
    assert texts('<p><span style="display:block">Jan Nowak</span><span>Prezes</span>') == [
        "Jan Nowak",
        "Prezes",
    ]


def test_a_raised_number_is_a_token_of_its_own(nlp):
    tokens = [token.text for token in nlp.make_doc("Jan² o 10³⁰ ma 5 km² i dom³")]
    assert tokens == ["Jan", "²", "o", "10", "³⁰", "ma", "5", "km²", "i", "dom", "³"]


def test_the_main_part_may_have_any_name(texts):
    def references(kind, target):
        return f'<Relationships><Relationship Type="urn:r/{kind}" Target="{target}"/></Relationships>'

    parts = {
        "[Content_Types].xml": "",
        "_rels/.rels": references("officeDocument", "/a/Main.xml"),
        "a/main.xml": word(f"<w:p>{run('tekst')}</w:p>"),
        "a/_rels/main.xml.rels": references("footnotes", "notes2.xml"),
        "a/notes2.xml": word(f"<w:p>{run('przypis')}</w:p>"),
    }
    assert texts(package(parts)) == ["tekst", "przypis"]


def test_page_headers_and_footers_are_read_once(texts):
    kinds = {"header1": "header", "header2": "header", "footer1": "footer"}
    listed = "".join(
        f'<Relationship Type="urn:r/{kind}" Target="{part}.xml"/>' for part, kind in kinds.items()
    )
    parts = {"document": "Treść", "header1": "Jan Nowak", "header2": "Jan Nowak", "footer1": "Strona 1 z 3"}
    docx = {f"word/{part}.xml": word(f"<w:p>{run(text)}</w:p>") for part, text in parts.items()}
    docx["word/_rels/document.xml.rels"] = f"<Relationships>{listed}</Relationships>"
    odt = {"mimetype": "application/vnd.oasis.opendocument.text", "content.xml": "<d><p>Treść</p></d>"}
    odt["styles.xml"] = "<d><header><p>Jan Nowak</p></header><footer><p>7</p></footer></d>"
    assert texts(package(docx)) == texts(package(odt)) == ["Treść", "Jan Nowak"]


def test_a_drop_cap_and_an_embedded_document(texts):
    initial = f'<w:p><w:pPr><w:framePr w:dropCap="drop"/></w:pPr>{run("Ś")}</w:p>'
    with pytest.warns(InputWarning, match="embedded in it"):
        assert texts(
            package({"word/document.xml": word(f"{initial}<w:p>{run('wit')}</w:p><w:altChunk/>")})
        ) == ["Świt"]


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


def test_pdf(texts):
    with pytest.warns(InputWarning, match="from page 3"):
        assert texts(pdf(["Stary pies", "1"], ["szczeka.", "- 2 -"], [])) == ["Stary pies\nszczeka."]


def test_a_raised_number_in_a_pdf(texts):
    line = "art. 22) Tj /F 7 Tf 4 Ts (1) Tj /F 12 Tf 0 Ts ( k.c. z 19) Tj /F 12 Tf (64 r."
    assert texts(pdf([line])) == ["art. 22¹ k.c. z 1964 r."]


def test_the_filled_fields_of_a_form(texts):
    fields = [("/Tx", "Proszę o urlop."), ("/Tx", ""), ("/Btn", "Yes"), ("/Ch", "Łódź")]
    assert texts(pdf(["Wniosek"], fields=fields)) == ["Wniosek", "Proszę o urlop.", "Łódź"]


@pytest.mark.parametrize(
    ("pages", "expected"),
    [
        ([["Do zaplaty:", "4500"], ["1984", "to rok."]], "Do zaplaty: 4500 1984 to rok."),
        ([["Raz", "41"], ["dwa", "42"], ["trzy", "7", "43"]], "Raz 41 dwa 42 trzy 7 43"),
        ([["2021", "Raz"], ["2022", "dwa"], ["2023", "trzy"]], "2021 Raz 2022 dwa 2023 trzy"),
        ([[f"Nr {n}/2025", word] for n, word in enumerate("abc", 1)], "Nr 1/2025 a Nr 2/2025 b Nr 3/2025 c"),
        ([["Cena", "12"], ["Waga", "12"], ["zob.", "str. 90"]], "Cena 12 Waga 12 zob. str. 90"),
        ([["Wzor", "podpis"]] * 2, "Wzor podpis Wzor podpis"),
    ],
)
def test_only_a_pages_own_number_is_removed(texts, pages, expected):
    assert [" ".join(text.split()) for text in texts(pdf(*pages))] == [expected]


def test_running_headers_and_footers(texts):
    words = "Raz dwa trzy cztery piec szesc".split()
    pages = [
        [("Jan Nowak", "Biuletyn")[i % 2], word, "Urzad", f"Druk 7, strona {i + 4}"]
        for i, word in enumerate(words)
    ]
    assert texts(b"\r\n" + pdf(*pages)) == ["\n".join(words), "Druk 7", "Jan Nowak", "Biuletyn", "Urzad"]


@pytest.mark.parametrize(
    ("kind", "message"), [("scan", "no text layer"), ("locked", "password"), ("cut", "damaged")]
)
def test_pdf_that_is_refused(texts, kind, message):
    data = {"scan": pdf([]), "locked": pdf(["Kot"], password="x"), "cut": pdf(["Kot"])[:60]}
    with pytest.raises(InputError, match=message):
        texts(data[kind])


def test_colour_codes_are_no_text(texts):
    assert texts("\x1b[1;32mStary\x1b[0m pies") == ["Stary pies"]


def test_a_file_that_gives_no_text(blank, tmp_path):
    (tmp_path / "a.xml").write_text("<cesAna><chunkList><chunk><word>Kot</word></chunk></chunkList></cesAna>")
    (tmp_path / "blank.xml").write_text(" \n")
    assert list(read(tmp_path / "blank.xml", blank)) == []
    with pytest.raises(InputError, match="not empty, but read as xces it has no text"):
        list(read(tmp_path / "a.xml", blank))
