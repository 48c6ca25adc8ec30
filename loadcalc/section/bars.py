"""A section's steel in one state, as thin rectangles."""

from collections.abc import Iterator, Sequence
from itertools import pairwise

from loadcalc.model.frozen import frozen
from loadcalc.section.layout import Layout, Plating, Stiffener, Strip
from loadcalc.section.members import Scantling, Thicknesses

Box = tuple[float, float, float, float]


@frozen
class Bar:
    """The middle line of a plate, web or flange, in m. `thickness` is in mm."""

    member: Scantling
    start: complex
    end: complex
    thickness: float
    owner: Plating | Stiffener

    @property
    def area(self) -> float:
        return abs(self.end - self.start) * self.thickness * 1e-3

    @property
    def middle(self) -> complex:
        return (self.start + self.end) / 2


def bars_of(layout: Layout, thickness: Thicknesses, lost: Sequence[Box] = ()) -> list[Bar]:
    """Damage cuts plating at its box, and takes a stiffener whose foot is inside."""
    owned: list[tuple[Plating | Stiffener, list[Strip]]] = [(p, [p.strip]) for p in layout.plating]
    owned += [(stiffener, stiffener.plating) for stiffener in layout.stiffeners]
    bars = [
        Bar(strip.strake.plate, start, end, thickness[strip.strake.id], owner)
        for owner, strips in owned
        for strip in strips
        for start, end in _outside(strip.start, strip.end, lost)
    ]
    for stiffener in layout.stiffeners:
        if not is_inside(stiffener.foot, lost):
            bars += _profile(stiffener, thickness)
    return bars


def _profile(stiffener: Stiffener, thickness: Thicknesses) -> Iterator[Bar]:
    strake, per_mm = stiffener.strake, stiffener.normal * 1e-3
    top = stiffener.foot + per_mm * thickness[strake.id] / 2
    if web := strake.web:
        root, top = top, top + per_mm * web.breadth
        yield Bar(web, root, top, thickness[web.name], stiffener)
    if flange := strake.flange:
        breadth, thick = strake.flange_sizes(thickness)
        middle, half = top + per_mm * thick / 2, 0.5j * per_mm * breadth
        yield Bar(flange, middle - half, middle + half, thick, stiffener)


def is_inside(point: complex, boxes: Sequence[Box]) -> bool:
    y, z, hair = point.real, point.imag, 1e-9
    return any(
        y0 - hair <= y <= y1 + hair and z0 - hair <= z <= z1 + hair for y0, y1, z0, z1 in boxes
    )


def _outside(start: complex, end: complex, boxes: Sequence[Box]) -> list[tuple[complex, complex]]:
    if not boxes:
        return [(start, end)]
    along, cuts = end - start, {0.0, 1.0}
    for box in boxes:
        axes = (start.real, along.real, box[:2]), (start.imag, along.imag, box[2:])
        for origin, step, bounds in axes:
            if abs(step) > 1e-12:
                cuts |= {
                    share for at in bounds if 1e-9 < (share := (at - origin) / step) < 1 - 1e-9
                }
    points = [start + along * share for share in sorted(cuts)]
    return [(a, b) for a, b in pairwise(points) if a != b and not is_inside((a + b) / 2, boxes)]
