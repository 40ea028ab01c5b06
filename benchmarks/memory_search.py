"""Our k-NN beside TiMBL, on the tagger's own instances of the case layer."""

import re
import subprocess
import time
from pathlib import Path
from tempfile import TemporaryDirectory

import numpy as np
import spacy

from spacy_pl_shallow.documents.batch import batches
from spacy_pl_shallow.documents.origin import with_gold_tags
from spacy_pl_shallow.features.table import Table
from spacy_pl_shallow.learners.choice import make_learner
from spacy_pl_shallow.tagging.algorithm import instances
from spacy_pl_shallow.training.docbins import load_docs

QUERIES = 3000


def case_instances(nlp: spacy.Language, path: Path) -> tuple[np.ndarray, np.ndarray]:
    tagger, analyser = nlp.get_pipe("pl_tagger"), nlp.get_pipe("pl_analyser")
    found = []
    for batch in batches(with_gold_tags(load_docs(path, nlp.vocab))):
        batch.set_types(analyser.reanalyse(batch))
        table = Table(batch)
        for layer, X, y, unknown in instances(
            table, tagger.memories.layers[:3], tagger.memories.features, batch.tags
        ):
            if layer.name == "cas":
                found.append((X[~unknown], y[~unknown]))
    X, y = map(np.concatenate, zip(*found))
    return X, y


def compare(model: str, corpus: Path) -> dict[str, dict[str, float]]:
    nlp = spacy.load(model, exclude=["pl_scorer"])
    train, (X, y) = (case_instances(nlp, corpus / f"{split}.spacy") for split in ("train", "test"))
    chosen = np.random.default_rng(0).permutation(len(y))[:QUERIES]
    X, y = X[chosen], y[chosen]
    with TemporaryDirectory() as folder:
        for name, (features, labels) in (("train", train), ("test", (X, y))):
            np.savetxt(Path(folder, name), np.column_stack([features, labels.astype(np.uint64)]), fmt="v%u")
        command = "timbl -f train -t test -o out -mM -k11 -dIL".split()
        log = subprocess.run(command, cwd=folder, check=True, capture_output=True, text=True).stdout
        theirs = np.array(
            [int(line.split()[-1][1:]) for line in Path(folder, "out").read_text().splitlines()]
        )
    speed = float(re.findall(r"\(([\d.]+) p/s\)", log)[-1])  # its own timing, which leaves out loading
    results = {
        "TiMBL": {"instances": len(train[1]), "queries_per_s": speed, "accuracy": 100 * (theirs == y).mean()}
    }
    memory = make_learner(nlp.get_pipe("pl_tagger").memories.learners[0]).fit(*train)
    for name, search in (("shipped", memory.search), ("exact", 0)):
        memory.search, start = search, time.perf_counter()
        ours = memory.probabilities(X, 8).argmax(axis=1)
        speed = len(y) / (time.perf_counter() - start)
        results[name] = {
            "queries_per_s": speed,
            "accuracy": 100 * (ours == y).mean(),
            "as_timbl": 100 * (ours == theirs).mean(),
        }
    return results
