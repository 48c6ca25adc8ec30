"""A lift's part of a result."""

from loadcalc.hull.interface import Side
from loadcalc.model.check import Check, Verdict
from loadcalc.model.fields import Figures
from loadcalc.model.lifting import Method, Waters
from loadcalc.stability.result import GzPoint


class HookResult(Figures):
    """`load_t` includes the rigging, and acts at x, y, z. A roller has no boom and no chart."""

    id: str
    load_t: float
    rigging_t: float = 0.0
    outreach_m: float | None = None
    slew_deg: float | None = None
    swl_t: float | None = None
    x_m: float
    y_m: float
    z_m: float


class LossResult(Figures):
    """The swing towards `side` once `hooks` are empty. Angles count to starboard.

    Without a new equilibrium, the later angles and the areas are None.
    """

    hooks: tuple[str, ...]
    side: Side
    from_deg: float
    heel_deg: float | None = None
    end_deg: float | None = None
    ended_by: str = ""
    area_1_mrad: float | None = None
    area_2_mrad: float | None = None


class AreaResult(Figures):
    """An area that a check takes under the curve with load. Angles count to starboard."""

    check: str
    from_deg: float
    to_deg: float
    area_mrad: float


class WindResult(Figures):
    pressure_pa: float
    lever_m: float
    area_mrad: float


class BoomResult(Figures):
    crane: str
    outreach_m: float
    slew_deg: float


class PathPoint(Figures):
    """`stage` is the index of the stage that it is or leads to; on the way, `is_stop` is false."""

    name: str
    stage: int
    is_stop: bool
    hoisted_percent: float
    booms: tuple[BoomResult, ...]
    ballast_t: dict[str, float]
    heel_deg: float | None
    verdict: Verdict
    governing: Check


class PathResult(Figures):
    """`worst` is an index into `points`."""

    points: tuple[PathPoint, ...]
    worst: int


class LiftingResult(Figures):
    """`side` is the load's. The heeling moment, HL and CHL1 count towards it, and the other
    moments and CBHL2 against it. The curves count to starboard.
    """

    method: Method
    waters: Waters
    hooks: tuple[HookResult, ...]
    side: Side
    heeling_moment_tm: float
    counter_ballast_moment_tm: float
    other_moment_tm: float
    hl_m: float
    chl1_m: float
    cbhl2_m: float
    kg_rise_percent: float
    threshold_tm: float | None = None
    mandatory: bool | None = None
    loss: LossResult | None = None
    hook_losses: tuple[LossResult, ...] = ()
    areas: tuple[AreaResult, ...] = ()
    wind: WindResult | None = None
    gz_with_load: tuple[GzPoint, ...] = ()
    gz_without_load: tuple[GzPoint, ...] = ()
    path: PathResult | None = None
