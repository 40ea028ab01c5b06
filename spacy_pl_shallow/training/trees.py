"""The steps for trees. They add pl_parser to the finished pipeline, and change nothing else in it."""

import json
from collections.abc import Iterator
from pathlib import Path
from typing import Any

import spacy
from spacy.tokens import Doc
from spacy.training import Example
from spacy.util import load_config
from spacy.vocab import Vocab

from ..documents.origin import note_origin
from ..documents.trees import has_arcs
from ..files import check_own_folder, whole_file, whole_folder
from ..formats.options import Options
from ..formats.reading import read_source
from ..formats.sources import open_sources
from .conventions import in_pdbs_convention, is_historical
from .distilling import with_torch
from .docbins import WITH_TREES, load_docs, save_docs
from .packaging import without_corpus_words
from .sources import licence_of, text_credits, treebank_credits
from .unlabelled import choose

_GOLD, _LABELLED, _SUMMARY = "gold.spacy", "labelled.spacy", "summary.json"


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
            for doc in filter(has_arcs, read_source(source, nlp, Options(tags="drop"))):
                in_pdbs_convention(doc)
                if "pl_mpdt" in source.name:
                    note_origin(doc, historical=True)
                yield source.name, doc


def collect(corpora: Path, own_trees: Path, pdb: bool, output: Path) -> None:
    """They are relabelled in the conventions of UD Polish-PDB."""
    found = list(_gold_trees(corpora, pdb))
    sources = treebank_credits(name.removeprefix(f"{corpora.as_posix()}/") for name, _ in found)
    gold = [doc for _, doc in found + list(_gold_trees(own_trees, False))] if found else []
    save_docs(gold, output / _GOLD, WITH_TREES)
    _write_sources(sources, output / _SUMMARY)
    print(f"The corpora have trees for {sum(map(len, gold)):,} tokens.")


def _write_sources(sources: list[dict[str, str]], path: Path) -> None:
    with whole_file(path) as stream:
        stream.write(json.dumps({"sources": sources}, indent=2).encode())


def _modern_trees(folder: Path, vocab: Vocab) -> list[Doc]:
    """A parser that reads our tags cannot learn from old text, where many of those are wrong."""
    return [doc for doc in load_docs(folder / _GOLD, vocab) if not is_historical(doc)]


def label_trees(config: Path, unlabelled: Path) -> None:
    """Without gold trees or without text, it labels nothing."""
    settings = load_config(config)
    paths = {name: Path(path) for name, path in settings["paths"].items()}
    gold, labelled, sources = _modern_trees(paths["trees"], spacy.blank("pl").vocab), list[Doc](), []
    shared, shape = load_config(paths["teacher"]), dict(settings["teacher"])
    if gold and (chosen := choose(unlabelled, shape.pop("words"), shared["text"]["weights"])):
        teaching = with_torch("tree_teaching").Teaching(
            spacy.load(paths["pipeline"]), shared["encoder"], gold, **shape
        )
        labelled = teaching.label([paragraph for paragraphs in chosen.values() for paragraph in paragraphs])
        sources = text_credits(chosen, shared["encoder"]["name"])
    save_docs(labelled, paths["labelled"] / _LABELLED, WITH_TREES)
    _write_sources(sources, paths["labelled"] / _SUMMARY)
    print(f"The teacher has given trees to {sum(map(len, labelled)):,} tokens.")


def add_parser(config: Path, output: Path) -> None:
    check_own_folder(output)
    settings = load_config(config)
    finished, trees, labelled = (Path(settings["paths"][name]) for name in ("pipeline", "trees", "labelled"))
    nlp = spacy.load(finished, exclude=["pl_parser"])
    meta: dict[str, Any] = dict(nlp.meta)
    if docs := _modern_trees(trees, nlp.vocab) + load_docs(labelled / _LABELLED, nlp.vocab):
        parser: Any = nlp.add_pipe("pl_parser", config=dict(settings["parser"]))
        parser.initialize(lambda: (Example(doc, doc) for doc in docs), nlp=nlp)
        nlp = without_corpus_words(nlp)
        nlp.disable_pipe("pl_parser")
        summaries = (json.loads((folder / _SUMMARY).read_bytes()) for folder in (trees, labelled))
        added = [source for summary in summaries for source in summary["sources"]]
        nlp.meta = meta | {
            "sources": meta["sources"] + [source for source in added if source not in meta["sources"]]
        }
        nlp.meta["license"] = licence_of(nlp.meta["sources"])
    else:
        print("The corpus has no trees, so the pipeline gets no pl_parser")
    with whole_folder(output) as fresh:
        nlp.to_disk(fresh)
