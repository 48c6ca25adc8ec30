"""Rows for a lift's path. Its one check has a corner wherever another point comes to govern."""

from dataclasses import replace

from loadcalc.evaluation import evaluate
from loadcalc.lifting.hooks import hooks_of
from loadcalc.lifting.legs import condition_at, legs_of
from loadcalc.lifting.path import waypoints_of
from loadcalc.lifting.path_check import PATH
from loadcalc.model.condition import Condition
from loadcalc.model.planning import Target
from loadcalc.planning.linear.effects import Effects
from loadcalc.planning.linear.probing import KnownSlopes, linearise
from loadcalc.planning.linear.rows import Constraint
from loadcalc.result import Result
from loadcalc.weighing.weigh import weigh


def path_rows(
    effects: Effects, condition: Condition, result: Result, margin: float, known: KnownSlopes
) -> list[Constraint]:
    """Those of every stop. The tanks that a stage sets keep its levels, whatever advice does."""
    ship = effects.ship
    if not (result.lifting and (path := result.lifting.path)):
        return []
    stops = waypoints_of(ship, condition, hooks_of(ship, condition))
    legs, rows = legs_of(weigh(ship, condition), stops), []
    worst = path.points[path.worst]
    for stop in (legs[0].start, *(leg.end for leg in legs)):
        point = condition_at(condition, stop)
        found = evaluate(ship, point)
        at_stop = linearise(effects, point, found, Target.model_construct(margin=margin), (), known)
        # A dip between two stops is charged to both.
        drop, check = 0.0, found.check(worst.governing.id)
        beside = not worst.is_stop and stop.stage in (worst.stage - 1, worst.stage)
        if beside and check and check.relative_margin is not None:
            drop = max(check.relative_margin - (worst.governing.relative_margin or 0.0), 0.0)
        tightest = min(
            (row for row in at_stop if row.check_id == worst.governing.id),
            key=lambda row: row.spare,
            default=None,
        )
        fixed = frozenset(stops[max(stop.stage - 1, 0)].ballast)
        rows += [
            replace(
                row,
                check_id=PATH.id,
                spare=row.spare - drop * (row is tightest),
                independent_of=fixed,
            )
            for row in at_stop
        ]
    return rows
