"""The two sides of a centreline bulkhead, and how far their loading may differ."""

from functools import lru_cache

from loadcalc.hull.compartment import Compartment
from loadcalc.model.check import Check, Criterion, severity
from loadcalc.model.compartments import Tank
from loadcalc.model.gas_tank import Structure
from loadcalc.ship import Ship
from loadcalc.weighing.summary import WeightSummary

EVEN_LOADING = Criterion(
    "gas.even_loading.{}",
    "Difference across the bulkhead of {}",
    "ClassNK Guidance N4.21.3-2 (3); loading manual",
    "m",
    "|ρ1·h1 − ρ2·h2|/ρ ≤ level_difference, with ρ the density of the heavier cargo",
    category="tank",
    loaded_up_to=True,
    depends_on=("contents",),
)
# The rule gives no figure for "even". This share of the height allows for gauges and topping off.
USUAL_DIFFERENCE = 0.05
_OFF_CENTRE = 0.1  # m


def even_loading_checks(ship: Ship, loading: WeightSummary) -> list[Check]:
    """Of each tank whose file bars uneven loading where she now is, be it empty or not."""
    checks = []
    for tank in ship.data.tank:
        structure = tank.gas.structure if tank.gas else None
        if structure is None or not must_be_even(structure, loading.condition.state == "sea"):
            continue
        if others := other_side(ship, tank.id):
            if any(loading.tanks[id_].fill.volume for id_ in (tank.id, *others)):
                each = (_difference(loading, tank, structure, other) for other in others)
                checks.append(min(each, key=severity))
        elif (
            loading.tanks[tank.id].fill.volume
            and has_centreline_panel(structure)
            and _side(ship.compartments[tank.id], _bulkhead_y(structure))
        ):
            why = "the ship's file has no gas tank on the other side of its bulkhead; add that tank"
            checks.append(EVEN_LOADING.of(tank.id).not_assessed(why))
    return checks


def must_be_even(structure: Structure, at_sea: bool) -> bool:
    return structure.uneven_loading == "never" or (at_sea and structure.uneven_loading != "sea")


def has_centreline_panel(structure: Structure) -> bool:
    return any(panel.kind == "centreline" for panel in structure.panel)


@lru_cache(maxsize=64)
def other_side(ship: Ship, tank_id: str) -> tuple[str, ...]:
    """The gas tanks that lie abreast of this one, across its centreline bulkhead."""
    gas, own = ship.tanks[tank_id].gas, ship.compartments[tank_id]
    y = _bulkhead_y(gas.structure if gas else None)
    side = _side(own, y)
    return tuple(
        tank.id
        for tank in ship.data.tank
        if tank.gas
        and _abreast(own, ship.compartments[tank.id])
        and side * _side(ship.compartments[tank.id], y) < 0
    )


def _difference(loading: WeightSummary, tank: Tank, structure: Structure, other: str) -> Check:
    sides = loading.tanks[tank.id], loading.tanks[other]
    densities = [(side.density or 0.0) if side.fill.volume else 0.0 for side in sides]
    here, there = (
        density * side.fill.sounding / (max(densities) or 1.0)
        for density, side in zip(densities, sides, strict=True)
    )
    limit = structure.level_difference or USUAL_DIFFERENCE * sides[0].compartment.height
    where = "at all times" if structure.uneven_loading == "never" else "at sea"
    inputs = {f"head in {tank.id}, m": here, f"head in {other}, m": there}
    detail = f"{tank.id} and {other} must be loaded evenly {where}"
    return EVEN_LOADING.of(tank.id).at_most(abs(here - there), limit, inputs, detail)


def _bulkhead_y(structure: Structure | None) -> float:
    panels = structure.panel if structure else ()
    return next((panel.point[1] for panel in panels if panel.kind == "centreline"), 0.0)


def _side(compartment: Compartment, bulkhead_y: float) -> int:
    """1 to port of the bulkhead, −1 to starboard, and 0 for a tank that spans both sides."""
    y = compartment.fill(compartment.capacity).centre[1] - bulkhead_y
    return (y > _OFF_CENTRE) - (y < -_OFF_CENTRE)


def _abreast(one: Compartment, other: Compartment) -> bool:
    heights = ((each.floor, each.floor + each.height) for each in (one, other))
    return _overlap(one.ends, other.ends) and _overlap(*heights)


def _overlap(one: tuple[float, float], other: tuple[float, float]) -> bool:
    shared = min(one[1], other[1]) - max(one[0], other[0])
    return shared > 0.25 * min(one[1] - one[0], other[1] - other[0])
