"""Trees within the guidelines of Universal Dependencies. tests/test_project.py also asks UD's own validator."""

import numpy as np
import pytest
from conftest import with_random_tree
from hypothesis import given
from hypothesis import strategies as st

from spacy_pl_shallow.corpus import read, write
from spacy_pl_shallow.documents.batch import DocBatch
from spacy_pl_shallow.documents.parses import write_trees
from spacy_pl_shallow.documents.trees import is_forest
from spacy_pl_shallow.syntax.arcs import Trees


@pytest.fixture
def mended(nlp):
    def tree(arcs):
        """Each word is given as `form:head:label`, with the head's number from 0."""
        forms, heads, labels = zip(*(arc.split(":", 2) for arc in arcs.split()))
        doc, places = nlp(" ".join(forms)), np.arange(len(forms))
        write_trees(DocBatch([doc]), Trees(np.array(heads, int) - places, places), labels)
        return doc

    return tree


def arcs_of(doc):
    return " ".join(f"{token.text}:{token.head.i}:{token.dep_}" for token in doc)


@pytest.mark.parametrize(
    ("given", "wrong", "right"),
    [
        ("Dany:1:det dom:1:ROOT", "det", "amod"),
        ("Kot:2:conj i:2:cc pies:2:ROOT", "conj", "obl"),
        ("Psa:1:nsubj goni:1:ROOT szybki:3:amod kot:1:nsubj", "Psa:1:nsubj", "Psa:1:dep"),
        ("Dał:0:ROOT bratu:0:obj książkę:0:obj", "bratu:0:obj", "bratu:0:iobj"),
        ("Lubię:0:ROOT dbanie:0:obj o:3:case zdrowie:1:obl:arg", "obl:arg", "nmod:arg"),
        ("Wczoraj:1:advmod był:2:cop zdrowy:2:ROOT", "Wczoraj:1", "Wczoraj:2"),
        ("Co:3:obj chcesz:1:ROOT ,:0:punct zjeść:1:xcomp", ",:0", ",:1"),
    ],
)
def test_a_fault_is_mended(mended, given, wrong, right):
    assert arcs_of(mended(given)) == given.replace(wrong, right)


@pytest.mark.parametrize(
    "given",
    [
        "Nie:1:advmod:neg był:2:cop zdrowy:2:ROOT",
        "Wraca:0:ROOT z:0:advmod powrotem:1:fixed",
        "Co:2:obj chcesz:1:ROOT zjeść:1:xcomp ?:1:punct",
        "Jest:1:cop królem:1:ROOT od:3:case roku:1:obl",
        "Kot:1:podmiot goni:1:ROOT pies:1:podmiot .:1:conj",  # another scheme
    ],
)
def test_a_sound_tree_stays(mended, given):
    assert arcs_of(mended(given)) == given


def stays_in_its_phrase(mark):
    between = mark.doc[min(mark.i, mark.head.i) + 1 : max(mark.i, mark.head.i)]
    return all(map(mark.head.is_ancestor, between))


@given(st.integers(0, 10_000))
def test_any_tree_becomes_a_sound_one(with_parser, seed):
    doc = with_random_tree(with_parser, seed)
    assert is_forest(np.array([token.head.i for token in doc]))
    for token in doc:
        below = [child.dep_.partition(":")[0] for child in token.children]
        assert below.count("nsubj") + below.count("csubj") <= 1 and below.count("obj") <= 1
        assert token.head.i < token.i or not token.dep_.startswith(("conj", "flat", "appos", "fixed"))
        assert token.dep_ != "punct" or (token.pos_ == "PUNCT" and stays_in_its_phrase(token))
        assert token.is_space or token.dep_ in with_parser.get_pipe("pl_parser").labels


def test_conllu_marks_expressions_and_has_no_space_in_a_lemma(mended, nlp, tmp_path):
    write([mended("Wraca:0:ROOT z:0:advmod powrotem:1:fixed"), nlp("Ma np. kota.")], tmp_path / "a.conllu")
    written = (tmp_path / "a.conllu").read_text(encoding="utf-8")
    assert "AdpType=Prep|ExtPos=ADV|Variant=Short\t" in written and "\tnp\tna_przykład\t" in written
    docs = list(read(tmp_path / "a.conllu", nlp))
    assert docs[1][1].lemma_ == "na przykład"
    write(docs, tmp_path / "b.conllu")
    assert (tmp_path / "b.conllu").read_text(encoding="utf-8") == written
