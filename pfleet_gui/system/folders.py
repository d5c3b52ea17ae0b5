"""The user's folders. pfleet never writes where it is installed."""

import atexit
import os
import shutil
import tempfile
from pathlib import Path

import platformdirs


def user_cache(name: str) -> Path:
    """For what can be made again."""
    return _writable("PFLEET_CACHE", platformdirs.user_cache_dir("pfleet", appauthor=False), name)


def user_state(name: str) -> Path:
    """For logs and unsaved work."""
    return _writable("PFLEET_STATE", platformdirs.user_state_dir("pfleet", appauthor=False), name)


def _writable(variable: str, usual: str, name: str) -> Path:
    """Where the folder cannot be written to, a temporary one serves this run."""
    folder = Path(os.environ.get(variable) or usual, name).absolute()
    try:
        folder.mkdir(parents=True, exist_ok=True)
        tempfile.TemporaryFile(dir=folder).close()
    except OSError:
        root = os.environ[variable] = tempfile.mkdtemp(prefix="pfleet-")  # Children inherit it.
        atexit.register(shutil.rmtree, root, ignore_errors=True)
        (folder := Path(root, name)).mkdir(parents=True)
    return folder
