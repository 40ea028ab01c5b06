"""What a record loses when it is stored, and what it must not."""

import pickle

import numpy as np
import pytest
import srsly
from conftest import TEXT
from spacy.tokens import Doc, DocBin

from spacy_pl_shallow.documents.packing import packed, unpacked
from spacy_pl_shallow.documents.record import record_of


def random_fields(seed):
    random = np.random.default_rng(seed)
    entries, kinds = int(random.choice([1, 7, 700])), int(random.choice([2, 400]))
    categories = {"few": ["A"], "many": [f"L{i}" for i in range(random.choice([3, 200]))]}
    labels = sum(2 * len(each) + 1 for each in categories.values())

    def rows():
        return tuple(f"w{number}\t" for number in random.integers(kinds, size=entries))

    fields = {
        "offsets": random.integers(1, random.choice([9, 900]), entries).cumsum().astype(np.int32).tobytes(),
        "rows": rows(),
        "own_rows": rows(),
        "odds": np.float32([0, 1, *random.random(entries) ** 9]).tobytes(),
        "categories": categories,
        "label_scores": (random.normal(size=(entries, labels)) * 30).astype(np.float32).tobytes(),
        "tags": bytes(4 * entries),
    }
    return fields | {"scored_rows": fields["rows"] if seed % 2 else rows()}


def shortfalls(fields):
    scores = np.frombuffer(fields["label_scores"], np.float32).reshape(len(fields["rows"]), -1)
    return np.hstack([layer.max(axis=1, keepdims=True) - layer for layer in np.hsplit(scores, [3])])


@pytest.mark.parametrize("seed", range(24))
def test_only_scores_change_and_they_by_a_step(seed):
    fields = random_fields(seed)
    again = unpacked(srsly.msgpack_loads(srsly.msgpack_dumps(packed(fields))))
    assert {name for name in fields | again if again[name] != fields[name]} == {"odds", "label_scores"}
    assert np.array_equal(shortfalls(again), np.minimum(np.ceil(shortfalls(fields) * 4) / 4, 8))
    assert np.frombuffer(again["odds"], "f") == pytest.approx(np.frombuffer(fields["odds"], "f"), 0.07, 5e-5)
    assert unpacked(packed(again)) == again


def test_a_doc_that_is_not_tagged_yet_keeps_its_scores(nlp):
    doc = nlp(TEXT, disable=nlp.pipe_names[3:])
    before, after = record_of(doc), record_of(Doc(nlp.vocab).from_bytes(doc.to_bytes()))
    assert before.odds and (before.odds, before.label_scores) == (after.odds, after.label_scores)


def results(doc):
    spans = {
        name: [(span.start, span.end, span.label_) for span in group] for name, group in doc.spans.items()
    }
    return [(token.tag_, token.lemma_, token._.analyses) for token in doc], spans


def test_the_rounded_scores_give_the_same_results(nlp):
    doc = nlp(TEXT)
    stored = pickle.loads(pickle.dumps(doc))
    assert [token._.confidence for token in stored] == [token._.confidence for token in doc]
    stored.spans.clear()
    assert results(nlp(stored, disable=nlp.pipe_names[:3])) == results(doc)


def test_joined_docs_are_stored_as_small_as_others(nlp):
    def size(doc):
        return len(DocBin(store_user_data=True, docs=[doc]).user_data[0])

    doc = nlp(TEXT)
    assert size(Doc.from_docs([doc, doc])) < 2.1 * size(doc) < len(record_of(doc).label_scores) * 2
