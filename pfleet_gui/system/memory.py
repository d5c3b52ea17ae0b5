"""Hand freed memory back to the system."""

import ctypes
import math
import mmap
import sys
from contextlib import suppress
from typing import Any

import numpy as np
from numpy.typing import DTypeLike, NDArray


def release_freed_memory() -> None:
    """glibc keeps what each thread has freed, so a window that solves all day would only grow."""
    if sys.platform == "linux":
        with suppress(OSError, AttributeError):
            ctypes.CDLL(None).malloc_trim(0)


def reserved_zeros(*shape: int, dtype: DTypeLike = np.float64) -> NDArray[Any]:
    """An array that takes memory only where it is used, and gives all of it back when it is dropped.

    With `np.zeros`, glibc may fill the whole array and then keep it at the top of a thread's heap,
    which `release_freed_memory` cannot reach.
    """
    pages = mmap.mmap(-1, math.prod(shape) * np.dtype(dtype).itemsize, access=mmap.ACCESS_COPY)
    return np.frombuffer(pages, dtype).reshape(shape)
