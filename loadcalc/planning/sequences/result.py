"""A checked sequence."""

from collections.abc import Container
from typing import Any, Literal

from loadcalc.model.check import Check, Verdict
from loadcalc.model.coverage import Omission
from loadcalc.model.fields import Figures
from loadcalc.model.planning import SequenceKind


class Transfer(Figures):
    """What one step does to one hold or tank."""

    id: str
    kind: Literal["cargo", "ballast", "other"]
    from_t: float
    to_t: float
    from_percent: float
    to_percent: float


class SequencePoint(Figures):
    """A fully evaluated point, a `share` of the way through its `step`. The start is step 0.

    Margins are in % of the limit: the least of all checks, and of those of stability.
    """

    step: int
    share: float
    hours: float | None
    state: str
    verdict: Verdict
    displacement_t: float
    draft_aft_m: float | None = None
    draft_mid_m: float | None = None
    draft_fwd_m: float | None = None
    trim_m: float | None = None
    heel_deg: float | None = None
    air_draft_m: float | None = None
    gm_m: float | None
    sf_percent: float | None
    bm_percent: float | None
    margin_percent: float | None
    stability_margin_percent: float | None

    @property
    def position(self) -> float:
        """Counts steps: 2.5 is halfway through the third."""
        return self.step - 1 + self.share


class WorstCheck(Figures):
    """A check where it is at its worst."""

    check: Check
    margin_percent: float | None
    at: SequencePoint


class CheckedStep(Figures):
    """The verdict, the peaks and `worst` cover the whole step, not its end alone."""

    number: int
    name: str
    transfers: tuple[Transfer, ...]
    duration_hours: float | None
    verdict: Verdict
    end: SequencePoint
    peak_sf_percent: float | None
    peak_bm_percent: float | None
    worst: WorstCheck

    def holds_together(self, holds: Container[str]) -> list[str]:
        """Of these holds, those whose cargo it works, if there are several."""
        worked = [t.id for t in self.transfers if t.kind == "cargo" and t.id in holds]
        return worked if len(worked) > 1 else []


class SequenceResult(Figures):
    """`steps` starts with step 0, the condition itself. `lows` has the gravest check first."""

    verdict: Verdict
    kind: SequenceKind
    note: str
    hours: float | None
    steps: tuple[CheckedStep, ...]
    worst: WorstCheck
    lows: tuple[WorstCheck, ...]
    moments: tuple[SequencePoint, ...]
    omissions: tuple[Omission, ...] = ()
    not_covered: tuple[Omission, ...] = ()

    def to_dict(self) -> dict[str, Any]:
        return self.model_dump(mode="json")
