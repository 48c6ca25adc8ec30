"""The checks that come nearest to their limits."""

from dataclasses import dataclass

from loadcalc.model.check import Check
from loadcalc.result import Result

_NO_LIMIT_OF_HERS = ("data", "target", "observation")


@dataclass(frozen=True)
class Margin:
    """`used` is the share of the limit that is taken: 1 is on it, and above 1 fails.

    Under a least value it is limit / value. It is None where no share has a meaning.
    """

    check: Check
    used: float | None


def share_used(check: Check) -> float | None:
    value, limit = check.value, check.limit
    if value is None or limit is None or limit <= 0:
        return None
    if check.relation in ("≤", "<"):
        return max(value / limit, 0.0)
    return limit / value if value > 0 else None


def tightest_margins(result: Result, count: int = 6) -> list[Margin]:
    """What does not pass, by danger, and then the passes that use most of their limits.

    A rule that is checked for many tanks or holds stands once. A pass against a limit that she
    is meant to be loaded up to is left out, as it would always lead.
    """
    passes = [
        Margin(check, used)
        for check in result.checks
        if check.status == "pass"
        and not check.loaded_up_to
        and check.category not in _NO_LIMIT_OF_HERS
        and (used := share_used(check)) is not None
    ]
    passes.sort(key=lambda margin: -round(margin.used or 0.0, 6))
    by_rule: dict[object, Margin] = {}
    for margin in (*(Margin(check, share_used(check)) for check in result.problems), *passes):
        check = margin.check
        rule = (check.clause, check.formula, check.status) if check.item else check.id
        by_rule.setdefault(rule, margin)
    return list(by_rule.values())[:count]
