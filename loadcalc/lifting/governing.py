"""Which of many checks governs a lift."""

from collections.abc import Iterable

from loadcalc.model.check import Check, severity
from loadcalc.stability.criteria import ANGLE_GZ_MAX

# While they hold, limits on draught and filling govern nothing: a laden ship is always near them.
_OF_THE_LIFT = ("lifting", "stability", "limit_curve", "strength")
# Nor does a supposed shift of grain or flooding, which is no part of the lift.
_OF_ANOTHER_CASE = frozenset(("holds", "flooding"))


def may_govern(check: Check) -> bool:
    if check.status != "pass":
        return True
    # The peak of GZ leaps from one hump to another, so its margin tells nothing of a lift.
    return (
        check.category in _OF_THE_LIFT
        and _OF_ANOTHER_CASE.isdisjoint(check.depends_on)
        and not check.is_of(ANGLE_GZ_MAX)
    )


def governing(checks: Iterable[Check]) -> Check:
    """The gravest problem, or else the check with the least margin, as a share of its limit."""
    return min(filter(may_govern, checks), key=severity)
