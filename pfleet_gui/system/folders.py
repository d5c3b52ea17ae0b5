"""The user's folders. pfleet never writes where it is installed."""

import atexit
import os
import shutil
import tempfile
from pathlib import Path

import platformdirs

_CACHE_VARIABLE = "PFLEET_CACHE"


def user_cache(name: str) -> Path:
    """A folder that can be written to. Without a cache folder, a temporary one serves this run."""
    folder = Path(
        os.environ.get(_CACHE_VARIABLE) or platformdirs.user_cache_dir("pfleet", appauthor=False), name
    )
    try:
        folder.mkdir(parents=True, exist_ok=True)
        tempfile.TemporaryFile(dir=folder).close()
    except OSError:
        root = os.environ[_CACHE_VARIABLE] = tempfile.mkdtemp(prefix="pfleet-cache-")  # Children inherit it.
        atexit.register(shutil.rmtree, root, ignore_errors=True)
        (folder := Path(root, name)).mkdir(parents=True)
    return folder
