"""Reading, processing and writing corpora."""

from .processing import process
from .reading import read
from .writing import write

__all__ = ["process", "read", "write"]
