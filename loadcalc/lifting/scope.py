"""What a lift leaves of the general criteria."""

from loadcalc.stability.afloat import Afloat


def judged_for_intact(afloat: Afloat) -> Afloat | None:
    """The ship on which `is` and `weather` are taken; None where a lift replaces them."""
    condition = afloat.loading.condition
    if not (condition.lift and condition.lifting) or condition.lifting.method == "standard":
        return afloat
    return afloat.brought_upright() if condition.lifting.method == "lever" else None
