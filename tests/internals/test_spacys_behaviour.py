"""What `spacy_pl_shallow.internals` needs of spaCy, tried on spaCy alone. A failure means that spaCy has changed."""

import re
from functools import partial

import catalogue
import numpy as np
import pytest
import spacy
import spacy.language
import spacy.tokens.doc
import srsly
from conftest import ROOT
from spacy import attrs
from spacy.lang.lex_attrs import LEX_ATTRS
from spacy.language import Language
from spacy.strings import get_string_id
from spacy.tokens import Doc, MorphAnalysis, Span
from spacy.tokens._retokenize import Retokenizer

from spacy_pl_shallow.internals import calls, docs, getters, glossary, serialised
from spacy_pl_shallow.internals._getters import shortcut
from spacy_pl_shallow.internals._tokens import Attribute, read_tokens
from spacy_pl_shallow.internals.msgpack_plugins import pack_as, remember_plugins


class Probe:
    """A component that notes what it finds on the stack."""

    def __init__(self):
        self.load_call, self.calls = calls.load_call(), []

    def __call__(self, doc):
        self.calls.append(next(calls.pipeline_calls()))
        return doc

    def pipe(self, stream, batch_size):
        self.output = map(self, stream)
        self.input = stream
        return self.output


Language.factory("probe_of_internals", func=lambda nlp, name: Probe())


@pytest.fixture
def probed():
    nlp = spacy.blank("pl")
    for name in ("first", "second", "third"):
        nlp.add_pipe("probe_of_internals", name)
    return nlp


@pytest.fixture
def doc():
    return spacy.blank("pl")("Ala ma kota.")


def test_a_call_of_a_pipeline_has_self_and_disable(probed):
    probed("a", disable=["third"])
    list(probed.pipe(["a"], disable=["second"]))
    assert probed.get_pipe("first").calls == [(probed, ["third"]), (probed, ["second"])]


def test_a_worker_has_ensure_doc_and_pipes():
    assert {"ensure_doc", "pipes"} <= set(spacy.language._apply_pipes.__code__.co_varnames)


def test_loading_has_config_path_and_overrides(probed, tmp_path):
    probed.to_disk(tmp_path)
    loaded = spacy.load(tmp_path, config={"nlp": {"batch_size": 5}})
    assert loaded.get_pipe("first").load_call == (tmp_path / "config.cfg", {"nlp.batch_size": 5})
    assert probed.get_pipe("first").load_call is None


def test_nlp_pipe_passes_docs_on_by_yield_from(probed):
    running = probed.pipe(["a", "b"])
    next(running)
    assert calls.source_of(probed.get_pipe("second").input) is probed.get_pipe("first").output


def test_retokenize_looks_up_its_class_at_each_call_and_changes_the_doc_on_leaving(doc, monkeypatch):
    monkeypatch.setattr(spacy.tokens.doc, "Retokenizer", lambda _: "ours")
    assert doc.retokenize() == "ours"
    with Retokenizer(doc) as retokenizer:
        retokenizer.merge(doc[:2])
        assert len(doc) == 4
    assert len(doc) == 3


def test_the_keys_of_extensions_are_kept_and_shifted(doc):
    doc.user_data[docs.extension_key("ours")] = 1
    joined = Doc.from_docs([doc, doc], ensure_whitespace=False)
    assert [key[2] for key in joined.user_data if docs.is_extension_key(key)] == [0, len(doc.text)]
    assert [key[2] for key in doc[1:].as_doc(copy_user_data=True).user_data] == [-4]


def test_a_doc_has_its_own_function_for_noun_chunks(doc):
    docs.set_noun_chunks(doc, lambda _: [(0, 1, 0)])
    assert [span.text for each in (doc, Doc(doc.vocab, ["Ola"])) for span in each.noun_chunks] == [
        "Ala",
        "Ola",
    ]


def test_the_context_of_a_tuple_goes_with_the_doc():
    @Language.component("copy_for_internals")
    def copied(doc):
        docs.copy_unserialised(doc, copy := Doc(doc.vocab).from_bytes(doc.to_bytes()))
        return copy

    nlp = spacy.blank("pl")
    nlp.add_pipe("copy_for_internals")
    assert [context for _, context in nlp.pipe([("a", 7)], as_tuples=True)] == [7]


def test_the_layout_of_stored_spans(doc):
    doc.spans["all"] = [Span(doc, 1, 3, "A", kb_id="B", span_id="C")]
    assert serialised.stored_spans(doc.spans["all"]) == [(*map(get_string_id, "CBA"), 1, 3, 4, 11)]


def test_srsly_searches_for_plugins_only_when_one_may_be_new(monkeypatch):
    remember_plugins()
    monkeypatch.setattr(catalogue, "REGISTRY", dict(catalogue.REGISTRY))
    for stored in ("first", "its replacement"):
        pack_as(complex, lambda value, stored=stored: stored)
        assert srsly.msgpack_loads(srsly.msgpack_dumps(1j)) == stored
    monkeypatch.setattr(catalogue.Registry, "get_entry_points", None)  # a search would now fail
    assert srsly.msgpack_loads(srsly.msgpack_dumps(np.ones(2))).tolist() == [1, 1]


def test_an_attachment_changes_no_word_and_is_not_saved(doc):
    flags, saved = spacy.blank("pl").vocab["nowe"].flags, doc.vocab.to_bytes()
    getters.attach(doc.vocab, attachment := getters.Attachment())
    assert doc.vocab.to_bytes() == saved and doc.vocab["nowe"].flags == flags
    assert getters.attachment_of(doc.vocab.from_bytes(saved)) is attachment


def test_every_shortcut_applies_and_gives_what_spacy_does(doc):
    words = ["Żółw", "NATO", "aaaaaaB", "i", "5", "a@b.pl", "www.a.pl", "„", "zł", "€", "(", " ", "x" * 100]
    replaced = {
        key: getter
        for key, getter in getters.getters_of(doc.vocab).items()
        if shortcut(key, getter) is not getter
    }
    assert {attrs.NORM, attrs.LANG, attrs.IS_STOP, attrs.SHAPE, attrs.LOWER} <= replaced.keys() and len(
        replaced
    ) == 22
    for key, getter in replaced.items():
        assert list(map(shortcut(key, getter), words)) == list(map(getter, words)), attrs.NAMES[key]
    assert shortcut(attrs.LOWER, users := partial(LEX_ATTRS[attrs.LOWER])) is users


def test_the_raw_arrays_of_tokens(doc):
    doc[1].is_sent_start, doc[2].is_sent_start, doc[0].lemma_ = False, True, "Ala"
    doc.from_array([attrs.TAG], doc.to_array([attrs.ORTH]))
    tokens = read_tokens([doc])[0]
    columns = tokens[:, [Attribute.SPACY, Attribute.IDX, Attribute.SENT_START]].T.tolist()
    assert columns == [[1, 1, 0, 0], [0, 4, 7, 11], [1, -1, 1, 0]] and (doc[0].lemma_, doc[1].tag_) == (
        "Ala",
        "ma",
    )


@pytest.mark.parametrize("features", ["Case=Nom|Number=Sing", "_"])
def test_features_have_the_hash_of_their_string(doc, features):
    doc[0].morph = MorphAnalysis.from_id(doc.vocab, doc.vocab.morphology.add(features))
    assert doc.to_array(attrs.MORPH)[0] == get_string_id(features)


def test_explain_reads_the_glossary(monkeypatch):
    monkeypatch.setitem(spacy.glossary.GLOSSARY, "probe", "first")
    glossary.add_terms({"probe": "second"})
    assert spacy.explain("probe") == "first" and glossary.is_explained("probe")


PRIVATE = re.compile(
    "|".join(
        [
            r"(spacy|thinc|srsly)(\.\w+)*\._[a-z]",
            r"from (spacy|thinc|srsly)\b.* import .*\b_[a-z]",
            r"\b(nlp|vocab)\._[a-z]",
            r'"\._\."|"_context"',
            r"currentframe|gi_yieldfrom",
            r"lex_attr_getters|noun_chunks_iterator|GLOSSARY|\.span_groups|\.from_id\(",
        ]
    )
)


def test_no_other_package_touches_spacys_private_parts():
    source = ROOT / "spacy_pl_shallow"
    paths = [path for path in source.rglob("*.py*") if path.suffix in (".py", ".pyx")]
    touching = {
        path.relative_to(source).parts[0] for path in paths if PRIVATE.search(path.read_text("utf-8"))
    }
    assert touching == {"internals"}
