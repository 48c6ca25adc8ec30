"""The few damage cases and points of a lift's path that a search follows in place of all."""

from collections.abc import Iterable, Sequence

from loadcalc.damage.result import DamageResult
from loadcalc.damage.selection import governing_cases, with_cases_of, with_final_stages
from loadcalc.evaluation import evaluate_some
from loadcalc.lifting.governing import governing
from loadcalc.lifting.loss_of_load import float_ahead
from loadcalc.lifting.path_check import as_of_path
from loadcalc.model.check import Check, verdict_of
from loadcalc.model.condition import Condition
from loadcalc.planning.linear.lift_path import Place, WatchedPoint, conditions_at, tightest_places
from loadcalc.result import Result
from loadcalc.ship import Ship
from loadcalc.subjects import SUBJECTS

# A case with less than this share to spare may come to govern, and so many of those are followed.
_RIVAL, _MOST_RIVALS = 0.15, 6


class Watch:
    """Its results only steer. An answer needs the whole `evaluate`, from which it learns more."""

    def __init__(self, ship: Ship) -> None:
        self._ship = ship
        self._damages: dict[tuple[object, bool], Check] = {}
        self._rivals: set[str] = set()
        self._places: dict[Place, frozenset[str]] = {}
        self._last: tuple[Condition, list[WatchedPoint]] | None = None

    def saves_work(self, whole: Result) -> bool:
        return bool(self._ship.data.damage_case or (whole.lifting and whole.lifting.path))

    def learn(self, condition: Condition, whole: Result) -> bool:
        """Whether this whole result shows anything more to follow."""
        before, checks = (len(self._damages), dict(self._places)), list(whole.checks)
        if whole.lifting and whole.lifting.path:
            for place, check in tightest_places(self._ship, condition):
                self._places[place] = self._places.get(place, frozenset()) | {check.id}
                checks.append(check)
        self._follow_cases(checks, whole)
        return before != (len(self._damages), self._places)

    def result_of(self, condition: Condition, afresh: bool = False) -> Result:
        """`afresh`, it looks for the governing cases, as after a heavy list has been taken off."""
        ship = with_final_stages(self._ship) if afresh else self._lighter_ship()
        result = _checked(ship, [condition.with_path(())])[0]
        if afresh:
            self._follow_cases(result.checks, result)
        if not (points := self.points_of(condition)):
            return result
        of_path = governing(check for point in points for check in point.result.checks)
        checks = (*result.checks, as_of_path(of_path))
        return result.model_copy(update={"checks": checks, "verdict": verdict_of(checks)})

    def points_of(self, condition: Condition) -> list[WatchedPoint]:
        if not self._places:
            return []
        if self._last is None or self._last[0] is not condition:
            found = list(conditions_at(self._ship, condition, self._places))
            results = _checked(self._lighter_ship(), [point for point, _ in found])
            rows = zip(found, results, self._places.values(), strict=True)
            points = [WatchedPoint(point, result, ids, set_) for (point, set_), result, ids in rows]
            self._last = condition, points
        return self._last[1]

    def _follow_cases(self, checks: Iterable[Check], result: Result) -> None:
        damage = result.figures_of("damage", DamageResult)
        margins = sorted(
            (case.least_margin or 0.0, case.id) for case in (damage.cases if damage else ())
        )
        self._rivals |= {id_ for margin, id_ in margins[:_MOST_RIVALS] if margin < _RIVAL}
        for check in checks:
            if governing_cases([check]):
                self._damages[check.inputs["case"], check.inputs.get("stage") == "final"] = check
        self._last = None

    def _lighter_ship(self) -> Ship:
        return with_cases_of(self._ship, self._damages.values(), self._rivals)


def _checked(ship: Ship, conditions: Sequence[Condition]) -> list[Result]:
    """Every check, without the figures that are only drawn."""
    float_ahead(ship, [condition for condition in conditions if condition.lift])
    return evaluate_some(ship, conditions, [subject.name for subject in SUBJECTS])
