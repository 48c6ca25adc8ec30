"""A section's steel as the elements of the incremental method (CSR-B Ch 5 App 1 2.1.3)."""

import math
from collections import defaultdict
from collections.abc import Iterator
from typing import NamedTuple

from loadcalc.girder.curves import Curve, FreePlate, HardCorner, StiffenedPlate, WidePlate
from loadcalc.section.bars import Bar
from loadcalc.section.cross_section import Steel
from loadcalc.section.layout import Plating, Stiffener
from loadcalc.section.members import Thicknesses

_SLICES = 100


class Element(NamedTuple):
    """`area` is in m², and acts at the height `z`. `y` is the distance from the centreline."""

    plate: str
    curve: Curve
    y: float
    z: float
    area: float


def stiffened_plate(stiffener: Stiffener, thickness: Thicknesses) -> StiffenedPlate | None:
    """None on an arc. Figures are rounded, so that like stiffeners share one curve."""
    strake, plating = stiffener.strake, stiffener.plating
    if not plating or strake.web is None:
        return None
    breadth = sum(strip.breadth for strip in plating)
    areas = [strip.breadth * thickness[strip.strake.id] for strip in plating]
    force = sum(a * s.strake.plate.yield_stress for a, s in zip(areas, plating, strict=True))
    flange_breadth, flange_thickness = strake.flange_sizes(thickness)
    return StiffenedPlate(
        kind=strake.kind,
        spacing=round(breadth * 1e3, 3),
        plate_thickness=round(sum(areas) / breadth, 6),
        plate_yield=round(force / sum(areas), 6),
        web_height=strake.web.breadth,
        web_thickness=thickness[strake.web.name],
        flange_breadth=flange_breadth,
        flange_thickness=flange_thickness,
        profile_yield=strake.web.yield_stress,
        span=strake.span * 1e3,
    )


def elements_of(steel: Steel) -> list[Element]:
    """Like elements at one height are joined. What damage leaves keeps its intact curve."""
    joined: dict[tuple[str, Curve, float], Element] = {}
    for element in _each(steel):
        key = element.plate, element.curve, round(element.z, 6)
        other = joined.get(key)
        joined[key] = other._replace(area=other.area + element.area) if other else element
    return list(joined.values())


def _each(steel: Steel) -> Iterator[Element]:
    tallest = steel.section.data.deck_at_side / _SLICES
    of_stiffeners: dict[Stiffener, list[Bar]] = defaultdict(list)
    for bar in steel.bars:
        if isinstance(bar.owner, Plating):
            yield from _slices(bar, _plate_curve(bar, bar.owner), tallest)
        else:
            of_stiffeners[bar.owner].append(bar)
    for stiffener, bars in of_stiffeners.items():
        if curve := stiffened_plate(stiffener, steel.thickness):
            area = sum(bar.area for bar in bars)
            centre = sum(bar.area * bar.middle for bar in bars) / area
            yield Element(stiffener.strake.id, curve, abs(centre.real), centre.imag, area)
        else:
            for bar in bars:
                yield from _slices(bar, HardCorner(bar.member.yield_stress), tallest)


def _plate_curve(bar: Bar, plating: Plating) -> Curve:
    if (panel := plating.panel) is None:
        return HardCorner(bar.member.yield_stress)
    sizes = round(panel.breadth * 1e3, 3), bar.thickness, bar.member.yield_stress
    return FreePlate(*sizes) if panel.free else WidePlate(panel.frame_spacing * 1e3, *sizes)


def _slices(bar: Bar, curve: Curve, tallest: float) -> Iterator[Element]:
    count = max(math.ceil(abs((bar.end - bar.start).imag) / tallest), 1)
    for index in range(count):
        centre = bar.start + (bar.end - bar.start) * (index + 0.5) / count
        yield Element(bar.member.name, curve, abs(centre.real), centre.imag, bar.area / count)
