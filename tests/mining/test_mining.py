from math import log2

import pytest

from spacy_pl_shallow.mining import Pair, count_pairs, extract_terms, similar_words

BANK = (
    "Bank centralny podniósł stopy procentowe w 2020 r. o 5 proc. Decyzja banku centralnego zaskoczyła rynek. "
    "Wysoka stopa procentowa hamuje wzrost PKB. Rozmawiano z bankiem centralnym. Ładna pogoda wróciła."
)
PETS = (
    "Widzę głodnego psa. Widzę głodnego kota. Mały pies i mały kot śpią. "
    "Czytam grubą książkę ojca. Gruby zeszyt leży."
)


@pytest.mark.parametrize(
    ("text", "base"),
    [
        ("Pracuję [w Ministerstwie Edukacji Narodowej].", "Ministerstwo Edukacji Narodowej"),
        ("Idę [do Ministerstwa Edukacji Narodowej].", "Ministerstwo Edukacji Narodowej"),
        ("Jeżdżą [starymi czerwonymi autobusami].", "stare czerwone autobusy"),
        ("[Starego psa] już nie ma.", "stary pies"),
        ("Rozmawiam [z panią Anną Kowalską].", "pani Anna Kowalska"),
        ("Czytam wiersze [Adama Mickiewicza].", "Adam Mickiewicz"),
        ("Mieszkam [w Bielsku-Białej].", "Bielsko-Biała"),
        ("Mieszkam [z pięcioma kotami].", "pięć kotów"),
        ("Bawię się [z psem i kotem].", "pies i kot"),
        ("Myślę [o napisaniu listu do matki].", "napisanie listu do matki"),
        ("Rozmawiam [z krindżową vlogerką].", "krindżowa vlogerka"),
        ("Nazwał go [bardzo mądrym].", "bardzo mądry"),
        ("Wcale [się nie bałem].", "bać się"),
        ("Tak [?]", "?"),
    ],
)
def test_base_forms(nlp, text, base):
    doc = nlp(text.replace("[", "").replace("]", ""))
    assert doc.char_span(text.index("["), text.index("]") - 1)._.lemma == base


def test_terms_merge_variants_and_discount_nested_ones(nlp):
    terms = {term.text: term for term in extract_terms([nlp(BANK)], plain=True)}
    assert list(terms)[0] == "bank centralny"
    assert terms["bank centralny"][1:] == (pytest.approx(log2(3) * (3 - 1)), 3)
    assert terms["stopa procentowa"].frequency == 2
    assert not [text for text in terms if any(word in text for word in ("2020", "proc.", "PKB", "r."))]


def test_contrast_drops_general_phrases(nlp):
    terms = [term.text for term in extract_terms([nlp(BANK)], contrast=[nlp("Ładna pogoda cieszy.")])]
    assert "bank centralny" in terms and "ładna pogoda" not in terms


def test_words_that_are_common_in_general_polish_give_way(nlp):
    docs = list(nlp.pipe(["Widzę osoby."] * 3 + ["Widzę podatnika."] * 2 + ["Tak, tak, tak. " * 100] * 5))
    assert [term.text for term in extract_terms(docs, plain=True)] == ["osoby", "podatnik"]
    assert [term.text for term in extract_terms(docs)] == ["podatnik"]


@pytest.mark.parametrize(
    ("text", "terms"),
    [
        ("Zakład Ubezpieczeń Społecznych wypłacił rentę Janowi Kowalskiemu.", ["renta"]),
        ("Czekamy na dotację z Planu Odbudowy Gospodarki.", ["dotacja"]),
        ("Zebrano pięć kwintali pszenicy.", ["pszenica"]),
        ("Popieram in vitro.", ["in vitro"]),
        ("Znam prawo polskie.", ["prawo polskie"]),
        ("Panie Marszałku, działamy na podstawie ustawy.", ["ustawa"]),
    ],
)
def test_names_addresses_and_set_phrases_are_no_terms(nlp, text, terms):
    assert [term.text for term in extract_terms([nlp(text)])] == terms


def test_a_phrase_that_never_stands_alone_is_no_term(nlp):
    texts = [
        "Znam nową jednostkę samorządu terytorialnego.",
        *["Znam jednostkę samorządu terytorialnego."] * 3,
    ]
    terms = [term.text for term in extract_terms(nlp.pipe(texts))]
    assert terms[0] == "jednostka samorządu terytorialnego" and "jednostka samorządu" not in terms


def test_abbreviations_are_not_similar_words():
    nouns = ["ustawa", "kodeks", "KC", "Pzp", "b", "poz", "ust."]
    pairs = {Pair(noun, "nowy", "adjective"): 5 for noun in nouns} | {Pair("kot", "rudy", "adjective"): 500}
    assert [word for word, _ in similar_words("ustawa", pairs)] == ["kodeks"]


def test_pairs_of_every_relation(nlp):
    pairs = count_pairs([nlp(PETS)])
    for pair in [
        "pies głodny adjective",
        "pies głodny NP",
        "widzieć kot object",
        "pies kot coordination",
        "książka ojciec genitive",
    ]:
        assert pairs[tuple(pair.split())] == 1
    assert similar_words("pies", pairs, min_count=1)[0][0] == "kot"


def test_the_commands(cli, tmp_path):
    (tmp_path / "in").mkdir()
    for name, text in {"a": BANK, "b": PETS}.items():
        (tmp_path / "in" / name).write_text(text, encoding="utf-8")
    one = cli("terms", tmp_path / "in", "-f", "tsv")
    assert (
        one[1].splitlines()[1].startswith("bank centralny\t")
        and cli("terms", tmp_path / "in", "-f", "tsv", "-j", 2) == one
    )
    assert cli("pairs", tmp_path / "in", "-o", tmp_path / "pairs.tsv")[0] == 0
    similar = cli("similar", "pies", tmp_path / "pairs.tsv", "--min-count", 1)
    assert (
        similar[1].splitlines()[1].startswith("kot")
        and cli("similar", "pies", tmp_path / "in", "--min-count", 1) == similar
    )
    files = tmp_path / "in" / "a", tmp_path / "in" / "b"
    assert cli("terms", *files, "-f", "tsv") == one
    assert cli("similar", "pies", *files, "--min-count", 1) == similar
    assert "would replace the input" in cli("terms", *files, "-o", files[1])[2]
    assert "'smok' is in no pair" in cli("similar", "smok", tmp_path / "pairs.tsv")[2]
