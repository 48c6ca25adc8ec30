"""The pressure of all that is in a hold against the tank top's limit."""

import math
from collections.abc import Sequence

import numpy as np

from loadcalc.cargo.stowage import HoldStowage, coil_extent, coil_floor_area, level_pressure
from loadcalc.model.cargo import ANGLES_OF_REPOSE, HoldLoad
from loadcalc.model.check import Check, Criterion, Findings, attempt
from loadcalc.model.compartments import Hold
from loadcalc.ship import Ship
from loadcalc.weighing.stowed_weights import StowedWeight
from loadcalc.weighing.summary import Contents

TANK_TOP = Criterion(
    "tank_top.{}",
    "Tank-top load in {}",
    "Loading manual",
    "t/m²",
    "density × the cargo's height, or coils/floor area, + other weights/their area",
    category="cargo",
    loaded_up_to=False,
    depends_on=("contents",),
)
# A weight of unknown size is taken to be at least this long and this wide.
_SMALLEST = 1.0  # m
# The depth over which the floor's area is measured.
_LAYER = 0.25  # m


def assess_tank_top(
    ship: Ship, contents: Contents, load: HoldLoad | None, stowed_weights: Sequence[StowedWeight]
) -> Findings:
    """`stowed_weights` are the weights that lie in the hold beside its own entry."""
    hold, load = ship.holds[contents.id], load if contents.mass else None
    if not (stowed_weights or presses(hold, load)):
        return Findings()
    criterion = TANK_TOP.of(hold.id)
    if (most := hold.max_tank_top_load) is None:
        if not any(other.max_tank_top_load for other in ship.data.hold):
            return Findings()
        why = "other holds have a limit and this one has none; give it max_tank_top_load"
        return Findings((criterion.not_assessed(why),))
    check = attempt(
        criterion, lambda: _check(criterion, hold, contents, load, stowed_weights, most)
    )
    return Findings((check,), _if_heaped(ship, contents, load, check))


def presses(hold: Hold, load: HoldLoad | None) -> bool:
    """Whether the limit holds for this entry: water and an approved coil stow have their own."""
    if not (load and load.mass) or load.ballast:
        return False
    return not load.coils or hold.coil_table is None


def _check(
    criterion: Criterion,
    hold: Hold,
    contents: Contents,
    load: HoldLoad | None,
    stowed_weights: Sequence[StowedWeight],
    most: float,
) -> Check:
    own, (aft, fore), inputs = 0.0, contents.compartment.ends, dict[str, float | str | None]()
    if load and load.coils:
        area = coil_floor_area(load.coils, contents.compartment)
        own, (aft, fore) = load.mass / area, coil_extent(load.coils, contents.compartment)
        inputs = {"coils, t": load.mass, "mean floor area, m²": area}
    elif load and not load.ballast:
        assert isinstance(contents, HoldStowage) and contents.density
        own = contents.density * contents.height
        if load.under:
            own = level_pressure(contents.compartment, load)
        inputs = {"density, t/m³": contents.density, "height, m": contents.height}
    alone = own if presses(hold, load) else 0.0
    if not stowed_weights:
        return criterion.at_most(alone, most, inputs)

    def peak(shortest: bool) -> float:
        start, end, at_start, at_end = np.array(
            [_strip(hold, contents, stowed_weight, shortest) for stowed_weight in stowed_weights]
        ).T
        edges = np.concatenate([start, end, (aft, fore)])
        x = np.concatenate([edges - 1e-6, edges + 1e-6])[:, None]
        under = (start < x) & (x < end)
        added = (under * (at_start + (at_end - at_start) * (x - start) / (end - start))).sum(axis=1)
        beneath = own * ((aft < x[:, 0]) & (x[:, 0] < fore) & under.any(axis=1))
        return max(alone, float((added + beneath).max()))

    inputs["other weights, t"] = sum(stowed_weight.mass for stowed_weight in stowed_weights)
    names = ", ".join(dict.fromkeys(stowed_weight.item.name for stowed_weight in stowed_weights))
    check = criterion.at_most(peak(False), most, inputs, f"with {names}")
    if check.status == "pass" and peak(True) > most:
        points = ", ".join(
            stowed_weight.item.name
            for stowed_weight in stowed_weights
            if stowed_weight.per_metre is None
        )
        if points:
            why = f"the length under {points} is not known; give the weight x_aft and x_fwd"
            return criterion.not_assessed(why, inputs)
    return check


def _strip(
    hold: Hold, contents: Contents, stowed_weight: StowedWeight, shortest: bool
) -> tuple[float, float, float, float]:
    """Its ends, and the pressure at each if it is as wide as the floor allows about its centre."""
    compartment, solid = contents.compartment, contents.compartment.solid
    aft, fore = compartment.ends
    floor = hold.flat_breadth or compartment.volume_at(_LAYER) / _LAYER / (fore - aft)
    middle = float(solid.low[1] + solid.high[1]) / 2 if solid else 0.0
    breadth = max(floor - 2 * abs(stowed_weight.item.tcg - middle), _SMALLEST)
    if stowed_weight.per_metre:
        at_aft, at_fore = stowed_weight.per_metre
        return stowed_weight.aft, stowed_weight.fore, at_aft / breadth, at_fore / breadth
    room = 0.0 if shortest else min(stowed_weight.aft - aft, fore - stowed_weight.aft)
    half = max(room, _SMALLEST / 2)
    pressure = stowed_weight.mass / (2 * half * breadth)
    return stowed_weight.aft - half, stowed_weight.aft + half, pressure, pressure


def _if_heaped(
    ship: Ship, contents: Contents, load: HoldLoad | None, check: Check
) -> tuple[str, ...]:
    """A warning where the limit is kept only because the cargo is entered as level."""
    if not load or load.heap or load.grain or load.coils or load.ballast or check.status != "pass":
        return ()
    assert contents.density and check.margin is not None
    # In a box the top of a heap stands a quarter of its slopes' rise above the level surface.
    slope = math.tan(math.radians(ANGLES_OF_REPOSE["ore"] / 2))
    rise = ship.data.particulars.breadth / 4 * slope / 4
    rise = min(rise, contents.compartment.height - contents.fill.sounding)
    if contents.density * rise <= check.margin:
        return ()
    return (
        f"{contents.id} is close to its tank-top limit, and its cargo is entered as level. "
        "Trim it level, or give it heap.",
    )
