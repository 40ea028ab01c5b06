"""What Docs teach the scorer: their gold labels, and a teacher's probabilities, which they store a byte each."""

import numpy as np

from ..chunking.iob import label_count
from ..errors import PlShallowError
from ..network.targets import KEPT_TAGS, Targets
from .batch import DocBatch
from .gold import gold_labels, trusted_tags

KEY = "pl_shallow.teacher.v1"


def _bytes(odds: np.ndarray) -> bytes:
    return np.rint(255 * odds).astype(np.uint8).tobytes()


def _odds(parts: list[bytes], width: int) -> np.ndarray:
    return np.frombuffer(b"".join(parts), dtype=np.uint8).reshape(-1, width) / np.float32(255)


def store_targets(batch: DocBatch, targets: Targets, categories: dict[str, list[str]]) -> None:
    for doc, start, end in batch.each_doc():
        doc.user_data[KEY] = {
            "tags": targets.tags[start:end].astype(np.int16).tobytes(),
            "odds": _bytes(targets.odds[start:end]),
            "labels": {
                name: ("\t".join(kinds), _bytes(targets.labels[name][start:end]))
                for name, kinds in categories.items()
            },
        }


def _load_targets(batch: DocBatch, categories: dict[str, list[str]]) -> Targets:
    """Of these layers. A Doc that no teacher has labelled teaches nothing."""
    tags, odds, labels = [], [], {name: list[bytes]() for name in categories}
    for doc, start, end in batch.each_doc():
        stored, size = doc.user_data.get(KEY, {}), end - start
        tags.append(stored.get("tags") or bytes(2 * KEPT_TAGS * size))
        odds.append(stored.get("odds") or bytes(KEPT_TAGS * size))
        for name, kinds in categories.items():
            found, values = stored.get("labels", {}).get(name, (None, bytes(label_count(kinds) * size)))
            if found not in (None, "\t".join(kinds)):
                raise PlShallowError(
                    f"the teacher had other labels in {name!r} than the corpus; train it again"
                )
            labels[name].append(values)
    return Targets(
        np.frombuffer(b"".join(tags), dtype=np.int16).reshape(-1, KEPT_TAGS).astype(np.int32),
        _odds(odds, KEPT_TAGS),
        {name: _odds(parts, label_count(categories[name])) for name, parts in labels.items()},
    )


def targets_of(batch: DocBatch, categories: dict[str, list[str]]) -> Targets:
    labels = {
        name: (gold_labels(batch, name, kinds), label_count(kinds)) for name, kinds in categories.items()
    }
    gold = Targets.certain(trusted_tags(batch), labels)
    is_labelled = any(KEY in doc.user_data for doc in batch.docs)
    return gold.with_teachers(_load_targets(batch, categories)) if is_labelled else gold
