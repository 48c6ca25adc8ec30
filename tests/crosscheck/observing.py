"""What an officer would read on a ship that is not as her condition says."""

from loadcalc import evaluate
from loadcalc.crosscheck.assessment import crosscheck
from loadcalc.equilibrium import solve_equilibrium
from loadcalc.model.condition import WeightItem
from loadcalc.model.crosscheck import DraftReadings


def readings(ship, real, density=1.025, sag=0.0):
    sea, size = (
        solve_equilibrium(ship, real.changed(water_density=density)).equilibrium.waterline,
        ship.data.particulars,
    )
    marks = sorted(mark.x for mark in ship.data.draft_mark) or (0, ship.lpp / 2, ship.lpp)
    read = {
        f"{place}_{side}": sea.draft_at(x, y) + size.keel_thickness + bend * sag
        for place, x, bend in zip(("aft", "mid", "fwd"), marks, (-0.75, 0.25, -0.75), strict=True)
        for side, y in (("port", size.breadth / 2), ("starboard", -size.breadth / 2))
    }
    return DraftReadings(**read, density=density)


def with_weight(condition, mass, lcg, tcg=0.0, vcg=8.0):
    item = WeightItem(name="Hidden", mass=mass, lcg=lcg, tcg=tcg, vcg=vcg)
    return condition.changed(weight=(*condition.weight, item))


def held(ship, condition, **keys):
    condition = condition.changed(**keys)
    return crosscheck(ship, condition, evaluate(ship, condition))
