"""Starting a watch on the ship's ports, on the simulator or on a recording."""

from dataclasses import dataclass
from pathlib import Path

from loadcalc.logbook.connection import is_practice
from loadcalc.logbook.store import Logbook
from loadcalc.model.condition import Condition
from loadcalc.model.errors import InputError
from loadcalc.ship import Ship
from sensors.feeds import open_feed
from sensors.live.log_writer import LogWriter
from sensors.live.memory import last_logged
from sensors.live.watch import GaugeWatch
from sensors.setup import GaugeSetup
from sensors.simulator.ballasting import Ballasting
from sensors.simulator.serving import Simulator


@dataclass(frozen=True)
class FeedOptions:
    """Where the readings come from. Unless `paced`, a replay runs as fast as it can."""

    gauges: Path | None = None
    record: Path | None = None
    replay: Path | None = None
    demo: bool = False
    paced: bool = True


def open_watch(
    ship: Ship, setup: GaugeSetup, condition: Condition, wiring: FeedOptions, logbook: Path | None
) -> GaugeWatch:
    """A replay is never logged, and a simulation never in a real ship's logbook."""
    simulator, log_writer = None, None
    book = Logbook.of(ship, logbook)
    if wiring.demo and not wiring.replay:
        simulator = Simulator(ship, setup, Ballasting(ship, setup.channels, condition).values)
        setup = simulator.setup
    try:
        feed = open_feed(ship, setup, wiring.record, wiring.replay, wiring.paced)
    except InputError:
        if simulator:
            simulator.close()
        raise
    if not wiring.replay and (is_practice(ship) or not setup.simulated):
        log_writer = LogWriter(book, ship, "Simulated: " if setup.simulated else "")
    if log_writer and not setup.simulated:
        feed.store.recall(last_logged(book, ship, setup.channels))
    return GaugeWatch(ship, setup, feed, log_writer, simulator)
