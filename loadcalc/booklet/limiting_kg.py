"""The highest centre of gravity at which an upright ship meets the intact criteria."""

import math
from dataclasses import dataclass

import numpy as np

from loadcalc.equilibrium import Equilibrium
from loadcalc.hull.interface import Flotation, Hydrostatics, ImmersionAngle, Side, Waterline
from loadcalc.model.check import Check
from loadcalc.model.condition import Condition
from loadcalc.model.constants import Floats, Vector
from loadcalc.model.errors import NotAssessable
from loadcalc.ship import Ship
from loadcalc.stability.criteria import GM, general_criteria
from loadcalc.stability.weather import weather_criterion
from loadcalc.weighing.summary import Weight, WeightSummary

_FINENESS = 0.002  # m


@dataclass(frozen=True)
class _RaisedKgFlotation:
    """The same flotation with G higher by `rise`, which takes rise·sin φ off every lever."""

    flotation: Flotation
    rise: float
    notes: tuple[str, ...] = ()

    @property
    def upright(self) -> Hydrostatics:
        return self.flotation.upright

    def curve(self) -> tuple[Floats, Floats]:
        heels, levers = self.flotation.curve()
        return heels, levers - self.rise * np.sin(np.radians(heels))

    def waterline(self, heel: float) -> Waterline:
        return self.flotation.waterline(heel)

    def flooding(self, side: Side) -> ImmersionAngle | None:
        return self.flotation.flooding(side)

    def deck_immersion(self, side: Side) -> ImmersionAngle | None:
        return self.flotation.deck_immersion(side)


def limiting_kg(ship: Ship, flotation: Flotation, gravity: Vector) -> tuple[float, str]:
    """The limit, rounded down, and the id of the check that sets it. `gravity` is `flotation`'s.

    A stiff ship can fail the weather criterion too, so the search comes down from the metacentre.
    """
    if {"is", "weather"} <= set(ship.data.not_required):
        raise NotAssessable("the ship's file requires neither is nor weather")
    condition = Condition(water_density=ship.data.hull.density)
    mass = flotation.upright.volume * condition.water_density

    def failure(kg: float) -> str:
        loading = WeightSummary(
            condition, (Weight("Ship", "", mass, (gravity[0], 0.0, kg)),), {}, {}
        )
        return _first_failure(
            Equilibrium(ship, loading, _RaisedKgFlotation(flotation, kg - gravity[2]))
        )

    high, governing, step = flotation.upright.kmt, GM.id, ship.data.particulars.depth / 20
    while failed := failure(low := max(high - max(step, high / 12), 0.0)):
        if low == 0:
            return 0.0, failed
        high, governing = low, failed
    while high - low > _FINENESS:
        if failed := failure(middle := (low + high) / 2):
            high, governing = middle, failed
        else:
            low = middle
    return math.floor(low * 1000) / 1000, governing


def _first_failure(equilibrium: Equilibrium) -> str:
    exempt = equilibrium.ship.data.not_required
    failed = "" if "is" in exempt else _failed(general_criteria(equilibrium))
    return failed or (
        "" if "weather" in exempt else _failed(weather_criterion(equilibrium)[1].checks)
    )


def _failed(checks: tuple[Check, ...]) -> str:
    if failed := next((check.id for check in checks if check.status == "fail"), ""):
        return failed
    for check in checks:
        if check.status == "not_assessed":
            raise NotAssessable(f"{check.id} cannot be assessed, as {check.detail}")
    return ""
