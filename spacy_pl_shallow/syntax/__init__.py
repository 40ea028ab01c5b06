"""Dependency trees: a network scores each head for each word, and the best tree is decoded."""

from pkgutil import extend_path

__path__ = extend_path(__path__, __name__)
