"""Writing a file so that a crash or a full disk leaves the old one whole."""

import contextlib
import os
import shutil
import uuid
from pathlib import Path

from loadcalc.model.errors import InputError


def write_whole(path: Path, content: bytes) -> None:
    draft = path.parent / f".{uuid.uuid4().hex}.tmp"
    try:
        path.parent.mkdir(parents=True, exist_ok=True)
        with draft.open("xb") as file:
            file.write(content)
            file.flush()
            os.fsync(file.fileno())
        if path.is_file():
            shutil.copymode(path, draft)
        draft.replace(path)
    except (OSError, ValueError) as error:
        with contextlib.suppress(OSError, ValueError):
            draft.unlink()
        reason = getattr(error, "strerror", None) or error
        raise InputError(f"cannot be written ({reason}); choose another place", file=path) from None
