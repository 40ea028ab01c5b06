"""The `adapters` and `large` steps. Unless the large network is wanted they do nothing, and need no PyTorch."""

import hashlib
import json
from pathlib import Path
from typing import Any

import spacy
import srsly
from spacy.language import Language
from spacy.util import load_config

from ..files import check_own_folder, whole_file, whole_folder
from ..transformer.model import KIND, read_model
from ..transformer.requirements import needing_pytorch
from .docbins import load_docs
from .labelled import SUMMARY
from .packaging import performance
from .sources import encoder_credit, licence_of
from .tuning import tune_transformer
from .unlabelled import has_text


def train_adapters(config: Path, large: bool, unlabelled: Path, adapters: Path | None) -> None:
    """It is trained for the large pipeline, or to label the text. An interrupted run carries on.

    With --adapters, that network is taken as it is.
    """
    settings, is_wanted = load_config(config), large or has_text(unlabelled)
    model = Path(settings["paths"]["adapters"]) / "model"
    if adapters:
        read_model(adapters)  # so that a mistake shows now
        with whole_file(model) as stream:
            stream.write((adapters / "model").read_bytes())
    elif is_wanted:
        with needing_pytorch("the large network"):
            from .adapting import Adapting
        Adapting(settings).run()
    else:
        print("The large network is not trained, since --vars.large is no and there is no unlabelled text.")
    # Later steps depend on this file, since a missing model would stop the workflow.
    checksum = hashlib.sha256(model.read_bytes()).hexdigest() if adapters or is_wanted else ""
    with whole_file(model.with_name("checksum.txt")) as stream:
        stream.write(checksum.encode())


def with_transformer(pipeline: str | Path, adapters: Path, **settings: Any) -> Language:
    """The small pipeline with the large network after its scorer, and with trees if that has learned any."""
    nlp = spacy.load(pipeline)
    transformer: Any = nlp.add_pipe(KIND, after="pl_scorer", config=settings)
    if transformer.from_disk(adapters).labels:
        if "pl_parser" not in nlp.component_names:
            nlp.add_pipe("pl_parser")  # it can do without a network of its own
        nlp.enable_pipe("pl_parser")
    return nlp


def _sources(small: list[dict[str, str]], trees: Path, encoder: str) -> list[dict[str, str]]:
    added = [*json.loads((trees / SUMMARY).read_bytes())["sources"], encoder_credit(encoder)]
    return small + [source for source in added if source not in small]


def add_transformer(config: Path, pipeline: Path, corpus: Path, large: bool, output: Path) -> None:
    """The blend with the small network, the weights of the chunker and the confidence are tuned on dev."""
    if not large:
        return print("There is no large pipeline, since --vars.large is no.")
    check_own_folder(output)
    settings = load_config(config)
    adapters, trees = Path(settings["paths"]["adapters"]), Path(settings["paths"]["trees"]).parent
    stored = {"encoder": settings["encoder"]["folder"]}
    running = stored | {"device": settings["training"]["device"]}

    print("Tuning the large pipeline on dev")
    nlp = with_transformer(pipeline, adapters, **running)
    tuned, tried = tune_transformer(nlp, load_docs(corpus / "dev.spacy", nlp.vocab))
    print(f"Its shares of the blend: {tuned['shares']}\nScoring it on test")
    nlp = with_transformer(pipeline, adapters, **running, **tuned)
    scores = performance(nlp, load_docs(corpus / "test.spacy", nlp.vocab))

    nlp = with_transformer(pipeline, adapters, **stored, **tuned)  # its Vocab has no word of the corpus
    sources = _sources(nlp.meta["sources"], trees, read_model(adapters).encoder)
    nlp.meta.update(
        name="shallow_trf",
        description="Polish tagging and parsing with a transformer. Scores are on the test split, from raw text.",
        license=licence_of(sources),
        sources=sources,
        performance=scores,
    )
    with whole_folder(output) as fresh:
        nlp.to_disk(fresh)
    srsly.write_json(output.with_name("tuning-large.json"), tried)
