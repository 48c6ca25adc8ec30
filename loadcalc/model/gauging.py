"""Where a tank's value came from, when it was not typed."""

from typing import Annotated, Literal, Self

from pydantic import AwareDatetime, model_validator

from loadcalc.model.clock import time_words
from loadcalc.model.fields import Name, Positive, Record, Text, X, Y, between

Quality = Literal["good", "stale", "missing", "out_of_range", "jump", "invalid"]
GaugeKind = Literal["level", "temperature", "density", "gas_pressure"]
QUALITY_WORDS: dict[Quality, str] = {
    "good": "good",
    "stale": "STALE",
    "missing": "NO READING",
    "out_of_range": "OUT OF RANGE",
    "jump": "JUMP",
    "invalid": "INVALID",
}


class Gauged(Record):
    """`quality` is that of the tank's worst gauge, which `gauge` names, with `why` beside it.

    `time` is that gauge's last good reading's. `position` is the gauge's own, and `corrected`
    says that its level is already at even keel. A level gauge sees nothing under `blind_below`.
    With `typed_level`, only temperature or density is gauged; `by_hand` lists those of the two
    that were typed although they have a gauge.
    """

    quality: Quality = "good"
    gauge: GaugeKind = "level"
    why: Text = ""
    time: AwareDatetime | None = None
    simulated: bool = False
    replayed: bool = False
    position: tuple[X, Y] | None = None
    corrected: bool = False
    blind_below: Annotated[float, between(0, 200, "m")] = 0.0
    typed_level: bool = False
    by_hand: tuple[GaugeKind, ...] = ()

    @property
    def source(self) -> str:
        source = "simulated" if self.simulated else "replayed" if self.replayed else "gauge"
        return f"typed + {source}" if self.typed_level else source

    @property
    def origin(self) -> str:
        """For tables and the logbook."""
        fault = "" if self.quality == "good" else f", {QUALITY_WORDS[self.quality]}"
        return f"{self.source}{fault}" + (f", {time_words(self.time)}" if self.time else "")


class HullReading(Record):
    """What a draught, trim or heel gauge showed. `value` and `tolerance` are in m or degrees.

    A gauge that has given no reading has no `value`. A `lost` one failed while it contradicted the
    calculation, or soon after.
    """

    name: Name
    quantity: Literal["draft", "trim", "pitch", "heel"]
    position: tuple[X, Y] | None = None
    value: Annotated[float, between(-1000, 1000, "m or °")] | None = None
    tolerance: Positive
    lost: bool = False

    @model_validator(mode="after")
    def _has_its_place(self) -> Self:
        if (self.quantity == "draft") != (self.position is not None):
            raise ValueError("give position for a draft gauge, and for no other gauge")
        return self

    @property
    def key(self) -> str:
        return f"{self.name} {self.quantity}"
