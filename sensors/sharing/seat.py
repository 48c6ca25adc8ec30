"""The files beside the logbook that say who owns a ship's gauges, and who may attach."""

import hashlib
import hmac
import json
import os
import re
import secrets
import sqlite3
import sys
from contextlib import suppress
from pathlib import Path

from loadcalc.files.writing import put_in_place
from loadcalc.logbook.connection import storage_errors
from loadcalc.model.errors import InputError

NO_RIGHT = (
    "another terminal reads the gauges, and only a user who may write the logbook can attach to "
    "it; ask for the right to write this file and its folder"
)


def digest(*texts: str) -> str:
    return hashlib.sha256(json.dumps(texts).encode()).hexdigest()[:16]


def proof(secret: str, role: str, challenge: str) -> str:
    return hmac.new(secret.encode(), ascii((role, challenge)).encode(), "sha256").hexdigest()


def is_proof(given: object, secret: str, role: str, challenge: str) -> bool:
    return hmac.compare_digest(ascii(given), ascii(proof(secret, role, challenge)))


class Seat:
    """One process at a time holds it. The system frees it when that process ends in any way."""

    def __init__(self, logbook: Path, name: str) -> None:
        self.logbook = logbook.resolve()
        self._stem = f"{self.logbook.name}.live-{name}"
        self._lock: sqlite3.Connection | None = None
        self._shared_as: tuple[int, int] | None = None

    def take(self) -> bool:
        """SQLite's lock is used because it is the same on every system. Raises InputError."""
        path = self._file("lock")
        self._require_right()
        with storage_errors(self.logbook):
            path.parent.mkdir(parents=True, exist_ok=True)
            with suppress(FileExistsError):
                os.close(os.open(path, os.O_CREAT | os.O_EXCL | os.O_WRONLY, 0o600))
                self._share(path)
            if not os.access(path, os.W_OK):
                raise InputError(NO_RIGHT, file=self.logbook)
            lock = sqlite3.connect(path, timeout=0, isolation_level=None, check_same_thread=False)
            try:
                lock.execute("PRAGMA journal_mode = OFF")
                lock.execute("BEGIN IMMEDIATE")
            except sqlite3.Error as error:
                lock.close()
                if error.sqlite_errorcode & 0xFF == sqlite3.SQLITE_BUSY:
                    return False
                raise
        self._lock = lock
        return True

    def leave(self) -> None:
        if self._lock:
            self.remove("key")
            self._lock.close()
            self._lock = None

    @property
    def was_used(self) -> bool:
        with suppress(OSError):
            return self._file("key").exists()
        return True

    def announce(self, port: int) -> str:
        """Gives the secret, which only those who may write the logbook can read."""
        secret = secrets.token_hex(32)
        with storage_errors(self.logbook):
            self.write("key", json.dumps([port, secret, os.getpid()]).encode())
        return secret

    def address(self) -> tuple[int, str, int] | None:
        """The owner's port, secret and process. Raises InputError for a user without the right."""
        self._require_right()
        try:
            port, secret, process = json.loads(self._file("key").read_bytes())
            return int(port), str(secret), int(process)
        except PermissionError:
            raise InputError(NO_RIGHT, file=self.logbook) from None
        except (OSError, ValueError, TypeError):
            return None

    def knock(self, challenge: str) -> None:
        """Shows the right to write in the logbook's folder, which counts on Windows too."""
        if not re.fullmatch("[0-9a-f]{32}", challenge):
            raise ValueError("not a challenge")
        try:
            self._file(challenge).touch(exist_ok=False)
        except OSError:
            raise InputError(NO_RIGHT, file=self.logbook) from None

    def has_knocked(self, challenge: str) -> bool:
        """It takes the knock away."""
        found = self._file(challenge).exists()
        self.remove(challenge)
        return found

    def write(self, kind: str, content: bytes) -> None:
        """Whole or not at all."""
        draft = self._file(f"{kind}.new")
        draft.unlink(missing_ok=True)
        with open(draft, "xb", opener=lambda path, flags: os.open(path, flags, 0o600)) as file:
            file.write(content)
        self._share(draft)
        put_in_place(draft, self._file(kind))

    def remove(self, kind: str) -> None:
        with suppress(OSError):
            self._file(kind).unlink()

    def read(self, kind: str) -> bytes:
        try:
            return self._file(kind).read_bytes()
        except OSError:
            return b""

    def follow_rights(self) -> None:
        """The logbook may be made, or its rights changed, while the owner runs."""
        if (rights := self._rights()) != self._shared_as:
            self._shared_as = rights
            for kind in ("lock", "key", "state"):
                self._share(self._file(kind))

    def _require_right(self) -> None:
        if os.access(self.logbook, os.F_OK) and not os.access(self.logbook, os.W_OK):
            raise InputError(NO_RIGHT, file=self.logbook)

    def _file(self, kind: str) -> Path:
        return self.logbook.with_name(f"{self._stem}.{kind}")

    def _rights(self) -> tuple[int, int]:
        """The logbook's group, and the bits of those who may write it."""
        try:
            status = self.logbook.stat()
        except OSError:
            return -1, 0o200
        return status.st_gid, status.st_mode & 0o222 | 0o200

    def _share(self, path: Path) -> None:
        if sys.platform == "win32":
            return
        group, writers = self._rights()
        try:
            os.chown(path, -1, group)
        except OSError:
            writers &= 0o202
        with suppress(OSError):
            path.chmod(writers | writers << 1)
