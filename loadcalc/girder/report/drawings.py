"""A section coloured by stress or by wastage, and its moment curves."""

import math
from collections.abc import Callable, Iterator
from itertools import groupby, pairwise

import numpy as np

from loadcalc.girder.report.loaded import LoadedSection
from loadcalc.report.blocks import Chart, Drawing, Series, Shape
from loadcalc.section.bars import is_inside
from loadcalc.section.members import Scantling

# What each colour means. Later ones are drawn over earlier ones.
_BANDS = {
    "not known": "grey",
    "not gauged": "grey",
    "under 40 %": "blue",
    "40 to 60 %": "green",
    "60 to 80 %": "orange",
    "over 80 %": "red",
    "under half": "green",
    "over half": "orange",
    "all of it": "red",
}
STRESS_LEGEND = "Stress in % of yield: blue under 40, green to 60, orange to 80, red above."
WASTAGE_LEGEND = "Corrosion addition lost: green under half, orange more, red all; grey: no data."
_PIECE = 0.25  # m

Band = Callable[[Scantling, float], str]


def stress_drawing(loaded: LoadedSection, marked: str = "") -> Drawing:
    """`marked` is a member to name in it."""

    def band(member: Scantling, z: float) -> str:
        if (stress := loaded.stress_at(z)) is None:
            return "not known"
        step = int(np.searchsorted((0.4, 0.6, 0.8), stress / member.yield_stress))
        return ("under 40 %", "40 to 60 %", "60 to 80 %", "over 80 %")[step]

    shapes = (*_steel(loaded, band), *_name(loaded, marked), *_first_failures(loaded))
    return Drawing("Stress as a share of the yield stress", shapes)


def wastage_drawing(loaded: LoadedSection, marked: str = "") -> Drawing:
    def band(member: Scantling, _z: float) -> str:
        if (reading := loaded.section.readings.get(member.name)) is None:
            return "not gauged"
        lost = member.thickness - reading - 1e-9
        if lost > member.corrosion_addition:
            return "all of it"
        return "over half" if lost > member.corrosion_addition / 2 else "under half"

    shapes = (*_steel(loaded, band), *_name(loaded, marked))
    return Drawing("How much of the corrosion addition is lost", shapes)


def _stroke(band: str, *points: complex, label: str = "") -> Shape:
    """Seen from aft, with the port side to the left."""
    outline = tuple((-point.real, point.imag) for point in points)
    return Shape(outline, band, label, _BANDS.get(band, ""), stroke=True)


def _steel(loaded: LoadedSection, band: Band) -> list[Shape]:
    shapes, lost = [], loaded.steel.lost
    for stiffener in loaded.section.layout.stiffeners:
        if (web := stiffener.strake.web) and not is_inside(stiffener.foot, lost):
            top = stiffener.foot + stiffener.normal * web.breadth * 1e-3
            shapes.append(_stroke(band(web, stiffener.foot.imag), stiffener.foot, top))
    for line in loaded.section.lines:
        count = math.ceil(line.length / _PIECE)
        points = [line.at(line.length * index / count)[0] for index in range(count + 1)]
        pieces = [
            (
                "" if is_inside((a + b) / 2, lost) else band(line.strake.plate, (a + b).imag / 2),
                a,
                b,
            )
            for a, b in pairwise(points)
        ]
        for name, run in groupby(pieces, key=lambda piece: piece[0]):
            if name:
                alike = list(run)
                ends = (end for _, _, end in (alike if line.is_arc else alike[-1:]))
                shapes.append(_stroke(name, alike[0][1], *ends))
    return sorted(shapes, key=lambda shape: list(_BANDS).index(shape.role))


def _inboard(loaded: LoadedSection, point: complex, share: float) -> complex:
    """A label's place, drawn in towards the middle so that it hides no steel."""
    middle = 0.5j * loaded.section.data.deck_at_side
    return middle + (point - middle) * share


def _name(loaded: LoadedSection, member: str) -> Iterator[Shape]:
    for line in loaded.section.lines:
        if any(known.name == member for known in line.strake.members):
            point = line.at(line.length / 2)[0]
            yield Shape(((-(at := _inboard(loaded, point, 0.4)).real, at.imag),), "line", member)
            yield Shape(((-at.real, at.imag), (-point.real, point.imag)), "line")
            return


def _first_failures(loaded: LoadedSection) -> Iterator[Shape]:
    for letter, curve, side in (
        ("H", loaded.capacity.hogging, -1),
        ("S", loaded.capacity.sagging, 1),
    ):
        if first := curve.first_failure:
            gone = is_inside(complex(-side * first.y_m, first.z_m), loaded.steel.lost)
            yield Shape(((side * (-1 if gone else 1) * first.y_m, first.z_m),), "line", letter)


def moment_chart(loaded: LoadedSection) -> Chart:
    """Sagging is drawn as negative."""
    hogging, sagging = loaded.capacity.hogging, loaded.capacity.sagging
    x = (*(-bend for bend in reversed(sagging.curvature_per_km)), *hogging.curvature_per_km)
    y = (*(-moment for moment in reversed(sagging.moment_knm)), *hogging.moment_knm)
    series = [Series(loaded.state, x, tuple(moment / 1e3 for moment in y))]
    figures = loaded.figures
    for label, moment in (("load", figures.greatest_moment_knm), ("", figures.least_moment_knm)):
        if moment is not None:
            series.insert(0, Series(label, (x[0], x[-1]), (moment / 1e3,) * 2, "second"))
    return Chart("Moment, hogging up", "curvature, 1/km", "MN·m", tuple(series))
