"""Names, terms, triples and related words from parsed text (Radziszewski, chapter 6)."""

from pkgutil import extend_path

__path__ = extend_path(__path__, __name__)

from .names import Name, count_names
from .pairs import Pair, count_pairs
from .similarity import similar_words
from .terms import Term, extract_terms
from .triples import Triple, extract_triples

__all__ = [
    "Name",
    "Pair",
    "Term",
    "Triple",
    "count_names",
    "count_pairs",
    "extract_terms",
    "extract_triples",
    "similar_words",
]
