"""Which entries are wanted."""

import unicodedata
from datetime import date
from typing import TYPE_CHECKING

from loadcalc.logbook.entry import Kind
from loadcalc.model.frozen import frozen
from loadcalc.model.words import printable

if TYPE_CHECKING:
    from sqlite_utils import Database

_TEXT = "title || ' ' || voyage || ' ' || author || ' ' || kind || ' ' || summary"


def loosely(text: str) -> str:
    """Without letter case, width or extra spaces."""
    return " ".join(unicodedata.normalize("NFKC", printable(text)).casefold().split())


@frozen
class LogQuery:
    """Days are UTC, and both count. `voyage` must match whole; `ship` and `text` in part."""

    first_day: date | None = None
    last_day: date | None = None
    voyage: str = ""
    ship: str = ""
    text: str = ""
    kinds: tuple[Kind, ...] = ()

    def sql(self, database: "Database") -> tuple[str, list[object]]:
        """A condition on `entries`, and its parameters.

        A plus keeps SQLite off an index that would have it sort most of the logbook.
        """
        terms: list[tuple[str, list[object]]] = [("1", [])]
        if self.first_day or self.last_day:
            first, last = self.first_day or date.min, self.last_day or date.max
            terms.append(_during(database, [f"{first}T", f"{last}U"]))
        if self.kinds:
            terms.append(_among("kind", [*self.kinds]))
        if wanted := loosely(self.voyage):
            found = _distinct(database, "voyage")
            terms.append(_among("voyage", [v for v in found if loosely(v) == wanted]))
        if wanted := loosely(self.ship):
            found = _distinct(database, "ship")
            # An entry without a ship, such as a restore, concerns them all.
            terms.append(_among("+ship", [n for n in found if not n or wanted in loosely(n)]))
        if wanted := loosely(self.text):
            database.register_function(loosely, deterministic=True)
            terms.append((f"instr(loosely({_TEXT}), ?)", [wanted]))
        return " AND ".join(term for term, _ in terms), [v for _, values in terms for v in values]


def _during(database: "Database", times: list[object]) -> tuple[str, list[object]]:
    """The numbers only narrow it down, since a clock may have been set back."""
    query = "SELECT min(number), max(number) FROM entries WHERE time BETWEEN ? AND ?"
    numbers = database.execute(query, times).fetchone()
    return "number BETWEEN ? AND ? AND +time BETWEEN ? AND ?", [*numbers, *times]


def _distinct(database: "Database", column: str) -> list[str]:
    """By hopping through the column's index, where DISTINCT would read all of it."""
    query = f"""WITH RECURSIVE hop(value) AS (
        SELECT min({column}) FROM entries UNION ALL
        SELECT (SELECT min({column}) FROM entries WHERE {column} > value) FROM hop
        WHERE value IS NOT NULL
    ) SELECT value FROM hop WHERE value IS NOT NULL"""
    return [str(value) for (value,) in database.execute(query)]


def _among(column: str, values: list[object]) -> tuple[str, list[object]]:
    return f"{column} IN ({', '.join('?' * len(values))})", values
