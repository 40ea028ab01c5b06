"""The `adapters` step: training the large network. An interrupted run carries on, with its optimiser."""

import hashlib
import time
from dataclasses import asdict, dataclass
from itertools import islice
from pathlib import Path
from typing import Any

import numpy as np
import spacy
from tqdm import tqdm

from .. import storage
from ..components.analyser import analyser_in
from ..errors import InputError
from ..files import whole_file
from ..transformer.building import for_training, with_weights_of
from ..transformer.encoder_files import encoder_folder
from ..transformer.learning import Lesson, Step, Tally, Trainer, steps_of
from ..transformer.model import KIND, Model, read_model
from ..transformer.predicting import device_named
from ..transformer.products import best_precision
from ..transformer.threads import usual_threads
from .docbins import load_docs
from .lessons import Course

_CHECKPOINT = "checkpoint"  # the name of its file, and its kind
_SAMPLED_STEPS = 8  # by which the encoder's states are standardised


@dataclass
class Progress:
    """Of this run, which may have started from a trained model."""

    seed: int
    lesson: int = 0
    step_in_lesson: int = 0
    steps: int = 0
    words: int = 0


def _write(path: Path, kind: str, state: storage.State) -> None:
    with whole_file(path) as stream:
        stream.write(storage.pack(kind, state))


def _words_in(step: Step) -> int:
    return sum(window.core_end - window.core_start for group in step for window in group)


class Adapting:
    def __init__(self, config: Any) -> None:
        self._config, self._settings = config, config["training"]
        paths = {name: Path(path) for name, path in config["paths"].items() if path}
        start = paths.get("start")
        self._folder, nlp = paths["adapters"], spacy.load(paths["analyser"])
        gold, trees, *generated = (
            load_docs(paths[name], nlp.vocab) for name in ("train", "trees", "generated", "generated_trees")
        )
        analyser = analyser_in(nlp, KIND)
        self._course = Course(
            gold, trees, [doc for docs in generated for doc in docs], analyser, config["course"]
        )
        self._total = min(self._settings["words"], round(self._settings["most_passes"] * self._course.size))
        # The schedule is no part of it, so that a run can be made longer or shorter on the way.
        made_from = [
            [doc.text for docs in (gold, trees, *generated) for doc in docs],
            config["network"],
            config["encoder"],
            start and start.as_posix(),
        ]
        self._made_from = hashlib.sha256(repr(made_from).encode()).hexdigest()
        self._start(start)

    def _start(self, start: Path | None) -> None:
        saved, encoder = self._saved(), self._config["encoder"]
        if saved:
            self._model, self._progress = Model.restore(saved), Progress(**saved["progress"])
        else:
            network = self._config["network"]
            self._model = read_model(start) if start else self._course.untrained(encoder["name"], **network)
            self._progress = Progress(seed=self._model.words)  # a further run reads the text in another order
        device = device_named(self._settings["device"])
        folder = encoder_folder(encoder["folder"] or encoder["name"], self._model.encoder, KIND)
        self._network = for_training(self._model, folder, best_precision(device)).to(device)
        threads = usual_threads() if device.type == "cpu" else 1
        self._trainer = Trainer(self._network, self._model, self._settings["dropout"], threads)
        if saved:
            self._trainer.restore_optimizer(saved["optimizer"])
        elif not start:
            lesson, steps = self._lesson(next(self._course.parts(0)))
            sample = [lesson.text.inputs(step[0]).to(device) for step in steps[:_SAMPLED_STEPS]]
            self._network.reader.standardise_by(self._network.encoder, sample)

    def _saved(self) -> storage.State | None:
        if not (file := self._folder / _CHECKPOINT).exists():
            return None
        saved = storage.unpack(_CHECKPOINT, file.read_bytes(), file)
        if saved["made_from"] != self._made_from:
            raise InputError(file, "this training had other data or settings; delete it to start anew")
        return saved

    def _save(self) -> None:
        model = with_weights_of(self._network, self._model)
        state = {"progress": asdict(self._progress), "optimizer": self._trainer.optimizer_state()}
        _write(
            self._folder / _CHECKPOINT, _CHECKPOINT, model.state() | state | {"made_from": self._made_from}
        )
        _write(self._folder / "model", KIND, model.rounded().state())

    def _lesson(self, docs: list[Any]) -> tuple[Lesson, list[Step]]:
        """The same one each time that the run is at this place."""
        random = np.random.default_rng([self._progress.seed, self._progress.lesson, 1])
        lesson = self._course.lesson(docs, self._model, self._network.encoder, random)
        return lesson, steps_of(lesson, self._settings["pieces"], random)

    def _rate(self) -> float:
        """It rises at first, and falls to 0 at the end."""
        risen = min((self._progress.steps + 1) / self._settings["warm_up"], 1)
        return self._settings["learn_rate"] * risen * (1 - self._progress.words / self._total)

    def _learn(self, lesson: Lesson, steps: list[Step], tally: Tally, bar: tqdm) -> None:
        progress = self._progress
        for step in steps[progress.step_in_lesson :]:
            if progress.words >= self._total:
                return
            tally.add(self._trainer.learn(lesson, step, self._rate(), progress.seed + progress.steps))
            words = _words_in(step)
            progress.step_in_lesson += 1
            progress.steps += 1
            progress.words += words
            self._model = self._model._replace(words=self._model.words + words)
            bar.update(words)
        progress.lesson, progress.step_in_lesson = progress.lesson + 1, 0

    def run(self) -> None:
        progress, tally, saved_at = self._progress, Tally(), time.monotonic()
        parts = islice(self._course.parts(progress.seed), progress.lesson, None)
        bar = tqdm(
            desc="Training",
            total=self._total,
            initial=progress.words,
            unit=" words",
            unit_scale=True,
            mininterval=30,
        )
        try:
            while progress.words < self._total:
                self._learn(*self._lesson(next(parts)), tally, bar)
                if time.monotonic() - saved_at > 60 * self._settings["minutes_between_checkpoints"]:
                    self._save()
                    right = ", ".join(f"{name} {share:.2f}" for name, share in tally.percentages().items())
                    bar.write(f"After {progress.words:,} words, right on the latest examples: {right}")
                    tally, saved_at = Tally(), time.monotonic()
        except KeyboardInterrupt:
            self._save()
            raise
        finally:
            bar.close()
        self._save()
