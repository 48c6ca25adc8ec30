"""What the checks of the sections leave out, and why."""

import functools

from loadcalc.model.check import Findings, not_applicable, not_covered
from loadcalc.model.condition import Condition
from loadcalc.model.errors import NotAssessable
from loadcalc.ship import Ship
from loadcalc.strength.rule_loads import LONGEST, SHORTEST
from loadcalc.strength.rule_ship import rule_length

_REQUIRED_FROM = 150.0  # m


@functools.lru_cache(maxsize=8)
def _length(ship: Ship) -> float:
    try:
        return rule_length(ship)[0]
    except NotAssessable:
        return ship.lpp


def outside_the_rule(ship: Ship) -> str:
    """Why her ultimate strength is not checked at all; empty if it is."""
    if "strength" in ship.data.not_required:
        return "The ship's file lists strength under not_required."
    if (length := _length(ship)) < SHORTEST:
        return (
            f"The rule does not require it below {_REQUIRED_FROM:g} m, and its waves are for "
            f"lengths of {SHORTEST:g} to {LONGEST:g} m. Hers is {length:.1f} m."
        )
    return ""


def girder_coverage(ship: Ship, condition: Condition) -> Findings:
    found = _of_the_ship(ship)
    if not condition.steel_damage:
        return found
    note = (
        "The residual strength uses the load factors 1.1 and 0.67, which are not confirmed "
        "against the rule's text. Ask her class or emergency response service before you act on it."
    )
    why = "Buckling is roughly checked on the intact section, and shear against the intact limits."
    return found + Findings(notes=(note,)) + not_covered("Buckling and shear at the damage", why)


@functools.lru_cache(maxsize=8)
def _of_the_ship(ship: Ship) -> Findings:
    if why := outside_the_rule(ship):
        return not_applicable("Ultimate strength and buckling", why)
    reaches = "; ".join(
        " to ".join(dict.fromkeys(map(ship.axes.place, section.data.reach)))
        for section in ship.cross_sections
    )
    found = not_covered(
        "Ultimate strength away from her sections", f"It is checked only here: {reaches}."
    ) + not_covered(
        "Shear and pressure in ultimate strength and buckling",
        "Only vertical bending counts, and buckling is a rough check that does not change the "
        "verdict. The method has not been compared with a collapse test.",
    )
    notes = []
    if _length(ship) < _REQUIRED_FROM:
        notes.append(
            f"The rule does not require the ultimate strength check below {_REQUIRED_FROM:g} m. "
            "It is made because the ship's file gives her sections."
        )
    if any(section.data.coaming_top for section in ship.cross_sections):
        notes.append(
            "The deck modulus allows for the coaming by a formula that is not confirmed against "
            "the rule's text."
        )
    return found + Findings(notes=tuple(notes))
