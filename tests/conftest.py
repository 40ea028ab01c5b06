import gc
import os
import pickle
import shutil
import subprocess
import sysconfig
import time
from functools import lru_cache
from pathlib import Path

import numpy as np
import pytest
import spacy
from hypothesis import settings

from spacy_pl_shallow import kernels, storage
from spacy_pl_shallow.cli import main
from spacy_pl_shallow.documents.batch import DocBatch
from spacy_pl_shallow.documents.extensions import words_of
from spacy_pl_shallow.documents.parses import write_trees
from spacy_pl_shallow.syntax._decoding import best_tree
from spacy_pl_shallow.syntax.arcs import Trees

settings.register_profile("seeded", derandomize=True, deadline=None, max_examples=60, database=None)
settings.load_profile("seeded")

ROOT = Path(__file__).parent.parent
SAMPLE = ROOT / "assets" / "sample" / "sample.conllu"
FILES = ROOT / "tests" / "files"
TEXT = "Poszłabym jutro do nowej biblioteki. Stary pies śpi pod stołem.\n\nŹrebię je świeżą trawę, a Ślązak patrzy."
COMMAND = [str(Path(sysconfig.get_path("scripts"), "pl-shallow"))]
POSIX_ONLY = pytest.mark.skipif(
    os.name == "nt", reason="Windows has no such terminals, signals or permissions"
)


@pytest.fixture(scope="session", autouse=True)
def quick_loading():
    """The tests load the same model files some hundred times, into a process that is full of objects."""
    gc.freeze()
    gc.set_threshold(20_000)
    unpack = storage.unpack
    pickled = lru_cache(maxsize=32)(lambda *arguments: pickle.dumps(unpack(*arguments)))
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(storage, "unpack", lambda *arguments: pickle.loads(pickled(*arguments)))
        patch.setenv("OPENBLAS_NUM_THREADS", "1")  # in subprocesses, whose idle threads would spin
        patch.setenv("PYTHONPATH", str(ROOT / "tests" / "without_torch"))
        yield


@pytest.fixture(scope="session")
def nlp():
    return spacy.load("pl_shallow")


@pytest.fixture(scope="session")
def with_parser():
    nlp = spacy.load("pl_shallow")
    nlp.enable_pipe("pl_parser")
    return nlp


@pytest.fixture(scope="session")
def paper():
    return spacy.load("pl_shallow", exclude=["pl_scorer"])


@pytest.fixture(scope="session")
def blank():
    return spacy.blank("pl")


@pytest.fixture
def fresh():
    """A pipeline that a test may change."""
    return spacy.load("pl_shallow")


@pytest.fixture(scope="session")
def torch():
    """.ci/run installs it, so there its absence is a failure."""
    return __import__("torch") if os.environ.get("ALL_PROGRAMS") else pytest.importorskip("torch")


@pytest.fixture(scope="session")
def tiny_encoder(torch, tmp_path_factory):
    from tiny import save_encoder

    return save_encoder(tmp_path_factory.mktemp("encoder"))


@pytest.fixture(scope="session")
def large_folder(tiny_encoder, tmp_path_factory):
    """A saved large pipeline. Its network is random, so it has little say, except in the trees."""
    from tiny import save_pipeline

    return save_pipeline(tiny_encoder, tmp_path_factory.mktemp("large"))


@pytest.fixture(scope="session")
def large(large_folder):
    return spacy.load(large_folder)


@pytest.fixture
def large_name(large_folder, monkeypatch):
    """What `spacy.load` takes, also in a new process."""
    monkeypatch.delenv("PYTHONPATH")
    return str(large_folder)


@pytest.fixture(params=["small", "large"])
def either_name(request):
    return "pl_shallow" if request.param == "small" else request.getfixturevalue("large_name")


@pytest.fixture
def either(either_name, request):
    return request.getfixturevalue("nlp" if either_name == "pl_shallow" else "large")


@pytest.fixture
def either_fresh(either_name):
    return spacy.load(either_name)


@pytest.fixture(scope="session")
def gold(nlp):
    from spacy_pl_shallow.corpus import read

    return list(read(SAMPLE, nlp))


@pytest.fixture
def cli(capsysbinary):
    """Runs the command in this process. Returns its status, output and errors."""

    def run(*arguments):
        status = main([str(argument) for argument in arguments])
        captured = capsysbinary.readouterr()
        return status, captured.out.decode(), captured.err.decode()

    return run


@pytest.fixture(params=kernels.available())
def kernel(request):
    before = kernels.chosen()
    kernels.select(request.param)
    yield
    kernels.select(before)


def need(*programs):
    """.ci/run installs them all, so there a missing program is a failure."""
    for program in programs:
        if not shutil.which(program):
            (pytest.fail if os.environ.get("ALL_PROGRAMS") else pytest.skip)(
                f"needs {program}; .ci/run lists the packages"
            )


def shell(*arguments, **options):
    return subprocess.run([*COMMAND, *map(str, arguments)], capture_output=True, **options)


def wait_for(condition):
    deadline = time.monotonic() + 120
    while not condition():
        assert time.monotonic() < deadline
        time.sleep(0.01)


def analysis(doc):
    """All that the pipeline decides, for comparing two Docs."""
    tokens = [(t.text, t.tag_, t.lemma_, t.pos_, str(t.morph), bool(t.is_sent_start)) for t in doc]
    return tokens, {
        name: [(s.start, s.end, s.label_, s._.head.i) for s in group] for name, group in doc.spans.items()
    }


def with_random_tree(nlp, seed):
    """A text with words of every kind, and any of the parser's labels on any arcs, as pl_parser would write them."""
    doc = nlp(
        "Ach, nie był on (jak Jan) w tym domu – ale „dwa” psy + xyzzy się bawią. A ten to zrobiłby szybko!"
    )
    batch, random, names = DocBatch([doc]), np.random.default_rng(seed), nlp.get_pipe("pl_parser").labels
    names = [name for name in names if name != "ROOT"]
    sizes = np.diff(batch.sentences)
    distances = np.concatenate([best_tree(random.random((size, size))) - np.arange(size) for size in sizes])
    labels = np.where(distances == 0, -1, random.integers(len(names), size=len(batch)))
    write_trees(batch, Trees(distances, labels), names)
    return doc


def tags(doc):
    return [token.tag_ for token in doc if not token.is_space]


@pytest.fixture
def marked(nlp):
    """The span of a text that is in square brackets."""

    def span(text, label="", pipeline=nlp):
        doc = pipeline(text.replace("[", "").replace("]", ""))
        return doc.char_span(text.index("["), text.index("]") - 1, label)

    return span


@pytest.fixture(scope="session")
def words(nlp):
    def tagged(text, name_type=""):
        """As the pipeline tags them. `form=tag` or `form=lemma=tag` sets what it might have got wrong."""
        chunks = [chunk.split("=") for chunk in text.split()]
        doc, start = nlp(" ".join(form for form, *_ in chunks)), 0
        for form, *given in chunks:
            token = doc.char_span(start, start + len(form))[0]
            token.lemma_, token.tag_ = [token.lemma_, *given][-2:] if given else (token.lemma_, token.tag_)
            start += len(form) + 1
        return [word._replace(name_type=name_type) for word in words_of(doc[:])]

    return tagged
