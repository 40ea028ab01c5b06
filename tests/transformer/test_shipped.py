"""The shipped pl_shallow_trf. Its encoder is downloaded only with REAL_ENCODER=1, which .ci/run sets."""

import os

import pytest
import spacy
from conftest import ROOT

from spacy_pl_shallow.transformer.model import read_model

PACKAGE = ROOT / "pl_shallow_trf"


def test_it_is_small_and_has_the_settings_of_the_shared_components(nlp):
    assert sum(path.stat().st_size for path in (PACKAGE / "pipeline").rglob("*") if path.is_file()) < 25e6
    components = spacy.util.load_config(PACKAGE / "pipeline" / "config.cfg")["components"]
    assert components.pop("pl_transformer")["encoder"] is None and components == nlp.config["components"]
    model = read_model(PACKAGE / "pipeline" / "pl_transformer")
    assert model.categories == nlp.get_pipe("pl_scorer").categories and all(
        map(spacy.explain, model.relations)
    )


@pytest.mark.skipif(not os.environ.get("REAL_ENCODER"), reason="it would download 1.1 GB; set REAL_ENCODER=1")
def test_it_parses_with_the_real_encoder(cli, tmp_path):
    from spacy_pl_shallow.jobs.job import load_pipeline

    (text := tmp_path / "a.txt").write_text("Jaką książkę chcesz przeczytać?", encoding="utf-8")
    status, conllu, _ = cli("parse", text, "--model", "pl_shallow_trf", "--format", "conllu")
    assert status == 0 and "\tksiążka\tNOUN\tsubst:sg:acc:f\t" in conllu and "\t4\tobj\t" in conllu
    doc = load_pipeline("pl_shallow_trf")("Anna Nowak pracuje w Krakowie.")
    assert [(span.text, span.label_) for span in doc.ents] == [
        ("Anna Nowak", "persName"),
        ("Krakowie", "placeName"),
    ]
    assert doc[2]._.confidence > 0.95 and doc._.links[0].role == "subject"
