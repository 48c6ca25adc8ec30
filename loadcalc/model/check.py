"""The one shape that every criterion yields."""

import math
from collections.abc import Callable, Iterable, Mapping
from dataclasses import KW_ONLY, replace
from typing import Literal, NamedTuple

from loadcalc.model.coverage import Omission
from loadcalc.model.errors import Lost, NotAssessable
from loadcalc.model.fields import Figures
from loadcalc.model.frozen import frozen
from loadcalc.model.words import figure

Status = Literal["pass", "fail", "not_assessed"]
Verdict = Literal["pass", "fail", "incomplete"]
Relation = Literal["≥", "≤", ">", "<"]
Inputs = Mapping[str, float | str | None]
Category = Literal[
    "afloat",  # she has a floating position at all
    "stability",
    "damage",  # survival with spaces open to the sea
    "limit_curve",  # the approved least GM or greatest KG
    "lifting",
    "strength",  # of the hull girder
    "cargo",  # local loads in holds and on hatch covers
    "stowage",  # whether the cargo fits
    "draft",  # also trim, list and the view ahead
    "tank",
    "observation",  # the ship as observed agrees with the condition
    "data",  # the inputs agree with each other
    "target",  # the officer's wish, and no rule
]
Dependence = Literal[
    "totals",  # displacement, centre of gravity and free surface moment
    "gm",  # the margin is so many metres of GM
    "draft",
    "trim",  # the value is the size of a trim, either way
    "list",  # the value is the size of her list, either way
    "contents",  # of the check's own tank, hold or hatch cover
    "holds",  # the stow of every hold
    "girder",  # the weights along her whole length
    "flooding",  # a supposed flooding
    "hook",  # the load and place of the check's own hook
    "path",  # every point of a lift's path
    "inputs",  # what was entered
]

# A value put exactly on its limit must not fail by binary rounding.
_ROUNDING = 1e-9
_DECIMALS = {"m·rad": 4, "m": 3, "t/m³": 4, "t": 1, "°": 1, "%": 2, "kN": 0, "kN·m": 0}
_STATUS_ORDER = {"fail": 0, "not_assessed": 1, "pass": 2}


class Check(Figures):
    """`margin` is in `unit`, positive on the safe side. `detail` says where, or why not.

    The fields from `category` on have defaults, because older results in logbooks lack them.
    """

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
    category: Category | None = None
    loaded_up_to: bool = False
    depends_on: tuple[Dependence, ...] = ()
    subject: str = ""
    item: str = ""

    def is_of(self, *criteria: "Criterion") -> bool:
        """Whether one of these made it, for whichever tank, hold or crane."""
        for criterion in criteria:
            head, slot, tail = criterion.id.partition("{}")
            if self.id.startswith(head) and self.id.endswith(tail) if slot else self.id == head:
                return True
        return False

    @property
    def scale(self) -> float:
        """What a margin is a share of: the limit or, where that is nil, the value."""
        return abs(self.limit or 0.0) or max(abs(self.value or 0.0), 1.0)

    @property
    def relative_margin(self) -> float | None:
        """The margin as a share of the limit; None where the limit is nil or absent."""
        if self.margin is None or not self.limit:
            return None
        return self.margin / abs(self.limit)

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


@frozen
class Criterion:
    """A rule's fixed part. Its methods hold one condition's figures against it.

    Margins, advice, sequences and tabs go by the declarations, never by the id. A ship is meant
    to be loaded right up to a limit that is `loaded_up_to`, so a small margin there is no warning.
    """

    id: str
    title: str
    clause: str
    unit: str = ""
    formula: str = ""
    _: KW_ONLY
    category: Category
    loaded_up_to: bool
    depends_on: tuple[Dependence, ...]
    item: str = ""

    def of(self, item: str) -> "Criterion":
        """For one tank, hold or crane, whose id takes the place of `{}` in id and title."""
        id_, title = (text.replace("{}", item) for text in (self.id, self.title))
        return replace(self, id=id_, title=title, item=item)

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
            return self.not_assessed("the calculation gave no valid number", inputs)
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


@frozen
class Findings:
    """What one subject has to say of a condition."""

    checks: tuple[Check, ...] = ()
    notes: tuple[str, ...] = ()
    omissions: tuple[Omission, ...] = ()

    def __add__(self, other: "Findings") -> "Findings":
        return Findings(
            self.checks + other.checks, self.notes + other.notes, self.omissions + other.omissions
        )

    def of_subject(self, subject: str) -> "Findings":
        """With the subject's name on every check."""
        named = (check.model_copy(update={"subject": subject}) for check in self.checks)
        return replace(self, checks=tuple(named))


def not_applicable(what: str, why: str, *keys: str) -> Findings:
    """A check that this ship or condition does not call for."""
    return Findings(omissions=(Omission(kind="not_applicable", what=what, why=why, keys=keys),))


def not_used(what: str, why: str, *keys: str) -> Findings:
    """An input that was given, and that has no effect on this result."""
    return Findings(omissions=(Omission(kind="not_used", what=what, why=why, keys=keys),))


def not_covered(what: str, why: str, *keys: str) -> Findings:
    """A requirement that bears on the ship, and that is not computed or lacks its data."""
    return Findings(omissions=(Omission(kind="not_covered", what=what, why=why, keys=keys),))


def attempt(criterion: Criterion, check: Callable[[], Check]) -> Check:
    """`check()`, or the criterion with the reason why it cannot be assessed or cannot hold."""
    try:
        return check()
    except NotAssessable as reason:
        return criterion.not_assessed(reason)
    except Lost as reason:
        return criterion.fails(str(reason))


class Severity(NamedTuple):
    """A sort key: the least is the most severe."""

    status: int
    tier: int
    share: float
    margin: float


def severity(check: Check) -> Severity:
    """Failures first, then what was not assessed, then passes; each by its share of the limit.

    The loss of the ship leads, then what fails outright. A pass comes last if its margin warns of
    nothing: the ship is meant to be loaded up to the limit, or the limit is nil or absent.
    """
    if check.status != "pass":
        tier = 0 if check.category == "afloat" else 1 if check.margin is None else 2
    elif check.margin is None:
        tier = 3
    else:
        tier = 2 if not check.limit else 1 if check.loaded_up_to else 0
    # Rounded, so that of two equal sides the first governs on every processor. A small
    # limit magnifies noise in the share, so close shares are left to the margin.
    margin = check.margin or 0.0
    return Severity(
        _STATUS_ORDER[check.status], tier, round(margin / check.scale, 4), round(margin, 7)
    )


def worst(checks: Iterable[Check]) -> Check:
    """The most severe; the first of equals."""
    return min(checks, key=severity)


def verdict_of(checks: Iterable[Check]) -> Verdict:
    statuses = {check.status for check in checks}
    if "fail" in statuses:
        return "fail"
    return "pass" if statuses == {"pass"} else "incomplete"
