"""Fatigue in a result, and over a ship's life. Damage is a share of a detail's life."""

from loadcalc.model.fatigue import Loading
from loadcalc.model.fields import Figures


class DetailWear(Figures):
    """`why` says why a figure is None."""

    id: str
    design_damage: float | None = None
    approved_damage: float | None = None
    f_mean: float | None = None
    notch_range: float | None = None
    damage_per_sea_year: float | None = None
    why: str = ""


class FatigueResult(Figures):
    loading: Loading
    details: tuple[DetailWear, ...]


class DetailLife(Figures):
    """`before_log` is an assumption, and `used` leaves out the `unassessed_days`."""

    id: str
    design_damage: float | None
    approved_damage: float | None
    before_log: float | None
    logged: float | None
    used: float | None
    years_left: float | None
    unassessed_days: float
    why: str = ""


class LifeUsed(Figures):
    """The keys of `loadcalc fatigue --json`. The detail to inspect first comes first."""

    sea_days: float
    unassessed_days: float
    years_before_log: float
    details: tuple[DetailLife, ...]
    notes: tuple[str, ...]
