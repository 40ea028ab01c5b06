"""SGJP, compiled, and the rules by which its pieces make words. It knows nothing of spaCy."""

from pkgutil import extend_path

__path__ = extend_path(__path__, __name__)
