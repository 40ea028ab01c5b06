import csv
import io

import pytest

from spacy_pl_shallow.errors import PlShallowError
from spacy_pl_shallow.mining import Pair, count_pairs, extract_triples


def brief(triple):
    subject = triple.subject or f"({triple.person or ''}{triple.number})"
    return (
        f"{subject} | {'nie ' * triple.negated}{triple.verb} | {triple.preposition} {triple.object}".replace(
            "  ", " "
        ).strip()
    )


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("Nową książkę napisała moja siostra.", ["moja siostra | napisać | nowa książka"]),
        ("Dzieci nie boją się ciemności.", ["dzieci | nie bać się | ciemność"]),
        ("Czekaliśmy na pociąg.", ["(1pl) | czekać | na pociąg"]),
        ("Chcę, żebyście kupili chleb.", ["(2pl) | kupić | chleb"]),
        ("Znaleziono stary skarb.", ["() | znaleźć | stary skarb"]),
        ("Należy zamknąć okno.", ["() | należy zamknąć | okno"]),
        ("Dziecko śpi.", ["dziecko | spać |"]),
        ("Rolnik kupił traktor i sprzedał konia.", ["rolnik | kupić | traktor", "rolnik | sprzedać | koń"]),
        ("Znam kobietę, która hoduje pszczoły.", ["(1sg) | znać | kobieta", "kobieta | hodować | pszczoły"]),
        ("Uczeń czytał list, jedząc zupę.", ["uczeń | czytać | list", "uczeń | jeść | zupa"]),
        ("Most został zbudowany przez wojsko.", ["most | zostać zbudowany | przez wojsko"]),
        ("Widzowie mogą tego oczekiwać.", ["widzowie | móc oczekiwać | to"]),
        ("Rząd będzie budował drogi.", ["rząd | budować | drogi"]),
        ("Brat chce umyć okna i zjeść obiad.", ["brat | chcieć umyć | okna", "brat | chcieć zjeść | obiad"]),
        ("To była dobra decyzja.", ["to | być | dobra decyzja"]),
        (
            "Złodziej otworzył drzwi za pomocą łomu.",
            ["złodziej | otworzyć | drzwi", "złodziej | otworzyć | za pomocą łom"],
        ),
        ("Siostra pracuje jako lekarka.", ["siostra | pracować | jako lekarka"]),
        ("Koty na przykład lubią mleko.", ["koty | lubić | mleko"]),
        ("Przyszło pięciu studentów.", ["pięciu studentów | przyjść |"]),
        (
            "Chcemy sprawdzić i ocenić projekt.",
            ["(1pl) | chcieć sprawdzić | projekt", "(1pl) | chcieć ocenić | projekt"],
        ),
        ("Ufamy tym, którzy znają drogę.", ["(1pl) | ufać | ci", "ci | znać | droga"]),
        ("Ładna pogoda.", []),
    ],
)
def test_triples(nlp, text, expected):
    assert list(map(brief, extract_triples(nlp(text)))) == expected


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("Spółka może nie sporządzać sprawozdania.", ["spółka | móc nie sporządzać | sprawozdanie"]),
        ("Spółka nie może sporządzać sprawozdania.", ["spółka | nie móc sporządzać | sprawozdanie"]),
        ("Sąd nie może nie zauważyć błędu.", ["sąd | nie móc nie zauważyć | błąd"]),
        ("Ojciec nie może więc mieć żadnego kontaktu.", ["ojciec | nie móc mieć | żaden kontakt"]),
        ("Spółka nie jest w stanie spłacić długu.", ["spółka | nie być w stanie spłacić | dług"]),
        ("Rząd nie będzie budował dróg.", ["rząd | nie budować | drogi"]),
        ("Most nie został zbudowany.", ["most | nie zostać zbudowany |"]),
        ("Lek nie zawsze działa.", ["lek | nie zawsze działać |"]),
        ("Kot to nie pies.", ["kot | nie być | pies"]),
    ],
)
def test_negation_is_never_lost_or_moved(nlp, text, expected):
    assert list(map(brief, extract_triples(nlp(text)))) == expected


@pytest.mark.parametrize(
    ("text", "subject", "source"),
    [
        ("Minister przyjechał do Gdańska. Otworzył nowy most.", "minister", "ending"),
        ("Anna kupiła dom. Piotr sprzedał auto. Zapłaciła podatek.", "Anna", "ending"),
        ("Ustawa weszła w życie. Zmienia ona podatki.", "ustawa", "pronoun"),
        ("Rolnik kupił traktor i sprzedał konia.", "rolnik", "shared"),
        ("Anna kupiła dom. Sprzedał auto.", "", ""),
        ("Jan kupił dom, a Piotr wynajął mieszkanie. Zapłacił podatek.", "", ""),
        ("Minister przyjechał do Gdańska.\n\nOtworzył nowy most.", "", ""),
        ("Miasto zbudowało most. Zabrakło pieniędzy.", "", ""),
    ],
)
def test_an_unsaid_subject_is_filled_in_unless_there_is_doubt(nlp, text, subject, source):
    *_, last = extract_triples(nlp(text))
    assert (last.subject, last.subject_source) == (subject, source)


def test_pairs_show_negation(nlp):
    pairs = count_pairs([nlp("Kot nie lubi wody. Pies lubi wodę.")])
    assert pairs["nie lubić", "woda", "object"] == pairs["lubić", "woda", "object"] == 1


def test_names_cases_and_places(nlp):
    docs = list(nlp.pipe(["Cisza.", "Pada. Jan Kowalski wrócił z Krakowa."]))
    (triple,) = extract_triples(docs)
    assert triple[:9] == (
        "Jan Kowalski",
        "wrócić",
        "Kraków",
        False,
        "z",
        "gen",
        "place",
        "persName",
        "placeName",
    )
    assert (triple.paragraph, docs[1].text[triple.start : triple.end]) == (2, "Jan Kowalski wrócił z Krakowa")
    assert triple.sentence == "Jan Kowalski wrócił z Krakowa."


def test_they_need_links(nlp):
    with pytest.raises(PlShallowError, match="Run pl_chunker and pl_links"):
        list(extract_triples([nlp("Pies śpi.", disable=["pl_links"])]))


def test_pairs_come_from_links_where_there_are_some(nlp):
    text = "Książkę czyta uczeń. Pies goni kota."
    verbal = [
        {p: n for p, n in count_pairs([nlp(text, disable=off)]).items() if p.relation.endswith("ject")}
        for off in ([], ["pl_links"])
    ]
    direct = Pair("gonić", "kot", "object")
    others = [
        Pair("czytać", "książka", "object"),
        Pair("czytać", "uczeń", "subject"),
        Pair("gonić", "pies", "subject"),
    ]
    assert verbal == [dict.fromkeys([direct, *others], 1), {direct: 1}]


@pytest.mark.parametrize("jobs", [1, 2])
def test_the_command_gives_the_place(cli, tmp_path, jobs):
    path = tmp_path / "a.txt"
    path.write_text(f"Cisza.{' ' * 9_000}Koniec\n\n" * 30 + '=2+2 "Nie lubię deszczu".', encoding="utf-8")
    assert cli("triples", path, "-j", jobs, "-o", tmp_path / "out.csv")[0] == 0
    (row,) = csv.DictReader(io.StringIO((tmp_path / "out.csv").read_text(encoding="utf-8-sig")))
    assert [row[key] for key in ("file", "paragraph", "negated", "person", "object")] == [
        str(path),
        "31",
        "yes",
        "1",
        "deszcz",
    ]
    assert not row["sentence"].startswith("=")
    assert (
        cli("triples", path)[1].splitlines()[1].split() == f"{path}:31 (1 sg) nie lubić deszcz object".split()
    )
