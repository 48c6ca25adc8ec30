"""The life that each detail has used, from the conditions in which she sailed."""

from collections.abc import Iterable
from dataclasses import dataclass
from datetime import UTC, datetime, time
from itertools import pairwise

from loadcalc.fatigue.damage import DESIGN_YEARS
from loadcalc.fatigue.result import DetailLife, DetailWear, FatigueResult, LifeUsed
from loadcalc.fatigue.wear import design_notes, designed
from loadcalc.model import clock
from loadcalc.model.errors import InputError
from loadcalc.ship import Ship

_DAY = 86_400.0  # s


@dataclass(frozen=True)
class Period:
    """It lasts until the next one starts. Without `wear`, `why` says what is wrong with it."""

    start: datetime
    at_sea: bool
    wear: FatigueResult | None
    why: str = ""


def life_used(ship: Ship, history: Iterable[Period]) -> LifeUsed:
    """Before the first period, or until today without any, she ages at her design rate."""
    if ship.data.fatigue is None:
        problem = "has no fatigue details; add [fatigue] from her approved analysis"
        raise InputError(problem, file=ship.folder / "ship.toml")
    delivered = datetime.combine(ship.data.fatigue.delivered, time(), UTC)
    periods, details = sorted(history, key=lambda period: period.start), designed(ship)
    first = periods[0].start if periods else clock.now()
    years_before = max((first - delivered).total_seconds(), 0.0) / _DAY / 365
    logged = dict.fromkeys((detail.id for detail in details), 0.0)
    missed, reasons = logged.copy(), dict[str, float]()
    sea_days = unassessed_days = 0.0
    for period, following in pairwise(periods):
        days = (following.start - period.start).total_seconds() / _DAY
        if not (period.at_sea and days):
            continue
        rates = period.wear.details if period.wear else [DetailWear(id=id_) for id_ in logged]
        gaps = [wear for wear in rates if wear.damage_per_sea_year is None]
        for wear in rates:
            logged[wear.id] += (wear.damage_per_sea_year or 0.0) * days / 365
        for wear in gaps:
            missed[wear.id] += days
        for why in dict.fromkeys(period.why or f"{wear.id}: {wear.why}" for wear in gaps):
            reasons[why] = reasons.get(why, 0.0) + days
        sea_days += days
        unassessed_days += days if gaps else 0.0
    notes = [f"{days:.1f} days are not assessed. {why}." for why, days in reasons.items()]
    if not periods:
        notes.append("No signed condition of this ship was found, so all her wear is assumed.")
    elif first < delivered:
        notes.append(f"Her history starts before her delivery on {delivered.date()}. Check both.")
    if delivered > clock.now():
        notes.append(f"Her delivery on {delivered.date()} is in the future. Correct the date.")
    lives = (_life(d, years_before, logged[d.id], missed[d.id]) for d in details)
    return LifeUsed(
        sea_days=sea_days,
        unassessed_days=unassessed_days,
        years_before_log=years_before,
        details=sorted(lives, key=lambda life: (life.used is not None, -(life.used or 0.0))),
        notes=(*notes, *design_notes(ship)),
    )


def _life(detail: DetailWear, years_before: float, logged: float, missed: float) -> DetailLife:
    before = used = left = None
    if design := detail.design_damage:
        before = design / DESIGN_YEARS * years_before
        used = before + logged
        left = max(0.0, 1 - used) * DESIGN_YEARS / design
    return DetailLife(
        id=detail.id,
        design_damage=design,
        approved_damage=detail.approved_damage,
        before_log=before,
        logged=logged if design or logged else None,
        used=used,
        years_left=left,
        unassessed_days=missed,
        why=detail.why,
    )
