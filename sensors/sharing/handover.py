"""What the next owner needs in order to go on where the last one stopped."""

from dataclasses import replace
from typing import Any, Self

from pydantic import BaseModel, ValidationError

from sensors.change_guard import Remembered
from sensors.live.alarms import Alarm
from sensors.live.watch import GaugeWatch
from sensors.sharing.edits import Revisions
from sensors.sharing.seat import Seat


class Handover(BaseModel):
    """`spell` names one unbroken run of owners, and `start` the condition that it began with.

    `ended` says that its last owner stopped in good order.
    """

    spell: str
    start: str
    condition: dict[str, Any]
    revisions: Revisions = Revisions()
    alarms: list[Alarm] = []
    targets: dict[str, float] = {}
    high: set[str] = set()
    set_aside: set[str] = set()
    memory: dict[str, Remembered] = {}
    changed_by_others: bool = False
    ended: bool = False

    @classmethod
    def left_at(cls, seat: Seat) -> Self | None:
        try:
            return cls.model_validate_json(seat.read("state"))
        except ValidationError:
            return None

    def restore(self, watch: GaugeWatch) -> None:
        """No alarm clears before every gauge has had its time to answer the new owner."""
        warm_at = watch.now + max(port.patience for port in watch.setup.port)
        watch.alarms.restore([replace(alarm) for alarm in self.alarms], warm_at)
        watch.progress.targets.update(self.targets)
        watch.hull.set_aside |= self.set_aside
        if self.memory:
            # It is newer than the logbook's, but a doubt in either of them stands.
            logged = watch.feed.store.memory()
            doubts = {key: known for key, known in logged.items() if known.doubt}
            watch.feed.store.recall(logged | self.memory | doubts)
            watch.read()
        watch.progress.resume(self.high & watch.tanks.keys())
