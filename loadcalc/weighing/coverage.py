"""What the weighing leaves out, and the keys of tanks, holds and weights that have no effect."""

from collections.abc import Iterable, Iterator
from functools import lru_cache

from loadcalc.hull.table_compartment import TableCompartment
from loadcalc.model.check import Findings, not_applicable, not_covered, not_used
from loadcalc.model.compartments import Space, Tank
from loadcalc.model.constants import SEA_WATER
from loadcalc.model.gas import FillGasKeys
from loadcalc.ship import Ship
from loadcalc.weighing.free_surface import shift_source
from loadcalc.weighing.names import listed_briefly
from loadcalc.weighing.summary import WeightSummary

_UNUSED = {
    "centre": "The shape, or the table's own columns, give the centre of {}.",
    "inertia": "The shape, or the table's own column, gives the inertia of {}.",
    "x_aft": "The shape gives the aft end of {}.",
    "x_fwd": "The shape gives the forward end of {}.",
    "part": "The shape distributes the contents of {} along the ship.",
    "permeability": "A capacity table already allows for structure, so it is not applied to {}.",
    "shifting_moments": 'It counts only for a table tank under free_surface = "shift", not for {}.',
    "estimate_shift": 'It counts only for a table tank under free_surface = "shift", not for {}.',
}
_OF_GAS = {
    key: field.get_default(call_default_factory=True)
    for key, field in FillGasKeys.model_fields.items()
}
_CORRECTING = ("ship.tank.pipe", "ship.tank.trim_correction", "ship.tank.heel_correction")


def coverage(ship: Ship, loading: WeightSummary) -> Findings:
    parts = (
        _tanks(ship, loading),
        _levels(ship, loading),
        _shift(ship, loading),
        _weights(loading),
    )
    return sum((found for part in parts for found in part), _of_ship(ship))


@lru_cache(maxsize=4)
def _of_ship(ship: Ship) -> Findings:
    found, shifts = Findings(), ship.data.stability.free_surface == "shift"
    for section, spaces in (("tank", ship.data.tank), ("hold", ship.data.hold)):
        for key, why in _UNUSED.items():
            if ids := _names(space.id for space in spaces if _is_unused(space, key, shifts)):
                what = f"The key {key} of a {section}"
                found += not_used(what, why.format(ids), f"ship.{section}.{key}")
    if "tcg" not in ship.data.lightship.model_fields_set:
        why = "The ship's file gives no tcg for the lightship, so it is taken on the centreline."
        found += not_covered("List of the light ship", why, "ship.lightship.tcg")
    return found


def _is_unused(space: Space, key: str, shifts: bool) -> bool:
    field, table = type(space).model_fields.get(key), space.table
    if field is None or getattr(space, key) == field.default:
        return False
    if key == "permeability":
        return table is not None and isinstance(space, Tank)
    if table is None:
        return True
    if key == "centre":
        return all(name in table for name in ("lcg_m", "tcg_m", "vcg_m"))
    if key == "inertia":
        return "it_m4" in table
    return key in ("shifting_moments", "estimate_shift") and not shifts


def _tanks(ship: Ship, loading: WeightSummary) -> Iterator[Findings]:
    used = [ship.tanks[id_] for id_, contents in loading.tanks.items() if contents.mass]
    if ids := _names(id_ for id_ in ship.tanks if id_ not in loading.condition.tanks):
        why = f"The condition does not name {ids}. A tank that is not named is taken as empty."
        yield not_applicable("Contents of other tanks", why, "condition.tanks")
    plain = {i: entry for i, entry in loading.condition.tanks.items() if not ship.tanks[i].gas}
    for key in _OF_GAS:
        if ids := _names(
            id_ for id_, entry in plain.items() if getattr(entry, key) != _OF_GAS[key]
        ):
            why = f"It counts only in a gas tank. The density in {ids} is taken as it is given."
            yield not_used(f"The key {key} of a tank's contents", why, f"condition.tanks.{key}")
    for key, what in (("max_percent", "Filling limit"), ("max_density", "Density limit")):
        bare = [tank for tank in used if getattr(tank, key) is None and not tank.gas]
        due = [t.id for t in bare if _needs_limit(t, key, loading.tanks[t.id].density or 0.0)]
        others = [tank.id for tank in bare if tank.id not in due]
        for kind, tanks in ((not_covered, due), (not_applicable, others)):
            if tanks:
                why = f"The ship's file gives no {key} for {_names(tanks)}."
                yield kind(f"{what} of a tank", why, f"ship.tank.{key}")
    if any(contents.weights[0].liquid for contents in loading.tanks.values() if contents.weights):
        why = (
            "Sloshing loads are not computed. Keep to the loading manual's limits for slack tanks."
        )
        yield not_covered("Sloshing", why)
    spaces = (*ship.data.tank, *ship.data.hold)
    held = {**loading.tanks, **loading.holds}
    if ids := _names(
        s.id for s in spaces if s.table is not None and not s.part and held[s.id].mass
    ):
        why = f"No parts are given for {ids}, so the load is a straight line from end to end."
        yield not_applicable("Distribution by parts", why, "ship.tank.part", "ship.hold.part")


def _needs_limit(tank: Tank, key: str, density: float) -> bool:
    """Any tank is built to be full of sea water. Fuel and cargo need room to expand."""
    return tank.kind in ("fuel", "cargo") if key == "max_percent" else density > SEA_WATER


def _levels(ship: Ship, loading: WeightSummary) -> Iterator[Findings]:
    given = {id_: entry.amount[0] for id_, entry in loading.condition.tanks.items()}
    read = [id_ for id_, quantity in given.items() if quantity in ("sounding", "ullage")]
    if ids := _names(id_ for id_ in read if not all(_corrected(ship, loading, id_))):
        why = f"The levels of {ids} are not corrected for both trim and list, as no pipe is given."
        yield not_applicable("Correction of levels", why, *_CORRECTING)
    if ids := _names(i for i in read if given[i] == "ullage" and not _has_reference(ship, i)):
        why = (
            f"No ullage_reference is given for {ids}, so ullages are measured from the top of the "
            "tank."
        )
        yield not_covered("Ullage reference", why, "ship.tank.ullage_reference")
    if ids := _names(
        id_ for id_ in ship.tanks if id_ not in read and ship.sounders[id_].corrects()
    ):
        why = f"No sounding or ullage is entered for {ids}."
        yield not_used("Sounding pipes and their corrections", why, *_CORRECTING)


def _corrected(ship: Ship, loading: WeightSummary, tank_id: str) -> tuple[bool, bool]:
    return ship.sounders[tank_id].corrected_for(loading.condition.tanks[tank_id].gauged)


def _has_reference(ship: Ship, tank_id: str) -> bool:
    tank = ship.tanks[tank_id]
    return bool(tank.ullage_reference) or (tank.table is not None and "ullage_m" in tank.table)


def _shift(ship: Ship, loading: WeightSummary) -> Iterator[Findings]:
    slack = {
        id_: liquid
        for id_, contents in loading.tanks.items()
        if contents.weights and (liquid := contents.weights[0].liquid)
    }
    if ship.data.stability.free_surface != "shift":
        if slack:
            why = (
                'Liquids in slack tanks move fore and aft only with free_surface = "shift" in '
                "[stability]."
            )
            yield not_applicable("Free surface in trim", why, "ship.stability.free_surface")
        return
    sources = {id_: shift_source(*liquid) for id_, liquid in slack.items()}
    if unknown := [id_ for id_, source in sources.items() if source.kind == "none"]:
        why = (
            f"The real shift of the liquid is not known for {_names(unknown)}, so the constant "
            f"moment is used. For {unknown[0]}, {sources[unknown[0]].why}."
        )
        keys = ("ship.tank.shifting_moments", "ship.tank.estimate_shift")
        yield Findings(notes=(why,)) + not_applicable("Real shift of liquids", why, *keys)
    if ids := _names(id_ for id_, source in sources.items() if source.kind == "estimate"):
        why = (
            f"GZ is based on an ESTIMATE: the shift of the liquid in {ids} comes from a shape "
            "fitted to the capacity table, not from the approved booklet. It can make GZ too "
            "large."
        )
        yield Findings(notes=(why,)) + not_covered("Approved shifting moments", why)
    if ids := _names(id_ for id_ in slack if _ends_early(*slack[id_], sources[id_].kind)):
        why = (
            f"The shifting moments of {ids} end before 60°. At larger heels the constant moment "
            "is used."
        )
        yield not_applicable("Real shift at large heels", why, "ship.tank.shifting_moments")


def _ends_early(tank: object, volume: float, source: str) -> bool:
    if source != "booklet" or not isinstance(tank, TableCompartment) or not tank.shifting_moments:
        return False
    heels, _ = tank.shifting_moments.at(volume)
    return bool(min(-heels[0], heels[-1]) < 60)


def _weights(loading: WeightSummary) -> Iterator[Findings]:
    items = loading.condition.weight
    if names := _names(item.name for item in items if not item.free_surface_moment):
        why = f"No free_surface_moment is given for {names}, so they are taken as solid."
        yield not_applicable("Free surface of weights", why, "condition.weight.free_surface_moment")
    if names := _names(item.name for item in items if "tcg" not in item.model_fields_set):
        why = f"No tcg is given for {names}, so they are taken on the centreline."
        yield not_covered("List from weights", why, "condition.weight.tcg")


def _names(names: Iterable[str]) -> str:
    return listed_briefly(list(names))
