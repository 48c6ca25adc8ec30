"""The owner's alarms and pictures wait for no calculation, and a takeover forgets nothing."""

import threading

import pytest

from loadcalc import evaluate
from sensors.sharing.orders import State, Targets
from tests.sensors.rigs import port, setup_of, xdr
from tests.sensors.test_terminals import LEVEL, Crew, edit


@pytest.fixture
def crew(tmp_path, monkeypatch):
    crew = Crew(tmp_path, monkeypatch)
    crew.free = threading.Event()
    crew.free.set()

    def held(ship, condition):
        assert crew.free.wait(30)
        return evaluate(ship, condition)

    monkeypatch.setattr("sensors.sharing.calculation.evaluate", held)
    yield crew
    crew.free.set()
    for one in crew.all:
        one.close()


def pump(terminal, *levels):
    for level in levels:
        terminal.owner.watch.feed.send({LEVEL: level})
        terminal.step(0)
    return {alarm.key for alarm in terminal.picture.board.alarms}


def test_high_level_rings_before_the_first_result_and_a_slow_start_does_not(crew):
    crew.free.clear()
    assert pump(crew.join("Ana"), *[3.9] * 40) == {"high.FO"}


@pytest.mark.parametrize(("level", "alarms"), [(3.85, set()), (4.0, {"high.FO"})])
def test_a_level_that_awaits_its_first_correction_rings_only_if_full(crew, level, alarms):
    setup_of(crew.ship, port("nmea", xdr("FO", position=[9, 4])))
    crew.free.clear()
    assert pump(crew.join("Ana"), level, level) == alarms


def test_high_level_and_target_ring_while_a_calculation_lasts(crew):
    office = crew.join("Ana")
    crew.gauge(3.5)
    crew.ask(office, Targets(percents={"FO": 91}))
    crew.free.clear()
    assert pump(office, 3.6, 3.7, 3.85) == {"high.FO", "target.FO"}
    assert office.picture.board.percents["FO"] == pytest.approx(96.25)


def test_moving_levels_reach_the_screens_each_second_however_dear_the_calculation(crew):
    office = crew.join("Ana")
    crew.gauge(2.0)
    office.owner._costs.extend([1.0, 1.0])
    last = office.owner.calculation
    for level in (2.01, 2.02, 2.03):
        pump(office, level)
        assert office.live.condition.tanks["FO"].sounding == level
        assert crew.ask(office, State()).line["verdict"] == "pass"
    assert office.owner.calculation is last
    pump(office, None)
    assert office.owner.calculation is not last


def test_screens_are_served_while_a_last_state_waits_for_its_calculation(crew, monkeypatch):
    office = crew.join("Ana")
    crew.gauge(2.0)
    crew.free.clear()
    feed, publish, shown = office.owner.watch.feed, office.owner._publish, []

    def meanwhile(owner):
        publish(owner)
        shown.append(office.picture.readings[LEVEL].value)
        feed.send({LEVEL: 2.2})
        if len(shown) == 2:
            crew.free.set()

    monkeypatch.setattr(office.owner, "_publish", meanwhile)
    assert crew.gauge(2.1)["verdict"] == "pass" and shown[:2] == [2.1, 2.2]


def test_a_contradicting_draught_outlives_both_its_gauge_and_the_owner(crew):
    draught = {"name": "Mid", "quantity": "draft", "position": [40, 0], "transducer": "M"}
    setup_of(crew.ship, port("nmea", xdr("FO"), draught))
    office, bridge = crew.join("Ana"), crew.join("Bo")
    office.owner.watch.feed.send({"Mid draft": 5.5})
    crew.gauge(2.0)
    crew.ask(office, edit(office, voyage="7"))
    crew.kill(office)
    crew.until(lambda: bridge.owner)
    assert [problem["id"] for problem in crew.gauge(2.0)["problems"]] == ["observed.gauges"]


def test_a_tank_that_is_being_pumped_is_not_doubted_by_the_next_owner(crew):
    office, bridge = crew.join("Ana"), crew.join("Bo")
    crew.gauge(1.0)
    crew.gauge(1.9)
    crew.ask(office, Targets(percents={"FO": 80}))
    crew.kill(office)
    crew.until(lambda: bridge.owner)
    assert crew.gauge(2.1)["readings"][0]["quality"] == "good"
