"""The `label` step: the large network labels train and plain text, for the scorer and the parser to learn from.

It writes parts, whose names tell what made them. So an interrupted run keeps the parts that it has finished.
"""

import hashlib
import json
from collections.abc import Callable
from functools import partial
from pathlib import Path
from typing import Any

import spacy
from spacy.tokens import Doc, DocBin
from spacy.util import load_config
from tqdm import tqdm

from ..components.analyser import analyser_in
from ..documents.batch import DocBatch, groups
from ..documents.gold import categories_of
from ..documents.parses import write_trees
from ..documents.results import load_types
from ..documents.targets import store_targets
from ..files import whole_file
from ..network.predicting import sequences
from ..network.scores import Scores
from ..network.targets import Targets
from ..syntax.spanning import best_trees
from ..transformer.model import KIND
from .docbins import LABELLED, load_docs, save_docs
from .labelled import SUMMARY, text_parts, train_folder, train_parts
from .sources import text_credits
from .unlabelled import choose, runs

_TOKENS_A_PART, _CHARACTERS_A_PART = 50_000, 300_000
_DOC_LENGTH = 600  # characters; short paragraphs share a Doc, which saves memory and time

#: Each file, and the function that writes it.
Parts = dict[Path, Callable[[Path], None]]


def _digest(*parts: Any) -> str:
    """Of values, and of the contents of files."""
    data = (part.read_bytes() if isinstance(part, Path) else repr(part).encode() for part in parts)
    return hashlib.sha256(b"\0".join(data)).hexdigest()[:20]


class Teacher:
    """The large network, after the stages that the project has trained before it."""

    def __init__(self, paths: dict[str, Path]) -> None:
        self._paths, self._nlp = paths, spacy.blank("pl")
        segmentation = spacy.load(paths["segmentation"], vocab=self._nlp.vocab)
        self._nlp.tokenizer = segmentation.tokenizer
        self._nlp.add_pipe("pl_senter", source=segmentation)
        self._nlp.add_pipe("pl_analyser", source=spacy.load(paths["analyser"], vocab=self._nlp.vocab))
        self._train = load_docs(paths["train"], self._nlp.vocab)

        settings = load_config(paths["network"])
        adapters = Path(settings["paths"]["adapters"])
        running = {"encoder": settings["encoder"]["folder"], "device": settings["training"]["device"]}
        network: Any = self._nlp.create_pipe(KIND, config=running)
        self._score = network.from_disk(adapters).score_function()
        self.encoder: str = network.learned.encoder
        self._categories = self._taught_layers(network.learned.categories)
        self._made_from = _digest(
            adapters / "model",
            paths["analyser"] / "pl_analyser" / "model",
            paths["segmentation"] / "tokenizer" / "model",
            paths["segmentation"] / "pl_senter" / "model",
            self._categories,
        )

    def _taught_layers(self, learned: dict[str, list[str]]) -> dict[str, list[str]]:
        """A network that was trained on another corpus may lack a layer, or have other labels in it."""
        in_corpus = categories_of(self._train, None)
        taught = {layer: labels for layer, labels in in_corpus.items() if learned.get(layer) == labels}
        for layer in sorted(in_corpus.keys() - taught.keys()):
            print(
                f"The teacher does not teach {layer}, since it has not learned this corpus's labels for it."
            )
        return taught

    def _store(self, batch: DocBatch, scores: Scores) -> None:
        store_targets(batch, Targets.from_scores(scores, batch.candidates), self._categories)

    def _label_train(self, docs: list[Doc], path: Path) -> None:
        batch = DocBatch(docs)
        batch.set_types(analyser_in(self._nlp, "the teacher").reanalyse(batch))
        self._store(batch, self._score(batch, batch.types))
        save_docs(docs, path)

    def _label_text(self, paragraphs: list[str], path: Path) -> None:
        docs = list(self._nlp.pipe(map("\n\n".join, runs(paragraphs, _DOC_LENGTH))))
        batch = DocBatch(docs)
        scores = self._score(batch, load_types(batch))
        for doc in docs:
            doc.user_data.clear()
        self._store(batch, scores)
        if scores.arcs:
            write_trees(batch, best_trees(scores.arcs, sequences(batch)), scores.arcs.names)
        save_docs(docs, path, LABELLED)

    def train_parts(self) -> Parts:
        folder, digest = train_folder(self._paths["labelled"]), _digest(self._made_from, self._paths["train"])
        return {
            folder / f"{number:05}.{digest}.spacy": partial(self._label_train, docs)
            for number, docs in enumerate(groups(self._train, _TOKENS_A_PART, _TOKENS_A_PART))
        }

    def text_parts(self, chosen: dict[str, list[str]]) -> Parts:
        folder = self._paths["labelled"]
        return {
            folder / f"{source}.{_digest(self._made_from, part)}.spacy": partial(self._label_text, part)
            for source, paragraphs in chosen.items()
            for part in runs(paragraphs, _CHARACTERS_A_PART)
        }


def _write_only(parts: Parts, folder: Path) -> None:
    """The summary goes first, so that no step takes half of the parts for all of them."""
    (folder / SUMMARY).unlink(missing_ok=True)
    for outdated in {*train_parts(folder), *text_parts(folder)}.difference(parts):
        outdated.unlink()
    if missing := [path for path in parts if not path.exists()]:
        for path in tqdm(missing, "Labelling", len(parts), initial=len(parts) - len(missing), unit=" parts"):
            parts[path](path)


def label(config: Path, unlabelled: Path) -> None:
    """Without text it labels nothing, and needs no PyTorch."""
    settings = load_config(config)
    paths = {name: Path(path) for name, path in settings["paths"].items()}
    folder, parts, sources = paths["labelled"], Parts(), []
    if chosen := choose(unlabelled, **settings["text"]):
        teacher = Teacher(paths)
        parts = teacher.train_parts() | teacher.text_parts(chosen)
        sources = text_credits(chosen, teacher.encoder)
    _write_only(parts, folder)
    tokens = sum(len(words) for path in text_parts(folder) for words in DocBin().from_disk(path).tokens)
    summary = {"tokens": tokens, "sources": sources, "files": sorted(path.name for path in parts)}
    with whole_file(folder / SUMMARY) as stream:
        stream.write(json.dumps(summary, indent=2).encode())
    if chosen:
        print(f"The teacher has labelled {tokens:,} tokens from {', '.join(sorted(chosen))}.")
    else:
        print(f"There is no text in {unlabelled}, so the small networks will learn without a teacher.")
