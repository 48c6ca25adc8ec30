"""When a PASS is no permission to sail."""

from typing import NamedTuple

from loadcalc.model.condition import Condition
from loadcalc.report.sections.summary import FOR_A_CASUALTY, FOR_HARBOUR


class Scope(NamedTuple):
    """`words` follow the count of checks, and `warning` stands in the form for signing."""

    words: str
    warning: str
    badge: str = ""


_HARBOUR = Scope(
    FOR_HARBOUR,
    "HARBOUR LIMITS: the ship was NOT checked for going to sea. Before she sails, press Esc, "
    "choose the sea limits with c, and sign that.",
)


def narrow_scope(condition: Condition) -> Scope | None:
    """A casualty takes the place of the stored damage cases, so it can turn a FAIL into a PASS."""
    if condition.grounding or condition.casualty:
        state = "AGROUND" if condition.grounding else "HOLED"
        warning = (
            f"THE SHIP IS {state}: this is NOT a check for departure. If she is not damaged, "
            "press Esc, and then x on the Damage tab."
        )
        return Scope(FOR_A_CASUALTY, warning, state)
    return _HARBOUR if condition.state == "harbour" else None
