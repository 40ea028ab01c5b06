"""Speed, size and accuracy beside the peers. Each timing is a new process on one core."""

import argparse
import json
import os
import shutil
import statistics
import subprocess
import sys
from pathlib import Path

os.environ.update(OPENBLAS_NUM_THREADS="1", OMP_NUM_THREADS="1")

import memory_search  # noqa: E402
import peers  # noqa: E402
import spacy  # noqa: E402

from spacy_pl_shallow import kernels  # noqa: E402
from spacy_pl_shallow.documents.annotations import with_gold_tags  # noqa: E402
from spacy_pl_shallow.evaluation import evaluate  # noqa: E402
from spacy_pl_shallow.evaluation.report import table  # noqa: E402
from spacy_pl_shallow.training.readers import load_docs  # noqa: E402

NAMES = {
    "default": "pl-shallow",
    "avx2": "pl-shallow with AVX2 forced",
    "memory": "pl-shallow without pl_scorer",
    "spacy": "spaCy's efficiency tagger",
    "udpipe": "UDPipe 1",
    "blank": 'spacy.blank("pl")',
}
COLUMNS = [
    "tags",
    "lemmas",
    "tokens_per_s",
    "against_blank",
    "load_s",
    "latency_ms",
    "latency_x_blank",
    "peak_mb",
    "model_mb",
]


def measure(*arguments: object) -> dict[str, float]:
    script = Path(__file__).with_name("measure.py")
    return json.loads(subprocess.check_output([sys.executable, script, *map(str, arguments)]))


def medians(runs: list[dict[str, float]]) -> dict[str, float]:
    return {key: statistics.median(run[key] for run in runs) for key in runs[0]}


def megabytes(system: str, path: str) -> float:
    root = spacy.util.get_package_path(path) if spacy.util.is_package(path) else Path(path)
    files = [file for file in (root, *root.rglob("*")) if file.is_file()]
    return (
        sum(file.stat().st_size for file in files if system != "memory" or "pl_scorer" not in file.parts)
        / 1e6
    )


def accuracy(system: str, path: str, corpus: Path) -> dict[str, float | None]:
    nlp = peers.load_spacy(system, path)
    scores = evaluate(nlp, with_gold_tags(load_docs(corpus / "test.spacy", nlp.vocab)))
    return {"tags": scores["tags"]["lower"], "lemmas": scores["lemmas"] or None}


def plot(results: dict[str, dict[str, float]], path: Path) -> None:
    from matplotlib.figure import Figure

    figure = Figure(figsize=(7, 3.8), layout="constrained")
    axes = figure.subplots()
    for system, found in results.items():
        if "tags" in found and system != "avx2":
            point = (found["tokens_per_s"], found["tags"])
            axes.scatter(*point, s=60, color="#2b6cb8" if system in ("default", "memory") else "#777")
            axes.annotate(NAMES[system], point, xytext=(0, 9), textcoords="offset points", ha="center")
    axes.set(xscale="log", xlabel="tokens a second, on one core", ylabel="tag accuracy from raw text, %")
    axes.xaxis.set_major_formatter("{x:,.0f}")
    axes.xaxis.set_minor_formatter(lambda x, _: f"{x:,.0f}" if f"{x:.0f}"[0] in "25" else "")
    axes.margins(0.2)
    axes.grid(alpha=0.25, which="both")
    figure.savefig(path, dpi=110)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("text", type=Path, help="UTF-8 text with a paragraph on each line")
    parser.add_argument("--model", default="pl_shallow")
    parser.add_argument(
        "--corpus", type=Path, help="the converted corpora: adds accuracy, spaCy's tagger and TiMBL"
    )
    parser.add_argument("--udpipe", help="a UDPipe 1 model")
    parser.add_argument("--repeats", type=int, default=3)
    parser.add_argument("--output", type=Path, default=Path("metrics/benchmark"))
    arguments = parser.parse_args()
    if not arguments.text.is_file():
        parser.error(f"{arguments.text}: no such file")
    if hasattr(os, "sched_setaffinity"):
        os.sched_setaffinity(0, {min(os.sched_getaffinity(0))})
    tagger = arguments.corpus and str(
        peers.train_spacy_tagger(arguments.corpus, Path("training/spacy-tagger"))
    )
    paths = {
        "default": arguments.model,
        "avx2": "avx2" in kernels.available()[1:] and arguments.model,
        "memory": arguments.model,
        "spacy": tagger,
        "udpipe": arguments.udpipe,
        "blank": "-",
    }
    paths = {system: path for system, path in paths.items() if path}

    rounds = [
        {
            system: measure(system, path, arguments.text, "speed")
            | measure(system, path, arguments.text, "latency")
            for system, path in paths.items()
        }
        for _ in range(arguments.repeats)
    ]
    results = {system: medians([each[system] for each in rounds]) for system in paths}
    for system, found in results.items():
        found["latency_x_blank"] = found["latency_ms"] / results["blank"]["latency_ms"]
        found["against_blank"] = found["tokens_per_s"] / results["blank"]["tokens_per_s"]
        if system != "blank":
            found["model_mb"] = megabytes(system, paths[system])
            found |= accuracy(system, paths[system], arguments.corpus) if arguments.corpus else {}
    print(
        table(
            [
                ["", *COLUMNS],
                *([NAMES[system], *map(found.get, COLUMNS)] for system, found in results.items()),
            ]
        ),
        flush=True,
    )
    stages = medians([measure("default", arguments.model, arguments.text, "stages") for _ in rounds])
    shares = [[name, spent, 100 * spent / sum(stages.values())] for name, spent in stages.items()]
    print(table([[f"kernel: {kernels.chosen()}", "µs a token", "%"], *shares]), flush=True)
    arguments.output.mkdir(parents=True, exist_ok=True)
    search = {}
    if arguments.corpus:
        plot(results, arguments.output / "benchmark.png")
        search = memory_search.compare(arguments.model, arguments.corpus) if shutil.which("timbl") else {}
        columns = ["queries_per_s", "accuracy", "as_timbl"]
        print(table([["", *columns], *([name, *map(found.get, columns)] for name, found in search.items())]))
    (arguments.output / "results.json").write_text(
        json.dumps(
            {"systems": results, "stages": stages, "kernel": kernels.chosen(), "search": search}, indent=2
        )
    )


if __name__ == "__main__":
    main()
