"""The one shape that every criterion yields."""

import math
from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass
from typing import Literal

from loadcalc.model.coverage import Omission
from loadcalc.model.errors import Lost, NotAssessable
from loadcalc.model.fields import Figures
from loadcalc.model.words import figure

Status = Literal["pass", "fail", "not_assessed"]
Verdict = Literal["pass", "fail", "incomplete"]
Relation = Literal["≥", "≤", ">", "<"]
Inputs = Mapping[str, float | str | None]

# A value put exactly on its limit must not fail by binary rounding.
_ROUNDING = 1e-9
_DECIMALS = {"m·rad": 4, "m": 3, "t/m³": 4, "t": 1, "°": 1, "%": 2, "kN": 0, "kN·m": 0}
_URGENCY = {"fail": 0, "not_assessed": 1, "pass": 2}


class Check(Figures):
    """`margin` is in `unit`, positive on the safe side. `detail` says where, or why not."""

    id: str
    title: str
    clause: str
    formula: str = ""
    status: Status
    value: float | None = None
    relation: Relation | None = None
    limit: float | None = None
    unit: str = ""
    margin: float | None = None
    detail: str = ""
    inputs: dict[str, float | str | None] = {}  # noqa: RUF012

    @property
    def relative_margin(self) -> float | None:
        """The margin as a share of the limit; None where the limit is nil or absent."""
        if self.margin is None or not self.limit:
            return None
        return self.margin / abs(self.limit)

    @property
    def urgency(self) -> tuple[int, float]:
        """Sorts failures first, then what was not assessed, then the least margins."""
        share = self.relative_margin
        return _URGENCY[self.status], math.inf if share is None else share

    def shown(self, value: float | None) -> str:
        """One of this check's figures, to the precision usual for its unit."""
        return figure(value, _DECIMALS.get(self.unit, 2))

    @property
    def summary(self) -> str:
        """One line: what, how much against what, and where."""
        figures = ""
        if self.value is not None and self.limit is not None:
            unit = self.unit if self.unit in ("", "°") else f" {self.unit}"
            figures = f" {self.shown(self.value)}{unit}, limit {self.shown(self.limit)}"
        return f"{self.title}{figures}" + (f": {self.detail}" if self.detail else "")


@dataclass(frozen=True)
class Criterion:
    """A rule's fixed part. Its methods hold one condition's figures against it."""

    id: str
    title: str
    clause: str
    unit: str = ""
    formula: str = ""

    def of(self, subject: str) -> "Criterion":
        """For one tank, hold or crane, whose id takes the place of `{}` in id and title."""
        id_, title = (text.replace("{}", subject) for text in (self.id, self.title))
        return Criterion(id_, title, self.clause, self.unit, self.formula)

    def at_least(
        self, value: float, limit: float, inputs: Inputs | None = None, detail: str = ""
    ) -> Check:
        return self.compare(value, "≥", limit, inputs, detail)

    def at_most(
        self, value: float, limit: float, inputs: Inputs | None = None, detail: str = ""
    ) -> Check:
        return self.compare(value, "≤", limit, inputs, detail)

    def compare(
        self,
        value: float,
        relation: Relation,
        limit: float,
        inputs: Inputs | None = None,
        detail: str = "",
    ) -> Check:
        if not (math.isfinite(value) and math.isfinite(limit)):
            return self.not_assessed("the calculation gave no finite figure", inputs)
        margin = float(value - limit if relation in "≥>" else limit - value)
        holds = margin >= -_ROUNDING * max(1.0, abs(limit)) if relation in "≥≤" else margin > 0
        figures = {"value": value, "relation": relation, "limit": limit, "margin": margin}
        return self._check("pass" if holds else "fail", detail, inputs, figures)

    def passes(self, detail: str = "", inputs: Inputs | None = None) -> Check:
        return self._check("pass", detail, inputs, {})

    def fails(self, why: str, inputs: Inputs | None = None) -> Check:
        return self._check("fail", why, inputs, {})

    def not_assessed(self, why: object, inputs: Inputs | None = None) -> Check:
        return self._check("not_assessed", str(why), inputs, {})

    def _check(
        self, status: Status, detail: str, inputs: Inputs | None, figures: Mapping[str, object]
    ) -> Check:
        outcome = {"status": status, "detail": detail, "inputs": inputs or {}}
        return Check.model_validate({**vars(self), **outcome, **figures})


@dataclass(frozen=True)
class Findings:
    """What one subject has to say of a condition."""

    checks: tuple[Check, ...] = ()
    notes: tuple[str, ...] = ()
    omissions: tuple[Omission, ...] = ()

    def __add__(self, other: "Findings") -> "Findings":
        return Findings(
            self.checks + other.checks, self.notes + other.notes, self.omissions + other.omissions
        )


def not_applicable(what: str, why: str, *keys: str) -> Findings:
    """A check that this ship or condition does not call for."""
    return Findings(omissions=(Omission(kind="not_applicable", what=what, why=why, keys=keys),))


def not_used(what: str, why: str, *keys: str) -> Findings:
    """An input that was given, and that has no effect on this result."""
    return Findings(omissions=(Omission(kind="not_used", what=what, why=why, keys=keys),))


def not_covered(what: str, why: str, *keys: str) -> Findings:
    """A requirement that bears on the ship, and that this program does not compute."""
    return Findings(omissions=(Omission(kind="not_covered", what=what, why=why, keys=keys),))


def attempt(criterion: Criterion, check: Callable[[], Check]) -> Check:
    """`check()`, or the criterion with the reason why it cannot be assessed or cannot hold."""
    try:
        return check()
    except NotAssessable as reason:
        return criterion.not_assessed(reason)
    except Lost as reason:
        return criterion.fails(str(reason))


def worst(checks: Iterable[Check]) -> Check:
    """The governing one of several checks of one criterion; the first of equals."""
    return min(
        checks,
        key=lambda check: (
            _URGENCY[check.status],
            -math.inf if check.margin is None else round(check.margin, 7),
        ),
    )


def verdict_of(checks: Iterable[Check]) -> Verdict:
    statuses = {check.status for check in checks}
    if "fail" in statuses:
        return "fail"
    return "pass" if statuses == {"pass"} else "incomplete"
