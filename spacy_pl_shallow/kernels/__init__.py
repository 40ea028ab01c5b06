"""The C for each processor. The best that can run is chosen on import, unless a variable names another."""

import os
from pkgutil import extend_path

__path__ = extend_path(__path__, __name__)

from ..errors import PlShallowError
from ._native import available, chosen, select

VARIABLE = "PL_SHALLOW_KERNEL"

__all__ = ["VARIABLE", "available", "chosen", "select"]

if forced := os.environ.get(VARIABLE, "").strip().lower():
    if forced not in available():
        raise PlShallowError(f"{VARIABLE} is {forced!r}, but this processor can run {', '.join(available())}")
    select(forced)
