"""What is learned from an example, and what is judged."""

import numpy as np
from spacy.tokens import Span
from spacy.training import Example

from spacy_pl_shallow.adaptation.gold import add_unmarked, labels_in
from spacy_pl_shallow.adaptation.judging import judge
from spacy_pl_shallow.adaptation.reading import held_out
from spacy_pl_shallow.network.adapting import widened
from spacy_pl_shallow.training.on_top import config_on_top

TEXT = "Anna Nowak mieszka w Gdańsku."


def with_spans(nlp, layer, *spans):
    gold = nlp.make_doc(TEXT)
    gold.spans[layer] = [Span(gold, *span) for span in spans]
    return gold


def test_labels_that_the_user_never_marks_are_kept_and_not_judged(nlp):
    gold = with_spans(nlp, "names", (0, 2, "persName"))
    assert judge(nlp, [gold], labels_in([gold])).score("names") == 100
    add_unmarked(gold, nlp(TEXT), labels_in([gold]))
    assert [span.label_ for span in gold.spans["names"]] == ["persName", "placeName"]


def test_a_label_that_the_user_marks_elsewhere_is_not_added(nlp):
    add_unmarked(gold := with_spans(nlp, "names"), nlp(TEXT), {("names", "placeName")})
    assert [span.label_ for span in gold.spans["names"]] == ["persName"]


def test_copies_of_a_text_are_held_out_together(blank):
    docs = [blank(str(number % 20)) for number in range(60)]
    for seed in range(5):
        learned, judged = ({doc.text for doc in part} for part in held_out(docs, seed))
        assert (len(learned), len(judged), learned & judged) == (16, 4, set())


def test_new_labels_leave_the_old_weights_in_their_places():
    weights, bias = np.arange(12.0).reshape(2, 6), np.arange(6.0)
    known = {"a": ["X"], "b": ["Y"]}
    new_weights, new_bias = widened(weights, bias, known, {"a": ["X", "Z"], "b": ["Y"], "c": ["W"]})
    old = [0, 1, 2, 5, 6, 7]
    assert (new_weights[:, old] == weights).all() and (new_bias[old] == bias).all()
    assert not np.delete(new_weights, old, axis=1).any()
    assert new_bias[8:].argmax() == 0


def test_ents_f_scores_the_labels_of_the_gold(fresh):
    fresh.add_pipe("entity_ruler", before="pl_ner").add_patterns([{"label": "CITY", "pattern": "Gdańsku"}])
    gold = fresh.make_doc(TEXT)
    gold.ents = [Span(gold, 4, 5, "CITY")]
    scores = fresh.evaluate([Example(fresh.make_doc(TEXT), gold)])
    assert (scores["ents_f"], list(scores["ents_per_type"])) == (1, ["CITY"])


def test_our_names_fill_what_a_trained_ner_leaves(fresh):
    assert config_on_top(fresh, "pl_shallow", ["ner"])["nlp"]["pipeline"][-2:] == ["ner", "pl_fill_ents"]
    doc = fresh(TEXT)
    doc.ents = [Span(doc, 1, 2, "OWN")]
    found = fresh.add_pipe("pl_fill_ents")(doc).ents
    assert [(span.text, span.label_) for span in found] == [("Nowak", "OWN"), ("Gdańsku", "placeName")]
