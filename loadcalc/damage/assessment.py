"""The checks of a list of damage cases, each at its worst case and stage."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from itertools import product

from loadcalc.damage import criteria
from loadcalc.damage.criteria import Reading, place_words, under, worst_readings
from loadcalc.damage.figures import case_figures
from loadcalc.damage.flooding import flood, leaking_openings
from loadcalc.damage.result import DamageCaseResult, DamageResult
from loadcalc.damage.sides import ListedCase
from loadcalc.damage.survival import Damage, Survival, survive
from loadcalc.hull.interface import Waterline
from loadcalc.model.check import Check, Criterion, Status
from loadcalc.model.damage import Casualty, DamageCase, DamageRule
from loadcalc.model.errors import InputError, NotAssessable, suggest
from loadcalc.ship import Ship
from loadcalc.weighing.summary import WeightSummary

# A loading, and her upright waterline with it before the damage.
State = tuple[WeightSummary, Waterline | None]
Assessed = tuple[DamageResult, tuple[Check, ...]]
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
    def rank(self) -> tuple[int, int, float, list[float]]:
        """Cases that leave her upright have the same margin of heel, so the next margin decides."""
        status = ("fail", "not_assessed", "pass").index(self.figures.status)
        least = self.figures.least_margin
        judged = () if least is None else self.figures.criteria
        shares = sorted(round(each.margin / (each.limit or 1.0), 2) for each in judged)
        return status, not self.loss, round(least or 0.0, 4), shares


def assess_casualty(ship: Ship, states: Sequence[State], casualty: Casualty) -> list[Assessed]:
    """The final stage of an actual damage. Raises InputError for an unknown space."""
    for id_ in casualty.flooded:
        if id_ not in ship.spaces:
            problem = f"the ship has no space {id_}; {suggest(id_, ship.spaces)}"
            raise InputError(problem, place="casualty.flooded")
    case = DamageCase(id=CASUALTY, flooded=casualty.flooded)
    return _assess(ship, states, [case], casualty.permeability, stages=False)


def assess_cases(
    ship: Ship, loading: WeightSummary, cases: Sequence[DamageCase], intact: Waterline | None = None
) -> Assessed:
    """Supposed damages, with their intermediate stages."""
    return assess_loadings(ship, [(loading, intact)], cases)[0]


def assess_loadings(
    ship: Ship, states: Sequence[State], cases: Sequence[DamageCase]
) -> list[Assessed]:
    """As `assess_cases` for each."""
    return _assess(ship, states, cases, {}, stages=True)


def _assess(
    ship: Ship,
    states: Sequence[State],
    cases: Sequence[DamageCase],
    permeability: Mapping[str, float],
    stages: bool,
) -> list[Assessed]:
    damages: list[Damage] = []
    unknown: dict[tuple[int, str], _Judged] = {}
    for (number, (loading, intact)), case in product(enumerate(states), cases):
        try:
            if isinstance(case, ListedCase) and case.gap:
                raise NotAssessable(case.gap)
            staged = stages and not (isinstance(case, ListedCase) and case.final_only)
            drawn = not isinstance(case, ListedCase) or case.drawn
            flooding = flood(ship, loading, case.flooded, permeability)
            damages.append(Damage(flooding, intact, staged, drawn))
        except NotAssessable as reason:
            figures = DamageCaseResult(
                id=case.id, name=case.name, status="not_assessed", detail=str(reason)
            )
            unknown[number, case.id] = _Judged(figures, unknown=str(reason))
    survivals = survive(ship, damages)
    return [
        _summed_up(
            ship,
            [unknown.get((number, c.id)) or _judged(ship, c, next(survivals)) for c in cases],
        )
        for number in range(len(states))
    ]


def _summed_up(ship: Ship, every: Sequence[_Judged]) -> Assessed:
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
        more = f", and she is lost in {len(lost) - 1} more" if len(lost) > 1 else ""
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
