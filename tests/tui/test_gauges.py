import re
import threading
import time
from types import SimpleNamespace

import pytest

from loadcalc import evaluate, load_condition, load_ship
from loadcalc.files.library import find_ship
from loadcalc.logbook.search import LogQuery
from loadcalc.logbook.store import Logbook
from sensors.live.rates import Trend
from sensors.live.startup import FeedOptions
from sensors.sharing.orders import Typed
from sensors.sharing.terminal import Terminal as LiveTerminal
from sensors.simulator.outlets import Terminal
from tests.builders import barge, cargo_to, condition
from tests.sensors.rigs import SteppedFeed, port, sentence, setup_of, xdr
from tests.tui.driving import officer_at
from tui.screens.gauges.link import LiveLink
from tui.screens.gauges.live_updater import _outdated

_PATIENCES = (
    "tui.screens.gauges.link._BEGUN",
    "tui.screens.gauges.link._ANSWERED",
    "sensors.sharing.terminal._STARTING",
    "sensors.sharing.owner._OVERDUE",
    "sensors.sharing.owner._FIRST_OVERDUE",
    "sensors.sharing.owner._LAST_WAIT",
)


class Gauge:
    """The fuel tank's, on a pseudo-terminal. The tank's floor is 100 m²."""

    def __init__(self, folder):
        self.ship, self.outlet = barge(folder / "ship"), Terminal(folder / "tty")
        channel = xdr("FO", max_jump=2)
        setup_of(
            self.ship, port("nmea", channel, name="[b]", device=self.outlet.device, stale_after=600)
        )
        self.plan = condition(self.ship, weight=[cargo_to(4)], tanks={"FO": {"percent": 30}})

    async def until(self, officer, words, level=None):
        await seen(officer, words, lambda: level and self.outlet.write(sentence(f"D,{level},M,FO")))


async def seen(officer, words, nudge=lambda: None):
    await wait_for(officer, lambda: words in officer.sees(), nudge)


async def wait_for(officer, is_so, nudge=lambda: None):
    """The limit is only there to end a failing test."""
    deadline = time.monotonic() + 120
    while not is_so():
        assert time.monotonic() < deadline, officer.sees()
        nudge()
        await officer.pilot.pause(0.05)
    await officer.settle()


@pytest.fixture
def gauge(tmp_path, monkeypatch):
    # On a busy machine the owner may be silent for any time.
    for name in ("sensors.sharing.terminal.SILENCE", *_PATIENCES):
        monkeypatch.setattr(name, 600)
    gauge = Gauge(tmp_path)
    gauge.behind = 0.0
    monkeypatch.setattr("sensors.sharing.pacing.Pacer.behind", lambda *_: gauge.behind)
    return gauge


async def test_live_a_lost_gauge_a_sounding_and_back(gauge):
    async with officer_at(gauge.ship, gauge.plan) as officer:
        await officer.go_to("Gauges")
        assert " PLAN " in officer.sees() and "Press L" in officer.sees()
        await officer.press("L")
        await gauge.until(officer, "NO READING")
        assert " LIVE " in officer.sees() and "INCOMPLETE" in officer.sees()
        await gauge.until(officer, " PASS ", 2.0)
        await seen(officer, "50.0")
        assert not officer.shell.bench.unsaved

        gauge.outlet.unplug()
        await gauge.until(officer, "INCOMPLETE")
        await wait_for(officer, lambda: "STALE" in officer.sees() and "[b]: " in officer.sees())
        assert officer.result.tanks[2].volume_m3 == pytest.approx(200)
        await officer.press("x", "enter")
        assert "give what was measured" in officer.sees()
        await officer.type("1,5", "enter")
        assert (officer.result.verdict, officer.result.tanks[2].origin) == ("pass", "typed")

        gauge.outlet.plug()
        await gauge.until(officer, "DIFFERS 50.0 %", 2.0)
        await officer.go_to("Tanks")
        assert "typed ≠ 50 %" in officer.sees()
        await officer.press("u")
        await gauge.until(officer, "gauge, ", 2.0)
        await officer.press("L")
        assert " PLAN " in officer.sees() and officer.condition == gauge.plan


async def test_a_pass_goes_before_a_slow_calculation_has_found_the_lost_gauge(gauge, monkeypatch):
    async with officer_at(gauge.ship, gauge.plan, live=True) as officer:
        await officer.go_to("Gauges")
        await gauge.until(officer, " PASS ", 2.0)
        free = threading.Event()
        for module in ("tui.screens.gauges.link", "sensors.sharing.calculation"):
            monkeypatch.setattr(f"{module}.evaluate", lambda *of: free.wait(120) and evaluate(*of))
        gauge.outlet.unplug()

        def withdrawn():
            if " PASS " not in officer.sees():
                free.set()
            return free.is_set()

        await wait_for(officer, withdrawn)
        await seen(officer, "INCOMPLETE")
        assert officer.result.check("tank.reading.FO").status == "not_assessed"


async def test_old_figures_are_marked_and_very_old_ones_are_no_pass(gauge):
    async with officer_at(gauge.ship, gauge.plan, live=True) as officer:
        await gauge.until(officer, " PASS ", 2.0)
        gauge.behind = 5.0
        await seen(officer, "FIGURES 5 s OLD")
        assert " PASS " in officer.sees()
        gauge.behind = 16.0
        await seen(officer, "NOT CALCULATED")
        assert " PASS " not in officer.sees()
        gauge.behind = 0.0
        await gauge.until(officer, " PASS ", 2.1)
        assert "OLD" not in officer.sees()


async def test_alarms_ring_behind_a_plan_and_are_logged(gauge):
    async with officer_at(gauge.ship, gauge.plan, live=True) as officer:
        strokes = []
        officer.app.bell = lambda: strokes.append(1)
        await officer.go_to("Gauges")
        await gauge.until(officer, "75.0", 3.0)
        await officer.press("y")
        assert " PLAN " in officer.sees() and officer.condition.tanks["FO"].percent == 75
        assert not strokes
        await gauge.until(officer, "1 ALARM: k", 3.9)
        assert strokes and officer.result.tanks[2].percent == pytest.approx(75)
        await officer.press("k")
        assert "FO high level, 97.5 %" in officer.sees()
        await officer.press("enter", "L")
        assert " LIVE " in officer.sees() and "1 alarm" in officer.sees()
        assert officer.result.tanks[2].percent == pytest.approx(97.5)
        await officer.press("q")
        assert not officer.app.is_running
    kinds = {entry.kind for entry in Logbook.of(gauge.ship).latest(LogQuery(), 20)}
    assert kinds == {"live", "alarm", "acknowledgement"}


async def test_a_jump_is_accepted_a_target_set_and_the_gauges_stopped(gauge):
    async with officer_at(gauge.ship, gauge.plan, size=(140, 40), live=True) as officer:
        await officer.go_to("Gauges")
        await gauge.until(officer, "12.5", 0.5)
        await gauge.until(officer, "JUMP", 3.5)
        await officer.press("m", "enter")
        await gauge.until(officer, "87.5", 3.5)
        await officer.type("t91,5", "enter")
        await seen(officer, "91.5")
        await officer.press("enter")
        assert "NONE: give a position" in officer.sees()
        await officer.press("escape", "m", "end", "enter")
        assert "not being read" in officer.sees() and officer.condition == gauge.plan


async def test_an_attached_screen_shares_changes_and_outlives_the_owner(gauge, monkeypatch):
    monkeypatch.setenv("LOADCALC_AUTHOR", "Ana")
    other = LiveLink(LiveTerminal(gauge.ship, gauge.plan, FeedOptions(), None))
    monkeypatch.setenv("LOADCALC_AUTHOR", "Bo")
    async with officer_at(gauge.ship, gauge.plan, live=True) as officer:
        await officer.go_to("Gauges")
        await gauge.until(officer, "50.0", 2.0)
        await seen(officer, "Read by Ana's screen; attached: Bo's screen")

        await officer.press("x")
        other.order(Typed(text="FO sounding 1"))
        await wait_for(officer, lambda: officer.condition.tanks["FO"].sounding == 1)
        await officer.type("1,5", "enter")
        assert "Ana has changed tank FO meanwhile" in officer.sees()
        await officer.press("enter")
        assert other.terminal.live.condition.tanks["FO"].sounding == 1.5

        other.order(Typed(text="FO sounding 1.2"))
        await seen(officer, "Ana changed tank FO.")
        await officer.press("u")
        assert "not changed: Ana" in officer.sees() and " PASS " in officer.sees()

        monkeypatch.setattr("sensors.sharing.terminal.SILENCE", -1)
        await seen(officer, "NOT CALCULATED")
        assert "GAUGES LOST" in officer.sees() and " PASS " not in officer.sees()
        monkeypatch.setattr("sensors.sharing.terminal.SILENCE", 600)

        other.close()
        terminal = officer.shell.tabs["Gauges"].modes.updater.terminal
        await wait_for(officer, lambda: terminal.owner and " PASS " in officer.sees())
        assert officer.result.tanks[2].volume_m3 == pytest.approx(120)


async def test_a_preview_and_a_signature_do_not_outlive_another_officers_change(gauge):
    other = LiveLink(LiveTerminal(gauge.ship, gauge.plan, FeedOptions(), None))
    try:
        async with officer_at(gauge.ship, gauge.plan, live=True) as officer:
            await gauge.until(officer, " PASS ", 2.0)
            officer.shell.preview(officer.condition.changed(voyage="8"))
            other.order(Typed(text="FO sounding 1"))
            await wait_for(officer, lambda: officer.result.tanks[2].origin == "typed")
            assert " LIVE " in officer.sees() and not officer.shell.bench.previewed

            await officer.press("v")
            await seen(officer, "Sign the departure check")
            other.order(Typed(text="FO sounding 1.5"))
            await wait_for(officer, lambda: officer.condition.tanks["FO"].sounding == 1.5)
            await officer.type("Bo", "enter")
            assert "the live condition has changed" in officer.sees()
    finally:
        other.close()


def test_without_an_owner_the_hulls_old_readings_give_no_pass_to_sign(gauge):
    heel = {"name": "Bridge", "quantity": "heel", "value": 0.0, "tolerance": 1.0}
    live = condition(gauge.ship, weight=[cargo_to(4)], measured=[heel])
    verdicts = [evaluate(gauge.ship, each).verdict for each in (live, _outdated(live))]
    assert verdicts == ["pass", "incomplete"]


async def test_a_ship_without_gauges_stays_a_plan(tmp_path):
    ship = barge(tmp_path)
    async with officer_at(ship, condition(ship), live=True, size=(140, 40)) as officer:
        await seen(officer, "no such file")
        assert " PLAN " in officer.sees()


async def test_a_ship_without_gauges_has_no_tab(tmp_path):
    ship = barge(tmp_path)
    async with officer_at(ship, condition(ship)) as officer:
        assert "Gauges" not in officer.sees()


async def test_the_demo_moves_tanks_and_says_that_they_are_simulated(gauge, monkeypatch):
    """The gauges and their ports run on the test's clock, so the machine's speed is nothing."""
    ship = load_ship(find_ship("bulker"))
    start = load_condition(ship.folder / "conditions/ballast.toml", ship)
    demo = SimpleNamespace()

    def simulator(ship, setup, truth):
        demo.truth, demo.values = truth, truth(0)
        return SimpleNamespace(setup=setup.model_copy(update={"simulated": True}), close=list)

    def feed(ship, setup, *_):
        demo.feed = SteppedFeed(ship, setup, lambda: demo.values)
        return demo.feed

    monkeypatch.setattr("sensors.live.startup.Simulator", simulator)
    monkeypatch.setattr("sensors.live.startup.open_feed", feed)
    monkeypatch.setattr(Trend, "rate", lambda _: -500.0)
    async with officer_at(ship, start, demo=True) as officer:

        def tank():
            return next(row for row in officer.result.tanks if row.id == "DB1P")

        await seen(officer, " LIVE ")
        demo.feed.until = 6
        await wait_for(officer, lambda: re.match(r"simulated, \d", tank().origin))
        assert tank().percent > 99.5
        # From full to 60 % in a minute is 2 % in three seconds.
        demo.values, demo.feed.until = demo.truth(3), 12
        await wait_for(officer, lambda: tank().percent == pytest.approx(98, abs=0.2))
        for words in (" to 0 %", "SIMULATED", " LIVE "):
            await seen(officer, words)
