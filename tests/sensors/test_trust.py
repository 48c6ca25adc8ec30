"""No wrong level is good, and no sound one is doubted."""

import math
import struct
import sys

import pytest

from loadcalc import InputError, evaluate
from loadcalc.files.condition import condition_text, parse_condition
from loadcalc.logbook.revisions import log_condition
from loadcalc.logbook.store import Logbook
from sensors.frames import Frame, Sample
from sensors.live.fills import as_plan
from sensors.live.log_writer import LogWriter
from sensors.live.memory import last_logged
from sensors.reading_store import ReadingStore
from sensors.simulator.devices import with_crc
from sensors.simulator.outlets import DeviceServer, Terminal
from tests.builders import cargo_to, condition
from tests.sensors.rigs import NOON, Listener, port, register, sentence, setup_of, until, xdr
from tests.sensors.test_watch import LEVEL, Live

HEEL = {"name": "Bridge", "quantity": "heel", "transducer": "H"}
DRAFT = {"name": "Mid", "quantity": "draft", "position": [40, 0], "transducer": "M"}


class Bench:
    """One port's frames into a store, a second apart."""

    def __init__(self, ship, given):
        setup = setup_of(ship, given)
        self.port, self.store, self.now = setup.port[0], ReadingStore(ship, setup), 0

    def hear(self, received, sent=b"", key=LEVEL):
        self.now += 1
        self.store.take(self.port, self.port.decode(sent, received), self.now)
        return self.store.readings(self.now, NOON)[key]

    def words(self, *words):
        request = with_crc(struct.pack(">BBHH", 1, 4, 0, len(words)))
        data = struct.pack(f">BBB{len(words)}H", 1, 4, 2 * len(words), *words)
        return self.hear(with_crc(data), request)


def qualities(ship, numbers, *channels):
    live, found = Live(ship, *channels), []
    for each in numbers:
        live.feed.send(each if isinstance(each, dict) else {LEVEL: each})
        live.watch.read()
        found.append(live.watch.readings[live.watch.setup.channels[0].key])
    return [reading.quality for reading in found], found[-1]


@pytest.mark.parametrize("lag", [2, 6, 30])
def test_a_damped_fall_is_a_jump_and_the_level_before_it_stays(ship, lag):
    fall = [3 * math.exp(-max(t - 5, 0) / lag) for t in range(300)]
    _, last = qualities(ship, fall, xdr("FO", median=5))
    assert (last.quality, last.value) == ("jump", 3)


@pytest.mark.parametrize("period", [6, 11, 20])
@pytest.mark.parametrize("amplitude", [0.2, 0.5])
def test_pumping_in_a_swell_stays_good(ship, period, amplitude):
    # 2,400 m³/h over a floor of 100 m².
    levels = [0.6 + t / 150 + amplitude * math.sin(math.tau * t / period) for t in range(400)]
    assert set(qualities(ship, levels, xdr("FO", median=5))[0]) == {"good"}


def test_a_stated_pump_rate_catches_a_slow_drift(ship):
    drift = [3 - t / 300 for t in range(600)]
    assert qualities(ship, drift, xdr("FO"))[1].quality == "good"
    assert qualities(ship, drift, xdr("FO", pump_rate=100))[1].quality == "jump"


def test_neither_a_return_nor_an_outage_ends_a_doubt(ship):
    numbers = [3, *[0] * 15, 3, 3, *[{}] * 1000, 3]
    assert qualities(ship, numbers, xdr("FO"))[1].quality == "jump"


def cell(level, gas, density=0.9):
    return {"FO pressure": gas + density * 9.81 * level / 100, "FO gas pressure": gas}


def test_the_level_is_judged_and_not_the_cell_and_the_gas_apart(ship):
    channels = xdr("FO", "pressure"), xdr("FO", "gas_pressure", transducer="TOP")
    assert set(qualities(ship, [cell(1, 0), cell(1, 0.14), cell(1, 0)], *channels)[0]) == {"good"}
    dead_top = cell(1, 0.14) | {"FO gas pressure": 0}
    assert qualities(ship, [cell(1, 0.14), dead_top], *channels)[0] == ["good", "jump"]
    dead_cell = cell(1, 0.14) | {"FO pressure": 0}
    assert qualities(ship, [dead_cell], *channels)[0] == ["invalid"]


def test_an_ullage_cannot_reach_under_the_tank(ship):
    channel = xdr("FO", "ullage", reference=3.0)
    assert qualities(ship, [{"FO ullage": 3.9}], channel)[0] == ["out_of_range"]


def restarted(ship, book, *levels, order=None):
    live = Live(ship, xdr("FO"), book=book)
    live.feed.store.recall(last_logged(book, ship, live.watch.setup.channels))
    for level in levels:
        live.send({LEVEL: level}, after=4)
    if order:
        live.order(order)
        live.send({LEVEL: levels[-1]})
    live.watch.close()
    return live.watch.readings[LEVEL].quality


def test_a_doubt_outlives_a_restart_until_an_officer_clears_it(ship, tmp_path):
    book = Logbook.of(ship, tmp_path / "log.db")
    assert restarted(ship, book, 3.0) == restarted(ship, book, 2.9) == "good"
    assert restarted(ship, book, 0.0) == restarted(ship, book, 2.9) == "jump"
    assert restarted(ship, book, 0.0, order="FO gauge") == restarted(ship, book, 0.1) == "good"


def test_a_level_that_the_first_release_logged_is_held_against_the_gauge(ship, tmp_path):
    book, live = Logbook.of(ship, tmp_path / "log.db"), Live(ship, xdr("FO"))
    result = live.send({LEVEL: 3.0})
    log_condition(book, ship, live.condition, result, live=True)
    assert restarted(ship, book, 0.0) == "jump"


@pytest.mark.parametrize(
    ("kind", "code", "words"),
    [
        ("int16", 0xFFFF, [0xFFFF]),
        ("uint16", -1, [0xFFFF]),
        ("int32", 0x80000000, [0x8000, 0]),
        ("float32", 0x7F7FFFFF, [0x7F7F, 0xFFFF]),
        ("float32", 99999999, [0x4CBE, 0xBC20]),
    ],
)
def test_an_invalid_code_matches_however_it_is_written(ship, kind, code, words):
    bench = Bench(ship, port("modbus", register("FO", type=kind, unit="mm", invalid=[code])))
    assert bench.words(*words).quality == "invalid"


def test_a_key_that_can_never_match_rings(ship):
    live = Live(ship, xdr("FO", transducer="FO,1"))
    live.send({})
    assert live.story == [("raised", "setup.FO sounding")]
    (channel,) = setup_of(
        ship, port("modbus", register("FO", type="int16", invalid=[9.9]))
    ).channels
    assert "can never match" in channel.idle_keys[0]


def test_a_heartbeat_must_be_seen_to_change(ship):
    bench = Bench(ship, port("modbus", register("FO", type="uint16", unit="mm", heartbeat=1)))
    found = [bench.words(900, beat).quality for beat in (7, 7, 8, 8, 8, 8, 8, 8, 8, 9)]
    assert found == ["missing"] * 2 + ["good"] * 6 + ["stale", "good"]


def test_a_forced_value_leaves_the_median_with_its_mark(ship):
    channel = register("FO", type="uint16", unit="mm", status=1, simulated_bits=[0], median=5)
    bench = Bench(ship, port("modbus", channel))
    last = [bench.words(*words) for words in [(500, 1)] * 5 + [(100, 0)]][-1]
    assert (last.value, last.simulated) == (0.1, False)


def tagged(source, line):
    check = 0
    for byte in f"s:{source}".encode():
        check ^= byte
    return f"\\s:{source}*{check:02X}\\".encode() + line


def test_two_sources_never_feed_one_reading(ship):
    one, other = (tagged(s, sentence(f"D,{v},M,FO")) for s, v in (("A1", 1.0), ("B1", 1.1)))
    bench = Bench(ship, port("nmea", xdr("FO")))
    assert [bench.hear(line).quality for line in (one, other, one)] == ["good", *["invalid"] * 2]
    bench = Bench(ship, port("nmea", xdr("FO", source="b1", talker="yx")))
    assert bench.hear(one).why == "FO comes from source A1, not b1"
    assert bench.hear(one.replace(b"A1", b"B1")).why == "FO has a damaged tag block"
    assert [bench.hear(line).value for line in (other, one)] == [1.1, 1.1]
    twice = Bench(ship, port("nmea", xdr("FO"))).hear(sentence("D,1.0,M,FO,D,1.1,M,FO"))
    assert twice.quality == "invalid"


def test_a_group_of_another_kind_says_why_it_was_passed_over(ship):
    reading = Bench(ship, port("nmea", xdr("FO"))).hear(sentence("V,20,P,FO"))
    assert (reading.quality, reading.why) == ("missing", "FO comes as V,P, not D,M")


@pytest.mark.skipif(sys.platform != "linux", reason="the locks are Linux's")
def test_the_kernel_locks_a_port_and_a_server_has_one_reader(ship, tmp_path):
    import fcntl

    terminal, server = Terminal(tmp_path / "tty"), DeviceServer()
    with (tmp_path / "tty").open("rb", buffering=0) as far:

        def locked():
            return fcntl.ioctl(far, 0x80045440, bytes(4)) != bytes(4)  # TIOCGEXCL

        with Listener(ship, setup_of(ship, port("nmea", xdr("FO"), device=terminal.device))):
            until(locked)
        until(lambda: not locked())
    setup = setup_of(ship, port("nmea", xdr("FO"), device=server.device))
    with Listener(ship, setup) as first:
        until(lambda: not first.feed.store.ports()[0].down)
        with Listener(ship, setup) as second:
            until(lambda: second.feed.store.ports()[0].down == "another program has it open")
    terminal.unplug()
    server.unplug()


def test_a_contradicting_draught_is_no_pass_until_it_agrees_or_is_set_aside(ship):
    live = Live(ship, DRAFT, start=condition(ship, weight=[cargo_to(4)]))
    assert live.send({"Mid draft": 4.05}).verdict == "pass"
    assert [check.id for check in live.send({"Mid draft": 4.5}).problems] == ["observed.gauges"]
    saved = parse_condition(condition_text(live.condition, ship).encode(), ship)
    assert evaluate(ship, saved).verdict == "incomplete"
    assert evaluate(ship, as_plan(live.condition, live.result)).verdict == "pass"
    assert live.send({}, after=60).verdict == "incomplete"
    live.order("mid off")
    assert live.send({"Mid draft": 4.5}).verdict == "pass"
    live.order("mid gauge")
    assert live.send({"Mid draft": 4.5}).verdict == "incomplete"


@pytest.mark.parametrize(("list_", "verdict"), [(0, "pass"), (4, "incomplete")])
def test_rolling_is_no_contradiction_and_hides_no_list(ship, list_, verdict):
    live = Live(ship, HEEL, start=condition(ship, weight=[cargo_to(4)]))
    verdicts = set()
    for t in range(45):
        numbers = {"Bridge heel": list_ + 4 * math.sin(math.tau * t / 13)}
        if t > 30:
            verdicts.add(live.send(numbers).verdict)
        else:
            live.feed.send(numbers)
            live.watch.read()
    assert verdicts == {verdict}


@pytest.mark.parametrize("level", [3.9, 5.0], ids=["jump", "out of range"])
def test_high_level_rings_on_any_reading_that_high(ship, level):
    live = Live(ship, xdr("FO"))
    live.send({LEVEL: 1.0})
    live.send({LEVEL: level})
    assert live.story == [("raised", "high.FO")]


def test_high_level_and_target_wait_for_no_other_channel_and_no_result(ship):
    live = Live(ship, xdr("FO"), xdr("FO", "density", kind="G,"))
    live.order("FO target 90")
    live.send({LEVEL: 3.5})
    live.send({LEVEL: 3.7})
    live.feed.send({LEVEL: 3.9})
    live.watch.read()
    raised = [event.alarm.key for event in live.watch.judge(live.condition, "no result")]
    assert live.story == [("raised", "target.FO")] and "high.FO" in raised


def test_a_correction_for_a_changed_heel_is_no_flow(ship):
    live = Live(ship, xdr("FO", position=[9, 4]))
    volumes = []
    for second in range(12):
        if second in (4, 5, 6, 7):
            live.condition = live.condition.with_tanks("percent", {"WBP": 10 * (second - 3)})
        live.send({LEVEL: 2.0 + 0.001 * (second % 2)})
        volumes.append(live.tank().volume_m3)
    assert abs(volumes[-1] - volumes[0]) > 5 and live.watch.progress.flows["FO"].rate == 0


def test_high_level_rings_before_the_median_has_followed(ship):
    live = Live(ship, xdr("FO", median=5))
    for level in (3.7, 3.7, 3.7, 3.85):
        live.send({LEVEL: level})
    assert live.story == [("raised", "high.FO")]


def test_high_level_rings_while_the_heartbeat_stands_still(ship):
    live = Live(ship, xdr("FO"))
    (given,) = live.watch.setup.port
    live.feed.store.take(given, Frame(samples=(Sample(given.channel[0], 3.9, heartbeat=7),)), 0)
    live.send({})
    assert live.story == [("raised", "high.FO")]


@pytest.mark.parametrize(("percent", "story"), [(100, []), (130, [("raised", "high.WBP")])])
def test_only_a_good_reading_shows_that_ballast_was_full_from_the_start(ship, percent, story):
    live = Live(ship, xdr("WBP", "percent"))
    live.send({"WBP percent": percent})
    assert live.story == story


def test_a_draught_that_is_lost_before_it_was_compared_still_counts(ship):
    live = Live(ship, DRAFT, start=condition(ship, weight=[cargo_to(4)]))
    live.send({"Mid draft": 4.0})
    live.feed.send({"Mid draft": 4.5})
    live.watch.read()
    assert live.send({"Mid draft": None}).verdict == "incomplete"
    live.send({"Mid draft": 4.0})
    live.send({"Mid draft": 4.0}, after=30)
    live.send({"Mid draft": None})
    assert live.condition.measured == ()


def test_a_draught_gauge_that_never_answers_is_no_pass_until_it_is_set_aside(ship):
    live = Live(ship, DRAFT, start=condition(ship, weight=[cargo_to(4)]))
    (problem,) = live.send({"Mid draft": None}).problems
    assert problem.id == "observed.gauges" and "no reading has come from Mid" in problem.summary
    live.order("Mid off")
    assert live.send({}).verdict == "pass"
    live.order("Mid gauge")
    assert live.send({}).verdict == "incomplete"
    assert live.send({"Mid draft": 4.0}).verdict == "pass"


def test_a_dead_draught_gauge_is_a_note_while_another_agrees(ship):
    aft = DRAFT | {"name": "Aft", "position": [0, 0], "transducer": "Aft"}
    live = Live(ship, DRAFT, aft, start=condition(ship, weight=[cargo_to(4)]))
    result = live.send({"Mid draft": 4.0})
    assert result.verdict == "pass" and any("gauge Aft draft" in note for note in result.notes)


def test_a_line_with_a_longer_name_is_another_tank(ship):
    channel = {"tank": "FO", "quantity": "sounding", "starts_with": "FO", "field": 2, "decimals": 2}
    bench = Bench(ship, port("text", channel, fields=2))
    lines = (b"FO,1.20\r", b"FO,1.2\r", b"FO,1.21\r", b"FO SETT,1.50\r", b"FO,1.22\r")
    found = [bench.hear(line) for line in lines]
    assert [reading.quality for reading in found[2:]] == ["good", "invalid", "invalid"]
    assert found[-1].value == 1.21 and "a longer name" in found[-1].why


def test_an_entry_that_was_not_written_rings_though_the_next_was(ship, tmp_path, monkeypatch):
    writer = LogWriter(Logbook.of(ship, tmp_path / "log.db"), ship)
    divisors = iter([0, 1])
    monkeypatch.setattr(
        "sensors.live.log_writer.log_acknowledgement", lambda *_, **__: 1 / next(divisors)
    )
    writer.deed("First", "", None)
    writer.deed("Second", "", None)
    writer.close()
    assert writer.problem().startswith("Not logged") and writer.problem() == ""


@pytest.mark.parametrize(("good", "story"), [(1, [("raised", f"gauge.{LEVEL}")]), (8, [])])
def test_a_gauge_that_keeps_failing_rings_though_never_for_three_seconds(ship, good, story):
    live = Live(ship, xdr("FO"))
    for level in ([2.0] * good + [None] * 2) * 3:
        live.send({LEVEL: level})
    assert live.story == story


def test_an_officer_accepts_only_the_value_that_he_saw(ship):
    live = Live(ship, xdr("FO"))
    for level in (3.0, 2.0, 0.0):
        live.send({LEVEL: level})
    with pytest.raises(InputError, match="has jumped again"):
        live.watch.trust(LEVEL, seen=2.0)
    assert live.send({LEVEL: 0.0}).verdict == "incomplete"
    live.watch.trust(LEVEL, seen=0.1)
    assert live.send({LEVEL: 0.0}).verdict == "pass"
