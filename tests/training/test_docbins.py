import numpy as np
from conftest import TEXT, analysis
from spacy.tokens import DocBin, Span

from spacy_pl_shallow.training.docbins import load_docs


def test_docs_load_as_spacy_loads_them(nlp, tmp_path):
    docs = list(nlp.pipe([TEXT, "", "Anna Nowak mieszka w Opolu.", "Kot śpi."]))
    docs[2].spans["mine"] = docs[2].spans["again"] = [Span(docs[2], 0, 2, "X", kb_id="Q1", span_id="a")]
    docs[3].user_data["vector"] = docs[3].spans["chunks"].attrs["vector"] = np.arange(3)
    DocBin(store_user_data=True, docs=docs).to_disk(tmp_path / "docs.spacy")
    theirs = list(DocBin().from_disk(tmp_path / "docs.spacy").get_docs(nlp.vocab))
    ours = load_docs(tmp_path / "docs.spacy", nlp.vocab)

    def groups(doc):
        return {key: group.to_bytes() for key, group in doc.spans.items()}

    assert list(map(groups, ours)) == list(map(groups, theirs))
    assert [doc.user_data for doc in ours[:3]] == [doc.user_data for doc in theirs[:3]]
    assert list(map(analysis, ours)) == list(map(analysis, docs))
    assert ours[3].user_data["vector"].tolist() == [0, 1, 2]
