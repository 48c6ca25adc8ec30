import contextlib
import struct

import pytest
from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st
from pymodbus.client import ModbusTcpClient
from pymodbus.framer import FramerRTU, FramerType

from sensors.simulator.outlets import Terminal
from tests.sensors.rigs import Listener, port, setup_of, until, values

ONE_AND_A_HALF = (0x3FC0, 0)
STATUS = {"status": 40011, "invalid_bits": [0]}


def held(tank, number=40001, **keys):
    place = {"register_number": number, "type": "float32"}
    return {"tank": tank, "quantity": "sounding", "median": 1, **place, **keys}


def sealed(body):
    return body + FramerRTU.compute_CRC(body).to_bytes(2)


def write(address, *words, slave=5):
    count = len(words)
    return sealed(struct.pack(f">BBHHB{count}H", slave, 16, address, count, 2 * count, *words))


class Line:
    """Plays bytes, and silences in seconds."""

    def __init__(self, ship, script, *channels):
        self.now, self.answers, self.frames, self._script = 0.0, [], [], list(script)
        self.port = setup_of(ship, port("modbus-slave", *channels, slave=5, baud=10**6)).port[0]
        with contextlib.suppress(EOFError):
            for frame in self.port.listen(self, lambda: self.now):
                self.frames.append(frame)
        self.read_values = [found for frame in self.frames if (found := values(frame))]

    def read(self, seconds):
        if not self._script:
            raise EOFError
        if isinstance(step := self._script.pop(0), bytes):
            return step
        self.now += step
        return b""

    def write(self, data):
        self.answers.append(data)


def test_pymodbus_writes_to_us(ship, tmp_path):
    terminal = Terminal(tmp_path / "line")
    client = ModbusTcpClient("127.0.0.1", framer=FramerType.RTU, timeout=120)
    # Its framing and its checks of the answer, on the near end of the pseudo-terminal.
    client.connect = lambda: True
    client.send = lambda request, addr=None: terminal.write(request)
    client.recv = lambda size: terminal.read(120)
    client.transaction.low_level_send = client.send
    line = port("modbus-slave", held("WBP"), held("WBS", 40003), device=terminal.device, slave=5)
    with Listener(ship, setup_of(ship, line | {"stale_after": 600})) as heard:
        until(lambda: not heard.feed.store.ports()[0].down)
        answer = client.write_registers(0, list(ONE_AND_A_HALF), device_id=5)
        assert (answer.isError(), answer.address, answer.count) == (False, 0, 2)
        assert client.write_register(2, 7, device_id=5).exception_code == 1
        until(lambda: heard.has("WBP sounding", value=1.5))
        assert heard.has("WBS sounding", "missing")
    terminal.unplug()


def test_the_specifications_example_in_pieces(ship):
    request = sealed(bytes.fromhex("05 10 0001 0002 04 000A 0102"))
    channel = held("WBP", 40003, type="uint16", unit="cm")
    line = Line(ship, [bytes([byte]) for byte in request], channel)
    assert line.answers == [sealed(bytes.fromhex("05 10 0001 0002"))]
    assert line.read_values == [{"WBP sounding": 2.58}]


def test_only_our_own_address_is_answered(ship):
    ours = write(0, *ONE_AND_A_HALF)
    inside = write(0, *struct.unpack(">7H", ours + b"\0"), slave=6)
    echo = sealed(ours[:6])
    script = [write(0, 1, 2, slave=6), write(0, 1, 2, slave=0), inside, echo, 1]
    line = Line(ship, script, held("WBP"))
    assert (line.answers, line.read_values, len(line.frames)) == ([], [], 4)


def test_no_flipped_bit_and_no_cut_gives_a_value_and_the_next_write_counts(ship):
    whole = write(0, 0x4000, 0)
    spoilt = [(int.from_bytes(whole) ^ 1 << bit).to_bytes(13) for bit in range(104)]
    spoilt += [whole[:end] for end in range(1, 13)]
    script = [step for bad in spoilt for step in (bad, 1, write(0, *ONE_AND_A_HALF))]
    line = Line(ship, script, held("WBP"))
    assert line.read_values == [{"WBP sounding": 1.5}] * len(spoilt)
    assert len(line.answers) == len(spoilt)


def test_half_a_float_is_no_value_even_when_the_other_half_follows(ship):
    line = Line(ship, [write(0, *ONE_AND_A_HALF), write(0, 0x4000), write(1, 0)], held("WBP"))
    assert [found["WBP sounding"] for found in line.read_values] == [1.5, None, None]


def test_a_write_renews_only_its_own_registers(ship):
    script = [write(0, *ONE_AND_A_HALF * 2), write(2, 0x4000, 0)]
    line = Line(ship, script, held("WBP"), held("WBS", 40003))
    assert line.read_values[1:] == [{"WBS sounding": 2.0}]


def test_a_status_counts_while_it_is_fresh_and_fails_a_value_at_once(ship):
    value, sound, failed = write(0, *ONE_AND_A_HALF), write(10, 0), write(10, 1)
    script = [value, sound, value, failed, value, sound, 6, value]
    line = Line(ship, script, held("WBP", **STATUS))
    read = [values(frame).get("WBP sounding", "-") for frame in line.frames]
    assert read == ["-", "-", 1.5, None, None, "-", "-"]
    assert [line.port.decode(frame.sent, frame.received) for frame in line.frames] == line.frames


def test_the_later_of_two_statuses_counts_though_the_clock_has_not_moved(ship):
    channels = held("WBP", **STATUS), held("WBS", 40003, **STATUS | {"status": 40012})
    line = Line(ship, [write(10, 0, 0), write(10, 1), write(0, *ONE_AND_A_HALF * 2)], *channels)
    assert line.read_values[-1] == {"WBP sounding": None, "WBS sounding": 1.5}


OTHERS = [
    write(0, 0x4040, 0, slave=6),
    *map(sealed, map(bytes.fromhex, ("06 10 0000 0002", "06 03 0000 0002", "06 03 04 40400000"))),
    *map(sealed, map(bytes.fromhex, ("06 83 02", "06 17 04 40400000", "05 10 0000 0002"))),
    write(0, 0x4040, 0)[:-3],
    b"\xff\x03\xf0",
]


@settings(max_examples=40, suppress_health_check=[HealthCheck.function_scoped_fixture])
@given(st.lists(st.sampled_from(OTHERS) | st.integers(1, 400), max_size=12), st.integers(1, 40))
def test_on_a_shared_line_every_write_to_us_counts_and_nothing_else(ship, traffic, piece):
    stream = b"".join(write(0, each) if isinstance(each, int) else each for each in traffic)
    script = [stream[start : start + piece] for start in range(0, len(stream), piece)]
    line = Line(ship, [*script, 1], held("WBP", type="uint16", unit="cm"))
    sent = [each / 100 for each in traffic if isinstance(each, int)]
    assert [found["WBP sounding"] for found in line.read_values] == pytest.approx(sent)


@pytest.mark.parametrize(
    ("request_", "refusal"),
    [("05 03 0000 0002", "058301"), ("05 10 0000 0002 02 3FC0", "059003"),
     ("05 10 FFFF 0002 04 3FC00000", "059002"), ("05 17 0000 0001 0000 0002 04 3FC00000", "059701"),
     ("05 16 0000 00F2 0025", "059601"), ("05 2B 0E 01 00", "05AB01")],
)  # fmt: skip
def test_other_requests_are_refused(ship, request_, refusal):
    line = Line(ship, [sealed(bytes.fromhex(request_))], held("WBP"))
    assert (line.answers, line.read_values) == ([sealed(bytes.fromhex(refusal))], [])
