"""What the crew could pump, move or take out."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import replace
from typing import Literal

from loadcalc.hull.overlaps import are_one_space
from loadcalc.model.condition import Condition
from loadcalc.model.frozen import frozen
from loadcalc.planning import spaces
from loadcalc.ship import Ship

Kind = Literal["fill", "pump_out", "transfer", "take_out"]
# Less than this share of her displacement is not worth starting a pump for.
_LEAST = 5e-4
# A tank without a permitted filling is filled to this share, unless it holds ballast.
_FULL = 0.98
Group = tuple[str, ...]


@frozen
class Move:
    """`mass` t in all, shared evenly. Where it names no tank, that is the sea or a lighter."""

    kind: Kind
    sources: Group
    targets: Group
    mass: float

    @property
    def words(self) -> str:
        sources, targets = " and ".join(self.sources), " and ".join(self.targets)
        return {
            "fill": f"Pump {self.mass:.0f} t of ballast into {targets}",
            "pump_out": f"Pump {self.mass:.0f} t of ballast out of {sources}",
            "transfer": f"Transfer {self.mass:.0f} t from {sources} to {targets}",
            "take_out": f"Discharge {self.mass:.0f} t from {sources} to a lighter",
        }[self.kind]

    def part(self, share: float) -> "Move":
        return replace(self, mass=self.mass * share)

    def after(self, masses: Mapping[str, float]) -> dict[str, float]:
        """Of the spaces that it changes."""
        less = {i: max(masses[i] - self.mass / len(self.sources), 0.0) for i in self.sources}
        return less | {i: masses[i] + self.mass / len(self.targets) for i in self.targets}


def is_one_sided(ship: Ship, move: Move) -> bool:
    """Whether it moves weight across her."""
    start, end = (
        sum(spaces.centre_of(ship, id_)[1] for id_ in group) / max(len(group), 1)
        for group in (move.sources, move.targets)
    )
    return abs(end - start) > 0.03 * ship.data.particulars.breadth


def usable_spaces(ship: Ship, condition: Condition, locked: Iterable[str]) -> list[str]:
    """Neither holed nor locked, nor behind a dead gauge."""
    barred = spaces.locked_ids(ship, locked)
    holed = condition.casualty.flooded if condition.casualty else ()
    open_to_sea = [ship.compartments[id_] for id_ in holed if id_ in ship.compartments]
    loaded = [ship.compartments[id_] for id_, load in condition.holds.items() if load.mass]
    return [
        id_
        for id_, contents in spaces.contents_of(ship, condition).items()
        if id_ not in (*barred, *holed)
        and spaces.is_known(contents)
        and not any(are_one_space(contents.compartment, other) for other in open_to_sea)
        and not (id_ in ship.tanks and any(are_one_space(contents.compartment, h) for h in loaded))
    ]


def possible_moves(
    ship: Ship, condition: Condition, usable: Iterable[str], lightering: bool
) -> list[Move]:
    """Each at its greatest. A tank moves alone, and together with its twin on the other side."""
    masses, kinds = spaces.masses_in(ship, condition), defaultdict[str, list[str]](list)
    for id_ in usable:
        kinds[ship.tanks[id_].kind if id_ in ship.tanks else "hold"].append(id_)
    moves = []
    for kind, ids in kinds.items():
        groups = list(dict.fromkeys([*spaces.in_pairs(ship, ids), *((id_,) for id_ in ids)]))
        held = {group: len(group) * min(masses[id_] for id_ in group) for group in groups}
        if kind != "ballast" and lightering:
            moves += [Move("take_out", group, (), held[group]) for group in groups]
        if kind in ("hold", "gas"):
            continue
        free = {id_: _full_mass(ship, condition, id_) - masses[id_] for id_ in ids}
        room = {group: len(group) * min(free[id_] for id_ in group) for group in groups}
        if kind == "ballast":
            moves += [Move("fill", (), group, room[group]) for group in groups]
            moves += [Move("pump_out", group, (), held[group]) for group in groups]
        moves += _transfers(ship, condition, held, room)
    least = _LEAST * (ship.data.lightship.mass + sum(masses.values()))
    return [move for move in dict.fromkeys(moves) if move.mass > least]


def _full_mass(ship: Ship, condition: Condition, id_: str) -> float:
    tank = ship.tanks[id_]
    has_limit = tank.kind == "ballast" or tank.max_percent is not None
    return spaces.full_mass(ship, condition, id_) * (1.0 if has_limit else _FULL)


def _transfers(
    ship: Ship, condition: Condition, held: Mapping[Group, float], room: Mapping[Group, float]
) -> Iterator[Move]:
    """From each source, those that shift the most moment forward, aft, to each side and down.

    Liquids of different densities are different grades, and are never mixed.
    """
    centres = {id_: spaces.centre_of(ship, id_) for group in held for id_ in group}
    grades = {g: {spaces.density_in(ship, condition, id_) for id_ in g} for g in held}

    def moment(move: Move, axis: int) -> float:
        start, end = (
            sum(centres[id_][axis] for id_ in group) / len(group)
            for group in (move.sources, move.targets)
        )
        return move.mass * (end - start)

    for source, mass in held.items():
        moves = [
            Move("transfer", source, target, min(mass, space))
            for target, space in room.items()
            if not {*source} & {*target} and len(grades[source] | grades[target]) == 1
        ]
        for axis, way in ((0, 1), (0, -1), (1, 1), (1, -1), (2, -1)):
            shifts = {move: way * moment(move, axis) for move in moves if move.mass > 0}
            if shifts and shifts[best := max(shifts, key=shifts.__getitem__)] > best.mass:
                yield best
