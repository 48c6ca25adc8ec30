"""The checks of a list of damage cases, each at its worst case and stage."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field

from loadcalc.damage import criteria
from loadcalc.damage.criteria import Reading, place_words, under, worst_readings
from loadcalc.damage.figures import case_figures
from loadcalc.damage.flooding import Flooding, flood, leaking_openings
from loadcalc.damage.result import DamageCaseResult, DamageResult
from loadcalc.damage.sides import ListedCase
from loadcalc.damage.survival import Survival, survive
from loadcalc.hull.interface import Waterline
from loadcalc.model.check import Check, Criterion, Status
from loadcalc.model.damage import Casualty, DamageCase, DamageRule
from loadcalc.model.errors import InputError, NotAssessable, suggest
from loadcalc.ship import Ship
from loadcalc.weighing.summary import WeightSummary

CASUALTY = "casualty"
_NO_RULE = "the ship's file names no rule; add criteria to [damage]"


@dataclass(frozen=True)
class _Judged:
    """`loss` says how she is lost, and `unknown` why the case was not calculated."""

    figures: DamageCaseResult
    worst: Mapping[str, Reading] = field(default_factory=dict)
    loss: str = ""
    unknown: str = ""

    @property
    def rank(self) -> tuple[int, int, float]:
        status = ("fail", "not_assessed", "pass").index(self.figures.status)
        return status, not self.loss, round(self.figures.least_margin or 0.0, 4)


def assess_casualty(
    ship: Ship, loading: WeightSummary, casualty: Casualty, intact: Waterline | None = None
) -> tuple[DamageResult, tuple[Check, ...]]:
    """The final stage of an actual damage. Raises InputError for an unknown space."""
    for id_ in casualty.flooded:
        if id_ not in ship.spaces:
            problem = f"the ship has no space {id_}; {suggest(id_, ship.spaces)}"
            raise InputError(problem, place="casualty.flooded")
    case = DamageCase(id=CASUALTY, flooded=casualty.flooded)
    return _assess(ship, loading, [case], intact, casualty.permeability, stages=False)


def assess_cases(
    ship: Ship, loading: WeightSummary, cases: Sequence[DamageCase], intact: Waterline | None = None
) -> tuple[DamageResult, tuple[Check, ...]]:
    """Supposed damages, with their intermediate stages."""
    return _assess(ship, loading, cases, intact, {}, stages=True)


def _assess(
    ship: Ship,
    loading: WeightSummary,
    cases: Sequence[DamageCase],
    intact: Waterline | None,
    permeability: Mapping[str, float],
    stages: bool,
) -> tuple[DamageResult, tuple[Check, ...]]:
    floodings: dict[str, Flooding] = {}
    judged: dict[str, _Judged] = {}
    for case in cases:
        try:
            if isinstance(case, ListedCase) and case.gap:
                raise NotAssessable(case.gap)
            floodings[case.id] = flood(ship, loading, case.flooded, permeability)
        except NotAssessable as reason:
            figures = DamageCaseResult(
                id=case.id, name=case.name, status="not_assessed", detail=str(reason)
            )
            judged[case.id] = _Judged(figures, unknown=str(reason))
    survivals = iter(survive(ship, list(floodings.values()), intact, stages))
    every = [judged.get(case.id) or _judged(ship, case, next(survivals)) for case in cases]
    rule, worst = ship.data.damage.criteria, min(every, key=lambda each: each.rank)
    result = DamageResult(
        criteria=rule, worst=worst.figures.id, cases=tuple(each.figures for each in every)
    )
    measured = (_check(each, every, rule) for each in criteria.measured_criteria(rule))
    return result, (_afloat(every, rule), *measured)


def _judged(ship: Ship, case: DamageCase, survival: Survival) -> _Judged:
    rule, worst = ship.data.damage.criteria, {}
    if rule:
        has_openings = bool(leaking_openings(ship))
        worst = worst_readings(criteria.readings(case.id, survival, rule, has_openings))
    losses = (
        f"she {each.outcome} in {place_words(case.id, each.stage.number)}"
        for each in (survival.final, *survival.earlier)
        if each.outcome != "floats"
    )
    loss, statuses = next(losses, ""), {reading.status for reading in worst.values()}
    status: Status = "pass" if statuses == {"pass"} else "not_assessed"
    if loss or "fail" in statuses:
        status = "fail"
    figures = case_figures(
        case, survival, worst.values(), status, loss or ("" if rule else _NO_RULE)
    )
    return _Judged(figures, worst, loss)


def _afloat(every: Sequence[_Judged], rule: DamageRule | None) -> Check:
    criterion = under(rule, criteria.AFLOAT)
    if lost := [each for each in every if each.loss]:
        more = f", and is lost in {len(lost) - 1} more" if len(lost) > 1 else ""
        return criterion.fails(lost[0].loss + more, {"case": lost[0].figures.id})
    if unknown := next((each.unknown for each in every if each.unknown), ""):
        return criterion.not_assessed(unknown)
    return criterion.passes(f"in all {len(every)} cases" if len(every) > 1 else "")


def _check(criterion: Criterion, every: Sequence[_Judged], rule: DamageRule | None) -> Check:
    """A failure stands whatever else is unknown, but a pass needs every case."""
    found = [each.worst[criterion.id] for each in every if criterion.id in each.worst]
    worst = min(found, key=lambda reading: reading.rank, default=None)
    gap = next((why for each in every if (why := each.unknown or each.loss)), "")
    if rule and worst and (worst.status == "fail" or not gap):
        return criteria.check_of(worst, rule)
    if gap or not rule:
        return under(rule, criterion).not_assessed(gap or _NO_RULE)
    return under(rule, criterion).passes("every opening leads into a flooded space")
