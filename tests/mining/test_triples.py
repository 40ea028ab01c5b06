import csv
import io

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from spacy.tokens import Doc

from spacy_pl_shallow.errors import PlShallowError
from spacy_pl_shallow.mining import Pair, count_pairs, extract_triples


@pytest.fixture(params=["nlp", "with_parser"])
def either(request):
    """Triples come from links, or from trees."""
    return request.getfixturevalue(request.param)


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
        ("Ustawa ma na celu ochronę lasów.", ["ustawa | mieć na celu | ochrona lasów"]),
        ("Znaleziono stary skarb.", ["() | znaleźć | stary skarb"]),
        ("Należy zamknąć okno.", ["() | należy zamknąć | okno"]),
        ("Pracownik ma prawo zmienić umowę.", ["pracownik | mieć prawo zmienić | umowa"]),
        ("Udało się strzelić gola.", ["(3sg) | udać się strzelić | gol"]),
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
        ("Ładna pogoda.", []),
    ],
)
def test_triples(either, text, expected):
    assert list(map(brief, extract_triples(either(text)))) == expected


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
        ("Pada, ale kot nie śpi.", ["kot | nie spać |"]),
        ("Nie każdy poseł poparł wniosek.", ["nie każdy poseł | poprzeć | wniosek"]),
        ("Kot to nie pies.", ["kot | nie być | pies"]),
    ],
)
def test_negation_is_never_lost_or_moved(either, text, expected):
    assert list(map(brief, extract_triples(either(text)))) == expected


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
        ("Trener pochwalił bramkarza. „Obronił dwa karne”.", "", ""),
        ("Trener wyszedł. „Bramkarz obronił karnego”. Potem zamknął drzwi.", "trener", "ending"),
        ("Miasto zbudowało most. Zabrakło pieniędzy.", "", ""),
        ("Rząd przygotował projekt. Zmienia on podatki.", "on", "stated"),
        ("Wybierz nazwę, która daje wyobrażenie o tym, co robi projekt.", "projekt", "stated"),
        ("Gmina wie, że sąsiad sprzedał pole. Kupił traktor.", "", ""),
    ],
)
def test_an_unsaid_subject_is_filled_in_unless_there_is_doubt(either, text, subject, source):
    *_, last = extract_triples(either(text))
    assert (last.subject, last.subject_source) == (subject, source)


def test_a_clause_with_czy_is_a_question(with_parser):
    *_, last = extract_triples(with_parser("Oto lista do oceny, czy projekt jest dobry."))
    assert (last.subject, last.mood) == ("projekt", "question")


def test_what_follows_jak_podala_is_only_reported(with_parser):
    assert [own.mood for own in extract_triples(with_parser("Jak podała policja, most runął."))] == [
        "",
        "reported",
    ]


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("Uchwała jest sprzeczna z ustawą.", [("uchwała", "być", "sprzeczna z ustawą", "predicative")]),
        (
            "Posłowie zakończyli dyskusję nad ustawami.",
            [("posłowie", "zakończyć", "dyskusja nad ustawami", "object")],
        ),
        ("Minister powiedział, że pada.", [("minister", "powiedzieć", "pada", "clause")]),
        ("Most został zbudowany przez wojsko.", [("most", "zostać zbudowany", "wojsko", "agent")]),
        (
            "Jan Nowak, prezes banku, mieszka w Krakowie.",
            [
                ("Jan Nowak", "być", "prezes banku", "apposition"),
                ("Jan Nowak", "mieszkać", "Kraków", "place"),
            ],
        ),
        (
            "W maju sąsiad kupił dom.",
            [("sąsiad", "kupić", "maj", "time"), ("sąsiad", "kupić", "dom", "object")],
        ),
        ("Anna kupiła prezent dla matki.", [("Anna", "kupić", "prezent dla matki", "object")]),
        ("Sąsiad wrócił ze względu na deszcz.", [("sąsiad", "wrócić", "deszcz", "adverbial")]),
        ("Ważący 5 kg kot zjadł rybę.", [("ważący 5 kg kot", "zjeść", "ryba", "object")]),
        ("Programista zna język C#.", [("programista", "znać", "język C#", "object")]),
        ("Sąd ma na względzie dobro dziecka.", [("sąd", "mieć na względzie", "dobro dziecka", "object")]),
        ("Mówimy o szkole, pracy i domu.", [("", "mówić", "szkoła, praca i dom", "object")]),
        ("Udało mu się wygrać.", [("", "udać się wygrać", "on", "object")]),
        ("Trener ma nadzieję wygrać mecz.", [("trener", "mieć nadzieję wygrać", "mecz", "object")]),
        ("Szef chce, abyśmy wyszli.", [("szef", "chcieć", "wyszli", "clause")]),
        ("Sąd orzekł co do kosztów.", [("sąd", "orzec", "koszty", "object")]),
        ("Ok. 80 osób przyszło.", [("ok. 80 osób", "przyjść", "", "")]),
        (
            "Stary dom, którego dach przecieka, stoi pusty.",
            [("dach starego domu", "przeciekać", "", ""), ("stary dom", "stać", "pusty", "predicative")],
        ),
        (
            "Jedna z matek, która znalazła list, wezwała policję.",
            [
                ("jedna z matek", "znaleźć", "list", "object"),
                ("jedna z matek", "wezwać", "policja", "object"),
            ],
        ),
        (
            "Jak podała policja, most runął.",
            [("policja", "podać", "most runął", "clause"), ("most", "runąć", "", "")],
        ),
        ("Sąsiad wyszedł bez parasola.", [("sąsiad", "wyjść", "parasol", "adverbial")]),
        ("Sąsiad wyszedł, ponieważ padało.", [("sąsiad", "wyjść", "", "")]),
    ],
)
def test_whole_arguments_from_trees(with_parser, text, expected):
    assert [(*own[:3], own.role) for own in extract_triples(with_parser(text))] == expected


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("Ufamy tym, którzy znają drogę.", ["(1pl) | ufać | ci", "ci | znać | droga"]),
        ("Chcę, żebyście kupili chleb.", ["(2pl) | kupić | chleb"]),
    ],
)
def test_links_alone_give_no_clauses(nlp, text, expected):
    assert list(map(brief, extract_triples(nlp(text)))) == expected


@pytest.mark.parametrize(
    ("text", "negated"),
    [
        ("Jan nie kupił domu, lecz mieszkanie.", [True, False]),
        ("Firma nie chce sprzedać fabryki, ale kupić magazyn.", [True, False]),
        ("Domeny nie pasują do blogów, a raczej do firm.", [True, False]),
        ("Chłopiec się starał, ale mu się nie udaje.", [False, True]),
    ],
)
def test_a_contrast_lifts_only_an_earlier_negation(with_parser, text, negated):
    assert [triple.negated for triple in extract_triples(with_parser(text))] == negated


def with_tree(doc, heads, labels):
    for token, head, label in zip(doc, heads, labels):
        token.head, token.dep_ = doc[head], label
    return doc


@pytest.mark.parametrize(
    ("text", "heads", "labels", "expected"),
    [
        (
            "Skarb leży głęboko i nie można go wykopać.",
            [1, 1, 1, 5, 5, 1, 7, 1, 1],
            "nsubj ROOT advmod cc advmod conj obj xcomp punct",
            ["skarb | leżeć |", "() | nie można wykopać | on"],
        ),
        (
            "Nie było łatwo sprzedać dom.",
            [1, 1, 1, 1, 3, 1],
            "advmod ROOT advmod xcomp obj punct",
            ["(3sg) | nie łatwo sprzedać | dom"],
        ),
        (
            "Las to dla zwierząt ostoja.",
            [4, 4, 3, 4, 4, 4],
            "nsubj cop case nmod ROOT punct",
            ["las | być | ostoja"],
        ),
    ],
)
def test_awkward_trees_do_not_change_the_meaning(nlp, text, heads, labels, expected):
    doc = with_tree(nlp(text, disable=["pl_links"]), heads, labels.split())
    assert list(map(brief, extract_triples(doc))) == expected


def test_an_argument_that_the_links_give_to_another_verb_is_left_out(nlp):
    text, heads = "Rolnik orze pole, a żona piecze chleb.", [1, 1, 1, 6, 6, 1, 1, 6, 1]
    labels = "nsubj ROOT obj punct cc nsubj conj obj punct".split()
    linked, bare = (with_tree(nlp(text, disable=off), heads, labels) for off in ([], ["pl_links"]))
    assert "żona | orać | pole" in map(brief, extract_triples(bare))
    assert list(map(brief, extract_triples(linked))) == ["rolnik | orać | pole", "(3sg) | piec | chleb"]


WORDS = "Jan|kot|który|to|on|nie|jest|chce|kupić|został|zbudowany|przez|w|stanie|się|że|i|,|„|.|mówiąc|\n"
LABELS = "nsubj obj obl obl:agent xcomp ccomp cop aux conj appos acl advcl case mark punct expl parataxis:obj"


@settings(max_examples=300)
@given(st.lists(st.sampled_from(WORDS.split("|")), min_size=2, max_size=9), st.randoms(use_true_random=False))
def test_any_tree_gives_rows_that_lie_in_the_text(nlp, words, random):
    doc = nlp(Doc(nlp.vocab, words, sent_starts=[True] + [False] * (len(words) - 1)))
    order = random.sample(range(len(doc)), len(doc))
    heads = {word: random.choice(order[:i] or order[:1]) for i, word in enumerate(order)}
    labels = ["ROOT" if heads[i] == i else random.choice(LABELS.split()) for i in range(len(doc))]
    for triple in extract_triples(with_tree(doc, [heads[i] for i in range(len(doc))], labels)):
        assert triple.verb and 0 <= triple.start < triple.end <= len(doc.text)


def test_facts_are_statements_with_both_sides_known(either, cli, tmp_path):
    text = "Rolnik kupił traktor. Lubię deszcz. Pies go ugryzł. Czy Anna zna Piotra? Kot śpi. Sąd nie uchylił wyroku."
    assert len(list(extract_triples(either(text)))) == 6
    expected = ["rolnik | kupić | traktor", "sąd | nie uchylić | wyrok"]
    assert list(map(brief, extract_triples(either(text), facts=True))) == expected
    (path := tmp_path / "a.txt").write_text(text, encoding="utf-8")
    assert [line.split()[1] for line in cli("triples", path, "--facts")[1].splitlines()[1:]] == [
        "rolnik",
        "sąd",
    ]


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
