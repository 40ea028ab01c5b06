"""From Docs to a Batch and back: what is stored on a Doc, and the extensions that read it."""

from pkgutil import extend_path

__path__ = extend_path(__path__, __name__)
