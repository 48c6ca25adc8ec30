"""Each subject's section of a condition's report."""

from collections.abc import Callable, Iterator

from loadcalc.cargo.report import cargo_section
from loadcalc.crosscheck.report.sections import crosscheck_section
from loadcalc.gas.report.tanks import gas_limits_section, gas_section
from loadcalc.lifting.report.booklet import lifting_booklet_section
from loadcalc.lifting.report.lift_plan import lifting_section
from loadcalc.model.condition import Condition
from loadcalc.model.errors import InputError, Lost, NotAssessable
from loadcalc.report.blocks import Paragraph, Section
from loadcalc.report.sections import summary
from loadcalc.report.sections.side_view import side_view
from loadcalc.result import Result
from loadcalc.ship import Ship
from loadcalc.stability.report import stability_section
from loadcalc.strength.report.hull_girder import strength_section
from loadcalc.weighing.report import tanks_section, weights_section

Detail = Callable[[Ship, Condition, Result], Section | None]

# Between the verdict and the checks, in this order. A new subject adds its line here.
_DETAILS: dict[str, Detail] = {
    "Side view": lambda ship, _, result: Section("", (side_view(ship, result),)),
    "Floating position": summary.floating_section,
    "Weights": lambda ship, _, result: weights_section(ship, result),
    "Tanks": tanks_section,
    "Cargo": cargo_section,
    "Gas cargo": gas_section,
    "Stability": lambda _ship, _condition, result: stability_section(result),
    "Lift plan": lifting_section,
    "Strength": strength_section,
    "Cross-check": crosscheck_section,
    "Loading limits": gas_limits_section,
}
# Worked out from the ship and not from the result, which takes seconds.
_APPENDICES: dict[str, Detail] = {
    "Lifting tables": lambda ship, condition, _: lifting_booklet_section(ship, condition),
}


def detail_sections(
    ship: Ship, condition: Condition, result: Result, appendices: bool
) -> Iterator[Section | None]:
    makers = _DETAILS | _APPENDICES if appendices else _DETAILS
    return (_detail(name, make, ship, condition, result) for name, make in makers.items())


def _detail(
    name: str, make: Detail, ship: Ship, condition: Condition, result: Result
) -> Section | None:
    """One that cannot be drawn says so, and does not hold back the verdict."""
    try:
        return make(ship, condition, result)
    except (InputError, NotAssessable, Lost) as error:
        return Section(name, (Paragraph(f"NOT SHOWN: {error}", "warning"),))
