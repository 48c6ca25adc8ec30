"""Booms and hook loads as weights."""

from collections.abc import Collection, Sequence
from functools import partial

import numpy as np

from loadcalc.geometry.distribution import Distribution
from loadcalc.lifting.booms import along_boom, boom_windage
from loadcalc.lifting.hooks import CraneHook, Hook, as_they_hang, cargo_index, crane_hooks, hooks_of
from loadcalc.lifting.path import waypoints_of
from loadcalc.model.condition import Condition
from loadcalc.model.frozen import frozen
from loadcalc.model.lifting import BoomPosition, Crane
from loadcalc.ship import Ship
from loadcalc.weighing.summary import SubjectWeights, Weight, WeightSummary, WindageArea


@frozen(kw_only=True)
class Boom(Weight):
    working: bool


@frozen(kw_only=True)
class HookLoad(Weight):
    gear_id: str


def crane_weights(ship: Ship, condition: Condition) -> SubjectWeights:
    """The booms and hook loads, which take the place of the lifted cargo's [[weight]] entry.

    Raises InputError if the lift or its path does not fit the ship.
    """
    hooks, lifted = hooks_of(ship, condition), cargo_index(condition)
    waypoints_of(ship, condition, hooks)
    waits = condition.lifting is not None and condition.lifting.hook_empty
    replaced = () if lifted is None or waits else (lifted,)
    gear = gear_weights(ship, as_they_hang(condition, hooks))
    return SubjectWeights(gear=gear, replaced=replaced)


def gear_weights(ship: Ship, hooks: Sequence[Hook]) -> tuple[Weight, ...]:
    positions = {hook.gear.id: hook.position for hook in crane_hooks(hooks)}
    booms = (_boom(crane, positions.get(crane.id)) for crane in ship.data.crane)
    return (*booms, *map(_hook_load, hooks))


def rehung(ship: Ship, loading: WeightSummary, hooks: Sequence[Hook]) -> WeightSummary:
    """The same loading with its booms and hook loads as `hooks` has them."""
    rest = tuple(weight for weight in loading.weights if not isinstance(weight, Boom | HookLoad))
    return loading.with_weights(rest + gear_weights(ship, hooks))


def without_load(loading: WeightSummary, gear_ids: Collection[str]) -> WeightSummary:
    """These hooks empty, with booms and ballast as they are."""
    return loading.with_weights(
        tuple(w for w in loading.weights if not (isinstance(w, HookLoad) and w.gear_id in gear_ids))
    )


def _boom(crane: Crane, position: BoomPosition | None) -> Boom:
    centre = along_boom(crane, position or crane.stowed, crane.boom_cog)
    area = crane.boom_windage_area
    return Boom(
        f"{crane.id} boom",
        "cranes",
        crane.boom_mass,
        centre,
        spread=partial(_at_pedestal, crane, crane.boom_mass, centre[0]),
        lateral_area=boom_windage(crane, position or crane.stowed, area) if area else None,
        working=position is not None,
    )


def _hook_load(hook: Hook) -> HookLoad:
    point, spread = hook.point, None
    if isinstance(hook, CraneHook):
        spread = partial(_at_pedestal, hook.gear, hook.mass, point[0])
    lateral_area = WindageArea(hook.windage_area, point[2]) if hook.windage_area else None
    name, id_ = f"{hook.gear.id} load", hook.gear.id
    return HookLoad(
        name, "cranes", hook.mass, point, spread=spread, lateral_area=lateral_area, gear_id=id_
    )


def _at_pedestal(crane: Crane, mass: float, x: float) -> Distribution:
    """A mass at `x` reaches the hull at the pedestal, with the couple of its overhang."""
    pedestal = crane.pivot[0]
    couple = mass * (x - pedestal)
    return Distribution(points=np.array([[pedestal, mass]]), couples=np.array([[pedestal, couple]]))
