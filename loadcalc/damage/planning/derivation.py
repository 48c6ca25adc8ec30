"""A ship's damage cases, from the extents of her rule and the shapes of her spaces."""

from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from itertools import pairwise
from typing import Literal

from loadcalc.damage.planning import extents
from loadcalc.damage.planning.extents import Extent, Placing
from loadcalc.damage.planning.reach import GAP, Footprint, Shell, Spaces, Span, holed_together
from loadcalc.geometry.solid import Solid
from loadcalc.model.damage import DamageCase, DamageRule
from loadcalc.model.errors import NotAssessable
from loadcalc.model.fields import Figures
from loadcalc.ship import Ship

Kind = Literal["side", "bottom", "raking"]
_LETTERS: dict[Kind, str] = {"side": "S", "bottom": "B", "raking": "R"}
# A bulkhead with a longer step does not count.
_STEP = 3.0  # m


class DerivedCase(Figures):
    """`within` lists the greatest damages of which a lesser one is a part."""

    id: str
    name: str
    kind: Kind
    flooded: tuple[str, ...]
    within: tuple[str, ...] = ()

    def stored(self) -> DamageCase:
        return DamageCase(id=self.id, name=self.name, flooded=self.flooded)


class Derivation(Figures):
    """`extents` has the length, breadth and height of each damage in m; None is no limit."""

    criteria: DamageRule
    ship_type: str
    length_m: float
    standard: extents.Standard
    floods_engine_room: bool
    extents: dict[str, tuple[float, float, float | None]]
    cases: tuple[DerivedCase, ...]
    notes: tuple[str, ...] = ()


def derive_cases(ship: Ship, ship_type: str | None = None) -> Derivation:
    """Without a type, the severest of her rule is taken. Raises NotAssessable without data."""
    if (rule := ship.data.damage.criteria) is None:
        raise NotAssessable("the ship's file names no rule; add criteria to [damage]")
    survey = _Survey(ship, rule, extents.known_type(rule, ship_type))
    notes = ["Spaces joined by pipes or ducts within a damage belong to its case. Add them."]
    if ship_type is None and len(extents.SHIP_TYPES[rule]) > 1:
        notes.append(f"No type was given, so the strictest, {survey.ship_type}, was used.")
    if not survey.engine_rooms:
        notes.append("She has no [[compartment]] of the kind machinery. Add her engine room.")
    cases = _numbered(ship, survey.damages())
    return Derivation(
        criteria=rule,
        ship_type=survey.ship_type,
        length_m=survey.length,
        standard=survey.placing.standard,
        floods_engine_room=survey.placing.floods_engine_room,
        extents={
            name: (size.length, size.breadth, None if size.height > 1000 else size.height)
            for name, size in survey.sizes.items()
        },
        cases=cases,
        notes=tuple(notes),
    )


def _solids(ship: Ship) -> dict[str, Solid]:
    solids = {id_: ship.solid_of(id_) for id_ in ship.spaces}
    if tabled := [id_ for id_, solid in solids.items() if solid is None]:
        raise NotAssessable(f"{tabled[0]} has only a capacity table; give it a box or a mesh")
    if not solids:
        raise NotAssessable("she has no spaces; add her tanks, holds and each [[compartment]]")
    return {id_: solid for id_, solid in solids.items() if solid}


class _Survey:
    def __init__(self, ship: Ship, rule: DamageRule, ship_type: str) -> None:
        hull, size = ship.hull.solid, ship.data.particulars
        if hull is None:
            raise NotAssessable("damage needs the hull as a mesh, but she has only tables")
        if size.summer_draft is None or size.summer_draft >= hull.high[2]:
            raise NotAssessable(
                "damage is measured from the summer waterline; give her summer_draft"
            )
        self.ship, self.rule, self.ship_type = ship, rule, ship_type
        self.length = ship.data.gas.freeboard_length or ship.lpp
        self.placing: Placing = extents.placing(rule, ship_type, self.length)
        self.solids = _solids(ship)
        self.shell = Shell(hull, self.solids, size.summer_draft)
        machinery = [dry.id for dry in ship.data.compartment if dry.kind == "machinery"]
        self.engine_rooms = sorted(machinery, key=lambda id_: self.solids[id_].volume)[-1:]
        self.sizes = {"side": extents.side_extent(self.length, size.breadth)}
        if rule != "load_line":
            for name, forward in (("bottom, forward 0.3 L", True), ("bottom, elsewhere", False)):
                self.sizes[name] = extents.bottom_extent(rule, self.length, size.breadth, forward)
        if rule == "marpol":
            laden = ship.hull.hydrostatics(size.summer_draft).volume * 1.025
            deadweight = laden - ship.data.lightship.mass
            if raking := extents.raking_extent(self.length, size.breadth, deadweight):
                self.sizes["raking"] = raking

    def damages(self) -> Iterator[tuple[Kind, str, Spaces]]:
        """Each with its kind, and the side that it comes from."""
        for letter, way in (("P", 1), ("S", -1)):
            yield from (("side", letter, spaces) for spaces in self._from_side(way))
        for name, size in self.sizes.items():
            if name.startswith("bottom"):
                start = self.ship.lpp - 0.3 * self.length if "forward" in name else -1000.0
                for met in self.shell.from_bottom(size.height):
                    part, walls = _forward_of(met, start), _bulkheads(met)
                    found = self._placed(part, size.length, size.breadth, walls)
                    yield from (("bottom", "", spaces) for spaces in found)
        if raking := self.sizes.get("raking"):
            yield from (("raking", "", spaces) for spaces in self._raked(raking))

    def _from_side(self, way: int) -> Iterator[Spaces]:
        size, unlimited = self.sizes["side"], float("inf")
        depths = list(self.shell.from_side(way, size.breadth))
        if self.placing.standard == "holds":
            yield from (frozenset([id_]) for id_ in depths[0] if id_ in self.ship.holds)
            return
        # The Load Line Convention floods whole compartments, however long they are.
        length = unlimited if self.rule == "load_line" else size.length
        for met in depths:
            yield from self._placed(met, length, unlimited, _bulkheads(depths[0]))
        if self.rule == "igc" and (cargo := self._cargo_area()):
            for met in self.shell.from_side(way, extents.LOCAL_DEPTH):
                inside = {id_: each for id_, each in met.items() if _overlap(each.along, cargo)}
                found = holed_together(inside, size.length, unlimited, lambda _: True)
                yield from (spaces for spaces, _ in found)

    def _cargo_area(self) -> Span | None:
        tanks = [self.solids[tank.id] for tank in self.ship.data.tank if tank.kind == "gas"]
        return (min(t.low[0] for t in tanks), max(t.high[0] for t in tanks)) if tanks else None

    def _raked(self, size: Extent) -> Iterator[Spaces]:
        met = _forward_of(next(self.shell.from_bottom(size.height)), self.ship.lpp - size.length)
        bow = max((each.along[1] for each in met.values()), default=0.0)
        found = holed_together(met, size.length, size.breadth, lambda at: at[1] >= bow - GAP)
        return (spaces for spaces, _ in found)

    def _placed(
        self, met: Mapping[str, Footprint], length: float, width: float, walls: Sequence[float]
    ) -> Iterator[Spaces]:
        allowed = self._where(walls)
        for spaces, _ in holed_together(met, length, width, allowed):
            if self.placing.floods_engine_room or spaces.isdisjoint(self.engine_rooms):
                yield spaces

    def _where(self, bulkheads: Sequence[float]) -> Callable[[Span], bool]:
        """Whether a damage may lie over a stretch of the ship."""
        standard, shortest = self.placing.standard, self.sizes["side"].length
        rooms = [self.solids[id_] for id_ in self.engine_rooms]
        if standard == "but_engine_room_bulkheads":
            rooms = [room for room in rooms if room.centre[0] < 0.3 * self.ship.lpp]
        of_engine_room = [float(x) for room in rooms for x in (room.low[0], room.high[0])]
        zones = list(pairwise(bulkheads))

        def allowed(stretch: Span) -> bool:
            if standard == "anywhere":
                return True
            aft, fore = stretch[0] + GAP, stretch[1] - GAP
            at_engine_room = any(aft < x < fore for x in of_engine_room)
            if standard == "but_engine_room_bulkheads":
                return not at_engine_room
            lengths = [zone[1] - zone[0] for zone in zones if _overlap(zone, stretch)]
            # Bulkheads that stand closer than the damage is long do not count.
            if len(lengths) < 2 or min(sum(lengths[1:]), sum(lengths[:-1])) < shortest:
                return True
            two = len(lengths) == 2 or sum(lengths[1:-1]) < shortest
            return standard == "two_compartments" and two and not at_engine_room

        return allowed


def _overlap(one: Span, other: Span) -> bool:
    return min(one[1], other[1]) - max(one[0], other[0]) > GAP


def _forward_of(met: Mapping[str, Footprint], x: float) -> dict[str, Footprint]:
    return {
        id_: Footprint((max(each.along[0], x), each.along[1]), each.other)
        for id_, each in met.items()
        if each.along[1] > x + GAP
    }


def _bulkheads(met: Mapping[str, Footprint]) -> list[float]:
    """Where no space runs through by more than a step, with both ends of the ship."""
    spans, found = [each.along for each in met.values()], list[float]()
    for x in sorted({end for span in spans for end in span}):
        if not any(aft < x - _STEP and x + _STEP < fore for aft, fore in spans):
            found += [x] if not found or x - found[-1] > GAP else []
    return found


def _numbered(ship: Ship, damages: Iterable[tuple[Kind, str, Spaces]]) -> tuple[DerivedCase, ...]:
    """Each set of spaces once: the greatest damages from aft, each followed by its lesser ones."""
    groups: dict[tuple[Kind, str], set[Spaces]] = {}
    for kind, side, spaces in damages:
        groups.setdefault((kind, side), set()).add(spaces)
    order = {id_: index for index, id_ in enumerate(ship.spaces)}
    centres = {id_: solid.centre[0] for id_ in order if (solid := ship.solid_of(id_))}

    def from_aft(spaces: Spaces) -> tuple[float, list[int]]:
        mean = sum(centres[id_] for id_ in spaces) / len(spaces)
        return round(mean, 1), sorted(order[id_] for id_ in spaces)

    greatest: dict[Spaces, tuple[str, str, Kind]] = {}
    for (kind, side), sets in groups.items():
        largest: list[Spaces] = []
        for spaces in sorted(sets, key=len, reverse=True):
            largest += [] if any(spaces < other for other in largest) else [spaces]
        for number, spaces in enumerate(sorted(largest, key=from_aft), 1):
            words = {"P": "Port side", "S": "Starboard side"}.get(side, kind.capitalize())
            greatest.setdefault(spaces, (f"{_LETTERS[kind]}{number}{side}", words, kind))
    lesser = sorted(set().union(*groups.values()) - greatest.keys(), key=from_aft)
    parents = {part: [id_ for of, (id_, *_) in greatest.items() if part < of] for part in lesser}
    cases = []
    for spaces, (id_, words, kind) in greatest.items():
        parts = [part for part in lesser if parents[part][0] == id_]
        for number, part in enumerate((spaces, *parts)):
            cases.append(
                DerivedCase(
                    id=f"{id_}.{number}" if number else id_,
                    name=f"{words}, lesser" if number else words,
                    kind=kind,
                    flooded=tuple(sorted(part, key=order.__getitem__)),
                    within=tuple(parents[part]) if number else (),
                )
            )
    return tuple(cases)
