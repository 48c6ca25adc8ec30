"""Damage cases in a result."""

from typing import Literal

from loadcalc.hull.interface import Side
from loadcalc.model.check import Status
from loadcalc.model.damage import DamageRule
from loadcalc.model.fields import Figures
from loadcalc.stability.result import GzPoint
from loadcalc.strength.result import GirderLoads


class FloodedSpaceResult(Figures):
    id: str
    permeability: float
    water_t: float | None
    outflow_t: float


class OpeningResult(Figures):
    """`height_m` is above the water at equilibrium."""

    name: str
    height_m: float
    type: str = "unprotected"
    leads_to: str | None = None


class StageResult(Figures):
    stage: int
    outcome: Literal["floats", "sinks", "capsizes"]
    displacement_t: float
    heel_deg: float | None = None
    gm_m: float | None = None
    range_deg: float | None = None
    gz_max_m: float | None = None
    area_mrad: float | None = None


class CaseCriterion(Figures):
    """A criterion at the stage of one case where it has the least margin. The final stage is 6."""

    id: str
    status: Status
    value: float
    limit: float
    margin: float
    stage: int


class DamageCaseResult(Figures):
    """The final stage. `heel_deg` counts to starboard; other angles and `gz` count towards `side`.

    `outcome` is None, and `detail` says why, where the case cannot be calculated.
    The lever and the area are taken over the 20° from `window_start_deg`.
    """

    id: str
    name: str = ""
    status: Status
    detail: str = ""
    outcome: Literal["floats", "sinks", "capsizes"] | None = None
    displacement_t: float | None = None
    draft_aft_m: float | None = None
    draft_fwd_m: float | None = None
    trim_m: float | None = None
    heel_deg: float | None = None
    gm_m: float | None = None
    side: Side | None = None
    flooding_angle_deg: float | None = None
    flooding_opening: str | None = None
    range_deg: float | None = None
    window_start_deg: float | None = None
    gz_max_m: float | None = None
    area_mrad: float | None = None
    gz: tuple[GzPoint, ...] = ()
    spaces: tuple[FloodedSpaceResult, ...] = ()
    openings: tuple[OpeningResult, ...] = ()
    stages: tuple[StageResult, ...] = ()
    criteria: tuple[CaseCriterion, ...] = ()

    @property
    def least_margin(self) -> float | None:
        """As a share of its limit, or in m where that is nil. None if she is lost or not judged."""
        if not self.criteria or any(stage.outcome != "floats" for stage in self.stages):
            return None
        return min(each.margin / (each.limit or 1.0) for each in self.criteria)


class DamageResult(Figures):
    """`worst` is the id of the case with the least margin. Only a casualty has `loads`."""

    criteria: DamageRule | None = None
    worst: str = ""
    cases: tuple[DamageCaseResult, ...]
    loads: GirderLoads | None = None

    def case(self, case_id: str) -> DamageCaseResult:
        return next(case for case in self.cases if case.id == case_id)
