"""Clean forms, candidates, guesses, spelling and lemmas."""

from pkgutil import extend_path

__path__ = extend_path(__path__, __name__)
