"""Phrases from IOB2 labels."""

from pkgutil import extend_path

__path__ = extend_path(__path__, __name__)
