"""Docs that 0.2 and 0.3 pickled find their Vocab's getters by this module's name."""

from ..internals._getters import NeverLetters, _constant, _is_listed, _never_letters, _norm, _shape

__all__ = ["NeverLetters", "_constant", "_is_listed", "_never_letters", "_norm", "_shape"]
