"""The bundle's one program. It is also its own child processes, since there is no Python to start."""

import multiprocessing
import os
import sys

from pfleet_gui.system.children import CHILD_FLAG, run_child

if __name__ == "__main__":
    # A program with no console has no streams on Windows.
    sys.stdout, sys.stderr = (stream or open(os.devnull, "w") for stream in (sys.stdout, sys.stderr))  # noqa: PTH123, SIM115
    multiprocessing.freeze_support()
    if sys.argv[1:2] == [CHILD_FLAG]:
        run_child(sys.argv[2:])
    else:
        from pfleet_gui.cli import main

        sys.exit(main())
