"""`train`."""

from argparse import Namespace
from collections import Counter
from pathlib import Path
from typing import Any

from spacy.language import Language
from spacy.tokens import Doc
from spacy.util import is_package

from .. import large
from ..adaptation import distilling, judging, mistakes, saving
from ..adaptation.gold import LAYERS, LEMMAS, TAGS, layers_in
from ..adaptation.learning import Adaptation
from ..adaptation.reading import complete_categories, held_out, read_examples
from ..errors import InputError, Message, PlShallowError, listening, tell
from ..formats.tables.entities import MISPLACED, OVERLAPPING, RECOUNTED, WIDENED
from ..jobs.job import fresh_pipeline
from ..running import complain
from ..transformer.model import KIND as TRANSFORMER
from .inputs import network_settings, options_of
from .output import emit


def _check_teacher(arguments: Namespace) -> None:
    if arguments.teacher == large.NAME and not is_package(large.NAME):
        cause = f"--text needs the large pipeline, {large.NAME}, as the teacher"
        raise PlShallowError(f"{cause}. In a clone of pl-shallow, run: pip install . ./pl_shallow_trf")
    if not arguments.text.exists():
        raise InputError(arguments.text, "there is no such file or folder")


def _examples(arguments: Namespace, nlp: Language) -> tuple[list[Doc], list[Doc]]:
    """Those to learn from and those to judge by. Each fault in a label is listed, and then they are counted."""
    wanted, messages = arguments.only or LAYERS, list[Message]()
    options = options_of(arguments, "nkjp" if TAGS in wanted or LEMMAS in wanted else "drop")
    scorer: Any = nlp.get_pipe("pl_scorer") if "pl_scorer" in nlp.pipe_names else None

    def read(paths: list[Path]) -> list[Doc]:
        known = scorer.categories if scorer else {}
        return [doc for path in paths for doc in read_examples(path, nlp, options, known, wanted)]

    try:
        with listening(messages.append):
            gold, dev = read(arguments.examples), read(arguments.dev)
    finally:
        for message in messages:
            tell(message)
    kinds = WIDENED, OVERLAPPING, MISPLACED, RECOUNTED
    if counts := Counter(kind for message in messages for kind in kinds if f": {kind}: " in message.text):
        complain(f"labels in all: {'; '.join(f'{count:,} {kind}' for kind, count in counts.items())}")
    if any(message.kind == "failure" for message in messages):
        raise PlShallowError("some of the examples cannot be read, so nothing is trained")
    complete_categories(gold + dev)
    if shared := len({doc.text for doc in gold} & {doc.text for doc in dev}):
        tell(
            Message(
                "warning", f"{shared:,} texts of --dev are among the examples too, which flatters the scores"
            )
        )
    return (gold, dev) if dev else held_out(gold, arguments.seed)


def _taught(
    arguments: Namespace, nlp: Language, gold: list[Doc], dev: list[Doc], layers: list[str]
) -> list[Doc]:
    """The raw text, as the large pipeline labels it once it has learned the examples."""
    if not (layers := [layer for layer in layers if layer in distilling.TEACHABLE]):
        raise PlShallowError(
            "--text helps with entities, tags, phrases and trees, and the examples have none"
        )
    teacher = fresh_pipeline(arguments.teacher, **network_settings(arguments))
    if TRANSFORMER in nlp.pipe_names or TRANSFORMER not in teacher.pipe_names:
        raise PlShallowError("with --text, --teacher must be a large pipeline, and --model a small one")
    texts = distilling.raw_texts(arguments.text, nlp, arguments.words)

    def adapted(pipeline: Language) -> judging.Judgement:
        copies = ([Doc(pipeline.vocab).from_bytes(doc.to_bytes()) for doc in docs] for docs in (gold, dev))
        return Adaptation(pipeline, layers, arguments.seed).run(*copies).after

    complain("a first small pipeline learns the examples, to choose the text that it is least sure of")
    adapted(first := fresh_pipeline(arguments.model))
    sentences = distilling.least_sure(first, texts, layers, arguments.words)
    complain("the large pipeline learns the examples")
    scores = adapted(teacher)
    reached = ", ".join(f"{scores.score(layer):.1f} in {layer}" for layer in scores.layers if layer in layers)
    complain(f"it reaches F {reached}, and now labels {len(sentences):,} sentences")
    return distilling.labelled_by(teacher, sentences, layers, nlp)


def _leave_names_out_of_ents(nlp: Language) -> None:
    if "pl_ner" in nlp.component_names:
        component: Any = nlp.get_pipe("pl_ner")
        component.set_ents = nlp.get_pipe_config("pl_ner")["set_ents"] = False


def train(arguments: Namespace) -> None:
    folder, inputs = arguments.folder, [*arguments.examples, *arguments.dev, *filter(None, [arguments.text])]
    saving.check_folder(folder, arguments.overwrite, inputs)
    if arguments.text:
        _check_teacher(arguments)
    nlp = fresh_pipeline(arguments.model, **({} if arguments.text else network_settings(arguments)))
    vocab = nlp.vocab.to_bytes()
    gold, dev = _examples(arguments, nlp)
    layers = [layer for layer in layers_in(gold) if layer in (arguments.only or LAYERS)]
    if not layers:
        raise PlShallowError(
            "all the labels fell into the held-out part; give more examples, or a file for --dev"
        )
    complain(f"learning {', '.join(layers)} from {len(gold):,} texts, with {len(dev):,} held out")
    taught = _taught(arguments, nlp, gold, dev, layers) if arguments.text else []
    before, after, kept = Adaptation(nlp, layers, arguments.seed).run(gold, dev, taught)
    if arguments.no_names:
        _leave_names_out_of_ents(nlp)
    saving.save(nlp, vocab, after, folder)
    emit(mistakes.page(after, layers), page := saving.page_beside(folder))
    lines = [judging.report(before, after, layers)]
    if kept:
        lines.append(f"Kept as before, since learning made the held-out texts worse: {', '.join(kept)}.\n")
    emit("\n".join([*lines, f"The pipeline is in {folder}, and its mistakes are in {page}\n"]), None)
