"""Where a tank's value came from, when it was not typed."""

from typing import Literal

from loadcalc.model.fields import Record, X, Y


class Gauged(Record):
    """`position` is the gauge's own; `corrected` says that its level is already at even keel."""

    quality: Literal["good", "stale", "missing", "out_of_range", "jump", "invalid"] = "good"
    simulated: bool = False
    position: tuple[X, Y] | None = None
    corrected: bool = False

    @property
    def origin(self) -> str:
        """For tables and the logbook."""
        source = "simulated" if self.simulated else "gauge"
        return source if self.quality == "good" else f"{source}, {self.quality.upper()}"
