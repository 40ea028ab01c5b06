"""Keeping the memory of a long run flat."""

import ctypes
import platform


def release_free_pages() -> None:
    """Each pass has tensors of new sizes. glibc's allocator would keep the gaps that they leave, and grow."""
    if platform.libc_ver()[0] == "glibc":
        ctypes.CDLL(None).malloc_trim(0)
