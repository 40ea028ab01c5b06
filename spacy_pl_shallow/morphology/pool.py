"""A few instances of something that threads cannot share, and that is too large to make for each."""

import os
import threading
from collections.abc import Callable
from typing import Any

# Morfeusz holds the GIL, so more would not be faster. The second serves while a thread is paused in the first.
SIZE = 2


class Pool:
    def __init__(self, make: Callable[[], Any]) -> None:
        self._make = make
        self.instances: list[Any] = [None] * SIZE
        self._locks = [threading.Lock() for _ in range(SIZE)]
        if hasattr(os, "register_at_fork"):
            os.register_at_fork(after_in_child=self._forget_busy)

    def _forget_busy(self) -> None:
        """The threads that held them do not exist in a child process."""
        for i, lock in enumerate(self._locks):
            if lock.locked():
                self.instances[i], self._locks[i] = None, threading.Lock()

    def run(self, function: Callable[[Any, str], Any], word: str) -> Any:
        """Calls the function with a free instance, or waits for the last."""
        i = 0
        while not self._locks[i].acquire(i == SIZE - 1):
            i += 1
        try:
            if self.instances[i] is None:
                self.instances[i] = self._make()
            return function(self.instances[i], word)
        finally:
            self._locks[i].release()
