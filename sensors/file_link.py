"""A file that another program rewrites. It is only ever read."""

import os
import stat
import threading
import time
from pathlib import Path
from typing import NamedTuple

from sensors.link import LinkDown

LARGEST_FILE = 64_000  # bytes
# A file is read once it has stood still for this long, in s.
_SETTLING = 0.1


class _Version(NamedTuple):
    written: int  # ns
    size: int
    inode: int


class Unusable(Exception):
    """The file is there, but this version of it must not be read."""


class FileLink:
    """Each read gives a version that was written since the link opened, once, or raises Unusable.

    The version that is there at the start never counts: its age rests on another computer's clock.
    """

    def __init__(self, path: Path, patience: float, stop: threading.Event) -> None:
        self._path, self._patience, self._stop = path, patience, stop
        try:
            self._given = self._seen = _version(path.stat())
        except (OSError, ValueError) as error:
            raise _down(error) from error
        self._readable_at = self._news_at = time.monotonic()

    def read(self, seconds: float) -> bytes:
        if self._stop.wait(_SETTLING):
            raise LinkDown("closed")
        return self.look(time.monotonic(), time.time())

    def look(self, now: float, wall_clock: float) -> bytes:
        try:
            before, self._seen = self._seen, _version(self._path.stat())
            content = self._content() if before == self._seen != self._given else None
        except LinkDown:
            raise
        except OSError as error:
            # Some writers remove or lock the file while they work.
            if now - self._readable_at > self._patience:
                raise _down(error) from error
            return b""
        self._readable_at = now
        if content is None:
            if now - self._news_at <= self._patience:
                return b""
            self._news_at, resting = now, self._seen == self._given
            raise Unusable(
                f"the file {'is not being rewritten' if resting else 'changes too often'}"
            )
        self._given, self._news_at = self._seen, now
        age = wall_clock - self._seen.written / 1e9
        if abs(age) > self._patience:
            when = f"{abs(age):.0f} s {'ago' if age > 0 else 'ahead'}"
            raise Unusable(
                f"the file is dated {when}; check the program that writes it, and both clocks"
            )
        if len(content) > LARGEST_FILE:
            raise Unusable(f"the file is larger than the limit of {LARGEST_FILE // 1000} kB")
        if not content:
            raise Unusable("the file is empty")
        return content

    def _content(self) -> bytes | None:
        """None if it changed meanwhile."""
        with self._path.open("rb") as file:
            content = file.read(LARGEST_FILE + 1)
        return content if _version(self._path.stat()) == self._seen else None

    def write(self, data: bytes) -> None:
        raise LinkDown("a file of levels is only read")

    def close(self) -> None:
        """Nothing is held open, which would stop the writer on Windows."""


def _version(found: os.stat_result) -> _Version:
    if not stat.S_ISREG(found.st_mode):
        raise LinkDown("it is not a plain file; name the file itself")
    return _Version(found.st_mtime_ns, found.st_size, found.st_ino)


def _down(error: Exception) -> LinkDown:
    if isinstance(error, FileNotFoundError):
        return LinkDown("no such file; check the path, and the program that writes it")
    return LinkDown(f"the file cannot be read ({getattr(error, 'strerror', None) or error})")
