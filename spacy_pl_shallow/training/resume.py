"""Carrying on an interrupted training of the scorer, from its last checkpoint."""

import json
from pathlib import Path

from .. import storage


def planned_steps(summary: str, per_thousand_tokens: float, fewest: int, most: int) -> int:
    """Fewer steps for a smaller corpus, whose size is in the summary that the conversion wrote."""
    tokens = json.loads(Path(summary).read_text(encoding="utf-8"))["train_tokens"]
    return min(most, max(fewest, round(per_thousand_tokens * tokens / 1000)))


def steps_done(checkpoint: str, total: int) -> int:
    """The steps of an unfinished training in this folder; 0 if there is none, or it was finished."""
    file = Path(checkpoint) / "model"
    if not file.is_file():
        return 0
    steps = storage.unpack("pl_scorer", file.read_bytes(), file)["steps"]
    return steps if steps < total else 0
