"""What a terminal is and what it knows, whether it leads the others or follows."""

import queue
import secrets
from collections import deque
from collections.abc import Callable
from concurrent.futures import Future
from pathlib import Path

from loadcalc.files.fingerprint import files_of
from loadcalc.logbook.entry import default_author
from loadcalc.logbook.store import Logbook
from loadcalc.ship import Ship
from loadcalc.version import __version__
from sensors.live.startup import FeedOptions
from sensors.setup import load_setup
from sensors.sharing.calculation import Calculation, Live
from sensors.sharing.handover import Handover
from sensors.sharing.orders import Answer, Request
from sensors.sharing.picture import Picture
from sensors.sharing.seat import Seat, digest
from sensors.sharing.wire import MOST_WAITING, Json


class Station:
    """`news` holds lines as `loadcalc monitor` prints them.

    A `service` that is started again goes on with what other terminals had entered. Any other is a
    screen: it holds the latest result as `calculated`, and may be asked to make the next. `wake` is
    called when there is more to show. Terminals share a ship only if their `data` is the same.
    """

    picture: Picture
    live: Live

    def __init__(
        self,
        ship: Ship,
        wiring: FeedOptions,
        logbook: Path | None,
        service: bool,
        clock: Callable[[], float],
    ) -> None:
        self.ship, self.setup = ship, load_setup(ship, wiring.gauges)
        self.wiring, self.service, self.clock = wiring, service, clock
        self.id, self.author = secrets.token_hex(8), default_author()
        self.name = f"{self.author}'s {'monitor' if service else 'screen'}"
        devices = sorted(str(port.device) for port in self.setup.port)
        seat_name = digest(ship.title, "demo" if wiring.demo else "", *devices)
        self.seat = Seat(Logbook.of(ship, logbook).path, seat_name)
        gauges = [channel.model_dump_json() for channel in self.setup.channels]
        self.data = digest(__version__, files_of(ship).fingerprint, *gauges)
        self.news: deque[Json] = deque(maxlen=MOST_WAITING)
        self.calculated: Calculation | None = None
        self.wake: Callable[[], object] = lambda: None
        self.requests: queue.SimpleQueue[tuple[Request, Future[Answer]]] = queue.SimpleQueue()
        self.handover: Handover | None = None
        self.heard_at, self.trouble = clock(), "The owner of the gauges has not answered yet."
        self.owner_name, self.owner_process = "", 0

    def say(self, role: str, text: str) -> None:
        self.news.append({"event": "terminal", "role": role, "text": text})
