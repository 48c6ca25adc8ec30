"""The conditions in which a ship has sailed, from her signatures or from a table."""

import re
from collections.abc import Iterator
from datetime import UTC, datetime, time
from pathlib import Path

from loadcalc.fatigue.life import Period
from loadcalc.fatigue.wear import wear_in
from loadcalc.files.condition import load_condition
from loadcalc.files.sheets import LARGEST_TABLE
from loadcalc.files.tables import read_table
from loadcalc.files.text import read_bytes
from loadcalc.logbook.archive import condition_entry, logged_condition
from loadcalc.logbook.dates import parse_day
from loadcalc.logbook.search import LogQuery
from loadcalc.logbook.store import Logbook
from loadcalc.model.condition import Condition
from loadcalc.model.errors import InputError
from loadcalc.model.table import Columns
from loadcalc.ship import Ship

_HISTORY = Columns(("time", "condition"), text=("time", "condition"))
_TIME_OF_DAY = re.compile(
    r"[t ]\s*(\d{1,2}):(\d\d(?::\d\d(?:\.\d+)?)?)\s*(?:z|utc|([+-]\d\d:?\d\d))?$", re.IGNORECASE
)


def _period(ship: Ship, start: datetime, condition: Condition) -> Period:
    at_sea = condition.state == "sea"
    return Period(start, at_sea, wear_in(ship, condition) if at_sea else None)


def signed_periods(book: Logbook, ship: Ship) -> Iterator[Period]:
    """Each is calculated with today's ship data. One that no longer fits is not assessed."""
    known: dict[str, Period] = {}
    for signature in book.walk(LogQuery(ship=ship.title, kinds=("signature",))):
        if signature.ship != ship.title:
            continue
        start = signature.moment
        try:
            entry = condition_entry(book, signature.number)
            if entry.inputs not in known:
                known[entry.inputs] = _period(ship, start, logged_condition(book, entry, ship))
        except InputError as error:
            yield Period(start, True, None, f"A signed condition cannot be used: {error}")
        else:
            yield Period(start, known[entry.inputs].at_sea, known[entry.inputs].wear)


def listed_periods(path: Path, ship: Ship) -> Iterator[Period]:
    """From a table `time,condition`, whose files count from its own folder."""
    table = read_table(read_bytes(path, LARGEST_TABLE), str(path), _HISTORY, ship.axes)
    known: dict[str, Period] = {}
    starts: dict[datetime, str] = {}
    rows = zip(table.texts["time"].tolist(), table.texts["condition"].tolist(), strict=True)
    for row, (typed, name) in enumerate(rows):
        try:
            start = _moment(typed)
        except InputError as error:
            raise table.error(row, error.problem) from None
        if not name:
            raise table.error(row, "names no condition; give its file")
        if starts.setdefault(start, name) != name:
            raise table.error(row, f"{starts[start]} starts at the same time; correct one of them")
        if name not in known:
            condition = load_condition(path.parent / name.replace("\\", "/"), ship)
            known[name] = _period(ship, start, condition)
        yield Period(start, known[name].at_sea, known[name].wear)


def _moment(typed: str) -> datetime:
    """In UTC, unless it names its offset."""
    if not (found := _TIME_OF_DAY.search(typed := typed.strip())):
        return datetime.combine(parse_day(typed), time(), UTC)
    try:
        clock = time.fromisoformat(f"{found[1]:0>2}:{found[2]}{found[3] or 'Z'}")
    except ValueError:
        raise InputError(f"{typed!r} has no time of day; write one such as 06:30") from None
    return datetime.combine(parse_day(typed[: found.start()]), clock)
