"""A lift's stages, with all that they leave unsaid filled in and checked."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace

from loadcalc.lifting.booms import require_reach, turn_between
from loadcalc.lifting.hooks import CraneHook, Hook, cargo_index, crane_hooks, find_gear
from loadcalc.loading import fitted
from loadcalc.model.condition import Condition, WeightItem
from loadcalc.model.errors import InputError, suggest
from loadcalc.model.lifting import Stage
from loadcalc.ship import Ship

# Hooks this near to the cargo's centre, in plan, stand over its place.
_OVER_ITS_PLACE = 2.0  # m


@dataclass(frozen=True)
class Stop:
    """`hooks` carry the whole load, of which the share `hoisted` hangs on them.

    `ballast` is in t, for the tanks that the path has set so far.
    """

    name: str
    hoisted: float
    hooks: tuple[CraneHook, ...]
    ballast: Mapping[str, float]
    vcg: float | None


def stops_of(ship: Ship, condition: Condition, hooks: Sequence[Hook]) -> tuple[Stop, ...]:
    """One for each stage. Raises InputError."""
    if not (condition.lifting and (stages := condition.lifting.stage)):
        return ()
    if not hooks or len(crane_hooks(hooks)) < len(hooks):
        raise InputError(
            "a path needs a [[lift]] by crane, and none over a roller; mend that, or remove it",
            place="lifting.stage",
        )
    stops = [Stop("", 0.0, crane_hooks(hooks), {}, None)]
    for number, stage in enumerate(stages, 1):
        place = f"lifting.stage {stage.name!r}" if stage.name else f"lifting.stage entry {number}"
        before = stops[-1]
        stop = Stop(
            stage.name or f"stage {number}",
            stage.hoisted / 100,
            _hooks_at(ship, stage, before.hooks, place),
            {**before.ballast, **_ballast_at(ship, condition, stage, place)},
            before.vcg if stage.vcg is None else stage.vcg,
        )
        if number > 1:
            _require_clear_move(condition, before, stop, place)
        resting_load(ship, condition, stop, place)
        stops.append(stop)
    _require_cargo_met(condition, stops[1:])
    return tuple(stops[1:])


def is_rigid(condition: Condition) -> bool:
    """Whether one piece of known length hangs between two hooks."""
    return len(condition.lift) == 2 and all(lift.arm for lift in condition.lift)


def load_centre(hooks: Sequence[CraneHook]) -> tuple[float, float]:
    """In plan."""
    shares = [hook.load or 1e-9 for hook in hooks]
    x, y = (
        sum(share * hook.point[axis] for share, hook in zip(shares, hooks, strict=True))
        / sum(shares)
        for axis in (0, 1)
    )
    return x, y


def is_over_the_ship(ship: Ship, x: float, y: float) -> bool:
    aft, fore = ship.hull.ends
    return aft <= x <= fore and abs(y) <= ship.data.particulars.breadth / 2


def resting_load(
    ship: Ship, condition: Condition, stop: Stop, place: str = "lifting.stage"
) -> WeightItem | None:
    """What the hooks do not carry rests under them. None where that is not aboard."""
    mass = (1 - stop.hoisted) * sum(hook.load for hook in stop.hooks)
    if mass <= 0:
        return None
    x, y = load_centre(stop.hooks)
    cargo = _cargo(condition)
    if cargo and _is_over(cargo, stop):
        return cargo.model_copy(update={"mass": mass})
    if not is_over_the_ship(ship, x, y):
        return None
    if cargo:
        return _moved(cargo, x, y, cargo.vcg if stop.vcg is None else stop.vcg, mass)
    if stop.vcg is None:
        raise InputError(
            "the load rests aboard here; add vcg, the height of its centre above the baseline",
            place=place,
        )
    area = sum(hook.windage_area for hook in stop.hooks) or None
    return WeightItem(name="Load", mass=mass, lcg=x, tcg=y, vcg=stop.vcg, windage_area=area)


def _cargo(condition: Condition) -> WeightItem | None:
    index = cargo_index(condition)
    return None if index is None else condition.weight[index]


def _is_over(cargo: WeightItem, stop: Stop) -> bool:
    return math.dist(load_centre(stop.hooks), (cargo.lcg, cargo.tcg)) <= _OVER_ITS_PLACE


def _moved(cargo: WeightItem, x: float, y: float, z: float, mass: float) -> WeightItem:
    changes = {"mass": mass, "lcg": x, "tcg": y, "vcg": z}
    shifts = {"x_aft": x - cargo.lcg, "x_fwd": x - cargo.lcg, "z_top": z - cargo.vcg}
    for key, shift in shifts.items():
        if (value := getattr(cargo, key)) is not None:
            changes[key] = value + shift
    return cargo.model_copy(update=changes)


def _hooks_at(
    ship: Ship, stage: Stage, before: tuple[CraneHook, ...], place: str
) -> tuple[CraneHook, ...]:
    hooks = {hook.gear.id: hook for hook in before}
    for id_, position in stage.booms.items():
        where = f"{place}.booms.{id_}"
        crane = find_gear("crane", id_, ship.data.crane, where)
        if crane.id not in hooks:
            raise InputError(f"{crane.id} has no [[lift]]; add one, or remove it here", place=where)
        require_reach(crane, position.outreach, where)
        hooks[crane.id] = replace(hooks[crane.id], position=position)
    return tuple(hooks.values())


def _ballast_at(ship: Ship, condition: Condition, stage: Stage, place: str) -> dict[str, float]:
    known = {tank.id.casefold(): tank for tank in ship.data.tank if not tank.gas}
    masses = {}
    for id_, mass in stage.ballast.items():
        where = f"{place}.ballast.{id_}"
        if (tank := known.get(id_.casefold())) is None:
            hint = suggest(id_, (tank.id for tank in known.values()))
            raise InputError(f"the ship has no such tank for ballast; {hint}", place=where)
        entry = condition.tanks.get(tank.id)
        if not (density := (entry and entry.density) or tank.density):
            raise InputError("this tank has no density; add it under [tanks]", place=where)
        if mass > density * ship.compartments[tank.id].capacity:
            fitted(ship.compartments[tank.id], mass / density, tank.id, where)
        masses[tank.id] = mass
    return masses


def _require_clear_move(condition: Condition, before: Stop, stop: Stop, place: str) -> None:
    for start, end in zip(before.hooks, stop.hooks, strict=True):
        if start.position != end.position and 0 < max(before.hoisted, stop.hoisted) < 1:
            raise InputError(
                f"{end.gear.id} moves while part of the load still rests; hoist 100 % first",
                place=place,
            )
        turn = turn_between(start.position.slew, end.position.slew)
        if abs(turn) > 179.999 and not is_rigid(condition):
            raise InputError(
                f"{end.gear.id} slews half a circle, which could go either way round; "
                "add a stage on the way",
                place=place,
            )


def _require_cargo_met(condition: Condition, stops: Sequence[Stop]) -> None:
    resting = [stop for stop in stops if stop.hoisted < 1]
    cargo = _cargo(condition)
    if cargo and resting and not any(_is_over(cargo, stop) for stop in resting):
        raise InputError(
            f"no stage picks {cargo.name} up from its place or sets it down there; bring the "
            f"hook within {_OVER_ITS_PLACE:g} m of its centre, or give load instead of cargo",
            place="lifting.stage",
        )
