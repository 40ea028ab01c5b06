"""Reading, processing and writing corpora."""

from ..formats.reading import read
from ..formats.writing import write
from .processing import process

__all__ = ["process", "read", "write"]
