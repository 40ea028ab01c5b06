"""pl_ner: names, their parts, doc.ents, and labels of one's own."""

from itertools import pairwise

import numpy as np
import pytest
import spacy
from hypothesis import given
from hypothesis import strategies as st
from spacy.tokens import Doc, DocBin, Span
from spacy.training import Example

from spacy_pl_shallow.chunking import iob
from spacy_pl_shallow.chunking._phrases import phrases_in
from spacy_pl_shallow.errors import PlShallowError
from spacy_pl_shallow.evaluation import evaluate
from spacy_pl_shallow.mining import count_names
from spacy_pl_shallow.names._capitals import capitalised_words
from spacy_pl_shallow.names.finding import with_repeats, without_needless_cuts
from spacy_pl_shallow.names.parts import parts_of, with_people

TEXT = "Spotkałem się z Janem Kowalskim w Stanach Zjednoczonych."
NAMES = [("Janem Kowalskim", "persName"), ("Stanach Zjednoczonych", "placeName")]


def shown(spans):
    return [(span.text, span.label_) for span in spans]


def test_names_their_parts_and_base_forms(nlp):
    doc = nlp(TEXT)
    assert shown(doc.spans["names"]) == shown(doc.ents) == NAMES
    assert [span._.lemma for span in doc.ents] == ["Jan Kowalski", "Stany Zjednoczone"]
    assert [span.label_ for span in doc.spans["name_parts"]] == [
        "persName_forename", "persName_surname", "placeName_country"
    ]  # fmt: skip
    assert doc[0].ent_iob_ == "O" and "persName" in spacy.displacy.render(doc, style="ent")
    assert nlp.pipe_labels["pl_ner"] == ["date", "geogName", "orgName", "persName", "placeName", "time"]


def test_a_person_inside_another_name(nlp):
    doc = nlp("Studiuje na Uniwersytecie im. Adama Mickiewicza od 3 maja 2020 roku.")
    assert [span.label_ for span in doc.ents] == ["orgName", "date"]
    assert shown(doc.spans["name_parts"])[:2] == [
        ("Adama Mickiewicza", "persName"),
        ("Adama", "persName_forename"),
    ]


@pytest.mark.parametrize("text", ["", " \n", "Kot śpi."])
def test_a_text_without_names_has_empty_layers(nlp, text):
    for doc in (nlp(text), next(nlp.pipe([text, TEXT]))):
        assert (list(doc.spans["names"]), list(doc.spans["name_parts"]), doc.ents) == ([], [], ())


def test_a_name_goes_over_a_wrapped_line(nlp):
    assert nlp("Wczoraj spotkałem się z Janem\nKowalskim i z jego żoną.").ents[0]._.lemma == "Jan Kowalski"


@given(st.integers(0, 10**6), st.integers(1, 30))
def test_parts_and_people_stay_inside_names(seed, length):
    random, types = np.random.default_rng(seed), ["persName_forename", "placeName"]
    names = iob.decode(random.normal(size=(length, 5)).astype("f"), np.array([0, length], dtype=np.int32))
    outer = phrases_in(names)
    parts = parts_of(outer, random.normal(size=(length, 5)).astype("f"))
    all_types, found = with_people((["orgName", "persName"], outer), (types, parts))
    assert [part for part in found.tolist() if all_types[part[2]] != "persName"] == parts.tolist()
    for start, end, _ in found:
        assert any(first <= start < end <= last for first, last, _ in outer)
    forenames = [
        i for start, end, kind in parts if kind == 0 for i in range(start, end) if names[i] in (1, 2)
    ]
    people = [(start, end) for start, end, kind in found if all_types[kind] == "persName"]
    assert [i for start, end in people for i in range(start, end)] == forenames
    assert all(names[start] == 1 for (_, end), (start, _) in pairwise(people) if end == start)


def test_a_name_found_once_helps_its_other_forms():
    scores = np.array([[0, 0, 0, 9, 0], [1, 0, 0, 0.5, 0], [1, 0, 0, 0.5, 0]], dtype=np.float32)
    sentences, places = np.arange(4, dtype=np.int32), [0, 1, 2]
    labels = iob.decode(scores, sentences)
    better = with_repeats(scores, labels, places, ["lis", "lis", "kot"])
    assert (labels.tolist(), iob.decode(better, sentences).tolist()) == ([3, 0, 0], [3, 3, 0])
    assert (better[0] == scores[0]).all() and with_repeats(scores, labels, places, "abc") is None


def test_without_the_scorer_there_are_no_names(paper):
    doc = paper(TEXT)
    assert "names" not in doc.spans and not doc.has_annotation("ENT_IOB")
    with pytest.raises(PlShallowError, match="pl_ner"):
        count_names([doc])


PATTERNS = [{"label": "WHO", "pattern": "Kowalskim"}]


def test_set_ents_forces_either_way():
    def load(**config):
        return spacy.load("pl_shallow", config={"components": config})

    assert {span.label_ for span in load(pl_chunker={"set_ents": True})(TEXT).ents} == {"NP", "VP"}
    assert load(pl_ner={"set_ents": False})(TEXT).ents == ()
    forced = load(pl_ner={"set_ents": True})
    forced.add_pipe("entity_ruler", first=True).add_patterns(PATTERNS)
    assert shown(forced(TEXT).ents) == [("Kowalskim", "WHO"), NAMES[1]]


def test_names_outlive_merging_and_storing(nlp):
    with nlp.select_pipes(enable=["pl_senter", "pl_analyser", "pl_scorer"]):
        early = nlp(TEXT)
    late = nlp(TEXT)
    for doc in (early, late):
        with doc.retokenize() as retokenizer:
            retokenizer.merge(doc[0:2])
    (stored,) = DocBin(docs=[late]).get_docs(nlp.vocab)
    for doc in (nlp.get_pipe("pl_ner")(early), late, stored):
        assert shown(doc.spans["names"]) == shown(doc.ents) == NAMES


def drug_examples(nlp):
    examples = []
    for person in ("Jan Nowak", "Teraz Anna Wójcik", "Od roku Piotr Zieliński"):
        for drug in ("aspirynę", "morfinę", "insulinę", "paracetamol"):
            gold = nlp.make_doc(f"{person} bierze {drug} rano.")
            end = len(person.split())
            gold.ents = [Span(gold, end - 2, end, "PATIENT"), Span(gold, end + 1, end + 2, "DRUG")]
            examples.append(Example(nlp.make_doc(gold.text), gold))
    return examples


def test_labels_of_ones_own_use_the_scorers_names(fresh, tmp_path):
    fresh.get_pipe("pl_ner").initialize(lambda: drug_examples(fresh))
    fresh.to_disk(tmp_path)
    for each in (fresh, spacy.load(tmp_path)):
        doc = each("Dziś Zofia Mazur bierze aspirynę.")
        assert (
            shown(doc.ents) == shown(doc.spans["names"]) == [("Zofia Mazur", "PATIENT"), ("aspirynę", "DRUG")]
        )
        assert each.pipe_labels["pl_ner"] == ["DRUG", "PATIENT"]
    assert fresh.evaluate(drug_examples(fresh))["ents_f"] == 1
    assert evaluate(fresh, [eg.reference for eg in drug_examples(fresh)])["layers"]["names"]["f"] == 100


def test_a_second_one_adds_labels_to_the_shipped_ones(fresh):
    drugs = fresh.add_pipe("pl_ner", "drugs", config={"layers": ["drugs"]})
    drugs.initialize(lambda: drug_examples(fresh))
    doc = fresh("Zofia Mazur bierze morfinę.")
    assert (
        shown(doc.ents) == [("Zofia Mazur", "persName"), ("morfinę", "DRUG")] and len(doc.spans["drugs"]) == 2
    )


def test_entities_for_spacys_ner_are_not_learned(fresh):
    fresh.add_pipe("ner")
    fresh.get_pipe("pl_ner").initialize(lambda: drug_examples(fresh), nlp=fresh)
    assert "persName" in fresh.pipe_labels["pl_ner"]


def test_untrained_it_says_so(nlp):
    blank = spacy.blank("pl")
    with pytest.raises(PlShallowError, match="no names in doc.ents"):
        blank.add_pipe("pl_ner").initialize(lambda: [])
    with pytest.raises(PlShallowError, match="not trained"):
        blank.add_pipe("pl_ner", "other", config={"layers": ["other"]})(nlp(TEXT))


def test_exact_bounds_and_type_are_scored(nlp):
    gold = Doc(nlp.vocab).from_bytes(nlp.make_doc(TEXT).to_bytes())
    gold.spans["names"] = [
        Span(gold, 4, 6, "persName"),
        Span(gold, 7, 9, "orgName"),
        Span(gold, 0, 1, "date"),
    ]
    assert evaluate(nlp, [gold])["layers"]["names"] == {
        "p": 50,
        "r": pytest.approx(100 / 3),
        "f": 40,
        "gold": 3,
    }


def test_the_names_command(cli, tmp_path):
    (tmp_path / "a.txt").write_text(TEXT, encoding="utf-8")
    (tmp_path / "b.txt").write_text("Jan Kowalski mieszka w Krakowie.", encoding="utf-16")
    status, output, _ = cli("names", tmp_path, "--format", "tsv")
    rows = [
        "name\ttype\tcount\tdocuments\tvariants",
        "Jan Kowalski\tpersName\t2\t2\t",
        "Kraków\tplaceName\t1\t1\t",
        "Stany Zjednoczone\tplaceName\t1\t1\t",
    ]
    assert (status, [line.rsplit("\t", 2)[0] for line in output.splitlines()]) == (0, rows)
    assert cli("names", tmp_path, "-f", "tsv", "--type", "placeName", "--top", 1)[1].splitlines()[1:] == [
        f"{rows[2]}\t{tmp_path / 'b.txt'}:1\tJan Kowalski mieszka w Krakowie."
    ]
    status, _, errors = cli("names", tmp_path, "--exclude", "pl_ner")
    assert status == 1 and "pl_ner" in errors


def test_only_a_doc_with_a_name_and_another_capitalised_word_may_repeat_it():
    forms = "Lis i Kot Lis Pies Lis Ty".split()
    labels = np.array([1, 0, 0, 0, 0, 1, 0], dtype=np.int32)
    assert capitalised_words(forms, labels, [0, 3, 5, 7]) == [(0, 0), (0, 2)]


@pytest.mark.parametrize(("lead", "expected"), [(0.5, [0, 1, 2]), (4, [0, 1, 1])])
def test_two_names_of_one_type_touch_only_if_the_network_is_sure(lead, expected):
    scores = np.array([[9, 0, 0], [0, 9, 0], [0, 9, 9 - lead]] * 2, dtype=np.float32)
    sentences = np.array([0, 3, 6], dtype=np.int32)
    assert without_needless_cuts(scores, iob.decode(scores, sentences), sentences).tolist() == expected * 2


def test_a_name_that_may_start_at_either_word_is_not_cut(nlp):
    doc = nlp("Półwysep Bałkański (Bałkany) to część Europy.")
    assert not [pair for pair in pairwise(doc.ents) if pair[0].end == pair[1].start]
    assert "Bałkański" in doc.ents[0].text
