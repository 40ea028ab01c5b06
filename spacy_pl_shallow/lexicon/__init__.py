"""Word types, numbered, with what each stage derives from them."""

from pkgutil import extend_path

__path__ = extend_path(__path__, __name__)
