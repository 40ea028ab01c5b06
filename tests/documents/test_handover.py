"""The batch's way between components."""

import weakref

import pytest
from conftest import TEXT, analysis
from spacy.tokens import Doc, Span
from spacy.vocab import Vocab

from spacy_pl_shallow.components import base
from spacy_pl_shallow.documents.batch import DocBatch
from spacy_pl_shallow.documents.record import record_of


def everything(doc):
    return analysis(doc), [(token._.analyses, token._.confidence) for token in doc]


def test_a_batch_is_made_once(nlp, gold, monkeypatch):
    made, make = [], DocBatch.__init__
    monkeypatch.setattr(
        DocBatch, "__init__", lambda self, docs, *rest: (made.append(len(docs)), make(self, docs, *rest))[1]
    )
    nlp(TEXT)
    list(nlp.pipe([doc.text for doc in gold[:5]], batch_size=3))
    assert made == [1, 3, 2]


def test_a_waiting_batch_keeps_no_doc_and_goes_with_it_or_with_the_next(nlp, monkeypatch):
    made, make = [], DocBatch.__init__
    monkeypatch.setattr(
        DocBatch, "__init__", lambda self, docs: (made.append(weakref.ref(self)), make(self, docs))[1]
    )
    kept, doc = nlp(TEXT), nlp(TEXT)
    reference = weakref.ref(doc)
    assert made[0]() is None and made[1]() is not None and kept[0]._.confidence
    del doc
    assert reference() is None and made[1]() is None


def merge(doc):
    with doc.retokenize() as retokenizer:
        retokenizer.merge(doc[5:7], {"TAG": "subst:sg:gen:f", "LEMMA": "nowa biblioteka"})


def merge_and_split(doc):
    with doc.retokenize() as retokenizer:
        retokenizer.merge(doc[5:7], {"TAG": "subst:sg:gen:f"})
        retokenizer.split(doc[3], ["jut", "ro"], [(doc[3], 0)] * 2, {"TAG": ["xxx", "xxx"]})


def move_boundary(doc):
    doc[8].is_sent_start, doc[4].is_sent_start = False, True


def retag(doc):
    doc[5].tag_, doc[6].tag_ = "adv:pos", "fin:sg:ter:perf"
    doc[9].set_morph("Case=Voc")


def forget(doc):
    doc.user_data.clear()


def restore_older_table(doc):
    doc.user_data.update({key: {"offsets": v.offsets, "rows": v.rows} for key, v in doc.user_data.items()})


@pytest.mark.parametrize(
    "change", [merge, merge_and_split, move_boundary, retag, forget, restore_older_table]
)
@pytest.mark.parametrize("place", range(1, 7))
def test_a_change_between_components_counts_as_if_the_batch_were_made_anew(nlp, change, place):
    def run(handing_on):
        docs = [nlp.make_doc(text) for text in ("Kot śpi.", TEXT)]
        try:
            for i, (_, component) in enumerate(nlp.pipeline):
                if i == place:
                    change(docs[1])
                if not handing_on:
                    record_of(docs[0]).parcel = None
                docs = list(component.pipe(docs) if hasattr(component, "pipe") else map(component, docs))
        except ValueError as error:
            return str(error)
        return list(map(everything, docs))

    assert run(True) == run(False)


def test_other_docs_with_the_same_words_get_a_batch_of_their_own(nlp):
    first, glued, spaced = nlp.make_doc("Kot śpi."), nlp.make_doc("prof. Nowak"), nlp.make_doc("prof . Nowak")
    senter, analyser = nlp.get_pipe("pl_senter"), nlp.get_pipe("pl_analyser")
    list(senter.pipe([first, glued]))
    list(analyser.pipe([first, spaced]))
    assert (
        spaced[1]._.analyses == [(".", "interp")]
        and spaced[0]._.analyses == analyser(spaced.copy())[0]._.analyses
    )


def test_docs_of_several_vocabularies_share_a_batch(nlp):
    docs = list(nlp.pipe([Doc(Vocab(), words=["Zyzol", "śpi"]), Doc(Vocab(), words=["Glimpy", "śpią"])]))
    assert [(doc[1].lemma_, doc[1].morph.get("Number")) for doc in docs] == [
        ("spać", ["Sing"]),
        ("spać", ["Plur"]),
    ]


def test_spans_written_in_bulk_are_those_that_spacy_would_make(nlp):
    doc = nlp("Stary  pies\nśpi pod sto\u00adłem w za\u0301mku.")
    spans = [span for group in doc.spans.values() for span in group]
    assert len(spans) > 5 and spans == [Span(doc, span.start, span.end, span.label_) for span in spans]
    assert [(s.start_char, s.end_char) for s in spans] == [(s[0].idx, s[-1].idx + len(s[-1])) for s in spans]


def test_in_a_pipe_only_a_strangers_component_makes_us_read_the_docs_again(fresh, gold, monkeypatch):
    texts, checked, take = [doc.text for doc in gold[:12]], [], base.take
    expected = [everything(fresh(text)) for text in texts]
    monkeypatch.setattr(base, "take", lambda docs: checked.append(1) or take(docs))

    def checks():
        checked.clear()
        assert list(map(everything, fresh.pipe(texts, batch_size=3))) == expected
        return len(checked)

    alone = checks()
    assert (
        alone == len(fresh.pipeline) + 3
    )  # each component checks its first batch, and the first makes all four
    fresh.add_pipe("doc_cleaner", before="pl_ner", config={"attrs": {}})
    assert checks() == alone + 3


@pytest.mark.parametrize("change", [merge, move_boundary, retag, forget])
def test_a_generator_between_components_is_noticed_in_every_batch(nlp, change):
    def changing(docs):
        for doc in docs:
            change(doc)
            yield doc

    def run(keep):
        docs = map(nlp.make_doc, [TEXT] * 3)
        for name, component in nlp.pipeline:
            docs = keep(component.pipe(changing(docs) if name == "pl_ner" else docs, batch_size=1))
        return list(map(everything, docs))

    assert run(iter) == run(list)
