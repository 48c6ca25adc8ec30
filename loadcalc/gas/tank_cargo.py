"""The cargo in one gas tank, with the figures that its checks share."""

from functools import cached_property, lru_cache

from loadcalc.gas import contents, limits
from loadcalc.gas.result import Allowance
from loadcalc.gas.saturation import SaturationTable
from loadcalc.hull.compartment import Compartment, Fill
from loadcalc.model.compartments import Tank
from loadcalc.model.condition import TankFill
from loadcalc.model.errors import NotAssessable
from loadcalc.model.frozen import frozen
from loadcalc.model.gas_tank import GasTank
from loadcalc.ship import Ship

# A certificate's density this far off its table is doubted; beyond the second, no limit is given.
MAX_DENSITY_DEVIATION, MOST_DEVIATION = 0.02, 0.10
_NO_TEMPERATURE = "the cargo's temperature is not given"


@frozen
class TankCargo:
    """A figure that cannot be found raises NotAssessable, with the reason."""

    ship: Ship
    tank: Tank
    entry: TankFill

    @property
    def gas(self) -> GasTank:
        return contents.gas_of(self.tank)

    @property
    def compartment(self) -> Compartment:
        return self.ship.compartments[self.tank.id]

    @cached_property
    def tabulated(self) -> SaturationTable | None:
        return contents.tabulated_cargo(self.ship, self.tank, self.entry)

    @cached_property
    def deviation(self) -> float:
        """Of the certificate's density from the table's, as a share."""
        if self.tabulated is None:
            return 0.0
        certified = contents.certified(self.tabulated, self.entry)
        return float(certified.liquid[0] / self.tabulated.liquid[0] - 1)

    @cached_property
    def cargo(self) -> SaturationTable:
        if (cargo := self.tabulated) is None:
            raise NotAssessable("its cargo is not named")
        if self.entry.temperature is None:
            raise NotAssessable(_NO_TEMPERATURE)
        try:
            contents.require_tables_cover(self.ship, self.tank, self.entry, cargo)
        except NotAssessable as reason:
            raise NotAssessable(f"{reason}; the tank is weighed as at the table's end") from None
        if abs(self.deviation) > MOST_DEVIATION:
            raise NotAssessable(
                f"the density differs by {100 * self.deviation:+.0f} % from that of {cargo.name}; "
                "correct it, or add the density_temperature at which it was measured"
            )
        return contents.certified(cargo, self.entry)

    @property
    def temperature(self) -> float:
        if self.entry.temperature is None:
            raise NotAssessable(_NO_TEMPERATURE)
        return self.entry.temperature

    @cached_property
    def density(self) -> float:
        """Of the liquid, in t/m³."""
        if self.tabulated is None and self.entry.density:
            return self.entry.density
        return self.cargo.liquid_density(self.temperature)

    @cached_property
    def setting(self) -> float:
        return contents.relief_setting(self.tank, self.entry)

    @property
    def shell_factor(self) -> float:
        return contents.volume_factor(self.tank, self.entry)

    @cached_property
    def reference(self) -> limits.ReferenceTemperature:
        highest = self.entry.max_temperature
        found = limits.reference(self.gas, self.cargo, self.setting, highest)
        if found.case != "relief_setting" and found.temperature < self.temperature - 1e-9:
            raise NotAssessable(f"the cargo is warmer than its max_temperature of {highest:g} °C")
        return found

    @cached_property
    def loading_limit(self) -> float:
        at_reference = self.cargo.liquid_density(self.reference.temperature)
        return limits.loading_limit(self.gas.filling_limit, at_reference, self.density)

    @cached_property
    def allowance(self) -> Allowance:
        temperatures = self.temperature, self.reference.temperature
        return limits.allowance(self.gas, self.compartment, self.cargo, self.setting, *temperatures)

    @property
    def expansion_ratio(self) -> float:
        """The liquid's volume at `max_temperature` over its present one; 1 without that key."""
        highest = self.entry.max_temperature
        if self.tabulated is None or highest is None or highest <= self.temperature:
            return 1.0
        return self.density / self.cargo.liquid_density(highest)

    def filled_to(self, percent: float) -> Fill:
        return _filled_to(self.ship, self.tank.id, percent)

    def mass_at(self, percent: float) -> float:
        """Of the liquid, in t."""
        return self.compartment.capacity * percent / 100 * self.shell_factor * self.density


# A limit stays the same from one edit to the next.
@lru_cache(maxsize=64)
def _filled_to(ship: Ship, tank_id: str, percent: float) -> Fill:
    compartment = ship.compartments[tank_id]
    return compartment.fill(compartment.capacity * percent / 100)
