"""The large pipeline, with a tiny random network. tests/components has spaCy's contract for both pipelines."""

import multiprocessing
import shutil

import numpy as np
import pytest
import spacy
import thinc.api
from conftest import ROOT, TEXT, analysis
from spacy.tokens import Doc, DocBin

from spacy_pl_shallow import large as large_module
from spacy_pl_shallow.documents.record import record_of
from spacy_pl_shallow.documents.trees import is_forest
from spacy_pl_shallow.errors import InputError, PlShallowError
from spacy_pl_shallow.jobs import job, ledger
from spacy_pl_shallow.syntax.guidelines import with_added_labels
from spacy_pl_shallow.training.packaging import install_large

SENTENCE = "Nowy sąsiad kupił bardzo stary dom."


def tree(doc):
    return [(token.head.i - token.i, token.dep_) for token in doc]


def unparsed(large, text):
    return large(text, disable=["pl_parser"])


def is_parsed(doc):
    roots = [token.i for token in doc if token.dep_ == "ROOT"]
    return is_forest(np.array([token.head.i for token in doc])) and len(roots) == len(list(doc.sents))


def test_trees_are_on_and_come_from_the_large_network(large, with_parser):
    doc = large(TEXT)
    assert is_parsed(doc) and len(list(doc.sents)) == 3 and tree(doc) != tree(with_parser(TEXT))
    assert {token.dep_ for token in doc} <= {*with_added_labels(large.pipe_labels["pl_transformer"]), "ROOT"}


def test_the_parsers_own_network_has_its_share(large, with_parser, monkeypatch):
    text, transformer = (
        "Stary pies śpi.",
        large.get_pipe("pl_transformer"),
    )  # so short that every arc is listed
    monkeypatch.setattr(transformer, "tuning", {**transformer.tuning, "parser_share": 0.99})
    assert (
        [token.head.i for token in large(text)]
        == [token.head.i for token in with_parser(text)]
        == [1, 2, 2, 2]
    )


@pytest.mark.parametrize("text", ["", " \n", "a", "\u200b", "<s> </s> <pad>", "x" * 3000 + " kot", "😀 漢字"])
def test_odd_texts(large, text):
    doc = large(text)
    assert doc.text == text and all(token.tag_ for token in doc) and (not text or is_parsed(doc))


def test_a_sentence_longer_than_the_window_is_read_to_its_end(large):
    def last_scores(ending):
        doc = large("stary kot i " * 120 + ending)
        assert is_parsed(doc) and len(list(doc.sents)) == 1
        return np.frombuffer(record_of(doc).arcs, "i2, i2, f4")["f2"].reshape(len(doc), -1)

    first, second = last_scores("pies"), last_scores("wilk")
    assert np.isfinite(first).all() and np.allclose(first[:300], second[:300], atol=1e-3)
    assert not np.allclose(first[-2], second[-2], atol=1e-6)


def test_a_result_does_not_depend_on_the_batch_or_the_threads(large, gold, monkeypatch):
    def odds(docs):
        return np.concatenate([np.frombuffer(record_of(doc).odds, "f") for doc in docs])

    transformer, texts = large.get_pipe("pl_transformer"), [doc.text for doc in gold[:8]]
    monkeypatch.setattr(transformer, "shares", {"tags": 1})
    together = odds(large.pipe(texts))
    monkeypatch.setattr(transformer, "threads", 1)
    assert np.allclose(odds(map(large, texts)), together, atol=0.02) and together.min() > 0


def test_the_threads_are_not_multiplied_or_left_changed(large, torch, monkeypatch):
    from spacy_pl_shallow.transformer.threads import run_all, usual_threads

    before = torch.get_num_threads()
    assert run_all(lambda _: torch.get_num_threads(), range(8), 4) == [1] * 8
    assert run_all(lambda _: torch.get_num_threads(), range(2), 4) == [2] * 2
    assert torch.get_num_threads() == before
    monkeypatch.setattr(multiprocessing, "parent_process", object)
    assert usual_threads() == 1


def test_its_tuning_goes_with_its_docs_and_not_into_the_shared_components(nlp, large):
    small = nlp(SENTENCE)
    assert max(token._.confidence for token in large(SENTENCE)) <= 0.75 < small[2]._.confidence
    for name in ("pl_tagger", "pl_chunker"):
        assert large.get_pipe(name).to_bytes() == nlp.get_pipe(name).to_bytes()
    without = large(SENTENCE, disable=["pl_transformer", "pl_parser"])
    assert without.user_data == small.user_data == nlp(unparsed(large, SENTENCE)).user_data


def test_docs_of_both_pipelines_in_one_batch(large):
    def docs():
        return [large(SENTENCE, disable=["pl_parser", *off]) for off in ([], ["pl_transformer"], [])]

    tagger, parser = map(large.get_pipe, ("pl_tagger", "pl_parser"))
    assert [doc[2]._.confidence > 0.75 for doc in tagger.pipe(docs())] == [False, True, False]
    assert list(map(tree, parser.pipe(docs()))) == [tree(parser(doc)) for doc in docs()]


def test_the_chunker_takes_its_weights(large, monkeypatch):
    before = analysis(large(TEXT))[1]
    monkeypatch.setattr(large.get_pipe("pl_transformer"), "tuning", {"weights": {"chunks": -50}})
    after = analysis(large(TEXT))[1]
    assert after["chunks"] != before["chunks"] and after["agp"] == before["agp"]


def test_it_works_without_the_small_network(large):
    doc = large(SENTENCE, disable=["pl_scorer"])
    assert is_parsed(doc) and list(record_of(doc).categories) == ["agp", "chunks"] and doc[5].lemma_ == "dom"


def test_scored_arcs_survive_storing_slicing_and_joining(large, monkeypatch):
    """The parser's own network gets no share, since it reads the phrases, which a slice lacks."""
    transformer = large.get_pipe("pl_transformer")
    monkeypatch.setattr(transformer, "tuning", {**transformer.tuning, "parser_share": 0})
    parser, expected = large.get_pipe("pl_parser"), tree(large(SENTENCE))
    doc = unparsed(large, f"{SENTENCE} {SENTENCE}")
    stored = DocBin().from_bytes(DocBin(store_user_data=True, docs=[doc]).to_bytes())
    assert tree(parser(next(stored.get_docs(large.vocab)))) == expected * 2
    assert tree(parser(doc[7:].as_doc(copy_user_data=True))) == expected
    assert tree(parser(Doc.from_docs([doc, unparsed(large, SENTENCE)]))) == expected * 3


def test_tokens_and_sentences_may_change_before_the_parser(large):
    doc = unparsed(large, SENTENCE)
    with doc.retokenize() as retokenizer:
        retokenizer.merge(doc[:2])
        retokenizer.split(doc[3], ["bar", "dzo"], [(doc[3], 0), (doc[3], 0)])
    doc[4].is_sent_start = True
    assert is_parsed(large.get_pipe("pl_parser")(doc)) and [sentence.start for sentence in doc.sents] == [
        0,
        4,
    ]


def test_rules_and_the_users_words_bind_it(large_folder, tmp_path):
    (tmp_path / "words.tsv").write_text("glimpie\tglimpa\tsubst:sg:dat:f\n", encoding="utf-8")
    settings = {
        "pl_transformer": {"shares": {"tags": 1}},
        "pl_analyser": {"dictionary": str(tmp_path / "words.tsv")},
    }
    nlp = spacy.load(large_folder, config={"components": settings})
    nlp.add_pipe("pl_rules", before="pl_scorer").add_rules(
        'Rule "a" Match: [orth~"piec"]; Eval: leave(pos~"inf", 1);'
    )
    assert [token.tag_ for token in nlp("piec glimpie")] == ["inf:imperf", "subst:sg:dat:f"]


@pytest.mark.parametrize(
    ("setting", "value", "cause"),
    [
        ("device", "abacus", "cannot use the device abacus"),
        ("threads", 0, "1 or more"),
        ("shares.tags", 2, "from 0 to 1"),
    ],
)
def test_a_wrong_setting(large_folder, setting, value, cause):
    with pytest.raises(PlShallowError, match=cause):
        spacy.load(large_folder, config={f"components.pl_transformer.{setting}": value})


def test_untrained_it_names_the_shipped_one():
    nlp = spacy.blank("pl")
    nlp.add_pipe("pl_transformer")
    for attempt in (lambda: nlp("Kot."), nlp.initialize):
        with pytest.raises(PlShallowError, match='pl_transformer is not trained.*"pl_shallow_trf"'):
            attempt()


def test_the_small_networks_stay_on_the_processor_when_spacy_prefers_a_gpu(with_parser):
    class OnAGpu(thinc.api.NumpyOps):
        def asarray(self, data, **settings):
            assert not np.size(data), "an array went to the GPU"  # spaCy moves the empty table of vectors
            return super().asarray(data, **settings)

    before = thinc.api.get_current_ops()
    thinc.api.set_current_ops(OnAGpu())
    try:
        nlp = spacy.load("pl_shallow")
        nlp.enable_pipe("pl_parser")
        assert tree(nlp(TEXT)) == tree(with_parser(TEXT))
    finally:
        thinc.api.set_current_ops(before)


@pytest.fixture(scope="module")
def package(large_folder, tmp_path_factory):
    """With the small pipeline's files as this release writes them."""
    folder = tmp_path_factory.mktemp("package")
    install_large(large_folder, folder, large_folder)
    return folder


def test_the_package_has_only_its_own_files_and_loads_as_any(package, large, tmp_path):
    files = sorted(path.relative_to(package).as_posix() for path in package.rglob("*") if path.is_file())
    assert files == [
        "meta.json",
        "pipeline/config.cfg",
        "pipeline/meta.json",
        "pipeline/pl_transformer/model",
    ]
    nlp = large_module.load_large(package / "pipeline")
    assert nlp.pipe_names == large.pipe_names and nlp.config["components"] == large.config["components"]
    assert nlp(TEXT).user_data == large(TEXT).user_data
    config = {"components": {"pl_senter": {"line_breaks": "end"}}}
    nlp = large_module.load_large(
        package / "pipeline", exclude="pl_transformer", disable=["pl_links"], config=config
    )
    assert not {"pl_transformer", "pl_links"} & set(nlp.pipe_names) and len(list(nlp("a\nb").sents)) == 2


def test_it_is_not_installed_over_other_components(large_folder, tmp_path):
    with pytest.raises(InputError, match="is not that of"):
        install_large(large_folder, tmp_path, ROOT / "tests" / "stored" / "v2" / "pipeline")


def test_a_repeated_run_notices_new_adapters_and_new_shared_components(package, tmp_path, monkeypatch):
    shutil.copytree(package, tmp_path / "pl_shallow_trf")
    (tmp_path / "pl_shallow").mkdir()
    monkeypatch.setattr(job, "model_folder", tmp_path.joinpath)
    seen = set()
    for changed in ("unrelated", "pl_shallow/model", "pl_shallow_trf/pipeline/pl_transformer/model"):
        (tmp_path / changed).write_bytes(b"new")
        seen.add((ledger._digest(job.Job("pl_shallow_trf")), job.model_stamp("pl_shallow_trf")))
    assert [len(set(column)) for column in zip(*seen)] == [3, 3]


def test_the_commands(cli, large_folder, tiny_encoder, tmp_path):
    (text := tmp_path / "a.txt").write_text(TEXT, encoding="utf-8")
    model = ["--model", large_folder, "--encoder", tiny_encoder, "--device", "cpu"]
    status, conllu, _ = cli("parse", text, "-f", "conllu", *model)
    assert status == 0 and conllu.count("\troot\t") == 3
    for command in ("names", "terms", "triples", "pairs"):
        assert cli(command, text, *model)[0] == 0
    (given := tmp_path / "given.conllu").write_text(
        cli("parse", text, "-f", "conllu", "--parse")[1], encoding="utf-8"
    )
    assert "\tcase\t" in cli("parse", given, "-f", "conllu", "--keep-tags", *model)[1]
    assert "--device is for a pipeline with pl_transformer" in cli("parse", text, "--device", "cpu")[2]
    assert "--jobs does not go with --device cuda" in cli("parse", text, "--device", "cuda", "-j", 2)[2]
