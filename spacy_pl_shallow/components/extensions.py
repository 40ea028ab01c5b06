"""A Doc pickled by 0.1 finds its `noun_chunks` by this module's name."""

from ..documents.extensions import noun_chunks

__all__ = ["noun_chunks"]
