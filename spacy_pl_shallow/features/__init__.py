"""The table of candidates, and WCCL, the language of features over it."""

from pkgutil import extend_path

__path__ = extend_path(__path__, __name__)
