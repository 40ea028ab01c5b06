import csv

import pytest
from lxml import etree

from spacy_pl_shallow.jobs import folders


@pytest.fixture
def vertical(cli):
    def run(*arguments):
        status, output, errors = cli("parse", *arguments, "-f", "vertical")
        assert status == 0, errors
        assert all(line.startswith("<") or line.count("\t") == 7 for line in output.splitlines())
        return output, etree.fromstring(f"<corpus>{output}</corpus>")

    return run


def test_a_text_is_one_document(vertical, tmp_path, monkeypatch):
    (tmp_path / "a.txt").write_text("Anna śpi.\n\nKot je. Pies nie.", "utf-8")
    output, corpus = vertical(tmp_path / "a.txt", "--parse")
    assert output.startswith(
        '<doc id="a.txt" file="a.txt">\n<p>\n<s>\n'
        "Anna\tAnna\tsubst:sg:nom:f\tPROPN\tB-NP\tB-persName\tnsubj\t2\n"
        "śpi\tspać\tfin:sg:ter:imperf\tVERB\tB-VP\tO\troot\t0\n"
        "<g/>\n.\t.\tinterp\tPUNCT\tO\tO\tpunct\t2\n</s>\n</p>\n"
    )
    assert [[len(paragraph) for paragraph in document] for document in corpus] == [[1, 2]]
    monkeypatch.setattr(folders, "_PART", 5)
    assert vertical(tmp_path / "a.txt", "--parse", "-j", 2)[0] == output


def test_a_row_is_a_document_with_its_columns(vertical, tmp_path):
    with (tmp_path / "a.csv").open("w", encoding="utf-8", newline="") as stream:
        rows = [
            ["ID", "Mówca / gość", "2024", "file", "text"],
            ["7", 'A. "Lis"\n<&>', "1", "x", "Tak < nie & \x01."],
        ]
        csv.writer(stream).writerows([*rows, ["8", "", "", "", ""], ["9", "", "", "", "Nie wiem."]])
    _, (first, second) = vertical(tmp_path / "a.csv")
    assert dict(first.attrib) == {
        "id": "7",
        "file": "a.csv",
        "mowca_gosc": 'A. "Lis" <&>',
        "column_2024": "1",
        "file_2": "x",
    }
    assert second.get("id") == "9" and "\n<\t<\t" in "".join(first.itertext())


def test_each_file_of_a_folder_is_a_document(vertical, tmp_path):
    for name, text in (("a.txt", "Kot."), ("b.txt", "Pies.\n\nKoń.")):
        (tmp_path / name).write_text(text, "utf-8")
    assert [(each.get("file"), len(each)) for each in vertical(tmp_path)[1]] == [("a.txt", 1), ("b.txt", 2)]


def test_no_backslash_stands_before_a_closing_quote(vertical, tmp_path):
    (tmp_path / "a.csv").write_text("folder,autor,text\nC:\\,Anna,Kot śpi na dachu.", "utf-8")
    output, (document,) = vertical(tmp_path / "a.csv")
    assert '\\"' not in output and document.get("folder").strip() == "C:\\"
