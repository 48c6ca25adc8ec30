"""All that a condition asks to be held against."""

from collections.abc import Callable, Collection
from typing import Literal, TypeVar

from loadcalc.crosscheck.estimates import Progress, try_estimates
from loadcalc.crosscheck.margin import company_margin, margin_in_force
from loadcalc.crosscheck.result import Crosscheck
from loadcalc.crosscheck.uncertainty import uncertainties_of
from loadcalc.equilibrium import Equilibrium, solve_equilibrium
from loadcalc.model.condition import Condition
from loadcalc.model.errors import InputError, Lost, NotAssessable
from loadcalc.observed.draft_survey import draft_survey
from loadcalc.observed.measured_gm import gm_by_roll, gm_by_shift
from loadcalc.observed.wind import wind_heel
from loadcalc.result import Result
from loadcalc.ship import Ship

Part = Literal["survey", "shift", "roll", "estimates", "margin", "wind"]
Given = TypeVar("Given")
Found = TypeVar("Found")


def parts_of(ship: Ship, condition: Condition) -> tuple[Part, ...]:
    """Those for which the condition, or the ship, has the inputs."""
    asked: dict[Part, object] = {
        "survey": condition.survey,
        "shift": condition.inclining,
        "roll": condition.roll,
        "estimates": uncertainties_of(condition),
        "margin": margin_in_force(ship, condition),
        "wind": condition.wind_speed is not None,
    }
    return tuple(part for part, given in asked.items() if given)


def crosscheck(
    ship: Ship,
    condition: Condition,
    result: Result,
    only: Collection[Part] | None = None,
    progress: Progress = lambda share: None,
) -> Crosscheck:
    """`result` is the condition's own. Only the estimates take long, and tell `progress`."""
    parts = [part for part in parts_of(ship, condition) if only is None or part in only]
    if not parts:
        return Crosscheck()
    solution, reasons = solve_equilibrium(ship, condition), dict[str, str]()

    def equilibrium() -> Equilibrium:
        if solution.equilibrium is None:
            raise NotAssessable(f"she has no floating position: {solution.trouble}")
        return solution.equilibrium

    def attempt(part: Part, given: Given | None, work: Callable[[Given], Found]) -> Found | None:
        if part not in parts or given is None:
            return None
        try:
            return work(given)
        except (InputError, Lost, NotAssessable) as reason:
            reasons[part] = str(reason)
            return None

    survey = attempt("survey", condition.survey, lambda read: draft_survey(ship, condition, read))
    displacement = solution.loading.displacement + (survey.unexplained.mass_t if survey else 0.0)
    checks = result.checks
    measured = (
        attempt(
            "shift",
            condition.inclining,
            lambda s: gm_by_shift(equilibrium(), s, checks, displacement),
        ),
        attempt("roll", condition.roll, lambda timing: gm_by_roll(equilibrium(), timing, checks)),
    )
    return Crosscheck(
        survey=survey,
        gm=tuple(filter(None, measured)),
        estimates=attempt(
            "estimates",
            uncertainties_of(condition),
            lambda uncertainties: try_estimates(
                ship, solution.loading, result, uncertainties, progress
            ),
        ),
        margin=attempt(
            "margin", margin_in_force(ship, condition), lambda m: company_margin(result, m)
        ),
        wind=attempt("wind", condition.wind_speed, lambda speed: wind_heel(equilibrium(), speed)),
        not_assessed=reasons,
    )
