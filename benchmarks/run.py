"""Speed, size and accuracy beside the peers. Each timing is a new process on one core."""

import argparse
import json
import lzma
import os
import shutil
import statistics
import subprocess
import sys
import tempfile
from pathlib import Path

os.environ.update(OPENBLAS_NUM_THREADS="1", OMP_NUM_THREADS="1")

import memory_search  # noqa: E402
import peers  # noqa: E402

from spacy_pl_shallow import kernels  # noqa: E402
from spacy_pl_shallow.documents.origin import with_gold_tags  # noqa: E402
from spacy_pl_shallow.evaluation import evaluate  # noqa: E402
from spacy_pl_shallow.evaluation.report import table  # noqa: E402
from spacy_pl_shallow.jobs.job import model_folder  # noqa: E402
from spacy_pl_shallow.training.docbins import load_docs  # noqa: E402

NAMES = {
    "default": "pl-shallow",
    "avx2": "pl-shallow with AVX2 forced",
    "parser": "pl-shallow with pl_parser",
    "memory": "pl-shallow without pl_scorer",
    "spacy": "spaCy's efficiency tagger",
    "udpipe": "UDPipe 1",
    "blank": 'spacy.blank("pl")',
    "other": "the other checkout",
}
LONG_RUN_WORDS = 500_000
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


def measure(*arguments: object, checkout: Path | None = None) -> dict[str, float]:
    """With a `checkout`, its code is measured instead of the installed one."""
    command = [sys.executable, Path(__file__).with_name("measure.py"), *map(str, arguments)]
    environment = os.environ | ({"PYTHONPATH": str(checkout)} if checkout else {})
    return json.loads(subprocess.check_output(command, env=environment))


def medians(runs: list[dict[str, float]]) -> dict[str, float]:
    return {key: statistics.median(run[key] for run in runs) for key in runs[0]}


def first_words(path: Path, count: int) -> str:
    """Whole lines of a text, which may be compressed with xz."""
    lines = []
    with (lzma.open if path.suffix == ".xz" else open)(path, "rt", encoding="utf-8-sig") as stream:
        for line in stream:
            lines.append(line)
            count -= len(line.split())
            if count <= 0:
                break
    return "".join(lines)


def long_run(arguments: argparse.Namespace) -> dict[str, dict[str, float]]:
    """Many distinct words, as in a large corpus. The systems take turns."""
    systems = {"default": (arguments.model, None), "blank": ("-", None)}
    if arguments.against:
        systems["other"] = "pl_shallow", arguments.against
    with tempfile.TemporaryDirectory() as folder:
        text = Path(folder, "long.txt")
        text.write_text(first_words(arguments.long, LONG_RUN_WORDS), encoding="utf-8")
        rounds = [
            {
                name: measure(name, path, text, "speed", checkout=checkout)
                for name, (path, checkout) in systems.items()
            }
            for _ in range(arguments.repeats)
        ]
    results = {name: medians([each[name] for each in rounds]) for name in systems}
    for name, found in results.items():
        for other in systems.keys() - {"default"}:
            ratios = (each[name]["tokens_per_s"] / each[other]["tokens_per_s"] for each in rounds)
            found[f"against_{other}"] = statistics.median(ratios)
    columns = ["tokens", "tokens_per_s", "against_blank", "against_other", "load_s", "peak_mb"]
    rows = ([NAMES[name], *map(found.get, columns)] for name, found in results.items())
    print(table([["the long run", *columns], *rows]), flush=True)
    return results


def megabytes(system: str, path: str) -> float:
    root = model_folder(path)
    files = [file for file in (root, *root.rglob("*")) if file.is_file()]
    unused = {"parser": set(), "memory": {"pl_parser", "pl_scorer"}}.get(system, {"pl_parser"})
    return sum(file.stat().st_size for file in files if unused.isdisjoint(file.parts)) / 1e6


def accuracy(system: str, path: str, corpus: Path) -> dict[str, float | None]:
    nlp = peers.load_spacy(system, path)
    scores = evaluate(nlp, with_gold_tags(load_docs(corpus / "test.spacy", nlp.vocab)))
    return {"tags": scores["tags"]["lower"], "lemmas": scores["lemmas"] or None}


def plot(results: dict[str, dict[str, float]], path: Path) -> None:
    from matplotlib.figure import Figure

    figure = Figure(figsize=(7, 3.8), layout="constrained")
    axes = figure.subplots()
    for system, found in results.items():
        if "tags" in found and system not in ("avx2", "parser"):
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
    parser.add_argument("--long", type=Path, help="adds a long run, on the first 500,000 words of this text")
    parser.add_argument("--against", type=Path, help="another checkout, built in place, for the long run")
    parser.add_argument("--repeats", type=int, default=3)
    parser.add_argument("--output", type=Path, default=Path("metrics/benchmark"))
    arguments = parser.parse_args()
    for path in filter(None, (arguments.text, arguments.long)):
        if not path.is_file():
            parser.error(f"{path}: no such file")
    built = ("*/kernels/_native.cp*", "*.egg-info")  # without the second it would get our entry points
    if arguments.against and not (
        arguments.long and all(any(arguments.against.glob(pattern)) for pattern in built)
    ):
        parser.error(
            "--against needs --long, and a checkout in which `setup.py egg_info build_ext -i` has run"
        )
    if hasattr(os, "sched_setaffinity"):
        os.sched_setaffinity(0, {min(os.sched_getaffinity(0))})
    tagger = arguments.corpus and str(
        peers.train_spacy_tagger(arguments.corpus, Path("training/spacy-tagger"))
    )
    paths = {
        "default": arguments.model,
        "avx2": "avx2" in kernels.available()[1:] and arguments.model,
        "parser": any(model_folder(arguments.model).rglob("pl_parser")) and arguments.model,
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
    long = long_run(arguments) if arguments.long else {}
    arguments.output.mkdir(parents=True, exist_ok=True)
    search = {}
    if arguments.corpus:
        plot(results, arguments.output / "benchmark.png")
        search = memory_search.compare(arguments.model, arguments.corpus) if shutil.which("timbl") else {}
        columns = ["queries_per_s", "accuracy", "as_timbl"]
        print(table([["", *columns], *([name, *map(found.get, columns)] for name, found in search.items())]))
    (arguments.output / "results.json").write_text(
        json.dumps(
            {
                "systems": results,
                "stages": stages,
                "kernel": kernels.chosen(),
                "search": search,
                "long": long,
            },
            indent=2,
        )
    )


if __name__ == "__main__":
    main()
