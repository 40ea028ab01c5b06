"""`pl-shallow inflect`."""

import openpyxl
import pytest

PEOPLE = [
    ["id", "name", "płeć"],
    [1, "Anna Nowak", None],
    [2, "Nowak", "M"],
    [3, "Nowak", None],
    [4, None, "k"],
    [5, "=Jan", "x"],
]


@pytest.fixture
def table(tmp_path):
    (path := tmp_path / "people.csv").write_text("name;miasto\nJan Kozioł;Jarosław\nNowak;Turek\n", "utf-8")
    return path


def test_a_workbook_gains_columns_and_marks(cli, tmp_path):
    book = openpyxl.Workbook()
    for row in PEOPLE:
        book.active.append(row)
    book.active["B6"].data_type = "s"
    book.save(tmp_path / "people.xlsx")
    flags = "--column", "name", "--case", "voc", "--case", "dat", "--gender-column", "płeć"
    status, _, errors = cli("inflect", tmp_path / "people.xlsx", *flags, "-o", tmp_path / "out.xlsx")
    assert status == 0 and "2 of 5 rows need a look; the column name_check says why" in errors
    sheet = openpyxl.load_workbook(tmp_path / "out.xlsx").active
    header, *rows = ([cell or None for cell in row] for row in sheet.values)
    assert header == [*PEOPLE[0], "name_voc", "name_dat", "name_check"]
    assert [row[:3] for row in rows] == PEOPLE[1:]
    assert [row[3:5] for row in rows[:4]] == [
        ["Anno Nowak", "Annie Nowak"],
        ["Nowaku", "Nowakowi"],
        ["Nowak", "Nowak"],
        [None, None],
    ]
    assert [bool(row[5]) for row in rows] == [False, False, True, False, True]
    assert rows[2][5].endswith("pass --gender m or --gender f")
    assert sheet["D6"].data_type == "s"


def test_a_label_and_the_users_forms(cli, table, tmp_path):
    assert "Jarosławia" in cli("inflect", table, "--column", "2", "--case", "gen", "--label", "placeName")[1]
    (tmp_path / "forms.csv").write_text("nom,gen,dat\nKozioł,Koziołka,\n", "utf-8")
    assert (
        "Jana Koziołka"
        in cli("inflect", table, "--column", "name", "--case", "gen", "--forms", tmp_path / "forms.csv")[1]
    )


@pytest.mark.parametrize(
    ("flags", "message"),
    [
        (["--column", "name", "--strict"], "'Nowak' may be a man or a woman"),
        (["--column", "nazwisko"], "there is no column 'nazwisko'"),
        (["--column", "name", "--gender-column", "sex"], "there is no column 'sex'"),
    ],
)
def test_errors_leave_no_output(cli, table, tmp_path, flags, message):
    status, _, errors = cli("inflect", table, "--case", "gen", "-o", tmp_path / "out.csv", *flags)
    assert status == 1 and message in errors
    assert not (tmp_path / "out.csv").exists()


def test_an_empty_file_is_an_error(cli, table):
    table.write_bytes(b"")
    assert cli("inflect", table, "--column", "name", "--case", "gen")[:2] == (1, "")
