"""The company's limits, which lie inside the rule's and never change its verdict."""

from typing import Literal

from loadcalc.crosscheck.result import CompanyLimit, MarginResult
from loadcalc.model.check import Category, Check, severity
from loadcalc.model.condition import Condition
from loadcalc.model.crosscheck import CompanyMargin
from loadcalc.result import Result
from loadcalc.ship import Ship

# The categories to which each of the company's margins in % applies.
_CATEGORIES: dict[str, tuple[Category, ...]] = {
    "stability": ("stability", "lifting", "damage"),
    "strength": ("strength",),
    "cargo": ("cargo",),
}
_Held = Literal["not_assessed", "kept", "short"]
_STATE_ORDER = ("fail", "short", "not_assessed", "kept")


def margin_in_force(ship: Ship, condition: Condition) -> CompanyMargin | None:
    """A condition may add to the ship's margins, but not take from them."""
    stated = [dict(m) for m in (ship.data.company_margin, condition.company_margin) if m]
    larger = {
        key: max((m[key] or 0.0 for m in stated), default=0.0) for key in dict(CompanyMargin())
    }
    given = {key: value for key, value in larger.items() if value}
    return CompanyMargin(**given) if given else None


def company_margin(result: Result, margin: CompanyMargin) -> MarginResult:
    limits = [
        _limit(check, wanted)
        for check in sorted(result.checks, key=severity)
        if (wanted := _wanted(check, margin)) is not None
    ]
    limits.sort(key=lambda limit: _STATE_ORDER.index(limit.state))
    unkept = [limit for limit in limits if limit.state != "kept"]
    ids = ", ".join(limit.check for limit in unkept[:6]) + (", …" if len(unkept) > 6 else "")
    shown = "is not kept" if any(u.state != "not_assessed" for u in unkept) else "cannot be shown"
    warnings = (f"The company's margin {shown} in {ids}.",) if unkept else ()
    return MarginResult(kept=not unkept, limits=tuple(limits), warnings=warnings)


def _wanted(check: Check, margin: CompanyMargin) -> float | None:
    """In the check's unit; None where the company asks nothing of it."""
    if check.limit is None and check.status == "pass":
        return None
    if check.category is None:
        return 0.0
    amounts = [
        share / 100 * abs(check.limit or 0.0)
        for key, categories in _CATEGORIES.items()
        if (share := getattr(margin, key)) and check.category in categories
    ]
    if margin.gm and "gm" in check.depends_on:
        amounts.append(margin.gm)
    if margin.draft and check.category == "draft" and check.loaded_up_to:
        amounts.append(margin.draft)
    return max(amounts, default=None)


def _limit(check: Check, wanted: float) -> CompanyLimit:
    limit = None
    if check.limit is not None:
        limit = check.limit + (wanted if check.relation in ("≥", ">") else -wanted)
    kept = check.margin is not None and check.margin >= wanted - 1e-9
    # A logged check that declares nothing cannot show which margin applies to it.
    held: _Held = "not_assessed" if check.category is None else "kept" if kept else "short"
    return CompanyLimit(
        check=check.id,
        title=check.title,
        unit=check.unit,
        value=check.value,
        rule_limit=check.limit,
        company_limit=limit,
        state=check.status if check.status != "pass" else held,
    )
