import json
import pickle
import re
import unicodedata
from random import Random

import pytest
import spacy
from conftest import ROOT
from hypothesis import given, settings
from hypothesis import strategies as st
from spacy.tokens import DocBin

from spacy_pl_shallow.cli.arguments import PERSONAL_LABELS
from spacy_pl_shallow.errors import PlShallowError
from spacy_pl_shallow.privacy import Anonymiser
from spacy_pl_shallow.privacy.finding.found import LABELS, OTHER

# What must be found is in braces, after its label.
TEXTS = [
    "Rozmawiałam z {PERSON Janem Wilkiem}. {PERSON Wilk} odmówił, a wilk wył w lesie.",
    "{PERSON Sowa} nie przyszła.\n\nUmowę podpisała {PERSON Ewa Sowa}.",
    "Wniosek złożył {PERSON Roman Topola}. Brzoza jest obumarła. {PERSON Topolowie} się odwołali.",
    "To {PERSON Zosia}. {PERSON Zosin} pies śpi.",
    "Otrzymują: {PERSON E.} i {PERSON R. Lisowie} oraz {PERSON K.W.}.",
    "umowa jest na meza {PERSON krzysztofa pajaka}, byl u nas pan {PERSON wrobel}",
    "Nazwisko rodowe: {PERSON Kapusta}\nImię: {PERSON Róża}",
    "Mam chorobę Parkinsona i chodzę do Liceum im. Marii Konopnickiej przy kościele św. Anny.",
    "Zeznania św. {PERSON Gwoździa} i {PERSON Adama Gwoździa} są spójne.",
    "Pisał {PERSON Jan Kowalski}, login {PERSON jkowalski}.",
    "Zam. {ADDRESS os. Tysiąclecia 41 m. 17, 31-610 Kraków}, pracuje w Warszawie.",
    "Mieszka w {ADDRESS Tarnowie} przy {ADDRESS ul. Gen. Józefa Bema 14/3}.",
    "Odbiór: {ADDRESS Łapy, Cmentarna 31}, zielona brama.",
    "adres {ADDRESS ul. zeromskiego 27/14 26-600 radom} kod do klatki znasz",
    "Urodzona {DOB 17 kwietnia 1999} r., zatrudniona 1 września 2024 r.",
    "Dziecko urodziło się {DOB 3.03.2024}, a wyrok zapadł 8.03.2025.",
    "PESEL {PESEL 71031504570} ma złą cyfrę, a {PESEL 44051401359} dobrą. Ten pierwszy to {PESEL 71031504570}.",
    "NIP: {NIP PL 526-435-94-82}, REGON {ID 221845093}, KRS 0000123456.",
    "Konto {IBAN PL43 9990 1014 8697 5795 3679 9499} albo {IBAN DE89 3704 0044 0532 0130 00} do piątku.",
    "tel. {PHONE (58) 621-44-09}, {PHONE +48 600 100 200}, {PHONE 601100200} {PHONE 602100200}",
    "Zamówienie 604118273 na 512 408 771 zł, sygn. akt III RC 412/24, art. 83 ust. 1.",
    "Proszę dzwonić: {PHONE pięćset trzy, dwieście osiemnaście, sześćset czterdzieści}.",
    "Pisz na {EMAIL a.b+c@example.com} albo {EMAIL p.szewc(at)example.pl}.",
    "Dowód {ID CGH 482913}, paszport {ID EH4412098}, księga {ID KR1P/00348217/4}, auto {ID WX 1234A}.",
    "Płacę kartą {ID 4111 1111 1111 1111}.",
]
MARKED = re.compile(r"\{([A-Z]+) (.+?)\}")
DOCUMENTS = [
    json.loads(line) for line in (ROOT / "benchmarks/personal-tuned.jsonl").read_text("utf-8").splitlines()
]


@pytest.fixture(scope="module")
def anonymiser(nlp):
    return Anonymiser(nlp)


def found(anonymiser, text):
    return [(each.label, text[each.start : each.end]) for each in anonymiser.find(text)]


@pytest.mark.parametrize("marked", TEXTS)
def test_personal_data_is_found_and_the_rest_is_not(anonymiser, marked):
    expected = [(label, text.removesuffix(".")) for label, text in MARKED.findall(marked)]
    assert found(anonymiser, MARKED.sub(r"\2", marked)) == expected


def test_few_letters_of_whole_documents_are_left(anonymiser):
    left = total = 0
    for document in DOCUMENTS:
        hidden = {i for each in anonymiser.find(document["text"]) for i in range(each.start, each.end)}
        personal = [
            i
            for start, end, _ in document["spans"]
            for i in range(start, end)
            if document["text"][i].isalnum()
        ]
        left, total = left + len(set(personal) - hidden), total + len(personal)
    assert total > 1500 and left < 0.02 * total


@pytest.mark.parametrize(
    "disguised",
    [
        unicodedata.normalize("NFD", "Górskiego"),
        "Gór\xadskie\u200bgo",
        "Gór-\nskiego",
        "G&oacute;rskiego",
        "G%C3%B3rskiego",
        "GÓRSKIEGO",
        "gorskiego",
    ],
)
def test_a_name_is_known_however_it_is_typed(nlp, disguised):
    result = Anonymiser(nlp).anonymise(f"Pisał Jan Górski.\n\nTo list od {disguised}, proszę.")
    assert result == "Pisał [OSOBA_1].\n\nTo list od [OSOBA_1], proszę."


def test_mentions_of_one_person_share_an_id(anonymiser):
    text = (
        "Katarzyna Nowak i Adam Nowak przyszli. Pani Nowak milczała, panu Nowakowi było głupio, a Kasi nie."
    )
    ids = [each.id for each in anonymiser.find(text)]
    assert ids == ["Katarzyna Nowak", "Adam Nowak", "Katarzyna Nowak", "Adam Nowak", "Katarzyna Nowak"]


def test_lists_match_in_any_form(nlp):
    text = "Firma z Zielonej Doliny wydała wiersze Adama Mickiewicza i Ewy Lis, a w Zorbeksie nic."
    anonymiser = Anonymiser(nlp, hide=["Zielona Dolina", "Zorbeks"], keep=["Adam Mickiewicz"])
    assert found(anonymiser, text) == [
        (OTHER, "Zielonej Doliny"),
        ("PERSON", "Ewy Lis"),
        (OTHER, "Zorbeksie"),
    ]


def test_a_kept_word_does_not_bare_the_address_that_it_is_in(nlp):
    text = "Pisz na lis@example.com do pana Lisa."
    assert found(Anonymiser(nlp, keep=["Lis"]), text) == [("EMAIL", "lis@example.com")]


def test_labels_can_be_chosen(nlp):
    text = "Ewa Lis, ul. Adama Asnyka 5, PESEL 44051401359"
    assert found(Anonymiser(nlp, labels=["PERSON", "PESEL"]), text) == [
        ("PERSON", "Ewa Lis"),
        ("PESEL", text[-11:]),
    ]
    assert (*PERSONAL_LABELS, OTHER) == LABELS
    for settings_, cause in [
        ({"labels": ["OSOBA"]}, "no label 'OSOBA'"),
        ({"hide": "Lis"}, "a list of strings"),
    ]:
        with pytest.raises(PlShallowError, match=cause):
            Anonymiser(nlp, **settings_)


def test_the_component_writes_spans_that_survive_storing(either_fresh, tmp_path):
    either_fresh.add_pipe("pl_personal", config={"hide": ["Zorbeks"]})
    either_fresh.to_disk(tmp_path)
    component = pickle.loads(pickle.dumps(either_fresh.get_pipe("pl_personal")))
    assert component.hide == ["Zorbeks"]
    loaded = spacy.load(tmp_path)
    doc = loaded("Pan Jan Kowalski z Zorbeksu ma PESEL 44051401359, a panu Kowalskiemu to nie wadzi.")
    (doc,) = DocBin().from_bytes(DocBin(docs=[doc]).to_bytes()).get_docs(loaded.vocab)
    spans = {span.text: (span.label_, span.id_) for span in doc.spans["personal"]}
    assert spans["Jan Kowalski"] == spans["Kowalskiemu"] == ("PERSON", "Jan Kowalski")
    assert (spans["Zorbeksu"][0], spans["44051401359"][0]) == (OTHER, "PESEL")


def test_the_component_refuses_to_work_without_names(fresh):
    fresh.add_pipe("pl_personal")
    assert list(fresh("").spans["personal"]) == []
    with pytest.raises(PlShallowError, match="needs pl_tagger and pl_ner"):
        fresh("Jan Kowalski", disable=["pl_ner"])


PIECES = [
    *re.findall(r"\w+|\W", " ".join(MARKED.sub(r"\2", text) for text in TEXTS)),
    "\r\n",
    "\xad",
    "İ",
    "ß",
    "&amp;",
    "\u0301",
    "'",
    "_",
]


@settings(max_examples=150, deadline=None, derandomize=True)
@given(st.integers(0, 10**6))
def test_any_text_gives_findings_in_order_and_can_be_restored(nlp, seed):
    random = Random(seed)
    text = "".join(random.choice(PIECES) + random.choice(["", " "]) for _ in range(random.randrange(30)))
    anonymiser = Anonymiser(nlp)
    places = [place for each in anonymiser.find(text) for place in each[:2]]
    assert places == sorted(places) and all(0 <= place <= len(text) for place in places)
    assert "[OSOBA_" not in anonymiser.restore(anonymiser.anonymise(text))
