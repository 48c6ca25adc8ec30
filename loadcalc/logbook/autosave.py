"""Unsaved work, kept in files of its own so that it outlives a crash and a damaged logbook.

A terminal holds a lock for as long as it runs. An autosave whose lock is free was left behind.
"""

import contextlib
import json
import sqlite3
import uuid
from datetime import UTC, datetime
from pathlib import Path

from loadcalc.files.condition import condition_text, parse_condition
from loadcalc.files.fingerprint import checksum, short
from loadcalc.files.library import data_folder
from loadcalc.files.text import read_bytes
from loadcalc.files.toml import LARGEST_TOML
from loadcalc.files.writing import write_whole
from loadcalc.logbook.connection import storage_errors
from loadcalc.model.condition import Condition
from loadcalc.model.frozen import frozen
from loadcalc.ship import Ship

_ORIGIN = "# Unsaved work on "


class Autosave:
    """A condition's file and its lock. Use it from one thread at a time."""

    def __init__(self, ship: Ship, path: Path | None = None) -> None:
        self.ship = ship
        self.path = path or _folder(ship) / f"{uuid.uuid4().hex}.toml"
        self._lock: sqlite3.Connection | None = None

    def keep(self, condition: Condition, origin: Path | None) -> None:
        """`origin` is the file that the work would be saved to. Raises InputError."""
        with storage_errors(self.path.parent):
            self.path.parent.mkdir(parents=True, exist_ok=True)
            self.hold()
        heading = _ORIGIN + json.dumps(origin and str(origin.resolve()))
        write_whole(self.path, f"{heading}\n{condition_text(condition, self.ship)}".encode())

    def read(self) -> "RecoveredAutosave":
        """Raises InputError if it no longer fits the ship."""
        content, origin = read_bytes(self.path, LARGEST_TOML), None
        with contextlib.suppress(ValueError, TypeError):
            origin = Path(json.loads(content.partition(b"\n")[0].removeprefix(_ORIGIN.encode())))
        time = datetime.fromtimestamp(self.path.stat().st_mtime, UTC)
        return RecoveredAutosave(parse_condition(content, self.ship, self.path), origin, time)

    def hold(self) -> None:
        """SQLite's lock is the same on every system, and ends with the process."""
        if self._lock is None:
            lock = sqlite3.connect(
                self.path.with_suffix(".lock"), 0, isolation_level=None, check_same_thread=False
            )
            try:
                lock.execute("PRAGMA journal_mode = OFF")
                lock.execute("BEGIN EXCLUSIVE")
            except sqlite3.Error:
                lock.close()
                raise
            self._lock = lock

    def release(self) -> None:
        """Leave it for the next start."""
        if self._lock:
            self._lock.close()
            self._lock = None

    def discard(self) -> None:
        with contextlib.suppress(OSError):
            self.path.unlink()
        self.release()
        with contextlib.suppress(OSError):
            self.path.with_suffix(".lock").unlink()

    def set_aside(self) -> Path:
        """Keep the file, but offer it no more."""
        kept = self.path.with_suffix(".toml.kept")
        with storage_errors(self.path):
            self.path.replace(kept)
        self.discard()
        return kept


@frozen
class RecoveredAutosave:
    condition: Condition
    origin: Path | None
    time: datetime


def claim_abandoned(ship: Ship) -> Autosave | None:
    """The newest autosave of this ship that no running terminal holds. It is now held."""
    dated = []
    for path in _folder(ship).glob("*.toml"):
        with contextlib.suppress(OSError):
            dated.append((path.stat().st_mtime_ns, path))
    for _, path in sorted(dated, reverse=True):
        autosave = Autosave(ship, path)
        with contextlib.suppress(sqlite3.Error):
            autosave.hold()
            if path.exists():
                return autosave
            autosave.discard()
    return None


def _folder(ship: Ship) -> Path:
    # The folder has this name in format 1.
    return data_folder() / "drafts" / short(checksum(bytes(ship.folder.resolve())))
