"""A cargo's properties along its boiling curve."""

from dataclasses import replace

import numpy as np

from loadcalc.model.constants import Floats
from loadcalc.model.errors import NotAssessable
from loadcalc.model.frozen import frozen
from loadcalc.model.gas import ATMOSPHERE, ZERO_CELSIUS


@frozen(eq=False)
class SaturationTable:
    """Rows by rising temperature in °C: absolute pressures in bar, and densities in t/m³.

    The methods take and give gauge pressures, and raise NotAssessable outside the rows.
    """

    name: str
    source: str
    temperatures: Floats
    pressures: Floats
    liquid: Floats
    vapour: Floats
    critical_temperature: float | None
    type_1g: bool | None = False

    @property
    def span(self) -> tuple[float, float]:
        return float(self.temperatures[0]), float(self.temperatures[-1])

    def liquid_density(self, temperature: float) -> float:
        self.require(temperature)
        return float(np.interp(temperature, self.temperatures, self.liquid))

    def vapour_density(self, temperature: float) -> float:
        return self._logarithmic(self.vapour, temperature)

    def pressure(self, temperature: float) -> float:
        return self._logarithmic(self.pressures, temperature) - ATMOSPHERE

    def boiling_point(self, pressure: float) -> float:
        low, high = self.pressures[[0, -1]] - ATMOSPHERE
        if not low - 1e-9 <= pressure <= high + 1e-9:
            raise NotAssessable(
                f"{pressure:g} bar is outside the table of {self.name}, "
                f"which covers {low:.2f} to {high:.2f} bar gauge"
            )
        logarithm = np.log(max(pressure + ATMOSPHERE, self.pressures[0]))
        inverse = np.interp(logarithm, np.log(self.pressures), _inverse(self.temperatures))
        return float(-1 / inverse - ZERO_CELSIUS)

    def temperature_at_density(self, density: float) -> float | None:
        """None where the table holds no liquid that light or that heavy."""
        if not self.liquid[-1] <= density <= self.liquid[0]:
            return None
        return float(np.interp(-density, -self.liquid, self.temperatures))

    def expansion_coefficient(self, temperature: float) -> float:
        """β = −(dρ/dT)/ρ of the saturated liquid, in 1/K."""
        slopes = np.gradient(self.liquid, self.temperatures)
        slope = float(np.interp(temperature, self.temperatures, slopes))
        return -slope / self.liquid_density(temperature)

    def through(self, density: float, temperature: float) -> "SaturationTable":
        """With the liquid's densities scaled to meet a certificate's."""
        scaled = self.liquid * density / self.liquid_density(temperature)
        return replace(self, liquid=scaled, source=f"{self.source}, scaled to the certificate")

    def require(self, temperature: float) -> None:
        low, high = self.span
        if not low - 1e-9 <= temperature <= high + 1e-9:
            raise NotAssessable(
                f"{temperature:g} °C is outside the table of {self.name}, "
                f"which covers {low:g} to {high:g} °C"
            )

    def _logarithmic(self, values: Floats, temperature: float) -> float:
        """The logarithms of pressure and vapour density are nearly straight in 1/T."""
        self.require(temperature)
        inverse = -1 / (temperature + ZERO_CELSIUS)
        return float(np.exp(np.interp(inverse, _inverse(self.temperatures), np.log(values))))


def _inverse(temperatures: Floats) -> Floats:
    return -1 / (temperatures + ZERO_CELSIUS)
