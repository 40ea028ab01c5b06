import json
import re

import pytest
from conftest import POSIX_ONLY, ROOT

from spacy_pl_shallow.errors import InputError
from spacy_pl_shallow.privacy import Anonymiser, Key
from spacy_pl_shallow.privacy.replacing.key import Renamed
from spacy_pl_shallow.templates import Inflector

CASES = {
    "gen": "Nie ma {}.",
    "dat": "Dziękuję {}.",
    "acc": "Widzę {}.",
    "inst": "Idę z {}.",
    "loc": "Mówię o {}.",
}
PEOPLE = [
    ("Jan Kowalski", "m"),
    ("Anna Nowak", "f"),
    ("Maria Duda", "f"),
    ("Marek Gołąb", "m"),
    ("Kuba Sikora", "m"),
    ("Zosia Biała", "f"),
    ("Dmytro Zorbenko", "m"),
    ("Ewa Lis-Górska", "f"),
]
DOCUMENTS = [
    json.loads(line) for line in (ROOT / "benchmarks/personal-tuned.jsonl").read_text("utf-8").splitlines()
]


def with_names(nlp, **pseudonyms):
    """An Anonymiser whose key has these forenames and surnames already."""
    key = Key()
    for real, pseudonym in pseudonyms.items():
        role, gender = ("nazwisko", "") if real[-1] in "ik" else ("imię", "f" if real[-1] == "a" else "m")
        key.names.append(Renamed(role, real.lower(), gender, pseudonym, {gender or "m": real}, {}))
    return Anonymiser(nlp, pseudonyms=True, key=key)


def test_each_name_takes_the_case_of_the_real_one(nlp):
    anonymiser = with_names(nlp, Jan="Piotr", Kowalski="Zieliński", Anna="Maria", Nowak="Wójcik")
    assert anonymiser.anonymise(
        "Rozmawiałam z Janem Kowalskim. Kowalski polecił Annie Nowak. J. Kowalski i pani Kowalska to Kowalscy."
    ) == (
        "Rozmawiałam z Piotrem Zielińskim. Zieliński polecił Marii Wójcik. P. Zieliński i pani Zielińska to Zielińscy."
    )
    assert anonymiser.restore(
        "Dziękuję Piotrowi Zielińskiemu, Marią Wójcik się zajmę. Panie Piotrze! U Wójcików."
    ) == ("Dziękuję Janowi Kowalskiemu, Anną Nowak się zajmę. Panie Janie! U Nowaków.")


@pytest.mark.parametrize(("name", "gender"), PEOPLE)
def test_pseudonyms_decline_as_templates_do_and_come_back_in_any_case(nlp, name, gender):
    inflect, anonymiser = Inflector(nlp, strict=True), Anonymiser(nlp, pseudonyms=True, seed=len(name))
    pseudonym = anonymiser.anonymise(f"Dzwoni {name}.")[len("Dzwoni ") : -1]
    assert not set(re.findall(r"\w+", name)) & set(re.findall(r"\w+", pseudonym))
    assert inflect.gender(pseudonym) == gender
    real, invented = (
        " ".join(frame.format(inflect(each, case, gender, "persName")) for case, frame in CASES.items())
        for each in (name, pseudonym)
    )
    assert anonymiser.restore(invented) == real  # forms that it has never written
    assert anonymiser.anonymise(f"Dzwoni {name}. {real}") == f"Dzwoni {pseudonym}. {invented}"


@pytest.mark.parametrize("document", DOCUMENTS, ids=lambda document: document["genre"])
def test_restoring_gives_the_text_back(nlp, document):
    anonymiser = Anonymiser(nlp, pseudonyms=True, seed=1)
    assert (hidden := anonymiser.anonymise(document["text"])) != document["text"]
    assert anonymiser.restore(hidden) == document["text"]


def test_no_pseudonym_is_a_name_of_the_text_and_a_seed_repeats(nlp):
    text = "Przyszli Jan Kowalski i Anna Nowak."
    first = Anonymiser(nlp, pseudonyms=True, seed=5).anonymise(text)
    assert first == Anonymiser(nlp, pseudonyms=True, seed=5).anonymise(text)
    assert first != Anonymiser(nlp, pseudonyms=True, seed=6).anonymise(text)
    second = Anonymiser(nlp, pseudonyms=True, seed=5).anonymise(f"{text} {first}")
    assert set(re.findall(r"\w+", second)) & set(re.findall(r"\w+", text + first)) == {"Przyszli", "i"}


def test_numbers_keep_their_shape_and_come_back_in_any(nlp):
    anonymiser = Anonymiser(nlp, pseudonyms=True, seed=0)
    result = anonymiser.anonymise("tel. +48 600-100-200 lub 600100200, dowód CGH 482913, ur. 04.06.1951")
    found = re.fullmatch(
        r"tel\. \+48 (\d{3}-\d{3}-\d{3}) lub (\d{9}), dowód [A-Z]{3} \d{6}, ur\. \d\d\.\d\d\.19\d\d", result
    )
    assert (
        found[1].replace("-", "") == found[2] != "600100200"
        and "482913" not in result
        and "1951" not in result
    )
    assert anonymiser.restore(f"Dzwoń: {found[1].replace('-', ' ')}.") == "Dzwoń: 600 100 200."


def test_marks_come_back_in_the_case_of_a_preposition_or_a_title(nlp):
    anonymiser = Anonymiser(nlp)
    assert anonymiser.anonymise("[OSOBA_1] zna Jana Kowalskiego.") == "[OSOBA_1] zna [OSOBA_2]."
    assert anonymiser.restore(
        r"[OSOBA_2] pisze. List od [OSOBA_2], dziękuję panu \[OSOBA\_2\], [OSOBA_1]."
    ) == ("Jan Kowalski pisze. List od Jana Kowalskiego, dziękuję panu Janowi Kowalskiemu, [OSOBA_1].")


def test_a_key_of_format_1_opens(nlp):
    anonymiser = Anonymiser(nlp, key=Key.load(ROOT / "tests/privacy/key-1.json"))
    assert anonymiser.restore("O P. Zielińskim, [ADRES_1], tel. 388 873 372.") == (
        "O J. Kowalskim, ul. Długa 5, tel. 600 100 200."
    )


@POSIX_ONLY
def test_a_saved_key_is_its_owners_alone(nlp, tmp_path):
    (path := tmp_path / "key.json").touch(0o644)
    (anonymiser := Anonymiser(nlp)).anonymise("Jan Kowalski")
    anonymiser.key.save(path)
    assert path.stat().st_mode & 0o777 == 0o600 and Key.load(path).marks == anonymiser.key.marks


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        ("Jan", "no key"),
        ("[]", "no key"),
        ('{"kind": "pl-shallow key", "version": 2}', "a later release"),
        ('{"kind": "pl-shallow key", "version": 1, "marks": {"a": 1}}', "damaged"),
    ],
)
def test_a_bad_key_is_an_error(tmp_path, content, cause):
    (tmp_path / "key").write_text(content)
    with pytest.raises(InputError, match=cause):
        Key.load(tmp_path / "key")


def test_a_preposition_follows_the_new_name(nlp):
    anonymiser = with_names(nlp, Stefan="Piotr", Jan="Zbigniew")
    text = "Idę ze Stefanem i z Janem, ale wiem, że Stefan nie chce."
    assert (
        hidden := anonymiser.anonymise(text)
    ) == "Idę z Piotrem i ze Zbigniewem, ale wiem, że Piotr nie chce."
    assert anonymiser.restore(hidden) == text


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("Sala 4: p. Sobczak zerwał wenflon.", "Sala 4: p. Zieliński zerwał wenflon."),
        ("Sala 4: p. Sobczak zerwała wenflon.", "Sala 4: p. Zielińska zerwała wenflon."),
        ("Jan Sobczak, syn Hieronima.", "Piotr Zieliński, syn Karola."),
        ("Gość: Hans-Peter Sobczak", "Gość: Adam-Leon Zieliński"),
    ],
)
def test_what_stands_beside_a_name_shows_its_gender_and_role(nlp, text, expected):
    anonymiser = with_names(
        nlp, Jan="Piotr", Hans="Adam", Peter="Leon", Hieronim="Karol", Sobczak="Zieliński"
    )
    assert anonymiser.anonymise(text) == expected
