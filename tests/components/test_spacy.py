"""The components as citizens of spaCy."""

import multiprocessing
import pickle
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from importlib.metadata import distribution

import numpy
import pytest
import spacy
from conftest import TEXT, analysis
from spacy import displacy
from spacy.matcher import Matcher
from spacy.tokens import Doc, DocBin
from spacy.training import Example

from spacy_pl_shallow import storage
from spacy_pl_shallow.errors import PlShallowError

TRAINED = ["pl_senter", "pl_scorer", "pl_tagger", "pl_lemmatizer", "pl_chunker"]


def test_the_outputs(either):
    doc = either("Stary pies śpi pod dużym stołem.")
    assert (doc[1].tag_, doc[1].lemma_, doc[1].pos_, doc[1].morph.get("Case")) == (
        "subst:sg:nom:m2",
        "pies",
        "NOUN",
        ["Nom"],
    )
    assert [(s.text, s.label_, s._.head.text) for s in doc._.chunks] == [
        ("Stary pies", "NP", "pies"),
        ("śpi", "VP", "śpi"),
        ("pod dużym stołem", "NP", "stołem"),
    ]
    assert [t._.chunk_iob + t._.chunk_type for t in doc] == ["BNP", "INP", "BVP", "BNP", "INP", "INP", "O"]
    assert [span.text for span in doc.noun_chunks] == ["Stary pies", "dużym stołem"]
    assert [span.text for span in doc[2:].noun_chunks] == ["dużym stołem"]
    assert set(doc.spans) == {"chunks", "phrases", "agp", "names", "name_parts"}
    assert doc[0]._.agrees_with(doc[1]) and not doc[0]._.agrees_with(doc[5])
    assert doc[3:6]._.agrees and not doc[1:6]._.agrees


def test_the_meta(nlp):
    assert nlp.meta["performance"]["tags"]["lower"] > 90
    assert all(source["license"] for source in nlp.meta["sources"])


def test_every_entry_point_loads():
    assert all(entry.load() for entry in distribution("pl-shallow").entry_points)


def test_other_pipelines_do_not_pay_for_the_plugin(tmp_path):
    code = "import spacy, sys; spacy.blank('en');"
    code += "print(sorted(m for m in sys.modules if m.startswith(('spacy_pl', 'morfeusz'))))"
    output = subprocess.check_output([sys.executable, "-c", code], cwd=tmp_path, text=True)
    assert output.strip() == "['spacy_pl_shallow', 'spacy_pl_shallow.pickled', 'spacy_pl_shallow.registry']"


def through_disk(nlp, tmp_path):
    nlp.to_disk(tmp_path)
    return spacy.load(tmp_path)


def through_bytes(nlp, tmp_path):
    return spacy.util.load_model_from_config(nlp.config).from_bytes(nlp.to_bytes())


def through_pickle(nlp, tmp_path):
    return pickle.loads(pickle.dumps(nlp))


@pytest.mark.parametrize("copy", [through_disk, through_bytes, through_pickle])
def test_a_pipeline_keeps_its_models_lessons_words_and_rules(either_fresh, copy, tmp_path):
    (tmp_path / "words.tsv").write_text("glimpami\tglimp\tsubst:pl:inst:m2\n", encoding="utf-8")
    either_fresh.get_pipe("pl_analyser").add_dictionary(tmp_path / "words.tsv")
    either_fresh.add_pipe("pl_rules").add_rules(
        'Rule "a" Match: [pos~"adj"] [pos~"subst"]; Eval: group(G, 2);'
    )
    doc = either_fresh(TEXT)
    doc[3].tag_ = "xxx"
    either_fresh.get_pipe("pl_tagger").remember([doc])
    text = f"{TEXT} Gram z glimpami."
    again = copy(either_fresh, tmp_path / "saved")(text)
    assert analysis(again) == analysis(either_fresh(text))
    assert (
        again[3].tag_ == "xxx"
        and again[-2].tag_ == "subst:pl:inst:m2"
        and again.spans["groups"]
        and list(again.noun_chunks)
    )


@pytest.mark.parametrize("user_data", [False, True])
def test_docbin(either, user_data):
    doc = either(TEXT)
    (again,) = (
        DocBin().from_bytes(DocBin(store_user_data=user_data, docs=[doc]).to_bytes()).get_docs(either.vocab)
    )
    assert analysis(again) == analysis(doc)
    assert [s.text for s in again.noun_chunks] == [s.text for s in doc.noun_chunks]
    assert again[5]._.analyses == (doc[5]._.analyses if user_data else [(doc[5].lemma_, doc[5].tag_)])
    assert again[5]._.confidence == (doc[5]._.confidence if user_data else None)


@pytest.mark.parametrize("method", sorted({"fork", "spawn"} & set(multiprocessing.get_all_start_methods())))
def test_two_processes(either_name, method, tmp_path):
    (tmp_path / "run.py").write_text(
        f"""
import multiprocessing, spacy
def facts(doc):
    return [(t.tag_, t.lemma_, t._.analyses, t.head.i) for t in doc], [s.text for s in doc.noun_chunks]
if __name__ == "__main__":
    multiprocessing.set_start_method("{method}")
    nlp, texts = spacy.load({either_name!r}), {TEXT.split(".")!r} * 2
    assert list(map(facts, nlp.pipe(texts, n_process=2, batch_size=2))) == list(map(facts, nlp.pipe(texts)))
""",
        encoding="utf-8",
    )
    subprocess.run([sys.executable, "run.py"], cwd=tmp_path, check=True, timeout=200)


def test_threads_share_a_pipeline(either, either_fresh, gold):
    texts = [doc.text.replace("a", "aa", 1) for doc in gold]
    with ThreadPoolExecutor(4) as pool:
        found = [analysis(doc) for doc in pool.map(either_fresh, texts)]
    assert found == [analysis(either(text)) for text in texts]


def test_merging_noun_chunks(fresh):
    fresh.add_pipe("merge_noun_chunks")
    doc = fresh("Stary pies śpi pod dużym stołem.")
    assert [t.text for t in doc] == ["Stary pies", "śpi", "pod", "dużym stołem", "."]
    for copy in (doc, doc.copy(), Doc(doc.vocab).from_bytes(doc.to_bytes())):
        assert [(s.text, s._.head.text) for s in copy.spans["chunks"]][1:] == [
            ("śpi", "śpi"),
            ("pod dużym stołem", "dużym stołem"),
        ]
        assert ("spać", "fin:sg:ter:imperf") in copy[1]._.analyses


def test_retokenising_across_chunks_and_parsing_again(either):
    doc = either("Stary pies śpi pod stołem.")
    with doc.retokenize() as retokenizer:
        retokenizer.merge(doc[1:4])
    assert [span.text for span in doc._.chunks] == ["Stary pies śpi pod", "stołem"]
    assert either(doc)[2].lemma_ == "stół"


def test_matcher_ruler_and_ner_work_after_it(either_fresh):
    ruler = either_fresh.add_pipe("entity_ruler")
    ner = either_fresh.add_pipe("ner")
    example = Example.from_dict(either_fresh.make_doc("Ala ma psa."), {"entities": [(0, 3, "PER")]})
    before = either_fresh.tokenizer.to_bytes()
    with either_fresh.select_pipes(enable="ner"):
        optimizer = either_fresh.initialize(lambda: [example])
        for _ in range(20):
            ner.update([example], sgd=optimizer)
    ruler.add_patterns([{"label": "PET", "pattern": [{"LEMMA": "pies"}]}])
    doc = either_fresh("Ala ma psa.")
    assert [(e.text, e.label_) for e in doc.ents] == [("Ala", "PER"), ("psa", "PET")]
    assert either_fresh.tokenizer.to_bytes() == before
    matcher = Matcher(either_fresh.vocab)
    matcher.add("object", [[{"POS": "VERB"}, {"_": {"chunk_type": "NP"}}]])
    assert [span.text for span in matcher(doc, as_spans=True)] == ["ma psa"]


def test_set_ents_keeps_entities():
    nlp = spacy.load("pl_shallow", config={"components.pl_chunker.set_ents": True})
    nlp.add_pipe("entity_ruler", before="pl_chunker").add_patterns([{"label": "PER", "pattern": "Ala"}])
    assert [(e.text, e.label_) for e in nlp("Mała Ala ma psa.").ents] == [
        ("Ala", "PER"),
        ("ma", "VP"),
        ("psa", "NP"),
    ]


def test_sourcing_into_another_pipeline(either):
    other = spacy.blank("pl")
    for name in either.pipe_names:
        other.add_pipe(name, source=either)
    doc = other("Stary pies śpi w domu.")
    assert analysis(doc) == analysis(either(doc.text))
    assert [span.text for span in doc.noun_chunks] == ["Stary pies", "domu"]


def test_borrowed_vectors(either, either_fresh):
    other = spacy.blank("pl")
    other.vocab.set_vector("pies", numpy.ones(4, dtype="float32"))
    either_fresh.vocab.vectors = other.vocab.vectors
    doc = either_fresh(TEXT)
    assert [token.text for token in doc if token.has_vector] == ["pies"]
    assert analysis(doc) == analysis(either(TEXT))


def test_displacy(either):
    page = displacy.render(either("Pies śpi."), style="span", options={"spans_key": "chunks"})
    assert "NP" in page and "VP" in page


@pytest.mark.parametrize("name", TRAINED)
def test_an_untrained_component_says_so(name):
    blank = spacy.blank("pl")
    blank.add_pipe(name)
    with pytest.raises(PlShallowError, match=f"{name} is not trained"):
        blank("Kot śpi.")
    with pytest.raises(PlShallowError, match=f"{name} cannot be trained"):
        blank.initialize()


@pytest.mark.parametrize(
    ("name", "missing"),
    [
        ("pl_scorer", "pl_analyser"),
        ("pl_tagger", "pl_analyser"),
        ("pl_agreement", "pl_analyser"),
        ("pl_lemmatizer", "pl_tagger"),
        ("pl_chunker", "pl_tagger"),
    ],
)
def test_a_misplaced_component_names_what_it_lacks(nlp, name, missing):
    with pytest.raises(PlShallowError, match=f"Put {missing} before it"):
        nlp.get_pipe(name)(nlp.make_doc("Kot śpi."))


@pytest.mark.parametrize("name", ["pl_analyser", *TRAINED])
def test_a_damaged_model_is_refused(nlp, name, tmp_path):
    data = nlp.get_pipe(name).to_bytes()
    newer = data[:4] + bytes([storage.FORMAT_VERSION + 1]) + data[5:]
    flipped = data[:99] + bytes([data[99] ^ 1]) + data[100:]
    component = spacy.blank("pl").add_pipe(name)
    for damaged, cause in [
        (b"", "not a pl-shallow"),
        (data[: len(data) // 2], "truncated"),
        (flipped, "corrupt"),
        (newer, "newer"),
    ]:
        (tmp_path / "model").write_bytes(damaged)
        with pytest.raises(PlShallowError, match=f"model: .*{cause}"):
            component.from_disk(tmp_path)
