"""condition → weights → floating position → each subject → Result."""

from collections.abc import Sequence
from functools import partial

import numpy as np

from loadcalc.assessment import Assessment, Context
from loadcalc.equilibrium import depends_on_attitude, solve_equilibrium
from loadcalc.model.check import Check, Findings, verdict_of
from loadcalc.model.condition import Condition
from loadcalc.model.constants import Floats
from loadcalc.model.coverage import SubjectCoverage
from loadcalc.model.errors import InputError
from loadcalc.model.scope import BEYOND_THE_PROGRAM
from loadcalc.result import Result
from loadcalc.ship import Ship
from loadcalc.subjects import SUBJECTS, Subject
from loadcalc.weighing.free_surface import lever_loss
from loadcalc.weighing.weigh import weigh


def evaluate(ship: Ship, condition: Condition) -> Result:
    """Every check of this condition. Pure; raises InputError if it does not fit the ship."""
    solution, checks_of = solve_equilibrium(ship, condition), partial(_derived_checks, ship)
    findings, coverage = Findings(), []
    figures: dict[str, object] = {}
    for subject in SUBJECTS:
        assessment = _assess(subject, Context(ship, solution, findings, checks_of))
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


def _derived_checks(ship: Ship, derived: Condition) -> tuple[Check, ...]:
    return evaluate(ship, derived.unobserved()).checks


def _coverage(subject: str, title: str, findings: Findings) -> SubjectCoverage:
    return SubjectCoverage(
        subject=subject,
        title=title,
        checked=tuple(check.id for check in findings.checks),
        omissions=tuple(dict.fromkeys(findings.omissions)),
    )
