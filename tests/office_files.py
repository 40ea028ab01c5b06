"""A DOCX and an XLSX file with the name Kowalski in every place where such a file may keep one; and PDF files."""

import datetime
import io
import struct
import zipfile
import zlib

_W = 'xmlns:w="http://schemas.openxmlformats.org/wordprocessingml/2006/main"'
_RELATIONSHIPS = "http://schemas.openxmlformats.org/officeDocument/2006/relationships"
_PICTURE = f"""<wsDr xmlns="http://schemas.openxmlformats.org/drawingml/2006/spreadsheetDrawing"
xmlns:a="http://schemas.openxmlformats.org/drawingml/2006/main" xmlns:r="{_RELATIONSHIPS}"><absoluteAnchor>
<pos x="0" y="0"/><ext cx="9" cy="9"/><pic><nvPicPr><cNvPr id="1" name="Obraz" descr="Jan Kowalski"/><cNvPicPr/>
</nvPicPr><blipFill><a:blip r:embed="rId1"/></blipFill><spPr/></pic><clientData/></absoluteAnchor></wsDr>"""


def _png():
    def chunk(kind, data):
        return struct.pack(">I", len(data)) + kind + data + struct.pack(">I", zlib.crc32(kind + data))

    header = chunk(b"IHDR", struct.pack(">IIBBBBB", 1, 1, 8, 0, 0, 0, 0))
    return b"\x89PNG\r\n\x1a\n" + header + chunk(b"IDAT", zlib.compress(b"\0\0")) + chunk(b"IEND", b"")


def _saved(document, **more):
    document.save(stream := io.BytesIO())
    with zipfile.ZipFile(stream, "a") as archive:
        for name, content in more.items():
            archive.writestr(name, content)
    return stream.getvalue()


def rich_docx():
    import docx
    from docx.oxml import parse_xml

    document = docx.Document()
    document.core_properties.author = document.core_properties.last_modified_by = "Jan Kowalski"
    document.core_properties.title = "Sprawa Kowalskiego"
    paragraph = document.add_paragraph("Rozmawiałam z Anną ")
    paragraph.add_run("Wiśnie").bold = True
    run = paragraph.add_run("wską o umowie.")
    document.add_comment(run, "Zapytać pana Kowalskiego, tel. 600 100 200", "Jan Kowalski", "JK")
    link = document.part.relate_to("mailto:Kowalski@example.com", f"{_RELATIONSHIPS}/hyperlink", True)
    for xml in (
        f'<w:del {_W} w:id="1" w:author="Jan Kowalski"><w:r><w:delText>Podpisał Kowalski.</w:delText></w:r></w:del>',
        f"<w:r {_W}><w:rPr><w:vanish/></w:rPr><w:t>Ukryty jest Jan Kowalski.</w:t></w:r>",
        f'<w:r {_W}><w:instrText> HYPERLINK "file:///C:/akta/Kowalski.doc" </w:instrText></w:r>',
        f'<w:hyperlink {_W} xmlns:r="{_RELATIONSHIPS}" r:id="{link}" w:tooltip="Jan Kowalski"/>',
        f'<w:bookmarkStart {_W} w:id="2" w:name="_Jan_Kowalski"/>',
    ):
        document.add_paragraph()._p.append(parse_xml(xml))
    document.add_picture(io.BytesIO(_png()))
    document.sections[0].header.paragraphs[0].text = "Akta: Kowalski"
    for row, cells in zip(document.add_table(3, 2).rows, ["Nazwisko Kapusta", "Imię Róża", "Kwota 200"]):
        row.cells[0].text, row.cells[1].text = cells.split()
    note = "<w:p><w:r><w:t>Tak mówi Kowalski.</w:t></w:r></w:p>"
    footnotes = f"<w:footnotes {_W}><w:footnote>{note}</w:footnote></w:footnotes>"
    return _saved(
        document, **{"word/footnotes.xml": footnotes, "customXml/item9.xml": "<a><b>Kowalski</b></a>"}
    )


def rich_xlsx():
    import openpyxl
    from openpyxl.comments import Comment

    book = openpyxl.Workbook()
    book.properties.creator, sheet = "Jan Kowalski", book.active
    sheet.title, sheet.oddHeader.center.text = "Jan Kowalski", "Kowalski"
    sheet.append(["Nazwisko", "PESEL", "Data urodzenia", "Kwota", "Uwagi"])
    sheet.append(["Wilk", 44051401359, datetime.date(1944, 5, 14), 120.5, "Dzwonił Jan Kowalski"])
    sheet.append(["Kowalska", 2270803628, None, 3])
    sheet.row_dimensions[3].hidden = True
    sheet["A2"].comment = Comment("Syn pana Kowalskiego", "Jan Kowalski")
    sheet["E2"].hyperlink = "mailto:Kowalski@example.com"
    other = book.create_sheet("Suma")
    other["A1"], other["A2"] = "='Jan Kowalski'!D2+1", '=IF(A1>0,"Kowalski","")'
    reference = f'<Relationship Id="rId1" Type="{_RELATIONSHIPS}/image" Target="../media/a.png"/>'
    drawing = {
        "xl/drawings/drawing9.xml": _PICTURE,
        "xl/drawings/_rels/drawing9.xml.rels": f"<Relationships>{reference}</Relationships>",
        "xl/media/a.png": _png(),
    }
    return _saved(book, **drawing)


def pdf(*pages, password=None, fields=()):
    from pypdf import PdfWriter
    from pypdf.generic import ArrayObject, DictionaryObject, NameObject, StreamObject, TextStringObject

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
    filled = [
        names(FT=NameObject(kind), T=TextStringObject(f"pole{i}"), V=TextStringObject(value))
        for i, (kind, value) in enumerate(fields)
    ]
    if filled:
        writer.root_object[NameObject("/AcroForm")] = names(
            Fields=ArrayObject(map(writer._add_object, filled))
        )
    if password:
        writer.encrypt(password)
    writer.write(stream)
    return stream.getvalue()
