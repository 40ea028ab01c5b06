"""Docs that are retokenised, sliced, joined, copied and stored."""

import pickle
import random

import numpy as np
import pytest
from conftest import SAMPLE, TEXT, analysis
from spacy.tokens import Doc, DocBin, Span

from spacy_pl_shallow.corpus import read, write
from spacy_pl_shallow.documents.batch import DocBatch
from spacy_pl_shallow.documents.layers import Phrase, set_layer
from spacy_pl_shallow.documents.origin import has_gold_tags, note_origin, origin_of
from spacy_pl_shallow.documents.record import record_of
from spacy_pl_shallow.documents.results import load_label_scores
from spacy_pl_shallow.documents.sharing import users_spans

pytestmark = pytest.mark.filterwarnings("error")
TEXTS = [
    TEXT,
    "Kot śpi. Kot śpi. Kot je.",
    "Kot śpi  pod sto\u00adłem w Komisji Europejskiej.",
    "Mam dwie mamy.",
]


def through_docbin(doc, user_data=True):
    return next(
        DocBin().from_bytes(DocBin(store_user_data=user_data, docs=[doc]).to_bytes()).get_docs(doc.vocab)
    )


COPIES = [
    Doc.copy,
    through_docbin,
    lambda doc: Doc(doc.vocab).from_bytes(doc.to_bytes()),
    lambda doc: Doc.from_docs([doc]),
]


def facts(token):
    return token.text, token.tag_, token._.analyses, token._.confidence


class Tracked:
    """A Doc, with what its tokens and spans should be by character offset. It knows nothing of tables."""

    def __init__(self, doc, tokens=None, spans=None):
        self.doc = doc
        self.tokens = {t.idx: facts(t) for t in doc if not t.is_space} if tokens is None else tokens
        self.spans = spans
        if spans is None:
            set_layer(doc, "given", [Phrase(s.start, s.end, "G", s.end - 1) for s in doc._.chunks])
            self.spans = [
                (n, s.start_char, s.end_char, s.label_, s._.head.idx) for n in doc.spans for s in doc.spans[n]
            ]

    def shifted(self, shift, start, end):
        tokens = {at + shift: known for at, known in self.tokens.items() if start <= at < end}
        return tokens, [
            (name, a + shift, b + shift, label, head + shift) for name, a, b, label, head in self.spans
        ]

    def check(self):
        for token in self.doc:
            known = self.tokens.get(token.idx)
            if token.is_space:
                continue
            if token._.confidence is not None:
                assert facts(token) == known
            else:
                assert token._.analyses in ([(token.lemma_, token.tag_)], known and known[2])
        for name, group in self.doc.spans.items():
            assert all(a.end <= b.start for a, b in zip(group, list(group)[1:]))
            for span in group:
                assert (span.start_char, span.end_char) == (span[0].idx, span[-1].idx + len(span[-1]))
                assert span.start <= span._.head.i < span.end
                assert any(
                    (name, span.label_) == (n, label) and a < span.end_char and span.start_char < b
                    for n, a, b, label, _ in self.spans
                )
        edges = {t.idx for t in self.doc}, {t.idx + len(t) for t in self.doc}
        for name, a, b, label, head in self.spans:
            if a in edges[0] and b in edges[1]:
                (span,) = [
                    s for s in self.doc.spans[name] if (s.start_char, s.end_char, s.label_) == (a, b, label)
                ]
                assert name != "given" or span._.head.idx <= head < span._.head.idx + len(span._.head)


def retokenised(tracked, rng, nlp):
    doc = tracked.doc
    start = rng.randrange(len(doc))
    merged, token = doc[start : start + rng.randint(1, 3)], rng.choice(doc)
    with doc.retokenize() as retokenizer:
        if rng.random() < 0.7 and not any(t.is_space for t in merged):
            retokenizer.merge(merged)
        if token.is_alpha and len(token) > 1 and not merged.start <= token.i < merged.end:
            retokenizer.split(token, [token.text[:1], token.text[1:]], [(token, 0)] * 2)
    # A span that a merge has widened is from now on that wider span.
    kept = {(n, s.start_char, s.end_char, s.label_): s._.head.idx for n in doc.spans for s in doc.spans[n]}
    tracked.check()
    heads = {tuple(key): head for *key, head in tracked.spans}
    tracked.spans = [
        (*key, heads.get(key, head)) for key, head in kept.items() if key in heads or key[0] != "given"
    ]
    tracked.spans += [(*key, head) for key, head in kept.items() if key not in heads and key[0] == "given"]
    return tracked


def sliced(tracked, rng, nlp):
    start = rng.randrange(len(tracked.doc))
    span = tracked.doc[start : rng.randint(start + 1, len(tracked.doc))]
    tokens, _ = tracked.shifted(-span.start_char, span.start_char, span.end_char)
    return Tracked(span.as_doc(copy_user_data=rng.random() < 0.9), tokens, [])


def joined(tracked, rng, nlp):
    other = Tracked(nlp(rng.choice(TEXTS)))
    first, second = rng.sample([tracked, sliced(other, rng, nlp) if rng.random() < 0.5 else other], 2)
    doc = Doc.from_docs([first.doc, second.doc])
    tokens, spans = second.shifted(doc[len(first.doc)].idx, 0, len(second.doc.text))
    return Tracked(doc, first.tokens | tokens, first.spans + spans)


def copied(tracked, rng, nlp):
    return Tracked(rng.choice(COPIES)(tracked.doc), tracked.tokens, tracked.spans)


@pytest.mark.parametrize("seed", range(150))
def test_after_any_changes_each_result_is_right_or_absent(nlp, seed):
    rng = random.Random(seed)
    tracked = Tracked(nlp(rng.choice(TEXTS)))
    for _ in range(6):
        tracked = rng.choice([retokenised, sliced, joined, copied])(tracked, rng, nlp)
        if rng.random() < 0.4:  # reading tidies a Doc's records, so some steps go unread
            tracked.check()
    tracked.check()
    assert all(token.tag_ and token._.confidence for token in nlp(tracked.doc))


def test_slices_and_joined_docs_keep_candidates_and_confidence(nlp):
    docs = list(nlp.pipe(TEXTS))
    whole = Doc.from_docs(docs)
    expected = [facts(token) for doc in docs for token in doc]
    assert list(map(facts, whole)) == expected
    assert [facts(t) for s in whole.sents for t in s.as_doc(copy_user_data=True)] == expected
    assert [s.text for s in whole.noun_chunks] == [s.text for doc in docs for s in doc.noun_chunks]


def test_a_joined_doc_keeps_its_scores_for_later_components(nlp):
    later = ["pl_tagger", "pl_lemmatizer", "pl_chunker"]
    doc = Doc.from_docs(list(nlp.pipe(TEXTS, disable=later)))
    for name in later:
        nlp.get_pipe(name)(doc)
    whole = Doc.from_docs(list(nlp.pipe(TEXTS)))
    assert analysis(doc) == analysis(whole) and list(map(facts, doc)) == list(map(facts, whole))


def test_docs_from_different_scorers_keep_the_scores_of_the_layers_that_they_share(nlp):
    docs = list(nlp.pipe(TEXTS[:2], disable=["pl_ner", "pl_chunker", "pl_links"]))
    categories, other = record_of(docs[0]).categories, record_of(docs[1])
    expected = [load_label_scores(DocBatch([doc]), "chunks", categories["chunks"]) for doc in docs]
    other.write(categories={"chunks": categories["chunks"]}, label_scores=expected[1].tobytes())
    whole = DocBatch([Doc.from_docs(docs)])
    assert list(whole.records[0].categories) == ["chunks"]
    assert np.array_equal(load_label_scores(whole, "chunks", categories["chunks"]), np.vstack(expected))


@pytest.mark.parametrize("own", [{}, {"id": 7}])
def test_reading_our_extensions_adds_nothing_to_a_foreign_doc(nlp, own):
    doc = Doc(nlp.vocab, ["Stary", "kot"], user_data=dict(own))
    assert (doc[0]._.analyses, doc[0]._.confidence, doc._.links) == ([], None, ())
    assert doc[:]._.head is not None and doc.user_data == own


@pytest.mark.parametrize(
    "copy", [*COPIES, lambda doc: through_docbin(doc, False), lambda d: pickle.loads(pickle.dumps(d))]
)
def test_layers_follow_a_merge_and_a_split_in_any_copy(nlp, copy):
    doc = copy(nlp("Stary pies śpi pod stołem."))
    doc.spans["mine"] = [Span(doc, 2, 5, "X", kb_id="Q1", span_id="a")]
    with doc.retokenize() as retokenizer:
        retokenizer.merge(doc[0:2])
        retokenizer.split(doc[4], ["sto", "łem"], [(doc[4], 0)] * 2)
    assert [span.text for span in doc.spans["chunks"]] == ["Stary pies", "śpi", "pod stołem"]
    assert [(s.text, s.kb_id_, s.id_) for s in doc.spans["mine"]] == [("śpi pod stołem", "Q1", "a")]


def test_the_parts_of_a_split_token_are_not_their_neighbours(nlp):
    doc = nlp("Widzę kota. Śpi.")
    with doc.retokenize() as retokenizer:
        retokenizer.split(doc[1], ["k", "o", "ta"], [(doc[1], 0)] * 3, {"POS": ["X", "X", "NOUN"]})
    assert [(t.tag_, t.pos_, t.lemma_, t._.confidence) for t in doc[2:4]] == [
        ("subst:sg:acc:m2", "X", "o", None),
        ("subst:sg:acc:m2", "NOUN", "ta", None),
    ]
    assert [sentence.text for sentence in doc.sents] == ["Widzę kota.", "Śpi."]


@pytest.mark.parametrize(
    ("text", "merged", "phrase", "base"),
    [
        ("Pracuje w Komisji Europejskiej.", (1, 4), (1, 2), "Komisja Europejska"),
        ("Pracuje w Komisji Europejskiej.", (2, 4), (1, 3), "Komisja Europejska"),
        ("Pracuje w nowej Komisji Europejskiej.", (3, 5), (1, 4), "nowa Komisja Europejska"),
        ("Jeżdżę starymi czerwonymi autobusami.", (2, 4), (1, 3), "stare czerwone autobusy"),
        ("Poszłabym tam.", (0, 3), (0, 1), "pójść"),
    ],
)
def test_the_base_form_of_a_merged_token(nlp, text, merged, phrase, base):
    doc = nlp(text)
    with doc.retokenize() as retokenizer:
        retokenizer.merge(doc[slice(*merged)])
    assert base.endswith(doc[merged[0]].lemma_)
    assert [each[slice(*phrase)]._.lemma for each in (doc, through_docbin(doc, False))] == [base] * 2


def test_a_merged_token_has_its_heads_tag_unless_told(nlp):
    doc = nlp("Śpi w starym domu na wsi.")
    with doc.retokenize() as retokenizer:
        retokenizer.merge(doc[1:4])
        retokenizer.merge(doc[4:6], {"lemma": "mine", "TAG": "adv"})
    assert [(t.lemma_, t.tag_) for t in doc[1:3]] == [("stary dom", "subst:sg:loc:m3"), ("mine", "adv")]
    assert (doc[1].pos_, doc[1].morph.get("Case")) == ("NOUN", ["Loc"])


def test_other_docs_are_retokenised_by_spacy_alone(nlp, blank):
    assert type(blank("Stary pies").retokenize()).__module__.startswith("spacy.")


def test_a_part_of_a_read_doc_knows_only_what_holds_for_it(nlp, tmp_path):
    docs = list(read(SAMPLE, nlp))[:2]
    note_origin(docs[0], id="p1", automatic_tags=True)
    for part in (docs[0][:3].as_doc(copy_user_data=True), Doc.from_docs(docs)):
        assert "id" not in origin_of(part) and not has_gold_tags(part)
        write([part], tmp_path / "part.conllu")
        assert [t.tag_ for doc in read(tmp_path / "part.conllu", nlp) for t in doc] == [t.tag_ for t in part]


def respace_in_place(doc):
    return doc.from_array(["SPACY"], np.array([[token.i % 2] for token in doc], dtype=np.uint64))


def respace_a_copy(doc):
    words, spaces = [token.text for token in doc], [token.i % 2 for token in doc]
    copy = Doc(doc.vocab, words, list(map(bool, spaces)), user_data=doc.user_data)
    return copy.from_array(["SENT_START", "TAG", "LEMMA"], doc.to_array(["SENT_START", "TAG", "LEMMA"]))


@pytest.mark.parametrize("respace", [respace_in_place, respace_a_copy])
@pytest.mark.parametrize("place", range(2, 9))
@pytest.mark.parametrize("piped", [False, True])
def test_a_component_may_change_the_spacing(nlp, respace, place, piped):
    text = "Stary pies Anny Nowak śpi pod stołem w Krakowie ."
    doc = nlp.make_doc(text)
    for i, (_, component) in enumerate(nlp.pipeline):
        doc = respace(doc) if i == place else doc
        doc = next(component.pipe([doc])) if piped else component(doc)
    assert doc.text.split() == ["Starypies", "AnnyNowak", "śpipod", "stołemw", "Krakowie."]
    assert list(map(facts, doc)) == list(map(facts, nlp(text)))
    spans = [*doc.ents, *(span for group in doc.spans.values() for span in group)]
    assert all(doc.text[span.start_char : span.end_char] == span.text for span in spans)
    if respace is respace_in_place:
        assert analysis(doc) == analysis(nlp(text)) and len(doc._.links) == len(nlp(text)._.links) > 0


def test_what_a_respaced_doc_had_moves_with_its_tokens(nlp):
    doc = nlp("Anna Nowak czyta książkę")
    set_layer(doc, "given", [Phrase(2, 4, "G", 3)])
    doc.user_data["._.", "mine", doc[3].idx, None] = 7
    note_origin(doc, id="p1")
    doc = nlp.get_pipe("pl_agreement")(respace_in_place(doc))
    assert doc[3].idx == 15 and doc.user_data["._.", "mine", 15, None] == 7 and origin_of(doc)["id"] == "p1"
    assert doc.spans["given"][0]._.head.i == 3 and [link.argument.start for link in doc._.links] == [0, 3]
    assert users_spans(doc, "names") == [] and len(doc.spans["names"]) == 1
