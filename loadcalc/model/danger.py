"""Which of several open checks is the most dangerous."""

from loadcalc.model.check import Check, Severity, severity

# The gravest first. What can sink her today comes before what needs an accident first.
_DANGERS = (
    "afloat",
    "stability",
    "limit_curve",
    "lifting",
    "strength",
    "overload",
    "damage",
    "cargo",
    "tank",
    "stowage",
    "draft",
    "observation",
    "data",
    "target",
    None,
)


def by_danger(check: Check) -> tuple[bool, int, int, Severity]:
    """A sort key: the loss of the ship, then failures, then what was not assessed.

    Shares of different limits cannot be compared, so they decide only within one danger.
    """
    rank = severity(check)
    return check.category != "afloat", rank.status, _DANGERS.index(_danger(check)), rank


def _danger(check: Check) -> str | None:
    if check.category == "draft" and check.loaded_up_to:
        return "overload"
    if check.category == "strength" and "flooding" in check.depends_on:
        return "damage"
    return check.category
