"""What the subjects may ask of a hull, whether it is a mesh or a booklet's tables.

A question that the data cannot answer raises NotAssessable.
"""

import math
from functools import cached_property
from typing import Literal, NamedTuple, Protocol

import numpy as np

from loadcalc.geometry.distribution import Distribution
from loadcalc.geometry.solid import Solid, plane_axes
from loadcalc.model.axes import Value
from loadcalc.model.constants import Floats, Vector
from loadcalc.model.frozen import frozen

Side = Literal["starboard", "port"]
SIGN: dict[Side, float] = {"starboard": 1.0, "port": -1.0}
# Curves are sampled this finely, so that straight lines between samples cost nothing.
HEELS = np.linspace(-90, 90, 1801).round(1)


@frozen
class Waterline:
    """The sea's surface in the ship's axes: midship draught and trim in m, heel in degrees."""

    lpp: float
    draft_mid: float
    trim: float = 0.0
    heel: float = 0.0

    @classmethod
    def of_plane(cls, lpp: float, heel: float, pitch: float, level: float) -> "Waterline":
        """From a plane of `plane_axes`, with the heel in degrees."""
        up = math.cos(pitch) * math.cos(math.radians(heel))
        return cls(lpp, (level - math.sin(pitch) * lpp / 2) / up, lpp * math.sin(pitch) / up, heel)

    @property
    def draft_aft(self) -> float:
        return self.draft_mid + self.trim / 2

    @property
    def draft_fwd(self) -> float:
        return self.draft_mid - self.trim / 2

    def draft_at(self, x: Value, y: float = 0.0) -> Value:
        slope = math.tan(math.radians(self.heel))
        return self.draft_aft - self.trim * x / self.lpp - y * slope

    @cached_property
    def axes(self) -> Floats:
        """For `Solid.cut`, as a batch of one plane."""
        heel = math.radians(self.heel)
        return plane_axes(heel, math.atan(self.trim / self.lpp * math.cos(heel)))

    @property
    def level(self) -> float:
        return float(self.axes[0, 2, 2] * self.draft_aft)

    @property
    def upright_plane(self) -> tuple[Floats, float]:
        """For a `Body`: the normal and the level, without the heel."""
        return np.array([self.trim / self.lpp, 0.0, 1.0]), self.draft_aft

    def heights(self, points: Floats) -> Floats:
        """The true height of points above the water."""
        return np.asarray(points @ self.axes[0, 2] - self.level)


@frozen
class Hydrostatics:
    """The upright hull at a waterline. `trim_inertia` is the waterplane's, about its centre."""

    waterline: Waterline
    volume: float
    lcb: float
    kb: float | None
    kmt: float
    waterplane_area: float
    lcf: float | None
    trim_inertia: float | None

    def tpc(self, density: float) -> float:
        """Tonnes per centimetre of immersion."""
        return self.waterplane_area * density / 100

    def mct(self, density: float) -> float | None:
        """The moment to change trim by one centimetre, in t·m."""
        if self.trim_inertia is None:
            return None
        return self.trim_inertia * density / (100 * self.waterline.lpp)


class Immersion(NamedTuple):
    """The upright hull under a waterline, and how that changes with the draught.

    Moments are about x = 0; the areas are the waterplane's in plan: ∫dA, ∫x dA, ∫x² dA.
    """

    volume: float
    moment: float
    area: float
    area_x: float
    area_xx: float


@frozen
class ImmersionAngle:
    """The heel towards a side, in degrees from upright, at which something reaches the water.

    With an `uncertainty`, `angle` is the least that it can be, and `tabulated` the booklet's.
    """

    angle: float
    name: str | None = None
    tabulated: float | None = None
    uncertainty: str = ""


class Flotation(Protocol):
    """A hull that carries one displacement at one solid centre of gravity, free to trim."""

    @property
    def upright(self) -> Hydrostatics: ...

    @property
    def notes(self) -> tuple[str, ...]: ...

    def curve(self) -> tuple[Floats, Floats]:
        """The stretch of HEELS that is known, and GZ there, positive where it turns her to port."""

    def waterline(self, heel: float) -> Waterline: ...

    def flooding(self, side: Side) -> ImmersionAngle | None:
        """None where no opening is defined, or none immerses before 90°."""

    def deck_immersion(self, side: Side) -> ImmersionAngle | None:
        """None where the deck edge stays dry to 90°."""


class Hull(Protocol):
    @property
    def solid(self) -> Solid | None:
        """The geometry, for drawing and for cutting tanks."""

    @property
    def working(self) -> Solid | None:
        """The geometry to heel and to flood: `solid`, or a coarser mesh that floats as it does."""

    @property
    def ends(self) -> tuple[float, float]: ...

    @property
    def has_openings(self) -> bool: ...

    @property
    def even_keel_only(self) -> bool:
        """Whether KM or KN is known for even keel alone."""

    def hydrostatics(self, draft_mid: float, trim: float = 0.0) -> Hydrostatics: ...

    def waterline_length(self, waterline: Waterline) -> float | None: ...

    def carrying(self, volume: float, gravity: Vector) -> Flotation:
        """Raises Lost if she cannot float."""

    def levers(self, volume: float, gravity: Vector, heels: Floats) -> Floats:
        """As `Flotation.curve`, at just these heels."""

    def immersion(self, waterline: Waterline) -> Immersion: ...

    def buoyancy(self, waterline: Waterline, density: float) -> Distribution:
        """The displaced water along the upright ship."""
