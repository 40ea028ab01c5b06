"""Teaching `spacy.explain`. It rests on that function reading the dict `GLOSSARY` at each call."""

from collections.abc import Mapping

from spacy.glossary import GLOSSARY


def is_explained(term: str) -> bool:
    return term in GLOSSARY


def add_terms(terms: Mapping[str, str]) -> None:
    """An entry that spaCy has already stays as it is."""
    for term, meaning in terms.items():
        GLOSSARY.setdefault(term, meaning)
