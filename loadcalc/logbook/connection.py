"""Opening a logbook's file, and saying plainly what stands in the way."""

import errno
import os
import sqlite3
from collections.abc import Iterator
from contextlib import closing, contextmanager
from pathlib import Path

from loadcalc.files.library import data_folder, is_bundled
from loadcalc.logbook import schema
from loadcalc.model.errors import InputError
from loadcalc.ship import Ship

PATIENCE = 30.0  # s, with another terminal that is writing or taking a backup

_FULL = "the disk is full; free some space and try again"
_READ_ONLY = "the file or its folder is read-only; allow writing, or choose another with --logbook"
_DAMAGED = "is damaged, or is not a logbook; put a backup in its place with `loadcalc log restore`"
_BUSY = "is in use by another program; try again when that has finished"
_TROUBLES = {
    sqlite3.SQLITE_FULL: _FULL,
    sqlite3.SQLITE_READONLY: _READ_ONLY,
    sqlite3.SQLITE_PERM: _READ_ONLY,
    sqlite3.SQLITE_CANTOPEN: f"cannot be opened: it is a folder, or {_READ_ONLY}",
    sqlite3.SQLITE_BUSY: _BUSY,
    sqlite3.SQLITE_LOCKED: _BUSY,
    sqlite3.SQLITE_IOERR: "the disk is full or failing; free some space, or use another disk",
}
_SYSTEM_TROUBLES = {
    errno.ENOSPC: _FULL,
    errno.EROFS: _READ_ONLY,
    errno.EACCES: _READ_ONLY,
    errno.EPERM: _READ_ONLY,
}


class LogbookError(InputError):
    """The logbook cannot be read or written. Nothing in it was changed."""


def is_practice(ship: Ship) -> bool:
    return ship.data.fictional or is_bundled(ship.folder)


def logbook_path(named: Path | None, practice: bool) -> Path:
    """`LOADCALC_LOGBOOK` sets the place of the real logbook, so practice keeps out of it."""
    setting = os.environ.get("LOADCALC_LOGBOOK")
    real = Path(setting) if setting else data_folder() / "logbook.db"
    if named is not None and named.resolve() != real.resolve():
        return named
    return data_folder() / "practice" / "logbook.db" if practice else real


@contextmanager
def storage_errors(path: Path) -> Iterator[None]:
    try:
        yield
    except sqlite3.Error as error:
        trouble = _TROUBLES.get(getattr(error, "sqlite_errorcode", 0) & 0xFF, _DAMAGED)
        raise LogbookError(trouble, file=path) from error
    except OSError as error:
        other = f"cannot be used ({error.strerror}); choose another place"
        raise LogbookError(_SYSTEM_TROUBLES.get(error.errno or 0, other), file=path) from error


@contextmanager
def connected(
    path: Path, writing: bool = False, patience: float = PATIENCE
) -> Iterator[sqlite3.Connection]:
    """A connection of its own, so any thread may ask. Reading creates and migrates nothing."""
    with storage_errors(path), closing(_opened(path, writing, patience)) as connection:
        if schema.is_foreign(connection):
            raise LogbookError("is another program's database; name a logbook", file=path)
        if (version := schema.version_of(connection)) > len(schema.STEPS):
            raise LogbookError("was written by a newer loadcalc; install that one", file=path)
        if writing:
            # A rollback journal keeps the logbook one file; EXTRA lets a commit outlive the power.
            connection.execute("PRAGMA synchronous = EXTRA")
            if version < len(schema.STEPS):
                schema.upgrade(connection)
        if writing or version:
            yield connection
            return
        with closing(sqlite3.connect(":memory:", isolation_level=None)) as empty:
            schema.upgrade(empty)
            yield empty


def _opened(path: Path, writing: bool, patience: float) -> sqlite3.Connection:
    if writing:
        path.parent.mkdir(parents=True, exist_ok=True)
    elif not path.exists():
        return sqlite3.connect(":memory:")
    # Even a reader opens it for writing where it may, to undo what a crash left half done.
    connection = sqlite3.connect(path.resolve(), timeout=patience, isolation_level=None)
    connection.text_factory = lambda stored: stored.decode(errors="replace")
    return connection
