import pytest
import spacy
from conftest import analysis
from spacy.tokens import Doc

from spacy_pl_shallow.errors import PlShallowError
from spacy_pl_shallow.tagging.algorithm import Blend


def teach(nlp, text, i, tag):
    doc = nlp(text)
    assert doc[i].tag_ != tag
    doc[i].tag_ = tag
    return nlp.get_pipe("pl_tagger").remember([doc])


@pytest.mark.parametrize("exclude", [[], ["pl_scorer"]])
@pytest.mark.parametrize("tag", ["subst:sg:acc:m1", "subst:sg:dat:m2"], ids=["a candidate", "no candidate"])
def test_a_correction_holds_in_similar_contexts_only(exclude, tag):
    nlp = spacy.load("pl_shallow", exclude=exclude)
    other = analysis(nlp("Boję się tego kota od dawna."))
    assert teach(nlp, "Nie mam dziś kota w domu.", 3, tag) == 1
    assert nlp("Nie mam dziś kota w domu.")[3].tag_ == nlp("Ona nie ma dziś kota w ogrodzie.")[4].tag_ == tag
    assert nlp("Nie mam dziś kota w domu.")[3].lemma_ == "kot"
    assert analysis(nlp("Boję się tego kota od dawna.")) == other


def test_the_latest_correction_wins(fresh):
    teach(fresh, "Kot śpi.", 0, "xxx")
    teach(fresh, "Kot śpi.", 0, "interj")
    doc = fresh("Kot śpi.")
    assert doc[0].tag_ == "interj"
    assert fresh.get_pipe("pl_tagger").explain(doc[0]).taught == "[Kot] śpi ."


def test_a_doc_built_by_hand_teaches_its_tags(fresh):
    fresh.get_pipe("pl_tagger").remember([Doc(fresh.vocab, words=["Kot", "śpi"], tags=["xxx", ""])])
    assert fresh("Kot śpi")[0].tag_ == "xxx"


def test_a_wrong_tag_teaches_nothing(fresh):
    doc = fresh("Kot śpi.")
    doc[0].tag_, doc[1].tag_ = "xxx", "VERB"
    with pytest.raises(PlShallowError, match="'śpi' has 'VERB'"):
        fresh.get_pipe("pl_tagger").remember([doc])
    assert fresh("Kot śpi.")[0].tag_ != "xxx"


@pytest.mark.parametrize("pipeline", ["nlp", "paper"])
def test_an_explanation_follows_the_tagging(request, pipeline):
    nlp = request.getfixturevalue(pipeline)
    token = nlp("Kot śpi. Nie ma nowej drogi.")[6]
    explanation = nlp.get_pipe("pl_tagger").explain(token)
    assert ":".join(step.chosen for step in explanation.layers[:4]) == token.tag_ == "subst:sg:gen:f"
    step = explanation.layers[0]
    assert {"subst", "adj"} <= step.votes.keys() and bool(step.scores) == (pipeline == "nlp")
    assert step.features["affix(orth[0], -3)"] == "ogi"
    assert len(step.neighbours) == 3 and step.neighbours[0].features.keys() == step.features.keys()
    assert "class: subst" in str(explanation)


def test_confidence_is_lower_for_a_guess(nlp):
    doc = nlp("W domu stały xqzwy.")
    assert doc[3]._.confidence < 0.95 < doc[0]._.confidence


def test_the_memory_can_be_asked_about_unknown_words_alone(fresh):
    text = "Wczoraj Brumbaro spotkał w Kwizlu starego Zorbeka i Flimpę z Grendami, a Tuvi patrzyła na Oskelo."
    tagger = fresh.get_pipe("pl_tagger")
    tagger.tuned = Blend(0.0, 1.0)
    before = fresh(text)
    tagger.tuned = Blend(0.0, 50.0, 5.0)
    after = fresh(text)
    changed = [token for token, old in zip(after, before) if token.tag_ != old.tag_]
    assert changed and all(token._.is_unknown for token in changed)
    for token in changed:
        steps = tagger.explain(token).layers
        assert "scorer and memory" in [step.decided_by for step in steps]
        assert sorted(step.chosen for step in steps if step.chosen != "-") == sorted(token.tag_.split(":"))
    assert tagger.from_bytes(tagger.to_bytes()).tuned.unknown_margin == 5
