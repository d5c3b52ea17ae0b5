"""Let background work yield the processor to the window."""

import os
import sys
import threading
from contextlib import suppress


def lower_thread_priority() -> None:
    """Qt's thread priorities do nothing on Linux, where each thread has its own niceness and passes it on."""
    if sys.platform == "linux":
        with suppress(OSError):
            os.setpriority(os.PRIO_PROCESS, threading.get_native_id(), 5)
