import json

import pytest

from loadcalc import InputError, evaluate, load_condition, load_ship
from loadcalc.files.condition import condition_text, parse_condition
from loadcalc.files.library import find_ship
from loadcalc.logbook.search import LogQuery
from loadcalc.logbook.store import Logbook
from sensors.live.commands import run_command
from sensors.live.events import state_line
from sensors.live.fills import as_plan
from sensors.live.log_writer import LogWriter
from sensors.live.watch import GaugeWatch
from sensors.setup import load_setup
from tests.builders import barge, cargo_to, condition
from tests.sensors.rigs import HandFeed, port, setup_of, xdr

LEVEL = "FO sounding"


class Live:
    """The fuel tank has a floor of 100 m², and is 4 m high."""

    def __init__(self, ship, *channels, start=None, book=None, **keys):
        setup = setup_of(ship, port("nmea", *channels), **keys) if channels else load_setup(ship)
        self.ship, self.feed, self.events = ship, HandFeed(ship, setup), []
        self.watch = GaugeWatch(ship, setup, self.feed, book and LogWriter(book, ship))
        start = start or condition(ship, weight=[cargo_to(4)], tanks={"FO": {"percent": 30}})
        self.condition = self.watch.on_gauges(start)

    def send(self, numbers, after=1.0):
        self.feed.send(numbers, after)
        self.watch.read()
        self.condition = self.watch.overlay(self.condition)
        self.result = evaluate(self.ship, self.condition)
        self.events += self.watch.judge(self.condition, self.result)
        return self.result

    def order(self, text):
        self.condition, events = run_command(self.watch, self.condition, text)
        self.events += events

    def tank(self, id_="FO"):
        return next(row for row in self.result.tanks if row.id == id_)

    @property
    def story(self):
        return [(event.change, event.alarm.key) for event in self.events]


@pytest.mark.parametrize(
    ("channel", "number", "volume"),
    [
        (xdr("FO"), 1.5, 150),
        (xdr("FO"), -0.02, 0),
        (xdr("FO", "ullage"), 1.5, 250),
        (xdr("FO", "ullage", reference=4.6), 1.5, 310),
        (xdr("FO", "ullage", reference=4.6), 0.5, 400),
        (xdr("FO", "volume"), 123.4, 123.4),
        (xdr("FO", "percent"), 101.5, 400),
        (xdr("FO", "pressure", height=0.2), 0.9 * 9.81 * 2 / 100, 220),
        (xdr("FO", "pressure", height=0.2), 0.0002, 0),
        (xdr("FO", "pressure"), 0.9 * 9.81 * 9 / 100, 400),
    ],
)
def test_each_quantity_becomes_a_volume(ship, channel, number, volume):
    live = Live(ship, channel)
    assert live.send({f"FO {channel['quantity']}": number}).verdict == "pass"
    assert live.tank().volume_m3 == pytest.approx(volume, abs=0.1)
    assert live.tank().origin == "gauge, 2026-03-02 12:00 UTC"


def test_a_pressure_cell_with_gas_above_and_a_gauged_density(ship):
    others = xdr("FO", "gas_pressure", transducer="TOP"), xdr("FO", "density", kind="G,")
    live = Live(ship, xdr("FO", "pressure"), *others)
    cell = {"FO pressure": 0.1 + 0.8 * 9.81 * 3 / 100, "FO density": 0.8}
    assert "gas pressure gauge has given no reading" in live.send(cell).problems[0].detail
    assert live.tank().percent == pytest.approx(30)
    assert live.send(cell | {"FO gas pressure": 0.1}).verdict == "pass"
    assert live.tank().mass_t == pytest.approx(240, abs=0.1)


def test_a_gauge_that_never_answered_leaves_the_typed_value_and_no_verdict(ship):
    live = Live(ship, xdr("FO"))
    assert live.send({}).verdict == "incomplete"
    assert (live.tank().volume_m3, live.tank().origin) == (pytest.approx(120), "gauge, NO READING")


def test_a_lost_gauge_until_it_returns_or_the_tank_is_sounded(ship):
    live = Live(ship, xdr("FO"))
    live.send({LEVEL: 2.0})
    assert live.send({}, after=240).verdict == "incomplete"
    assert live.tank().volume_m3 == pytest.approx(200)
    assert live.tank().origin == "gauge, STALE, 2026-03-02 12:00 UTC"
    assert live.watch.readings[LEVEL].age == 240
    assert parse_condition(condition_text(live.condition, ship).encode(), ship) == live.condition
    assert evaluate(ship, as_plan(live.condition, live.result)).verdict == "incomplete"
    live.order("fo sounding 2,2")
    assert live.send({}).verdict == "pass"
    assert (live.tank().volume_m3, live.tank().origin) == (pytest.approx(220), "typed")
    live.order("FO gauge")
    assert live.send({}).verdict == "incomplete"
    assert live.send({LEVEL: 2.3}).verdict == "pass"
    assert live.tank().volume_m3 == pytest.approx(230)


def test_a_dead_density_gauge_counts_but_a_fuel_tanks_thermometer_does_not(ship):
    live = Live(ship, xdr("FO"), xdr("FO", "density", kind="G,"), xdr("FO", "temperature"))
    assert live.send({LEVEL: 2.0, "FO density": 0.85}).verdict == "pass"
    assert "density gauge has stopped" in live.send({LEVEL: 2.0}, after=9).problems[0].detail
    live.order("FO sounding 2")
    assert live.send({LEVEL: 2.0}).verdict == "incomplete"
    live.order("FO gauge")
    live.order("FO density 0.8")
    assert live.send({LEVEL: 2.1}).verdict == "pass"
    assert live.tank().mass_t == pytest.approx(168)


def test_a_tank_without_a_density_gets_no_verdict(tmp_path):
    ship = barge(tmp_path, tank=[{"id": "FO", "kind": "cargo", "box": [4, 14, -5, 5, 0, 4]}])
    live = Live(ship, xdr("FO"), start=condition(ship, weight=[cargo_to(4)]))
    assert "add density" in live.send({LEVEL: 2.0}).problems[0].detail


def test_a_gas_tank_takes_its_level_and_temperature():
    ship = load_ship(find_ship("lpg"))
    live = Live(ship, start=load_condition(ship.folder / "conditions/propane.toml", ship))
    levels = {c.key: 3.0 for c in live.watch.setup.channels if c.quantity == "ullage"}
    warm = {c.key: -41.0 for c in live.watch.setup.channels if c.quantity == "temperature"}
    tank = live.send(levels | warm).gas[0]
    assert (live.condition.tanks["CT1"].ullage, tank.temperature_c) == (3.0, -41.0)
    assert not live.result.check("tank.reading.CT1")
    result = live.send(levels, after=9)
    assert "temperature gauge has stopped" in result.check("tank.reading.CT1").detail
    assert result.gas[0].temperature_c == -41.0


def test_a_plan_keeps_the_volume_when_its_trim_changes(ship):
    live = Live(ship, xdr("FO", position=[4, 0]))
    live.send({LEVEL: 2.0})
    plan = as_plan(live.condition, live.result)
    trimmed = plan.changed(weight=condition(ship, weight=[cargo_to(4, lcg=35)]).weight)
    assert evaluate(ship, trimmed).tanks[2].volume_m3 == pytest.approx(live.tank().volume_m3, 1e-5)
    assert live.tank().volume_m3 < 199


def test_rate_and_time_to_the_limit_the_target_and_empty(ship):
    live = Live(ship, xdr("FO"))
    for minute in range(4):
        live.send({LEVEL: 1.0 + 0.01 * minute}, after=4)
    flow = live.watch.progress.flows["FO"]
    assert (flow.rate, flow.goal, flow.seconds) == (
        pytest.approx(900),
        "limit",
        pytest.approx(1188),
    )
    live.order("FO target 26.5")
    live.send({LEVEL: 1.04}, after=4)
    assert live.watch.progress.flows["FO"].seconds == pytest.approx(8)
    live.send({LEVEL: 1.07}, after=4)
    assert live.story == [("raised", "target.FO")]
    for step in range(12):
        live.send({LEVEL: 1.06 - 0.02 * step}, after=4)
    flow = live.watch.progress.flows["FO"]
    assert (flow.goal, flow.seconds) == ("empty", pytest.approx(168))


def test_a_swell_is_no_flow(ship):
    live = Live(ship, xdr("FO"))
    for level in [2.0, 2.1, 2.0, 1.9] * 3:
        live.send({LEVEL: level})
    assert live.watch.progress.flows["FO"].rate == 0


def test_a_high_level_rings_once_and_is_logged_with_its_acknowledgement(ship, tmp_path):
    book = Logbook.of(ship, tmp_path / "log.db")
    live = Live(ship, xdr("FO"), book=book, log_every=10)
    for level in (3.7, 3.81, 3.79, 3.81):
        live.send({LEVEL: level})
    live.order("ack")
    assert (live.watch.alarms.unacknowledged, len(live.watch.alarms.active)) == ([], 1)
    for _ in range(8):
        live.send({LEVEL: 3.5})
    live.watch.close()
    assert live.story == [(change, "high.FO") for change in ("raised", "acknowledged", "cleared")]
    assert not live.watch.alarms.active
    entries = sorted(book.latest(LogQuery(), 20), key=lambda entry: entry.number)
    kinds = ["live", "alarm", "acknowledgement", "alarm", "live", "live"]
    assert [entry.kind for entry in entries] == kinds
    assert (entries[1].title[:13], entries[2].about) == ("FO high level", entries[1].number)


def test_a_ballast_tank_that_was_full_already_does_not_ring(ship):
    live = Live(ship, xdr("WBP"), xdr("WBS"))
    live.send({"WBP sounding": 2.0, "WBS sounding": 1.8})
    live.send({"WBP sounding": 2.0, "WBS sounding": 1.95})
    assert live.story == [("raised", "high.WBS")]


def test_a_broken_limit_and_a_dead_port_ring(ship):
    deep = condition(ship, weight=[cargo_to(5.9)])
    live = Live(ship, xdr("WBP", max_jump=2), xdr("WBS", max_jump=2), start=deep)
    live.send({"WBP sounding": 0.1, "WBS sounding": 0.1})
    assert not live.story
    live.send({"WBP sounding": 1.0, "WBS sounding": 1.0})
    live.send({}, after=6)
    live.send({}, after=3)
    assert live.story == [("raised", "limit.load_line"), ("raised", "port.A")]


def test_a_logbook_that_cannot_be_written_rings_and_stops_nothing(ship, tmp_path):
    (tmp_path / "log.db").write_text("not a logbook" * 100)
    live = Live(ship, xdr("FO"), book=Logbook(tmp_path / "log.db"))
    while not live.story:
        assert live.send({LEVEL: 2.0}).verdict == "pass"
    assert live.story == [("raised", "logbook")]
    live.watch.close()


def test_typed_values_and_the_hull_are_compared(ship):
    hull = {"name": "Mid", "quantity": "draft", "position": [40, 0], "transducer": "M"}
    live = Live(ship, xdr("FO"), hull, {"name": "Mid", "quantity": "heel", "transducer": "H"})
    live.order("FO percent 0")
    for after in (1, 4, 4, 4):
        live.send({LEVEL: 2.0, "Mid draft": 4.3, "Mid heel": 0.2}, after)
        assert [check.id for check in live.result.problems] == ["observed.gauges"]
    found = {key: (c.gauged, c.expected) for key, c in live.watch.comparisons.items()}
    expected = {"Mid draft": (4.3, 4), "Mid heel": (0.2, 0), LEVEL: (50, 0)}
    assert found == {key: pytest.approx(pair, abs=1e-3) for key, pair in expected.items()}
    assert live.story == [("raised", "differs.Mid draft"), ("raised", "differs.FO sounding")]
    line = json.loads(json.dumps(state_line(live.watch, live.result), allow_nan=False))
    assert [reading["comparison"]["disagrees"] for reading in line["readings"]] == [1, 1, 0]


@pytest.mark.parametrize(
    "order", ["", "FO", "XX gauge", "FO sounding 99", "FO target 120", "FO mass x", "FO 'gauge"]
)
def test_a_bad_order_is_refused(ship, order):
    with pytest.raises(InputError):
        Live(ship, xdr("FO")).order(order)
