"""The way back from where the checks give no margins: off her tables, sunk, lolled or capsized."""

import contextlib

import numpy as np

from loadcalc.hull.interface import Hydrostatics
from loadcalc.model.condition import Condition
from loadcalc.model.errors import NotAssessable
from loadcalc.planning.linear.bounds import TABLES, tabulated
from loadcalc.planning.linear.effects import TOTALS, Effects, totals_of
from loadcalc.planning.linear.rows import Constraint
from loadcalc.result import Result
from loadcalc.ship import Ship

_GM = 0.5  # m


def count_unmeasured(result: Result) -> int:
    """How many checks neither pass nor tell how far they are from it."""
    if result.floating is None:
        return 1000
    steep = result.floating.loll or abs(result.floating.heel_deg or 0.0) > 10
    return steep + sum(check.status != "pass" and check.margin is None for check in result.checks)


def feasibility_rows(effects: Effects, condition: Condition, result: Result) -> list[Constraint]:
    """Upright and stable, within her marks and at a trim that her tables cover."""
    ship, totals = effects.ship, totals_of(result)
    low, high = tabulated(ship, "trim_m") or (-0.005 * ship.lpp, 0.02 * ship.lpp)
    by_head, by_stern = (_upright(ship, low + share * (high - low)) for share in (0.2, 0.8))
    if not (by_head and by_stern):
        return []
    volume, density = totals[0] / condition.water_density, condition.water_density

    def at_her_weight(column: str, rows: list[Hydrostatics]) -> float:
        volumes = [row.volume for row in rows]
        return float(np.interp(volume, volumes, [getattr(row, column) for row in rows]))

    lightest = density * max(by_head[0].volume, by_stern[0].volume)
    heaviest = density * min(by_head[-1].volume, by_stern[-1].volume)
    lines = [
        ((1, 0, 0, 0), -lightest),
        ((-1, 0, 0, 0), heaviest),
        ((at_her_weight("lcb", by_head), -1, 0, 0), 0.0),
        ((-at_her_weight("lcb", by_stern), 1, 0, 0), 0.0),
        ((0.01, 0, 1, 0), 0.0),
        ((0.01, 0, -1, 0), 0.0),
        ((at_her_weight("kmt", by_head) - _GM, 0, 0, -1), 0.0),
    ]
    slopes = np.pad([slope for slope, _ in lines], ((0, 0), (0, effects.size - TOTALS))) / totals[0]
    return [
        Constraint(TABLES, float(slope[:TOTALS] @ totals + constant / totals[0]), slope)
        for slope, (_, constant) in zip(slopes, lines, strict=True)
    ]


def _upright(ship: Ship, trim: float) -> list[Hydrostatics]:
    size = ship.data.particulars
    deepest = size.summer_draft or 0.8 * size.depth
    low, high = tabulated(ship, "draft_m") or (0.0, deepest)
    rows = []
    for draft in np.linspace(low, min(high, deepest), 26)[1:]:
        with contextlib.suppress(NotAssessable):
            rows.append(ship.hull.hydrostatics(float(draft), trim))
    return rows
