"""What a gas tank was built for: its cargoes, lowest temperature, levels at sea and density."""

from functools import partial

from loadcalc.gas.catalogue import unlisted
from loadcalc.gas.sides import has_centreline_panel, other_side
from loadcalc.gas.tank_cargo import TankCargo
from loadcalc.model.check import Check, Criterion, attempt, verdict_of, worst
from loadcalc.model.errors import NotAssessable
from loadcalc.steel.type_a_tank import PLATING, LoadedTank
from loadcalc.weighing.summary import Contents

LISTED = Criterion(
    "gas.listed_cargo.{}",
    "Kind of cargo in {}",
    "IGC Code 15.6; certificate of fitness",
    formula="the cargo, or each main component of a mixture, is among the ship's listed cargoes",
    category="tank",
    loaded_up_to=True,
    depends_on=("contents",),
)
TEMPERATURE = Criterion(
    "gas.temperature.{}",
    "Cargo temperature in {}",
    "IGC Code 4.13.3; certificate of fitness",
    "°C",
    "the cargo is no colder than the design temperature",
    category="tank",
    loaded_up_to=True,
    depends_on=("contents",),
)
SLOSHING = Criterion(
    "gas.sloshing.{}",
    "Level of {} at sea",
    "IGC Code 4.14.3; loading manual",
    "%",
    "the level lies outside every barred range",
    category="tank",
    loaded_up_to=True,
    depends_on=("contents",),
)
DENSITY = Criterion(
    "gas.density.{}",
    "Cargo density in {}",
    "Certificate of fitness",
    "t/m³",
    "ρL ≤ the design density",
    category="tank",
    loaded_up_to=True,
    depends_on=("contents",),
)
PART_FILLING = Criterion(
    DENSITY.id,
    "Part filling of {}",
    "ClassNK Guidance N4.21.3-3",
    "%",
    "over the design density: the filling ≤ an approved level, or the type A check passes",
    category="tank",
    loaded_up_to=True,
    depends_on=("contents",),
)
# A panel in this lowest share of the tank's height stands for its bottom.
_BOTTOM = 0.1


def design_checks(tank_cargo: TankCargo, contents: Contents, at_sea: bool) -> tuple[Check, ...]:
    gas, tank, checks = tank_cargo.gas, tank_cargo.tank.id, []
    if tank_cargo.ship.data.gas.listed_cargoes and tank_cargo.tabulated:
        checks.append(listed_check(tank_cargo, tank_cargo.tabulated.name))
    if (coldest := gas.design_temperature) is not None:
        criterion = TEMPERATURE.of(tank)
        checks.append(
            attempt(criterion, lambda: criterion.at_least(tank_cargo.temperature, coldest))
        )
    if not contents.fill.volume:
        return tuple(checks)
    if gas.sloshing_ranges and at_sea:
        checks.append(attempt(SLOSHING.of(tank), lambda: _sloshing(tank_cargo, contents)))
    structure = _structure_checks(tank_cargo, contents.fill.sounding)
    if (heaviest := gas.design_density) is not None:
        density = partial(_density, tank_cargo, contents.percent, heaviest, structure)
        checks.append(attempt(DENSITY.of(tank), density))
    return (*checks, *structure)


def listed_check(tank_cargo: TankCargo, name: str) -> Check:
    criterion = LISTED.of(tank_cargo.tank.id)
    if missing := unlisted(tank_cargo.ship, tank_cargo.entry, name):
        return criterion.not_assessed(
            f"the ship's listed_cargoes do not include {' or '.join(missing)}; "
            "add it there if her certificate of fitness permits it"
        )
    return criterion.passes(name)


def strongest_filling(tank_cargo: TankCargo, most: float) -> float:
    """The highest filling, up to `most` %, that the tank is known to bear with this cargo.

    Raises NotAssessable for a cargo that is too heavy for any level to be known.
    """
    design, permitted = tank_cargo.gas.design_density, tank_cargo.tank.max_density
    if permitted is not None and tank_cargo.density > permitted + 1e-9:
        raise NotAssessable(f"the cargo is heavier than its max_density of {permitted:g} t/m³")
    heavier = design is not None and tank_cargo.density > design + 1e-9
    if (approved := _approved_percent(tank_cargo)) is not None:
        most = min(most, approved)
    elif heavier and (gap := _structure_gap(tank_cargo, _structure_checks(tank_cargo, 0.0))):
        raise NotAssessable(f"the cargo is over the design density, and {gap}")
    if tank_cargo.gas.structure is None:
        return most

    def fails(level: float) -> bool:
        return verdict_of(_structure_checks(tank_cargo, level)) == "fail"

    low, high = 0.0, tank_cargo.filled_to(most).sounding
    if not fails(high):
        return most
    while high - low > 0.005:
        middle = (low + high) / 2
        low, high = (low, middle) if fails(middle) else (middle, high)
    return 100 * tank_cargo.compartment.volume_at(low) / tank_cargo.compartment.capacity


def outside_barred_ranges(tank_cargo: TankCargo, most: float) -> float:
    """The highest filling, up to `most` %, with which she may sail."""
    compartment = tank_cargo.compartment
    for ends in sorted(tank_cargo.gas.sloshing_ranges, key=lambda ends: ends[0], reverse=True):
        low, high = ends
        if tank_cargo.gas.sloshing_by == "height":
            volumes = (compartment.volume_at(compartment.height * end / 100) for end in ends)
            low, high = (100 * volume / compartment.capacity for volume in volumes)
        if low / tank_cargo.expansion_ratio < most < high:
            most = low / tank_cargo.expansion_ratio
    return most


def _sloshing(tank_cargo: TankCargo, contents: Contents) -> Check:
    """The liquid rises as it warms, so it must stay under a range at its highest temperature."""
    criterion, by = SLOSHING.of(tank_cargo.tank.id), tank_cargo.gas.sloshing_by
    level, risen = contents.percent, contents.percent * tank_cargo.expansion_ratio
    if by == "height":
        fills = contents.fill, tank_cargo.filled_to(risen) if risen > level else contents.fill
        level, risen = (100 * fill.sounding / tank_cargo.compartment.height for fill in fills)
    checks = []
    for low, high in tank_cargo.gas.sloshing_ranges:
        barred = f"{low:g} to {high:g} % of its {by} is barred"
        if level < (low + high) / 2:
            when = "; this is the level at max_temperature" if risen > level else ""
            checks.append(criterion.at_most(risen, low, detail=barred + when))
        else:
            checks.append(criterion.at_least(level, high, detail=barred))
    return worst(checks)


def _density(
    tank_cargo: TankCargo, percent: float, heaviest: float, structure: tuple[Check, ...]
) -> Check:
    within = DENSITY.of(tank_cargo.tank.id).at_most(tank_cargo.density, heaviest)
    if within.status == "pass":
        return within
    criterion = PART_FILLING.of(tank_cargo.tank.id)
    inputs = {"ρL, t/m³": tank_cargo.density, "design density, t/m³": heaviest}
    heavier = f"{tank_cargo.density:.4f} t/m³ is over the design density of {heaviest:g}"
    if (approved := _approved_percent(tank_cargo)) is not None:
        return criterion.at_most(percent, approved, inputs, heavier)
    if any(check.status == "fail" for check in structure):
        return criterion.fails(f"{heavier}, and the type A check fails at this level", inputs)
    if gap := _structure_gap(tank_cargo, structure):
        return criterion.not_assessed(f"{heavier}, and {gap}", inputs)
    return criterion.passes(f"{heavier}, but the type A check passes at this level", inputs)


def _structure_gap(tank_cargo: TankCargo, checks: tuple[Check, ...]) -> str:
    """Why the type A check cannot answer for a heavier cargo; empty if it can."""
    if (structure := tank_cargo.gas.structure) is None:
        return "the ship's file has no approved level or structure for it"
    if unknown := [check for check in checks if check.status == "not_assessed"]:
        return unknown[0].detail
    compartment = tank_cargo.compartment
    bottom = compartment.floor + _BOTTOM * compartment.height
    lowest = [p for p in structure.panel if p.kind == "boundary" and p.point[2] <= bottom]
    if not any(panel.modulus for panel in lowest):
        return "the structure has no panel with a stiffener at the tank's bottom; add one"
    if other_side(tank_cargo.ship, tank_cargo.tank.id) and not has_centreline_panel(structure):
        return "the structure has no panel of the centreline bulkhead; add one"
    return ""


def _approved_percent(tank_cargo: TankCargo) -> float | None:
    """The highest of the levels approved for a cargo this heavy; None if none applies."""
    gas, compartment = tank_cargo.gas, tank_cargo.compartment
    if gas.design_density is None or tank_cargo.density <= gas.design_density:
        return None
    percents = (
        100 * compartment.volume_at(level.sounding or 0.0) / compartment.capacity
        if level.percent is None
        else level.percent
        for level in gas.approved_levels
        if level.density >= tank_cargo.density - 1e-9
    )
    return max(percents, default=None)


def _structure_checks(tank_cargo: TankCargo, level: float) -> tuple[Check, ...]:
    if (structure := tank_cargo.gas.structure) is None:
        return ()
    try:
        loaded = LoadedTank(
            structure, tank_cargo.compartment, tank_cargo.ship.lpp, tank_cargo.density, level
        )
        return loaded.checks(tank_cargo.tank.id)
    except NotAssessable as reason:
        return (PLATING.of(tank_cargo.tank.id).not_assessed(reason),)
