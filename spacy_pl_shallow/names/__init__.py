"""Names: finding them and their parts in the scorer's scores, and their base forms."""

from pkgutil import extend_path

__path__ = extend_path(__path__, __name__)
