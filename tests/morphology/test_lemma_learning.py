"""What the lemmatizer learns from generated examples, and from the counts of a larger text."""

import pytest
from spacy.tokens import Doc
from spacy.training import Example

from spacy_pl_shallow.lexicon.frequencies import write_counts


def tagged(nlp, text):
    """Each word is a form, or a form with its lemma and its tag after tildes."""
    forms, lemmas, tags = zip(*([*word.split("~"), "", ""][:3] for word in text.split()))
    spaces = [following != "." for following in (*forms[1:], ".")]
    starts = [True] + [False] * (len(forms) - 1)
    return Doc(nlp.vocab, list(forms), spaces, lemmas=list(lemmas), tags=list(tags), sent_starts=starts)


def trained(nlp, gold, generated=(), **settings):
    """A new lemmatizer after a trip through its bytes, as a function from a text to its lemmas."""
    lemmatizer, made_up = nlp.create_pipe("pl_lemmatizer"), [Example(doc, doc) for doc in generated]
    lemmatizer.initialize(
        lambda: [Example(doc, doc) for doc in gold], nlp=nlp, generated=lambda _: made_up, **settings
    )
    loaded = nlp.create_pipe("pl_lemmatizer").from_bytes(lemmatizer.to_bytes())
    return lambda text: [token.lemma_ for token in loaded(nlp(text))]


def test_an_abbreviation_is_settled_by_the_next_words_gender(nlp, gold):
    people = [("pan", name, "m1") for name in ("Jan", "Adam", "Marek")]
    people += [("pani", name, "f") for name in ("Ewa", "Ola", "Zofia")]
    examples = [
        tagged(nlp, f"Jest p~{title}~brev:pun . {name}~{name}~subst:sg:nom:{gender}")
        for title, name, gender in people
    ]
    lemmas = trained(nlp, gold, examples * 3)
    assert [lemmas(f"Dziękuję p. {name} za list.")[1] for name in ("Krystynie", "Piotrowi")] == [
        "pani",
        "pan",
    ]
    assert lemmas("Przeszedł 5 m w ciszy.")[2] == "metr"  # a convention needs no examples


def test_enough_examples_overrule_a_convention(nlp, gold):
    fathers = [tagged(nlp, f"Jan , s~syn~brev:pun . {name} i Anny") for name in ("Adama", "Marka", "Pawła")]
    nuns = [tagged(nlp, f"Uczy s~siostra~brev:pun . {name} .") for name in ("Ewa", "Ola", "Zofia")]
    texts = {"Adam Kot, s. Józefa i Zofii.": 3, "Śpiewa s. Teresa.": 1}
    for generated, expected in (((), ["siostra", "siostra"]), ((fathers + nuns) * 5, ["syn", "siostra"])):
        lemmas = trained(nlp, gold, generated)
        assert [lemmas(text)[i] for text, i in texts.items()] == expected


@pytest.mark.parametrize("commoner", ["studium", "studio"])
def test_the_commoner_lemma_in_the_text_wins(nlp, gold, tmp_path, commoner):
    """The examples show only that the counts matter, in other words."""
    examples = [tagged(nlp, "Te jaja~jajo~subst:pl:nom:n bez soli~sól~subst:sg:gen:f")] * 2
    counts = {(lemma, "subst"): 500 for lemma in (commoner, "jajo", "sól")}
    write_counts(counts, tmp_path / "counts.tsv")
    lemmas = trained(nlp, gold + examples, frequencies=str(tmp_path / "counts.tsv"))
    assert lemmas("Mówię o tych studiach.")[3] == commoner


@pytest.mark.parametrize("letter", "pmh")
def test_a_letter_that_is_no_abbreviation_is_its_own_lemma(nlp, letter):
    doc = nlp(f"Litera {letter} jest cicha.")
    doc[1].tag_ = "subst:sg:nom:n"
    assert nlp.get_pipe("pl_lemmatizer")(doc)[1].lemma_ == letter
