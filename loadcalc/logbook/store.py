"""Appending to a logbook and reading it back."""

import json
import sqlite3
import zlib
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from dataclasses import replace
from functools import cached_property
from pathlib import Path
from typing import TYPE_CHECKING, Any

from loadcalc.files.fingerprint import checksum, files_of
from loadcalc.logbook.connection import LogbookError, connected, is_practice, logbook_path
from loadcalc.logbook.entry import (
    COLUMNS,
    ORIGIN,
    Entry,
    Kind,
    default_author,
    person,
    stored_time,
)
from loadcalc.logbook.search import LogQuery
from loadcalc.model import clock
from loadcalc.model.errors import InputError
from loadcalc.model.words import printable
from loadcalc.ship import Ship
from loadcalc.version import __version__

if TYPE_CHECKING:
    from sqlite_utils import Database

# Long reads let go of the file after each batch, so that another terminal can save meanwhile.
BATCH = 500
_LARGEST_CONTENT = 200_000_000
_SELECT = f"SELECT {', '.join(COLUMNS)} FROM entries"


class LogConnection:
    """An open logbook."""

    def __init__(self, connection: sqlite3.Connection, path: Path) -> None:
        self._connection, self.path = connection, path

    @cached_property
    def database(self) -> "Database":
        """For writing and searching. A screen that is only opening need not import it."""
        from sqlite_utils import Database

        return Database(self._connection, execute_plugins=False)

    def where(self, clause: str, *values: object) -> list[Entry]:
        rows = self._connection.execute(f"{_SELECT} WHERE {clause}", values)
        return [Entry(*row) for row in rows]

    def last(self, clause: str = "1", *values: object) -> Entry | None:
        return next(iter(self.where(f"{clause} ORDER BY number DESC LIMIT 1", *values)), None)

    def highest_number(self) -> int:
        """The highest ever given out."""
        query = "SELECT max(seq) FROM sqlite_sequence WHERE name = 'entries'"
        return int(self._connection.execute(query).fetchone()[0] or 0)

    def has(self, digest: str) -> bool:
        query = "SELECT 1 FROM contents WHERE checksum = ?"
        return self._connection.execute(query, [digest]).fetchone() is not None

    def intact(self, digest: str) -> bytes | None:
        """The content with this checksum, unless it is missing or has been changed."""
        query = "SELECT deflated FROM contents WHERE checksum = ?"
        row = self._connection.execute(query, [digest]).fetchone()
        try:
            content = zlib.decompressobj().decompress(row[0], _LARGEST_CONTENT)
        except (zlib.error, TypeError):
            return None
        return content if checksum(content) == digest else None

    def content(self, digest: str) -> bytes:
        if (content := self.intact(digest)) is None:
            problem = "a record in it is missing or changed; run `loadcalc log verify`"
            raise LogbookError(problem, file=self.path)
        return content

    def body(self, entry: Entry) -> dict[str, Any]:
        return dict(json.loads(self.content(entry.body)))

    def append(
        self,
        ship: Ship | None,
        kind: Kind,
        title: str,
        body: Mapping[str, Any],
        *,
        author: str | None = None,
        inputs: bytes | None = None,
        **columns: Any,
    ) -> Entry:
        """`columns` may set voyage, revision, verdict, summary and about."""
        last = self.last()
        practice = is_practice(ship) if ship else bool(last and last.practice)
        if last and practice != bool(last.practice):
            whose = "the practice ships'" if last.practice else "a real ship's"
            problem = f"is {whose} logbook, and the two are kept apart; name another file"
            raise LogbookError(problem, file=self.path)
        given = {"voyage": "", "revision": None, "verdict": "", "summary": "", "about": None}
        given |= {key: printable(v) if isinstance(v, str) else v for key, v in columns.items()}
        entry = Entry(
            number=max(self.highest_number(), last.number if last else 0) + 1,
            time=stored_time(clock.now()),
            kind=kind,
            practice=int(practice),
            ship=ship.title if ship else "",
            title=printable(title),
            author=person(default_author() if author is None else author, "author"),
            version=__version__,
            fingerprint=self._keep_ship(ship) if ship else "",
            inputs="" if inputs is None else self._keep(inputs),
            body=self._keep(json.dumps(body, separators=(",", ":")).encode()),
            previous=last.hash if last else ORIGIN,
            **given,  # type: ignore[arg-type]
        )
        entry = replace(entry, hash=entry.due_hash())
        self._insert("entries", vars(entry))
        return entry

    def _keep(self, content: bytes) -> str:
        if not self.has(digest := checksum(content)):
            self._insert("contents", {"checksum": digest, "deflated": zlib.compress(content)})
        return digest

    def _keep_ship(self, ship: Ship) -> str:
        files = files_of(ship)
        if not self.has(files.fingerprint):
            for content in (*files.contents.values(), files.manifest):
                self._keep(content)
        return files.fingerprint

    def _insert(self, table: str, row: Mapping[str, Any]) -> None:
        self.database.table(table).insert(dict(row))


class Logbook:
    """A logbook's file, which is made at the first entry. Any thread may use it.

    Every method raises LogbookError if the file cannot be read or written.
    """

    def __init__(self, path: Path) -> None:
        self.path = path

    @classmethod
    def of(cls, ship: Ship, named: Path | None = None) -> "Logbook":
        """The one that `--logbook` names, or else the usual one for this ship."""
        return cls(logbook_path(named, is_practice(ship)))

    @contextmanager
    def reading(self) -> Iterator[LogConnection]:
        with connected(self.path) as connection:
            yield LogConnection(connection, self.path)

    @contextmanager
    def writing(self) -> Iterator[LogConnection]:
        """All that is appended inside is on the disk when this ends, or else none of it."""
        with connected(self.path, writing=True) as connection:
            pages = LogConnection(connection, self.path)
            pages.database.execute("BEGIN IMMEDIATE")
            yield pages
            pages.database.commit()

    def head(self) -> Entry | None:
        with self.reading() as pages:
            return pages.last()

    def entry(self, number: int) -> Entry:
        with self.reading() as pages:
            found = pages.last("number = ?", number) if abs(number) < 2**63 else None
        if found is None:
            raise InputError(f"has no entry {number}; see `loadcalc log list`", file=self.path)
        if not found.genuine:
            problem = f"entry {number} has been changed; run `loadcalc log verify`"
            raise LogbookError(problem, file=self.path)
        return found

    def content(self, digest: str) -> bytes:
        with self.reading() as pages:
            return pages.content(digest)

    def body(self, entry: Entry) -> dict[str, Any]:
        with self.reading() as pages:
            return pages.body(entry)

    def latest(self, search: LogQuery, most: int, before: int | None = None) -> list[Entry]:
        """The newest first."""
        with self.reading() as pages:
            clause, values = search.sql(pages.database)
            older = "" if before is None else f" AND number < {before:d}"
            return pages.where(f"{clause}{older} ORDER BY number DESC LIMIT ?", *values, most)

    def count(self, search: LogQuery) -> int:
        with self.reading() as pages:
            clause, values = search.sql(pages.database)
            return pages.database["entries"].count_where(clause, values)

    def walk(self, search: LogQuery | None = None) -> Iterator[Entry]:
        """The oldest first, in flat memory. What is written meanwhile is left out."""
        with self.reading() as pages:
            clause, values = (search or LogQuery()).sql(pages.database)
            ends = f"SELECT min(number), max(number) FROM entries WHERE {clause}"
            start, end = pages.database.execute(ends, values).fetchone()
            # The plus keeps SQLite from sorting an index's whole range again for each batch.
            clause = f"number BETWEEN ? AND ? AND +({clause}) ORDER BY number LIMIT {BATCH}"
            while start is not None and (batch := pages.where(clause, start, end, *values)):
                yield from batch
                start = batch[-1].number + 1
