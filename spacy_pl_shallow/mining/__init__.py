"""Terms and related words from parsed text (Radziszewski, chapter 6)."""

from .pairs import Pair, count_pairs
from .similarity import similar_words
from .terms import Term, extract_terms

__all__ = ["Pair", "Term", "count_pairs", "extract_terms", "similar_words"]
