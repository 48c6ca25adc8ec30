"""Writing a file so that a crash or a full disk leaves the old one whole."""

import contextlib
import os
import shutil
import sys
import time
import uuid
from pathlib import Path

from loadcalc.model.errors import InputError

# Windows replaces no file while a virus scanner or another terminal has it open for a moment.
_PAUSES = (0.01, 0.03, 0.1, 0.3) if sys.platform == "win32" else ()  # s


def put_in_place(draft: Path, path: Path) -> None:
    for pause in _PAUSES:
        with contextlib.suppress(PermissionError):
            draft.replace(path)
            return
        time.sleep(pause)
    draft.replace(path)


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
        put_in_place(draft, path)
    except (OSError, ValueError) as error:
        with contextlib.suppress(OSError, ValueError):
            # Windows deletes no file that is read-only.
            draft.chmod(0o600)
        with contextlib.suppress(OSError, ValueError):
            draft.unlink()
        reason = getattr(error, "strerror", None) or error
        fix = "choose another place"
        if getattr(error, "winerror", None) in (5, 32):
            fix = f"close it in any other program, or {fix}"
        raise InputError(f"cannot be written ({reason}); {fix}", file=path) from None
