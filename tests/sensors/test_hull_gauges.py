"""A draught gauge that has contradicted the calculation gains nothing by failing.

The barge floats at 4 m with her tanks empty, and 131.2 t sink her by 0.1 m.
"""

import math
import random

import pytest

from loadcalc.logbook.store import Logbook
from sensors.live.log_writer import LogWriter
from sensors.live.memory import last_logged
from sensors.live.watch import GaugeWatch
from tests.builders import cargo_to, condition
from tests.sensors.test_trust import DRAFT
from tests.sensors.test_watch import Live

MID, AFT = "Mid draft", "Aft draft"
SECOND = DRAFT | {"name": "Aft", "position": [0, 0], "transducer": "Aft"}


@pytest.fixture
def live(ship):
    return Live(ship, DRAFT | {"median": 1}, SECOND, start=condition(ship, weight=[cargo_to(4)]))


def verdicts(live, draughts):
    return [live.send({MID: draught, AFT: 4.0}).verdict for draught in draughts]


def restart(live, book):
    live.watch.close()
    again = Live(live.ship, start=condition(live.ship, weight=[cargo_to(4)]))
    setup = again.watch.setup
    again.feed.store.recall(last_logged(book, live.ship, setup.channels))
    again.watch = GaugeWatch(live.ship, setup, again.feed, LogWriter(book, live.ship))
    return again


@pytest.mark.parametrize("dark", [1, 3, 8])
def test_zeros_from_a_gauge_that_restarts_are_no_swell(live, dark):
    assert set(verdicts(live, [4.5] * 8 + [0.0] * dark + [4.5] * 8)) == {"incomplete"}


def test_a_wild_gauge_does_not_widen_its_own_tolerance_without_limit(live):
    dice = random.Random(1)
    assert set(verdicts(live, [dice.uniform(3, 7) for _ in range(30)])[-10:]) == {"incomplete"}
    assert live.condition.measured[0].tolerance == pytest.approx(0.6)


@pytest.mark.parametrize("period", [6.3, 9, 14, 20])
def test_a_true_gauge_in_a_heavy_swell_agrees(live, period):
    swell = [4 + 1.5 * math.sin(math.tau * t / period) for t in range(50)]
    for draught in swell[:30]:
        live.feed.send({MID: draught})
        live.watch.read()
    assert set(verdicts(live, swell[30:])) == {"pass"}


def test_a_gauge_that_dies_as_it_passes_through_the_right_value(live):
    assert verdicts(live, [4.5, 4.3, 4.05, None, None])[-2:] == ["incomplete"] * 2
    assert "Mid draft contradicted the calculation" in live.result.problems[0].summary
    live.order("Mid gauge")
    assert verdicts(live, [None, 4.05]) == ["incomplete", "pass"]


def test_a_dead_gauge_is_not_cleared_when_she_sinks_to_its_last_value(ship):
    live = Live(ship, DRAFT, start=condition(ship, weight=[cargo_to(4)]))
    live.send({MID: 4.5})
    live.send({MID: None})
    live.condition = live.condition.changed(weight=condition(ship, weight=[cargo_to(4.5)]).weight)
    assert {live.send({}, after=20).verdict for _ in range(4)} == {"incomplete"}
    live.order("Mid off")
    assert live.send({}).verdict == "pass"


def test_a_contradiction_outlives_its_gauge_and_a_restart_until_it_is_cleared(live, tmp_path):
    book = Logbook.of(live.ship, tmp_path / "log.db")
    live = restart(live, book)
    assert verdicts(live, [4.0, 4.5]) == ["pass", "incomplete"]
    # As in a crash, nothing is logged at the end.
    live.watch._unlogged = None
    live = restart(live, book)
    assert live.send({AFT: 4.0}).verdict == "incomplete"
    live.order("Mid off")
    assert live.send({AFT: 4.0}, after=11).verdict == "pass"
    live = restart(live, book)
    assert live.send({AFT: 4.0}).verdict == "pass"
    live.watch.close()
