"""Results that were logged before checks declared their category."""

from loadcalc.evaluation import evaluate
from loadcalc.model.condition import Condition
from loadcalc.model.errors import InputError
from loadcalc.result import Result
from loadcalc.ship import Ship

_DECLARATIONS = {"category", "loaded_up_to", "depends_on", "subject", "item"}


def with_declarations(logged: Result, ship: Ship, condition: Condition) -> Result:
    """Each check takes those of today's check of the same id. Its figures and status stay."""
    if all(check.category for check in logged.checks):
        return logged
    try:
        today = evaluate(ship, condition).checks
    except InputError:
        return logged
    declared = {check.id: check.model_dump(include=_DECLARATIONS) for check in today}
    checks = tuple(check.model_copy(update=declared.get(check.id)) for check in logged.checks)
    return logged.model_copy(update={"checks": checks})
