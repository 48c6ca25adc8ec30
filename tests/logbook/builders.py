"""A barge with a logbook, and ways to meddle with it."""

import sqlite3
from contextlib import closing
from datetime import UTC, datetime

import tomlkit

from loadcalc import evaluate
from loadcalc.logbook.revisions import log_condition
from loadcalc.model import clock
from tests.builders import TONNES_PER_METRE, barge, cargo_to, condition, condition_toml

AWKWARD = ("=1+1", "[b", "<b>", "'; --", "第1貨物倉", "Танк 3")


def laden(ship, draft=4.0, **keys):
    """The condition and its result."""
    loaded = condition(ship, **{"weight": [cargo_to(draft)], **keys})
    return loaded, evaluate(ship, loaded)


def log(book, ship, draft=4.0, **keys):
    return log_condition(book, ship, *laden(ship, draft, **keys))


def set_clock(monkeypatch, time):
    monkeypatch.setattr(clock, "now", lambda: datetime.fromisoformat(time).replace(tzinfo=UTC))


def meddle(path, script):
    """As someone with a database editor would, past the triggers."""
    with closing(sqlite3.connect(path)) as database:
        triggers = database.execute("SELECT name FROM sqlite_master WHERE type = 'trigger'")
        drops = "".join(f"DROP TRIGGER {name};" for (name,) in triggers.fetchall())
        database.executescript(drops + script)


def box_values(draft, kg=5.0):
    """From the closed forms of an evenly laden box."""
    return {
        "displacement": draft * TONNES_PER_METRE,
        "draft_aft": draft,
        "draft_fwd": draft,
        "lcg": 40.0,
        "kb": draft / 2,
        "gm": draft / 2 + 16**2 / (12 * draft) - kg,
    }


def barge_with_tests(folder, drafts=(3.0, 5.0), **values):
    """Her tests are named t0, t1 and so on. `values` go into the first one's booklet."""
    files = {}
    for index, draft in enumerate(drafts):
        files[f"tests/t{index}.toml"] = condition_toml(weight=[cargo_to(draft)])
        booklet = box_values(draft) | ({} if index else values)
        files[f"tests/t{index}.booklet.toml"] = tomlkit.dumps(booklet)
    return barge(folder, files)
