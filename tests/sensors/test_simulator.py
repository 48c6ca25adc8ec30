import pytest
from pymodbus.client import ModbusSerialClient

from loadcalc import InputError, evaluate, load_condition, load_ship
from loadcalc.files.library import find_ship
from sensors.live.watch import GaugeWatch
from sensors.setup import load_setup
from sensors.simulator.ballasting import Ballasting
from sensors.simulator.failures import Fault, parse_fault
from sensors.simulator.serving import SimulatedPort, Simulator
from tests.builders import cargo_to, condition
from tests.sensors.rigs import HandFeed, Listener, SteppedLine, port, register, setup_of, until, xdr

TRUTH = {"WBP sounding": 1.25, "WBS sounding": 0.5, "FO sounding": 2.75}
TEXT = {"tank": "FO", "quantity": "sounding", "starts_with": "FO", "field": 2, "decimals": 2}
PORTS = {
    "WBP sounding": port("modbus", register("WBP"), parity="even"),
    "WBS sounding": port("nmea", xdr("WBS"), name="B", device="COM4"),
    "FO sounding": port("text", TEXT, name="C", device="COM5", fields=2, poll="?\r"),
}

HARMLESS = [Fault("echo"), Fault("noise", "A"), Fault("noise", "B")]


@pytest.fixture
def simulator(ship):
    setup = setup_of(
        ship, *(keys | {"interval": 0.1, "stale_after": 600} for keys in PORTS.values())
    )
    made = Simulator(ship, setup, lambda seconds: TRUTH)
    yield made
    made.close()


def test_pymodbus_understands_the_simulator(simulator):
    with ModbusSerialClient(simulator.setup.port[0].device, timeout=120) as client:
        assert client.read_input_registers(0, count=2, device_id=1).registers == [0x3FA0, 0]


def test_its_ports_are_marked_as_simulated_and_can_be_unplugged(ship, simulator):
    streaming = simulator.setup.model_copy(update={"port": simulator.setup.port[1:2]})
    with Listener(ship, streaming) as heard:
        for simulator.faults, quality in (
            ((), "good"),
            ((Fault("unplug"),), "stale"),
            ((), "good"),
        ):
            until(lambda quality=quality: heard.has("WBS sounding", quality, 0.5))
        assert heard["WBS sounding"].simulated


@pytest.mark.parametrize("key", PORTS)
@pytest.mark.parametrize(
    ("kind", "quality"),
    [
        *((kind, "stale") for kind in ("checksum", "half", "endless", "silent")),
        ("invalid", "invalid"),
        ("range", "out_of_range"),
        ("jump", "jump"),
    ],
)
def test_no_fault_yields_a_wrong_level_in_any_protocol(ship, key, kind, quality):
    setup = setup_of(ship, PORTS[key])
    gauges = SimulatedPort(ship, setup.port[0])

    def sends(heard, now):
        assert line[key].value in (None, TRUTH[key])
        qualities[int(now)] = line[key].quality
        faults = [] if now < 10 else [Fault(kind)] if now < 20 else HARMLESS
        return b"".join(gauges.sends(heard, TRUTH, faults, now))

    line, qualities = SteppedLine(ship, setup, sends), {}
    line.run(35)
    assert (qualities[9], qualities[19]) == ("good", quality)
    if kind == "jump":
        # The doubt outlives the fault, until an officer accepts the level.
        assert (line[key].quality, line[key].latest) == ("jump", TRUTH[key])
        line.store.trust(key)
        line.run(3)
    assert line.has(key, "good", TRUTH[key])


def test_faults_as_they_are_typed(simulator):
    assert parse_fault("unplug:B@20+2.5", simulator.setup) == Fault("unplug", "B", 20, 22.5)
    for text in ("unplgu", "jump:XX", "jump@soon"):
        with pytest.raises(InputError):
            parse_fault(text, simulator.setup)


def test_a_run_goes_out_and_back_or_to_another_condition(ship):
    setup = setup_of(ship, port("nmea", xdr("WBP"), xdr("WBS"), xdr("FO")))
    start = condition(ship, weight=[cargo_to(4)])
    run = Ballasting(ship, setup.channels, start, leg=10)
    assert [run.percents(s)["WBS"] for s in (0, 5, 10, 20, 25)] == [0, 48.5, 97, 0, 48.5]
    run = Ballasting(ship, setup.channels, start, start.with_tanks("volume", {"FO": 200}), leg=10)
    assert [run.values(s)["FO sounding"] for s in (5, 99)] == pytest.approx([1, 2], abs=0.001)


@pytest.mark.parametrize(
    ("name", "start"), [("bulker", "ballast"), ("lpg", "propane"), ("heavy-lift", "departure")]
)
def test_the_practice_ships_gauges_give_back_what_is_in_the_tanks(name, start):
    ship = load_ship(find_ship(name))
    setup, typed = load_setup(ship), load_condition(ship.folder / f"conditions/{start}.toml", ship)
    run, feed = Ballasting(ship, setup.channels, typed), HandFeed(ship, setup)
    feed.send(run.values(20))
    result = evaluate(ship, GaugeWatch(ship, setup, feed).on_gauges(typed))
    assert {row.id: row.percent for row in result.tanks} == pytest.approx(run.percents(20), abs=0.2)
    assert result.verdict == "pass"
