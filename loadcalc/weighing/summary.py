"""Everything aboard, as weights with their places."""

import math
from collections.abc import Callable, Iterable, Mapping
from dataclasses import field, replace
from functools import cached_property

from loadcalc.geometry.distribution import Distribution, trapezoid
from loadcalc.hull.compartment import Compartment, Fill
from loadcalc.model.check import Findings
from loadcalc.model.condition import Condition
from loadcalc.model.constants import Vector
from loadcalc.model.errors import InputError
from loadcalc.model.frozen import frozen

# Booklets round so that a full tank can stand this far over its tabulated volume.
OVERFILL = 1.01


@frozen
class WindageArea:
    """A side area above the water, in m², and the height of its centre above the baseline."""

    area: float
    z: float


@frozen
class Weight:
    """One mass aboard. Without `spread` it lies over `extent`, and without that at a point.

    `liquid` is the compartment and volume whose real shift may replace `free_surface_moment`.
    `top` is the (x, z) of the corner that can hide the sea from the bridge.
    """

    name: str
    group: str
    mass: float
    centre: Vector
    free_surface_moment: float = 0.0
    extent: tuple[float, float] | None = None
    spread: Callable[[], Distribution] | None = None
    liquid: tuple[Compartment, float] | None = None
    lateral_area: WindageArea | None = None
    top: tuple[float, float] | None = None

    def distribution(self) -> Distribution:
        if self.spread:
            return self.spread()
        return trapezoid(self.mass, self.centre[0], *(self.extent or (None, None)))


@frozen
class SubjectWeights:
    """What a subject puts aboard. `cargo` is listed before the [[weight]] entries, `gear` after.

    `replaced` has the indices of the entries that it carries itself, as a hook does its load.
    """

    cargo: tuple[Weight, ...] = ()
    gear: tuple[Weight, ...] = ()
    replaced: tuple[int, ...] = ()


@frozen
class Contents:
    """What is in a tank or hold. `mass` is all that it carries, vapour or coils included."""

    id: str
    compartment: Compartment
    fill: Fill
    density: float | None
    mass: float
    weights: tuple[Weight, ...] = ()
    findings: Findings = field(default_factory=Findings)

    @property
    def percent(self) -> float:
        return 100 * self.fill.volume / self.compartment.capacity


@frozen
class WeightSummary:
    """`tanks` and `holds` list every one, the empty too. Their weights are among `weights`."""

    condition: Condition
    weights: tuple[Weight, ...]
    tanks: Mapping[str, Contents]
    holds: Mapping[str, Contents]
    findings: Findings = field(default_factory=Findings)

    @cached_property
    def displacement(self) -> float:
        return math.fsum(weight.mass for weight in self.weights)

    @property
    def volume(self) -> float:
        return self.displacement / self.condition.water_density

    @cached_property
    def centre(self) -> Vector:
        """The solid centre of gravity."""
        x, y, z = (
            math.fsum(weight.mass * weight.centre[axis] for weight in self.weights)
            / self.displacement
            for axis in range(3)
        )
        return x, y, z

    @cached_property
    def free_surface_moment(self) -> float:
        return math.fsum(weight.free_surface_moment for weight in self.weights)

    def with_weights(self, weights: tuple[Weight, ...]) -> "WeightSummary":
        return replace(self, weights=weights)


def fitted(compartment: Compartment, volume: float, place: str) -> Fill:
    """The fill of `volume`, which may be a little over the capacity."""
    if (share := volume / compartment.capacity) > OVERFILL + 1e-9:
        raise InputError(
            f"{volume:.1f} m³ is {100 * share:.1f} % of its {compartment.capacity:.1f} m³; "
            "reduce the amount or check the density",
            place=place,
        )
    return compartment.fill(volume)


def overfill_notes(spaces: Iterable[Contents]) -> tuple[str, ...]:
    over = ", ".join(f"{c.id} at {c.percent:.2f} %" for c in spaces if c.percent > 100.005)
    return (
        (f"Slightly over the table's volume, taken as a rounding error: {over}.",) if over else ()
    )
