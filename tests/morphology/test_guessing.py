"""Unknown words: what is learned from a dictionary, the grades of guesses, and words that keep their letters."""

from collections import Counter
from itertools import product
from operator import attrgetter

import numpy as np
import pytest
from spacy.training import Example

from spacy_pl_shallow.dictionary.compiling import compile_lists
from spacy_pl_shallow.dictionary.dictionary import Dictionary, shipped
from spacy_pl_shallow.dictionary.statistics import lemmas_with, suffix_counts
from spacy_pl_shallow.documents.gold import segments_only
from spacy_pl_shallow.features.batch import Batch
from spacy_pl_shallow.lexicon._types import word_of
from spacy_pl_shallow.lexicon.candidates import GRADE_OF, GUESS, SOURCE_OF, SOURCES
from spacy_pl_shallow.morphology.compound_gender import by_gender, genders_of_tail
from spacy_pl_shallow.morphology.guesser import Guesser
from spacy_pl_shallow.morphology.suffix_rules import apply_rules, learn_rules
from spacy_pl_shallow.tagset import NKJP

STEMS = list(map("".join, product("bdfgmż", "aeió", "bdfłmnpstz", ("a", "o", "y"))))
WOMEN, THINGS = "subst:pl:inst:f", "subst:pl:inst:m3"
ROWS = [
    *((f"{stem}erkami", f"{stem}erka", WOMEN, "nazwa_pospolita") for stem in STEMS),
    *((f"{stem}unkami", f"{stem}unek", THINGS, "nazwa_pospolita") for stem in STEMS),
    ("Żółkoń", "Żółkoń", "subst:sg:nom:m1", "nazwisko"),
    ("Żółkonia", "Żółkoń", "subst:sg:gen:m1", "nazwisko"),
]


@pytest.fixture(scope="module")
def dictionary(tmp_path_factory):
    path = tmp_path_factory.mktemp("words") / "words.tab"
    path.write_text("".join("\t".join(row) + "\n" for row in ROWS), encoding="utf-8")
    return Dictionary(compile_lists([path]))


def test_counts_by_suffix_are_those_of_the_list(dictionary):
    found = suffix_counts(dictionary, 5, attrgetter("tag"), 1)
    expected = Counter((form.lower()[len(form) - n :], tag) for form, _, tag, _ in ROWS for n in range(6))
    assert {(suffix, tag): count for suffix, own in found for tag, count in own.items()} == expected
    assert lemmas_with(dictionary, "nazwisko") == ["żółkoń"]


def test_the_dictionary_teaches_suffixes_that_the_corpus_lacks(dictionary):
    corpus = [
        (f"{stem}o", False, tag, n) for stem in STEMS for tag, n in (("adv", 2), (WOMEN, 1), (THINGS, 1))
    ]
    assert Guesser.fit(corpus, None).guess("tiktokerkami", False)[0] == "adv"
    likeliest = Guesser.fit(corpus, dictionary).guess("tiktokerkami", False)[0].split()
    assert WOMEN in likeliest and "adv" not in likeliest


def test_and_their_lemmas(dictionary):
    rules = learn_rules({("kotletami", THINGS, "kotlet"): True}, dictionary)
    assert apply_rules(rules, "tiktokerkami", WOMEN) == "tiktokerka"
    assert [apply_rules(rules, form, THINGS) for form in ("glampunkami", "lajtami")] == ["glampunek", "lajt"]


def by_tail(form, graded):
    return by_gender(graded, genders_of_tail(shipped(), form))


def test_a_known_tail_lowers_the_other_genders():
    graded = f"adv {WOMEN} {THINGS}", "", "", ""
    assert by_tail("tiktokerkami", graded) == (f"adv {WOMEN}", "", "", THINGS)
    assert by_tail("glimpzami", graded) == graded
    assert by_tail("tiktokerkami", (THINGS, WOMEN, "", "")) == (THINGS, WOMEN, "", "")


def test_a_guess_keeps_its_grade_among_the_candidates():
    row = f"glimpami\tU\ng\t\t0\t{WOMEN}\ng\t\t3\t{THINGS} {WOMEN}"
    _, tags, sources = Batch.of_words([word_of(row)]).candidates
    assert {NKJP.tags[tag]: grade for tag, grade in zip(tags, GRADE_OF[sources])} == {WOMEN: 0, THINGS: 3}
    assert np.all(SOURCE_OF[sources] == SOURCES.index(GUESS))


def test_a_foreign_word_keeps_its_letters(fresh, gold, tmp_path):
    (tmp_path / "words.txt").write_text("make\nstreet\nsame\nStreet's\n")
    examples = [Example(segments_only(doc), doc) for doc in gold]
    fresh.get_pipe("pl_analyser").initialize(lambda: examples, foreign_words=str(tmp_path / "words.txt"))
    assert fresh("Uruchom make w katalogu.")[1].lemma_ == "make"
    assert fresh("Lubię styl street i luźne bluzy.")[2].lemma_ == "street"
    assert fresh("Dzieci są same.")[2].lemma_ == "sam"
    assert (
        fresh("Kupilam make i mleko, zeby upiec chleb.")[2].lemma_ == "mąka"
    )  # typed without Polish letters


def test_an_acronym_keeps_its_letters(nlp):
    assert nlp("Skarga do KIO wpłynęła.")[2].lemma_ == "KIO"
    assert [token.lemma_ for token in nlp("Tęsknię za NFTami i CRMem.")][2::2] == ["NFT", "CRM"]
    assert nlp("To nie JEST kot.")[2].lemma_ == "być"


def test_a_common_word_keeps_its_capital_in_a_name(nlp):
    surname, street = nlp("Dzwonił pan Jan Rosomak.")[3], nlp("Mieszkam przy ulicy Smugowej w Opolu.")[3]
    assert (surname.lemma_, surname.pos_, street.lemma_) == ("Rosomak", "PROPN", "Smugowy")
    assert nlp("Rosomak żyje w tajdze.", disable=["pl_scorer"])[0].lemma_ == "rosomak"
