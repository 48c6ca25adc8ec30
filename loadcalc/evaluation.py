"""condition → weights → floating position → each subject → Result."""

from collections.abc import Collection, Iterator, Mapping, Sequence
from functools import partial

import numpy as np

from loadcalc.assessment import Assessment, Context
from loadcalc.equilibrium import (
    EquilibriumSolution,
    depends_on_attitude,
    solve_equilibrium,
    solve_together,
)
from loadcalc.model.check import Check, Criterion, Findings, verdict_of
from loadcalc.model.condition import Condition
from loadcalc.model.constants import Floats
from loadcalc.model.coverage import SubjectCoverage
from loadcalc.model.errors import InputError
from loadcalc.model.scope import BEYOND_THE_PROGRAM
from loadcalc.result import Result
from loadcalc.ship import Ship
from loadcalc.subjects import SUBJECTS, Subject, subjects_of
from loadcalc.weighing.free_surface import lever_loss
from loadcalc.weighing.weigh import weigh

# More damage cases in one batch save nothing more, and keep a cancel waiting.
_CASES_AT_ONCE = 25


def evaluate(ship: Ship, condition: Condition) -> Result:
    """Every check of this condition. Pure; raises InputError if it does not fit the ship."""
    return _evaluate(ship, condition, ())


def evaluate_all(ship: Ship, conditions: Sequence[Condition]) -> Iterator[Result]:
    """As `evaluate` of each, but faster, since a few at a time share their cuts of the hull."""
    cases = 0 if all(condition.casualty for condition in conditions) else len(ship.data.damage_case)
    size = max(_CASES_AT_ONCE // max(cases, 3), 1)
    for first in range(0, len(conditions), size):
        yield from _evaluate_all(ship, conditions[first : first + size], ())


def evaluate_some(
    ship: Ship,
    conditions: Sequence[Condition],
    subjects: Collection[str],
    unwanted: Collection[str] = (),
) -> list[Result]:
    """For slopes. Every other subject is a check that is not assessed, so these cannot pass.

    The checks with the `unwanted` ids may also be left as not assessed.
    """
    wanted = {"stability", "weights", *subjects}
    wanted |= {name for subject in SUBJECTS if subject.name in wanted for name in subject.reads}
    others = [subject for subject in subjects_of(ship) if subject.name not in wanted]
    return _evaluate_all(ship, conditions, others, checks_only=True, unwanted=unwanted)


def derived_checks(ship: Ship, derived: Condition) -> tuple[Check, ...]:
    """Those that `evaluate` makes of a derived condition, such as a point of a lift's path."""
    return _derived_checks(ship, (), derived)


def slow_subjects(ship: Ship, condition: Condition) -> tuple[Subject, ...]:
    return tuple(subject for subject in subjects_of(ship) if subject.slow(ship, condition))


def evaluate_early(ship: Ship, condition: Condition) -> Result:
    """For showing at once. Each slow subject is a check that is not assessed, so it cannot pass.

    Where there is one, the strength with a hold flooded waits for the whole result too.
    """
    later, solution = slow_subjects(ship, condition), solve_equilibrium(ship, condition)
    return _result(ship, condition, solution, later, False, {}, intact_only=bool(later))


def _evaluate(
    ship: Ship, condition: Condition, later: Sequence[Subject], checks_only: bool = False
) -> Result:
    return _result(ship, condition, solve_equilibrium(ship, condition), later, checks_only, {})


def _evaluate_all(
    ship: Ship,
    conditions: Sequence[Condition],
    later: Sequence[Subject],
    checks_only: bool = False,
    unwanted: Collection[str] = (),
) -> list[Result]:
    solutions = solve_together(ship, conditions)
    ready: list[dict[str, Assessment]] = [{} for _ in solutions]
    for subject in subjects_of(ship):
        if subject not in later and (assess_all := subject.part("assess_all")):
            for own, assessment in zip(ready, assess_all(ship, solutions), strict=True):
                own[subject.name] = assessment
    return [
        _result(ship, condition, solution, later, checks_only, own, unwanted=unwanted)
        for condition, solution, own in zip(conditions, solutions, ready, strict=True)
    ]


def _result(
    ship: Ship,
    condition: Condition,
    solution: EquilibriumSolution,
    later: Sequence[Subject],
    checks_only: bool,
    ready: Mapping[str, Assessment],
    intact_only: bool = False,
    unwanted: Collection[str] = (),
) -> Result:
    checks_of, findings, coverage = partial(_derived_checks, ship, later), Findings(), []
    figures: dict[str, object] = {"strength": None, "cargo": None}
    for subject in SUBJECTS:
        context = Context(
            ship, solution, findings, checks_of, figures, checks_only, intact_only, unwanted
        )
        assessment = ready.get(subject.name) or (
            _pending(subject) if subject in later else _assess(subject, context)
        )
        findings += assessment.findings.of_subject(subject.name)
        figures |= assessment.figures
        coverage.append(_coverage(subject.name, subject.title, assessment.findings))
    return Result.model_validate(
        {
            **figures,
            "verdict": verdict_of(findings.checks),
            "ship": ship.title,
            "condition": condition.name,
            "checks": findings.checks,
            "notes": findings.notes,
            "coverage": (*coverage, _coverage("program", "The program", BEYOND_THE_PROGRAM)),
        }
    )


def righting_levers(
    ship: Ship, condition: Condition, heels_deg: Sequence[float] | Floats
) -> Floats:
    """GZ in m at free trim, corrected for free surface.

    Heels count to starboard, and a lever is positive where it turns her back to port.
    Raises Lost if she sinks, and NotAssessable outside her tables.
    """
    heels = np.asarray(heels_deg, dtype=float).ravel()
    if not (np.abs(heels) <= 180).all():
        raise InputError("give angles from -180 to 180, in degrees", place="heels_deg")
    if not len(heels):
        return heels
    iterated = depends_on_attitude(ship, condition)
    loading = solve_equilibrium(ship, condition).loading if iterated else weigh(ship, condition)
    levers = ship.hull.levers(loading.volume, loading.centre, heels)
    return levers - lever_loss(ship, loading, heels)


def _assess(subject: Subject, context: Context) -> Assessment:
    if not subject.applies(context.ship):
        return Assessment(subject.when_absent())
    assessment: Assessment = subject.part("assess")(context)
    return assessment


def _pending(subject: Subject) -> Assessment:
    criterion = Criterion(
        f"{subject.name}.pending",
        subject.title,
        "",
        category="data",
        loaded_up_to=False,
        depends_on=("inputs",),
    )
    return Assessment(Findings((criterion.not_assessed("it is still being calculated"),)))


def _derived_checks(ship: Ship, later: Sequence[Subject], derived: Condition) -> tuple[Check, ...]:
    return _evaluate(ship, derived.unobserved(), later, checks_only=True).checks


def _coverage(subject: str, title: str, findings: Findings) -> SubjectCoverage:
    return SubjectCoverage(
        subject=subject,
        title=title,
        checked=tuple(check.id for check in findings.checks),
        omissions=tuple(dict.fromkeys(findings.omissions)),
    )
