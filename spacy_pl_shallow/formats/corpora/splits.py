"""Which documents are for tuning and which for testing."""

from pathlib import Path

from ...decoding import read_lines
from ...errors import InputError

SPLITS = ("train", "dev", "test")


def read_splits(path: str | Path) -> dict[str, str]:
    """The split of each listed document. Every other document is for training."""
    splits = {}
    for number, line in enumerate(read_lines(path), 1):
        fields = line.split()
        if fields and fields != ["corpus", "document", "split"]:
            if len(fields) != 3 or fields[2] not in SPLITS:
                raise InputError(path, "expected a corpus, a document, and train, dev or test", number)
            splits[fields[1]] = fields[2]
    return splits
