"""Tags as numbers and bit masks, and their conversions."""

from pathlib import Path

from .positional import Tagset

NKJP = Tagset.from_file(Path(__file__).with_name("nkjp.tagset"))

__all__ = ["NKJP", "Tagset"]
