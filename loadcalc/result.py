"""The one result that the screen, the command, the report and the logbook all show."""

from typing import TYPE_CHECKING, Any, TypeVar

from pydantic import ConfigDict, model_validator

from loadcalc.cargo.result import CargoResult
from loadcalc.model.check import Check, Verdict
from loadcalc.model.coverage import SubjectCoverage
from loadcalc.model.danger import by_danger
from loadcalc.model.fields import Deferred, Figures, imported_late
from loadcalc.stability.result import FloatingResult, StabilityResult
from loadcalc.strength.result import StrengthResult
from loadcalc.subjects import SUBJECTS
from loadcalc.weighing.result import SpaceRow, Totals, WeightRow

if TYPE_CHECKING:
    from loadcalc.gas.result import GasTankResult
    from loadcalc.lifting.result import LiftingResult
else:
    GasTankResult = imported_late("loadcalc.gas.result:GasTankResult")
    LiftingResult = imported_late("loadcalc.lifting.result:LiftingResult")

_Kind = TypeVar("_Kind", bound=Figures)


class Result(Figures):
    """The fields are the keys of `loadcalc check --json`. What is not known is None.

    A subject without a field here has its figures under its own name: see `figures_of`.
    """

    model_config = ConfigDict(extra="allow")

    verdict: Verdict
    ship: str
    condition: str
    totals: Totals
    floating: FloatingResult | None
    stability: StabilityResult | None
    strength: StrengthResult | None
    lifting: LiftingResult | None = None
    gas: tuple[GasTankResult, ...] = ()
    cargo: Deferred[CargoResult] | None
    checks: tuple[Check, ...]
    notes: tuple[str, ...]
    weights: tuple[WeightRow, ...]
    tanks: tuple[SpaceRow, ...]
    holds: tuple[SpaceRow, ...]
    coverage: tuple[SubjectCoverage, ...] = ()

    @model_validator(mode="before")
    @classmethod
    def _with_each_subject(cls, given: Any) -> Any:
        """Other keys are dropped, so that a result logged by a later version still opens."""
        if not isinstance(given, dict):
            return given
        known = {key: given[key] for key in cls.model_fields if key in given}
        for subject in SUBJECTS:
            if subject.has_figures and subject.name not in cls.model_fields:
                figures = given.get(subject.name)
                if figures is not None:
                    figures = subject.part("RESULT").model_validate(figures)
                known[subject.name] = figures
        return known

    def figures_of(self, subject: str, kind: type[_Kind]) -> _Kind | None:
        """A subject's own figures, with their type."""
        figures = getattr(self, subject, None)
        return figures if isinstance(figures, kind) else None

    def check(self, check_id: str) -> Check | None:
        return next((check for check in self.checks if check.id == check_id), None)

    @property
    def problems(self) -> list[Check]:
        """The checks that do not pass, the most dangerous first, but led by their common cause."""
        open_checks = (check for check in self.checks if check.status != "pass")
        return sorted(open_checks, key=by_danger)

    def to_dict(self) -> dict[str, Any]:
        return self.model_dump(mode="json")
