"""The ship at one stage of a flooding."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

from loadcalc.damage.flooding import Flooding
from loadcalc.geometry.solid import Solid

# Five intermediate stages lead up to the final one (MSC.1/Circ.1461).
FINAL = 6


class Breach(NamedTuple):
    """A shape that is open to the sea, and loses this share of its buoyancy."""

    solid: Solid
    permeability: float


class Pool(NamedTuple):
    """Liquid in a closed space. It fills `volume` of the gross shape, and weighs `mass` t."""

    solid: Solid
    volume: float
    mass: float


@dataclass(frozen=True, eq=False)
class Stage:
    """The final stage has breaches. An earlier one has pools, which are not in the loading.

    A curve that is `drawn` is followed to 90°, and any other only to the end of its range.
    """

    flooding: Flooding
    number: int
    breaches: tuple[Breach, ...] = ()
    pools: tuple[Pool, ...] = ()
    drawn: bool = False

    @cached_property
    def displacement(self) -> float:
        """The intact displacement less the outflow so far. Flood water never counts."""
        still_aboard = self.flooding.outflow * (1 - self.number / FINAL)
        return self.flooding.loading.displacement + still_aboard

    @property
    def volume_needed(self) -> float:
        """How much of the intact hull must be under water if every breach is full, in m³."""
        loading = self.flooding.loading
        pooled = sum(pool.mass for pool in self.pools) / loading.condition.water_density
        lost = sum(breach.permeability * breach.solid.volume for breach in self.breaches)
        return loading.volume + pooled + lost


def final_stage(flooding: Flooding, drawn: bool = True) -> Stage:
    breaches = (Breach(s.buoyant, s.permeability) for s in flooding.spaces if s.buoyant)
    return Stage(flooding, FINAL, tuple(breaches), drawn=drawn)


def intermediate_stages(flooding: Flooding, waters: Sequence[float]) -> list[Stage]:
    """Each space exchanges its own liquid for its final flood `waters`, in m³, in equal steps."""
    density = flooding.loading.condition.water_density
    stages = []
    for number in range(1, FINAL):
        share, pools = number / FINAL, []
        for space, water in zip(flooding.spaces, waters, strict=True):
            volume = share * water + (1 - share) * space.liquid_volume
            mass = share * water * density + (1 - share) * space.outflow
            gross = min(volume / max(space.permeability, 1e-9), space.solid.volume)
            if mass > 1e-6:
                # Vapour alone fills its tank.
                pools.append(Pool(space.solid, gross if volume else space.solid.volume, mass))
        stages.append(Stage(flooding, number, pools=tuple(pools)))
    return stages
