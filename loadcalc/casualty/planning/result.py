"""Advice in a casualty. The fields are the keys of the JSON."""

from typing import Literal

from pydantic import Field

from loadcalc.casualty.planning.moves import Kind
from loadcalc.model.check import Check, Verdict
from loadcalc.model.condition import Condition
from loadcalc.model.fields import Figures


class Position(Figures):
    """How she lies. `verdict` and `worst` are of the checks that bear on the casualty."""

    verdict: Verdict
    worst: Check
    draft_aft_m: float | None = None
    draft_fwd_m: float | None = None
    heel_deg: float | None = None
    gm_m: float | None = None
    range_deg: float | None = None
    lowest_opening_m: float | None = None
    reaction_t: float | None = None
    refloat_rise_m: float | None = None


class Measure(Figures):
    """One move. `verdict` holds for all its `points`, the start included.

    It `worsens` her if a check stops passing on the way, or fails by much more than before.
    """

    words: str
    kind: Kind
    sources: tuple[str, ...]
    targets: tuple[str, ...]
    mass_t: float
    verdict: Verdict
    worsens: bool
    worst: Check
    worst_at_percent: float
    points: int
    end: Position


class Response(Figures):
    """`steps` follow one another and end in `condition`. `others` could replace the first step.

    `reached` says that she floats clear at `tide_m` or, when only holed, that she passes.
    """

    goal: Literal["refloat", "survive"]
    tide_m: float | None
    reached: bool
    start: Position
    steps: tuple[Measure, ...]
    others: tuple[Measure, ...]
    condition: Condition = Field(exclude=True)

    @property
    def end(self) -> Position:
        return self.steps[-1].end if self.steps else self.start

    @property
    def verdict(self) -> Verdict:
        return self.end.verdict if self.reached or self.goal == "survive" else "fail"
