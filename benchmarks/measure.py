"""One measurement, in a process of its own: `measure.py SYSTEM PATH TEXT speed|latency|stages`. Prints JSON."""

import importlib
import json
import os
import re
import resource
import statistics
import sys
import time
from collections import Counter
from pathlib import Path

import peers


def paragraphs(path: str) -> list[str]:
    """Each non-empty line of the file, once."""
    lines = Path(path).read_text(encoding="utf-8-sig").splitlines()
    return list(dict.fromkeys(line for line in lines if line.strip()))


def peak_megabytes() -> float:
    # On Linux, getrusage may report the parent's peak.
    status = Path("/proc/self/status")
    if status.exists() and (peak := re.search(r"VmHWM:\s*(\d+)", status.read_text())):
        return int(peak[1]) / 1024
    return resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / 2**20


def sentences_of_fifteen(texts: list[str]) -> list[str]:
    sentences = (s for text in texts for s in re.split(r"(?<=[.!?])\s+", text))
    return list(dict.fromkeys(s for s in sentences if len(re.findall(r"\w+|\S", s)) == 15))[:300]


def latency(system: str, path: str, texts: list[str]) -> dict[str, float]:
    call = peers.udpipe_words(path) if system == "udpipe" else peers.load_spacy(system, path)
    times = []
    for sentence in sentences_of_fifteen(texts) or texts[:300]:
        start = time.perf_counter()
        call(sentence)
        times.append(time.perf_counter() - start)
    return {"latency_ms": 1000 * statistics.median(times)}


def speed(system: str, path: str, texts: list[str]) -> dict[str, float]:
    importlib.import_module("ufal.udpipe" if system == "udpipe" else "spacy")
    start = time.perf_counter()
    run = peers.load(system, path)
    loaded = time.perf_counter()
    tokens = run(texts)
    rate = tokens / (time.perf_counter() - loaded)
    return {"tokens": tokens, "tokens_per_s": rate, "load_s": loaded - start, "peak_mb": peak_megabytes()}


def stages(system: str, path: str, texts: list[str]) -> dict[str, float]:
    """Microseconds a token in each stage, over the batches that `nlp.pipe` would make."""
    from spacy_pl_shallow.documents.batch import groups

    nlp = peers.load_spacy(system, path)
    seconds: Counter[str] = Counter()
    tokens, last = 0, time.perf_counter()

    def lap(name: str) -> None:
        nonlocal last
        before, last = last, time.perf_counter()
        seconds[name] += last - before

    for docs in groups(map(nlp.make_doc, texts), nlp.batch_size):
        lap("tokenizer")
        for name, component in nlp.pipeline:
            list(component.pipe(docs, len(docs)) if hasattr(component, "pipe") else map(component, docs))
            lap(name)
        tokens += sum(map(len, docs))
    return {name: 1e6 * spent / tokens for name, spent in seconds.items()}


def main(system: str, path: str, text: str, what: str) -> None:
    if system == "avx2":
        os.environ["PL_SHALLOW_KERNEL"] = system
    measure = {"speed": speed, "latency": latency, "stages": stages}[what]
    print(json.dumps(measure(system, path, paragraphs(text))))


if __name__ == "__main__":
    main(*sys.argv[1:])
