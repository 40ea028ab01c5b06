"""The layered memory-based tagger."""

from pkgutil import extend_path

__path__ = extend_path(__path__, __name__)
