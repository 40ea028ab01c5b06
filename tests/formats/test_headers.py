"""Finding a table's header and its text. Whatever is decided, no cell is lost without a word."""

import csv
import io
import json

import openpyxl
import pytest
from conftest import FILES
from hypothesis import given, settings
from hypothesis import strategies as st

from spacy_pl_shallow.corpus import read, write
from spacy_pl_shallow.errors import InputError, listening


@pytest.fixture(scope="module")
def table(blank, tmp_path_factory):
    """Reads a case's file, or some CSV. Returns the rows as objects, the texts and the warnings."""
    folder = tmp_path_factory.mktemp("headers")

    def run(data, **options):
        path, messages, stream = folder / "in.csv", [], io.BytesIO()
        if isinstance(data, str) and "\n" not in data:
            path = FILES / "misread" / data
        else:
            path.write_bytes(data.encode() if isinstance(data, str) else data)
        with listening(messages.append):
            docs = list(read(path, blank, **options))
        write(docs, stream, "jsonl", rows=True)
        warnings = "\n".join(message.text for message in messages if message.kind == "warning")
        return list(map(json.loads, stream.getvalue().splitlines())), [doc.text for doc in docs], warnings

    return run


@pytest.mark.parametrize(
    ("name", "options", "count", "first"),
    [
        ("column-number.csv", {"text_column": 2}, 3, "Pierwsza uwaga klienta."),
        ("column-number.xlsx", {"text_column": 2}, 3, "Pierwsza uwaga."),
        ("column-number-rating.csv", {"text_column": 2}, 4, "Bardzo dobry towar."),
        ("type-cell.csv", {}, 4, "Kupiłem nowy rower."),
        ("side-notes-drop.xlsx", {}, 4, "Dobry towar."),
        ("side-note.xlsx", {}, 220, "Dobry towar."),
        ("unnamed-notes.csv", {}, 4, "Dobry towar."),
        ("sparse-header.csv", {"text_column": "uwagi"}, 2, "Dobry towar."),
        ("quotes.tsv", {}, 4, '"Lalka to dobra powieść.'),
        ("late-quote.tsv", {}, 221, "Dobry towar."),
        (
            "id;opinia;Oceń nas od 1 do 5.;2023\n1;Dobry towar;5;4\n",
            {"text_column": "opinia"},
            1,
            "Dobry towar",
        ),
        ("id;Ocena;Opisz zakupy.\n1;5;Dobry towar\n", {}, 1, "Dobry towar"),
        ("Czas,Jak było? Opisz to.,Ocena\n2024/03/01 10:00:00 AM CET,Dobry towar,5\n", {}, 1, "Dobry towar"),
        (",0\n0,Dobry towar\n1,Zły towar\n", {}, 2, "Dobry towar"),
        ("1,Dobry towar\n2,Zły towar\n", {}, 2, "Dobry towar"),
        ("uwagi\nDobre, tanie\nZłe, drogie\n", {"header_row": 1}, 2, "Dobre, tanie"),
        ("Autor;Ala\n\nid;text\n1;Dobry towar\n", {"no_header": True, "text_column": 2}, 4, "Ala"),
        ("one-column-no-header.csv", {"no_header": True}, 3, "Bardzo dobry towar"),
        ("quotes.tsv", {"quoting": "none"}, 4, '"Lalka to dobra powieść.'),
        ("late-quote2.tsv", {"quoting": "none"}, 224, "Dobry towar."),
        ("typ,wpis\npost,Mam rower\nkomentarz,Ładny rower\n", {"header_row": 1}, 2, "Mam rower"),
        ("uwagi,ocena\nDobry towar,5\n", {"text_column": 1}, 1, "Dobry towar"),
        ("id,2024\n1,Dobry rok\n", {"text_column": 2024, "header_row": 1}, 1, "Dobry rok"),
    ],
)
def test_tables_that_are_read_without_a_warning(table, name, options, count, first):
    _, texts, warnings = table(name, **options)
    assert (len(texts), texts[0], warnings) == (count, first, "")


@pytest.mark.parametrize(
    ("name", "options", "count", "warning"),
    [
        (
            "typ,wpis\npost,Mam rower\n",
            {},
            1,
            "line 1: this row is taken for the header, and is not parsed: 'typ'",
        ),
        ("sparse-header.csv", {}, 2, "is left out: 'uwagi'"),
        ("types.xlsx", {}, 2, "line 3: the formula '=B2&\" Tak.\"' in B3 has no saved value"),
        (
            "Raport;;\nid;uwagi;x\n1;Dobry towar;a\n",
            {},
            1,
            "line 1: this row is above the header, and is left out: 'Raport'",
        ),
        ("Autor;Ala\n\nid;text\n1;Dobry towar\n", {"header_row": 3}, 1, "left out: 'Autor;Ala'"),
        (
            '"a,b\nc,d\nid;uwagi\n1;Dobry towar\n',
            {"header_row": 3},
            1,
            "line 2: this row is above the header",
        ),
    ],
)
def test_tables_that_give_a_warning(table, name, options, count, warning):
    _, texts, warnings = table(name, **options)
    assert len(texts) == count and warning in warnings


@pytest.mark.parametrize(
    ("name", "message"),
    [
        ("one-column-no-header.csv", "line 1: this row may be the header or data: 'Bardzo.*--no-header"),
        ("Polecam!\tpos\nbardzo słabe\tneg\n", "'Polecam!', 'pos'; if it is data, pass --no-header"),
        ("tytul-opis.csv", "'opis' has no phrases, but 'treść opinii' has; choose one with --text-column"),
    ],
)
def test_an_ambiguous_table_is_refused_with_the_flag(table, name, message):
    with pytest.raises(InputError, match=message):
        table(name)


def test_a_quote_that_comes_after_the_sample(table):
    start = "id\ttext\n" + "1\tDobry towar\n" * 1200
    with pytest.raises(InputError, match="line 1202: a quote.*--quoting none"):
        table(f'{start}2\t"Lalka" to powieść\n')
    with pytest.raises(InputError, match="line 1202: a quote joins lines"):
        table(f'{start}2\t"Lalka\n3\tEkran 24"\n')
    assert table(start.replace("towar", 'ekran 24"', 1) + '2\t"Lalka" to\n')[1][-1] == '"Lalka" to'


def test_a_sparse_column_of_text_is_not_passed_over_for_one_of_names(table):
    rows = "".join(f"{i},Jan Kowalski,{'' if i % 4 else 'Dobry towar'}\n" for i in range(9))
    with pytest.raises(InputError, match="not clear which column.*'imię i nazwisko', 'uwagi'"):
        table(f"id,imię i nazwisko,uwagi\n{rows}")


def test_stray_separators_are_an_error(table):
    with pytest.raises(InputError, match="line 4: 5 cells under a header of 2"):
        table("stray-separators.csv")


def test_numbers_keep_the_meaning_of_their_format(table):
    row = table("types.xlsx")[0][0]
    assert [row[name] for name in ("id", "kod", "proc", "dl")] == [1, "00-950", "25%", "30:00:00"]


def test_the_flags_and_the_note(cli, tmp_path):
    (path := tmp_path / "in.csv").write_text('Raport,maj\nid,uwagi\n1,"Lalka" to powieść\n', encoding="utf-8")
    status, output, errors = cli("convert", path, "-f", "jsonl", "--header-row", 2, "--quoting", "none")
    assert status == 0 and json.loads(output)["uwagi"] == '"Lalka" to powieść'
    assert f"pl-shallow: {path.as_posix()}: the text is read from column 2, 'uwagi'\n" in errors
    flags = "--no-header", "--quoting", "none", "--text-column", 2
    assert cli("convert", path, "-f", "jsonl", *flags)[1].count("\n") == 3
    assert (
        "line 9: --header-row names a row that is empty or missing"
        in cli("convert", path, "--header-row", 9)[2]
    )


CELLS = [
    "",
    "",
    "",
    "2",
    "2024-05-01",
    "komentarz",
    "text",
    "opis",
    "id",
    "Anna",
    "Dobry towar",
    "Towar jest zły.",
]
CELLS += ["Tak, ale nie", "Drogo; późno", 'Ma 24" ekran', "Raz\ndwa"]


def saved(rows, kind):
    if kind != "xlsx":
        csv.writer(stream := io.StringIO(), delimiter=kind).writerows(rows)
        return stream.getvalue().encode()
    book, stream = openpyxl.Workbook(), io.BytesIO()
    for row in rows:
        book.active.append([cell or None for cell in row])
    book.save(stream)
    return stream.getvalue()


@settings(max_examples=300)
@given(
    st.lists(st.lists(st.sampled_from(CELLS), min_size=4, max_size=4), min_size=2, max_size=6),
    st.sampled_from([",", ";", "\t", "xlsx"]),
    st.sampled_from([None, 1, 2, "text"]),
)
def test_every_cell_is_parsed_passed_through_or_named(table, rows, kind, column):
    try:
        records, _, warnings = table(saved(rows, kind), text_column=column)
    except InputError as error:
        assert any(sign in error.cause for sign in ("--text-column", "--no-header", "has no text"))
        return
    rest = [value for record in records for value in record.values()]
    rest += [name.rpartition("_")[0] or name for name in records[0]]  # a repeated name has a number
    for cell in filter(None, sum(rows, [])):
        if cell in rest:
            rest.remove(cell)
        else:
            assert repr(cell) in warnings
            warnings = warnings.replace(repr(cell), "", 1)


@given(
    st.lists(
        st.tuples(st.sampled_from(CELLS[3:10]), st.sampled_from(CELLS[10:]), st.sampled_from(CELLS)),
        min_size=1,
    ),
    st.sampled_from([[], [["Raport"]], [["Opinie klientów z maja", "", "", ""], []]]),
    st.sampled_from([",", ";", "\t", "xlsx"]),
    st.sampled_from([3, "uwagi"]),
)
def test_no_value_is_taken_for_the_header(table, values, title, kind, column):
    rows = [*title, ["nr", "typ", "uwagi", "inne"], *([str(i), *own] for i, own in enumerate(values, 1))]
    assert table(saved(rows, kind), text_column=column)[1] == [text for _, text, _ in values]
