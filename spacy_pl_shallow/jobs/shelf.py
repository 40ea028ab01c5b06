"""Values that wait on disk, so that memory does not grow with the text."""

import os
import pickle
from tempfile import SpooledTemporaryFile
from typing import Any

_IN_MEMORY = 1 << 20  # bytes


class Shelf:
    def __enter__(self) -> "Shelf":
        self._file = SpooledTemporaryFile(_IN_MEMORY)
        return self

    def __exit__(self, *_: object) -> None:
        self._file.close()

    def put(self, value: Any) -> int:
        """Returns its place."""
        self._file.seek(0, os.SEEK_END)
        place = self._file.tell()
        pickle.dump(value, self._file)
        return place

    def get(self, place: int) -> Any:
        self._file.seek(place)
        return pickle.load(self._file)
