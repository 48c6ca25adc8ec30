"""Tanks and holds against the hull, and against their sisters."""

import re
from collections.abc import Iterator, Sequence

import numpy as np

from loadcalc.audit.finding import Finding
from loadcalc.geometry.mesh import cone_volumes
from loadcalc.model.axes import Axes
from loadcalc.model.compartments import Space
from loadcalc.model.constants import Floats
from loadcalc.model.frozen import frozen
from loadcalc.model.ship import HullData, Particulars

_SIDES = {"p": "port", "ps": "port", "port": "port"} | dict.fromkeys(
    ("s", "sb", "stb", "stbd", "starboard"), "starboard"
)
_SIDE = re.compile(rf"(.*?)({'|'.join(_SIDES)})\W*")
_SLACK = 0.25  # m


@frozen
class _Body:
    """A space when full. Of one from a table, only the ends and the centre are known."""

    space: Space
    low: Floats
    high: Floats
    centre: Floats
    volume: float

    def finding(self, kind: str, dangerous: bool, problem: str) -> Finding:
        place = f"{type(self.space).__name__.lower()} {self.space.id!r}"
        if (table := self.space.table) is None or "lcg_m" not in table:
            return Finding(kind, dangerous, "", place, problem)
        return Finding.at(kind, dangerous, table, table["volume_m3"].argmax(), f"{place} {problem}")


def space_findings(
    spaces: Sequence[Space], hull: HullData | None, size: Particulars, axes: Axes
) -> Iterator[Finding]:
    bodies = [body for space in spaces if (body := _body(space))]
    outline = _Outline(hull.mesh if hull else None, size)
    for body in bodies:
        # Cutting keeps a space inside the hull, and refuses one that lies wholly outside.
        if not body.space.cut_to_hull:
            yield from _outside(body, outline, axes)
    for port, starboard in _mirror_pairs(bodies):
        yield from _unlike(port, starboard)


def _body(space: Space) -> _Body | None:
    if space.box is not None:
        low, high = np.array(space.box[::2]), np.array(space.box[1::2])
        return _Body(space, low, high, (low + high) / 2, float((high - low).prod()))
    if (mesh := space.mesh) is not None:
        cones, corners = cone_volumes(mesh), np.ascontiguousarray(mesh.reshape(-1, 3).T)
        centre = corners @ cones.repeat(3) / 4 / (volume := cones.sum())
        return _Body(space, corners.min(axis=1), corners.max(axis=1), centre, abs(volume))
    if (table := space.table) is None:
        return None
    full, names = table["volume_m3"].argmax(), ("lcg_m", "tcg_m", "vcg_m")
    stand_ins = zip(names, space.centre or (np.nan,) * 3, strict=True)
    centre = np.array([table[name][full] if name in table else given for name, given in stand_ins])
    low, high = np.array([space.x_aft, *centre[1:]]), np.array([space.x_fwd, *centre[1:]])
    return _Body(space, low, high, centre, float(table["volume_m3"][full]))


class _Outline:
    """Where a space may be. Tanks stand on deck too, so only the far sky is out of bounds."""

    def __init__(self, mesh: Floats | None, size: Particulars) -> None:
        self.low = np.array([-0.12 * size.lpp, -size.breadth / 2, -0.1 * size.depth])
        self.high = np.array([1.12 * size.lpp, size.breadth / 2, 0.0])
        self._mesh = mesh
        if mesh is not None:
            corners = np.ascontiguousarray(mesh.transpose(1, 2, 0))
            self._lows, self._highs = corners.min(axis=0), corners.max(axis=0)
            self.low, self.high = self._lows.min(axis=1), self._highs.max(axis=1)
        self.high[2] = max(self.high[2], size.depth) + 1.5 * size.breadth

    def has_bottom_under(self, point: Floats) -> bool:
        if self._mesh is None:
            return True
        x, y, z = point
        near = (self._lows[0] <= x) & (x <= self._highs[0]) & (self._lows[2] <= z)
        faces = self._mesh[near & (self._lows[1] <= y) & (y <= self._highs[1])] - point
        one, other = faces[:, [1, 2, 0]], faces[:, [2, 0, 1]]
        weights = one[..., 0] * other[..., 1] - one[..., 1] * other[..., 0]
        facing_down = (weights <= 1e-9).all(axis=1) & (weights.sum(axis=1) < 0)
        return bool((facing_down & ((weights * faces[..., 2]).sum(axis=1) >= 0)).any())


def _outside(body: _Body, outline: _Outline, axes: Axes) -> Iterator[Finding]:
    x, y, z = body.centre
    if np.isnan(body.centre).any():
        return
    where = f"(its centre is at x = {axes.x_out(x):.2f}, y = {axes.y(y):.2f}, z = {z:.2f})"
    fix = f"check its position, which is measured {axes.legend}"
    if (beyond := np.maximum(outline.low - body.low, body.high - outline.high).max()) > _SLACK:
        problem = f"reaches {beyond:.1f} m outside the hull {where}; {fix}"
        yield body.finding("outside", True, problem)
    elif not outline.has_bottom_under(body.centre):
        yield body.finding("outside", True, f"lies outside the hull {where}; {fix}")
    elif (off := max(body.low[0] - x, x - body.high[0])) > _SLACK:
        problem = f"has its centre {off:.1f} m outside x_aft to x_fwd {where}; {fix}"
        yield body.finding("outside", off > 2.0, problem)
    elif body.space.box and not all(map(outline.has_bottom_under, _lower_corners(body))):
        problem = "has a corner outside the hull; add cut_to_hull = true, or make the box smaller"
        yield body.finding("outside", False, problem)


def _lower_corners(body: _Body) -> Floats:
    low, high = body.low + _SLACK, body.high - _SLACK
    return np.array([(x, y, low[2]) for x in (low[0], high[0]) for y in (low[1], high[1])])


def _mirror_pairs(bodies: list[_Body]) -> list[tuple[_Body, _Body]]:
    """Pairs whose ids, or else names, differ only in a last word for the side."""
    families: dict[tuple[int, str], dict[str, _Body]] = {}
    for body in bodies:
        for index, label in enumerate((body.space.id, body.space.name)):
            if found := _SIDE.fullmatch(label.casefold()):
                families.setdefault((index, found[1]), {})[_SIDES[found[2]]] = body
    pairs = [(sides["port"], sides["starboard"]) for sides in families.values() if len(sides) == 2]
    return list({pair[0].space.id: pair for pair in pairs}.values())


def _unlike(port: _Body, starboard: _Body) -> Iterator[Finding]:
    """Real sisters do differ. Only a lost sign or a wrong unit is dangerous."""
    sister, (to_port, other) = (
        f"its sister {port.space.id!r}",
        (port.centre[1], starboard.centre[1]),
    )
    alongside = max(abs(port.low[0] - starboard.low[0]), abs(port.high[0] - starboard.high[0])) < 1
    if min(port.volume, starboard.volume) <= 0:
        return
    ratio = max(port.volume, starboard.volume) / min(port.volume, starboard.volume)
    if to_port * other > 0 and min(abs(to_port), abs(other)) > _SLACK:
        problem = f"lies on the same side as {sister}; correct the sign of one"
        coincide = np.abs(port.centre - starboard.centre).max() < 2 * _SLACK
        yield starboard.finding("sisters", bool(coincide), problem)
    elif other > _SLACK > -_SLACK > to_port:
        problem = f"lies to port, and {sister} to starboard; check y_positive in [axes]"
        yield starboard.finding("sisters", False, problem)
    elif ratio > 1.02:
        tenfold = alongside and ratio > 5 and abs(np.log10(ratio) - round(np.log10(ratio))) < 0.01
        problem = f"holds {starboard.volume:.1f} m³, and {sister} {port.volume:.1f} m³; check both"
        yield starboard.finding("sisters", bool(tenfold), problem)
    elif (apart := np.abs(port.centre * (1, -1, 1) - starboard.centre).max()) > 2 * _SLACK:
        problem = f"has its centre {apart:.2f} m from the mirror image of {sister}; check both"
        yield starboard.finding("sisters", False, problem)
