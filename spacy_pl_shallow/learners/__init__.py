"""Arrays in, arrays out: no Polish and no Docs."""

from pkgutil import extend_path

__path__ = extend_path(__path__, __name__)
