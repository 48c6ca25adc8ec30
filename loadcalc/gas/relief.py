"""Whether the relief valves stay in the vapour, and reach all of it."""

from contextlib import suppress

import numpy as np

from loadcalc.gas.tank_cargo import TankCargo
from loadcalc.gas.vapour_space import Extreme, least_clearances, roof_over, trapped_volume
from loadcalc.geometry.solid import Solid
from loadcalc.model.check import Check, Criterion, Findings, attempt, worst
from loadcalc.model.constants import Vector
from loadcalc.model.errors import NotAssessable
from loadcalc.model.gas import STANDARD_FILLING_LIMIT
from loadcalc.model.words import heel_words, trim_words

_RANGE = "within 15° of heel and 0.015·Lf of trim"
INLET = Criterion(
    "gas.relief_inlet.{}",
    "Relief inlet clearance in {}",
    "IGC Code 8.2.17, 15.4.1; ClassNK Guidance N15.4.1-3",
    "m",
    f"the inlet's height above the liquid {_RANGE}: ≥ 0.4·bore at FL + αt; up to 98 %, ≥ 0 at FL",
    category="tank",
    loaded_up_to=True,
    depends_on=("contents",),
)
UPRIGHT_INLET = Criterion(
    INLET.id,
    "Upright relief inlet clearance in {}",
    INLET.clause,
    "m",
    "the inlet's height above the level liquid: ≥ 0.4·bore at FL + αt; up to 98 %, ≥ 0 at FL",
    category="tank",
    loaded_up_to=True,
    depends_on=("contents",),
)
POCKETS = Criterion(
    "gas.trapped_vapour.{}",
    "Trapped vapour in {}",
    "IGC Code 15.4.1; ClassNK Guidance N15.4.1-1",
    "m³",
    f"the vapour cut off from every relief inlet, at FL + αt and {_RANGE}",
    category="tank",
    loaded_up_to=True,
    depends_on=("contents",),
)
TRIM = 0.015  # of the freeboard length
CLEARANCE = 0.4  # of the bore
HIGHEST_DOME = 3.0  # m


def relief_findings(tank_cargo: TankCargo) -> Findings:
    tank, solid = tank_cargo.tank.id, tank_cargo.compartment.solid
    inlet = inlet_check(tank_cargo)
    found = Findings((inlet,) if inlet else ())
    if tank_cargo.gas.filling_limit <= STANDARD_FILLING_LIMIT:
        return found
    if solid is not None:
        return found + Findings((attempt(POCKETS.of(tank), lambda: _pockets(tank_cargo, solid)),))
    note = (
        f"{tank} has only a capacity table: its approved filling limit of "
        f"{tank_cargo.gas.filling_limit:g} % is used; relief inlet clearance and trapped vapour "
        "were not recomputed with heel and trim."
    )
    return found + Findings(notes=(note,))


def inlet_check(tank_cargo: TankCargo) -> Check | None:
    tank, solid = tank_cargo.tank.id, tank_cargo.compartment.solid
    raised = tank_cargo.gas.filling_limit > STANDARD_FILLING_LIMIT
    if solid is not None and (raised or tank_cargo.gas.relief_inlets):
        return attempt(INLET.of(tank), lambda: _clearance(tank_cargo, solid, raised))
    if tank_cargo.gas.relief_inlets:
        return attempt(UPRIGHT_INLET.of(tank), lambda: _upright_clearance(tank_cargo, raised))
    return None


def _upright_clearance(tank_cargo: TankCargo, raised: bool) -> Check:
    """All that a table can tell."""
    criterion, compartment = UPRIGHT_INLET.of(tank_cargo.tank.id), tank_cargo.compartment
    percent = tank_cargo.gas.filling_limit
    # Without αt the filling limit is not assessed, but an inlet can still be under FL itself.
    with suppress(NotAssessable):
        percent += tank_cargo.allowance.total_percent if raised else 0.0
    surface = compartment.floor + tank_cargo.filled_to(min(percent, 100.0)).sounding
    (aft, fore), highest = compartment.ends, compartment.floor + compartment.height + HIGHEST_DOME
    checks = []
    for number, inlet in enumerate(tank_cargo.gas.relief_inlets, 1):
        if not aft <= inlet.x <= fore or inlet.z > highest:
            checks.append(criterion.not_assessed(_outside(number)))
            continue
        inputs = {"liquid, %": percent, "surface, m": surface, "bore, m": inlet.bore}
        needed = CLEARANCE * inlet.bore if raised else 0.0
        where = inlet.name or f"inlet {number}"
        checks.append(criterion.at_least(inlet.z - surface, needed, inputs, where))
    return worst(checks)


def _clearance(tank_cargo: TankCargo, solid: Solid, raised: bool) -> Check:
    criterion, inlet_points = INLET.of(tank_cargo.tank.id), _inlet_points(tank_cargo, solid)
    percent = tank_cargo.gas.filling_limit + (tank_cargo.allowance.total_percent if raised else 0.0)
    if percent >= 100:
        return criterion.fails(_liquid_full(percent))
    extremes = least_clearances(solid, percent / 100, _slope(tank_cargo), np.array(inlet_points))
    checks = []
    for number, (inlet, least) in enumerate(
        zip(tank_cargo.gas.relief_inlets, extremes, strict=True), 1
    ):
        inputs = {"liquid, %": percent, "bore, m": inlet.bore, **_attitude(tank_cargo, least)}
        where = f"{inlet.name or f'inlet {number}'}, {_attitude_words(tank_cargo, least)}"
        needed = CLEARANCE * inlet.bore if raised else 0.0
        checks.append(criterion.at_least(least.value, needed, inputs, where))
    return worst(checks)


def _pockets(tank_cargo: TankCargo, solid: Solid) -> Check:
    criterion, inlet_points = POCKETS.of(tank_cargo.tank.id), _inlet_points(tank_cargo, solid)
    percent = tank_cargo.gas.filling_limit + tank_cargo.allowance.total_percent
    if percent >= 100:
        return criterion.fails(_liquid_full(percent))
    most = trapped_volume(solid, percent / 100, _slope(tank_cargo), inlet_points)
    if not most.value:
        return criterion.at_most(0.0, 0.0, {"liquid, %": percent})
    inputs = {"liquid, %": percent, **_attitude(tank_cargo, most)}
    return criterion.at_most(most.value, 0.0, inputs, _attitude_words(tank_cargo, most))


def _inlet_points(tank_cargo: TankCargo, solid: Solid) -> tuple[Vector, ...]:
    inlet_points = tuple((inlet.x, inlet.y, inlet.z) for inlet in tank_cargo.gas.relief_inlets)
    if not inlet_points:
        raise NotAssessable("the ship's file gives the tank no relief_inlets")
    for number, mouth in enumerate(inlet_points, 1):
        if (roof := roof_over(solid, mouth)) is None or mouth[2] > roof[1] + HIGHEST_DOME:
            raise NotAssessable(_outside(number))
    return inlet_points


def _outside(number: int) -> str:
    return f"relief inlet {number} lies outside the tank; correct its position"


def _slope(tank_cargo: TankCargo) -> float:
    ship = tank_cargo.ship
    return TRIM * (ship.data.gas.freeboard_length or ship.lpp) / ship.lpp


def _liquid_full(percent: float) -> str:
    return f"no vapour is left at {percent:.2f} %"


def _attitude(tank_cargo: TankCargo, at: Extreme) -> dict[str, float]:
    return {"heel to starboard, °": at.heel, "trim by the stern, m": at.slope * tank_cargo.ship.lpp}


def _attitude_words(tank_cargo: TankCargo, at: Extreme) -> str:
    return f"{heel_words(at.heel)}, {trim_words(at.slope * tank_cargo.ship.lpp)}"
