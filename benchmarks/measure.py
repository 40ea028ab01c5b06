"""One measurement, in a process of its own: `measure.py SYSTEM PATH TEXT speed|latency`. Prints JSON."""

import importlib
import json
import re
import resource
import statistics
import sys
import time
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


def main(system: str, path: str, text: str, what: str) -> None:
    texts = paragraphs(text)
    importlib.import_module("ufal.udpipe" if system == "udpipe" else "spacy")
    start = time.perf_counter()
    run = peers.load(system, path)
    loaded = time.perf_counter()
    if what == "latency":
        times = []
        for sentence in sentences_of_fifteen(texts) or texts[:300]:
            start = time.perf_counter()
            run([sentence])
            times.append(time.perf_counter() - start)
        print(json.dumps({"latency_ms": 1000 * statistics.median(times)}))
    else:
        tokens = run(texts)
        speed = tokens / (time.perf_counter() - loaded)
        print(
            json.dumps(
                {
                    "tokens": tokens,
                    "tokens_per_s": speed,
                    "load_s": loaded - start,
                    "peak_mb": peak_megabytes(),
                }
            )
        )


if __name__ == "__main__":
    main(*sys.argv[1:])
