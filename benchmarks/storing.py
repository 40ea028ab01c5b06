"""What it costs to send Docs between processes, and to store them. All is given against one process's run."""

import argparse
import json
import subprocess
import sys
import time
from pathlib import Path
from statistics import median

import spacy
from measure import paragraphs
from spacy.tokens import DocBin

from spacy_pl_shallow.evaluation.report import table


def one_process(texts: list[str]) -> dict[str, float]:
    nlp = spacy.load("pl_shallow")
    start = time.perf_counter()
    docs = list(nlp.pipe(texts))
    parsed = time.perf_counter()
    stored = DocBin(store_user_data=True, docs=docs).to_bytes()
    written = time.perf_counter()
    list(DocBin().from_bytes(stored).get_docs(nlp.vocab))
    read = time.perf_counter()
    plain = DocBin(docs=docs).to_bytes()
    tokens = sum(map(len, docs))
    return {
        "run": parsed - start,
        "writing": written - parsed,
        "reading": read - written,
        "writing without user data": time.perf_counter() - read,
        "bytes": len(stored) / tokens,
        "bytes without user data": len(plain) / tokens,
    }


def two_processes(texts: list[str]) -> dict[str, float]:
    nlp = spacy.load("pl_shallow")
    start, busy = time.perf_counter(), time.process_time()
    for _ in nlp.pipe(texts, n_process=2):
        pass
    return {"two processes": time.perf_counter() - start, "their parent": time.process_time() - busy}


def in_new_process(text: Path, processes: int) -> dict[str, float]:
    return json.loads(subprocess.check_output([sys.executable, __file__, text, "--time", str(processes)]))


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("text", type=Path, help="UTF-8 text with a paragraph on each line")
    parser.add_argument("--repeats", type=int, default=3)
    parser.add_argument("--time", type=int, help=argparse.SUPPRESS)
    arguments = parser.parse_args()
    if arguments.time:
        timed = one_process if arguments.time == 1 else two_processes
        print(json.dumps(timed(paragraphs(arguments.text))))
        return
    turns = [
        in_new_process(arguments.text, 1) | in_new_process(arguments.text, 2)
        for _ in range(arguments.repeats)
    ]
    rows: list[list[object]] = [["", "seconds, or bytes a token", "against the run"]]
    for name in turns[0]:
        ratio = (
            "" if name.startswith("bytes") else f"{median(turn[name] / turn['run'] for turn in turns):.2f}"
        )
        rows.append([name, f"{median(turn[name] for turn in turns):.2f}", ratio])
    print(table(rows))


if __name__ == "__main__":
    main()
