"""A checked voyage. The fields are the keys of `loadcalc voyage check --json`."""

from typing import Any, Literal

from loadcalc.model.check import Check, Verdict
from loadcalc.model.coverage import Omission
from loadcalc.model.fields import Figures
from loadcalc.model.words import figure
from loadcalc.planning.sequences.result import SequenceResult
from loadcalc.result import Result

When = Literal["arrival", "berth", "departure", "passage"]


class CheckAt(Figures):
    """A check at one place. On a passage, `port` is the one that she is bound for."""

    port: str
    when: When
    day: float | None = None
    check: Check

    @property
    def where(self) -> str:
        if self.when == "passage" and self.day is None:
            return f"the passage to {self.port}"
        if self.when == "passage":
            return f"day {self.day:.1f} of the passage to {self.port}"
        words = {
            "arrival": "arrival at",
            "departure": "departure from",
            "berth": "the cargo work at",
        }
        return f"{words[self.when]} {self.port}"

    @property
    def where_first(self) -> str:
        """At the start of a sentence."""
        return self.where[0].upper() + self.where[1:]


class Limit(Figures):
    """What keeps her from taking more. `check` is a check's id."""

    port: str
    check: str
    when: When
    words: str


class ParcelResult(Figures):
    """`holds` has the tonnes by hold or tank. The mass of a gas is that in vacuum.

    `load_call` and `discharge_call` are places in `calls`, from 0.
    """

    name: str
    mass_t: float
    holds: dict[str, float]
    shut_out_t: float
    load: str
    discharge: str
    load_call: int
    discharge_call: int
    colour: str
    volume_m3: float | None
    mass_in_air_t: float | None


class PassageResult(Figures):
    """`lows` has each check at its worst, the gravest first. `points` is how many were checked."""

    verdict: Verdict
    days: float
    burnt_t: float
    points: int
    lows: tuple[CheckAt, ...]
    not_covered: tuple[Omission, ...] = ()


class CallResult(Figures):
    """`passage` is the one to this port, and `sequence` the work at its berth."""

    port: str
    verdict: Verdict
    arrival: Result
    departure: Result
    passage: PassageResult | None = None
    sequence: SequenceResult | None = None


class WorstEstimate(Figures):
    """The voyage with its estimated weights at their worst. `check` is the one that breaks."""

    verdict: Verdict
    detail: str
    check: str | None = None


class VoyageResult(Figures):
    """`problems` has whatever does not pass, the gravest first.

    `worst_estimate` stands beside the verdict, as it does for a single condition.
    """

    verdict: Verdict
    name: str
    intake_t: float
    shut_out_t: float
    limited_by: Limit | None
    parcels: tuple[ParcelResult, ...]
    calls: tuple[CallResult, ...]
    problems: tuple[CheckAt, ...]
    notes: tuple[str, ...]
    worst_estimate: WorstEstimate | None = None

    @property
    def summary(self) -> str:
        ports = " – ".join(call.port for call in self.calls)
        return f"{ports}, with an intake of {figure(self.intake_t, 0)} t"

    def to_dict(self) -> dict[str, Any]:
        return self.model_dump(mode="json")
