"""Figures of tanks, holds and weights that cannot all be true."""

import functools
from collections.abc import Iterator

from loadcalc.hull.overlaps import overlapping
from loadcalc.hull.table_compartment import TableCompartment
from loadcalc.hull.table_parts import part_contents
from loadcalc.model.check import Check, Criterion, Findings
from loadcalc.model.compartments import Space, Tank
from loadcalc.model.condition import TankFill, WeightItem
from loadcalc.ship import Ship
from loadcalc.weighing.free_surface import shift_source
from loadcalc.weighing.names import listed_briefly
from loadcalc.weighing.summary import Contents, WeightSummary

_CLAUSE = "IACS UR L5"
SPACE = Criterion(
    "data.space.{}",
    "Data of {}",
    _CLAUSE,
    formula="its figures agree",
    category="data",
    loaded_up_to=False,
    depends_on=("inputs",),
)
WEIGHTS = Criterion(
    "data.weights",
    "Entered weights",
    _CLAUSE,
    formula="their figures agree",
    category="data",
    loaded_up_to=False,
    depends_on=("inputs",),
)
OVERLAP = Criterion(
    "data.overlap",
    "Overlapping spaces",
    _CLAUSE,
    formula="no two spaces in use overlap",
    category="data",
    loaded_up_to=False,
    depends_on=("inputs",),
)

# An error that cannot move G of even the light ship this far is rounding, in m.
_NEGLIGIBLE, _NEGLIGIBLE_ALONG = 0.002, 0.02
# How far nominal ends, sides and heights may miss the steel, in m.
_NOMINAL = 0.25
# Shares of her length by which a weight's extent may pass her ends: below the deck, and above it.
_ROUGH_EXTENT, _OVERHANG = 0.03, 0.25
# No ship stands higher above her deck than this many breadths, but for her masts and booms.
_TALLEST = 1.5
_RESIDUE = 2.0  # % of a space
# From liquefied methane to brine, in t/m³.
_DENSITIES = {"ballast": (0.95, 1.3), "fresh": (0.95, 1.1), "fuel": (0.4, 1.1), "lube": (0.7, 1.1)}


def contradictions(ship: Ship, loading: WeightSummary) -> Findings:
    """Only those that bear on this condition: an empty tank's table may be as it likes."""
    checks: list[Check] = []
    for contents in (*loading.tanks.values(), *loading.holds.values()):
        if problems := list(_of_space(ship, loading, contents)):
            checks.append(SPACE.of(contents.id).not_assessed(". Also, ".join(problems)))
    if problems := [p for item in loading.condition.weight for p in _of_weight(ship, item)]:
        checks.append(WEIGHTS.not_assessed(listed_briefly(problems, 3, ". ")))
    if problems := list(_filled_twice(ship, loading)):
        checks.append(OVERLAP.not_assessed(listed_briefly(problems, 3, ". ")))
    return Findings(tuple(checks))


@functools.lru_cache(maxsize=8)
def _overlaps(ship: Ship) -> tuple[tuple[str, str], ...]:
    return tuple(overlapping(ship.compartments))


def _filled_twice(ship: Ship, loading: WeightSummary) -> Iterator[str]:
    spaces = {**loading.tanks, **loading.holds}
    for one, other in _overlaps(ship):
        if min(spaces[one].percent, spaces[other].percent) > _RESIDUE:
            yield (
                f"{one} and {other} are in the same place, and both are in use; empty one of "
                "them, or correct their places in the ship's file"
            )


def _of_space(ship: Ship, loading: WeightSummary, contents: Contents) -> Iterator[str]:
    entry, table = loading.condition.tanks.get(contents.id), contents.compartment
    if entry:
        tank = ship.tanks[contents.id]
        yield from _density(tank, contents)
        yield from _level(ship, tank, entry)
        if isinstance(table, TableCompartment) and contents.weights:
            yield from _free_surface(ship, table, contents, entry)
    if not contents.mass:
        return
    space = ship.tanks.get(contents.id) or ship.holds[contents.id]
    if isinstance(table, TableCompartment):
        yield from _below_table(table, contents)
        yield from _centre(ship, table, contents)
        yield from _parts(space, table, contents)
    else:
        yield from _ends(ship, space, table.ends)


def _density(tank: Tank, contents: Contents) -> Iterator[str]:
    low, high = _DENSITIES.get(tank.kind, (0, 25))
    # The ship's own file may allow a heavy liquid, such as mud for permanent ballast.
    high = max(high, tank.density or 0, tank.max_density or 0)
    if contents.weights and contents.density and not low <= contents.density <= high:
        yield (
            f"its density is {contents.density:g} t/m³, but a tank of the kind {tank.kind} holds "
            f"{low:g} to {high:g} t/m³; correct the density, or the tank's kind"
        )


def _level(ship: Ship, tank: Tank, entry: TankFill) -> Iterator[str]:
    space, quantity = ship.compartments[tank.id], entry.amount[0]
    if quantity == "ullage" and (stated := tank.ullage_reference):
        tabulated = space.ullage_reference if isinstance(space, TableCompartment) else None
        if tabulated and abs(stated - tabulated) > 0.05:
            yield (
                f"its ullage_reference is {stated:g} m, but sounding and ullage add up to "
                f"{tabulated:g} m in its table; correct one of them"
            )
        elif stated < (top := space.fill(0.9 * space.capacity).sounding):
            yield (
                f"its ullage_reference is {stated:g} m, but the tank is only 90 % full at "
                f"{top:.2f} m; give the height above sounding zero"
            )
    gauged = entry.gauged
    at = (gauged and gauged.position) or tank.pipe
    if quantity not in ("sounding", "ullage") or not at or (gauged and gauged.corrected):
        return
    half = ship.data.particulars.breadth / 2
    sides = (space.solid.low[1], space.solid.high[1]) if space.solid else (-half, half)
    if (off := max(_outside(at[0], space.ends), _outside(at[1], sides))) > 4 * _NOMINAL:
        yield (
            f"its level is read {off:.1f} m outside the tank; correct pipe or the gauge's "
            f"position, which are measured {ship.axes.legend}"
        )


def _free_surface(
    ship: Ship, table: TableCompartment, contents: Contents, entry: TankFill
) -> Iterator[str]:
    liquid = contents.weights[0].liquid
    if entry.free_surface == "max":
        printed, used = table.printed_max_inertia, table.max_inertia
        short = printed < 0.75 * used
    elif liquid:
        printed, used = table.printed_inertia(liquid[1]), table.fill(liquid[1]).inertia
        short = table.inertia_is_impossible(liquid[1])
    else:
        return
    if short and (used - printed) * (contents.density or 1) > _moment(ship, _NEGLIGIBLE):
        yield (
            f"its inertia is given as {printed:.0f} m⁴, too little for the surface that its "
            f"volumes show, and {used:.0f} m⁴ is used; correct it_m4 in {table.file}, "
            "or the tank's inertia, x_aft and x_fwd"
        )
    shifts = liquid and ship.data.stability.free_surface == "shift"
    if shifts and liquid and (source := shift_source(*liquid)).kind == "impossible":
        yield f"{source.why}; correct its shifting_moments"


def _below_table(table: TableCompartment, contents: Contents) -> Iterator[str]:
    """What lies under sounding zero is rightly left out of a table, but no more than that."""
    volume, least = contents.fill.volume, table.least_volume
    if volume < least - 0.1 * table.capacity:
        yield (
            f"it holds {volume:.1f} m³, but {table.file} starts at {least:.1f} m³; "
            "add the lower rows"
        )


def _centre(ship: Ship, table: TableCompartment, contents: Contents) -> Iterator[str]:
    half, fix = ship.data.particulars.breadth / 2, f"correct {table.file}, or centre"
    # A wrong row spoils the whole stretch to its neighbours.
    for (x, y, z), lowest in table.rows_around(contents.fill.volume):
        deviations = (
            (_outside(x, table.ends), _NEGLIGIBLE_ALONG, "outside x_aft to x_fwd"),
            (abs(y) - half, _NEGLIGIBLE, "outside the ship's side"),
            (lowest - z, _NEGLIGIBLE, "lower than its soundings allow"),
        )
        for off, negligible, where in deviations:
            if off > _NOMINAL and off * contents.mass > _moment(ship, negligible):
                yield f"its centre at this fill is given {off:.2f} m {where}; {fix}"
                return


def _parts(space: Space, table: TableCompartment, contents: Contents) -> Iterator[str]:
    if not space.part:
        return
    fill, length = table.fill(contents.fill.volume), table.ends[1] - table.ends[0]
    volumes, centres = part_contents(space.part, fill.sounding, fill.volume / table.capacity)
    ends = [end for part in space.part for end in (part.x_aft, part.x_fwd)]
    if (off := max(_outside(end, table.ends) for end in ends)) > _NOMINAL:
        yield f"a part reaches {off:.2f} m outside x_aft to x_fwd; correct the ends"
    elif abs(volumes.sum() - fill.volume) > 0.02 * table.capacity:
        yield (
            f"its parts hold {volumes.sum():.1f} m³ where its table has {fill.volume:.1f} m³; "
            "correct the parts"
        )
    elif (off := abs(volumes @ (centres - fill.centre[0])) / table.capacity) > 0.03 * length:
        off *= table.capacity / fill.volume
        yield f"the centre of its parts is {off:.2f} m from its table's; correct the parts"


def _ends(ship: Ship, space: Space, ends: tuple[float, float]) -> Iterator[str]:
    for key, stated, end in (("x_aft", space.x_aft, ends[0]), ("x_fwd", space.x_fwd, ends[1])):
        if stated is not None and abs(stated - end) > 4 * _NOMINAL and not space.cut_to_hull:
            yield (
                f"its {key} is {ship.axes.x_out(stated):g} m, but its shape ends at "
                f"{ship.axes.x_out(end):.2f} m; correct the shape, or remove {key}"
            )


def _of_weight(ship: Ship, item: WeightItem) -> Iterator[str]:
    size = ship.data.particulars
    if item.deduction and item.mass > 0:
        yield (
            f"{item.name} is a deduction, but its mass is +{item.mass:g} t and is added; "
            "give a negative mass, or remove deduction"
        )
    if abs(item.mass) * max(size.depth, item.vcg) <= _moment(ship, _NEGLIGIBLE):
        return
    _, mast = ship.data.limits.mast_top or (0.0, 0.0)
    if item.mass < 0 and item.vcg > max(size.depth + _TALLEST * size.breadth, mast):
        yield (
            f"{item.name} is deducted at a height of {item.vcg:g} m, above the ship; correct its "
            "vcg"
        )
    if item.vcg == 0:
        yield f"{item.name} has its centre on the baseline; give its vcg"
    # Tables do not tell how far her stem and stern overhang.
    reach = _NOMINAL if ship.hull.solid else 0.08 * ship.lpp
    off = max(_outside(item.lcg, ship.hull.ends) - reach, abs(item.tcg) - size.breadth / 2)
    if off > 4 * _NOMINAL and item.vcg < size.depth:
        yield (
            f"{item.name} lies {off:.1f} m outside the hull and below the deck; correct its "
            f"centre, which is measured {ship.axes.legend}"
        )
    elif item.x_aft is not None and item.x_fwd is not None:
        off = max(_outside(end, ship.hull.ends) for end in (item.x_aft, item.x_fwd))
        if off > reach + (_ROUGH_EXTENT if item.vcg < size.depth else _OVERHANG) * ship.lpp:
            yield (
                f"{item.name} reaches {off:.1f} m past the ship's end; correct x_aft and x_fwd, "
                f"which are measured {ship.axes.legend}"
            )


def _outside(value: float, ends: tuple[float, float]) -> float:
    return float(max(ends[0] - value, value - ends[1]))


def _moment(ship: Ship, shift: float) -> float:
    return shift * ship.data.lightship.mass
