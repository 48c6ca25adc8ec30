"""A lift's stages, with all that they leave unsaid filled in and checked."""

from collections.abc import Mapping, Sequence
from dataclasses import replace

from loadcalc.lifting.booms import require_reach, turn_between
from loadcalc.lifting.hooks import CraneHook, Hook, crane_hooks, find_gear
from loadcalc.lifting.resting import cargo_of, is_over, is_over_the_ship, rested_under
from loadcalc.model.condition import Condition, WeightItem
from loadcalc.model.errors import InputError, suggest
from loadcalc.model.frozen import frozen
from loadcalc.model.lifting import Stage
from loadcalc.ship import Ship
from loadcalc.weighing.summary import fitted


@frozen
class Waypoint:
    """`hooks` carry the whole load, of which the share `hoisted` hangs on them.

    `ballast` is in t, for the tanks that the path has set so far. `resting` is the whole load
    where the rest of it lies, if that is aboard. `stage` is the index of the stage that this is
    or leads to.
    """

    name: str
    hoisted: float
    hooks: tuple[CraneHook, ...]
    ballast: Mapping[str, float]
    resting: WeightItem | None = None
    stage: int = 0


def waypoints_of(ship: Ship, condition: Condition, hooks: Sequence[Hook]) -> tuple[Waypoint, ...]:
    """One for each stage. Raises InputError."""
    if not (condition.lifting and (stages := condition.lifting.stage)):
        return ()
    if not hooks or len(crane_hooks(hooks)) < len(hooks):
        raise InputError(
            "a path needs a [[lift]] by crane, and none over a roller; fix that, or remove it",
            place="lifting.stage",
        )
    stops, before = [], Waypoint("", 0.0, crane_hooks(hooks), {})
    for index, stage in enumerate(stages):
        place = _place(stages, index)
        stop = Waypoint(
            stage.name or f"stage {index + 1}",
            stage.hoisted / 100,
            _hooks_at(ship, stage, before.hooks, place),
            {**before.ballast, **_ballast_at(ship, condition, stage, place)},
            stage=index,
        )
        if index:
            _require_clear_move(condition, before, stop, place)
        stops.append(before := stop)
    return _with_resting_places(ship, condition, stages, stops)


def is_rigid(condition: Condition) -> bool:
    """Whether one piece of known length hangs between two hooks."""
    return len(condition.lift) == 2 and all(lift.arm for lift in condition.lift)


def _place(stages: Sequence[Stage], index: int) -> str:
    name = stages[index].name
    return f"lifting.stage {name!r}" if name else f"lifting.stage entry {index + 1}"


def _with_resting_places(
    ship: Ship, condition: Condition, stages: Sequence[Stage], stops: Sequence[Waypoint]
) -> tuple[Waypoint, ...]:
    """The load lies where it is first hoisted, and then wherever it was last set down."""
    cargo, placed, resting = cargo_of(condition), [], None
    for index, stop in enumerate(stops):
        before, place = stops[max(index - 1, 0)], _place(stages, index)
        if stop.hoisted > before.hoisted and index > _first_hoist(stops):
            _require_over(ship, resting, stop, place)
        if stop.hoisted == 1:
            resting = None
        elif index == 0:
            first = _first_hoist(stops)
            vcg = next((s.vcg for s in stages[: first + 1] if s.vcg is not None), None)
            resting = rested_under(ship, condition, stops[first].hooks, vcg, place)
        elif before.hoisted == 1:
            resting = rested_under(ship, condition, stop.hooks, stages[index].vcg, place)
        placed.append(replace(stop, resting=resting))
    rests = [stop.resting for stop in placed if stop.hoisted < 1]
    if cargo and rests and cargo not in rests:
        raise InputError(
            f"no stage picks {cargo.name} up from its place or sets it down there; bring the "
            "hook over its centre, or give load instead of cargo",
            place="lifting.stage",
        )
    return tuple(placed)


def _first_hoist(stops: Sequence[Waypoint]) -> int:
    return next((index for index, stop in enumerate(stops) if stop.hoisted), 0)


def _require_over(ship: Ship, resting: WeightItem | None, stop: Waypoint, place: str) -> None:
    if not is_over(stop.hooks, resting) if resting else is_over_the_ship(ship, stop.hooks):
        raise InputError(
            "the load was set down elsewhere; hoist it from there, or plan a second lift",
            place=place,
        )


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
            fitted(ship.compartments[tank.id], mass / density, where)
        masses[tank.id] = mass
    return masses


def _require_clear_move(condition: Condition, before: Waypoint, stop: Waypoint, place: str) -> None:
    for start, end in zip(before.hooks, stop.hooks, strict=True):
        if start.position != end.position and 0 < before.hoisted < 1:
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
