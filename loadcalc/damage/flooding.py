"""What a damage does to the ship: the spaces that she loses, and the liquids that run out."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property, lru_cache

import numpy as np

from loadcalc.damage.shapes import around, inside_hull
from loadcalc.geometry.solid import Solid
from loadcalc.hull.interface import Waterline
from loadcalc.hull.outfit import mirrored
from loadcalc.hull.overlaps import are_one_space
from loadcalc.model.compartments import DryCompartment
from loadcalc.model.constants import Floats
from loadcalc.model.errors import NotAssessable
from loadcalc.model.ship import Opening
from loadcalc.ship import Ship
from loadcalc.weighing.summary import Contents, WeightSummary

# MARPOL I/28.4.2 and SOLAS XII/4.4. Every other space has the usual figure.
_PERMEABILITY = {"stores": 0.60, "machinery": 0.85}
_USUAL, _LOADED_HOLD = 0.95, 0.90


@dataclass(frozen=True)
class FloodedSpace:
    """`buoyant` is the part of `solid` inside the hull; a tank on deck has none.

    `outflow` is the mass that it loses, in t, and `liquid_volume` the room that this took.
    """

    id: str
    solid: Solid
    buoyant: Solid | None
    permeability: float
    outflow: float
    liquid_volume: float


@dataclass(frozen=True)
class Flooding:
    """`loading` is what stays aboard. `openings` are those through which she could flood more."""

    spaces: tuple[FloodedSpace, ...]
    loading: WeightSummary
    openings: tuple[Opening, ...]

    @cached_property
    def vents(self) -> tuple[Opening, ...]:
        """The openings that end her range of stability."""
        return tuple(opening for opening in self.openings if opening.type == "unprotected")

    @cached_property
    def opening_points(self) -> Floats:
        return _points_of(self.openings)

    @cached_property
    def vent_points(self) -> Floats:
        return _points_of(self.vents)

    @cached_property
    def outflow(self) -> float:
        return sum(space.outflow for space in self.spaces)

    @cached_property
    def lost_volume(self) -> float:
        """The buoyancy that she lacks when wholly under water, in m³."""
        return sum(s.permeability * s.buoyant.volume for s in self.spaces if s.buoyant)

    def water_volumes(self, waterline: Waterline) -> tuple[float, ...]:
        """In each space, in m³."""
        up, level = waterline.axes[0, 2], waterline.level
        return tuple(
            s.permeability * max(s.buoyant.volume_below(up, level), 0.0) if s.buoyant else 0.0
            for s in self.spaces
        )


def flood(
    ship: Ship,
    loading: WeightSummary,
    flooded: Sequence[str],
    permeability: Mapping[str, float] | None = None,
) -> Flooding:
    """Raises NotAssessable where the hull or a space has no shape."""
    if (hull := ship.hull.solid) is None:
        raise NotAssessable("damage needs the hull as a mesh, but she has only tables")
    spaces, emptied, open_to_sea = [], list[Contents](), set[str]()
    for id_ in flooded:
        if id_ in open_to_sea:
            continue
        names = (id_, *_other_names(ship).get(id_, ()))
        open_to_sea.update(names)
        if (solid := next(filter(None, map(ship.solid_of, names)), None)) is None:
            raise NotAssessable(f"{id_} has only a capacity table; give it a box or a mesh")
        liquids = [contents for name in names if (contents := _liquid_in(loading, name))]
        emptied += liquids
        given = [permeability[name] for name in names if permeability and name in permeability]
        spaces.append(
            FloodedSpace(
                id_,
                solid,
                solid if ship.spaces[id_].cut_to_hull else inside_hull(solid, hull),
                given[0] if given else permeability_of(ship, loading, id_),
                sum(contents.mass for contents in liquids),
                sum(contents.fill.volume for contents in liquids),
            )
        )
    openings = (o for o in leaking_openings(ship) if o.leads_to not in open_to_sea)
    return Flooding(_each_part_once(spaces), _without(loading, emptied), tuple(openings))


def permeability_of(ship: Ship, loading: WeightSummary, space_id: str) -> float:
    names = (space_id, *_other_names(ship).get(space_id, ()))
    for name in names:
        if (stated := ship.spaces[name].damage_permeability) is not None:
            return stated
    if isinstance(space := ship.spaces[space_id], DryCompartment):
        return _PERMEABILITY.get(space.kind, _USUAL)
    holds = [loading.holds[name] for name in names if name in loading.holds]
    is_loaded = any(hold.mass and not _liquid_in(loading, hold.id) for hold in holds)
    return _LOADED_HOLD if is_loaded else _USUAL


def _points_of(openings: Sequence[Opening]) -> Floats:
    return np.array([(o.x, o.y, o.z) for o in openings]).reshape(-1, 3)


def _each_part_once(spaces: Sequence[FloodedSpace]) -> tuple[FloodedSpace, ...]:
    """Where two shapes overlap, the common part belongs to the smaller."""
    done: dict[str, FloodedSpace] = {}
    for space in sorted(spaces, key=lambda space: space.solid.volume):
        rest = space.buoyant
        for smaller in done.values():
            if rest and smaller.buoyant:
                rest = around(rest, smaller.buoyant)
        solid = rest if rest and space.buoyant is space.solid else space.solid
        done[space.id] = (
            space if rest is space.buoyant else replace(space, solid=solid, buoyant=rest)
        )
    return tuple(done[space.id] for space in spaces)


@lru_cache(maxsize=8)
def leaking_openings(ship: Ship) -> tuple[Opening, ...]:
    """All but the watertight ones. A type that is listed for one side only is mirrored."""
    found: list[Opening] = []
    for kind in ("unprotected", "weathertight"):
        listed = [opening for opening in ship.data.opening if opening.type == kind]
        found += listed
        for twin in mirrored(listed):
            # The twin of an opening into a wing tank leads to another tank.
            solid = ship.solid_of(twin.leads_to) if twin.leads_to else None
            is_central = solid is not None and solid.low[1] < -0.1 and solid.high[1] > 0.1
            found.append(twin if is_central else twin.model_copy(update={"leads_to": None}))
    return tuple(found)


@lru_cache(maxsize=8)
def _other_names(ship: Ship) -> dict[str, tuple[str, ...]]:
    """A ballast hold may be listed among the holds and among the tanks, and floods once."""
    names: dict[str, tuple[str, ...]] = {}
    for hold in ship.holds:
        for tank in ship.tanks:
            if are_one_space(ship.compartments[hold], ship.compartments[tank]):
                names[hold], names[tank] = (*names.get(hold, ()), tank), (hold,)
    return names


def _liquid_in(loading: WeightSummary, space_id: str) -> Contents | None:
    """Dry cargo stays in a holed hold, but ballast runs out of it."""
    load = loading.condition.holds.get(space_id)
    return loading.holds[space_id] if load and load.ballast else loading.tanks.get(space_id)


def _without(loading: WeightSummary, emptied: Sequence[Contents]) -> WeightSummary:
    gone = {id(weight) for contents in emptied for weight in contents.weights}
    empty = {
        c.id: Contents(c.id, c.compartment, c.compartment.fill(0.0), None, 0.0) for c in emptied
    }
    remaining = replace(
        loading,
        weights=tuple(weight for weight in loading.weights if id(weight) not in gone),
        tanks={id_: empty.get(id_, tank) for id_, tank in loading.tanks.items()},
        holds={id_: empty.get(id_, hold) for id_, hold in loading.holds.items()},
    )
    outflow = sum(contents.mass for contents in emptied)
    if not math.isclose(remaining.displacement + outflow, loading.displacement, abs_tol=1e-8):
        raise NotAssessable(
            "the contents of a flooded space cannot be separated from the other weights"
        )
    return remaining
