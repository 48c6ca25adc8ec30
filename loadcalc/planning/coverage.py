"""The keys of a condition that a plan does not use, or uses only in part."""

from collections.abc import Iterable

from loadcalc.model.check import Findings, not_used
from loadcalc.model.condition import Condition
from loadcalc.model.coverage import Omission
from loadcalc.ship import Ship


def of_any_plan(ship: Ship, conditions: Iterable[Condition], moves_cargo: bool) -> Findings:
    """Of the conditions that it was given. The plan starts from the first."""
    start, *others = conditions
    found = Findings()
    if ship.data.company_margin or any(one.company_margin for one in (start, *others)):
        found += not_used(
            "The company's margins",
            "A plan goes by the approved limits. Save it, and cross-check the condition.",
            "condition.company_margin",
            "ship.company_margin",
        )
    if moves_cargo and start.homogeneous is not None:
        found += not_used(
            "Whether the loading is homogeneous",
            "It was declared for the cargo at the start, and is worked out anew once that changes.",
            "condition.homogeneous",
        )
    return found


def of_state(given: str, used: str) -> Findings:
    if given != "harbour" or used == given:
        return Findings()
    return not_used(
        "The harbour limits", "This operation goes by the sea limits.", "condition.state"
    )


def in_words(omission: Omission) -> str:
    return f"Not used: {omission.what[0].lower()}{omission.what[1:]}. {omission.why}"
