import struct

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from sensors.protocols.registers import RegisterRange, plan_ranges
from sensors.simulator.devices import with_crc
from tests.builders import barge
from tests.sensors.rigs import SteppedLine, port, pymodbus_slaves, register, setup_of, values

REQUEST, ANSWER = bytes.fromhex("010407D20002D086"), bytes.fromhex("0104044145851FDD35")
ONE_AND_A_HALF, ONE_QUARTER = [0x3FC0, 0], [0x3E80, 0]


@pytest.fixture
def bus(ship):
    return setup_of(ship, port("modbus", register("WBP", address=2002))).port[0]


def answer(*words, slave=1):
    return with_crc(struct.pack(f">BBB{len(words)}H", slave, 4, 2 * len(words), *words))


def test_a_manuals_example(bus):
    assert values(bus.decode(REQUEST, ANSWER)) == {"WBP sounding": pytest.approx(12.345)}
    assert with_crc(REQUEST[:6]) == REQUEST


@pytest.mark.parametrize("before", [REQUEST, b"\x00\xff", REQUEST + b"\x00", answer(7, 7, slave=2)])
def test_echo_noise_and_another_slaves_late_answer_are_passed_over(bus, before):
    assert values(bus.decode(REQUEST, before + ANSWER)) == {"WBP sounding": pytest.approx(12.345)}


def test_an_echo_that_begins_like_the_answer(ship):
    bus = setup_of(ship, port("modbus", register("WBP", address=0x200, type="uint16"))).port[0]
    request = with_crc(bytes.fromhex("010402000001"))
    assert values(bus.decode(request, request + answer(1))) == {"WBP sounding": 1}
    assert "CRC" not in bus.decode(request, request[:7]).problem


def test_no_flipped_bit_and_no_cut_gives_a_value(bus):
    whole = int.from_bytes(ANSWER, "big")
    flipped = [(whole ^ 1 << bit).to_bytes(9, "big") for bit in range(72)]
    for spoilt in [*flipped, *(ANSWER[:end] for end in range(9))]:
        frame = bus.decode(REQUEST, spoilt)
        assert frame.problem and not frame.samples


@settings(max_examples=200)
@given(sent=st.just(REQUEST) | st.binary(max_size=24), head=st.integers(0, 3), rest=st.binary())
def test_arbitrary_bytes_give_no_value(bus, sent, head, rest):
    frame = bus.decode(sent, ANSWER[:head] + rest)
    assert frame.problem and not frame.samples


@pytest.mark.parametrize("order", ["CDAB", "DCBA"])
def test_a_wrong_byte_order_is_no_empty_tank(ship, order):
    bus = setup_of(ship, port("modbus", register("WBP", address=2002, order=order))).port[0]
    (sample,) = bus.decode(REQUEST, ANSWER).samples
    assert sample.value is None and "byte order" in sample.problem
    assert bus.decodings(sample)["float32 ABCD"] == pytest.approx(12.345)


@pytest.mark.parametrize(
    ("words", "problem", "simulated"),
    [
        ((0x3FC0, 0, 0b0010), "", False),
        ((0x3FC0, 0, 0b0110), "", True),
        ((0x3FC0, 0, 0b0011), "status bit 0 is set", False),
        ((0x3FC0, 0, 0b0000), "status bit 1 is clear", False),
        ((0x7FC0, 0, 0b0010), "not a number", False),
        ((0xC479, 0xF99A, 0b0010), "invalid code -999.9", False),
    ],
)
def test_status_bits_and_invalid_codes(ship, words, problem, simulated):
    bits = {"invalid_bits": [0], "valid_bits": [1], "simulated_bits": [2]}
    bus = setup_of(ship, port("modbus", register("WBP", status=2, invalid=[-999.9], **bits))).port[
        0
    ]
    (sample,) = bus.decode(with_crc(bytes.fromhex("010400000003")), answer(*words)).samples
    assert (sample.value, sample.problem) == (None if problem else 1.5, problem)
    assert sample.simulated == simulated


@pytest.mark.parametrize(
    ("number", "span"), [(40001, (3, 0, 2)), (32003, (4, 2002, 2)), (410001, (3, 10000, 2))]
)
def test_registers_as_manuals_number_them(ship, number, span):
    channel = {"tank": "FO", "quantity": "ullage", "slave": 1, "type": "int32"}
    setup = setup_of(ship, port("modbus", channel | {"register_number": number}))
    assert setup.channels[0].spans == (span,)


def test_requests_hold_125_registers_at_most_and_split_no_value(ship):
    draft = {"quantity": "heel", "slave": 1, "function": 4, "type": "float32"}
    channels = [draft | {"name": f"N{n}", "address": 2 * n} for n in (*range(70), 75)]
    setup = setup_of(ship, port("modbus", *channels))
    first = RegisterRange(1, 4, 0, 124)
    assert plan_ranges(setup.channels, 125, 0) == [
        first,
        RegisterRange(1, 4, 124, 16),
        RegisterRange(1, 4, 150, 2),
    ]
    assert plan_ranges(setup.channels, 125, 10) == [first, RegisterRange(1, 4, 124, 28)]


def test_every_type_and_order_from_pymodbus(tmp_path):
    tanks = [{"id": f"T{n}", "kind": "ballast", "box": [0, 9, 0, 8, 0, 13]} for n in range(8)]
    ship = barge(tmp_path / "ship", tank=tanks)
    floats = [0x4145, 0x851F, 0x851F, 0x4145, 0x4541, 0x1F85, 0x1F85, 0x4541]
    orders = ("ABCD", "CDAB", "BADC", "DCBA")
    channels = [register(f"T{n}", address=2 * n, order=order) for n, order in enumerate(orders)]
    channels += [
        register("T4", address=100, type="uint32", scale=0.0001),
        register("T5", address=102, type="int32", order="CDAB", scale=-1, unit="mm"),
        register("T6", 2, 7, "uint16", scale=13 / 65535, function=3),
        register("T7", 2, 8, "int16", "temperature", scale=0.1, function=3),
    ]
    words = {1: {0: floats, 100: [0x0001, 0xE23A, 0xCFC7, 0xFFFF]}, 2: {7: [62233, 0xFE5C]}}
    with pymodbus_slaves(tmp_path, words) as cable:
        heard = SteppedLine(ship, setup := setup_of(ship, port("modbus", *channels)), cable)
        heard.run(3)
    assert [heard[c.key].value for c in setup.channels] == [12.345] * 7 + [-42.0]
    assert {request[1] for request in cable.requests} == {3, 4}


def test_a_silent_slave_and_a_refused_address_among_good_ones(ship, tmp_path):
    channels = register("WBP", 5), register("WBS", 7, 500), register("FO", 7, 0)
    with pymodbus_slaves(tmp_path, {7: {0: ONE_AND_A_HALF}}) as cable:
        heard = SteppedLine(ship, setup_of(ship, port("modbus", *channels)), cable)
        heard.run(20)
    problems = [frame.problem for frame in heard.frames]
    assert any("illegal data address" in problem for problem in problems)
    assert 0 < problems.count("slave 5, address 0: no answer") < len(problems) / 2
    assert heard.ever("FO sounding") == {1.5}
    assert heard["WBP sounding"].value is heard["WBS sounding"].value is None


@pytest.mark.parametrize(
    "mangle",
    [
        lambda data: data[:3] + b"\x3e" + data[4:],
        lambda data: data[:5],
        lambda data: bytes(range(90, 110)),
        lambda data: b"9" * 3000,
    ],
    ids=["bad CRC", "half", "noise", "endless"],
)
def test_a_spoilt_line_goes_stale_and_recovers(ship, tmp_path, mangle):
    with pymodbus_slaves(tmp_path, {1: {0: ONE_AND_A_HALF}}) as cable:
        cable.echo = True
        heard = SteppedLine(ship, setup_of(ship, port("modbus", register("WBP"))), cable)
        for cable.mangle, quality in ((bytes, "good"), (mangle, "stale"), (bytes, "good")):
            heard.run(10)
            assert heard.has("WBP sounding", quality, 1.5)
    assert heard.ever("WBP sounding") == {1.5}


def test_a_late_answer_is_not_taken_for_the_next_request(ship, tmp_path):
    held = []

    def hold_back_once(data):
        if not held and data[3] == 0x3E:
            held.append(data)
            return b""
        if len(held) == 1:
            held.append(data)
            return b"".join(held)
        return data

    channels = register("WBP"), register("WBS", address=50)
    with pymodbus_slaves(tmp_path, {1: {0: ONE_AND_A_HALF, 50: ONE_QUARTER}}) as cable:
        cable.mangle = hold_back_once
        heard = SteppedLine(ship, setup_of(ship, port("modbus", *channels)), cable)
        heard.run(10)
    assert len(held) == 2
    assert (heard.ever("WBP sounding"), heard.ever("WBS sounding")) == ({1.5}, {0.25})
