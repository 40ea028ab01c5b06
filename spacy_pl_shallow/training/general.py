"""The `general` step: counts the phrases of general Polish, against which terms are ranked."""

from pathlib import Path

from spacy.vocab import Vocab

from ..files import whole_file
from ..jobs.job import load_pipeline
from ..mining.general import General
from ..mining.terms import TermCounts
from .docbins import load_docs


def count_general(train: Path, output: Path) -> None:
    """The text is parsed anew, so that it has the same errors as the text that it will be compared with."""
    texts = [doc.text for doc in load_docs(train, Vocab())]
    found = TermCounts(load_pipeline("pl_shallow").pipe(texts))
    counts = {" ".join(key): count for key, count in sorted(found.frequencies().items()) if count > 1}
    with whole_file(output) as stream:
        stream.write(General(found.tokens, counts).to_bytes())
    print(f"{output} has {len(counts):,} phrases, from {found.tokens:,} tokens.")
