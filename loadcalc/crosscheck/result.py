"""What holding a condition against the real ship, and against its own uncertainties, finds."""

from typing import Literal

from loadcalc.model.check import Verdict
from loadcalc.model.fields import Figures
from loadcalc.observed.result import BeamWindResult, DraftSurveyResult, MeasuredGm


class Influence(Figures):
    """One estimate at its worse end: the check it harms most, and the share of its margin taken."""

    input: str
    change: float
    unit: str
    check: str | None
    margin_used_percent: float | None
    verdict: Verdict


class WorstValue(Figures):
    check: str
    title: str
    unit: str
    value: float | None
    worst: float | None
    limit: float | None
    status: str
    when: str


class EstimatesResult(Figures):
    """`influences` has the input that matters most first; `checks` the tightest."""

    verdict: Verdict
    worst_verdict: Verdict
    survives: bool
    cases: int
    exhaustive: bool
    influences: tuple[Influence, ...]
    checks: tuple[WorstValue, ...]
    warnings: tuple[str, ...]


class CompanyLimit(Figures):
    """`short` keeps the rule's limit, but not the company's."""

    check: str
    title: str
    unit: str
    value: float | None
    rule_limit: float | None
    company_limit: float | None
    state: Literal["kept", "short", "fail", "not_assessed"]


class MarginResult(Figures):
    kept: bool
    limits: tuple[CompanyLimit, ...]
    warnings: tuple[str, ...]


class Crosscheck(Figures):
    """A part is absent where the condition does not ask for it, or it is in `not_assessed`."""

    survey: DraftSurveyResult | None = None
    gm: tuple[MeasuredGm, ...] = ()
    estimates: EstimatesResult | None = None
    margin: MarginResult | None = None
    wind: BeamWindResult | None = None
    not_assessed: dict[str, str] = {}  # noqa: RUF012

    def only(self, part: str) -> "Crosscheck":
        """With one of survey, shift, roll, estimates, margin and wind."""
        kept = {part: getattr(self, part)} if part in Crosscheck.model_fields else {}
        return Crosscheck(
            **kept,
            gm=tuple(gm for gm in self.gm if gm.method == part),
            not_assessed={name: why for name, why in self.not_assessed.items() if name == part},
        )

    @property
    def warnings(self) -> tuple[str, ...]:
        parts = (self.survey, *self.gm, self.estimates, self.margin, self.wind)
        return tuple(warning for part in parts if part for warning in part.warnings)
