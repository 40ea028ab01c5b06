"""Names and their parts, from the scorer's scores of their IOB2 labels."""

from pkgutil import extend_path

__path__ = extend_path(__path__, __name__)
