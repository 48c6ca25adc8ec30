"""What observations, estimates, later steps and the company's margin leave out of the verdict."""

from loadcalc.model.check import Findings, not_applicable, not_used
from loadcalc.model.condition import Condition
from loadcalc.model.crosscheck_keys import TOLERANCES
from loadcalc.ship import Ship

_ESTIMATED = ("tanks", "holds", "weight", "hatch_cargo")


def observed_coverage(ship: Ship, condition: Condition) -> Findings:
    found = Findings()
    if condition.survey is None:
        why = "No draught readings are entered, so the weights are taken as they were entered."
        found += not_applicable("Observed draughts", why, "condition.survey")
    if condition.inclining is None or condition.roll is None:
        found += _unmeasured(condition)
    if condition.wind_speed is None:
        why = "No wind speed is entered."
        found += not_applicable("Heel in the present wind", why, "condition.wind_speed")
    if ship.data.roll and condition.roll is None:
        why = "It is used only to find GM from a timed roll, and none is entered."
        found += not_used("The ship's roll coefficient", why, "ship.roll")
    if keys := _tolerance_keys(condition):
        why = "This verdict is for the amounts as entered. Their worst case is shown separately."
        found += not_used("Tolerances of estimated weights", why, *keys)
    if condition.sequence:
        why = "This verdict is for the ship as she is now. The steps are checked separately."
        found += not_used("Steps of the sequence", why, "condition.sequence")
    if condition.voyage_plan:
        why = "This verdict is for the ship as she is now. The voyage is checked separately."
        found += not_used("Ports and parcels of the voyage", why, "condition.voyage_plan")
    if ship.data.planning.ballast_rate or ship.data.planning.locked:
        why = (
            "They are used for ballast advice and sequences, not for the verdict on one condition."
        )
        found += not_used("The ballast rate and the locked tanks", why, "ship.planning")
    margins = {"ship": ship.data.company_margin, "condition": condition.company_margin}
    if keys := [f"{owner}.company_margin" for owner, margin in margins.items() if margin]:
        why = (
            "The verdict is against the approved limits. The Survey tab, the report and "
            "`loadcalc survey margin` show whether the company's margin is kept."
        )
        found += not_used("Company margin", why, *keys)
    return found


def _unmeasured(condition: Condition) -> Findings:
    if condition.inclining:
        return not_applicable("GM by the roll", "No timed roll is entered.", "condition.roll")
    if condition.roll:
        return not_applicable("GM by a shift", "No inclining is entered.", "condition.inclining")
    why = "No inclining and no timed roll is entered, so GM is only calculated."
    return not_applicable("Measured GM", why, "condition.inclining", "condition.roll")


def _tolerance_keys(condition: Condition) -> list[str]:
    sections = condition.tanks.values(), condition.holds.values()
    given = (
        f"condition.{section}.{key}"
        for section, entries in zip(
            _ESTIMATED, (*sections, condition.weight, condition.hatch_cargo), strict=True
        )
        for entry in entries
        for key in TOLERANCES
        if getattr(entry, key) is not None
    )
    return list(dict.fromkeys(given))
