"""What the damage checks leave out."""

from loadcalc.model.check import Findings, not_applicable, not_covered, not_used
from loadcalc.model.condition import Condition
from loadcalc.model.ship import ShipData
from loadcalc.ship import Ship

_KEYS = (
    "ship.damage",
    "ship.compartment",
    "ship.tank.damage_permeability",
    "ship.hold.damage_permeability",
    "ship.opening.leads_to",
)


def damage_coverage(ship: Ship, condition: Condition) -> Findings:
    data, found = ship.data, Findings()
    if data.damage_case and (condition.casualty or condition.grounding):
        why = "The condition's casualty or grounding is checked instead."
        if not condition.casualty:
            why += " They are checked again when she floats clear of the ground."
        found += not_used("Stored damage cases", why, "ship.damage_case")
    if not condition.casualty and (condition.grounding or not data.damage_case):
        return found + _not_computed(data)
    # Imported late, so that a ship without damage starts faster.
    from loadcalc.damage.flooding import leaking_openings

    found += not_covered(
        "Emergency power after damage", "Whether its source still works is not assessed."
    )
    found += not_covered(
        "Progressive flooding and cross-flooding",
        "Only the listed spaces flood. Pipes, ducts and valves between spaces are not known.",
    )
    if not any(opening.type == "unprotected" for opening in leaking_openings(ship)):
        why = "The ship's file lists no unprotected opening, so none ends the range of GZ."
        found += not_covered("Downflooding after damage", why, "ship.opening")
    if not condition.casualty:
        found += not_applicable("Casualty", "The condition names none.", "condition.casualty")
    return found


def _not_computed(data: ShipData) -> Findings:
    choices = data.stability
    curves = [curve for curve in (choices.min_gm, choices.max_kg) if curve is not None]
    why = "It is not computed, and the ship's file has no approved limit curve to use instead."
    if curves:
        why = (
            "It is not computed. Only the approved limit curve in the ship's file is used instead."
        )
    if any("trim_m" not in curve for curve in curves):
        why += " That curve names no trim, so it is used at every trim."
    keys = ("ship.stability.min_gm", "ship.stability.max_kg", "ship.damage_case")
    return not_covered("Damage stability", why, *keys, *_KEYS)
