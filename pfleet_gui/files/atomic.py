"""Write a file whole or not at all."""

import os
import secrets
import shutil
from contextlib import suppress
from os import PathLike
from pathlib import Path

from ..model.errors import OutputError


def write_atomically(path: str | PathLike[str], content: bytes) -> None:
    """A crash or a full disk leaves the old file as it was."""
    target = Path(os.path.realpath(path))
    draft = target.with_name(f".pfleet-{secrets.token_hex(4)}.tmp")
    try:
        if Path(path).is_char_device() or Path(path).is_fifo():  # Such as /dev/stdout: nothing to replace.
            Path(path).write_bytes(content)
            return
        with draft.open("xb") as file:
            file.write(content)
            file.flush()
            os.fsync(file.fileno())
        with suppress(OSError):
            shutil.copymode(target, draft)
        draft.replace(target)
    except OSError as error:
        kept = "; the file that was there is unchanged" if os.path.isfile(target) else ""  # noqa: PTH113
        raise OutputError(f"could not be written ({error.strerror}){kept}", path) from error
    finally:
        with suppress(OSError):
            draft.unlink()
