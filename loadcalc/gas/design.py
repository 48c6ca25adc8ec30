"""What a gas tank was built for: its lowest temperature, its levels at sea and its density."""

from functools import partial

from loadcalc.gas.parcel import Parcel
from loadcalc.gas.scantlings import PLATING, LoadedTank
from loadcalc.loading import Contents
from loadcalc.model.check import Check, Criterion, attempt, verdict_of, worst
from loadcalc.model.errors import NotAssessable

TEMPERATURE = Criterion(
    "gas.temperature.{}",
    "Cargo temperature in {}",
    "IGC Code 4.13.3; certificate of fitness",
    "°C",
    "the cargo is no colder than the design temperature",
)
SLOSHING = Criterion(
    "gas.sloshing.{}",
    "Level of {} at sea",
    "IGC Code 4.14.3; loading manual",
    "%",
    "the level lies outside every barred range",
)
DENSITY = Criterion(
    "gas.density.{}",
    "Cargo density in {}",
    "Certificate of fitness",
    "t/m³",
    "ρL ≤ the design density",
)
PART_FILLING = Criterion(
    DENSITY.id,
    "Part filling of {}",
    "ClassNK Guidance N4.21.3-3",
    "%",
    "over the design density: the filling ≤ an approved level, or the type A check holds",
)


def design_checks(parcel: Parcel, contents: Contents, at_sea: bool) -> tuple[Check, ...]:
    gas, tank, checks = parcel.gas, parcel.tank.id, []
    if (coldest := gas.design_temperature) is not None:
        criterion = TEMPERATURE.of(tank)
        checks.append(attempt(criterion, lambda: criterion.at_least(parcel.temperature, coldest)))
    if not contents.fill.volume:
        return tuple(checks)
    if gas.sloshing_ranges and at_sea:
        checks.append(_sloshing(parcel, contents))
    structure = _structure_checks(parcel, contents.fill.sounding)
    if (heaviest := gas.design_density) is not None:
        density = partial(_density, parcel, contents.percent, heaviest, structure)
        checks.append(attempt(DENSITY.of(tank), density))
    return (*checks, *structure)


def strongest_filling(parcel: Parcel, most: float) -> float:
    """The highest filling, up to `most` %, that the tank is known to bear with this cargo."""
    if (approved := _approved_percent(parcel)) is not None:
        most = min(most, approved)
    if parcel.gas.structure is None:
        return most

    def fails(level: float) -> bool:
        return verdict_of(_structure_checks(parcel, level)) == "fail"

    low, high = 0.0, parcel.filled_to(most).sounding
    if not fails(high):
        return most
    while high - low > 0.005:
        middle = (low + high) / 2
        low, high = (low, middle) if fails(middle) else (middle, high)
    return 100 * parcel.compartment.volume_at(low) / parcel.compartment.capacity


def _sloshing(parcel: Parcel, contents: Contents) -> Check:
    criterion = SLOSHING.of(parcel.tank.id)
    by, level = parcel.gas.sloshing_by, contents.percent
    if by == "height":
        level = 100 * contents.fill.sounding / parcel.compartment.height
    checks = []
    for low, high in parcel.gas.sloshing_ranges:
        barred = f"{low:g} to {high:g} % of its {by} is barred"
        if level < (low + high) / 2:
            checks.append(criterion.at_most(level, low, detail=barred))
        else:
            checks.append(criterion.at_least(level, high, detail=barred))
    return worst(checks)


def _density(
    parcel: Parcel, percent: float, heaviest: float, structure: tuple[Check, ...]
) -> Check:
    within = DENSITY.of(parcel.tank.id).at_most(parcel.density, heaviest)
    if within.status == "pass":
        return within
    criterion = PART_FILLING.of(parcel.tank.id)
    inputs = {"ρL, t/m³": parcel.density, "design density, t/m³": heaviest}
    heavier = f"{parcel.density:.4f} t/m³ is over the design density of {heaviest:g}"
    if (approved := _approved_percent(parcel)) is not None:
        return criterion.at_most(percent, approved, inputs, heavier)
    if not structure:
        why = f"{heavier}, and the ship's file has no approved level or structure for it"
        return criterion.not_assessed(why, inputs)
    if (verdict := verdict_of(structure)) == "incomplete":
        return criterion.not_assessed(f"{heavier}, and {structure[0].detail}", inputs)
    if verdict == "fail":
        return criterion.fails(f"{heavier}, and the type A check fails at this level", inputs)
    return criterion.passes(f"{heavier}, but the type A check holds at this level", inputs)


def _approved_percent(parcel: Parcel) -> float | None:
    """The highest of the levels approved for a cargo this heavy; None if none applies."""
    gas, compartment = parcel.gas, parcel.compartment
    if gas.design_density is None or parcel.density <= gas.design_density:
        return None
    percents = (
        100 * compartment.volume_at(level.sounding or 0.0) / compartment.capacity
        if level.percent is None
        else level.percent
        for level in gas.approved_levels
        if level.density >= parcel.density - 1e-9
    )
    return max(percents, default=None)


def _structure_checks(parcel: Parcel, level: float) -> tuple[Check, ...]:
    if (structure := parcel.gas.structure) is None:
        return ()
    try:
        loaded = LoadedTank(structure, parcel.compartment, parcel.ship.lpp, parcel.density, level)
        return loaded.checks(parcel.tank.id)
    except NotAssessable as reason:
        return (PLATING.of(parcel.tank.id).not_assessed(reason),)
