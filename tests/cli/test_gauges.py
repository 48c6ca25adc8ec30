import json
import signal
import subprocess
import sys
import threading
from contextlib import contextmanager

import pytest

from loadcalc.logbook.search import LogQuery
from loadcalc.logbook.store import Logbook
from tests.builders import barge, cargo_to, condition_toml
from tests.sensors.rigs import NOON, port, register, sentence, setup_of, xdr

REQUEST, ANSWER = "010407d20002d086", "0104044145851fdd35"


@pytest.fixture
def ship(tmp_path):
    ship = barge(tmp_path / "ship", {"conditions/now.toml": condition_toml(weight=[cargo_to(4)])})
    absent = {"device": str(tmp_path / "absent"), "interval": 0.1}
    bus = port("modbus", register("WBP", address=2002, scale=0.1), name="B", **absent)
    setup_of(ship, port("nmea", xdr("FO"), device=str(tmp_path / "gone"), interval=0.1), bus)
    return ship


@pytest.fixture
def recording(tmp_path):
    """The fuel tank fills to 96 % in 20 s. The other port is lost after 10 s."""
    lines = [{"recording": 1, "started": "2026-03-02T12:00:00Z", "simulated": False}]
    for t in range(21):
        lines.append({"t": t, "port": "A", "received": sentence(f"D,{3.64 + t / 100},M,FO").hex()})
        answered = {"sent": REQUEST, "received": ANSWER} if t < 10 else {"down": "unplugged"}
        lines.append({"t": t, "port": "B", **answered})
    (file := tmp_path / "traffic.jsonl").write_text("".join(f"{json.dumps(x)}\n" for x in lines))
    return file


def events(output, kind):
    return [line for line in map(json.loads, output.splitlines()) if line["event"] == kind]


@contextmanager
def loadcalc(*arguments):
    """The limit is only there to end a failing test."""
    command = [sys.executable, "-m", "tui", *map(str, arguments)]
    with subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE, text=True) as run:
        (limit := threading.Timer(600, run.kill)).start()
        try:
            yield run
        finally:
            limit.cancel()
            run.kill()


def test_monitor_replays_a_recording_and_logs_nothing(cli, ship, recording, home):
    code, output, _ = cli("monitor", ship.folder, "now", "--replay", recording, "--every", 5)
    states = events(output, "state")
    assert [state["verdict"] for state in states] == ["pass"] * 2 + ["incomplete"] * (
        len(states) - 2
    )
    assert (code, states[0]["source"], states[0]["time"]) == (
        3,
        "replayed",
        "2026-03-02T12:00:00.000Z",
    )
    assert [alarm["key"] for alarm in events(output, "alarm")] == ["port.B", "high.FO"]
    fuel, lost = states[-1]["tanks"][2], states[-1]["readings"][1]
    assert fuel["flow"]["rate_m3_per_h"] == pytest.approx(3600, rel=0.05)
    assert (lost["value"], lost["quality"]) == (pytest.approx(1.2345, abs=0.001), "stale")
    assert lost["time"] == "2026-03-02T12:00:09.000Z"
    assert not home.exists()


def test_monitor_with_a_tank_sounded_by_hand(cli, ship, recording):
    order = ("--order", "WBP sounding 1.2", "--full")
    code, output, _ = cli("monitor", ship.folder, "now", "--replay", recording, *order)
    assert (code, events(output, "state")[-1]["result"]["tanks"][0]["origin"]) == (0, "typed")


def test_monitor_without_its_ports_gives_no_verdict_and_logs_that(cli, ship, monkeypatch):
    def clock(feed):
        """It stands still until the port has been tried, and then the run is over."""
        return (1.0 if feed.store.ports()[0].down else 0.0), NOON

    monkeypatch.setattr("sensors.feeds.PortFeed.advance", clock)
    monkeypatch.setattr("sensors.sharing.owner._LAST_WAIT", None)
    setup_of(ship, port("nmea", xdr("FO"), device=str(ship.folder / "gone"), stale_after=0.1))
    code, output, _ = cli("monitor", ship.folder, "now", "--seconds", 0.5)
    state = events(output, "state")[-1]
    assert (code, state["ports"][0]["down"]) == (3, "no such device; is it plugged in?")
    assert {entry.verdict for entry in Logbook.of(ship).latest(LogQuery(), 9)} == {"incomplete"}


def test_probe_shows_frames_and_every_decoding(cli, ship, recording):
    code, output, errors = cli("gauges", "probe", ship.folder, "--replay", recording)
    assert "> 01 04 07 D2 00 02 D0 86\n  < 01 04 04 41 45 85 1F DD 35" in output
    assert "WBP sounding: 1.2345 m" in output and "float32 ABCD 12.345" in output
    assert "< $YXXDR,D,3.64,M,FO*" in output and "WBP sounding: STALE" in output
    assert (code, errors) == (3, "Port B: unplugged\n")
    code, output, _ = cli(
        "gauges", "probe", ship.folder, "--replay", recording, "--port=A", "--json"
    )
    assert (code, len(output.splitlines())) == (0, 21)
    assert json.loads(output.splitlines()[-1])["samples"][0]["value"] == pytest.approx(3.84)


def test_list_warns_of_an_uncorrected_level(cli, ship):
    code, output, _ = cli("gauges", "list", ship.folder)
    assert code == 0 and "NONE: give a position" in output and "level gauge: WBS." in output


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        (("monitor", "now", "--gauges", "none.toml"), "none.toml: no such file"),
        (("monitor", "now", "--replay", "none.jsonl"), "none.jsonl: cannot be read"),
        (("monitor", "now", "--demo", "--record", "no/such/file"), "cannot be written"),
        (("monitor", "now", "--order", "FO sounding 99"), "outside the tank"),
        (("gauges probe", "--port", "Z"), "no such port"),
        (("gauges simulate", "now", "--fault", "unplgu"), "did you mean unplug"),
    ],
)
def test_bad_input(cli, ship, arguments, words):
    code, _, errors = cli(*arguments[0].split(), ship.folder, *arguments[1:])
    assert code == 2 and words in errors


def test_the_simulator_and_the_monitor_as_two_processes(ship, home):
    with loadcalc("gauges", "simulate", ship.folder, "now", "--json") as simulator:
        gauges = json.loads(simulator.stdout.readline())["gauges"]
        options = ("--gauges", gauges, "--stdin", "--every", 0.1)
        with loadcalc("monitor", ship.folder, "now", *options) as monitor:
            lines = map(json.loads, monitor.stdout)
            passes = (s for s in lines if s["event"] == "state" and s["verdict"] == "pass")
            state = next(s for s in passes if s["tanks"][0]["percent"])
            assert state["source"] == "simulated" and "simulated" in state["tanks"][0]["origin"]
            print("nonsense", file=monitor.stdin, flush=True)
            assert next(line for line in lines if line["event"] == "refused")["order"] == "nonsense"
            monitor.send_signal(signal.SIGTERM)
            assert list(lines) and monitor.wait() == 0
        simulator.send_signal(signal.SIGINT)
        assert simulator.wait() == 0
    assert [path.suffix for path in home.rglob("*") if path.is_file()] == [".lock"]
