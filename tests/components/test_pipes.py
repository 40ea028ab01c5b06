"""The components do what spaCy's own Pipes do."""

import json
import pickle
import subprocess
import sys

import pytest
import spacy
from conftest import ROOT, TEXT, analysis
from spacy.pipeline import Pipe
from spacy.tokens import DocBin, Span
from spacy.training import Example

from spacy_pl_shallow import storage
from spacy_pl_shallow.documents.gold import segments_only
from spacy_pl_shallow.errors import InputError, PlShallowError

USUAL = ["token_acc", "sents_f", "tag_acc", "lemma_acc", "spans_chunks_f"]


def weights(nlp):
    return [nlp.tokenizer.to_bytes(), *(component.to_bytes() for _, component in nlp.components)]


@pytest.fixture(scope="module")
def shipped(nlp):
    return weights(nlp)


def test_all_are_pipes_with_their_labels(either_fresh):
    either_fresh.add_pipe("pl_rules").add_rules(
        'Rule "a" Match: [pos~"adj"] [pos~"subst"]; Eval: group(G, 2);'
    )
    assert all(isinstance(component, Pipe) for _, component in either_fresh.pipeline)
    labels = either_fresh.pipe_labels
    assert (labels["pl_chunker"], labels["pl_rules"]) == (["AdjP", "AgP", "NP", "VP"], ["G"])
    assert {token.tag_ for token in either_fresh(TEXT)} - set(labels["pl_tagger"]) == {"_SP"}
    assert spacy.blank("pl").add_pipe("pl_tagger").labels == ()
    assert not any(either_fresh.analyze_pipes()["problems"].values())


@pytest.mark.parametrize("name", ["pl_scorer", "pl_tagger", "pl_lemmatizer", "pl_agreement", "pl_chunker"])
def test_the_error_handler_gets_only_the_doc_at_fault(nlp, name, monkeypatch):
    component, seen = nlp.get_pipe(name), []
    docs = [nlp("Kot śpi."), nlp.make_doc("Bez analizy."), nlp("Pies je.")]
    with pytest.raises(PlShallowError):
        list(component.pipe(docs))
    monkeypatch.setattr(component, "error_handler", lambda *arguments: seen.append(arguments), raising=False)
    assert list(component.pipe(docs)) == [docs[0], docs[2]]
    assert [(*rest, type(error)) for *rest, error in seen] == [(name, component, [docs[1]], PlShallowError)]


def test_a_pipeline_sets_the_error_handler_and_pickles_it():
    nlp = spacy.load("pl_shallow", exclude=["pl_scorer", "pl_tagger"])
    nlp.set_error_handler(spacy.util.ignore_error)
    for each in (nlp, pickle.loads(pickle.dumps(nlp))):
        assert list(each.pipe(["Kot śpi.", "Pies je."])) == []
    assert nlp("Kot śpi.").text == "Kot śpi."


def test_without_gold_every_score_is_none(either):
    scores = either.evaluate([Example.from_dict(either.make_doc(TEXT), {})])
    assert {*USUAL, "pos_acc", "morph_acc", "scorer_tag_acc", "chunks_f"} <= set(scores)
    assert [name for name, score in scores.items() if score is not None and "token" not in name] == ["speed"]


def test_lemmas_are_scored_without_tags(either):
    scores = either.evaluate([Example.from_dict(either.make_doc("Psy śpią"), {"lemmas": ["pies", "sen"]})])
    assert (scores["lemma_acc"], scores["tag_acc"]) == (0.5, None)


def test_spacys_commands(nlp, gold, tmp_path):
    def run(*arguments):
        command = [sys.executable, "-X", "utf8", "-m", "spacy", *arguments]  # for a pipe on Windows
        return subprocess.check_output(command, cwd=tmp_path, encoding="utf-8")

    DocBin(docs=gold).to_disk(tmp_path / "gold.spacy")
    run("benchmark", "accuracy", "pl_shallow", "gold.spacy", "--spans-key", "chunks", "-o", "scores.json")
    scores = json.loads((tmp_path / "scores.json").read_text())
    for found in (scores, nlp.meta["performance"]):
        assert all(0.7 < found[name] <= 1 for name in USUAL)
    assert "pl_tagger" in run("info", "pl_shallow")


@pytest.mark.parametrize("add", [None, "textcat", "spancat"])
def test_examples_for_another_component_leave_the_weights(either_fresh, add):
    fresh, before = either_fresh, weights(either_fresh)
    reference = fresh.make_doc(TEXT)
    reference.cats = {"A": 1.0, "B": 0.0}
    reference.spans["sc"] = [Span(reference, 0, 2, "X")] if add == "spancat" else []
    examples = [Example(fresh.make_doc(TEXT), reference)]
    if add:
        fresh.add_pipe(add)
    with pytest.warns(UserWarning, match="keeps its weights") as caught:
        optimizer = fresh.initialize((lambda: examples) if add else None)
    assert len(caught) == 7 + ("pl_parser" in fresh.pipe_names)
    fresh.update(examples, sgd=optimizer)
    assert weights(fresh)[: len(before)] == before


def test_foreign_tags_leave_the_weights(fresh, shipped, gold):
    docs = [doc.copy() for doc in gold]
    docs[-1][0].tag_ = "NOUN"
    examples = [Example(segments_only(doc), doc) for doc in docs]
    with pytest.raises(PlShallowError, match="'NOUN'"):
        fresh.initialize(lambda: examples)
    for name in ("pl_analyser", "pl_scorer", "pl_tagger", "pl_lemmatizer", "pl_chunker"):
        with pytest.raises(PlShallowError, match="'NOUN'"):
            fresh.get_pipe(name).initialize(lambda: examples, nlp=fresh)
    assert weights(fresh) == shipped


def test_a_failure_half_way_leaves_the_weights(fresh, nlp, shipped, gold, monkeypatch, tmp_path):
    def interrupt(*_):
        raise KeyboardInterrupt

    examples = [Example(segments_only(doc), doc) for doc in gold]
    with pytest.raises(PlShallowError, match="cannot be read"):
        fresh.get_pipe("pl_scorer").initialize(lambda: examples, nlp=fresh, checkpoint=str(tmp_path))
    monkeypatch.setattr("spacy_pl_shallow.learners.base.Learner.fit", interrupt)
    for name in ("pl_tagger", "pl_chunker"):
        with pytest.raises(KeyboardInterrupt):
            fresh.get_pipe(name).initialize(lambda: examples, nlp=fresh)
    assert weights(fresh) == shipped and analysis(fresh(TEXT)) == analysis(nlp(TEXT))


def test_the_shipped_scorer_learns_on_and_uses_averaged_weights(fresh, gold):
    def confidence():
        return [token._.confidence for token in fresh(TEXT)]

    before, optimizer = confidence(), fresh.get_pipe("pl_scorer").create_optimizer()
    optimizer.averages = {}
    for _ in range(3):
        examples = [Example(segments_only(doc), doc) for doc in gold]
        fresh.update(examples, sgd=optimizer, annotates=["pl_analyser"])
    after = confidence()
    with fresh.use_params(optimizer.averages):
        assert before != confidence() != after
    assert confidence() == after != before


def test_loading_imports_nothing_of_training():
    code = "import spacy, sys; old = set(sys.modules); spacy.load('pl_shallow')('Kot.'); print(*set(sys.modules) - old)"
    imported = subprocess.check_output([sys.executable, "-c", code], text=True).split()
    heavy = {
        "sklearn",
        "scipy",
        "pycrfsuite",
        "lxml",
        "tqdm",
        "training",
        "learning",
        "evaluation",
        "formats",
        "morfeusz2",
        "compiling",
    }
    assert (
        "spacy_pl_shallow.dictionary" in imported
        and [name for name in imported if heavy & set(name.split("."))] == []
    )


def test_the_shipped_pipeline_can_be_trained_anew(fresh, shipped, gold):
    with pytest.warns(UserWarning, match="pl_links keeps its weights"):  # the sample has none
        fresh.initialize(lambda: [Example(segments_only(doc), doc) for doc in gold])
    changed = [name for name, old, new in zip(["", *fresh.pipe_names], shipped, weights(fresh)) if old != new]
    assert changed == [name for name in fresh.pipe_names if name not in ("pl_agreement", "pl_links")]
    assert all(token.tag_ for token in fresh(TEXT))


SMALL = ROOT / "tests" / "stored" / "v2" / "pipeline"


@pytest.mark.parametrize("name", ["tokenizer", *spacy.util.get_model_meta(ROOT / "pl_shallow")["pipeline"]])
def test_a_refused_model_leaves_the_component_as_it_was(nlp, fresh, name):
    """Each file has a good checksum, and is the small stored pipeline's with one part spoilt."""
    component = fresh.tokenizer if name == "tokenizer" else fresh.get_pipe(name)
    state = storage.unpack(component.kind, (SMALL / name / "model").read_bytes(), "")
    text, before = "Anna Nowak kupiła stary dom w Krakowie.", component.to_bytes()
    for key in state:
        try:
            component.from_bytes(storage.pack(component.kind, state | {key: 7}))
        except InputError:
            assert analysis(fresh(text)) == analysis(nlp(text))
        else:
            component.from_bytes(before)
    assert analysis(fresh(text)) == analysis(nlp(text))


@pytest.mark.parametrize("version", ["v1", "v2"])
def test_a_scorer_with_no_settings_loads_any_shape(nlp, gold, version):
    encoder = {
        "@architectures": f"pl_shallow.CandidateBiLSTM.{version}",
        "width": 16,
        "hidden": 8,
        "depth": 3,
    }
    configs = {"model": {"@architectures": "pl_shallow.Scorer.v1", "tag_width": 8, "tok2vec": encoder}}, {}
    trained, bare = pipelines = spacy.blank("pl"), spacy.blank("pl")
    for own, config in zip(pipelines, configs):
        own.add_pipe("pl_analyser")
        own.add_pipe("pl_scorer", config=config)
    trained.get_pipe("pl_scorer").initialize(lambda: [Example(doc, doc) for doc in gold[:3]], nlp=trained)
    bare.get_pipe("pl_scorer").from_bytes(trained.get_pipe("pl_scorer").to_bytes())
    assert bare("Kot śpi.").user_data == trained("Kot śpi.").user_data


def test_a_scorer_with_another_encoder_is_refused_whole(fresh):
    encoder = {"@architectures": "spacy.HashEmbedCNN.v2", "pretrained_vectors": None, "width": 32, "depth": 1}
    encoder |= {"embed_size": 500, "window_size": 1, "maxout_pieces": 2, "subword_features": True}
    config = {"model": {"@architectures": "pl_shallow.Scorer.v1", "tok2vec": encoder}}
    other = spacy.blank("pl").add_pipe("pl_scorer", config=config)
    with pytest.raises(InputError, match="does not fit pl_scorer"):
        fresh.get_pipe("pl_scorer").from_bytes(other.to_bytes())
    assert [span.text for span in fresh("Anna Nowak mieszka w Krakowie.").ents] == ["Anna Nowak", "Krakowie"]


@pytest.mark.parametrize(
    ("name", "layers"),
    [
        ("pl_chunker", ["chunk"]),
        ("pl_chunker", ["chunks", "chunk"]),
        ("pl_chunker", ["names"]),
        ("pl_scorer", ["chunk"]),
        ("pl_ner", ["name"]),
        ("pl_ner", ["names", "parts"]),
    ],
)
def test_a_layer_that_does_not_exist_is_an_error(name, layers):
    with pytest.raises(PlShallowError, match=f"{name} asks for the layer '{layers[-1]}', but .* 'agp'"):
        spacy.load("pl_shallow", config={"components": {name: {"layers": layers}}})("Kot śpi.")


def test_so_is_one_that_the_examples_lack(gold):
    chunker = spacy.blank("pl").add_pipe("pl_chunker", config={"layers": ["chunks", "phrase"]})
    with pytest.raises(PlShallowError, match="the layer 'phrase', but the examples have only"):
        chunker.initialize(lambda: [Example(doc, doc) for doc in gold])


def test_an_excluded_part_is_neither_saved_nor_loaded(fresh, tmp_path):
    def cases():
        return list(fresh.tokenizer.rules)

    fresh.tokenizer.add_special_case("e-kot", [{"ORTH": "e-kot"}])
    whole = fresh.tokenizer.to_bytes()
    fresh.tokenizer.to_disk(tmp_path, exclude=["special_cases", "vocab"])
    fresh.tokenizer.rules = {"e-pies": [{"ORTH": "e-pies"}]}
    assert fresh.tokenizer.from_disk(tmp_path) and cases() == ["e-pies"]
    assert fresh.tokenizer.from_bytes(whole, exclude=["special_cases"]) and cases() == ["e-pies"]
    assert fresh.tokenizer.from_bytes(whole) and cases() == ["e-kot"]
    scorer, before = fresh.get_pipe("pl_scorer"), analysis(fresh(TEXT))
    without_weights = scorer.to_bytes(exclude=["model"])
    assert (
        len(without_weights) < 1000 and scorer.from_bytes(without_weights) and analysis(fresh(TEXT)) == before
    )


def test_a_pickled_component_has_the_settings_that_it_has_now(fresh):
    changes = {
        "pl_senter": ("line_breaks", "end"),
        "pl_links": ("threshold", 0.9),
        "pl_ner": ("set_ents", False),
    }
    for name, (setting, value) in changes.items():
        setattr(fresh.get_pipe(name), setting, value)
        assert getattr(pickle.loads(pickle.dumps(fresh.get_pipe(name))), setting) == value
