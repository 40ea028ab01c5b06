"""Inflection for letters, invoices and notices: names, titles, places and counts in the case that is needed."""

from .inflector import Inflector

__all__ = ["Inflector"]
