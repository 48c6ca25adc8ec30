"""The slopes of all checks, from a few trial conditions.

Most checks depend on a tank only through the ship's totals, so four probes serve every tank.
"""

from collections.abc import Collection, Iterable
from dataclasses import replace
from functools import lru_cache

import numpy as np

from loadcalc.damage.selection import flooded_in, is_ample, with_cases_of
from loadcalc.evaluation import evaluate_some
from loadcalc.lifting import loss_of_load
from loadcalc.lifting.loss_of_load import LOSS, float_ahead
from loadcalc.model.check import Check
from loadcalc.model.condition import Condition
from loadcalc.model.constants import Floats
from loadcalc.model.errors import InputError
from loadcalc.model.planning import Target
from loadcalc.planning.linear.bounds import Bound, Bounds, bounds_of, heeling_lever
from loadcalc.planning.linear.effects import TOTALS, Effects, totals_of
from loadcalc.planning.linear.girder import BY_INFLUENCE_LINES, girder_rows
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
# The points of a lift's path share their slopes over this many short steps.
_ALONG_A_PATH = 4
# Checks that go by these alone do not change with the ship's totals.
_OWN = frozenset(("contents", "inputs", "hook"))
# The slopes of those that go by these alone are much the same at every point of a lift's path.
_STRAIGHT = frozenset(("list", "trim", "draft"))
_Ways = tuple[float, ...]


class KnownSlopes:
    """Those probed so far. They serve any condition within a short step."""

    def __init__(self) -> None:
        self._found: list[tuple[Floats, _Ways, dict[tuple[str, str], Floats]]] = []

    def add(self, bounds: Bounds, ways: _Ways, result: Result, slopes: Floats) -> None:
        self._found.append((totals_of(result), ways, dict(zip(bounds, slopes, strict=True))))

    def near(self, bounds: Bounds, ways: _Ways, result: Result, on_a_path: bool) -> Floats | None:
        reach = _SHORT_STEP * (_ALONG_A_PATH if on_a_path else 1)
        serving: dict[tuple[str, str], Floats] = {}
        straight = [key for key, bound in bounds.items() if _goes_by(bound, _STRAIGHT | _OWN)]
        for totals, its_ways, slopes in self._found:
            step = np.abs(in_probes(result) @ (totals - totals_of(result)))
            if its_ways == ways and (step <= reach).all():
                serving |= slopes
            elif on_a_path:
                serving |= {key: slopes[key] for key in straight if key in slopes}
        if bounds.keys() <= serving.keys():
            return np.array([serving[key] for key in bounds]).reshape(-1, TOTALS)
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
    at_a_point: Collection[str] | None = None,
) -> list[Constraint]:
    """`holds` are those whose cargo may change; each is probed for what depends on it alone.

    `at_a_point` of a lift's path, only the checks with these ids get rows.
    """
    condition, known, on_a_path = condition.with_path(()), known or KnownSlopes(), bool(at_a_point)
    # The answer is held against every dear check, and so brings back one that comes near.
    bounds = {
        key: bound
        for key, bound in bounds_of(effects.ship, target, result).items()
        if not (bound.check and _is_dear_and_ample(bound.check))
        if not at_a_point or not bound.check or bound.check_id in at_a_point
    }
    checks = [bound.check for bound in bounds.values() if bound.check]
    ship = with_cases_of(_unflooded(effects.ship), checks)
    spare, fixed = _spares(bounds, bounds), [_goes_by(bound, _OWN) for bound in bounds.values()]
    unwanted = {LOSS.id} - {check.id for check in checks}

    def changes(probed: list[Condition], subjects: Collection[str]) -> Floats:
        """One row for each condition."""
        try:
            if "lifting" in subjects and not unwanted:
                float_ahead(ship, probed)
            found = evaluate_some(ship, probed, subjects, unwanted)
        except InputError:
            if len(probed) == 1:
                return np.full((1, len(bounds)), np.nan)
            return np.vstack([changes([one], subjects) for one in probed])
        return np.array([_spares(bounds_of(ship, target, one), bounds) - spare for one in found])

    def along(axes: list[int], ways: Floats) -> Floats:
        probed = [_perturbed(condition, result, axis, ways[axis]) for axis in axes]
        subjects = {check.subject for check in checks if not _OWN.issuperset(check.depends_on)}
        return np.where(fixed, 0.0, changes(probed, subjects)).T * ways[axes]

    # Away from upright, since most margins have a corner there.
    ways = (-1.0, 1.0, -1.0 if heeling_lever(result) > 0 else 1.0, -1.0)
    if (slopes := known.near(bounds, ways, result, on_a_path)) is None:
        slopes = along([*range(TOTALS)], np.array(ways))
        if lost := np.flatnonzero(np.isnan(slopes).any(axis=0)).tolist():
            first = slopes[:, lost]
            slopes[:, lost] = np.where(np.isnan(first), along(lost, -np.array(ways)), first)
        known.add(bounds, ways, result, slopes)
    slopes = np.nan_to_num(slopes) @ in_probes(result)
    direct = [_hold_mass_members(ship, bound.check_id) for bound in bounds.values()]
    steps = {id_: _hold_step(ship, condition, id_) for id_ in holds}
    probed = [with_masses(ship, condition, {id_: end}) for id_, (_, end) in steps.items()]
    of_holds = changes(probed, {check.subject for check in checks}) if holds else ()
    for (id_, (mass, end)), change in zip(steps.items(), of_holds, strict=True):
        step = end - mass
        rest = change - slopes @ (effects.of(id_, end) - effects.of(id_, mass))[:TOTALS]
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
    if at_a_point and not any(
        c.is_of(*BY_INFLUENCE_LINES) for c in result.checks if c.id in at_a_point
    ):
        return rows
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


def _is_dear_and_ample(check: Check) -> bool:
    """A loss of load, like a damage, has curves of its own."""
    return loss_of_load.is_ample(check) if check.is_of(LOSS) else is_ample(check)


def _goes_by(bound: Bound, causes: frozenset[str]) -> bool:
    """The range of her tables goes by trim and draught."""
    return causes.issuperset(bound.check.depends_on if bound.check else ("trim", "draft"))


def _hold_step(ship: Ship, condition: Condition, hold: str) -> tuple[float, float]:
    mass, full = condition.holds[hold].mass, full_mass(ship, condition, hold)
    return mass, mass + _HOLD_PROBE * (full if mass < full / 2 else -full)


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
