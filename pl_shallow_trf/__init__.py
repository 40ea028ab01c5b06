"""The large pipeline that `spacy.load("pl_shallow_trf")` finds."""

from pathlib import Path
from typing import Any

from spacy.language import Language

from spacy_pl_shallow.large import load_large


def load(**overrides: Any) -> Language:
    return load_large(Path(__file__).with_name("pipeline"), **overrides)
