"""Inputs that have gone wrong in Polish tools, with model-labelled right values."""

import json

import pytest
import srsly
from conftest import ROOT

from spacy_pl_shallow.mining import extract_triples
from spacy_pl_shallow.morphology.spelling import without_polish_letters

CASES = list(map(json.loads, (ROOT / "tests" / "cases.jsonl").read_text(encoding="utf-8").splitlines()))


def found(doc, case):
    check, expected = case["check"], case["expected"]
    if check in ("sents", "tokens"):
        return [part.text.strip() for part in (doc.sents if check == "sents" else doc) if part.text.strip()]
    if check == "noun_chunk":
        chunks = [span.text for span in doc.noun_chunks]
        return expected if expected in chunks else chunks
    if check == "triples":
        triples = [[own.subject, own.verb, own.object] for own in extract_triples([doc])]
        return expected if sorted(map(str, triples)) == sorted(map(str, expected)) else triples
    if check == "ent":
        start = doc.text.index(case["at"])
        ents = [e for e in doc.ents if e.start_char < start + len(case["at"]) and e.end_char > start]
        return (
            ents[0].label_
            if [e.text for e in ents] == [case["at"]]
            else [(e.text, e.label_) for e in ents] or None
        )
    places = [
        doc.char_span(t.idx, t.idx + len(case["at"])) for t in doc if doc.text.startswith(case["at"], t.idx)
    ]
    span = next((span for span in places if span is not None), None)
    if span is None or (check == "lemma" and len(span) > 1):
        return [token.text for token in doc]
    if check == "dep":  # a label without a subtype stands for any
        head, label = span[0].head.text, span[0].dep_
        return [head, label if ":" in expected[1] else label.partition(":")[0]]
    if check == "inflect":
        return [expected[0], span._.inflect(expected[0])]
    if check == "span_lemma":
        return span._.lemma
    return {"lemma": span[0].lemma_, "pos": span[0].pos_, "tag_prefix": span[0].tag_[: len(expected)]}[check]


def marked(case):
    marks = [pytest.mark.xfail(reason=case["kind"], strict=True)] if case.get("fails") else []
    return pytest.param(case, id=case["text"][:40], marks=marks)


@pytest.mark.parametrize("case", list(map(marked, CASES)))
def test_case(nlp, with_parser, case):
    doc = (with_parser if case["check"] == "dep" else nlp)(case["text"])
    assert found(doc, case) == case["expected"]


@pytest.mark.parametrize("typed", [str, without_polish_letters])
def test_queries_are_right_in_every_lemma(nlp, typed):
    """Whatever the lemmas' letter case. Two of the hundred are known faults."""
    queries = list(srsly.read_jsonl(ROOT / "tests" / "queries.jsonl"))
    found = [" ".join(token.lemma_ for token in nlp(typed(query["text"]))).lower() for query in queries]
    wrong = [lemmas for lemmas, query in zip(found, queries) if lemmas != " ".join(query["lemmas"]).lower()]
    assert wrong == ["technika farmacja", "długi po ojciec"]
