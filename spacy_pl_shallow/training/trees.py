"""The steps for trees. They add pl_parser to the finished pipeline, and change nothing else in it."""

import json
from collections.abc import Iterator
from pathlib import Path
from random import Random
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
from .docbins import WITH_TREES, load_docs, save_docs
from .labelled import SUMMARY, labelled_tokens, text_parts
from .packaging import without_corpus_words
from .sources import licence_of, treebank_credits

_GOLD = "gold.spacy"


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
    with whole_file(output / SUMMARY) as stream:
        stream.write(json.dumps({"sources": sources}, indent=2).encode())
    print(f"The corpora have trees for {sum(map(len, gold)):,} tokens.")


def _modern_trees(folder: Path, vocab: Vocab) -> list[Doc]:
    """A parser that reads our tags cannot learn from old text, where many of those are wrong."""
    return [doc for doc in load_docs(folder / _GOLD, vocab) if not is_historical(doc)]


def _teachers_trees(folder: Path, tokens: int, vocab: Vocab) -> list[Doc]:
    """About so many tokens, from all the sources."""
    if not (labelled := labelled_tokens(folder)):
        return []
    random = Random(0)
    docs = (doc for part in text_parts(folder) for doc in load_docs(part, vocab))
    return [doc for doc in docs if random.random() < tokens / labelled and has_arcs(doc)]


def add_parser(config: Path, output: Path) -> None:
    check_own_folder(output)
    settings = load_config(config)
    finished, trees, labelled = (Path(settings["paths"][name]) for name in ("pipeline", "trees", "labelled"))
    nlp = spacy.load(finished, exclude=["pl_parser"])
    meta: dict[str, Any] = dict(nlp.meta)
    if gold := _modern_trees(trees, nlp.vocab):
        taught = _teachers_trees(labelled, settings["teacher"]["tokens"], nlp.vocab)
        generated = load_docs(path, nlp.vocab) if (path := settings["paths"]["generated"]) else []
        docs, folders = gold + taught + generated, [trees, labelled] if taught else [trees]
        parser: Any = nlp.add_pipe("pl_parser", config=dict(settings["parser"]))
        parser.initialize(lambda: (Example(doc, doc) for doc in docs), nlp=nlp)
        nlp = without_corpus_words(nlp)
        nlp.disable_pipe("pl_parser")
        summaries = (json.loads((folder / SUMMARY).read_bytes()) for folder in folders)
        added = [source for summary in summaries for source in summary["sources"]]
        nlp.meta = meta | {
            "sources": meta["sources"] + [source for source in added if source not in meta["sources"]]
        }
        nlp.meta["license"] = licence_of(nlp.meta["sources"])
    else:
        print("The corpus has no trees, so the pipeline gets no pl_parser")
    with whole_folder(output) as fresh:
        nlp.to_disk(fresh)
