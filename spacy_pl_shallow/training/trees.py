"""The `trees` and `parser` steps. They add pl_parser to the finished pipeline, and change nothing else in it."""

import json
from collections.abc import Iterator
from pathlib import Path
from typing import Any

import spacy
from spacy.tokens import Doc
from spacy.training import Example
from spacy.util import load_config

from ..documents.trees import has_arcs
from ..errors import PlShallowError
from ..files import check_own_folder, whole_file, whole_folder
from ..formats.options import Options
from ..formats.reading import read_source
from ..formats.sources import open_sources
from .distilling import with_torch
from .docbins import load_docs, save_docs
from .packaging import without_corpus_words
from .sources import licence_of, text_credits, treebank_credits
from .unlabelled import choose

_GOLD, _LABELLED, _SUMMARY = "gold.spacy", "labelled.spacy", "summary.json"
_ANSWERS = {"yes": True, "no": False}


def _may_be_learned(name: str, may_use_pdb: bool) -> bool:
    if ".conllu" not in name.lower():
        return False
    if "pl_pdb" in name and not (may_use_pdb and "train" in Path(name).name):
        reason = "it is for scoring" if may_use_pdb else "its licence is non-commercial; see --vars.pdb"
        print(f"Skipping the trees of {name}: {reason}.")
        return False
    return True


def _gold_trees(path: Path, may_use_pdb: bool) -> Iterator[tuple[str, Doc]]:
    nlp = spacy.blank("pl")
    for source in open_sources(path) if path.exists() else ():
        if _may_be_learned(source.name, may_use_pdb):
            yield from (
                (source.name, doc) for doc in read_source(source, nlp, Options(tags="drop")) if has_arcs(doc)
            )


def collect(config: Path, corpora: Path, unlabelled: Path, pdb: Path) -> None:
    """Reads the corpus folder's trees and, if there is unlabelled text, has a teacher learn them and label it."""
    if (may_use_pdb := _ANSWERS.get(str(pdb))) is None:
        raise PlShallowError(f"--vars.pdb is {str(pdb)!r}; say yes or no")
    settings = load_config(config)
    paths = {name: Path(path) for name, path in settings["paths"].items()}
    found = list(_gold_trees(corpora, may_use_pdb))
    sources = treebank_credits(name.removeprefix(f"{corpora.as_posix()}/") for name, _ in found)
    gold = [doc for _, doc in found + list(_gold_trees(paths["own_trees"], False))] if found else []
    labelled: list[Doc] = []
    shared, own = load_config(paths["teacher"]), dict(settings["teacher"])
    if gold and (chosen := choose(unlabelled, own.pop("words"), shared["text"]["weights"])):
        teaching = with_torch("tree_teaching").Teaching(
            spacy.load(paths["pipeline"]), shared["encoder"], gold, **own
        )
        labelled = teaching.label([paragraph for paragraphs in chosen.values() for paragraph in paragraphs])
        sources += text_credits(chosen, shared["encoder"]["name"])
    save_docs(gold, paths["trees"] / _GOLD)
    save_docs(labelled, paths["trees"] / _LABELLED, ["ORTH", "HEAD", "DEP"])
    with whole_file(paths["trees"] / _SUMMARY) as stream:
        stream.write(json.dumps({"sources": sources}, indent=2).encode())
    print(f"Trees: {sum(map(len, gold)):,} gold tokens, and {sum(map(len, labelled)):,} from the teacher.")


def add_parser(config: Path, output: Path) -> None:
    check_own_folder(output)
    settings = load_config(config)
    finished, trees = Path(settings["paths"]["pipeline"]), Path(settings["paths"]["trees"])
    nlp = spacy.load(finished, exclude=["pl_parser"])
    meta: dict[str, Any] = dict(nlp.meta)
    if docs := load_docs(trees / _GOLD, nlp.vocab) + load_docs(trees / _LABELLED, nlp.vocab):
        parser: Any = nlp.add_pipe("pl_parser", config=dict(settings["parser"]))
        parser.initialize(lambda: (Example(doc, doc) for doc in docs), nlp=nlp)
        nlp = without_corpus_words(nlp)
        nlp.disable_pipe("pl_parser")
        added = json.loads((trees / _SUMMARY).read_bytes())["sources"]
        nlp.meta = meta | {"sources": meta["sources"] + [own for own in added if own not in meta["sources"]]}
        nlp.meta["license"] = licence_of(nlp.meta["sources"])
    else:
        print("The corpus has no trees, so the pipeline gets no pl_parser")
    with whole_folder(output) as fresh:
        nlp.to_disk(fresh)
