"""The moment–curvature curves, by the incremental method (CSR-B Ch 5 App 1 2.1.1)."""

from collections.abc import Callable, Sequence

import numpy as np

from loadcalc.girder.curves import YOUNG
from loadcalc.girder.elements import Element, elements_of
from loadcalc.girder.result import FirstFailure, MomentCurve
from loadcalc.model.constants import Floats
from loadcalc.section.cross_section import Steel

# Each curve is tabulated at even steps of ε/(1 + ε), which reach any strain and hit ε = 1.
_STEPS = 1000
_SHARES = np.arange(1, _STEPS) / _STEPS
_STRAINS = _SHARES / (1 - _SHARES)
_DRAWN_POINTS = 60
_NEAR = 0.05  # m


class _Elements:
    """All elements at once. A curvature is positive where it shortens the deck."""

    def __init__(self, elements: Sequence[Element]) -> None:
        self.elements = elements
        curves = {curve: row for row, curve in enumerate(dict.fromkeys(e.curve for e in elements))}
        least = np.array([np.min([*curve.modes(_STRAINS).values()], axis=0) for curve in curves])
        table = np.c_[np.zeros(len(curves)), least, least[:, -1]]
        rows = np.array([curves[element.curve] for element in elements])
        self._table, self._slopes = table.ravel(), np.diff(table.ravel(), append=0.0)
        self._starts, self._peaks = rows * table.shape[1], _STRAINS[least.argmax(axis=1)][rows]
        self.z, self.area, self.strength = np.array(
            [(e.z, e.area, e.curve.yield_stress) for e in elements]
        ).T
        self._per_strain = YOUNG / self.strength

    def strains(self, curvature: float, axis: float) -> Floats:
        return np.asarray((self.z - axis) * curvature * self._per_strain)

    def stresses(self, curvature: float, axis: float) -> Floats:
        strain = self.strains(curvature, axis)
        place = _STEPS - _STEPS / (1 + np.maximum(strain, 0.0))
        whole = place.astype(np.intp)
        index = self._starts + whole
        shortened = self._table[index] + self._slopes[index] * (place - whole)
        stretched = np.maximum(strain, -1.0) * self.strength
        return np.asarray(np.where(strain > 0, shortened, stretched))

    def first_failure(self, curvature: float, axis: float, moment: float) -> FirstFailure | None:
        """The element that is furthest past the top of its own curve, if any is."""
        strain = self.strains(curvature, axis)
        past = np.where(strain > 0, strain / self._peaks, -strain)
        if past[index := int(past.argmax())] < 1:
            return None
        element, mode = self.elements[index], "yields in tension"
        if strain[index] > 0:
            modes = element.curve.modes(strain[index : index + 1])
            mode = min(modes, key=lambda name: modes[name][0])
        return FirstFailure(
            member=element.plate, mode=mode, y_m=element.y, z_m=element.z, moment_knm=moment
        )


def moment_curves(steel: Steel) -> tuple[MomentCurve, MomentCurve]:
    """Hogging and sagging."""
    elements, elastic = _Elements(elements_of(steel)), steel.properties
    deck = steel.section.data.deck_at_side
    of_deck, of_bottom = (_yield_stress_at(steel, z) for z in (deck, 0.0))
    first_yield = min(of_deck * elastic.deck_modulus_m3, of_bottom * elastic.bottom_modulus_m3)
    final = 3 * first_yield / (YOUNG * elastic.inertia_m4)
    lever = max(deck - elastic.neutral_axis_m, 0.1 * deck)
    step = min(0.01 * of_deck / (YOUNG * lever), final / 100)
    return _sweep(elements, -step, final), _sweep(elements, step, final)


def _yield_stress_at(steel: Steel, z: float) -> float:
    """The least of the plates that come nearest to this height."""
    strakes = steel.section.strakes
    gaps = [min(abs(strake.given.start[1] - z), abs(strake.given.to[1] - z)) for strake in strakes]
    near = (s for s, gap in zip(strakes, gaps, strict=True) if gap <= min(gaps) + _NEAR)
    return min(strake.plate.yield_stress for strake in near)


def _sweep(elements: _Elements, step: float, final: float) -> MomentCurve:
    """It ends past the curvature `final` once the moment is 2 % under its peak."""
    area, depth = elements.area, max(float(np.ptp(elements.z)), 0.01)
    axis, move = float(area @ elements.z / area.sum()), 0.0
    moments, peak, first = [0.0], 0.0, None
    while (size := len(moments) * abs(step)) <= 5 * final:
        curvature = len(moments) * step

        def force(at: float, curvature: float = curvature) -> float:
            return float(area @ elements.stresses(curvature, at)) * (1 if step > 0 else -1)

        move = _nearest_root(force, axis, max(1.5 * abs(move), 1e-4 * depth), depth) - axis
        axis += move
        forces = area * elements.stresses(curvature, axis)
        moments.append(1e3 * abs(float(forces @ (elements.z - axis))))
        first = first or elements.first_failure(curvature, axis, moments[-1])
        peak = max(peak, moments[-1])
        if size >= final and moments[-1] < 0.98 * peak:
            break
    last = len(moments) - 1
    drawn = sorted({*range(0, last, 1 + last // _DRAWN_POINTS), moments.index(peak), last})
    return MomentCurve(
        ultimate_knm=peak,
        curvature_per_km=[round(1e3 * index * abs(step), 5) for index in drawn],
        moment_knm=[round(moments[index]) for index in drawn],
        first_failure=first,
    )


def _nearest_root(
    force: Callable[[float], float], start: float, reach: float, depth: float
) -> float:
    """`force` falls with the axis, but for elements that are past their peak."""
    here = force(start)
    while here and reach < 4 * depth:
        for other in (start + np.sign(here) * reach, start - np.sign(here) * reach):
            if (there := force(other)) * here <= 0:
                return _between(force, start, here, float(other), there, 2e-5 * depth)
        reach *= 2
    return start


def _between(
    force: Callable[[float], float], a: float, at_a: float, b: float, at_b: float, within: float
) -> float:
    """The Illinois form of false position."""
    for _ in range(50):
        root = b - at_b * (b - a) / (at_b - at_a)
        if abs(root - b) < within:
            return root
        at_root = force(root)
        a, at_a = (b, at_b) if at_root * at_b < 0 else (a, at_a / 2)
        b, at_b = root, at_root
    return b
