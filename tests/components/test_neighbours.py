"""Our components among rulers and other people's, and in several pipelines at once."""

import multiprocessing
import pickle
import subprocess
import sys

import pytest
import spacy
from spacy.language import Language
from spacy.tokens import Doc, DocBin, Span

TEXT = "Spotkałem się z Janem Kowalskim w Stanach Zjednoczonych."
NAMES = [("Janem Kowalskim", "persName"), ("Stanach Zjednoczonych", "placeName")]
PATTERNS = [{"label": "WHO", "pattern": "Kowalskim"}]
SHARED = [("Kowalskim", "WHO"), NAMES[1]]


def shown(spans):
    return [(span.text, span.label_) for span in spans]


@pytest.fixture
def own(nlp):
    """A second pipeline with the same components and Vocab, and spaCy's tokenizer."""
    own = spacy.blank("pl", vocab=nlp.vocab)
    for name in nlp.pipe_names:
        own.add_pipe(name, source=nlp)
    return own


@pytest.mark.parametrize(
    "place", [{"first": True}, {"before": "pl_ner"}, {"after": "pl_ner"}, {"last": True}]
)
@pytest.mark.parametrize(
    ("factory", "config"),
    [
        ("entity_ruler", {}),
        ("entity_ruler", {"overwrite_ents": True}),
        ("span_ruler", {"annotate_ents": True, "overwrite": False}),
    ],
)
def test_a_rulers_matches_come_first_and_names_fill_the_gaps(own, factory, config, place):
    own.add_pipe(factory, config=config, **place).add_patterns(PATTERNS)
    for doc in (own(TEXT), *own.pipe([TEXT] * 2)):
        assert shown(doc.ents) == SHARED and shown(doc.spans["names"]) == NAMES
        assert shown(doc.spans.get("ruler", [])) == SHARED[:1] * (factory == "span_ruler")


def test_a_ruler_in_a_copy_and_in_a_loop_of_ones_own(fresh):
    fresh.add_pipe("entity_ruler").add_patterns(PATTERNS)
    doc = fresh.make_doc(TEXT)
    for _, component in fresh.pipeline:
        doc = component(doc)
    assert shown(doc.ents) == shown(pickle.loads(pickle.dumps(fresh))(TEXT).ents) == SHARED


def test_only_the_matches_that_a_ruler_keeps_take_a_names_place(own):
    patterns = ["Spotkałem się z", "z Janem"]
    own.add_pipe("entity_ruler").add_patterns([{"label": "X", "pattern": text} for text in patterns])
    assert shown(own(TEXT).ents) == [("Spotkałem się z", "X"), *NAMES]


def test_a_pattern_may_ask_for_what_a_later_component_gives(own):
    pattern = [{"LOWER": "kowalskim", "_": {"chunk_type": "NP"}}]
    own.add_pipe("entity_ruler").add_patterns([{"label": "WHO", "pattern": pattern}])
    assert shown(own(TEXT).ents) == SHARED


def test_a_ruler_that_overwrites_may_build_on_names(own):
    pattern = [{"LOWER": "z"}, {"ENT_TYPE": "persName", "OP": "+"}]
    ruler = own.add_pipe("entity_ruler", config={"overwrite_ents": True})
    ruler.add_patterns([{"label": "WITH", "pattern": pattern}])
    assert shown(own(TEXT).ents) == [("z Janem Kowalskim", "WITH"), NAMES[1]]


CALLS = []


@Language.component("counting")
def counting(doc):
    CALLS.append(doc.text)
    return doc


def test_other_components_run_once(own):
    own.add_pipe("counting")
    own.add_pipe("entity_ruler").add_patterns([{"label": "WHO", "pattern": [{"LEMMA": "Kowalski"}]}])
    assert shown(own(TEXT).ents) == SHARED and CALLS == [TEXT]


@pytest.mark.parametrize("factory", ["entity_ruler", "ner", "merge_noun_chunks"])
def test_a_disabled_component_counts_for_nothing(own, factory):
    component = own.add_pipe(factory)
    if factory == "entity_ruler":
        component.add_patterns(PATTERNS)
    docs = [own(TEXT, disable=[factory]), *own.pipe([TEXT], disable=[factory])]
    own.disable_pipe(factory)
    for doc in (*docs, own(TEXT)):
        assert shown(doc.ents) == NAMES and not doc.has_annotation("DEP")


@pytest.mark.parametrize("factory", ["entity_ruler", "ner", "merge_noun_chunks"])
def test_a_pipeline_that_sources_components_does_not_change_their_first(nlp, own, factory):
    component = own.add_pipe(factory)
    if factory == "entity_ruler":
        component.add_patterns(PATTERNS)
    for doc in (nlp(TEXT), *nlp.pipe([TEXT]), nlp.get_pipe("pl_ner")(nlp(TEXT, disable=["pl_ner"]))):
        assert shown(doc.ents) == NAMES and not doc.has_annotation("DEP")


def test_nor_does_the_first_change_it(fresh):
    other = spacy.blank("pl", vocab=fresh.vocab)
    for name in fresh.pipe_names:
        other.add_pipe(name, source=fresh)
    fresh.add_pipe("entity_ruler").add_patterns(PATTERNS)
    assert [shown(doc.ents) for doc in (fresh(TEXT), other(TEXT))] == [SHARED, NAMES]


def test_a_sourced_chunker_serves_merge_noun_chunks(own):
    own.add_pipe("merge_noun_chunks")
    assert own("Stary pies śpi.")[0].text == "Stary pies"


@pytest.mark.parametrize("method", sorted({"fork", "spawn"} & set(multiprocessing.get_all_start_methods())))
def test_a_ruler_in_two_processes(method, tmp_path):
    script = f"""
import multiprocessing, spacy
if __name__ == "__main__":
    multiprocessing.set_start_method("{method}")
    nlp = spacy.load("pl_shallow")
    nlp.add_pipe("entity_ruler").add_patterns({PATTERNS})
    for disable, expected in (([], {SHARED}), (["entity_ruler"], {NAMES})):
        for doc in nlp.pipe([{TEXT!r}] * 2, n_process=2, batch_size=1, disable=disable):
            assert [(span.text, span.label_) for span in doc.ents] == expected
"""
    (tmp_path / "run.py").write_text(script, encoding="utf-8")
    subprocess.run([sys.executable, "run.py"], cwd=tmp_path, check=True, timeout=200)


def test_the_users_spans_stay_among_the_names(nlp):
    doc = nlp.make_doc(TEXT)
    doc.spans["names"] = [Span(doc, 0, 1, "VERB", kb_id="Q1"), Span(doc, 5, 6, "WHO")]
    expected = [("Spotkał", "VERB"), *SHARED]
    doc = nlp(doc)
    assert shown(doc.spans["names"]) == expected and doc.spans["names"][0].kb_id_ == "Q1"
    assert shown(doc.spans["name_parts"]) == [("Stanach Zjednoczonych", "placeName_country")]
    (stored,) = DocBin(docs=[doc]).get_docs(nlp.vocab)
    assert shown(nlp(doc).spans["names"]) == shown(nlp(stored).spans["names"]) == expected


def test_running_again_replaces_our_names_and_keeps_an_added_one(nlp):
    doc = nlp(TEXT)
    doc.spans["names"].append(Span(doc, 0, 1, "persName"))
    assert shown(nlp(doc).spans["names"]) == [("Spotkał", "persName"), *NAMES]


def test_a_span_ruler_may_write_names_before_us(own):
    own.add_pipe("span_ruler", config={"spans_key": "names"}, first=True).add_patterns(PATTERNS)
    doc = own(TEXT)
    assert shown(doc.spans["names"]) == SHARED


@pytest.mark.parametrize("language", ["en", "pl", "ours"])
def test_other_peoples_docs_get_spacys_retokenizer(nlp, language):
    vocab = nlp.vocab if language == "ours" else spacy.blank(language).vocab
    doc = Doc(vocab, words=["very", "quickly"], tags=["adv", "adv"])
    assert type(doc.retokenize()).__module__ == "spacy.tokens._retokenize"


def test_a_slice_of_our_doc_is_still_ours(nlp):
    doc = nlp("Pracuje w Komisji Europejskiej.")[2:4].as_doc()
    with doc.retokenize() as retokenizer:
        retokenizer.merge(doc[:])
    assert doc[0].lemma_ == "Komisja Europejska"


def test_nothing_of_ours_needs_the_names_links_and_inflect(cli, tmp_path, monkeypatch):
    from spacy.tokens.underscore import Underscore

    (path := tmp_path / "a.txt").write_text("Stary pies goni kota.")
    commands = ["triples", path], ["parse", path, "-f", "jsonl"], ["parse", path, "-f", "html"]
    expected = [cli(*command) for command in commands]
    for owner, name in (("doc", "links"), ("token", "inflect"), ("span", "inflect")):
        monkeypatch.setitem(getattr(Underscore, f"{owner}_extensions"), name, (0, None, None, None))
    assert [cli(*command) for command in commands] == expected
