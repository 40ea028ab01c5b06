"""Finishing a pipeline, and making it the shipped one."""

import json
import shutil
from importlib.metadata import version
from pathlib import Path
from typing import Any

import spacy
import srsly
from spacy.language import Language
from spacy.tokens import Doc
from spacy.training import Example
from spacy.vocab import Vocab

from ..decoding import read_lines
from ..documents.links import has_links
from ..errors import InputError
from ..evaluation import evaluate
from ..files import WRITTEN, check_own_folder, replacing_folder, whole_folder
from ..jobs.job import load_pipeline
from ..transformer.model import KIND as TRANSFORMER
from .docbins import load_docs
from .labelled import SUMMARY
from .sources import SAMPLE, licence_of, word_list_credits
from .tuning import tune

_RECORDED = "segments sentences tags variants lemmas calibration_error phrases heads layers links".split()


def without_corpus_words(nlp: Language) -> Language:
    """A copy with a new Vocab. The old one holds every word of the corpus, and is slow to load."""
    config = nlp.config.copy()
    config["paths"] = dict.fromkeys(("train", "dev", "vectors", "init_tok2vec"))
    config["initialize"].update(before_init=None, components={})
    return spacy.util.load_model_from_config(config).from_bytes(
        nlp.to_bytes(exclude=["vocab", "meta", "config"])
    )


def _rounded(value: Any) -> Any:
    if isinstance(value, dict):
        return {key: _rounded(inner) for key, inner in value.items()}
    return round(value, 2) if isinstance(value, float) else value


def performance(nlp: Language, test: list[Doc]) -> dict[str, Any]:
    """What `spacy evaluate` gives, as fractions under its names; then our evaluator's groups of percentages."""
    spacys = nlp.evaluate([Example(nlp.make_doc(doc.text), doc) for doc in test])
    usual = ("token_", "sents_", "tag_", "lemma_", "spans_", "ents_", "links_")
    names = [name for name in spacys if name.startswith(usual)]
    ours = evaluate(nlp, test, variants=True, layouts=False)
    fractions = {name: round(spacys[name], 4) for name in names if isinstance(spacys[name], float)}
    return fractions | _rounded({key: ours[key] for key in _RECORDED})


def _add_links(nlp: Language, train: list[Doc]) -> None:
    """They are learned last, from the phrases of the finished pipeline."""
    if linked := list(filter(has_links, train)):
        print("Training pl_links")
        links: Any = nlp.add_pipe("pl_links")
        links.initialize(lambda: [Example(doc, doc) for doc in linked], nlp=nlp)
    else:
        print("The corpus has no links, so the pipeline gets no pl_links")


def _sources(corpus: Path) -> list[dict[str, str]]:
    summaries = filter(Path.exists, [corpus / "summary.json", corpus / "labelled" / SUMMARY])
    found = [source for path in summaries for source in json.loads(path.read_bytes())["sources"]]
    heading = next(iter(read_lines(foreign)), "") if (foreign := corpus / "foreign.txt").exists() else ""
    found += word_list_credits(heading.strip("# \n"))
    return list({source["name"]: source for source in found}.values())


def finish(assembled: Path, corpus: Path, output: Path) -> None:
    """Rounds the network's embeddings, tunes on dev, learns links, and records the sources and the test scores."""
    check_own_folder(output)
    nlp = load_pipeline(str(assembled))
    nlp.get_pipe("pl_scorer").round_embeddings()
    if "pl_ner" in nlp.pipe_names and not nlp.get_pipe("pl_ner").labels:
        print("The corpus has no names, so the pipeline gets no pl_ner")
        nlp.remove_pipe("pl_ner")
    print("Tuning on dev")
    tuning = tune(nlp, load_docs(corpus / "dev.spacy", nlp.vocab))
    print(f"Chosen for the tagger: {tuning['chosen']}")
    _add_links(nlp, load_docs(corpus / "train.spacy", Vocab()))
    print("Scoring on test")
    scores = performance(nlp, load_docs(corpus / "test.spacy", nlp.vocab))
    clean = without_corpus_words(nlp)
    if "pl_ner" in clean.pipe_names:
        clean.add_pipe("pl_entities")
        clean.disable_pipe("pl_entities")
    clean.meta.update(
        name="shallow",
        version=version("pl-shallow"),
        description="Polish tagging and shallow parsing. Scores are on the test split, from raw text.",
        author="The pl-shallow authors",
        license=licence_of(_sources(corpus)),
        spacy_version=">=3.8.0,<3.9.0",
        sources=_sources(corpus),
        performance=scores,
    )
    with whole_folder(output) as fresh:
        clean.to_disk(fresh)
    srsly.write_json(output.with_name("tuning.json"), tuning)


def _check_replaceable(trained: Path, nlp: Language, target: Path) -> None:
    if target.exists() and not (target / "config.cfg").is_file():
        raise InputError(target, "this is no pipeline, so it is not replaced")
    if target.exists() and SAMPLE in nlp.meta.get("sources", []):
        raise InputError(
            trained,
            f"it was trained on the small sample, so it does not replace {target}. "
            "Train with --vars.corpora FOLDER; or load this pipeline by its path",
        )


def _announce(trained: Path, package: Path) -> None:
    shutil.copyfile(package / "pipeline" / "meta.json", package / "meta.json")  # where `spacy info` looks
    print(f"{trained} is now the shipped {package.name}. Unless the install is editable, install it again.")


def install(trained: Path, package: Path) -> None:
    nlp = load_pipeline(str(trained))
    nlp("Kot śpi.")  # a broken pipeline must not replace a good one
    _check_replaceable(trained, nlp, target := package / "pipeline")
    with replacing_folder(target) as fresh:
        shutil.copytree(trained, fresh, ignore=shutil.ignore_patterns(WRITTEN))
    _announce(trained, package)


def install_large(trained: Path, package: Path, pipeline: Path) -> None:
    """Only its config and its large network are copied. The rest must be the same as in --pipeline."""
    if not trained.exists():
        return print(
            f"There is no {trained}, so {package.name} keeps its network, and the blend that was tuned for it."
        )
    nlp = load_pipeline(str(trained))
    nlp("Kot śpi.")
    _check_replaceable(trained, nlp, target := package / "pipeline")
    for name in {"tokenizer", *nlp.component_names} - {TRANSFORMER}:
        ours, shared = (folder / name / "model" for folder in (trained, pipeline))
        if not shared.is_file() or ours.read_bytes() != shared.read_bytes():
            raise InputError(trained, f"its {name} is not that of {pipeline}; run the step large again")
    config = spacy.util.load_config(trained / "config.cfg")
    config["components"][TRANSFORMER]["encoder"] = None  # a folder that other machines lack
    with replacing_folder(target) as fresh:
        shutil.copytree(trained / TRANSFORMER, fresh / TRANSFORMER)
        shutil.copyfile(trained / "meta.json", fresh / "meta.json")
        config.to_disk(fresh / "config.cfg", interpolate=False)
    _announce(trained, package)
