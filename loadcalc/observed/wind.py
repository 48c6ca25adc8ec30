"""The heel in a beam wind of a given speed."""

from collections.abc import Callable, Iterator

from loadcalc.equilibrium import Equilibrium
from loadcalc.hull.interface import SIGN, ImmersionAngle, Side
from loadcalc.model.errors import NotAssessable
from loadcalc.observed.result import BeamWindResult
from loadcalc.weighing.windage import side_area

# The weather criterion's pressure, and the wind that it stands for (MSC.1/Circ.1200).
_PRESSURE, _SPEED = 504.0, 26.0
_GUST = 1.5


def wind_pressure(speed: float) -> float:
    """In Pa, from m/s."""
    return _PRESSURE * (speed / _SPEED) ** 2


def wind_heel(equilibrium: Equilibrium, speed: float) -> BeamWindResult:
    exposed = side_area(equilibrium.ship, equilibrium.loading, equilibrium.upright.waterline)
    pressure = wind_pressure(speed)
    lever = exposed.lever(pressure, equilibrium.loading.displacement)

    def heel(side: Side, arm: float) -> float | None:
        return equilibrium.curve.towards(side).less(arm).equilibrium(SIGN[side] * equilibrium.heel)

    def harm(side: Side) -> float:
        found = heel(side, _GUST * lever)
        return 180.0 if found is None else round(found, 6)

    side = max(equilibrium.sides, key=harm)
    found = BeamWindResult(
        speed_m_s=speed,
        pressure_pa=pressure,
        area_m2=exposed.area,
        lever_m=lever,
        side=side,
        steady_heel_deg=heel(side, lever),
        gust_heel_deg=heel(side, _GUST * lever),
        deck_angle_deg=_angle(equilibrium.flotation.deck_immersion, side),
        flooding_angle_deg=_angle(equilibrium.flotation.flooding, side),
        warnings=(),
    )
    assert equilibrium.ship.data.windage is not None
    warnings = tuple(_warnings(found, equilibrium.ship.data.windage.pressure))
    return found.model_copy(update={"warnings": warnings})


def most_steady_heel(wind: BeamWindResult) -> float:
    """IS Code A 2.3.1.2."""
    return min(16.0, 0.8 * (90.0 if wind.deck_angle_deg is None else wind.deck_angle_deg))


def _angle(immersion_angle: Callable[[Side], ImmersionAngle | None], side: Side) -> float | None:
    try:
        found = immersion_angle(side)
    except NotAssessable:
        return None
    return found.angle if found else None


def _warnings(wind: BeamWindResult, checked_pressure: float) -> Iterator[str]:
    steady, gust = wind.steady_heel_deg, wind.gust_heel_deg
    if steady is None or gust is None:
        what = "This wind" if steady is None else "A gust of this wind"
        yield f"{what} exceeds her righting lever at every known heel: she capsizes."
    elif wind.flooding_angle_deg is not None and gust >= wind.flooding_angle_deg:
        yield f"A gust heels her {gust:.1f}°, and she floods at {wind.flooding_angle_deg:.1f}°."
    elif steady > (most := most_steady_heel(wind)):
        yield f"This wind heels her {steady:.1f}°; the weather criterion allows {most:.1f}°."
    if wind.pressure_pa > checked_pressure * (1 + 1e-9):
        times = wind.pressure_pa / checked_pressure
        yield f"The pressure of this wind is {times:.2f} times that of the weather criterion."
