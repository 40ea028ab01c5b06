import json
import re
import shutil
import subprocess
import sys

import pytest
import spacy
from conftest import ROOT, SAMPLE, TEXT, tags
from spacy.tokens import Doc, Span
from spacy.training import Example

from spacy_pl_shallow.documents.gold import segments_only
from spacy_pl_shallow.documents.layers import Phrase, set_layer
from spacy_pl_shallow.evaluation import evaluate
from spacy_pl_shallow.learners.choice import LEARNERS
from spacy_pl_shallow.training.__main__ import STEPS
from spacy_pl_shallow.training.__main__ import main as run_step
from spacy_pl_shallow.training.docbins import save_docs
from spacy_pl_shallow.training.readers import scorer_corpus
from spacy_pl_shallow.training.shared_sentences import without_shared_sentences

TRAINS_ONCE = pytest.mark.xdist_group(
    "project"
)  # one process runs all the tests that need the trained project


def spacy_command(folder, *arguments, status=0):
    result = subprocess.run(
        [sys.executable, "-m", "spacy", *arguments], cwd=folder, capture_output=True, text=True
    )
    assert result.returncode == status, result.stdout + result.stderr
    return result.stderr if status else result.stdout


@pytest.fixture(scope="module")
def project(tmp_path_factory):
    folder = tmp_path_factory.mktemp("project")
    shutil.copy(ROOT / "project.yml", folder)
    for name in ("configs", "assets"):
        shutil.copytree(ROOT / name, folder / name, ignore=shutil.ignore_patterns("corpora"))
    for config in (folder / "configs").glob(
        "*.cfg"
    ):  # a pass over the dictionary is slow, and has its own tests
        config.write_text(config.read_text().replace("from_dictionary = true", "from_dictionary = false"))
    (folder / "assets" / "foreign.txt").write_text("make\nwhile\n")
    return folder, spacy_command(folder, "project", "run", "train")


@TRAINS_ONCE
def test_the_project_trains_on_the_sample(project):
    folder, output = project
    assert "There are no corpora in assets/corpora" in output.replace("\\", "/")
    nlp = spacy.load(folder / "training" / "pipeline")
    assert nlp("Pies leży pod stołem.")[3].tag_ == "subst:sg:inst:m3"
    assert nlp.meta["performance"]["tags"]["lower"] > 60
    assert "NKJP" not in json.dumps(nlp.meta["sources"]) and "foreign.txt" in json.dumps(nlp.meta["sources"])
    assert nlp("Użyj make do budowy.")[1].lemma_ == "make"


@TRAINS_ONCE
def test_finished_steps_are_skipped(project):
    output = spacy_command(project[0], "project", "run", "train")
    repeated = set(re.findall(r"Running command: .* -m spacy\S* ([\w-]+)", output))
    assert repeated == {"survey", "list", "foreign"}  # these look for themselves at what has changed


@TRAINS_ONCE
def test_installing(project):
    (project[0] / "pl_shallow").mkdir()
    spacy_command(project[0], "project", "run", "install")
    assert tags(spacy.load(project[0] / "pl_shallow" / "pipeline")(TEXT))
    (mark := project[0] / "pl_shallow" / "pipeline" / "mark").touch()
    assert "trained on the small sample" in spacy_command(project[0], "project", "run", "install", status=1)
    assert mark.exists()


@pytest.mark.parametrize(
    ("variable", "folder", "cause"),
    [
        ("corpora", "corpra", "there is no such folder"),
        ("corpora", "empty", "the folder has no annotated corpus"),
        ("unlabelled", "txets", "there is no such folder"),
    ],
)
def test_a_mistyped_folder_stops_the_training(tmp_path, variable, folder, cause):
    shutil.copy(ROOT / "project.yml", tmp_path)
    (tmp_path / "empty").mkdir()
    errors = spacy_command(tmp_path, "project", "run", "train", ".", f"--vars.{variable}", folder, status=1)
    assert f"{folder}: {cause}; check --vars.{variable}" in errors


@TRAINS_ONCE
def test_the_scorer_resumes(project):
    folder = project[0]
    shutil.copytree(folder / "training" / "scorer", folder / "resumed")
    checkpoint = "resumed/model-last/pl_scorer"
    output = spacy_command(
        folder,
        "train",
        "configs/scorer.cfg",
        "-o",
        "resumed",
        "--paths.checkpoint",
        checkpoint,
        "--vars.steps.fewest",
        "80",
    )
    assert float(output.splitlines()[-3].split()[3]) > 70  # at its first step
    assert spacy.load(folder / "resumed" / "model-last").get_pipe("pl_scorer").steps == 81


def examples(gold):
    return [Example(segments_only(doc), doc) for doc in gold]


@pytest.mark.parametrize(
    "config",
    [
        *({"learner": {"name": name}} for name in LEARNERS),
        {"layers": ["tag"]},
        {"layers": ["class", "nmb+cas+gnd"]},
    ],
    ids=str,
)
def test_any_learner_and_layers_tag(gold, config):
    def accuracy(docs):
        nlp = spacy.blank("pl", config={"nlp": {"tokenizer": {"@tokenizers": "pl_shallow.Tokenizer.v1"}}})
        nlp.add_pipe("pl_analyser")
        nlp.add_pipe("pl_tagger", config=config)
        nlp.initialize(lambda: examples(docs))
        return evaluate(nlp, gold[20:])["tags"]["lower"]

    assert accuracy(gold[:20]) > accuracy(gold[:1]) + 3


@pytest.mark.parametrize("name", LEARNERS)
def test_any_learner_chunks_any_labels(nlp, gold, name):
    def with_places(doc):
        plain = Doc(nlp.vocab, words=[t.text for t in doc], spaces=[bool(t.whitespace_) for t in doc])
        plain.spans["mine"] = [Span(plain, t.i, t.i + 1, "LINK") for t in doc if t.pos_ == "ADP"]
        return plain

    own = spacy.blank("pl", vocab=nlp.vocab)
    for part in ("pl_senter", "pl_analyser", "pl_tagger"):
        own.add_pipe(part, source=nlp)
    window = {} if name == "crf" else {"features": "chunker-window.wccl", "templates": None}
    chunker = own.add_pipe("pl_chunker", config={"learner": {"name": name}, **window})
    chunker.initialize(lambda: examples(map(with_places, gold)), nlp=own)
    doc = own("Kot śpi pod stołem.")
    assert [(s.text, s.label_) for s in doc.spans["mine"]] == [("pod", "LINK")]


def test_any_tok2vec_can_be_the_encoder(gold):
    encoder = {"@architectures": "spacy.HashEmbedCNN.v2", "pretrained_vectors": None, "width": 32, "depth": 1}
    encoder |= {"embed_size": 500, "window_size": 1, "maxout_pieces": 2, "subword_features": True}
    nlp = spacy.blank("pl")
    nlp.add_pipe("pl_analyser")
    nlp.add_pipe(
        "pl_scorer", config={"model": {"@architectures": "pl_shallow.Scorer.v1", "tok2vec": encoder}}
    )
    training = examples(gold)
    optimizer = nlp.initialize(lambda: training)
    losses = [nlp.update(training, sgd=optimizer, annotates=["pl_analyser"])["pl_scorer"] for _ in range(25)]
    assert losses[-1] < 0.7 * losses[0]
    copy = spacy.util.load_model_from_config(nlp.config).from_bytes(nlp.to_bytes())
    assert copy(TEXT).user_data == nlp(TEXT).user_data


def test_comparing_two_configs(cli, tmp_path):
    for name, learner in (("a", "knn"), ("b", "igtree")):
        nlp = spacy.blank("pl")
        nlp.add_pipe("pl_analyser")
        nlp.add_pipe("pl_tagger", config={"learner": {"name": learner}})
        nlp.config.to_disk(tmp_path / f"{name}.cfg")
    status, output, _ = cli("compare", tmp_path / "a.cfg", tmp_path / "b.cfg", SAMPLE, "--folds", 3, "--json")
    result = json.loads(output)["tags"]
    assert status == 0 and 50 < result["first"] != result["second"] and 0 < result["p"] < 1


@TRAINS_ONCE
def test_a_finished_pipeline_does_not_refer_to_the_training_folders(project):
    assert "training/" not in (project[0] / "training" / "pipeline" / "config.cfg").read_text()


def test_a_sentence_that_two_corpora_have_is_kept_once_with_all_its_annotation(nlp):
    def doc(text, tags=None, name=None):
        made = Doc(nlp.vocab, text.split(), tags=tags)
        if name:
            made.spans["names"] = [Span(made, 0, 1, name)]
        return made

    tagged, named = doc("Ola śpi", ["subst:sg:nom:f", "fin:sg:ter:imperf"]), doc("Ola śpi", name="persName")
    others = [doc("Ola śpi", name="orgName"), doc("Ola je", name="persName")]
    assert without_shared_sentences([named, tagged, *others]) == [tagged, *others]
    assert [(span.text, span.label_) for span in tagged.spans["names"]] == [("Ola", "persName")]


@pytest.mark.parametrize(("layer", "copies"), [("phrases", 3), ("names", 1)])
def test_only_untagged_text_with_phrases_is_repeated(tmp_path, layer, copies):
    nlp = spacy.blank("pl")
    nlp.add_pipe("pl_analyser")
    doc = nlp.make_doc("Anna śpi")
    set_layer(doc, layer, [Phrase(0, 1, "X")])
    save_docs([doc], tmp_path / "train.spacy")
    once, often = (scorer_corpus(str(tmp_path / "train.spacy"), 1, 0, n, None, 0)(nlp) for n in (1, 3))
    assert len(list(often)) == copies * len(list(once)) > 0


@pytest.mark.parametrize("step", STEPS)
def test_each_step_describes_its_flags(step, capsys):
    with pytest.raises(SystemExit, match="0"):
        run_step([step, "--help"])
    flags = set(re.findall(r"--[a-z-]+", capsys.readouterr().out.partition("\n\n")[0]))
    (command,) = re.findall(rf"training {step} (.*)", (ROOT / "project.yml").read_text(encoding="utf-8"))
    assert flags == set(re.findall(r"--[a-z-]+", command)) != set()


def test_a_step_refuses_another_answer_than_yes_or_no(capsys):
    with pytest.raises(SystemExit, match="2"):
        run_step(["trees", "--corpora", "a", "--own-trees", "b", "--pdb", "true", "--output", "c"])
    assert "--pdb: expected yes or no, found 'true'" in capsys.readouterr().err
