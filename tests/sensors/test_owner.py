"""The owner's alarms and pictures wait for no calculation, and a takeover forgets nothing."""

import threading

import pytest

from loadcalc import evaluate, load_condition, load_ship
from loadcalc.files.library import find_ship
from loadcalc.logbook.search import LogQuery
from loadcalc.logbook.store import Logbook
from loadcalc.model.check import Criterion
from sensors.sharing.calculation import Calculation, Live
from sensors.sharing.orders import State, Targets
from tests.sensors.rigs import port, setup_of, xdr
from tests.sensors.test_terminals import LEVEL, Crew, edit

TRIM = Criterion(
    "test.trim", "Trim", "", category="data", loaded_up_to=False, depends_on=("inputs",)
)


@pytest.fixture
def crew(tmp_path, monkeypatch):
    crew = Crew(tmp_path, monkeypatch)
    crew.free, crew.calculated, crew.changed = threading.Event(), [], {}
    crew.free.set()

    def held(ship, condition):
        assert crew.free.wait(120)
        crew.calculated.append(condition)
        return evaluate(ship, condition).model_copy(update=crew.changed)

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


def dear(terminal):
    terminal.owner.pacer.costs.extend([1.0, 1.0])
    return terminal.owner.pacer


def fuel(terminal):
    return terminal.calculated.outcome.result().tanks[2].volume_m3 if terminal.calculated else 0


def test_a_lone_monitor_calculates_dear_levels_every_other_second_and_a_lost_gauge_at_once(crew):
    office = crew.join("Ana", service=True)
    crew.gauge(2.0)
    last = dear(office).latest
    pump(office, 2.01)
    assert office.live.condition.tanks["FO"].sounding == 2.01 and office.owner.pacer.latest is last
    pump(office, 2.02)
    crew.until(lambda: fuel(office) == pytest.approx(202))
    last = dear(office).latest
    pump(office, None)
    assert office.owner.pacer.latest is not last


def test_one_screen_calculates_dear_levels_for_all_and_a_limit_rings_on_its_result(crew):
    office, monitor = crew.join("Ana"), crew.join("Di", service=True)
    bridge, cabin = crew.join("Bo"), crew.join("Cy")
    crew.gauge(2.0)
    pacer, crew.calculated = dear(office), []
    crew.changed = {"checks": (TRIM.at_most(2, 1, {}),), "verdict": "fail"}
    pump(office, 2.1)
    assert not pacer.latest.calculation.runs_here
    crew.until(lambda: [fuel(t) for t in (office, bridge, cabin)] == pytest.approx([210] * 3))
    assert len(crew.calculated) == 1 and monitor.calculated is None
    assert cabin.calculated.live is cabin.live
    assert cabin.calculated.outcome.result() == office.calculated.outcome.result()
    assert [alarm.key for alarm in office.picture.board.alarms] == ["limit.test.trim"]


def test_the_owner_calculates_what_a_hung_screen_owes_and_asks_it_no_more(crew):
    office, bridge = crew.join("Ana"), crew.join("Bo")
    crew.gauge(2.0)
    crew.running.remove(bridge)
    pacer = dear(office)
    pump(office, 2.1, 2.2, 2.25, 2.3)
    assert not pacer.latest.calculation.runs_here and office.picture.board.behind == 3
    pump(office, 2.4)
    crew.until(lambda: fuel(office) == pytest.approx(240))
    dear(office)
    pump(office, 2.6)
    assert pacer.latest.calculation.runs_here
    crew.running.append(bridge)
    crew.until(lambda: [fuel(office), fuel(bridge)] == pytest.approx([260, 260]))


def test_the_owner_calculates_at_once_what_a_killed_screen_owed(crew):
    office, bridge = crew.join("Ana"), crew.join("Bo")
    crew.gauge(2.0)
    pacer = dear(office)
    pump(office, 2.1)
    assert not pacer.latest.calculation.runs_here
    crew.kill(bridge)
    crew.until(lambda: fuel(office) == pytest.approx(210))


def test_one_slow_calculation_earns_a_hung_screen_no_more_time(crew):
    office, _ = crew.join("Ana"), crew.join("Bo")
    crew.gauge(2.0)
    pacer = office.owner.pacer
    pacer.costs.extend([20.0, 0.1])
    pump(office, 2.1, 2.2, 2.25, 2.3, 2.4)
    assert pacer.latest.calculation.runs_here


def test_a_fault_in_the_calculating_screen_takes_no_result_from_the_others(crew, monkeypatch):
    office, bridge = crew.join("Ana"), crew.join("Bo")
    crew.gauge(2.0)
    dear(office)
    monkeypatch.setattr(bridge, "ship", None)
    pump(office, 2.1)
    crew.until(lambda: office.calculated.live is office.live)
    assert fuel(office) == pytest.approx(210)


def test_a_limit_rings_on_a_lone_monitor_with_dear_levels(crew):
    office = crew.join("Ana", service=True)
    crew.gauge(2.0)
    dear(office)
    crew.changed = {"checks": (TRIM.at_most(2, 1, {}),), "verdict": "fail"}
    pump(office, 2.01, 2.02)
    crew.until(lambda: [a.key for a in office.picture.board.alarms] == ["limit.test.trim"])


def test_the_start_and_a_jump_are_logged_with_their_own_results(crew):
    office = crew.join("Ana")
    crew.until(lambda: office.calculated)
    for level in (2.0, 3.5):
        pump(office, level)
        crew.until(lambda: office.calculated.live is office.live)
    office.owner.watch._unlogged = None
    office.close()
    logged = [e for e in Logbook(crew.book).latest(LogQuery(), 20) if e.kind == "live"]
    assert [e.verdict for e in sorted(logged, key=lambda e: e.number)] == ["pass", "incomplete"]


def test_no_limit_rings_on_the_typed_levels_that_the_first_readings_replace(crew):
    crew.changed = {"checks": (TRIM.at_most(2, 1, {}),), "verdict": "fail"}
    office = crew.join("Ana")
    crew.until(lambda: office.calculated)
    crew.changed = {}
    assert pump(office, 2.0) == set()


def test_a_screen_takes_over_with_the_gauges_that_it_was_started_with(crew):
    office, bridge = crew.join("Ana"), crew.join("Bo")
    crew.gauge(2.0)
    setup_of(crew.ship, port("nmea", xdr("WBP")))
    crew.kill(office)
    crew.until(lambda: bridge.owner)
    assert crew.gauge(2.1)["tanks"][2]["volume_m3"] == pytest.approx(210)


@pytest.mark.parametrize("left", [xdr("WBP", "temperature"), xdr("FO", "density", kind="G,")])
def test_the_last_reading_of_a_gauge_that_has_left_the_file_is_no_pass(crew, left):
    office = crew.join("Ana", service=True)
    crew.gauge(2.0)
    office.close(ended=False)
    crew.running.clear()
    setup_of(crew.ship, port("nmea", left))
    office = crew.join("Ana", service=True)
    office.owner.watch.feed.send({"FO density": 0.9})
    (problem,) = crew.gauge(None)["problems"]
    assert problem["id"] == "tank.reading.FO" and "no longer in gauges.toml" in problem["summary"]


def test_a_result_too_long_for_the_wire_is_calculated_where_it_is_needed(crew, monkeypatch):
    monkeypatch.setattr("sensors.sharing.calculation.LONGEST_MESSAGE", 100)
    office, bridge = crew.join("Ana"), crew.join("Bo")
    crew.gauge(2.0)
    dear(office)
    pump(office, 2.1)
    crew.until(lambda: [fuel(office), fuel(bridge)] == pytest.approx([210, 210]))


def test_no_pass_stands_on_figures_that_have_fallen_far_behind(crew):
    office = crew.join("Ana")
    crew.gauge(2.0)
    dear(office)
    crew.free.clear()
    pump(office, *(2 + n / 100 for n in range(1, 7)))
    line = crew.ask(office, State()).line
    assert (line["verdict"], line["behind_s"]) == ("pass", 5)
    pump(office, *[2.07] * 11)
    line = crew.ask(office, State()).line
    assert line["verdict"] == "incomplete" and "more than 15 s behind" in line["error"]
    crew.free.set()
    assert crew.gauge(2.07)["verdict"] == "pass"


@pytest.mark.parametrize("name", ["bulker", "lpg", "heavy-lift"])
def test_a_result_reaches_another_terminal_whole(name):
    ship = load_ship(find_ship(name))
    path = max((ship.folder / "conditions").glob("*.toml"), key=lambda path: path.stat().st_size)
    calculation = Calculation(Live(load_condition(path, ship), 0))
    calculation.run(ship)
    assert calculation.sent.opened() == calculation.outcome.result()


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
