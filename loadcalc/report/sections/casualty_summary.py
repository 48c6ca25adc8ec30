"""What page 1 shows of a ship that is holed or aground, in place of her intact figures."""

from collections.abc import Iterator

from loadcalc.casualty import grounding as aground_checks
from loadcalc.casualty.report.aground import aground_facts, casualty_loads
from loadcalc.casualty.result import GroundingResult
from loadcalc.damage import casualty_loads as holed_checks
from loadcalc.damage.report.cases import case_facts, gz_chart
from loadcalc.damage.result import DamageCaseResult, DamageResult
from loadcalc.model.condition import Condition
from loadcalc.report.blocks import Chart, Paragraph, Section
from loadcalc.report.sections.small_plots import marked, plots_of, with_outcome
from loadcalc.result import Result
from loadcalc.ship import Ship
from loadcalc.strength.report.hull_girder import strength_charts

_NO_POSITION = Paragraph("No position at rest was found.", "warning")


def position_section(ship: Ship, condition: Condition, result: Result) -> Section:
    if grounding := condition.grounding:
        aground = result.figures_of("grounding", GroundingResult)
        facts = aground_facts(ship, grounding, aground) if aground else None
    else:
        facts = case_facts(case) if (case := _holed(condition, result)) else None
    return Section(f"Draughts and heel, {_state(condition)}", (facts or _NO_POSITION,))


def casualty_plots(ship: Ship, condition: Condition, result: Result) -> Section:
    levers = gz_chart(case) if (case := _holed(condition, result)) else None
    if levers and case and case.status != "pass":
        levers = marked(levers, "Damaged stability", case.status)
    title = f"GZ, shear and bending, {_state(condition)}"
    return plots_of(title, levers, lambda: _loads(ship, condition, result))


def _state(condition: Condition) -> str:
    return "aground" if condition.grounding else "holed"


def _holed(condition: Condition, result: Result) -> DamageCaseResult | None:
    """A ship aground has no GZ curve, since the ground holds her."""
    damage = result.figures_of("damage", DamageResult)
    return damage.cases[0] if damage and not condition.grounding else None


def _loads(ship: Ship, condition: Condition, result: Result) -> Iterator[Chart]:
    if found := casualty_loads(ship, condition, result):
        checks = aground_checks if condition.grounding else holed_checks
        shear, bending = strength_charts(ship, *found)
        yield with_outcome(shear, result.check(checks.SHEAR.id))
        yield with_outcome(bending, result.check(checks.MOMENT.id))
