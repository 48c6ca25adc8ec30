"""A condition's lifts, matched to the ship's gear and with each hook's load worked out."""

from collections.abc import Iterable, Sequence
from dataclasses import replace
from typing import TypeVar

from loadcalc.lifting.booms import boom_tip, require_reach
from loadcalc.model.condition import Condition
from loadcalc.model.constants import Vector
from loadcalc.model.errors import InputError, suggest
from loadcalc.model.frozen import frozen
from loadcalc.model.lifting import BoomPosition, Crane, Gear, Lift, Lifting, Roller
from loadcalc.ship import Ship

SomeGear = TypeVar("SomeGear", bound=Gear)
# Hook loads may miss the mass of their piece by this share, as typed figures are rounded.
_ROUNDED = 0.001


@frozen
class CraneHook:
    gear: Crane
    position: BoomPosition
    load: float
    rigging: float = 0.0
    windage_area: float = 0.0
    states_windage: bool = False

    @property
    def lacks_windage(self) -> bool:
        """Whether a load hangs here whose side area nobody gave."""
        return self.load > 0 and not (self.windage_area or self.states_windage)

    @property
    def mass(self) -> float:
        return self.load + self.rigging

    @property
    def point(self) -> Vector:
        return boom_tip(self.gear, self.position)

    def as_lift(self) -> Lift:
        return Lift(
            crane=self.gear.id,
            load=self.load,
            rigging=self.rigging,
            outreach=self.position.outreach,
            slew=self.position.slew,
            windage_area=self.windage_area or (0.0 if self.states_windage else None),
        )


@frozen
class RollerWire:
    gear: Roller
    windage_area: float = 0.0

    @property
    def mass(self) -> float:
        return self.gear.brake_holding_load

    @property
    def point(self) -> Vector:
        return self.gear.position

    def as_lift(self) -> Lift:
        return Lift(roller=self.gear.id, windage_area=self.windage_area or None)


Hook = CraneHook | RollerWire


def hooks_of(ship: Ship, condition: Condition) -> tuple[Hook, ...]:
    """One for each [[lift]], in order. Raises InputError."""
    if not condition.lift:
        return ()
    terms = terms_of(ship, condition)
    gears = [_gear_of(ship, lift, _place(index)) for index, lift in enumerate(condition.lift)]
    loads = _loads(condition, terms)
    total, side_area = sum(loads), _cargo_side_area(ship, condition)
    hooks: list[Hook] = []
    for index, (lift, gear, load) in enumerate(zip(condition.lift, gears, loads, strict=True)):
        if any(hook.gear is gear for hook in hooks):
            raise InputError(f"{gear.id} has two lifts; keep one", place=_place(index))
        area = side_area * load / (total or 1) if lift.windage_area is None else lift.windage_area
        if isinstance(gear, Roller):
            hooks.append(RollerWire(gear, area))
            continue
        position = BoomPosition(outreach=lift.outreach or 0.0, slew=lift.slew or 0.0)
        require_reach(gear, position.outreach, f"{_place(index)}.outreach")
        stated = lift.windage_area is not None or _cargo_states_windage(condition)
        hooks.append(CraneHook(gear, position, load, lift.rigging, area, stated))
    return tuple(hooks)


def as_they_hang(condition: Condition, hooks: Sequence[Hook]) -> tuple[Hook, ...]:
    """Before the lift begins, the hooks carry only their rigging."""
    if not (condition.lifting and condition.lifting.hook_empty):
        return tuple(hooks)
    return tuple(replace(hook, load=0.0, windage_area=0.0) for hook in crane_hooks(hooks))


def crane_hooks(hooks: Iterable[Hook]) -> tuple[CraneHook, ...]:
    return tuple(hook for hook in hooks if isinstance(hook, CraneHook))


def with_hooks(condition: Condition, hooks: Iterable[Hook]) -> Condition:
    """One point of a lift: these hooks, no path, and the cargo gone from its place."""
    assert condition.lifting is not None
    lifted = cargo_index(condition)
    bare = {"load": None, "cargo": None, "stage": (), "piece": None, "hook_empty": False}
    return condition.changed(
        lifting=condition.lifting.model_copy(update=bare),
        lift=tuple(hook.as_lift() for hook in hooks),
        weight=tuple(item for index, item in enumerate(condition.weight) if index != lifted),
    )


def terms_of(ship: Ship, condition: Condition) -> Lifting:
    """The [lifting] section, with all that its method needs."""
    if (terms := condition.lifting) is None:
        raise InputError(
            "a lift needs its method and waters; add [lifting] with both", place="lifting"
        )
    fixed_freeboard = ship.data.lifting.freeboard == "imo" and terms.waters == "sheltered"
    needs_waves = terms.method == "limited" or (terms.method == "standard" and not fixed_freeboard)
    for key, needed, what in (
        ("wave_height", needs_waves, "the greatest significant wave height, in m"),
        ("wind_speed", terms.method == "limited", "the greatest wind speed, in m/s"),
    ):
        if needed and getattr(terms, key) is None:
            raise InputError(
                f"the {terms.method} method needs {what}; add {key}", place=f"lifting.{key}"
            )
    return terms


def find_gear(kind: str, id_: str, known: Sequence[SomeGear], place: str) -> SomeGear:
    for gear in known:
        if gear.id.casefold() == id_.casefold():
            return gear
    hint = suggest(id_, (gear.id for gear in known))
    raise InputError(f"the ship has no {kind} {id_}; {hint}", place=place)


def cargo_index(condition: Condition) -> int | None:
    """Which [[weight]] hangs on the hooks."""
    if not (condition.lift and condition.lifting and (cargo := condition.lifting.cargo)):
        return None
    names = [item.name for item in condition.weight]
    found = [index for index, name in enumerate(names) if name.casefold() == cargo.casefold()]
    if not found:
        problem = f"no weight is named {cargo}; {suggest(cargo, names)}"
    elif len(found) > 1:
        problem = f"{len(found)} weights are named {cargo}; give the lifted one a name of its own"
    elif condition.weight[found[0]].mass <= 0:
        problem = f"{cargo} has no mass to lift; correct its mass"
    else:
        return found[0]
    raise InputError(problem, place="lifting.cargo")


def lever_shares(first_arm: float, second_arm: float) -> tuple[float, float]:
    """The share of a piece on each of two hooks, from their distances to its centre."""
    span = first_arm + second_arm
    return second_arm / span, first_arm / span


def _place(index: int) -> str:
    return f"lift entry {index + 1}"


def _gear_of(ship: Ship, lift: Lift, place: str) -> Crane | Roller:
    if lift.roller is not None:
        return find_gear("roller", lift.roller, ship.data.roller, f"{place}.roller")
    return find_gear("crane", lift.crane or "", ship.data.crane, f"{place}.crane")


def _cargo_states_windage(condition: Condition) -> bool:
    index = cargo_index(condition)
    return index is not None and condition.weight[index].windage_area is not None


def _cargo_side_area(ship: Ship, condition: Condition) -> float:
    """Cargo that caught the wind on deck still does so on the hook."""
    if (index := cargo_index(condition)) is None:
        return 0.0
    item = condition.weight[index]
    if item.windage_area is not None:
        return item.windage_area
    if item.z_top is None or item.x_aft is None or item.x_fwd is None:
        return 0.0
    height = max(item.z_top - ship.data.particulars.depth, 2 * (item.z_top - item.vcg))
    return (item.x_fwd - item.x_aft) * height


def _loads(condition: Condition, terms: Lifting) -> list[float]:
    lifts, index = condition.lift, cargo_index(condition)
    piece = terms.load if index is None else condition.weight[index].mass
    open_ = [number for number, lift in enumerate(lifts) if lift.crane and lift.load is None]
    if piece is not None and any(lift.roller for lift in lifts):
        raise InputError(
            "a roller takes its brake holding load, and no piece; remove load and cargo here",
            place="lifting",
        )
    if piece is not None and len(open_) == len(lifts):
        return [piece * share for share in _shares(lifts)]
    if open_:
        raise InputError(
            "is missing; give each hook its load, or none of them and load or cargo in [lifting]",
            place=f"{_place(open_[0])}.load",
        )
    loads = [lift.load or 0.0 for lift in lifts]
    if piece is not None and abs(sum(loads) - piece) > _ROUNDED * piece:
        raise InputError(
            f"the hooks carry {sum(loads):g} t, but the piece weighs {piece:g} t; correct the "
            "loads, or remove them and the program divides its weight",
            place="lift",
        )
    return loads


def _shares(lifts: Sequence[Lift]) -> tuple[float, ...]:
    if len(lifts) == 1:
        return (1.0,)
    arms = [lift.arm for lift in lifts if lift.arm]
    if len(lifts) == len(arms) == 2:
        return lever_shares(*arms)
    raise InputError(
        "the piece's weight cannot be divided between the hooks; give each hook its load, or each "
        "of two hooks its arm, in m from the piece's centre to the lifting point",
        place="lift",
    )
