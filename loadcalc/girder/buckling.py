"""A screening for buckling under the girder's compression alone (after IACS UR S11.5, S11A)."""

import functools
import math

import numpy as np

from loadcalc.girder.capacity import capacity_of
from loadcalc.girder.curves import YOUNG, StiffenedPlate, critical, outstand_euler
from loadcalc.girder.elements import stiffened_plate
from loadcalc.girder.result import BucklingUsage
from loadcalc.model.frozen import frozen
from loadcalc.section.cross_section import CrossSection
from loadcalc.section.layout import Panel
from loadcalc.section.members import Thicknesses
from loadcalc.section.plating import JOINED

_STIFFENER_SAFETY = 1.1


def plate_strength(
    frame_spacing: float, breadth: float, thickness: float, yield_stress: float, psi: float
) -> float:
    """C·R. Sizes are in one unit, and `psi` is the ratio of the stresses at the two edges."""
    ratio, c = frame_spacing / breadth, 1.25 - 0.12 * psi
    narrow = ratio >= 1 - 1e-6
    k = (8.4 if narrow else 2.1 * (1 + ratio**2) ** 2) / (psi + 1.1)
    euler = k * 0.9 * YOUNG * (thickness / min(frame_spacing, breadth)) ** 2
    slender, limit = math.sqrt(yield_stress / euler), c / 2 * (1 + math.sqrt(1 - 0.88 / c))
    if narrow:
        return yield_stress * (1.0 if slender <= limit else c * (1 / slender - 0.22 / slender**2))
    r = slender * (1 - slender / c) if slender < limit else 0.22
    t = slender + 14 / (15 * slender) + 1 / 3
    h = max(r, slender - 2 * slender / (c * (t + math.sqrt(t**2 - 4))))
    f = max(0.0, (1 - (k / 0.91 - 1) / min(max(slender**2 - 0.5, 1), 3)) * (1 - ratio))
    return yield_stress * min(1.0, c * (1 / slender - (r + f**2 * (h - r)) / slender**2))


@functools.lru_cache(maxsize=1024)
def stiffener_strength(stiffener: StiffenedPlate) -> float:
    """The least of its column, torsional and web strength."""
    inertia = float(stiffener.bending(np.array(stiffener.spacing))[1])
    column = math.pi**2 * YOUNG * inertia / (stiffener.area * stiffener.span**2)
    thickness, height = stiffener.web_thickness, stiffener.web_height
    flat = stiffener.kind == "flat"
    web = outstand_euler(thickness, height) if flat else 3.8 * YOUNG * (thickness / height) ** 2
    eulers = np.array([column, stiffener.torsional_euler, web])
    stresses = critical(eulers, stiffener.profile_yield, np.ones(3))
    return float((stresses / (_STIFFENER_SAFETY, _STIFFENER_SAFETY, 1)).min())


@frozen
class _PerMoment:
    """The usage for each kN·m of hogging and of sagging, by plate."""

    plates: dict[str, tuple[float, float]]
    stiffeners: dict[str, tuple[float, float]]


def _note(usages: dict[str, tuple[float, float]], plate: str, found: tuple[float, float]) -> None:
    before = usages.get(plate, (0.0, 0.0))
    usages[plate] = max(before[0], found[0]), max(before[1], found[1])


@functools.lru_cache(maxsize=64)
def _per_moment(section: CrossSection) -> _PerMoment:
    """Members have lost their whole corrosion addition, or more if they were gauged so."""
    net, found = capacity_of(section.net).state, _PerMoment({}, {})
    axis, per_lever = net.neutral_axis_m, 1e-3 / net.inertia_m4
    thickness = {n: min(t, section.readings.get(n, t)) for n, t in section.less(1.0).items()}
    # Of a mirrored section, one side tells all.
    edge = -JOINED if section.data.mirror else -math.inf
    for panel in section.layout.panels:
        if not panel.free and max(panel.strips[0].start.real, panel.strips[-1].end.real) > edge:
            levers = panel.strips[0].start.imag - axis, panel.strips[-1].end.imag - axis
            hogging, sagging = (
                per_lever * _panel_usage(panel, thickness, sorted(way * z for z in levers))
                for way in (-1, 1)
            )
            thinnest = min((strip.strake.id for strip in panel.strips), key=thickness.__getitem__)
            _note(found.plates, thinnest, (hogging, sagging))
    for stiffener in section.layout.stiffeners:
        if stiffener.foot.real > edge and (curve := stiffened_plate(stiffener, thickness)):
            usage = per_lever * (stiffener.foot.imag - axis) / stiffener_strength(curve)
            _note(found.stiffeners, stiffener.strake.id, (-usage, usage))
    return found


def _panel_usage(panel: Panel, thickness: Thicknesses, compressions: list[float]) -> float:
    least, most = compressions
    if most <= 0:
        return 0.0
    thinnest = min(thickness[strip.strake.id] for strip in panel.strips) * 1e-3
    weakest = min(strip.strake.plate.yield_stress for strip in panel.strips)
    psi = max(least / most, 0.0)
    return most / plate_strength(panel.frame_spacing, panel.breadth, thinnest, weakest, psi)


def buckling_usages(
    section: CrossSection, greatest: float, least: float
) -> tuple[BucklingUsage, ...]:
    """Under moments from `least` to `greatest`, hogging positive. The most used comes first."""
    found = _per_moment(section)

    def usage(per_moment: tuple[float, float] | None) -> float | None:
        return per_moment and max(per_moment[0] * greatest, -per_moment[1] * least, 0.0)

    usages = (
        BucklingUsage(
            member=id_,
            plate=usage(found.plates.get(id_)),
            stiffener=usage(found.stiffeners.get(id_)),
        )
        for id_ in (strake.id for strake in section.strakes)
        if id_ in found.plates or id_ in found.stiffeners
    )
    return tuple(sorted(usages, key=lambda u: -round(max(u.plate or 0, u.stiffener or 0), 6)))
