"""A few instances of something that threads cannot share, and that is too large to make for each."""

import os
import threading

# Morfeusz holds the GIL, so more would not be faster. The second serves while a thread is paused in the first.
SIZE = 2


cdef class Pool:
    cdef object make
    cdef list locks
    cdef readonly list instances

    def __init__(self, make):
        self.make, self.instances, self.locks = make, [None] * SIZE, [threading.Lock() for _ in range(SIZE)]
        if hasattr(os, "register_at_fork"):
            os.register_at_fork(after_in_child=self._forget_busy)

    def _forget_busy(self):
        """The threads that held them do not exist in a child process."""
        for i, lock in enumerate(self.locks):
            if lock.locked():
                self.instances[i], self.locks[i] = None, threading.Lock()

    def run(self, function, word):
        """Calls the function with a free instance and the word, or waits for the last instance."""
        cdef Py_ssize_t i = 0
        while not self.locks[i].acquire(i == len(self.locks) - 1):
            i += 1
        try:
            if self.instances[i] is None:
                self.instances[i] = self.make()
            return function(self.instances[i], word)
        finally:
            self.locks[i].release()
