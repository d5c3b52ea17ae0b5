"""Plan the delivery of perishable goods. With no command, open the window."""

import os
import sys
from argparse import ArgumentParser, Namespace

from ..model.errors import PfleetError
from .options import add_settings_options, settings_changes


def add_options(parser: ArgumentParser) -> None:
    parser.add_argument("file", metavar="FILE", nargs="?")
    add_settings_options(parser)


def run(options: Namespace) -> int:
    # Qt would abort with a message about plugins.
    if sys.platform == "linux" and not any(map(os.getenv, ("DISPLAY", "WAYLAND_DISPLAY", "QT_QPA_PLATFORM"))):
        raise PfleetError("there is no display to open the window on. “pfleet solve FILE” needs none")
    from ..ui.application import run_application

    return run_application(options.file, settings_changes(options))
