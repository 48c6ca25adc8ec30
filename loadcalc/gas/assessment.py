"""The checks of gas cargo."""

from loadcalc.gas.result import GasTankResult
from loadcalc.hull.interface import Waterline
from loadcalc.loading import Loading
from loadcalc.model.check import Findings
from loadcalc.ship import Ship


def assess_gas(
    ship: Ship, loading: Loading, sea: Waterline | None = None
) -> tuple[tuple[GasTankResult, ...], Findings]:
    return (), Findings()
