"""What users stored with a release opens, whole, in this one."""

import io
import json
import pickle
import pickletools
import shutil
import subprocess
import sys

import numpy as np
import pytest
import spacy
from conftest import ROOT
from spacy.tokens import Doc, DocBin

from spacy_pl_shallow.corpus import read
from spacy_pl_shallow.dictionary.dictionary import Dictionary
from spacy_pl_shallow.documents.batch import DocBatch
from spacy_pl_shallow.documents.parses import write_trees
from spacy_pl_shallow.documents.pipeline_dictionary import dictionary_of
from spacy_pl_shallow.documents.record import KEY
from spacy_pl_shallow.errors import InputError, InputWarning
from spacy_pl_shallow.syntax.arcs import Trees

STORED = ROOT / "tests" / "stored"
pytestmark = pytest.mark.filterwarnings("ignore:.*has not learned the layer")
RELEASES = pytest.mark.parametrize(
    "release", [STORED / f"v{n}" for n in (1, 2, 3, 4)], ids=["0.1", "0.2", "0.3", "0.4"]
)


def expected(release, name):
    lines = (release / f"{name}.expected.jsonl").read_text(encoding="utf-8").splitlines()
    return list(map(json.loads, lines))


def within_the_guidelines(doc, tree):
    """The parser of 0.3 wrongly gave a verb two subjects."""
    batch = DocBatch([copy := doc.copy()])
    heads, labels = zip(*(tree[i] for i in batch.places))
    places = np.arange(len(batch))
    write_trees(batch, Trees(batch.places.searchsorted(heads) - places, places), labels)
    return [[token.head.i, token.dep_] for token in copy]


def check(docs, release, name, results_only=False, layers=None):
    for doc, known in zip(docs, expected(release, name), strict=True):
        assert doc.text == known["text"]
        for t, (*values, unknown, confidence, analyses) in zip(doc, known["tokens"], strict=True):
            found = [t.text, t.tag_, t.lemma_, t.pos_, str(t.morph), bool(t.is_sent_start)]
            if results_only and t.text == "lodz" and found[2:4] in (["Łódź", "PROPN"], ["łódź", "NOUN"]):
                found[2:4] = values[2:4]  # a retrained lemmatizer may take the boat for the city
            assert found == values
            if not t.is_space:
                assert sorted(map(" ".join, t._.analyses)) == sorted(analyses.split(" | "))
            if not results_only:
                assert (t._.is_unknown, t._.confidence) == (unknown, pytest.approx(confidence, abs=0.02))
        spans = {n: [[s.start, s.end, s.label_, s._.head.i] for s in g] for n, g in doc.spans.items()}
        assert spans.keys() == known["spans"].keys()
        assert all(spans[name] == known["spans"][name] for name in layers or spans)
        if "links" in known and not layers:
            assert [[link.verb.start, link.argument.start, link.role] for link in doc._.links] == known[
                "links"
            ]
        if "ents" in known and not results_only:
            assert [[span.start, span.end, span.label_] for span in doc.ents] == known["ents"]
        if "tree" in known and not layers:
            tree = within_the_guidelines(doc, known["tree"]) if name == "pipeline" else known["tree"]
            assert [[token.head.i, token.dep_] for token in doc] == tree
        if "entity_ids" in known and not results_only:
            assert [span.id_ for span in doc.ents] == known["entity_ids"]


def stored_docs(path, nlp):
    return list(DocBin().from_disk(path).get_docs(nlp.vocab))


@RELEASES
def test_a_pipeline_gives_what_it_gave(release, tmp_path):
    nlp = spacy.load(release / "pipeline")

    def docs(nlp):
        for known in expected(release, "pipeline"):
            doc = nlp.make_doc(known["text"])
            for token in doc:
                if token.text == "Xqzwy":  # 0.1 wrongly ended a sentence at `prof.`
                    token.is_sent_start = True
            yield nlp(doc)

    check(docs(nlp), release, "pipeline")
    nlp.to_disk(tmp_path)
    check(docs(spacy.load(tmp_path)), release, "pipeline")


@RELEASES
@pytest.mark.parametrize("way", ["disk", "bytes"])
def test_a_pipeline_loads_into_todays(release, way, tmp_path):
    def results(nlp):
        doc = nlp("Ona nie ma dziś kota w ogrodzie. Anna Nowak kupiła dom.")
        return [(t.tag_, t.lemma_, t._.confidence) for t in doc], [span.text for span in doc.spans["chunks"]]

    stored, nlp = spacy.load(release / "pipeline"), spacy.load("pl_shallow")
    nlp.from_disk(release / "pipeline") if way == "disk" else nlp.from_bytes(stored.to_bytes())
    assert results(nlp) == results(stored)
    nlp.to_disk(tmp_path)
    assert results(spacy.load(tmp_path)) == results(stored)


def test_a_component_that_was_saved_and_is_missing_is_an_error(fresh, tmp_path):
    shutil.copytree(
        STORED / "v2" / "pipeline", tmp_path / "saved", ignore=shutil.ignore_patterns("pl_tagger")
    )
    with pytest.raises(InputError, match="the model of pl_tagger cannot be read"):
        fresh.from_disk(tmp_path / "saved")


@RELEASES
def test_a_taught_example_holds(release):
    nlp = spacy.load(release / "pipeline")
    token = nlp("Ona nie ma dziś kota w ogrodzie.")[4]
    assert token.tag_ == "subst:sg:dat:m2"
    assert nlp.get_pipe("pl_tagger").explain(token).taught == "mam dziś [kota] w domu"


def test_a_pipeline_saved_with_a_layer_that_it_never_learned():
    with pytest.warns(InputWarning, match="has not learned the layer 'places'"):
        assert "chunks" in spacy.load(STORED / "v2" / "pipeline")("Kot śpi.").spans


def test_the_other_taggers_and_a_special_case():
    nlp = spacy.load(STORED / "v2" / "pipeline", enable=["pl_senter", "pl_analyser", "pl_scorer"])
    nlp.enable_pipe("pl_vote")
    assert [token.tag_ for token in nlp("Stary pies śpi.")][1:3] == ["subst:sg:nom:m1", "fin:sg:ter:imperf"]
    assert list(nlp.tokenizer.rules) == ["e-kot"]


@RELEASES
def test_a_docbin_has_its_candidates_and_confidence(nlp, release):
    check(stored_docs(release / "docs.spacy", nlp), release, "docs")


@RELEASES
def test_docs_stored_half_way_can_be_finished(nlp, release):
    docs = stored_docs(release / "scored.spacy", nlp)
    finished = nlp.pipe(docs, disable=["pl_senter", "pl_analyser", "pl_scorer"])
    # Retraining the shipped tagger and chunker moves confidence and doubtful attachments.
    check(finished, release, "docs", results_only=True, layers=["chunks", "agp"])


@RELEASES
def test_json_lines(nlp, release):
    check(read(release / "docs.jsonl", nlp), release, "docs", results_only=True)


@pytest.mark.parametrize("release", ["v2", "v3", "v4"])
@pytest.mark.parametrize(("name", "repeated"), [("rows.spacy", "id"), ("rows.jsonl", "id_2")])
def test_a_tables_rows_keep_their_cells(cli, release, name, repeated):
    assert cli("convert", STORED / release / name, "--rows", "-f", "csv")[1].splitlines() == [
        f"\ufeffid,opinia,{repeated},lemmas,phrases,names",
        "007,Anna Nowak kupiła dom.,a,Anna Nowak kupić dom .,Anna Nowak | dom,Anna Nowak",
    ]


@RELEASES
@pytest.mark.usefixtures("nlp")  # for the extensions
def test_pickled_docs(release):
    docs = pickle.loads((release / "docs.pickle").read_bytes())
    check(docs, release, "docs")
    assert [span.text for span in docs[0].noun_chunks][:2] == ["nowej biblioteki", "Stary pies"]
    word = docs[0].vocab["Dwadzieścia"]  # a new word, for which the pickled getters are called
    assert (word.shape_, word.like_num, word.is_stop, word.is_punct) == ("Xxxxx", True, False, False)


def our_names_in(data):
    """What a pickle imports from this package. spaCy puts a pickle of the Vocab's getters inside that of a Doc."""
    names = set()

    class Noting(pickle.Unpickler):
        def find_class(self, module, name):
            if module.startswith("spacy_pl_shallow."):
                names.add(f"{module.removeprefix('spacy_pl_shallow.')}.{name}")
            return super().find_class(module, name)

    Noting(io.BytesIO(data)).load()
    for _, value, _ in pickletools.genops(data):
        if isinstance(value, bytes) and value.startswith(pickle.PROTO) and value.endswith(pickle.STOP):
            names |= our_names_in(value)
    return names


SINCE_0_2 = {"documents.extensions.noun_chunks", "documents.lexemes._is_stop", "documents.lexemes._like_num"}
SHORTCUTS = {f"documents._lexemes._{name}" for name in "constant is_listed never_letters norm shape".split()}
NAMES_TO_KEEP = {
    "v1/docs.pickle": {"components.extensions.noun_chunks"},
    "v2/docs.pickle": SINCE_0_2 | {"documents._lexemes.NeverLetters"},
    "v3/docs.pickle": SINCE_0_2 | SHORTCUTS,
    "v3/own-dictionary.pickle": SINCE_0_2 | SHORTCUTS | {"dictionary.dictionary.Dictionary"},
    "v4/docs.pickle": {"pickled.lexical_getter", "pickled.noun_chunks"},
}


@pytest.mark.parametrize("file", NAMES_TO_KEEP)
def test_the_names_in_old_pickles_can_be_imported(file):
    assert our_names_in((STORED / file).read_bytes()) == NAMES_TO_KEEP[file]


def test_a_new_pickle_names_one_module():
    tokenizer = {
        "@tokenizers": "pl_shallow.Tokenizer.v2",
        "dictionary": str(STORED / "v3" / "words.dictionary"),
    }
    nlp = spacy.load("pl_shallow", config={"nlp": {"tokenizer": tokenizer}})
    nlp.enable_pipe("pl_parser")
    data = pickle.dumps(nlp("Glimp śpi."))
    assert our_names_in(data) == {
        f"pickled.{name}" for name in ("lexical_getter", "noun_chunks", "attached_dictionary")
    }
    vocab = pickle.loads(data).vocab
    assert vocab["śmy"].is_stop and vocab["Żubry"].shape_ == "Xxxxx"
    assert dictionary_of(vocab).is_known("glimpem") and not dictionary_of(vocab).is_known("kot")
    assert (
        not nlp.vocab["siedmiu"].like_num and not vocab["ośmiu"].like_num
    )  # that dictionary has no numerals


def test_pickles_open_in_a_process_that_has_loaded_no_pipeline(nlp, tmp_path):
    (tmp_path / "docs.pickle").write_bytes(pickle.dumps([nlp("Idę do nowej biblioteki.")]))
    script = "import pickle, sys; print(next(pickle.load(open(sys.argv[1], 'rb'))[0].noun_chunks))"
    for folder in (tmp_path, STORED / "v2"):
        command = [sys.executable, "-c", script, folder / "docs.pickle"]
        assert subprocess.check_output(command, text=True) == "nowej biblioteki\n"


@pytest.mark.usefixtures("nlp")
def test_a_pickled_doc_has_its_pipelines_dictionary():
    (token,) = pickle.loads((STORED / "v3" / "own-dictionary.pickle").read_bytes())
    assert token._.inflect("inst") == "glimpem" and not dictionary_of(token.vocab).is_known("kot")


def test_a_compiled_dictionary():
    dictionary = Dictionary(STORED / "v3" / "words.dictionary")
    assert [form.text for form in dictionary.paradigm("glimp")] == ["glimp", "glimpa", "glimpem"]


def test_stored_docs_can_be_joined_with_new_ones_before_they_are_read(nlp):
    def facts(doc):
        heads = [span._.head.text for name in sorted(doc.spans) for span in doc.spans[name]]
        return (
            [(t._.analyses, t._.confidence) for t in doc],
            sorted(heads),
            [link.role for link in doc._.links],
        )

    def docs():
        return [nlp("Kot pije mleko."), *stored_docs(STORED / "v2" / "docs.spacy", nlp)]

    tokens, heads, links = (sum(parts, []) for parts in zip(*map(facts, docs())))
    joined = Doc.from_docs(docs())
    assert facts(joined) == (tokens, sorted(heads), links) and list(joined.user_data) == [KEY]
