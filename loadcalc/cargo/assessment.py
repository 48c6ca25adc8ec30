"""The checks of dry cargo."""

from loadcalc.cargo.result import CargoResult
from loadcalc.loading import Loading
from loadcalc.model.check import Findings
from loadcalc.ship import Ship
from loadcalc.stability.afloat import Afloat


def assess_cargo(
    ship: Ship, loading: Loading, afloat: Afloat | None
) -> tuple[CargoResult | None, Findings]:
    return None, Findings()
