import pytest
import spacy
from spacy.tokens import Doc
from spacy.training import Example

from spacy_pl_shallow.dictionary.dictionary import shipped
from spacy_pl_shallow.documents.batch import DocBatch
from spacy_pl_shallow.errors import PlShallowError
from spacy_pl_shallow.morphology.corpus_errors import is_corpus_error
from spacy_pl_shallow.morphology.dictionary import read_dictionary


def analyser(**config):
    nlp = spacy.blank("pl")
    nlp.add_pipe("pl_analyser", config=config)
    return nlp


def test_it_works_alone_and_untrained():
    doc = analyser()("piec glimpami")
    assert {("piec", "inf:imperf"), ("piec", "subst:sg:nom:m3")} <= set(doc[0]._.analyses)
    assert [token._.is_unknown for token in doc] == [False, True]
    assert doc[1]._.analyses


def test_numbers_get_numerals_and_ordinals(nlp):
    token = nlp("Ma 12 lat.")[1]
    assert {"num", "adj"} <= {tag.split(":")[0] for _, tag in token._.analyses}
    assert not token._.is_unknown and token.tag_.startswith("num")


def test_agreement_on_ambiguous_tokens():
    doc = analyser()("nowej drogi kotem")
    assert doc[0]._.agrees_with(doc[1]) and not doc[1]._.agrees_with(doc[2])
    assert doc[1]._.agrees_with(doc[2], ["nmb"])


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "cp1250"])
def test_a_dictionary_is_saved_with_the_pipeline(tmp_path, encoding):
    path = tmp_path / "words.tsv"
    path.write_text("# świeże słowa\r\n\r\nglimpą\tglimpa\tsubst:sg:inst:f\r\n", encoding=encoding)
    analyser(dictionary=str(path)).to_disk(tmp_path / "saved")
    path.unlink()
    token = spacy.load(tmp_path / "saved")("Glimpą")[0]
    assert token._.analyses == [("glimpa", "subst:sg:inst:f")] and not token._.is_unknown
    with pytest.raises(PlShallowError, match="words.tsv: the dictionary"):
        analyser(dictionary=str(path))("kot")


@pytest.mark.parametrize(
    ("line", "cause"), [("a\tb", "expected a form"), ("a\tb\tnoun", "'noun' is a tag of neither")]
)
def test_a_bad_dictionary(tmp_path, line, cause):
    (tmp_path / "words.tsv").write_text(f"x\ty\tqub\n{line}\n")
    with pytest.raises(PlShallowError, match=f"words.tsv, line 2: {cause}"):
        analyser(dictionary=str(tmp_path / "words.tsv"))


def test_a_form_seen_once_does_not_get_its_own_tag_in_training():
    nlp = analyser()
    gold = Doc(nlp.vocab, words=["kot"], tags=["interj"], lemmas=["kot"])
    nlp.initialize(lambda: [Example(gold, gold)])
    assert ("kot", "interj") in nlp("kot")[0]._.analyses
    batch = DocBatch([gold])
    assert "interj" not in batch.lexicon.rows(nlp.get_pipe("pl_analyser").reanalyse(batch))[0]


@pytest.mark.parametrize(
    ("form", "lemma", "tag", "share", "folds", "slip"),
    [
        (",", "xxx", "xxx", 0.0001, 3, True),
        ("gra", "grań", "subst:pl:inst:f", 0.01, 1, True),
        ("łąką", "łąka", "subst:sg:acc:f", 1, 1, True),
        ("pisze", "piszę", "fin:sg:pri:imperf", 0.5, 1, True),
        ("łąką", "łąka", "subst:sg:acc:f", 1, 2, False),
        ("zmarznięty", "zmarznięty", "subst:sg:nom:m1", 0.5, 1, False),
        ("Borsuk", "Borsuk", "subst:sg:nom:f", 0.05, 1, False),
        ("glimpa", "glimpa", "subst:sg:nom:f", 0.1, 1, False),
    ],
)
def test_slips_in_the_corpus(form, lemma, tag, share, folds, slip):
    assert is_corpus_error(shipped(), form, lemma, tag, shipped().lookup(form).readings, share, folds) == slip


def test_a_slip_becomes_no_candidate(blank):
    def gold(tag):
        return Doc(blank.vocab, ["Kot", "gra"], tags=["subst:sg:nom:m2", tag], lemmas=["kot", "grać"])

    analyser = spacy.blank("pl").add_pipe("pl_analyser")
    docs = [gold("fin:sg:ter:imperf") for _ in range(20)] + [gold("adv")]
    analyser.initialize(lambda: [Example(doc, doc) for doc in docs])
    assert "adv" not in [analysis.tag for analysis in analyser(blank("Kot gra"))[1]._.analyses]


@pytest.mark.parametrize(("form", "lemma"), [("kosze", "kosić"), ("lodka", "łódka")])
def test_one_missing_letter_among_polish_ones(nlp, form, lemma):
    assert lemma in [analysis.lemma for analysis in nlp(f"Już {form} późno")[1]._.analyses]


@pytest.mark.parametrize(
    "text",
    [
        '"glimpie"\t"glimpa"\t"subst:sg:loc:f"\r\n\t\t\r\n',
        "glimpie;glimpa;SUBST:SG:LOC:F",
        "glimpie, glimpa, subst:sg:loc:f",
        "glimpie\tglimpa\tsubst:sg:loc:f\tnazwa_pospolita\tpot.",
        "nr;Tag;Lemat;Forma\n1;subst:sg:loc:f;glimpa;glimpie",
    ],
)
def test_dictionaries_as_people_save_them(tmp_path, text):
    (tmp_path / "words").write_text(text, encoding="utf-16")
    assert list(read_dictionary(tmp_path / "words")) == [("glimpie", "glimpa", "subst:sg:loc:f")]


def test_a_dictionary_of_marks(tmp_path):
    (tmp_path / "words").write_text('"\t"\tinterp\n,\t,\tinterp')
    assert [form for form, *_ in read_dictionary(tmp_path / "words")] == ['"', ","]
