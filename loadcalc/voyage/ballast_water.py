"""Ballast that is taken in port is that port's water, mixed with what is left in the space."""

from collections.abc import Mapping

from loadcalc.model.condition import Condition
from loadcalc.model.frozen import frozen
from loadcalc.planning.spaces import density_in, masses_in
from loadcalc.ship import Ship

# A level that rises by less than this has only been rounded.
_SAME = 1e-3  # m³


@frozen
class Ballast:
    """The water in one tank or hold."""

    mass: float
    density: float

    @property
    def volume(self) -> float:
        return self.mass / self.density

    def at_volume(self, volume: float, water: float) -> "Ballast":
        """Pumped out to that volume, or filled to it with water of the density `water`."""
        if volume < self.volume + _SAME or water == self.density:
            return Ballast(volume * self.density, self.density)
        mass = self.mass + (volume - self.volume) * water
        return Ballast(mass, mass / volume if self.mass else water)

    def at_mass(self, mass: float, water: float) -> "Ballast":
        volume = self.volume + (mass - self.mass) / (water if mass > self.mass else self.density)
        return Ballast(mass, self.at_volume(volume, water).density)


def ballast_in(ship: Ship, condition: Condition) -> dict[str, Ballast]:
    """Of each ballast tank, and each hold that is entered as ballast."""
    ids = [tank.id for tank in ship.data.tank if tank.kind == "ballast"]
    ids += [id_ for id_, load in condition.holds.items() if load.ballast]
    masses = masses_in(ship, condition)
    return {
        id_: Ballast(masses[id_], density_in(ship, condition, id_) or condition.water_density)
        for id_ in ids
    }


def with_ballast(ship: Ship, condition: Condition, ballast: Mapping[str, Ballast]) -> Condition:
    """A hold among them must have its entry in the condition."""
    masses = {id_: one.mass for id_, one in ballast.items() if id_ in ship.tanks}
    tanks, holds = dict(condition.with_tanks("mass", masses).tanks), dict(condition.holds)
    for id_, one in ballast.items():
        if id_ in ship.holds:
            keys = {"mass": one.mass, "density": one.density, "stowage_factor": None}
            holds[id_] = holds[id_].model_copy(update=keys)
        elif one.density != (tanks[id_].density or ship.tanks[id_].density):
            tanks[id_] = tanks[id_].model_copy(update={"density": one.density})
    return condition.changed(tanks=tanks, holds=holds)
