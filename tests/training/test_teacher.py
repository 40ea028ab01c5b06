"""The large network as the teacher, and what the scorer and the parser make of its labels."""

import json
import shutil

import numpy as np
import pytest
import spacy
from conftest import ROOT, SAMPLE, tags
from hypothesis import given
from hypothesis import strategies as st

from spacy_pl_shallow.documents.batch import DocBatch
from spacy_pl_shallow.documents.gold import segments_only
from spacy_pl_shallow.documents.results import load_label_scores, load_odds, load_types
from spacy_pl_shallow.documents.targets import store_targets, targets_of
from spacy_pl_shallow.errors import PlShallowError
from spacy_pl_shallow.features.batch import Candidates, offsets
from spacy_pl_shallow.learners.linear import softmax
from spacy_pl_shallow.network.scores import Proposal, Scores
from spacy_pl_shallow.network.targets import KEPT_TAGS, Targets
from spacy_pl_shallow.tagset import NKJP
from spacy_pl_shallow.training import teacher, trees
from spacy_pl_shallow.training.convert import convert
from spacy_pl_shallow.training.docbins import load_docs, load_parts
from spacy_pl_shallow.training.labelled import labelled_tokens, text_parts, train_parts
from spacy_pl_shallow.training.large import train_adapters, with_transformer
from spacy_pl_shallow.training.readers import scorer_corpus
from spacy_pl_shallow.training.skimming import skim

pytestmark = pytest.mark.xdist_group("teacher")

TEXT = "Kot siedzi na starym płocie.\nNowy sąsiad kupił czerwony rower.\n\nDzieci czytają grube książki w szkole.\n"


def configured(name, folder, **paths):
    config = spacy.util.load_config(ROOT / "configs" / name)
    config["paths"].update({key: str(path) for key, path in paths.items()})
    config.to_disk(folder / name)
    return folder / name


@pytest.fixture(scope="module")
def folder(large_folder, tmp_path_factory):
    """A project in which a random network has labelled the text."""
    folder, stages = tmp_path_factory.mktemp("teacher"), ROOT / "pl_shallow" / "pipeline"
    convert(SAMPLE.parent, SAMPLE.parent, ROOT / "assets" / "splits.tsv", folder / "corpus", "kpwr")
    (folder / "text").mkdir()
    (folder / "text" / "notes.txt").write_text(TEXT, encoding="utf-8")
    network = configured("transformer.cfg", folder, adapters=folder / "adapters")
    train_adapters(network, False, folder / "text", large_folder / "pl_transformer")
    paths = {"train": folder / "corpus" / "train.spacy", "labelled": folder / "corpus" / "labelled"}
    paths |= {"segmentation": stages, "analyser": stages, "skimmed": folder / "corpus" / "skimmed"}
    config = configured("teacher.cfg", folder, network=network, **paths)
    skim(config, folder / "text")
    teacher.label(config)
    return folder


@pytest.fixture
def copied(folder, tmp_path):
    """The config of a copy of the labelled folder, and that copy."""
    paths = spacy.util.load_config(folder / "teacher.cfg")["paths"]
    paths |= {name: shutil.copytree(paths[name], tmp_path / name) for name in ("skimmed", "labelled")}
    return configured("teacher.cfg", tmp_path, **paths), tmp_path / "labelled"


def test_the_text_gets_the_large_pipelines_tags_labels_and_trees(folder):
    blend = spacy.util.load_config(folder / "teacher.cfg")["blend"]
    large = with_transformer("pl_shallow", folder / "adapters", **blend)
    (doc,) = load_parts(text_parts(folder / "corpus" / "labelled"), large.vocab)
    assert sorted(doc.text.split()) == sorted(TEXT.split())
    assert not doc.spans and not doc.has_annotation("TAG")
    parsed = large(doc.text)
    targets = targets_of(DocBatch([doc]), {"agp": ["AgP"]})
    best = targets.tags[np.arange(len(targets.tags)), targets.odds.argmax(axis=1)]
    load_types(scored := DocBatch([parsed]))
    assert best.tolist() == scored.candidates.best(load_odds(scored))[0].tolist()
    odds = softmax(load_label_scores(scored, "agp", ["AgP"]))
    assert np.allclose(targets.labels["agp"], odds, atol=0.01)
    assert [(token.head.i, token.dep_) for token in doc] == [(token.head.i, token.dep_) for token in parsed]
    with pytest.raises(PlShallowError, match="other labels"):
        targets_of(DocBatch([doc]), {"agp": ["Other"]})


def test_the_text_is_counted_and_credited(folder, blank, nlp, tiny_encoder):
    labelled = folder / "corpus" / "labelled"
    summary = json.loads((labelled / "summary.json").read_bytes())
    assert [source["name"] for source in summary["sources"][:2]] == ["notes", tiny_encoder.name]
    assert summary["sources"][2:] == nlp.meta["sources"]
    assert labelled_tokens(labelled) == sum(map(len, load_parts(text_parts(labelled), blank.vocab))) > 0


def test_train_keeps_its_gold_beside_the_teachers_labels(folder, blank):
    train = load_docs(folder / "corpus" / "train.spacy", blank.vocab)
    labelled = load_parts(train_parts(folder / "corpus" / "labelled"), blank.vocab)
    assert list(map(tags, labelled)) == list(map(tags, train))
    assert np.allclose(targets_of(DocBatch(labelled), {}).odds[:, 0], 0.5, atol=0.01)


@given(st.lists(st.lists(st.floats(0.01, 1), min_size=2, max_size=7, unique=True), min_size=1, max_size=5))
def test_the_likeliest_tags_are_taught(segments):
    """The last of each segment's odds is that of a proposal. A tag is numbered by its place."""
    listed = [odds[:-1] for odds in segments]
    numbers = np.concatenate([np.arange(len(odds)) for odds in listed])
    proposals = [Proposal(i, len(odds) - 1, odds[-1]) for i, odds in enumerate(segments)]
    scores = Scores(np.concatenate(listed), proposals, {}, np.empty((len(segments), 0)))
    targets = Targets.from_scores(scores, Candidates(offsets(list(map(len, listed))), numbers, numbers))
    for odds, kept_tags, kept_odds in zip(map(np.array, segments), targets.tags, targets.odds):
        best = (-odds).argsort()[:KEPT_TAGS]
        assert kept_tags[: len(best)].tolist() == best.tolist() and not kept_odds[len(best) :].any()
        assert np.allclose(kept_odds[: len(best)], odds[best] / odds[best].sum())


def test_the_scorer_learns_from_the_teachers_text_alone(folder):
    nlp = spacy.blank("pl")
    nlp.add_pipe("pl_analyser")
    scorer = nlp.add_pipe("pl_scorer")
    corpus = folder / "corpus"
    examples = list(scorer_corpus(str(corpus / "train.spacy"), 1, 1, 1, str(corpus / "labelled"), 2)(nlp))
    scorer.initialize(lambda: examples, nlp=nlp)
    unlabelled = [example for example in examples if not example.reference.has_annotation("TAG")]
    assert len(unlabelled) == 3 and "\nw plocie" in scorer.model.layers[0].attrs["features"]
    optimizer = scorer.create_optimizer()
    losses = [scorer.update(unlabelled, sgd=optimizer)["pl_scorer"] for _ in range(30)]
    assert losses[-1] < 0.9 * losses[0]


def test_an_interrupted_run_keeps_its_parts(copied, monkeypatch):
    config, labelled = copied
    (finished,), (unfinished,) = train_parts(labelled), text_parts(labelled)
    written = finished.stat().st_mtime_ns
    outdated = unfinished.rename(labelled / "notes.outdated.spacy")

    def interrupt(*_):
        raise KeyboardInterrupt

    with monkeypatch.context() as patch, pytest.raises(KeyboardInterrupt):
        patch.setattr(teacher, "save_docs", interrupt)
        teacher.label(config)
    assert not outdated.exists() and labelled_tokens(labelled) == 0
    teacher.label(config)
    assert text_parts(labelled) == [unfinished] and finished.stat().st_mtime_ns == written


def test_without_text_the_old_labels_go(copied, tmp_path):
    config, labelled = copied
    skim(config, tmp_path / "none")
    teacher.label(config)
    assert not any(labelled.rglob("*.spacy")) and labelled_tokens(labelled) == 0


def test_gold_and_the_teacher_are_averaged(gold):
    tagged, bare = gold[0].copy(), segments_only(gold[0])
    batch = DocBatch([tagged, bare])
    tags, odds = np.tile([1, 2, 3, 4], (len(batch), 1)), np.tile([0.8, 0.2, 0, 0], (len(batch), 1))
    store_targets(batch, Targets(tags, odds, {}), {})
    targets = targets_of(batch, {"agp": ["AgP"]})
    assert targets.tags[0, 0] == NKJP.ids[tagged[0].tag_]
    assert np.allclose(targets.odds[[0, -1]], [[0.5, 0.4, 0.1, 0, 0], [0, 0.8, 0.2, 0, 0]])
    assert targets.labels["agp"].sum(axis=1)[[0, -1]].tolist() == [1, 0]


def test_the_parser_learns_the_teachers_trees_too(folder, tmp_path):
    paths = {"pipeline": ROOT / "pl_shallow" / "pipeline", "labelled": folder / "corpus" / "labelled"}
    file = configured("parser.cfg", tmp_path, trees=tmp_path / "trees", **paths)
    config = spacy.util.load_config(file)
    config["paths"]["generated"] = None
    config["parser"].update(width=16, hidden=16, epochs=1)
    config.to_disk(file)
    (tmp_path / "corpora").mkdir()
    one_tree = "1\tŚpij\t_\t_\t_\t_\t0\troot\t_\t_\n2\tdobrze\t_\t_\t_\t_\t1\tadvmod\t_\t_\n\n"
    (tmp_path / "corpora" / "pl_pud.conllu").write_text(one_tree, encoding="utf-8")
    trees.collect(tmp_path / "corpora", tmp_path / "none", False, tmp_path / "trees")
    trees.add_parser(file, tmp_path / "pipeline")

    nlp = spacy.load(tmp_path / "pipeline")
    (taught,) = load_parts(text_parts(paths["labelled"]), nlp.vocab)
    assert "obj" in {token.dep_ for token in taught}.intersection(nlp.get_pipe("pl_parser").labels)
    assert nlp.disabled == ["pl_entities", "pl_parser"] and "notes" in {
        source["name"] for source in nlp.meta["sources"]
    }
    assert nlp.get_pipe("pl_scorer").to_bytes() == spacy.load("pl_shallow").get_pipe("pl_scorer").to_bytes()


@pytest.mark.parametrize(("pdb", "copies"), [(False, 1), (True, 2)])
def test_pdb_is_learned_only_by_choice(tmp_path, blank, pdb, copies):
    (tmp_path / "corpora").mkdir()
    for name in ("pl_pud-ud-test", "pl_pdb-ud-train", "pl_pdb-ud-dev"):
        shutil.copy(ROOT / "assets" / "trees.conllu", tmp_path / "corpora" / f"{name}.conllu")
    trees.collect(tmp_path / "corpora", tmp_path / "none", pdb, tmp_path / "trees")
    sources = json.loads((tmp_path / "trees" / "summary.json").read_bytes())["sources"]
    assert len(load_docs(tmp_path / "trees" / "gold.spacy", blank.vocab)) == 131 * copies
    assert any("NC" in source["license"] for source in sources) == pdb
