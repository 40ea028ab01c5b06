"""`pl-shallow train`: a user's entities in each of its three ways, and corrected tags."""

import argparse
import lzma
import random
import subprocess
import sys
import tempfile
import time
from pathlib import Path
from statistics import mean

import spacy

from spacy_pl_shallow.corpus import read
from spacy_pl_shallow.evaluation.scoring import Evaluation

_CORRECTED = 300  # sentences


def train(examples: Path, folder: Path, seed: int, *flags: object) -> float:
    """Returns the seconds that it took."""
    command = [
        "-m",
        "spacy_pl_shallow",
        "train",
        examples,
        "-o",
        folder,
        "--overwrite",
        "--seed",
        seed,
        *flags,
    ]
    start = time.perf_counter()
    subprocess.run([sys.executable, *map(str, command)], check=True, capture_output=True)
    return time.perf_counter() - start


def scores(model: Path | str, corpus: Path) -> dict[str, float]:
    nlp, evaluation = spacy.load(model), Evaluation()
    gold = list(read(corpus, nlp))
    for found, reference in zip(nlp.pipe(doc.text for doc in gold), gold):
        if corpus.suffix == ".jsonl" and "entities" not in reference.spans:
            reference.spans["entities"] = []
        evaluation.add(found, reference)
    layers = {name: evaluation.layers[name].scores()["f"] or 0 for name in ("entities", "names")}
    return layers | {"tags": 100 * evaluation.counts["right"] / max(evaluation.counts["tokens"], 1)}


def show(name: str, values: list[float]) -> None:
    print(f"{name}: {mean(values):.2f} ({', '.join(f'{value:.2f}' for value in values)})", flush=True)


def entities(labels: Path, folder: Path, seeds: list[int], flags: list[str]) -> None:
    seconds, found = [], []
    for seed in seeds:
        seconds.append(
            train(labels / "train.jsonl", folder / "own", seed, "--dev", labels / "dev.jsonl", *flags)
        )
        found.append(scores(folder / "own", labels / "test.jsonl")["entities"])
    show(f"F of the entities {' '.join(flags)}", found)
    show("Seconds", seconds)


def tags(pud: Path, nkjp: Path, folder: Path, seeds: list[int]) -> None:
    """It learns from a random part of PUD, less the fifth of it that it holds out, and is scored on the rest."""
    blocks = lzma.decompress(pud.read_bytes()).decode().strip().split("\n\n")
    lines = ([line for line in block.splitlines() if not line.startswith("# new")] for block in blocks)
    sentences = ["\n".join(["# newpar", *each, "\n"]) for each in lines]
    random.Random(0).shuffle(sentences)
    (examples := folder / "corrected.conllu").write_text("".join(sentences[:_CORRECTED]), "utf-8")
    (rest := folder / "rest.conllu").write_text("".join(sentences[_CORRECTED:]), "utf-8")
    before, after = [scores("pl_shallow", corpus) for corpus in (rest, nkjp)], []
    for seed in seeds:
        train(examples, folder / "own", seed, "--only", "tags")
        after.append([scores(folder / "own", corpus) for corpus in (rest, nkjp)])
    for name, corpus, key in (
        ("PUD's tags", 0, "tags"),
        ("NKJP's tags", 1, "tags"),
        ("NKJP's names", 1, "names"),
    ):
        show(
            f"{name}, from {before[corpus][key]:.2f}",
            [each[corpus][key] - before[corpus][key] for each in after],
        )


def main() -> None:
    parser = argparse.ArgumentParser(description=f"{__doc__} Any other flag goes to that command.")
    parser.add_argument("--labels", type=Path, help="a folder with train.jsonl, dev.jsonl and test.jsonl")
    parser.add_argument("--pud", type=Path, help="UD Polish-PUD, as .conllu.xz")
    parser.add_argument("--nkjp", type=Path, default=Path("corpus/test.spacy"))
    parser.add_argument("--seeds", type=int, nargs="+", default=[0, 1, 2])
    arguments, flags = parser.parse_known_args()
    with tempfile.TemporaryDirectory() as folder:
        if arguments.labels:
            entities(arguments.labels, Path(folder), arguments.seeds, flags)
        if arguments.pud:
            tags(arguments.pud, arguments.nkjp, Path(folder), arguments.seeds)


if __name__ == "__main__":
    main()
