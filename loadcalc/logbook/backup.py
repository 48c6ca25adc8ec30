"""Copying a logbook away, and putting a copy back."""

import contextlib
import os
import sqlite3
import uuid
from collections.abc import Iterator
from itertools import count
from pathlib import Path

from loadcalc.logbook.connection import (
    PATIENCE,
    LogbookError,
    connected,
    logbook_path,
    storage_errors,
)
from loadcalc.logbook.entry import Entry
from loadcalc.logbook.store import Logbook
from loadcalc.logbook.verification import Verification, verify
from loadcalc.model import clock
from loadcalc.model.errors import InputError
from loadcalc.model.frozen import frozen


@frozen
class RestoreResult:
    """`entry` records the restore, and `aside` is where the former logbook now lies."""

    path: Path
    entry: Entry
    aside: Path | None

    @property
    def words(self) -> str:
        former = f" The former logbook is kept as {self.aside}." if self.aside else ""
        return f"Restored {self.entry.number - 1} entries into {self.path}.{former}"


def back_up(book: Logbook, target: Path) -> tuple[Path, Verification]:
    """Into a new file, or under a dated name in a folder. It is the copy that is verified."""
    if target.is_dir():
        target = _dated(target / book.path.name, "backup")
    if os.path.lexists(target):
        raise InputError("exists already, and is not overwritten; give a new name", file=target)
    with _copy_of(book, target) as copy:
        found = verify(copy)
        copy.path.replace(target)
    return target, found


def restore(book: Logbook, backup: Logbook, author: str | None = None) -> RestoreResult:
    """Nothing is deleted, and the restore is itself logged."""
    found, last = verify(backup), backup.head()
    if last is None or not found.intact:
        problem = (
            f"fails verification ({found.faults[0]})"
            if found.faults
            else "is not a backup with entries"
        )
        raise InputError(f"{problem}; choose another backup", file=backup.path)
    former = None
    with contextlib.suppress(LogbookError):
        former = book.head()
    usual = logbook_path(book.path, bool(last.practice)).resolve() == book.path.resolve()
    if not usual or (former and former.practice != last.practice):
        raise InputError("mixes practice with a real ship; choose another", file=backup.path)
    if book.path.is_dir():
        raise InputError("is a folder; name the logbook's file", file=book.path)
    aside = _dated(book.path, "replaced") if book.path.exists() else None
    with _copy_of(backup, book.path) as copy:
        replaced = f"one of {former.number} entries" if former else "none that could be read"
        with copy.writing() as pages:
            entry = pages.append(
                None,
                "restore",
                f"Restored from {backup.path.name}",
                {"backup_head": found.head, "replaced_head": former and former.head},
                author=author,
                summary=f"in place of {replaced}",
            )
        with _exclusive_access(book.path):
            _put_in_place(copy.path, book.path.resolve(), aside)
    return RestoreResult(book.path, entry, aside)


@contextlib.contextmanager
def _exclusive_access(path: Path) -> Iterator[None]:
    """Waits for other terminals: a file parted from its journal in mid-write is damaged."""
    with contextlib.ExitStack() as held:
        try:
            if path.exists():
                lock = sqlite3.connect(path, PATIENCE, isolation_level=None)
                held.enter_context(contextlib.closing(lock)).execute("BEGIN EXCLUSIVE")
        except sqlite3.Error as error:
            # A damaged file cannot be locked, and nobody can be writing to it.
            if error.sqlite_errorcode & 0xFF == sqlite3.SQLITE_BUSY:
                raise
        if os.name == "nt":
            # Windows moves no file that is open, which keeps it from other terminals as well.
            held.close()
        yield


def _put_in_place(copy: Path, path: Path, aside: Path | None) -> None:
    # A journal left behind would be played into the restored file.
    journal = Path(f"{path}-journal")
    if journal.exists():
        journal.replace(f"{aside or _dated(path, 'replaced')}-journal")
    if aside:
        path.replace(aside)
    copy.replace(path)


@contextlib.contextmanager
def _copy_of(book: Logbook, target: Path) -> Iterator[Logbook]:
    """A consistent copy beside `target`, removed at the end unless it has been moved."""
    temporary = target.resolve().parent / f".{uuid.uuid4().hex}.tmp"
    try:
        with connected(book.path) as source, storage_errors(target):
            temporary.parent.mkdir(parents=True, exist_ok=True)
            with contextlib.closing(sqlite3.connect(temporary)) as copy:
                source.backup(copy)
        with storage_errors(target):
            yield Logbook(temporary)
    except LogbookError as error:
        file = book.path if error.file == str(temporary) else error.file
        raise LogbookError(error.problem, file=file) from None
    finally:
        with contextlib.suppress(OSError):
            temporary.unlink()


def _dated(path: Path, word: str) -> Path:
    stem = f"{path.stem}-{word}-{clock.now():%Y%m%d-%H%M%S}"
    names = (path.with_stem(f"{stem}-{number}" if number else stem) for number in count())
    return next(name for name in names if not os.path.lexists(name))
