"""The speed of each command against `nlp.pipe` on the same text, start-up aside. Each timing is a new process."""

import argparse
import csv
import gc
import statistics
import subprocess
import sys
import tempfile
import time
from pathlib import Path

from measure import paragraphs

from spacy_pl_shallow.cli import COLLECT_AFTER
from spacy_pl_shallow.cli import main as run_command
from spacy_pl_shallow.evaluation.report import table
from spacy_pl_shallow.jobs.job import Job

SHORT_ROW = 4  # words
QUERY = "[pos=adj & agreement=$1] [pos=subst & agreement=$1]+"
PARSED = ("text.conllu", "text.jsonl")
# Each is its arguments, of which the second is the input.
COMMANDS = [
    *(
        f"parse text.txt -f {format}"
        for format in "text conllu jsonl ccl xces iob vertical csv html spacy".split()
    ),
    "parse paragraphs.csv --rows -f csv",
    "parse short.csv --rows -f csv",
    *(f"{command} text.txt" for command in ("names", "terms", "triples", "pairs", "anonymise")),
    "anonymise text.txt --pseudonyms",
    "anonymise short.csv",
    *(f"{command} {name}" for command in ("search", "frequencies") for name in ("text.txt", *PARSED)),
]


def write_inputs(texts: list[str], folder: Path) -> None:
    (folder / "text.txt").write_text("\n\n".join(texts), encoding="utf-8")
    (folder / "word.txt").write_text("Kot", encoding="utf-8")
    for name in PARSED:
        run_command(["parse", str(folder / "text.txt"), "-o", str(folder / name)])
    words = " ".join(texts).split()
    short = [" ".join(words[i : i + SHORT_ROW]) for i in range(0, len(words), SHORT_ROW)]
    for name, rows in (("paragraphs.csv", texts), ("short.csv", short)):
        with (folder / name).open("w", encoding="utf-8", newline="") as stream:
            csv.writer(stream).writerows([("id", "text"), *enumerate(rows)])


def texts_in(path: Path) -> list[str]:
    if path.stem == "text":
        return paragraphs(str(path.with_suffix(".txt")))
    with path.open(encoding="utf-8", newline="") as stream:
        return [row["text"] for row in csv.DictReader(stream)]


def time_here(command: str, source: str, *flags: str) -> float:
    gc.set_threshold(COLLECT_AFTER)  # as in a process of the command's own
    if command == "pipe":
        nlp, texts = Job(parse="--parse" in flags).load(), texts_in(Path(source))
        start = time.perf_counter()
        sum(map(len, nlp.pipe(texts)))
        return time.perf_counter() - start
    named = [command, QUERY] if command == "search" else [command]
    for path in ("word.txt", source):  # the first run loads the pipeline, which the second finds loaded
        start = time.perf_counter()
        if run_command([*named, path, *flags, "-o", "output"]):
            raise SystemExit(f"{command} failed")
    return time.perf_counter() - start


def seconds(arguments: list[str], folder: str) -> float:
    command = [sys.executable, str(Path(__file__).resolve()), "--time", *arguments]
    return float(subprocess.run(command, cwd=folder, check=True, capture_output=True).stdout)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("text", type=Path, help="UTF-8 text with a paragraph on each line")
    parser.add_argument("--repeats", type=int, default=3)
    parser.add_argument("--only", nargs="+", default=[""], help="time the commands that start so")
    arguments = parser.parse_args()
    rows: list[list[object]] = [["", "seconds", "against nlp.pipe"]]
    with tempfile.TemporaryDirectory() as folder:
        write_inputs(paragraphs(arguments.text), Path(folder))
        for command in (each.split() for each in COMMANDS if each.startswith(tuple(arguments.only))):
            pipe = ["pipe", command[1]]
            if command[0] == "triples":
                pipe.append("--parse")
            turns = [(seconds(pipe, folder), seconds(command, folder)) for _ in range(arguments.repeats)]
            ratio = statistics.median(piped / spent for piped, spent in turns)
            rows.append([" ".join(command), statistics.median(spent for _, spent in turns), ratio])
    print(table(rows))


if __name__ == "__main__":
    print(time_here(*sys.argv[2:])) if sys.argv[1:2] == ["--time"] else main()
