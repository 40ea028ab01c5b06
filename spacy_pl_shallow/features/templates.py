"""CRF++'s templates, which combine the features of neighbouring tokens."""

import re

import numpy as np

from ..errors import InputError
from ..learners._index import combine

_CELL = r"%x\[\s*([+-]?\d{1,3})\s*,\s*(\d{1,4})\s*\]"


class Templates:
    def __init__(self, text: str, features: int, source: object = "<templates>") -> None:
        parts = []
        self.count = 0
        for number, line in enumerate(text.splitlines(), 1):
            line = line.partition("#")[0].strip()
            if line in ("", "B"):
                continue
            if not re.fullmatch(rf"U\w*:{_CELL}(/{_CELL})*", line):
                raise InputError(source, "expected B, or a template such as U01:%x[-1,0]/%x[0,0]", number)
            for shift, feature in re.findall(_CELL, line):
                if int(feature) >= features:
                    raise InputError(
                        source, f"there is no feature {feature}: they end at {features - 1}", number
                    )
                parts.append((self.count, int(shift), int(feature)))
            self.count += 1
        if not parts:
            raise InputError(source, "there are no templates")
        self._parts = np.array(parts, dtype=np.int32)

    def expand(self, values: np.ndarray, sentences: np.ndarray) -> np.ndarray:
        return combine(values, sentences, self._parts, self.count)
