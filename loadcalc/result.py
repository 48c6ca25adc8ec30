"""The one result that the screen, the command, the report and the logbook all show."""

from typing import Any

from loadcalc.cargo.result import CargoResult
from loadcalc.gas.result import GasTankResult
from loadcalc.lifting.result import LiftingResult
from loadcalc.model.check import Check, Verdict
from loadcalc.model.coverage import SubjectCoverage
from loadcalc.model.fields import Figures
from loadcalc.stability.result import FloatingResult, StabilityResult
from loadcalc.strength.result import StrengthResult


class Totals(Figures):
    displacement_t: float
    deadweight_t: float
    lcg_m: float
    tcg_m: float
    vcg_m: float
    fsm_tm: float


class WeightRow(Figures):
    name: str
    group: str
    mass_t: float
    lcg_m: float
    tcg_m: float
    vcg_m: float
    fsm_tm: float


class SpaceRow(Figures):
    """A tank or hold. Sounding and ullage are those of the upright ship on even keel."""

    id: str
    percent: float
    mass_t: float
    volume_m3: float
    sounding_m: float
    ullage_m: float
    density: float | None
    fsm_tm: float
    origin: str


class Result(Figures):
    """The fields are the keys of `loadcalc check --json`. What is not known is None."""

    verdict: Verdict
    ship: str
    condition: str
    totals: Totals
    floating: FloatingResult | None
    stability: StabilityResult | None
    strength: StrengthResult | None
    lifting: LiftingResult | None
    gas: tuple[GasTankResult, ...]
    cargo: CargoResult | None
    checks: tuple[Check, ...]
    notes: tuple[str, ...]
    weights: tuple[WeightRow, ...]
    tanks: tuple[SpaceRow, ...]
    holds: tuple[SpaceRow, ...]
    coverage: tuple[SubjectCoverage, ...] = ()

    def check(self, check_id: str) -> Check | None:
        return next((check for check in self.checks if check.id == check_id), None)

    @property
    def problems(self) -> list[Check]:
        """The checks that do not pass, the gravest first."""
        open_checks = (check for check in self.checks if check.status != "pass")
        return sorted(open_checks, key=lambda check: (check.id != "afloat", check.urgency))

    def to_dict(self) -> dict[str, Any]:
        return self.model_dump(mode="json")
