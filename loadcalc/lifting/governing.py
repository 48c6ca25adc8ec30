"""Which of many checks governs a lift."""

from collections.abc import Iterable

from loadcalc.model.check import Check

# While they hold, limits on draught and filling govern nothing: a laden ship is always near them.
_OF_THE_LIFT = ("lift.", "is.area", "is.g", "weather.", "min_gm", "max_kg", "strength.")


def severity(check: Check) -> tuple[int, float]:
    """Sorts as `urgency` does, but what fails outright, as a capsize does, comes first."""
    status, share = check.urgency
    outright = check.status == "fail" and check.margin is None
    return status, -1e9 - (check.id == "afloat") if outright else round(share, 7)


def may_govern(check: Check) -> bool:
    return check.status != "pass" or check.id.startswith(_OF_THE_LIFT)


def governing(checks: Iterable[Check]) -> Check:
    """The gravest problem, or else the check with the least margin, as a share of its limit."""
    return min(filter(may_govern, checks), key=severity)
