"""Workers step aside while the window is at work.

Painting lets go of the interpreter thousands of times, and each time would wait for a busy worker.
"""

import time

# A frame that takes longer than this may never come, and the workers go on.
_LONGEST_SECONDS = 0.05
# The panels are painted after the map.
_REST_OF_A_FRAME_SECONDS = 0.004

_due = 0.0


def begin_frame() -> None:
    global _due
    _due = time.monotonic() + _LONGEST_SECONDS


def end_frame() -> None:
    global _due
    _due = time.monotonic() + _REST_OF_A_FRAME_SECONDS


def give_way() -> None:
    latest = time.monotonic() + _LONGEST_SECONDS
    while time.monotonic() < min(_due, latest):
        time.sleep(_REST_OF_A_FRAME_SECONDS)
