"""The slews and outreaches at which a load is safe, with the ballast as it is."""

from dataclasses import replace

import numpy as np

from loadcalc.lifting.criteria import swl_check
from loadcalc.lifting.governing import governing
from loadcalc.lifting.hooks import crane_hooks
from loadcalc.lifting.planning.point import LiftPoint, Progress, no_progress, reporting
from loadcalc.lifting.planning.sweep import Sweep
from loadcalc.model.check import Verdict, verdict_of
from loadcalc.model.errors import InputError
from loadcalc.model.fields import Figures
from loadcalc.model.lifting import BoomPosition

MOST_CELLS = 20_000


class MapCell(Figures):
    """`check` and `title` name what fails or was not assessed, and are empty where all holds."""

    slew_deg: float
    outreach_m: float
    verdict: Verdict
    check: str = ""
    title: str = ""


class SafeMap(Figures):
    """`cells` has a row for each of `slews_deg`, and in it a cell for each of `outreaches_m`."""

    crane: str
    load_t: float
    slews_deg: tuple[float, ...]
    outreaches_m: tuple[float, ...]
    cells: tuple[tuple[MapCell, ...], ...]


def safe_map(
    point: LiftPoint,
    crane_id: str | None = None,
    slews: int = 36,
    outreaches: int = 10,
    progress: Progress = no_progress,
) -> SafeMap:
    """One crane swept over its chart, while any other stays where it is."""
    if min(slews, outreaches) < 2 or slews * outreaches > MOST_CELLS:
        raise InputError(f"give at least 2 slews and 2 outreaches, and {MOST_CELLS} cells at most")
    hook = point.crane_hook(crane_id)
    angles = (np.arange(slews) * 360 / slews).round(3).tolist()
    reaches = np.unique(np.linspace(*hook.gear.reach, outreaches).round(3).clip(*hook.gear.reach))
    progress(0.0)
    sweep = Sweep.of(point, hook)

    def cell(slew: float, outreach: float) -> MapCell:
        position = BoomPosition(outreach=outreach, slew=slew)
        moved = point.with_hook(replace(hook, position=position))
        checks = tuple(swl_check(each) for each in crane_hooks(moved.hooks))
        if verdict_of(checks) != "fail":
            checks = (sweep and sweep.clear_checks(moved)) or moved.evaluated().checks
        if (verdict := verdict_of(checks)) == "pass":
            return MapCell(slew_deg=slew, outreach_m=outreach, verdict=verdict)
        why = governing(checks)
        return MapCell(
            slew_deg=slew, outreach_m=outreach, verdict=verdict, check=why.id, title=why.title
        )

    return SafeMap(
        crane=hook.gear.id,
        load_t=hook.load,
        slews_deg=angles,
        outreaches_m=tuple(reaches.tolist()),
        cells=tuple(
            tuple(cell(slew, outreach) for outreach in reaches.tolist())
            for slew in reporting(angles, progress)
        ),
    )
