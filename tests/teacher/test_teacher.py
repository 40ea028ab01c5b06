"""The teacher, with a tiny untrained encoder, and what the scorer makes of its labels."""

import json
import shutil

import numpy as np
import pytest
import spacy
from conftest import ROOT, SAMPLE
from hypothesis import given
from hypothesis import strategies as st

from spacy_pl_shallow.documents.batch import DocBatch
from spacy_pl_shallow.documents.gold import segments_only
from spacy_pl_shallow.documents.targets import store_targets, targets_of
from spacy_pl_shallow.errors import InputError, PlShallowError
from spacy_pl_shallow.network.targets import Targets
from spacy_pl_shallow.tagset import NKJP
from spacy_pl_shallow.training import distilling
from spacy_pl_shallow.training.convert import convert
from spacy_pl_shallow.training.docbins import load_docs
from spacy_pl_shallow.training.readers import scorer_corpus
from spacy_pl_shallow.training.unlabelled import choose

TEXT = "Kot siedzi na starym płocie.\nNowy sąsiad kupił czerwony rower.\n\nDzieci czytają grube książki w szkole.\n"


@pytest.fixture(scope="module")
def folder(torch, nlp, gold, tmp_path_factory):
    """A project in which the steps before the teacher's have run."""
    from tokenizers import Tokenizer, models, pre_tokenizers
    from transformers import BertConfig, BertModel, PreTrainedTokenizerFast

    folder = tmp_path_factory.mktemp("teacher")
    letters = ["[PAD]", "[UNK]", *sorted(set("".join(doc.text for doc in gold)))]
    pieces = Tokenizer(models.BPE({letter: i for i, letter in enumerate(letters)}, [], unk_token="[UNK]"))
    pieces.pre_tokenizer = pre_tokenizers.Whitespace()
    PreTrainedTokenizerFast(tokenizer_object=pieces, pad_token="[PAD]").save_pretrained(folder / "encoder")
    torch.manual_seed(0)
    sizes = {"hidden_size": 16, "num_hidden_layers": 2, "num_attention_heads": 2, "intermediate_size": 16}
    BertModel(BertConfig(vocab_size=len(letters), **sizes)).save_pretrained(folder / "encoder")

    convert(SAMPLE.parent, SAMPLE.parent, ROOT / "assets" / "splits.tsv", folder / "corpus", "kpwr")
    with nlp.select_pipes(enable=["pl_senter", "pl_analyser"]):
        stages = spacy.blank("pl", config={"nlp": {"tokenizer": nlp.config["nlp"]["tokenizer"]}})
        stages.tokenizer = nlp.tokenizer
        for name in nlp.pipe_names:
            stages.add_pipe(name, source=nlp)
    stages.to_disk(folder / "stages")
    config = spacy.util.load_config(ROOT / "configs" / "teacher.cfg")
    config["paths"] = {name: str(folder / path) for name, path in config["paths"].items()}
    config["paths"].update(segmentation=str(folder / "stages"), analyser=str(folder / "stages"))
    config["paths"]["test"] = config["paths"]["train"]  # the sample is too small to generalise from
    config["encoder"].update(name=str(folder / "encoder"), layer=2, ending_layer=1)
    config["network"].update(hidden=16)
    config["training"].update(epochs=8, learn_rate=0.02)
    config.to_disk(folder / "teacher.cfg")
    (folder / "text").mkdir()
    (folder / "text" / "notes.txt").write_text(TEXT, encoding="cp1250")
    for step in (distilling.encode, distilling.teacher, distilling.label):
        step(folder / "teacher.cfg", folder / "text")
    return folder


def test_the_teacher_learns_and_is_scored(folder):
    report = (folder / "metrics" / "teacher-test.txt").read_text(encoding="utf-8")
    assert float(report.partition("tags, lower bound")[2].split()[0]) > 75 and "chunks NP" in report


def test_its_text_is_labelled_and_credited(folder, nlp):
    summary = json.loads((folder / "corpus" / "labelled" / "summary.json").read_bytes())
    assert [source["name"] for source in summary["sources"]] == ["notes", "encoder"]
    (doc,) = load_docs(folder / "corpus" / "labelled" / summary["files"][0], nlp.vocab)
    assert sorted(doc.text.split()) == sorted(TEXT.split()) and summary["tokens"] == len(doc)
    batch = DocBatch([doc])
    targets = targets_of(batch, {"agp": ["AgP"]})
    assert NKJP.tags[targets.tags[batch.texts.index("siedzi"), 1]] == "fin:sg:ter:imperf"
    assert np.allclose([targets.odds.sum(axis=1), targets.labels["agp"].sum(axis=1)], 1)
    with pytest.raises(PlShallowError, match="other labels"):
        targets_of(batch, {"agp": ["Other"]})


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
    assert losses[-1] < 0.8 * losses[0]


def test_finished_work_is_kept_and_unfinished_goes_on(folder, tmp_path, monkeypatch):
    from spacy_pl_shallow.teacher import learning, pretrained

    shutil.copytree(folder / "training", tmp_path / "training")
    config = spacy.util.load_config(folder / "teacher.cfg")
    config["paths"]["teacher"] = str(tmp_path / "training" / "teacher")
    steps, epochs = distilling.with_torch().Steps(config), []

    def run_epoch(self, epoch, *_):
        epochs.append(epoch)
        if epochs == [0, 0, 1]:
            raise KeyboardInterrupt

    monkeypatch.setattr(pretrained.Pretrained, "vectors", None)
    monkeypatch.setattr(learning._Trainer, "run_epoch", run_epoch)
    steps.train()
    assert epochs == []
    config["training"]["epochs"] = 2
    with pytest.raises(KeyboardInterrupt):
        steps.train()
    epochs.clear()
    steps.train()
    assert epochs == [1, 1]


def test_without_text_the_old_labels_go(folder, tmp_path):
    config = spacy.util.load_config(folder / "teacher.cfg")
    config["paths"]["labelled"] = str(shutil.copytree(folder / "corpus" / "labelled", tmp_path / "labelled"))
    config.to_disk(tmp_path / "teacher.cfg")
    distilling.label(tmp_path / "teacher.cfg", tmp_path / "none")
    assert [path.name for path in (tmp_path / "labelled").iterdir()] == ["summary.json"]


def test_a_folder_that_is_no_encoder(torch, tmp_path):
    from spacy_pl_shallow.teacher.pretrained import Pretrained

    with pytest.raises(InputError, match="cannot load this encoder"):
        Pretrained(str(tmp_path), 2, 1)


def test_segments_get_the_pieces_that_overlap_them(torch):
    from spacy_pl_shallow.teacher.pretrained import piece_shares

    # One piece spans `ł|em`, and the last word was cut off.
    shares, last = piece_shares(["Był", "em", " tu", " sam"], [(0, 0), (0, 2), (2, 5), (5, 8), (0, 0)])
    assert shares.tolist() == [[0, 0.5, 0.5, 0, 0], [0, 0, 1, 0, 0], [0, 0, 0, 1, 0], [0, 0, 0, 1, 0]]
    assert last.tolist() == [2, 2, 3, 3]


@given(st.lists(st.integers(1, 30), min_size=1, max_size=40), st.integers(1, 100))
def test_blocks_hold_each_segment_once(torch, lengths, most):
    from spacy_pl_shallow.teacher.inputs import blocks

    found = list(blocks(np.cumsum([0, *lengths[:-1]]), np.array(lengths), most))
    assert sorted(np.concatenate([block.ravel() for block in found])) == list(range(sum(lengths)))


def test_gold_and_the_teacher_are_averaged(gold):
    tagged, bare = gold[0].copy(), segments_only(gold[0])
    batch = DocBatch([tagged, bare])
    tags, odds = np.tile([1, 2, 3, 4], (len(batch), 1)), np.tile([0.8, 0.2, 0, 0], (len(batch), 1))
    store_targets(batch, Targets(tags, odds, {}), {})
    targets = targets_of(batch, {"agp": ["AgP"]})
    assert targets.tags[0, 0] == NKJP.ids[tagged[0].tag_]
    assert np.allclose(targets.odds[[0, -1]], [[0.5, 0.4, 0.1, 0, 0], [0, 0.8, 0.2, 0, 0]])
    assert targets.labels["agp"].sum(axis=1)[[0, -1]].tolist() == [1, 0]


def test_choosing_text(tmp_path):
    words = [f"{a}{b}{c}" for a in "abcdefgh" for b in "ijklmnop" for c in "rstuwxyz"]
    (tmp_path / "big").mkdir()
    (tmp_path / "big" / "a.txt").write_text("\n".join(words * 2))
    (tmp_path / "forms.txt").write_text("\n".join(f"Sygnatura akt {i}" for i in range(500)))
    (tmp_path / "small.txt").write_text("Jedno zdanie.\r\n\r\n123\r\n")
    chosen = choose(tmp_path, 100, {})
    assert chosen["small"] == ["Jedno zdanie."] and len(chosen["forms"]) == 3
    assert 20 < len(chosen["big"]) == len(set(chosen["big"])) <= 98
    assert chosen == choose(tmp_path, 100, {}) and "big" not in choose(tmp_path, 100, {"big": 0})


def test_the_teacher_of_trees_labels_text_for_the_parser(folder, tmp_path):
    from spacy_pl_shallow.training import trees

    config = spacy.util.load_config(ROOT / "configs" / "parser.cfg")
    config["paths"].update(
        pipeline=str(ROOT / "pl_shallow" / "pipeline"),
        labelled=str(tmp_path / "labelled"),
        trees=str(tmp_path / "trees"),
        teacher=str(folder / "teacher.cfg"),
    )
    config["teacher"].update(width=16, hidden=16, members=2, epochs=4)
    config["parser"].update(width=16, hidden=16, epochs=2)
    config.to_disk(tmp_path / "parser.cfg")
    (tmp_path / "corpora").mkdir()
    for name in ("pl_pud-ud-test", "pl_pdb-ud-train", "pl_pdb-ud-dev"):
        shutil.copy(ROOT / "assets" / "trees.conllu", tmp_path / "corpora" / f"{name}.conllu")

    def licences(pdb, text):
        trees.collect(tmp_path / "corpora", tmp_path / "none", pdb, tmp_path / "trees")
        trees.label_trees(tmp_path / "parser.cfg", text)
        sources = json.loads((tmp_path / "trees" / "summary.json").read_bytes())["sources"]
        copies = len(load_docs(tmp_path / "trees" / "gold.spacy", spacy.blank("pl").vocab)) // 131
        return copies, any("NC" in source["license"] for source in sources)

    assert licences(True, tmp_path / "none") == (2, True)
    assert licences(False, folder / "text") == (1, False)
    (doc,) = load_docs(tmp_path / "labelled" / "labelled.spacy", spacy.blank("pl").vocab)
    assert sorted(sentence.root.text for sentence in doc.sents) == ["czytają", "kupił", "siedzi"]
    trees.add_parser(tmp_path / "parser.cfg", tmp_path / "pipeline")
    nlp = spacy.load(tmp_path / "pipeline")
    assert nlp.disabled == ["pl_entities", "pl_parser"] and "PUD" in json.dumps(nlp.meta["sources"])
    assert nlp.get_pipe("pl_scorer").to_bytes() == spacy.load("pl_shallow").get_pipe("pl_scorer").to_bytes()
