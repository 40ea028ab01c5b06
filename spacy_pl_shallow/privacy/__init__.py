"""Finding personal data, and hiding it, replacing it or putting it back."""

from .anonymiser import Anonymiser
from .finding.found import Found
from .replacing.key import Key

__all__ = ["Anonymiser", "Found", "Key"]
