"""The large network on a GPU. These are skipped where there is none."""

import subprocess
import sys

import numpy as np
import pytest
import spacy
from conftest import TEXT, analysis

from spacy_pl_shallow.documents.record import record_of

LONG = TEXT + " " + "Stary kot i nowy pies, " * 30

PREFERRING = """
import pickle, sys, spacy
assert spacy.prefer_gpu()
import torch
nlp = spacy.load(sys.argv[1])
assert torch.cuda.memory_allocated() > 0
for pipeline in (nlp, pickle.loads(pickle.dumps(nlp)), spacy.load(sys.argv[1]).from_bytes(nlp.to_bytes())):
    print([(token.tag_, token.head.i) for token in pipeline(sys.argv[2])])
"""


@pytest.fixture(autouse=True)
def needs_a_gpu(torch):
    if not torch.cuda.is_available():
        pytest.skip("needs a GPU")


@pytest.fixture
def on_gpu(large_folder):
    return spacy.load(large_folder, config={"components.pl_transformer.device": "cuda"})


def heads(doc):
    return [(token.tag_, token.head.i) for token in doc]


def test_it_gives_what_the_processor_does(large, on_gpu, torch):
    assert torch.cuda.memory_allocated() > 0
    texts = [TEXT, "", "a", LONG]
    for found, expected in zip(on_gpu.pipe(texts), large.pipe(texts)):
        assert analysis(found) == analysis(expected)
        odds = [np.frombuffer(record_of(doc).odds or b"", np.float32) for doc in (found, expected)]
        assert np.allclose(*odds, atol=1e-3)
    assert heads(on_gpu(TEXT)) == heads(large(TEXT))


def test_after_prefer_gpu(large, large_name):
    pytest.importorskip("cupy")
    printed = subprocess.check_output([sys.executable, "-c", PREFERRING, large_name, TEXT], text=True)
    assert printed.splitlines() == [str(heads(large(TEXT)))] * 3


def test_the_command(cli, large_folder, tmp_path):
    (text := tmp_path / "text.txt").write_text(TEXT, encoding="utf-8")
    command = "parse", text, "--model", large_folder, "-f", "conllu"
    assert cli(*command, "--device", "cuda")[:2] == (0, cli(*command)[1])


def test_several_processes_get_an_error_that_says_why(on_gpu):
    with pytest.raises(ValueError, match="n_process"):
        list(on_gpu.pipe([TEXT, TEXT], n_process=2, batch_size=1))
