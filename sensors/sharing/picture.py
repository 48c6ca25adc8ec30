"""The live ship at one moment, as every terminal is shown her."""

from collections.abc import Mapping
from dataclasses import dataclass, fields, replace
from datetime import datetime
from typing import Self

from pydantic import TypeAdapter

from sensors.channel import Channel
from sensors.live.alarms import Alarm
from sensors.live.comparison import GaugeComparison
from sensors.live.rates import Flow
from sensors.live.watch import GaugeWatch
from sensors.reading import Reading
from sensors.reading_store import PortState
from sensors.sharing.wire import Json, encoded

_OF_A_READING = [field.name for field in fields(Reading) if field.name != "channel"]


@dataclass(frozen=True)
class Board:
    """All but the readings. `now` is in s since the ports were opened; `high` names tanks.

    `set_aside` names gauges of the hull. The first of `terminals` is the owner.
    The latest result is `behind` the live condition by so many seconds.
    """

    now: float
    utc: datetime
    mark: str
    ended: bool
    ports: list[PortState]
    alarms: list[Alarm]
    comparisons: dict[str, GaugeComparison]
    percents: dict[str, float]
    targets: dict[str, float]
    flows: dict[str, Flow]
    high: set[str]
    set_aside: set[str]
    terminals: list[str]
    behind: float

    @property
    def unacknowledged(self) -> list[Alarm]:
        return [alarm for alarm in self.alarms if not alarm.acknowledged]


_BOARD = TypeAdapter(Board)


@dataclass(frozen=True)
class Picture:
    """Nothing in it changes, so any thread may read it."""

    board: Board
    readings: Mapping[str, Reading]

    @classmethod
    def of(cls, watch: GaugeWatch, terminals: list[str], behind: float) -> Self:
        progress = watch.progress
        board = Board(
            watch.now,
            watch.utc,
            watch.mark,
            watch.feed.ended,
            watch.feed.store.ports(),
            [replace(alarm) for alarm in watch.alarms.active],
            dict(watch.comparisons),
            dict(progress.percents),
            dict(progress.targets),
            dict(progress.flows),
            {tank for tank in watch.tanks if progress.is_high(tank)},
            set(watch.hull.set_aside),
            terminals,
            behind,
        )
        return cls(board, watch.readings)

    @classmethod
    def from_message(cls, message: Json, channels: Mapping[str, Channel]) -> Self:
        readings = {}
        for key, values in message["readings"].items():
            given = dict(zip(_OF_A_READING, values, strict=True))
            given["time"] = given["time"] and datetime.fromisoformat(given["time"])
            readings[key] = Reading(channels[key], **given)
        return cls(_BOARD.validate_python(message["board"]), readings)

    def message(self, sent: float) -> bytes:
        """`sent` is on the computer's steady clock, which all its processes share."""
        rows = {
            key: [getattr(reading, name) for name in _OF_A_READING]
            for key, reading in self.readings.items()
        }
        board = _BOARD.dump_python(self.board)
        return encoded({"is": "picture", "sent": sent, "board": board, "readings": rows})

    def outdated(self, why: str) -> Self:
        """With no reading good, and nothing that was worked out from one."""
        readings = {
            key: replace(reading, quality="stale", why=why, age=None, latest=None)
            for key, reading in self.readings.items()
        }
        board = replace(self.board, comparisons={}, flows={}, terminals=[], behind=0.0)
        return replace(self, board=board, readings=readings)
