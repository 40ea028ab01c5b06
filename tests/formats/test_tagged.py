"""The readers that make no Docs, against those that do."""

import json

import pytest
from conftest import ROOT, TEXT
from spacy.tokens import Doc

from spacy_pl_shallow.corpus import read, write
from spacy_pl_shallow.errors import InputError
from spacy_pl_shallow.formats.options import Options
from spacy_pl_shallow.formats.tagged.paragraph import Needs, Tagged, tagged_of
from spacy_pl_shallow.formats.tagged.reading import read_tagged

NEEDS = Needs(("chunks", "names", "agp"), trees=True)
TEXTS = [
    *(ROOT / "assets" / "demo.txt").read_text("utf-8").split("\n\n"),
    TEXT,
    "Kupił np.  dwa_kilo\tjabłek | gru-\nszek \\ za 5\xa0zł. Zrobiłbym to!",
]


def written(nlp, path):
    write(nlp.pipe(text.strip() for text in TEXTS), path, None)
    return path


@pytest.mark.parametrize("name", ["a.conllu", "a.jsonl"])
def test_they_agree(with_parser, tmp_path, name):
    path = written(with_parser, tmp_path / name)
    quick = list(read_tagged(path, with_parser, Options(), NEEDS))
    full = [tagged_of(doc, NEEDS) for doc in read(path, with_parser)]
    assert [each._replace(origin=None) for each in quick] == [each._replace(origin=None) for each in full]
    assert len(full) == len(TEXTS)


@pytest.mark.parametrize("name", ["a.conllu", "a.jsonl"])
def test_what_lacks_something_comes_as_docs(nlp, tmp_path, name):
    path = written(nlp, tmp_path / name)
    assert set(map(type, read_tagged(path, nlp, Options(), Needs()))) == {Tagged}
    assert set(map(type, read_tagged(path, nlp, Options(), Needs(trees=True)))) == {Doc}
    path.write_text(path.read_text("utf-8").replace("praet:sg:f:perf", "VERB", 1), "utf-8")
    kinds = list(map(type, read_tagged(path, nlp, Options(tags="drop"), Needs())))
    assert (kinds.count(Doc), len(kinds)) == (1, len(TEXTS))


def test_a_fault_gets_the_full_readers_error(nlp, tmp_path):
    path = written(nlp, tmp_path / "a.conllu")
    path.write_text(path.read_text("utf-8").replace("\n2\t", "\n7\t", 1), "utf-8")
    with pytest.raises(InputError, match="expected word 2"):
        list(read_tagged(path, nlp, Options(), Needs()))
    path = written(nlp, tmp_path / "a.jsonl")
    record = json.loads(path.read_text("utf-8").splitlines()[0])
    path.write_text(json.dumps(record | {"text": f"{record['text']} Dopisane."}), "utf-8")
    with pytest.raises(InputError, match="has changed"):
        list(read_tagged(path, nlp, Options(), Needs()))
