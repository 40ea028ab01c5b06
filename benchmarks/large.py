"""The large pipeline's speed beside its bare encoder's, and its memory. docs/speed.md has the results."""

import argparse
import statistics
import subprocess
import sys
import time
from pathlib import Path

import spacy
from measure import paragraphs, peak_megabytes

PIECES_IN_A_PASS = 640  # as in the pipeline


def first_paragraphs(path, words):
    for line in paragraphs(path):
        if (words := words - len(line.split())) < 0:
            return
        yield line


def run_pipeline(texts, arguments):
    nlp = spacy.load(arguments.model, config={"components.pl_transformer.threads": arguments.threads})
    start = time.perf_counter()
    tokens = sum(map(len, nlp.pipe(texts)))
    return tokens / (time.perf_counter() - start)


def run_bare(texts, arguments):
    """The same sentences, in groups of like length, in bfloat16 if the processor has it."""
    import torch
    from transformers import AutoModel, AutoTokenizer

    docs = list(spacy.load("pl_shallow").pipe(texts))
    torch.set_num_threads(arguments.threads)
    dtype = torch.bfloat16 if torch.cpu._is_avx512_bf16_supported() else torch.float32
    tokenizer = AutoTokenizer.from_pretrained(arguments.encoder)
    model = AutoModel.from_pretrained(arguments.encoder, dtype=dtype, add_pooling_layer=False)
    start, groups = time.perf_counter(), [[]]
    sentences = [sentence.text for doc in docs for sentence in doc.sents]
    for pieces in sorted(tokenizer(sentences, truncation=True)["input_ids"], key=len):
        if groups[-1] and len(pieces) * (len(groups[-1]) + 1) > PIECES_IN_A_PASS:
            groups.append([])
        groups[-1].append(pieces)
    with torch.inference_mode():
        for group in groups:
            model(**tokenizer.pad({"input_ids": group}, return_tensors="pt"))
    return sum(map(len, docs)) / (time.perf_counter() - start)


SYSTEMS = {"pipeline": run_pipeline, "bare": run_bare}


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("text", type=Path, help="UTF-8, with a paragraph on each line")
    parser.add_argument("--model", default="pl_shallow_trf")
    parser.add_argument("--encoder", default="FacebookAI/xlm-roberta-base", help="the one to run bare")
    parser.add_argument("--words", type=int, default=5000)
    parser.add_argument("--threads", type=int, default=1)
    parser.add_argument("--turns", type=int, default=3)
    parser.add_argument("--only", choices=SYSTEMS, help="time one system once, in this process")
    arguments = parser.parse_args()
    if arguments.only:
        speed = SYSTEMS[arguments.only](list(first_paragraphs(arguments.text, arguments.words)), arguments)
        return print(speed, peak_megabytes())

    runs = {system: [] for system in SYSTEMS}
    for _ in range(arguments.turns):
        for system, results in runs.items():
            command = [sys.executable, *sys.argv, "--only", system]
            results.append(list(map(float, subprocess.check_output(command, text=True).split())))
    for system, results in runs.items():
        speed, memory = map(statistics.median, zip(*results))
        print(f"{system}: {speed:,.0f} tokens/s, {memory:,.0f} MiB at most")
    ratios = [ours[0] / bare[0] for ours, bare in zip(*runs.values())]
    print(
        f"The pipeline against the bare encoder, in each turn: {', '.join(f'{ratio:.2f}' for ratio in ratios)}"
    )


if __name__ == "__main__":
    main()
