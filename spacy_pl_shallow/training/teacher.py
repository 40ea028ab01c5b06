"""The steps that train the teacher and have it label text. Each keeps what it has finished, and carries on."""

import hashlib
from collections import Counter
from collections.abc import Iterator
from pathlib import Path
from typing import Any

import numpy as np
import spacy
from spacy.language import Language
from spacy.tokens import DocBin
from tqdm import tqdm

from .. import storage
from ..chunking import iob
from ..chunking._phrases import phrases_in
from ..components.analyser import analyser_in
from ..components.base import Component
from ..documents._spans import write_phrases
from ..documents.batch import DocBatch, batches
from ..documents.gold import categories_of, gold_labels, is_for_phrases, trusted_tags
from ..documents.results import load_types
from ..documents.targets import store_targets
from ..evaluation import evaluate
from ..evaluation.report import report
from ..features.batch import offsets
from ..files import whole_file
from ..internals._writing import TokenWriter
from ..lexicon._types import word_of
from ..network.predicting import sequences
from ..network.vocabulary import commonest_features
from ..teacher.inputs import WordTable
from ..teacher.learning import Gold, Schedule, train
from ..teacher.model import Teacher
from ..teacher.pretrained import Pretrained
from .docbins import load_docs, save_docs
from .readers import LABELLED_TRAIN, rare_forms
from .unlabelled import runs

_KIND = "teacher"
_PART = 50_000  # segments in a batch, and so in a file
_DOC_LENGTH = 600  # characters; short paragraphs share a Doc, which saves memory and time

Config = dict[str, Any]


def _digest(*parts: Any) -> str:
    """Of values, and of the contents of files."""
    data = (part.read_bytes() if isinstance(part, Path) else repr(part).encode() for part in parts)
    return hashlib.sha256(b"\0".join(data)).hexdigest()[:20]


def _keep_only(folder: Path, pattern: str, kept: list[Path]) -> None:
    for path in set(folder.glob(pattern)).difference(kept):
        path.unlink()


class _Labeller(Component):
    """The teacher as a component, so that the evaluator can score it."""

    teacher: Teacher
    encoder: Pretrained

    def annotate(self, batch: DocBatch) -> None:
        load_types(batch, self.name)
        targets = self.teacher.targets(batch, self.encoder.vectors(batch))
        TokenWriter().tags(batch, targets.tags[:, 0].astype(np.int32))
        for name, odds in targets.labels.items():
            labels = iob.decode(np.log(odds + 1e-6), batch.sentences)
            write_phrases(batch, {name: (self.teacher.categories[name], phrases_in(labels))})


@Language.factory("pl_shallow_teacher")
def _make_labeller(nlp: Language, name: str) -> _Labeller:
    labeller = _Labeller()
    labeller.name = name
    return labeller


class Encoding:
    """The training text, and the encoder's vectors for it, which are kept on disk."""

    def __init__(self, config: Config) -> None:
        self.config, self.paths = config, {name: Path(path) for name, path in config["paths"].items()}
        self.encoder, self.nlp = Pretrained(**config["encoder"]), spacy.blank("pl")
        self.docs = load_docs(self.paths["train"], self.nlp.vocab)

    def encoded(self) -> Iterator[tuple[DocBatch, np.ndarray]]:
        folder, kept = self.paths["teacher"] / "vectors", []
        with tqdm(desc="Train", total=sum(map(len, self.docs)), unit_scale=True, mininterval=10) as bar:
            for batch in batches(self.docs, _PART, _PART):
                kept.append(
                    folder / f"{_digest(self.config['encoder'], batch.texts, batch.sentences.tolist())}.npy"
                )
                if not kept[-1].exists():
                    with whole_file(kept[-1]) as stream:
                        np.save(stream, self.encoder.vectors(batch))
                bar.update(batch.token_offsets[-1])
                yield batch, np.load(kept[-1], mmap_mode="r")
        _keep_only(folder, "*.npy", kept)


class Steps(Encoding):
    def __init__(self, config: Config) -> None:
        super().__init__(config)
        segmentation = spacy.load(self.paths["segmentation"], vocab=self.nlp.vocab)
        self.nlp.tokenizer = segmentation.tokenizer
        self.nlp.add_pipe("pl_senter", source=segmentation)
        self.nlp.add_pipe("pl_analyser", source=spacy.load(self.paths["analyser"], vocab=self.nlp.vocab))
        self.analyser = analyser_in(self.nlp, "the teacher")
        self._file = self.paths["teacher"] / "model"

    def _training_text(self) -> Iterator[tuple[DocBatch, np.ndarray]]:
        for batch, vectors in self.encoded():
            batch.set_types(self.analyser.reanalyse(batch))
            yield batch, vectors

    def _gold(self) -> tuple[Teacher, Gold]:
        """An untrained teacher, and what it will learn from."""
        categories, rare = categories_of(self.docs, None), set(rare_forms(self.docs))
        settings = self.config["network"]
        vectors = np.empty((sum(map(len, self.docs)), self.encoder.width), dtype=np.float16)
        rows: list[str] = []
        labels, lengths, repeats = [], [], []
        for batch, own in self._training_text():
            vectors[len(rows) : len(rows) + len(batch)] = own
            rows += batch.lexicon.rows(batch.types)
            layers = [gold_labels(batch, layer, own) for layer, own in categories.items()]
            labels.append(np.stack([trusted_tags(batch), *layers], 1))
            bounds = sequences(batch)
            lengths.append(np.diff(bounds))
            is_scarce = batch.per_segment(list(map(is_for_phrases, batch.docs)))[bounds[:-1]]
            repeats.append(np.where(is_scarce, settings["phrases"], 1))
        counts = Counter(rows)
        words = list(map(word_of, counts))
        as_unknown = self.analyser.analyser.as_unknown
        hidden = [as_unknown(word.form, word.flags) if word.form in rare else word.row for word in words]
        numbers = {row: i for i, row in enumerate(dict.fromkeys([*counts, *hidden]))}
        numbered = np.array(list(map(numbers.__getitem__, rows)))
        right = np.concatenate(labels)
        tags = np.unique(right[right[:, 0] >= 0, 0])
        right[:, 0] = np.where(right[:, 0] >= 0, tags.searchsorted(right[:, 0]), -1)
        features = "\n".join(commonest_features(zip(words, counts.values()), settings["rows"]))
        teacher = Teacher(features, tags.tolist(), categories, self.encoder.width, settings["hidden"])
        sizes, times = np.concatenate(lengths), np.concatenate(repeats)
        return teacher, Gold(
            WordTable(list(map(word_of, numbers)), teacher.vocabulary, teacher.tags),
            numbered,
            np.array(list(map(numbers.__getitem__, hidden)))[numbered],
            vectors[: len(rows)],
            right,
            offsets(sizes)[:-1].repeat(times),
            sizes.repeat(times),
        )

    def _saved(self) -> storage.State:
        return storage.unpack(_KIND, self._file.read_bytes(), self._file)

    def train(self) -> None:
        """Saves after each epoch. Other data or settings start it anew."""
        teacher, gold = self._gold()
        settings = self.config["training"]
        inputs = [self.paths["train"], self.paths["analyser"] / "pl_analyser" / "model"]
        made_from, done = _digest(*inputs, self.config["encoder"], self.config["network"], settings), 0
        if self._file.exists() and (saved := self._saved())["made_from"] == made_from:
            teacher, done = Teacher.restore(saved), saved["epochs"]
        for epochs in train(teacher, gold, Schedule(**settings), done):
            with whole_file(self._file) as stream:
                stream.write(
                    storage.pack(_KIND, teacher.state() | {"made_from": made_from, "epochs": epochs})
                )

    def measure(self) -> None:
        labeller = self.nlp.add_pipe("pl_shallow_teacher")
        labeller.teacher, labeller.encoder = Teacher.restore(self._saved()), self.encoder
        for split in ("dev", "test"):
            scores = evaluate(self.nlp, load_docs(self.paths[split], self.nlp.vocab)) | {"lemmas": None}
            with whole_file(self.paths["metrics"] / f"teacher-{split}.txt") as stream:
                stream.write(report(scores).encode())
        self.nlp.remove_pipe(labeller.name)

    def label(self, chosen: dict[str, list[str]]) -> int:
        """Labels train, where it adds the layers that a document lacks, and the paragraphs. Returns their tokens."""
        teacher, folder, by = Teacher.restore(self._saved()), self.paths["labelled"], _digest(self._file)
        for batch, vectors in self._training_text():
            store_targets(batch, teacher.targets(batch, vectors), teacher.categories)
        save_docs(self.docs, folder / LABELLED_TRAIN)
        parts = [(name, part) for name, own in chosen.items() for part in runs(own, 6 * _PART)]
        paths = [folder / f"{name}.{_digest(by, part)}.spacy" for name, part in parts]
        _keep_only(folder, "*.*.spacy", paths)
        for (_, part), path in zip(tqdm(parts, "Labelling", unit=" parts"), paths):
            if not path.exists():
                batch = DocBatch(list(self.nlp.pipe(map("\n\n".join, runs(part, _DOC_LENGTH)))))
                load_types(batch)
                for doc in batch.docs:
                    doc.user_data.clear()
                store_targets(batch, teacher.targets(batch, self.encoder.vectors(batch)), teacher.categories)
                save_docs(list(batch.docs), path)
        return sum(sum(map(len, DocBin().from_disk(path).tokens)) for path in paths)
