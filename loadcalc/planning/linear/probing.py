"""The slopes of all checks, from a few trial conditions.

Most checks depend on a tank only through the ship's totals, so four probes serve every tank.
"""

from collections.abc import Collection, Hashable, Iterable
from dataclasses import replace
from functools import lru_cache

import numpy as np

from loadcalc.damage.selection import flooded_in, governing_cases, is_ample, with_cases
from loadcalc.evaluation import evaluate
from loadcalc.model.check import Check
from loadcalc.model.condition import Condition
from loadcalc.model.constants import Floats
from loadcalc.model.errors import InputError
from loadcalc.model.planning import Target
from loadcalc.planning.linear.bounds import Bounds, bounds_of, heeling_lever
from loadcalc.planning.linear.effects import TOTALS, Effects, totals_of
from loadcalc.planning.linear.girder import girder_rows
from loadcalc.planning.linear.rows import Constraint
from loadcalc.planning.spaces import full_mass, with_masses
from loadcalc.result import Result
from loadcalc.ship import Ship
from loadcalc.strength.hold_mass import LEAST, MOST, hold_groups
from loadcalc.weighing.stowed_weights import Unplaced

# A share of the displacement; then how far G is moved along, across and up, in m.
_PROBES = np.array([0.003, 0.05, 0.01, 0.1])
_HOLD_PROBE = 0.02
# So many of each probe leave the slopes much as they were.
_SHORT_STEP = np.array([8, 8, 6, 3])


class KnownSlopes:
    """Those probed so far. They serve any condition within `reach` times a short step."""

    def __init__(self, reach: float = 1.0) -> None:
        self._reach = reach * _SHORT_STEP
        self._found: dict[Hashable, list[tuple[Floats, Floats]]] = {}

    def add(self, kind: Hashable, result: Result, slopes: Floats) -> None:
        self._found.setdefault(kind, []).append((totals_of(result), slopes))

    def near(self, kind: Hashable, result: Result) -> Floats | None:
        for totals, slopes in reversed(self._found.get(kind, ())):
            if (np.abs(in_probes(result) @ (totals - totals_of(result))) <= self._reach).all():
                return slopes
        return None

    def forget(self) -> None:
        self._found.clear()


def linearise(
    effects: Effects,
    condition: Condition,
    result: Result,
    target: Target,
    holds: Collection[str],
    known: KnownSlopes | None = None,
) -> list[Constraint]:
    """`holds` are those whose cargo may change; each is probed for what depends on it alone."""
    ship = with_cases(_unflooded(effects.ship), governing_cases(result.checks))
    condition, every = condition.with_path(()), bounds_of(ship, target, result)
    # Each trial is held against every damage case, and so brings back one that comes near.
    bounds = {key: b for key, b in every.items() if not (b.check and is_ample(b.check))}

    def change(probed: Condition) -> Floats:
        try:
            return _spares(bounds_of(ship, target, evaluate(ship, probed)), bounds) - spare
        except InputError:
            return np.full(len(bounds), np.nan)

    spare = _spares(bounds, bounds)
    # Away from upright, since most margins have a corner there.
    ways = (-1.0, 1.0, -1.0 if heeling_lever(result) > 0 else 1.0, -1.0)
    kind = (tuple(bounds), ways)
    if (slopes := known.near(kind, result) if known else None) is None:
        slopes = np.zeros((len(bounds), TOTALS))
        for axis, way in enumerate(ways):
            slopes[:, axis] = change(_perturbed(condition, result, axis, way)) * way
            if (lost := np.isnan(slopes[:, axis])).any():
                slopes[lost, axis] = change(_perturbed(condition, result, axis, -way))[lost] * -way
        if known:
            known.add(kind, result, slopes)
    slopes = np.nan_to_num(slopes) @ in_probes(result)
    direct = [_hold_mass_members(ship, bound.check_id) for bound in bounds.values()]
    for id_ in holds:
        mass, full = condition.holds[id_].mass, full_mass(ship, condition, id_)
        step = _HOLD_PROBE * (full if mass < full / 2 else -full)
        totals = (effects.of(id_, mass + step) - effects.of(id_, mass))[:TOTALS]
        rest = change(with_masses(ship, condition, {id_: mass + step})) - slopes @ totals
        for bound, members, per_tonne in zip(bounds.values(), direct, rest / step, strict=True):
            if bound.check and _may_depend_on(id_, bound.check) and np.isfinite(per_tonne):
                members.setdefault(id_, float(per_tonne))
    bare = bounds_of(ship, target.model_copy(update={"margin": 0.0}), result)
    rows = [
        Constraint(
            bound.check_id,
            bound.spare / bound.scale,
            effects.of_totals(slope / bound.scale),
            {id_: per_tonne / bound.scale for id_, per_tonne in members.items()},
            bound.width / bound.scale,
            independent_of=_run_out(ship, condition, bound.check),
            in_hand=(bare[key].spare - bound.spare) / bound.scale,
        )
        for (key, bound), slope, members in zip(bounds.items(), slopes, direct, strict=True)
    ]
    return [*rows, *girder_rows(effects, result, condition.state, target.margin)]


def in_probes(result: Result) -> Floats:
    """The matrix that expresses a change of the totals as so many of each probe."""
    totals = result.totals
    about_g = np.eye(TOTALS)
    about_g[1:, 0] = -totals.lcg_m, -totals.tcg_m, -totals.vcg_m
    return np.asarray(about_g / (_PROBES * totals_of(result)[0])[:, None])


@lru_cache(maxsize=4)
def _unflooded(ship: Ship) -> Ship:
    """Flooding each hold is dear, and its rows come from influence lines."""
    strength = ship.data.strength.model_copy(update={"flooded_holds": False})
    return replace(ship, data=ship.data.model_copy(update={"strength": strength}))


def _spares(found: Bounds, keys: Iterable[tuple[str, str]]) -> Floats:
    return np.array([found[key].spare if key in found else np.nan for key in keys])


def _perturbed(condition: Condition, result: Result, axis: int, way: float) -> Condition:
    """With a mass at G, or with a couple of two opposite masses."""
    totals = result.totals
    centre = np.array([totals.lcg_m, totals.tcg_m, totals.vcg_m])
    mass = way * _PROBES[axis] * totals.displacement_t
    places = [(mass, centre + np.eye(3)[axis - 1]), (-mass, centre)] if axis else [(mass, centre)]
    probes = (
        Unplaced.model_construct(name="Probe", mass=float(m), lcg=x, tcg=y, vcg=z)
        for m, place in places
        for x, y, z in [place.tolist()]
    )
    return condition.changed(weight=(*condition.weight, *probes))


def _run_out(ship: Ship, condition: Condition, check: Check | None) -> frozenset[str]:
    """The tanks that a damage empties, so that their contents make no difference to it."""
    if not check or check.category != "damage" or check.inputs.get("stage") != "final":
        return frozenset()
    return frozenset(flooded_in(ship, condition, str(check.inputs["case"]))) & frozenset(ship.tanks)


def _may_depend_on(hold: str, check: Check) -> bool:
    """Otherwise than through the ship's totals."""
    return "holds" in check.depends_on or ("contents" in check.depends_on and check.item == hold)


def _hold_mass_members(ship: Ship, check_id: str) -> dict[str, float]:
    """The spaces whose tonnes count in a hold mass check, with the sign of their effect."""
    for group in hold_groups(ship):
        for criterion, sign in ((MOST, -1.0), (LEAST, 1.0)):
            if check_id == criterion.of(group.id).id:
                return dict.fromkeys((*group.holds, *group.tanks), sign)
    return {}
