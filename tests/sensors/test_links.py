"""What holds for every link beside the plain serial ones."""

import contextlib
from pathlib import Path

import pytest
from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st

from loadcalc.model.errors import InputError
from sensors.feeds import ReplayFeed
from sensors.setup import load_setup
from sensors.simulator.copying import write_copy
from sensors.simulator.failures import Fault
from sensors.simulator.serving import SimulatedPort, Simulator
from tests.sensors.rigs import Listener, SteppedLine, port, register, setup_of, until, xdr

LINE = {"tank": "FO", "quantity": "sounding", "starts_with": "FO", "field": 2}
HELD = {"tank": "WBS", "quantity": "sounding", "register_number": 40001, "type": "float32"}
TRUTH = {
    "WBP sounding": 1.5,
    "WBS sounding": 0.5,
    "FO sounding": 0.75,
    "WBP temperature": 12.0,
    "WBS temperature": 14.0,
}
GROUP = {"device": "udp://239.192.0.1:60001", "interface": "127.0.0.1", "sender": "127.0.0.9"}
PORTS = {
    "modbus-tcp": (register("WBP", slave=0), {"device": "tcp://127.0.0.9:502", "timeout": 30}),
    "modbus-slave": (HELD | {"status": 40020, "valid_bits": [1]}, {"slave": 9, "parity": "even"}),
    "file": (LINE, {"device": "ship.txt", "fields": 2, "last_line": "END", "heartbeat_line": "At"}),
    "nmea-udp": (xdr("WBP", "temperature", talker="II"), {"device": "udp://127.0.0.9:10110"}),
    "iec61162-450": (xdr("WBS", "temperature", source="TG0001"), GROUP),
}


def every_link(ship):
    pace = {"interval": 0.4, "stale_after": 600}
    ports = [port(name, one, name=name, **pace, **keys) for name, (one, keys) in PORTS.items()]
    return setup_of(ship, *ports)


def rounds_read(frames):
    """The versions of the file, and the master's writes of its status to address 19."""
    frames = list(frames)
    versions = sum(frame.received.endswith(b"END\r\n") for frame in frames)
    return versions, sum(frame.sent.startswith(bytes([9, 16, 0, 19])) for frame in frames)


def test_each_is_simulated_on_this_computer_recorded_and_replayed(ship, tmp_path, monkeypatch):
    """The simulator's clock stands still until the last round has been read."""
    setup, record = every_link(ship), tmp_path / "traffic.jsonl"
    monkeypatch.setattr(Simulator, "seconds", -1.0)
    with contextlib.closing(Simulator(ship, setup, lambda seconds: TRUTH)) as simulator:
        write_copy(ship.folder / "gauges.toml", simulator.setup, tmp_path / "copy.toml")
        copy = load_setup(ship, tmp_path / "copy.toml")
        assert [each.route for each in copy.port] == [each.route for each in simulator.setup.port]
        for each in copy.port:
            assert "://127.0.0.1:" in each.device or Path(each.device).parent == simulator.folder
        with Listener(ship, copy, record) as heard:
            until(lambda: not any(state.down for state in heard.feed.store.ports()))
            # A heartbeat must be seen to change, and the status is written after the value.
            for rounds in (1, 2):
                Simulator.seconds = float(rounds)
                until(lambda rounds=rounds: rounds_read(heard.frames) == (rounds, rounds))
            until(lambda: all(heard.has(key, value=value) for key, value in TRUTH.items()))
    assert not (ship.folder / "ship.txt").exists()
    replay = ReplayFeed(ship, copy, record, paced=False)
    while not replay.ended:
        replay.wait(0.1)
        readings = replay.store.readings(*replay.advance())
    assert {key: reading.value for key, reading in readings.items()} == TRUTH


@pytest.mark.parametrize("protocol", PORTS)
@pytest.mark.parametrize(
    ("kind", "quality"),
    [("silent", "stale"), ("invalid", "invalid"), ("range", "out_of_range"), ("jump", "jump")],
)
def test_no_failing_gauge_yields_a_wrong_value(ship, protocol, kind, quality):
    channel, keys = PORTS[protocol]
    keys = {key: value for key, value in keys.items() if key != "timeout"}
    setup = setup_of(ship, port(protocol, channel, **keys))
    gauges, key = SimulatedPort(ship, setup.port[0]), setup.channels[0].key
    sender = b"127.0.0.9 " if "udp" in keys.get("device", "") else b""

    def sends(heard, now):
        assert line[key].value in (None, TRUTH[key])
        qualities[int(now)] = line[key].quality
        if now > 14:
            raise TimeoutError("a silent link gives no frame that would end the run")
        faults = [Fault(kind)] if now > 6 else []
        return b"".join(sender + sent for sent in gauges.sends(heard, TRUTH, faults, now))

    line, qualities = SteppedLine(ship, setup, sends), {}
    with contextlib.suppress(TimeoutError):
        line.run(15)
    # A whole file that has no line for a tank says that its gauge has failed.
    failed = "invalid" if (protocol, kind) == ("file", "silent") else quality
    assert (qualities[5], qualities[13]) == ("good", failed)


@settings(max_examples=100, suppress_health_check=[HealthCheck.function_scoped_fixture])
@given(
    start=st.sampled_from([b"", b"h UdPbC\0\\", b"\xff\xfe", b"\x09\x10", b"\0\1\0\0\0\3"]),
    rest=st.binary(max_size=40),
)
def test_arbitrary_bytes_give_no_value(links, start, rest):
    for each in links:
        frame = each.decode(bytes.fromhex("0001 0000 0006 00 04 0000 0002"), start + rest)
        assert all(sample.value is None for sample in frame.samples)


@pytest.fixture
def links(ship):
    return every_link(ship).port


@pytest.mark.parametrize(
    ("protocol", "keys", "why"),
    [
        ("modbus-tcp", {"device": "tcp://127.0.0.1"}, "tcp://host:port"),
        ("modbus-tcp", {"baud": 9600}, "baud means nothing"),
        ("modbus-slave", {"slave": None}, "slave"),
        ("modbus-slave", {"channel": [HELD | {"register_number": 30001}]}, "holding registers"),
        ("modbus-slave", {"channel": [HELD | {"slave": 9}]}, "move it up"),
        ("file", {"device": "socket://127.0.0.1:9"}, "path of a file"),
        ("file", {"poll": "?"}, "poll means nothing"),
        ("nmea-udp", {"device": "udp://:10110"}, "udp://address:port"),
        ("nmea-udp", {"interface": "127.0.0.1"}, "goes with a multicast group"),
        ("nmea-udp", {"protocol": "nmea"}, "nmea-udp or iec61162-450"),
        ("iec61162-450", {"interface": None}, "needs interface"),
        ("iec61162-450", {"interface": "0.0.0.0"}, "one computer"),
        ("iec61162-450", {"require_checksum": False}, "means nothing"),
        *((protocol, {"device": None}, "device") for protocol in PORTS),
    ],
)
def test_nothing_has_a_default_address_or_an_idle_key(ship, protocol, keys, why):
    channel, usual = PORTS[protocol]
    stated = port(protocol, channel, **usual) | keys
    with pytest.raises(InputError, match=why):
        setup_of(ship, {key: value for key, value in stated.items() if value is not None})
