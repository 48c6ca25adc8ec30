import asyncio
import contextlib
import itertools
import random
import struct
import threading

import pytest
from pymodbus.server import ModbusTcpServer
from pymodbus.simulator import DataType, SimData, SimDevice

from sensors.link import LinkDown
from tests.sensors.rigs import Listener, port, register, setup_of, until, values

REQUEST = bytes.fromhex("0007 0000 0006 01 04 07D2 0002")
ANSWER = bytes.fromhex("0007 0000 0007 01 04 04 4145851F")


def tcp(ship, *channels, device="tcp://127.0.0.1:502", **keys):
    return setup_of(ship, port("modbus-tcp", *channels, device=device, **keys))


@contextlib.contextmanager
def pymodbus_server(words):
    loop = asyncio.new_event_loop()

    async def start():
        data = [SimData(0, values=words, datatype=DataType.REGISTERS)]
        server = ModbusTcpServer([SimDevice(255, data)], address=("127.0.0.1", 0))
        await server.serve_forever(background=True)
        return server

    server = loop.run_until_complete(start())
    thread = threading.Thread(target=loop.run_forever)
    thread.start()
    try:
        yield f"tcp://127.0.0.1:{server.transport.sockets[0].getsockname()[1]}"
    finally:
        asyncio.run_coroutine_threadsafe(server.shutdown(), loop).result()
        loop.call_soon_threadsafe(loop.stop)
        thread.join()
        loop.close()


def test_pymodbus_is_read_and_its_refusal_and_its_end_are_believed(ship):
    channels = register("WBP", slave=255), register("WBS", slave=255, address=50)
    with contextlib.ExitStack() as server:
        device = server.enter_context(pymodbus_server([0x3FC0, 0]))
        setup = tcp(ship, *channels, device=device, interval=0.05, timeout=30, stale_after=600)
        with Listener(ship, setup) as heard:
            until(lambda: heard.has("WBP sounding", value=1.5))
            until(lambda: heard.has("WBS sounding", "invalid"))
            assert heard["WBS sounding"].fault == "INVALID (exception 02, illegal data address)"
            server.close()
            until(lambda: heard.has("WBP sounding", "stale"))


def test_every_bit_of_the_header_is_checked(ship):
    client = tcp(ship, register("WBP", address=2002)).port[0]
    assert values(client.decode(REQUEST, ANSWER)) == {"WBP sounding": pytest.approx(12.345)}
    flipped = [(int.from_bytes(ANSWER) ^ 1 << bit).to_bytes(13) for bit in range(32, 104)]
    for spoilt in [*flipped, *(ANSWER[:end] for end in range(13)), ANSWER * 2]:
        frame = client.decode(REQUEST, spoilt)
        assert frame.problem and not frame.samples


class Gateway:
    """On a clock of its own. `delays` gives the delay of each copy of an answer."""

    def __init__(self, delays):
        self.now, self._delays, self._coming = 0.0, delays, []

    def write(self, request):
        address = int.from_bytes(request[8:10])
        answer = request[:4] + struct.pack(">HBBBf", 7, request[6], 4, 4, 1 + address / 10)
        self._coming += [(self.now + delay, answer) for delay in self._delays(address)]
        self._coming.sort()

    def read(self, seconds):
        if self._coming and self._coming[0][0] <= self.now + seconds:
            self.now, answer = self._coming.pop(0)
            return answer
        self.now += seconds + 1e-9
        return b""


def polled(ship, delays, frames):
    channels = register("WBP"), register("WBS", address=10), register("FO", slave=2, address=20)
    gateway = Gateway(delays)
    heard = tcp(ship, *channels).port[0].listen(gateway, lambda: gateway.now)
    return [(gateway.now, values(frame)) for frame in itertools.islice(heard, frames)]


def test_delays_doubles_and_losses_never_give_another_tanks_level(ship):
    dice = random.Random(16)

    def delays(address):
        copies = dice.choice([0, 2, *[1] * 10])
        return [dice.choice([0.6, 1.3, 4.0, *[0.02] * 20]) for _ in range(copies)]

    read = [pair for _, found in polled(ship, delays, 6000) for pair in found.items()]
    assert set(read) == {("WBP sounding", 1), ("WBS sounding", 2), ("FO sounding", 3)}
    assert len(read) > 4000


def test_a_silent_address_hides_no_other(ship):
    frames = polled(ship, lambda address: [0.02] if address else [], 40)
    for key in ("WBS sounding", "FO sounding"):
        times = [now for now, found in frames if key in found]
        assert len(times) > 15 and max(b - a for a, b in itertools.pairwise(times)) < 1.6


@pytest.mark.parametrize(
    ("answer", "why"), [(ANSWER[:11], "half an answer"), (b"HTTP/1.1 400", "not Modbus TCP")]
)
def test_a_stream_that_is_out_of_step_is_closed(ship, answer, why):
    gateway = Gateway(None)
    gateway.write = lambda request: gateway._coming.append((0.0, answer))
    with pytest.raises(LinkDown, match=why):
        list(tcp(ship, register("WBP")).port[0].listen(gateway, lambda: gateway.now))
