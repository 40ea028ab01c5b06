"""The `label` step: the large pipeline labels train and plain text, for the scorer and the parser to learn from.

It writes parts, whose names tell what made them. So an interrupted run keeps the parts that it has finished.
"""

import hashlib
import json
from collections.abc import Callable
from functools import partial
from pathlib import Path
from typing import Any, cast

from spacy.language import Language
from spacy.tokens import Doc, DocBin
from spacy.util import load_config
from tqdm import tqdm

from ..components.analyser import analyser_in
from ..documents import results
from ..documents.batch import DocBatch, groups
from ..documents.gold import categories_of, segments_only
from ..documents.targets import store_targets
from ..files import whole_file
from ..network.targets import Targets
from ..pipelines import piped
from ..transformer.model import KIND
from .docbins import LABELLED, load_docs, save_docs
from .labelled import SUMMARY, text_parts, train_folder, train_parts
from .large import with_transformer
from .skimming import CHOSEN
from .sources import text_credits
from .unlabelled import runs

_TOKENS_A_PART, _CHARACTERS_A_PART = 50_000, 300_000
_DOC_LENGTH = 600  # characters; sentences share a Doc, which saves memory and time

#: Each file, and the function that writes it.
Parts = dict[Path, Callable[[Path], None]]


def _digest(*parts: Any) -> str:
    """Of values, and of the contents of files."""
    data = (part.read_bytes() if isinstance(part, Path) else repr(part).encode() for part in parts)
    return hashlib.sha256(b"\0".join(data)).hexdigest()[:20]


def _large_pipeline(paths: dict[str, Path], blend: dict[str, Any]) -> Language:
    """The last small pipeline with the large network, after the stages that the project has trained so far."""
    settings = load_config(paths["network"])
    running = {"encoder": settings["encoder"]["folder"], "device": settings["training"]["device"]}
    nlp = with_transformer(str(paths["student"]), Path(settings["paths"]["adapters"]), **running, **blend)
    nlp.tokenizer.from_disk(paths["segmentation"] / "tokenizer")  # type: ignore[attr-defined]
    for name, stage in (("pl_senter", "segmentation"), ("pl_analyser", "analyser")):
        cast(Any, nlp.get_pipe(name)).from_disk(paths[stage] / name)
    return nlp


class Teacher:
    """Its blend of two networks is right more often than the large one alone."""

    def __init__(self, paths: dict[str, Path], blend: dict[str, Any]) -> None:
        self._paths, self._nlp = paths, _large_pipeline(paths, blend)
        self._train = load_docs(paths["train"], self._nlp.vocab)
        learned = cast(Any, self._nlp.get_pipe(KIND)).learned
        self.encoder: str = learned.encoder
        self.sources: list[dict[str, str]] = self._nlp.meta.get("sources", [])
        self._categories = self._taught_layers(learned.categories)
        self._made_from = _digest(
            Path(load_config(paths["network"])["paths"]["adapters"]) / "model",
            paths["analyser"] / "pl_analyser" / "model",
            paths["segmentation"] / "tokenizer" / "model",
            paths["segmentation"] / "pl_senter" / "model",
            hashlib.sha256(cast(Any, self._nlp.get_pipe("pl_scorer")).to_bytes()).hexdigest(),
            self._categories,
            blend,
        )

    def _taught_layers(self, learned: dict[str, list[str]]) -> dict[str, list[str]]:
        """A network that was trained on another corpus may lack a layer, or have other labels in it."""
        in_corpus = categories_of(self._train, None)
        learned = learned | cast(Any, self._nlp.get_pipe("pl_scorer")).categories  # as in their blend
        taught = {layer: labels for layer, labels in in_corpus.items() if learned.get(layer) == labels}
        for layer in sorted(in_corpus.keys() - taught.keys()):
            print(
                f"The teacher does not teach {layer}, since it has not learned this corpus's labels for it."
            )
        return taught

    def _targets(self, docs: list[Doc]) -> Targets:
        """From the scores in the Docs."""
        results.load_types(batch := DocBatch(docs))
        scores = results.load_scores(batch)
        assert scores
        return Targets.from_scores(scores, batch.candidates)

    def _label_train(self, gold: list[Doc], path: Path) -> None:
        batch = DocBatch(list(map(segments_only, gold)))
        batch.set_types(analyser_in(self._nlp, "the teacher").reanalyse(batch))
        results.store_types(batch)
        scored = list(piped(batch.docs, *map(self._nlp.get_pipe, ("pl_scorer", KIND))))
        store_targets(DocBatch(gold), self._targets(scored), self._categories)
        save_docs(gold, path)

    def _label_text(self, sentences: list[str], path: Path) -> None:
        docs = list(self._nlp.pipe(map("\n\n".join, runs(sentences, _DOC_LENGTH))))
        targets = self._targets(docs)
        for doc in docs:  # phrases and names would pass for gold ones
            doc.user_data.clear()
            doc.spans.clear()
        store_targets(DocBatch(docs), targets, self._categories)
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
            for source, sentences in chosen.items()
            for part in runs(sentences, _CHARACTERS_A_PART)
        }


def _write_only(parts: Parts, folder: Path) -> None:
    """The summary goes first, so that no step takes half of the parts for all of them."""
    (folder / SUMMARY).unlink(missing_ok=True)
    for outdated in {*train_parts(folder), *text_parts(folder)}.difference(parts):
        outdated.unlink()
    if missing := [path for path in parts if not path.exists()]:
        for path in tqdm(missing, "Labelling", len(parts), initial=len(parts) - len(missing), unit=" parts"):
            parts[path](path)


def label(config: Path) -> None:
    """Without text it labels nothing, and needs no PyTorch."""
    settings = load_config(config)
    paths = {name: Path(path) for name, path in settings["paths"].items()}
    folder, parts, sources = paths["labelled"], Parts(), []
    if chosen := json.loads((paths["skimmed"] / CHOSEN).read_bytes()):
        teacher = Teacher(paths, dict(settings["blend"]))
        parts = teacher.train_parts() | teacher.text_parts(chosen)
        sources = [*text_credits(chosen, teacher.encoder), *teacher.sources]
    _write_only(parts, folder)
    tokens = sum(len(words) for path in text_parts(folder) for words in DocBin().from_disk(path).tokens)
    summary = {"tokens": tokens, "sources": sources, "files": sorted(path.name for path in parts)}
    with whole_file(folder / SUMMARY) as stream:
        stream.write(json.dumps(summary, indent=2).encode())
    if chosen:
        print(f"The teacher has labelled {tokens:,} tokens from {', '.join(sorted(chosen))}.")
    else:
        print("There is no unlabelled text, so the small networks will learn without a teacher.")
