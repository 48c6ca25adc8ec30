"""The RTU master on a simulated clock, against slaves that delay, double and lose answers."""

import heapq
import itertools
import random
import struct

import pytest

from sensors.frames import ANOTHER_MASTER
from sensors.protocols.modbus import ModbusPort
from sensors.simulator.devices import with_crc


def bus(*places, **keys):
    """A tank for each (slave, address), whose register holds its level in mm."""
    channels = [
        {"tank": f"{slave}/{address}", "quantity": "sounding", "type": "uint16", "function": 4}
        | {"slave": slave, "address": address}
        for slave, address in places
    ]
    return ModbusPort(name="A", device="COM3", protocol="modbus", channel=channels, **keys)


def answer(slave, word):
    return with_crc(struct.pack(">BBBH", slave, 4, 2, word))


class Line:
    """`behave(slave, address)` gives (delay, bytes) for each reply. A slave answers in order."""

    def __init__(self, behave):
        self.now, self.asked = 0.0, []
        self._behave, self._coming, self._busy, self._order = behave, [], {}, itertools.count()

    def write(self, request):
        slave, _, address, _ = struct.unpack(">BBHH", request[:6])
        self.asked.append((self.now, slave, address))
        for delay, data in self._behave(slave, address):
            self._busy[slave] = due = max(self._busy.get(slave, 0), self.now) + delay
            heapq.heappush(self._coming, (due, next(self._order), data))

    def read(self, seconds):
        if self._coming and self._coming[0][0] <= self.now + seconds:
            due, _, data = heapq.heappop(self._coming)
            self.now = max(self.now, due)
            return data
        self.now += seconds + 1e-6
        return b""

    def run(self, port, seconds):
        frames = port.listen(self, lambda: self.now)
        return list(itertools.takewhile(lambda _: self.now < seconds, frames))


def samples(frames):
    return [(s.channel.tank, s.value) for frame in frames for s in frame.samples]


@pytest.mark.parametrize(("seed", "trouble"), [(1, 0.01), (2, 0.03), (3, 0.08), (4, 0.15)])
def test_no_reading_is_another_tanks_among_delays_duplicates_and_losses(seed, trouble):
    dice, places = random.Random(seed), [(1, 0), (1, 100), (1, 200), (2, 0), (2, 50)]
    # Each tank keeps to its own thousand, and moves within it.
    thousand = {place: number for number, place in enumerate(places, 1)}

    def behave(slave, address):
        reply = answer(slave, 1000 * thousand[slave, address] + dice.randrange(200))
        if dice.random() < trouble:
            return []
        delay = dice.uniform(0.4, 6) if dice.random() < trouble else dice.uniform(0.01, 0.05)
        again = [(dice.choice((0, 0.02, 0.3, 1.2)), reply)] if dice.random() < trouble else []
        return [(delay, reply), *again]

    found = samples(Line(behave).run(bus(*places), 2000))
    for (slave, address), number in thousand.items():
        own = [value // 1000 for tank, value in found if tank == f"{slave}/{address}"]
        assert set(own) == {number}
        assert len(own) > (700 if trouble < 0.02 else 5)


def test_a_sound_line_is_asked_once_a_round_with_the_pause_between():
    line = Line(lambda slave, address: [(0.02, answer(slave, 500))])
    assert len(samples(line.run(bus((1, 0), (1, 100), pause=0.1), 100))) >= 196
    times = [when for when, *_ in line.asked]
    assert len(times) < 208 and min(b - a for a, b in itertools.pairwise(times)) >= 0.12


def test_a_doubled_answer_does_not_pay_for_a_late_one():
    count = itertools.count(1)

    def behave(slave, address):
        reply = answer(slave, 1000 + 10 * address + (turn := next(count)))
        return [(0.03, reply), *[(1.2, reply)] * (turn == 3)]

    found = samples(Line(behave).run(bus((1, 0), (1, 100)), 30))
    assert {(tank, value // 1000) for tank, value in found} == {("1/0", 1), ("1/100", 2)}


def test_one_stall_and_a_slow_answer_after_it():
    count = itertools.count(1)
    delays = {12: 3.2, 13: 0.75}
    line = Line(lambda s, address: [(delays.get(next(count), 0.1), answer(s, 800 + address))])
    found = samples(line.run(bus((1, 0), (1, 100)), 30))
    assert set(found) == {("1/0", 800), ("1/100", 900)} and len(found) > 40


@pytest.mark.parametrize("request_is_heard", [True, False])
def test_another_masters_answer_never_counts(request_is_heard):
    foreign = [(0, with_crc(struct.pack(">BBHH", 1, 4, 100, 1)))] * request_is_heard
    line = Line(lambda *_: [*foreign, (0.03, answer(1, 200)), (0.03, answer(1, 5000))])
    frames = line.run(bus((1, 0)), 60)
    assert not samples(frames)
    assert (ANOTHER_MASTER in {frame.problem for frame in frames}) == request_is_heard


def test_silent_addresses_and_slaves_never_make_the_others_stale():
    silent = {(1, 0), (1, 100), (2, 0), (3, 0), (4, 0)}
    line = Line(lambda s, a: [] if (s, a) in silent else [(0.02, answer(s, a))])
    frames, times = [], []
    for frame in bus(*silent, (1, 200), (1, 300)).listen(line, lambda: line.now):
        frames.append(frame)
        times += [line.now for sample in frame.samples if sample.channel.address == 300]
        if line.now > 120:
            break
    assert set(samples(frames)) == {("1/200", 200), ("1/300", 300)}
    assert max(b - a for a, b in itertools.pairwise(times)) < 5
    assert "slave 1, address 100: no answer" in {frame.problem for frame in frames}


def test_a_slave_that_returns_is_read_again_within_seconds():
    line = Line(lambda s, a: [] if 10 < line.now < 100 else [(0.02, answer(s, a + int(line.now)))])
    assert ("1/200", 305) in samples(line.run(bus((1, 0), (1, 100), (1, 200)), 107))


@pytest.mark.parametrize(("code", "failed"), [(4, True), (11, True), (5, False), (6, False)])
def test_an_exception_is_named_and_a_failure_is_believed_at_once(code, failed):
    line = Line(lambda *_: [(0.02, with_crc(bytes([1, 0x84, code])))])
    frame = line.run(bus((1, 0)), 3)[0]
    assert f"exception {code:02X}" in frame.problem
    assert samples([frame]) == [("1/0", None)] * failed
