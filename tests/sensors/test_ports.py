"""Real pseudo-terminals, and servers of our own on 127.0.0.1."""

import contextlib
import json
import socket
import threading
from types import SimpleNamespace

import pytest
import serial
import serial.rfc2217

from loadcalc import InputError
from sensors.feeds import ReplayFeed
from sensors.recording import Recorder
from sensors.simulator.outlets import DeviceServer, Terminal
from tests.sensors.rigs import (
    Listener,
    SteppedLine,
    port,
    pymodbus_slaves,
    register,
    sentence,
    setup_of,
    until,
    xdr,
)

LEVEL = "WBP sounding"


def speaker(outlet, line):
    def speak():
        outlet.read(0)
        outlet.write(line)

    return speak


@pytest.mark.parametrize("kind", ["terminal", "socket"])
def test_a_port_is_opened_again_after_unplugging(ship, tmp_path, kind):
    outlet = Terminal(tmp_path / "tty") if kind == "terminal" else DeviceServer()
    outlet.unplug()
    with Listener(ship, setup_of(ship, port("nmea", xdr("WBP"), device=outlet.device))) as heard:
        until(lambda: heard.feed.store.ports()[0].down != "opening")
        assert (heard[LEVEL].quality, heard[LEVEL].value) == ("missing", None)
        for level in (1.2, 1.3):
            outlet.plug()
            speak = speaker(outlet, sentence(f"D,{level},M,WBP"))
            until(lambda level=level: heard.has(LEVEL, "good", level), speak)
            outlet.unplug()
            until(lambda level=level: heard.has(LEVEL, "stale", level))
            assert heard[LEVEL].why == "port A is not open"


def test_a_port_that_falls_silent_is_opened_anew(ship, monkeypatch):
    monkeypatch.setattr("sensors.link._REOPEN_AFTER", 0.2)
    with socket.create_server(("127.0.0.1", 0)) as server:
        server.settimeout(120)
        device = f"socket://127.0.0.1:{server.getsockname()[1]}"
        setup = setup_of(ship, port("nmea", xdr("WBP"), device=device, stale_after=0.1))
        with Listener(ship, setup), server.accept()[0] as first, server.accept()[0]:
            assert first.recv(1) == b""


@pytest.mark.filterwarnings("ignore::DeprecationWarning")
def test_an_rfc2217_server_gets_the_ports_settings(ship, monkeypatch):
    # pyserial gives the server 3 s for each answer.
    patience = property(lambda _: 120, lambda *_: None)
    monkeypatch.setattr(serial.rfc2217.Serial, "_network_timeout", patience, raising=False)
    line = serial.serial_for_url("loop://")
    with socket.create_server(("127.0.0.1", 0)) as server:
        server.settimeout(120)
        device = f"rfc2217://127.0.0.1:{server.getsockname()[1]}"
        setup = setup_of(ship, port("nmea", xdr("WBP"), device=device, baud=4800, parity="E"))
        with Listener(ship, setup) as heard, server.accept()[0] as client:
            manager = serial.rfc2217.PortManager(line, SimpleNamespace(write=client.sendall))
            client.settimeout(0.01)

            def serve():
                client.sendall(sentence("D,1.2,M,WBP"))
                try:
                    list(manager.filter(client.recv(1024)))
                except TimeoutError:
                    return

            until(lambda: heard.has(LEVEL, "good", 1.2), serve)
    assert (line.baudrate, line.parity) == (4800, "E")


def test_noise_and_an_endless_line_on_one_port_spare_the_other(ship, tmp_path):
    noisy, polled = Terminal(tmp_path / "a"), Terminal(tmp_path / "b")
    text = {"tank": "FO", "quantity": "ullage", "field": 2, "decimals": 2, "median": 1}
    patient = {"interval": 0.02, "timeout": 30, "stale_after": 600}
    setup = setup_of(
        ship,
        port("nmea", xdr("WBP"), device=noisy.device, stale_after=600),
        port("text", text, name="B", device=polled.device, fields=2, poll="?\r", **patient),
    )

    def speak():
        noisy.write(b"7" * 3000)
        if request := polled.read(0):
            polled.write(request + b"L,2.50\r")

    with Listener(ship, setup) as heard:
        until(lambda: heard.has("FO ullage", "good", 2.5), speak)
        assert heard[LEVEL].value is None
        spoilt = sentence("D,1.2,M,WBP").replace(b"1.2", b"1.9")
        stream = bytes(range(256)) + spoilt + spoilt[:14] + sentence("D,1.2,M,WBP")
        until(lambda: heard.has(LEVEL), speaker(noisy, stream))
        assert heard.ever(LEVEL) == {1.2}
    assert {"an endless line", "bad checksum"} <= {frame.problem for frame in heard.frames}


def test_a_flood_is_refused(ship, tmp_path, monkeypatch):
    monkeypatch.setattr("sensors.feeds.MOST_FRAMES", 50)
    monkeypatch.setattr("sensors.feeds.PortFeed._seconds", lambda _: 0.0)
    outlet = Terminal(tmp_path / "tty")
    with Listener(ship, setup_of(ship, port("nmea", xdr("WBP"), device=outlet.device))) as heard:
        flood = speaker(outlet, b"x\r" * 1000)
        until(lambda: "over 50 frames a second" in heard.feed.store.ports()[0].down, flood)


def test_closing_ends_a_long_wait_and_frees_the_port(ship, tmp_path):
    outlet = Terminal(tmp_path / "tty")
    setup = setup_of(ship, port("modbus", register("WBP"), device=outlet.device, timeout=30))
    with Listener(ship, setup):
        until(lambda: outlet.read(0))
        with Listener(ship, setup) as second:
            until(lambda: second.feed.store.ports()[0].down == "another program has it open")
    until(lambda: "A" not in [thread.name for thread in threading.enumerate()])
    serial.Serial(outlet.device, exclusive=True).close()


def test_a_plain_file_is_never_written_to(ship, tmp_path):
    (file := tmp_path / "notes.txt").write_text("notes")
    with Listener(ship, setup_of(ship, port("modbus", register("WBP"), device=str(file)))) as heard:
        until(lambda: "configure" in heard.feed.store.ports()[0].down)
    assert file.read_text() == "notes"


def test_a_recording_is_decoded_anew_with_a_mended_byte_order(ship, tmp_path):
    file = tmp_path / "traffic.jsonl"
    with pymodbus_slaves(tmp_path, {1: {0: [0x0000, 0x3FC0]}}) as cable:
        cable.echo, setup = True, setup_of(ship, port("modbus", register("WBP")))
        with contextlib.closing(Recorder(file, simulated=False)) as recorder:
            heard = SteppedLine(ship, setup, cable, recorder)
            heard.run(2)
    assert heard.has(LEVEL, "invalid")
    with file.open("a") as cut_off:
        cut_off.write('{"t": 9')
    mended = setup_of(ship, port("modbus", register("WBP", order="CDAB")))
    replay = ReplayFeed(ship, mended, file, paced=False)
    while not replay.ended:
        replay.wait(0.1)
        reading = replay.store.readings(*replay.advance())[LEVEL]
    assert (reading.value, reading.quality, reading.replayed) == (1.5, "good", True)
    assert not replay.problem
    with pytest.raises(InputError, match="exists already"):
        Listener(ship, mended, file)


@pytest.mark.parametrize(
    ("line", "problem"),
    [
        ('{"t": 1, "port": "A", "received": "zz"}', "line 3: is no line of a recording"),
        ("[" * 300_000, "line 3: is no line of a recording"),
        ('{"t": 1, "port": "Z"}', "no port Z"),
    ],
    ids=["hex", "long", "port"],
)
def test_a_damaged_recording_ends_with_the_reason(ship, tmp_path, line, problem):
    heading = {"recording": 1, "started": "2026-03-02T12:00:00Z", "simulated": False}
    file = tmp_path / "traffic.jsonl"
    file.write_text(f'{json.dumps(heading)}\n{{"t": 0, "port": "A"}}\n{line}\n')
    replay = ReplayFeed(ship, setup_of(ship, port("nmea", xdr("WBP"))), file, paced=False)
    replay.wait(2)
    replay.advance()
    assert replay.ended and problem in replay.problem
