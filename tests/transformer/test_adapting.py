"""Training the large network, and making a pipeline of it."""

import json

import numpy as np
import pytest
import spacy
from conftest import ROOT, SAMPLE

from spacy_pl_shallow.documents.record import record_of
from spacy_pl_shallow.errors import InputError
from spacy_pl_shallow.evaluation import evaluate
from spacy_pl_shallow.training import trees
from spacy_pl_shallow.training.convert import convert
from spacy_pl_shallow.training.docbins import load_docs, save_docs
from spacy_pl_shallow.training.large import add_transformer, train_adapters
from spacy_pl_shallow.transformer.model import read_model

pytestmark = pytest.mark.xdist_group("adapting")


@pytest.fixture(scope="module")
def folder(tiny_encoder, tmp_path_factory):
    """A project in which the steps before `adapters` have run."""
    folder = tmp_path_factory.mktemp("adapting")
    convert(SAMPLE.parent, SAMPLE.parent, ROOT / "assets" / "splits.tsv", folder / "corpus", "kpwr")
    (folder / "pl_mpdt.conllu").write_bytes((ROOT / "assets" / "trees.conllu").read_bytes())
    trees.collect(
        folder / "pl_mpdt.conllu", ROOT / "assets" / "trees.conllu", False, folder / "corpus" / "trees"
    )
    for name in ("generated", "generated-trees"):
        save_docs([], folder / "corpus" / f"{name}.spacy")
    config = spacy.util.load_config(ROOT / "configs" / "transformer.cfg")
    config["paths"] = {name: path and str(folder / path) for name, path in config["paths"].items()}
    config["paths"]["analyser"] = str(ROOT / "pl_shallow" / "pipeline")
    config["encoder"]["name"] = str(tiny_encoder)
    config["network"].update(rank=4, hidden=64, features=3000)
    config["training"].update(most_passes=2.5, learn_rate=0.006, warm_up=5, pieces=800)
    config["course"]["repeats"].update(trees=2, historical_trees=0.5)
    config.to_disk(folder / "transformer.cfg")
    train_adapters(folder / "transformer.cfg", True, folder / "no-text", None)
    return folder


@pytest.fixture
def short_run(folder, tmp_path):
    from spacy_pl_shallow.training.adapting import Adapting

    def run(name, device="cpu", **paths):
        config = spacy.util.load_config(folder / "transformer.cfg")
        config["paths"].update(adapters=str(tmp_path / name), **paths)
        config["training"].update(words=1500, device=device)
        Adapting(config).run()
        return read_model(tmp_path / name)

    return run


def test_one_network_learns_tags_phrases_and_trees(folder, tmp_path):
    add_transformer(
        folder / "transformer.cfg",
        ROOT / "pl_shallow" / "pipeline",
        folder / "corpus",
        True,
        tmp_path / "large",
    )
    nlp = spacy.load(tmp_path / "large")
    settings, tried = (
        nlp.get_pipe_config("pl_transformer"),
        json.loads((tmp_path / "tuning-large.json").read_bytes()),
    )
    assert tried["shares"]["tags"][str(settings["shares"]["tags"])] == max(tried["shares"]["tags"].values())
    assert record_of(nlp("Kot śpi.")).tuning.keys() == {"blend", "calibration", "weights", "parser_share"}
    assert nlp.meta["name"] == "shallow_trf" and "MPDT" in json.dumps(nlp.meta["sources"])

    nlp.disable_pipe("pl_scorer")
    nlp.get_pipe("pl_transformer").tuning = {"weights": {"chunks": 1000}}  # so that the network decides alone
    scores = evaluate(nlp, load_docs(folder / "corpus" / "train.spacy", nlp.vocab))
    assert scores["tags"]["lower"] > 82 and scores["layers"]["chunks"]["f"] > 50
    scores = evaluate(nlp, load_docs(folder / "corpus" / "trees" / "gold.spacy", nlp.vocab))
    assert scores["trees"]["las"] > 60


def test_an_interrupted_run_ends_as_a_whole_one_does(short_run, monkeypatch):
    from spacy_pl_shallow.transformer.learning import Trainer

    learn, calls = Trainer.learn, []

    def interrupted(*arguments):
        calls.append(None)
        if len(calls) == 3:
            raise KeyboardInterrupt
        return learn(*arguments)

    whole = short_run("whole")
    monkeypatch.setattr(Trainer, "learn", interrupted)
    with pytest.raises(KeyboardInterrupt):
        short_run("resumed")
    resumed = short_run("resumed")
    assert resumed.words == whole.words and len(calls) > 4
    assert all(
        np.allclose(resumed.weights[name], weights, atol=2e-3) for name, weights in whole.weights.items()
    )
    with pytest.raises(InputError, match="other data or settings"):
        short_run("resumed", start="elsewhere")


def test_a_run_may_start_from_a_trained_network(folder, short_run):
    first = read_model(folder / "training" / "adapters")
    further = short_run("further", start=str(folder / "training" / "adapters"))
    assert further.words > first.words and further.features == first.features
    tables = [model.weights["reader.features.weight"].ravel().astype("f") for model in (first, further)]
    assert 0.9 < np.corrcoef(tables)[0, 1] < 1


def test_a_gpu_learns_what_the_processor_does(short_run, torch):
    if not torch.cuda.is_available():
        pytest.skip("needs a GPU")
    models = short_run("processor"), short_run("gpu", device="cuda")
    for name in ("labels.weight", "encoder.model.encoder.layer.0.output.dense.up"):
        assert np.corrcoef([model.weights[name].ravel().astype("f") for model in models])[0, 1] > 0.98


def test_a_trained_network_is_taken_as_it_is(folder, large_folder, tmp_path):
    config = spacy.util.load_config(folder / "transformer.cfg")
    config["paths"]["adapters"] = str(tmp_path / "taken")
    config.to_disk(tmp_path / "transformer.cfg")
    train_adapters(tmp_path / "transformer.cfg", True, tmp_path / "no-text", large_folder / "pl_transformer")
    assert (tmp_path / "taken" / "model").read_bytes() == (
        large_folder / "pl_transformer" / "model"
    ).read_bytes()
    with pytest.raises(InputError, match="not of 'pl_transformer'"):
        train_adapters(tmp_path / "transformer.cfg", True, tmp_path / "no-text", large_folder / "pl_tagger")
