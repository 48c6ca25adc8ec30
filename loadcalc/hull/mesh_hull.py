"""A hull from geometry."""

import contextlib
from collections.abc import Iterable, Sequence
from dataclasses import replace
from functools import cached_property, lru_cache

import numpy as np

from loadcalc.geometry.body import Body
from loadcalc.geometry.clipping import waterline_points
from loadcalc.geometry.distribution import Distribution
from loadcalc.geometry.solid import UPRIGHT, Solid, plane_axes
from loadcalc.geometry.splines import hermite
from loadcalc.hull.free_trim import Equilibria, FreeTrim
from loadcalc.hull.interface import (
    HEELS,
    SIGN,
    Hydrostatics,
    Immersion,
    ImmersionAngle,
    Side,
    Waterline,
)
from loadcalc.hull.knots import knots_of
from loadcalc.hull.outfit import mirrored, rest_of_deck_edge
from loadcalc.hull.working_mesh import working_mesh
from loadcalc.model.constants import Floats, Vector
from loadcalc.model.errors import Lost, NotAssessable
from loadcalc.model.ship import Opening

# A volume, its centre of gravity, and the side to which her curve is wanted, if not to both.
Load = tuple[float, Vector, Side | None]


class MeshHull:
    even_keel_only = False

    def __init__(
        self,
        solid: Solid,
        lpp: float,
        openings: Sequence[Opening],
        deck_edge: Sequence[Vector],
        depth: float = np.inf,
    ) -> None:
        openings = (*openings, *mirrored(openings))
        self.solid, self.lpp = solid, lpp
        self.ends = float(solid.low[0]), float(solid.high[0])
        self.has_openings = bool(openings)
        self.opening_names = [opening.name for opening in openings]
        self.openings = np.array([(o.x, o.y, o.z) for o in openings]).reshape(-1, 3)
        given = np.array(deck_edge).reshape(-1, 3)
        self.deck_edge = np.concatenate([given, rest_of_deck_edge(solid, given, lpp, depth)])
        # The strength curves, and each flooding, start from the upright waterline.
        self._immersion = lru_cache(maxsize=8)(self._new_immersion)
        # Each trial of the weather criterion asks for it again.
        self._waterline_length = lru_cache(maxsize=8)(self._new_waterline_length)
        # While a load is hoisted, the ship that has lost it floats the same at every point.
        # There is room for the whole path of a tandem lift, to which advice comes back.
        self._flotation = lru_cache(maxsize=160)(self._new_flotation)

    @cached_property
    def working(self) -> Solid:
        return working_mesh(self.solid)

    def hydrostatics(self, draft_mid: float, trim: float = 0.0) -> Hydrostatics:
        waterline = Waterline(self.lpp, draft_mid, trim)
        cut = self.solid.cut(waterline.axes, np.array([waterline.level]))
        volume, area = float(cut.volume[0]), float(cut.area[0])
        if min(volume, area) < 1e-9:
            raise NotAssessable(f"a draught of {draft_mid:.2f} m does not cut the hull")
        lcb, _, kb = cut.centre[0].tolist()
        kmt = kb + float(cut.transverse_inertia[0] * cut.axes[0, 2, 2]) / volume
        lcf = float(cut.axes[0, ::2, 0] @ (cut.area_u[0] / area, cut.level[0]))
        inertia = float(cut.longitudinal_inertia[0])
        return Hydrostatics(waterline, volume, lcb, kb, kmt, area, lcf, inertia)

    def waterline_length(self, waterline: Waterline) -> float | None:
        return self._waterline_length(waterline)

    def _new_waterline_length(self, waterline: Waterline) -> float | None:
        points = waterline_points(self.working, waterline.axes[0, 2], waterline.level)
        return float(np.ptp(points[:, 0])) if len(points) else None

    def carrying(self, volume: float, gravity: Vector, side: Side | None = None) -> "MeshFlotation":
        """With `side`, her curve runs from a little to the other side until she floods."""
        flotation = self._flotation(volume, tuple(gravity), side)
        if flotation.plane is None:
            self._float_upright([flotation])
        assert flotation.plane is not None
        if np.isnan(flotation.plane[0]):
            end = "head" if gravity[0] > self.solid.centre[0] else "stern"
            raise Lost(f"she sinks by the {end}: she has no equilibrium at any trim")
        return flotation

    def float_ahead(self, loads: Iterable[Load]) -> None:
        """Floats these together, which is faster, and keeps them for `carrying`."""
        wanted = []
        for load in dict.fromkeys(loads):
            with contextlib.suppress(Lost):
                wanted.append(self._flotation(*load))
        if new := [flotation for flotation in wanted if flotation.plane is None]:
            self._float_upright(new)
            if afloat := [one for one in new if one.plane and not np.isnan(one.plane[0])]:
                sides = [one.side for one in afloat]
                found = knots_of(self._together(afloat), sides, self.solve, self.openings)
                for flotation, knots in zip(afloat, found, strict=True):
                    flotation.knots = knots

    def _new_flotation(self, volume: float, gravity: Vector, side: Side | None) -> "MeshFlotation":
        return MeshFlotation(self, self._free_trim(volume, gravity), side)

    def _together(self, flotations: Sequence["MeshFlotation"]) -> FreeTrim:
        volumes = np.array([flotation.floating.volume for flotation in flotations])
        return FreeTrim(self.working, volumes, np.array([f.floating.gravity for f in flotations]))

    def _float_upright(self, flotations: Sequence["MeshFlotation"]) -> None:
        floating, upright = self._together(flotations), np.zeros(len(flotations))
        planes = self.solve(replace(floating, tolerance=1e-4), upright).values[1:]
        if self.working is not self.solid and len(rows := np.flatnonzero(~np.isnan(planes[0]))):
            # Her draughts and KM are those of the whole mesh. It lies within one step of here.
            whole = replace(floating, solid=self.solid).of(rows)
            planes[:, rows] = whole.solve(upright[rows], *planes[:, rows]).values[1:]
        for flotation, (pitch, level) in zip(flotations, planes.T.tolist(), strict=True):
            flotation.plane = pitch, level

    def levers(self, volume: float, gravity: Vector, heels: Floats) -> Floats:
        floating = replace(self._free_trim(volume, gravity), tolerance=0.03)
        levers: Floats = self.solve(floating, np.radians(heels)).values[0]
        if np.isnan(levers).any():
            raise Lost(
                f"she sinks by the head or the stern at {heels[np.isnan(levers)][0]:g}° of heel"
            )
        return levers

    def immersion(self, waterline: Waterline) -> Immersion:
        return self._immersion(waterline)

    def _new_immersion(self, waterline: Waterline) -> Immersion:
        return Immersion(*self._body.immersion(*waterline.upright_plane).tolist())

    def buoyancy(self, waterline: Waterline, density: float) -> Distribution:
        return self._body.below(*waterline.upright_plane).scaled(density)

    @cached_property
    def _body(self) -> Body:
        return Body.of(self.working.triangles)

    def solve(self, floating: FreeTrim, heels: Floats) -> Equilibria:
        """Start from planes through the centre of the even-keel waterplane."""
        volumes, *columns = self._even_keel
        draft, lcb, lcf, inertia = (np.interp(floating.volume, volumes, c) for c in columns)
        pitch = (lcb - floating.gravity[..., 0]) * floating.volume / np.maximum(inertia, 1e-9)
        pitches = np.full(len(heels), np.clip(pitch, -0.1, 0.1))
        along, across, up = plane_axes(heels, pitches)[:, 2].T
        return floating.solve(
            heels, pitches, along * lcf + across * self.solid.centre[1] + up * draft
        )

    @cached_property
    def _even_keel(self) -> Floats:
        drafts = np.linspace(self.solid.low[2], self.solid.high[2], 26)[1:-1]
        cut = self.working.cut(UPRIGHT.repeat(len(drafts), axis=0), drafts)
        lcf = cut.area_u / np.maximum(cut.area, 1e-12)
        return np.array([cut.volume, drafts, cut.centre[:, 0], lcf, cut.longitudinal_inertia])

    def _free_trim(self, volume: float, gravity: Vector) -> FreeTrim:
        if volume >= min(self.solid.volume, self.working.volume) * (1 - 1e-9):
            raise Lost(
                f"she sinks: she must displace {volume:.0f} m³, and her whole hull has only "
                f"{self.solid.volume:.0f} m³"
            )
        return FreeTrim(self.working, volume, np.array(gravity))


class MeshFlotation:
    """The hull fills in her upright `plane`, a pitch and a level, and may fill in her `knots`."""

    notes: tuple[str, ...] = ()

    def __init__(self, hull: MeshHull, floating: FreeTrim, side: Side | None) -> None:
        self._hull, self.floating, self.side = hull, floating, side
        self.plane: tuple[float, float] | None = None
        self.knots: Equilibria | None = None
        # Most criteria ask for these, some more than once.
        self._floodings: dict[Side, ImmersionAngle | None] = {}
        self._deck_immersions: dict[Side, ImmersionAngle | None] = {}

    @cached_property
    def upright(self) -> Hydrostatics:
        assert self.plane is not None
        waterline = Waterline.of_plane(self._hull.lpp, 0.0, *self.plane)
        return self._hull.hydrostatics(waterline.draft_mid, waterline.trim)

    def curve(self) -> tuple[Floats, Floats]:
        heels, values = self._sampled
        return heels, values[0]

    def waterline(self, heel: float) -> Waterline:
        if heel == 0:
            return self.upright.waterline
        heels, values = self._sampled
        pitch, level = (np.interp([heel], heels, row) for row in values[1:])
        _, pitch, level = self.floating.solve(np.radians([heel]), pitch, level).values
        return Waterline.of_plane(self._hull.lpp, heel, float(pitch[0]), float(level[0]))

    def flooding(self, side: Side) -> ImmersionAngle | None:
        if self._hull.has_openings and side not in self._floodings:
            immersion_angle = self._first_immersion(self._hull.openings, side)
            self._floodings[side] = immersion_angle and ImmersionAngle(
                immersion_angle[0], self._hull.opening_names[immersion_angle[1]]
            )
        return self._floodings.get(side)

    def deck_immersion(self, side: Side) -> ImmersionAngle | None:
        if not (SIGN[side] * self._hull.deck_edge[:, 1] < 0).any():
            raise NotAssessable(f"the deck edge to {side} is not known; add it to [hull] deck_edge")
        if side not in self._deck_immersions:
            immersion_angle = self._first_immersion(self._hull.deck_edge, side)
            self._deck_immersions[side] = immersion_angle and ImmersionAngle(immersion_angle[0])
        return self._deck_immersions[side]

    def _first_immersion(self, points: Floats, side: Side) -> tuple[float, int] | None:
        heels, values = self._sampled
        way = slice(int(heels.searchsorted(0.0)), None, int(SIGN[side]))
        heights = points @ self._normals[way].T - values[2, way]
        lowest = heights.min(axis=0)
        if not (wet := lowest <= 0).any():
            return None
        first = int(wet.argmax())
        pair = [first, max(first - 1, 0)]
        angle = np.interp(0.0, lowest[pair], np.abs(heels[way][pair]))
        return float(angle), int(heights[:, first].argmin())

    @cached_property
    def _normals(self) -> Floats:
        heels, values = self._sampled
        angles, cos = np.radians(heels), np.cos(values[1])
        return np.array([np.sin(values[1]), cos * np.sin(angles), cos * np.cos(angles)]).T

    @cached_property
    def _sampled(self) -> tuple[Floats, Floats]:
        hull = self._hull
        knots = self.knots or knots_of(self.floating, [self.side], hull.solve, hull.openings)[0]
        if len(knots.heels) < 2:
            raise Lost("she sinks: when she heels, she has no equilibrium at any trim")
        low, high = np.degrees(knots.heels[[0, -1]])
        heels = HEELS[(low - 1e-9 <= HEELS) & (high + 1e-9 >= HEELS)]
        return heels, hermite(knots.heels, knots.values, knots.slopes, np.radians(heels))
