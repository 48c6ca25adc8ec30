"""The logbook's tables, and the steps from each version of them to the next.

A step may add tables, columns and indexes. It must never change an entry's hashed fields.
"""

import sqlite3

APPLICATION_ID = int.from_bytes(b"LCLG")

_FIRST = (
    f"PRAGMA application_id = {APPLICATION_ID}",
    # AUTOINCREMENT remembers the highest number, so a carelessly cut tail leaves a gap.
    """CREATE TABLE entries (
        number INTEGER PRIMARY KEY AUTOINCREMENT,
        time TEXT NOT NULL,
        kind TEXT NOT NULL,
        practice INTEGER NOT NULL,
        ship TEXT NOT NULL,
        voyage TEXT NOT NULL,
        title TEXT NOT NULL,
        revision INTEGER,
        verdict TEXT NOT NULL,
        summary TEXT NOT NULL,
        author TEXT NOT NULL,
        version TEXT NOT NULL,
        fingerprint TEXT NOT NULL,
        inputs TEXT NOT NULL,
        body TEXT NOT NULL,
        about INTEGER,
        previous TEXT NOT NULL,
        hash TEXT NOT NULL
    )""",
    "CREATE TABLE contents (checksum TEXT PRIMARY KEY, deflated BLOB NOT NULL)",
    "CREATE INDEX entries_by_time ON entries (time)",
    "CREATE INDEX entries_by_voyage ON entries (voyage)",
    "CREATE INDEX entries_by_kind ON entries (kind)",
    "CREATE INDEX entries_by_title ON entries (ship, voyage, title, kind)",
    *(
        f"""CREATE TRIGGER {table}_refuse_{change.lower()} BEFORE {change} ON {table}
        BEGIN SELECT RAISE(ABORT, 'a logbook is never overwritten'); END"""
        for table in ("entries", "contents")
        for change in ("UPDATE", "DELETE")
    ),
)

# The statements that bring version N to N + 1 stand at index N.
STEPS: tuple[tuple[str, ...], ...] = (_FIRST,)


def version_of(connection: sqlite3.Connection) -> int:
    return int(connection.execute("PRAGMA user_version").fetchone()[0])


def is_foreign(connection: sqlite3.Connection) -> bool:
    """Whether it is some other program's database."""
    # One statement, since another terminal may be creating the tables just now.
    owner, tables = connection.execute(
        "SELECT application_id, (SELECT count(*) FROM sqlite_master) FROM pragma_application_id"
    ).fetchone()
    return bool(owner != APPLICATION_ID and tables)


def upgrade(connection: sqlite3.Connection) -> None:
    """All the steps or none. The caller rolls back on an error."""
    connection.execute("BEGIN IMMEDIATE")
    for version in range(version_of(connection), len(STEPS)):
        for statement in STEPS[version]:
            connection.execute(statement)
        connection.execute(f"PRAGMA user_version = {version + 1}")
    connection.execute("COMMIT")
