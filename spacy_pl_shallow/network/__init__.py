"""The scorer: its encoder, its outputs, and how they are trained."""

from pkgutil import extend_path

__path__ = extend_path(__path__, __name__)
